/** Randomly generated functions on floating point, with elementary functions and ways to make infinities and NaN. */
import type { Random } from '../support/random';

export interface Line {
  text: string;
  isStatement?: boolean;
  /** The variable that it assigns. */
  target?: string;
  /** Of its one operation that can overflow. */
  operands?: string[];
  divisor?: string;
}

export interface Computation {
  name: string;
  /** The subtypes of `A` and `B`. */
  parameters: [string, string];
  lines: Line[];
}

export const SUBTYPES = {
  Any: undefined, Unit: '-1.0 .. 1.0', Share: '0.0 .. 1.0', Octave: '1.0 .. 2.0', Tenth: '0.125 .. 0.875',
  Angle: '-360.0 .. 360.0', Large: '0.0 .. 1.0E30', Count: '2.0 .. 100.0',
};

const statement = (text: string, rest?: Partial<Line>): Line => ({ text, isStatement: true, ...rest });
const plain = (...texts: string[]): Line[] => texts.map((text) => ({ text }));

/** What every computation can use. The type is `T`. */
export const SUPPORT: Line[] = [
  ...plain(
    'State : T := 0.0; Cells : array (Boolean) of T := (others => 0.0);',
    'type Pair is record Low, High : T := 0.0; end record;',
    'Table : constant array (0 .. 4) of T := (0.0, 0.125, 0.75, 0.5, 1.0);',
    'function Ratio (X, Y : T) return T is R : T; begin',
  ),
  statement('R := X / Y;', { target: 'R', operands: ['X', 'Y'], divisor: 'Y' }),
  ...plain('return R; end;', 'function Clamp (X : T) return T is R : T; begin'),
  statement('R := (if X < -1.0 then -1.0 elsif X > 1.0 then 1.0 else X);', { target: 'R' }),
  ...plain('return R; end;', 'procedure Square (X : in out T) is Y : constant T := X; begin'),
  statement('X := Y * Y;', { target: 'X', operands: ['Y'] }),
  ...plain(
    'end;', 'procedure Keep (X : T) is begin State := X; end;', 'function Kept return T is begin return State; end;',
    'function Limit (X, Low, High : T) return T is (if X < Low then Low elsif X > High then High else X);',
    'procedure Swap (P : in out Pair) is begin P := (P.High, P.Low); end;',
    'function High (P : Pair) return T is begin return P.High; end;',
  ),
];

const LITERALS = ['0.0', '0.1', '0.5', '1.0', '2.0', '3.0', '10.0', '90.0', '1.0E20', '1.0E-30'];
const TOTAL = ['Sin', 'Cos', 'Arctan', 'Arccot', 'Tanh', 'Arcsinh'];
const GROWING = ['Exp', 'Sinh', 'Cosh', 'Tan', 'Cot', 'Coth'];
const PARTIAL = ['Sqrt', 'Sqrt', 'Log', 'Arcsin', 'Arccos', 'Arccosh', 'Arctanh', 'Arccoth'];
const VARIABLES = 9;
/** What a function returns if it stops before its last statement. */
export const EARLY_RESULT = '12345.0';

