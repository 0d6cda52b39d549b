/** Draws fixed point operations on variables, and writes the program that performs them. */
import { Rational } from '../../server/src/exact/rational';
import type { Random } from '../support/random';

interface NumericType {
  definition: string;
  isInteger: boolean;
  small: Rational;
  /** In smalls. */
  bounds: [bigint, bigint];
}

export interface DrawnOperation {
  /** Declares `Left`, `Right` and `Result`, and variables `A`, `B` and `R` of them. */
  declarations: string;
  /** Over `A` and `B`. */
  expression: string;
  /** The same over their values. */
  withValues: string;
  resultSmall: Rational;
  /** An expression for the number of smalls in `R`. */
  resultCount: string;
}

const FACTOR: NumericType = {
  definition: 'range -99 .. 99', isInteger: true, small: Rational.ONE, bounds: [-99n, 99n],
};

function literal(value: Rational): string {
  return `(${value.numerator}.0 / ${value.denominator}.0)`;
}

function drawType(random: Random, kind: 'fixed' | 'decimal' | 'integer'): NumericType {
  const bits = random.oneOf(3, 7, 7, 10, 15, 15, 20, 31, 31, 40, 62);
  const last = kind === 'decimal' ? 10n ** BigInt(Math.ceil(bits / 4)) - 1n : 2n ** BigInt(bits) - 1n;
  const first = random.oneOf(-last, -last, 0n, 1n, last / 2n);
  const type = { isInteger: kind === 'integer', bounds: [first, last] as [bigint, bigint] };
  if (kind === 'integer') return { ...type, small: Rational.ONE, definition: `range ${first} .. ${last}` };

  const decimal = Rational.TEN.pow(random.between(-5, 1));
  const binary = Rational.powerOfTwo(random.between(-20, 3));
  const odd = Rational.of(random.oneOf(1, 1, 3, 7), random.oneOf(1, 3, 10, 12, 60));
  const small = kind === 'decimal' ? decimal : random.oneOf(binary, binary, decimal, odd);
  const range = `range ${literal(small.times(Rational.of(first)))} .. ${literal(small.times(Rational.of(last)))}`;
  const definition = kind === 'decimal'
    ? `delta ${literal(small)} digits ${String(last).length} ${range}`
    : `delta ${literal(small)} ${range} with Small => ${literal(small)}`;
  return { ...type, small, definition };
}

/** In smalls: an end, a small number or any number, and never zero. */
function drawCount(random: Random, { bounds: [first, last] }: NumericType): bigint {
  const any = (BigInt(random.between(0, 2 ** 31 - 1)) * BigInt(random.between(0, 2 ** 31 - 1))) % (last - first + 1n);
  const near = BigInt(random.between(-60, 60));
  const count = random.oneOf(first, last, first + any, first + any, near, near, near);
  return count === 0n || count < first || count > last ? last : count;
}

export function drawOperation(random: Random): DrawnOperation {
  const fixedPoint = (): NumericType => drawType(random, random.oneOf('fixed', 'fixed', 'decimal'));
  const form = random.oneOf('product', 'product', 'product', 'universal', 'scaled', 'conversion', 'sum');
  const left = form === 'conversion' && random.percent(25) ? drawType(random, 'integer') : fixedPoint();
  const right = { scaled: FACTOR, sum: left }[form as string] ?? fixedPoint();
  const anyResult = !left.isInteger && random.percent(20) ? drawType(random, 'integer') : fixedPoint();
  const keepsType = form === 'scaled' || form === 'sum';
  const result = keepsType ? left : anyResult;

  const operator = random.oneOf('*', '/');
  const number = `${random.between(1, 400)}.${random.oneOf('0', '5', '125', '1', '37')}`;
  const converted = (operand: string): string =>
    (/digits/.test(result.definition) && !left.isInteger && random.percent(40) && form !== 'conversion'
      ? `Result'Round (${operand})`
      : `Result (${operand})`);
  const expression = {
    product: converted(`A ${operator} B`),
    universal: converted(random.oneOf(`A ${operator} ${number}`, `${number} ${operator} A`)),
    scaled: `A ${operator} B`,
    conversion: 'Result (A)',
    sum: random.oneOf('A + B', 'A - B', 'abs A'),
  }[form];

  const [a, b] = [drawCount(random, left), drawCount(random, right)];
  const value = (name: string, { isInteger, small }: NumericType, count: bigint): string =>
    `${name}_Value : constant := ${isInteger ? count : literal(small.times(Rational.of(count)))};`;
  const rightDeclaration = {
    sum: 'subtype Right is Left;', scaled: `subtype Right is Integer ${FACTOR.definition};`,
  }[form as string] ?? `type Right is ${right.definition};`;
  const declarations = [
    `type Left is ${left.definition};`,
    'Frozen : Left;',
    rightDeclaration,
    // The base subtype has no range check, so only overflow can raise an exception.
    keepsType ? "subtype Result is Left'Base;" : `type Wide is ${result.definition}; subtype Result is Wide'Base;`,
    value('A', left, a),
    value('B', right, b),
    'A : Left := A_Value with Volatile; B : Right := B_Value with Volatile; R : Result;',
  ].join('\n');
  return {
    declarations,
    expression,
    withValues: expression.replace(/\bA\b/, "Left'(A_Value)").replace(/\bB\b/, "Right'(B_Value)"),
    resultSmall: result.small,
    resultCount: result.isInteger ? 'Long_Long_Long_Integer (R)' : "Long_Long_Long_Integer'Integer_Value (R)",
  };
}

/** It prints a line for each operation: the smalls in its result, or `overflow`. */
export function programFor(operations: readonly DrawnOperation[]): string {
  const procedures = operations.map(({ declarations, expression, resultCount }, index) => `
    procedure Operation_${index} is
      ${declarations}
    begin
      R := ${expression};
      Put_Line (Long_Long_Long_Integer'Image (${resultCount}));
    exception
      when Constraint_Error => Put_Line ("overflow");
    end;`);
  const calls = operations.map((_, index) => `Operation_${index};`);
  return ['with Ada.Text_IO; use Ada.Text_IO; procedure Main is', ...procedures, 'begin', ...calls, 'end;'].join('\n');
}
