/** For the random subprograms: preconditions, postconditions and predicates. */
import { type Feature, type Line, TYPES, type Writer } from './random-subprograms';

/** GNAT's own message names the line of a precondition, and we blame the call. */
function withPrecondition(head: string, formals: string, tail: string, condition: string, rest: string): Line {
  const blame = 'raise Program_Error with "failed precondition at main.adb:" & Digits_Of (Line)';
  return {
    text: `${head} (${formals})${tail} with Pre => ${condition}${rest}`,
    compiled: `${head} (${formals}; Line : Positive := GNAT.Source_Info.Line)${tail} `
      + `with Pre => (${condition}) or else (${blame})${rest}`,
  };
}

const DECLARATIONS: Line[] = [
  { text: '', compiled: "function Digits_Of (N : Positive) return String is S : constant String := N'Image; "
    + "begin return S (2 .. S'Last); end;" },
  { text: 'subtype Even is Percent with Dynamic_Predicate => Even mod 2 = 0;' },
  { text: 'subtype Edge is Tiny with Static_Predicate => Edge in -8 .. -3 | 3 .. 7;' },
  { text: 'subtype Ordered is Pair with Dynamic_Predicate => Ordered.Low <= Ordered.High;' },
  withPrecondition('function Doubled', 'V : Percent', ' return Percent is (V * 2)', 'V <= 50', ';'),
  withPrecondition('function Gap', 'A, B : Percent', ' return Percent is (B - A)', 'A <= B and then B > 0', ';'),
  withPrecondition('function Head', 'R : Row', " return Percent is (R (R'First))",
    "R'Length > 0 and (for all E of R => E < 60)", ';'),
];

const DISCRETE = Object.keys(TYPES).filter((name) => ['signed', 'modular'].includes(TYPES[name].kind));

/** A nested function with random contracts, and a statement that calls it. */
function contracted(writer: Writer) {
  const { random, objects } = writer;
  const [formal, type] = [random.oneOf(...DISCRETE), random.oneOf(...objects.filter((each) => !each.isConstant)).type];
  const own = { name: 'X', type: formal, isConstant: true };
  const about = (object) => {
    writer.objects = [object];
    return writer.condition();
  };
  const [pre, post] = [about(own), about({ name: "Checked'Result", type, isConstant: true })];
  writer.objects = [...objects, own, own, own];
  const rest = `, Post => ${post} is`;
  writer.lines.push(withPrecondition('function Checked', `X : ${formal}`, ` return ${type}`, pre, rest));
  writer.add('begin');
  if (random.percent(50)) writer.statement(`if ${writer.condition()} then return ${writer.literal(type)}; end if;`);
  writer.statement(`return ${writer.expression(type, 1)};`);
  writer.add('end Checked;');
  writer.objects = objects;
  writer.forms.push(() => writer.assign(writer.variable(type).name, type, `Checked (${writer.operand(formal, 1)})`));
}

function locals(writer: Writer) {
  const { random } = writer;
  const [percent, tiny] = ['Percent', 'Tiny'].map((type) => () => writer.operand(type, 1));
  const use = (value: string) => writer.assign(writer.variable('Percent').name, 'Percent', value);
  if (random.percent(50)) contracted(writer);
  writer.add('Twice : Even := 2; Rim : Edge := 4; Span, Other_Span : Ordered := (1, 2);');
  writer.objects.push({ name: 'Twice', type: 'Percent', isConstant: true });
  writer.objects.push({ name: 'Rim', type: 'Tiny', isConstant: true });
  writer.forms.push(() => random.oneOf(
    () => use(`Doubled (${percent()})`), () => use(`Gap (${percent()}, ${percent()})`),
    () => use(`Head (Data (${writer.index()} .. ${writer.index()}))`),
    () => writer.assign('Twice', 'Percent', `${writer.expression('Percent', 1)}${random.oneOf('', ' * 2')}`),
    () => writer.assign('Rim', 'Tiny', writer.expression('Tiny', 1)),
    () => writer.simpleStatement(`Span := ${random.oneOf('Both', 'Other_Span', `(${tiny()}, ${tiny()})`)};`),
    () => writer.simpleStatement(`Other_Span.Low := ${tiny()};`),
    () => writer.simpleStatement(`pragma Assert (${writer.condition()}); null;`),
  )());
}

function postcondition(writer: Writer, name: string, type: string): string | undefined {
  const { random } = writer;
  return random.percent(30) ? `${name}'Result ${writer.relation()} ${writer.operand(type, 0)}` : undefined;
}

export const CONTRACTS: Feature = { declarations: DECLARATIONS, locals, postcondition };