/** @param isSmooth It only computes, on moderate values, so that most have a bound on their error. */
export function randomComputation(random: Random, name: string, isSmooth: boolean): Computation {
  const subtypes = isSmooth
    ? ['Unit', 'Share', 'Octave', 'Tenth', 'Tenth', 'Count']
    : ['Any', ...Object.keys(SUBTYPES)];
  const parameters: [string, string] = [random.oneOf(...subtypes), random.oneOf(...subtypes)];
  const names = ['A', 'B'];
  const value = () => (random.percent(45) ? names.at(-1)! : random.oneOf(...names));
  const operand = () => (random.percent(25) ? random.oneOf(...isSmooth ? LITERALS.slice(1, 7) : LITERALS) : value());

  const operation = (target: string): Line => {
    const [x, y] = [value(), operand()];
    const assigned = (text: string, rest?: Partial<Line>) => statement(`${target} := ${text};`, { target, ...rest });
    const cycle = random.oneOf('360.0', '360.0', '1.0', isSmooth ? '8.0' : value());
    switch (random.between(0, 15)) {
      case 0: case 1: case 2: case 3:
        return assigned(`${x} ${random.oneOf('+', '-', '*')} ${y}`, { operands: [x, y] });
      case 4: case 5: return assigned(`${y} / ${x}`, { operands: [x, y], divisor: x });
      case 6: case 7: return assigned(`${random.oneOf(...TOTAL)} (${x})`);
      case 8: return assigned(`${random.oneOf(...GROWING)} (${x})`, { operands: [x] });
      case 9: case 10: return assigned(`${random.oneOf(...PARTIAL)} (${x})`);
      case 11: return assigned(`${random.oneOf('Sin', 'Cos', 'Tan', 'Cot', 'Arcsin', 'Arccos')} (${x}, ${cycle})`);
      case 12:
        return assigned(random.oneOf(`Log (${x}, ${y})`, `Arctan (${x}, ${y})`, `Arctan (${y}, ${x}, ${cycle})`));
      case 13: return assigned(`${x} ** ${random.oneOf(y, '2', '3', '(-2)', '9')}`, { operands: [x, y] });
      case 14: return assigned(`T'${random.oneOf('Min', 'Max')} (${x}, ${y})`);
      default:
        return assigned(random.oneOf(`abs ${x}`, `-${x}`, `T'Floor (${x})`, `${y} * ${x} * ${x}`, `T (Float (${x}))`));
    }
  };

  const condition = (x = value(), y = operand()): string => random.oneOf(
    `${x} ${random.oneOf('<', '<=', '>', '>=', '=', '/=')} ${y}`, `${x} < 0.0 or else ${x} > 1.0`, `abs ${x} > 1.0`,
    `not (${x} <= ${y})`, `${x} /= ${x}`, `${x} not in ${random.oneOf('Unit', 'Count', 'T')}`, `not ${x}'Valid`,
  );

  /** Each gives the target a value. */
  const step = (target: string): Line[] => {
    const [x, y] = [value(), value()];
    const assigned = (text: string, to = target) => statement(`${to} := ${text};`, { target: to });
    switch (isSmooth ? 0 : random.between(0, 21)) {
      case 1: case 2: case 3:
        return [statement(`if ${condition(x)} then return ${EARLY_RESULT}; end if;`), assigned(x)];
      case 4: return [
        statement(`if ${condition()} then`), operation(target),
        ...plain('else'), operation(target), ...plain('end if;'),
      ];
      case 5: return [assigned(x, random.oneOf('U', 'S')), assigned('U')];
      case 6: return [assigned(`Integer (${x})`, 'N'), assigned('T (N)')];
      case 7: return [assigned(random.oneOf(`Ratio (${x}, ${y})`, `Clamp (${x})`))];
      case 18: return [assigned(`Limit (${x} ${random.oneOf('*', '-', '/')} ${y}, -1.0, ${random.oneOf('1.0', y)})`)];
      case 8: return [assigned(x), statement(`Square (${target});`)];
      case 9: return [statement(`Keep (${x});`), assigned(random.oneOf('Kept', 'State'))];
      case 10: return [assigned(x, `Cells (${y} > 0.5)`), assigned('Cells (A > 0.5)')];
      case 11: return [assigned(x, 'P.Low'), statement('Swap (P);'), assigned(random.oneOf('P.High', 'High (P)'))];
      case 12: return [
        assigned(x), ...plain(`for I in 1 .. ${random.oneOf(3, 40)} loop`),
        assigned(`${target} ${random.oneOf('*', '+', '-')} ${random.oneOf(y, target)}`), ...plain('end loop;'),
      ];
      case 13: return [
        statement(`if ${x} ${random.oneOf('=', '<=', '<')} ${y} then return ${EARLY_RESULT}; end if;`),
        assigned(random.oneOf(`1.0 / (${x} - ${y})`, `Sqrt (${x} - ${y})`, `Log (${x} - ${y})`)),
      ];
      case 14: return [
        assigned(`T'Max (0.0, T'Min (1.0, ${x})) * 4.0`),
        assigned(`Integer'Min (Integer (${random.oneOf("T'Floor ", "T'Truncation ", '')}(${target})), 3)`, 'N'),
        assigned(`Table (N) + (Table (N + 1) - Table (N)) * (${target} - T (N))`, 'S'),
      ];
      case 15: case 16: case 17:
        return [assigned(random.oneOf(`(${x} - ${y}) / (${x} + ${y})`, `${x} / ${y} * ${y}`, `Sin (${y} / ${x})`))];
      default: return [operation(target)];
    }
  };

  const body = Array.from({ length: random.between(2, isSmooth ? 4 : VARIABLES) }, (_, index) => {
    const lines = step(`V${index}`);
    names.push(`V${index}`);
    return lines;
  });
  const locals = `${names.slice(2).join(', ')} : T := 0.0; U : Unit := 0.0; S : Share := 0.0; N : Integer; P : Pair;`;
  const lines = [
    ...plain(`${profileOf({ name, parameters })} is`, `${locals} begin`), ...body.flat(),
    ...plain(`return ${names.at(-1)!};`, `end ${name};`),
  ];
  return { name, parameters, lines };
}

export function profileOf({ name, parameters: [a, b] }: Omit<Computation, 'lines'>): string {
  return `function ${name} (A : ${a}; B : ${b}) return T`;
}
