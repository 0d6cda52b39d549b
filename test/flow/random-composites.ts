/** For the random subprograms: slices, aggregates, lengths and discriminants. */
import type { Feature, Writer } from './random-subprograms';

const DECLARATIONS = `subtype Triple is Row (1 .. 3);
type Strip is array (Slot range <>) of Percent;
type Grid is array (Integer range <>, Integer range <>) of Percent;
type Flags is array (Integer range <>) of Boolean;
type Shape (Kind : Colour := Red) is record case Kind is when Red => Radius : Percent := 0;
when Amber .. Green => Side : Percent := 0; when others => null; end case; end record;
subtype Circle is Shape (Red);
type Buffer (Size : Count) is record Items : Row (1 .. Size); end record;
function Middle (T : Triple) return Percent is (T (2));
function Filled (N : Count) return Row is (1 .. N => 7) with Post => Filled'Result'Length = N;
function Rest (R : Row) return Row is begin
if R'Length < 2 then return R; end if; return R (R'First + 1 .. R'Last); end;
function Same_Row (R : Row) return Triple is begin return R; end;
procedure Erase (S : in out Shape) is begin S := (Kind => Blue); end;`;

function bound(writer: Writer): string {
  const { random } = writer;
  const leaf = writer.leaf('Count');
  return random.oneOf(String(random.between(1, 6)), leaf, leaf, `${leaf} + ${random.between(1, 2)}`);
}

function range(writer: Writer): string {
  const { random } = writer;
  const [start, at] = [random.between(1, 4), writer.leaf('Count')];
  return random.oneOf(
    `${start} .. ${start + 2}`, `${start} .. ${start + 1}`, `${at} .. ${at} + 2`, `1 .. ${at}`, `2 .. ${at} + 1`,
    `${bound(writer)} .. ${bound(writer)}`,
  );
}

/** A value of type Row. `others` needs a target that has bounds. */
function row(writer: Writer, hasTarget = false): string {
  const { random } = writer;
  const element = () => writer.operand('Percent', 0);
  const slice = () => `${random.oneOf('Data', 'Table')} (${range(writer)})`;
  return random.oneOf(
    slice, slice, slice, () => `Rest (${slice()})`, () => 'Three', () => `Filled (${writer.leaf('Count')})`,
    () => `(${Array.from({ length: random.between(2, 4) }, element).join(', ')})`,
    () => `(${range(writer)} => ${element()})`,
    () => `${slice()} & ${random.oneOf(slice, element)()}`,
    () => `Triple'(${slice()})`, () => `Triple (${slice()})`, () => `Row (Strip (Row'(${range(writer)} => 1)))`,
    () => `(if ${writer.condition(0)} then Three else ${slice()})`,
    ...hasTarget ? [
      () => `(others => ${element()})`, () => '(1, 2, 3, others => 0)',
      () => `(${random.between(1, 4)} => 5, others => 0)`,
    ] : [],
  )();
}

function arrayStatement(writer: Writer, depth: number) {
  const { random } = writer;
  const name = writer.freshName();
  const use = (value: string) => writer.assign(writer.variable('Percent').name, 'Percent', value);
  const block = (declaration: string, inner: () => void) => {
    writer.statement(`declare ${name} : ${declaration}; begin`);
    inner();
    writer.statements(depth, 1);
    writer.add('end;');
  };
  const shared = range(writer);
  random.oneOf(
    () => writer.simpleStatement(`Data (${range(writer)}) := ${row(writer, true)};`),
    () => writer.simpleStatement(`Data (${shared}) := Table (${shared});`),
    () => writer.simpleStatement(`Three := ${row(writer, true)};`),
    () => use(`Middle (${row(writer)})`),
    () => use(`Middle (Same_Row (${row(writer)}))`),
    () => block(`constant Row := ${row(writer)}`, () => writer.simpleStatement(random.oneOf(
      `Three := ${name};`, `Data (1 .. ${name}'Length) := ${name};`, `Data (${name}'Range) := ${name};`))),
    () => block(`Row (${range(writer)}) := ${row(writer, true)}`, () => use(`${name} (${name}'Last)`)),
    () => block(`Grid (1 .. 2, ${range(writer)})`, () =>
      writer.simpleStatement(`${name} := (1 .. 2 => (${range(writer)} => 1));`)),
    () => block('Flags (0 .. 42) := (others => True)', () =>
      writer.simpleStatement(`${name} (1 .. 3) := ${name} (${range(writer)}) xor ${name} (${range(writer)});`)),
    () => block(`Buffer (${bound(writer)})`, () => {
      const size = bound(writer);
      writer.simpleStatement(`${name} := (${size}, ${random.oneOf(`(1 .. ${size} => 0)`, row(writer, true))});`);
      writer.simpleStatement(`${name}.Items := ${row(writer, true)};`);
    }),
  )();
}

function recordStatement(writer: Writer) {
  const { random } = writer;
  const element = writer.operand('Percent', 0);
  const value = random.oneOf(
    `(Red, ${element})`, `(Green, ${element})`, `(Kind => Amber, others => ${element})`, '(Kind => White)', 'Figure',
    'Round', "Circle'(Figure)",
  );
  const record = random.oneOf('Figure', 'Figure', 'Round');
  const component = `${record}.${random.oneOf('Radius', 'Side')}`;
  random.oneOf(
    () => writer.simpleStatement(`${record} := ${value};`),
    () => writer.simpleStatement(`Figure := ${value};`),
    () => writer.simpleStatement(`Erase (${record});`),
    () => writer.assign(writer.variable('Percent').name, 'Percent', component),
    () => writer.assign(component, 'Percent', element),
  )();
}

function locals(writer: Writer) {
  const { random } = writer;
  writer.add('Three : Triple := (1, 2, 3);');
  writer.forms.push((depth) => arrayStatement(writer, depth), (depth) => arrayStatement(writer, depth));
  if (random.percent(50)) return;
  writer.add(`Figure : Shape${random.oneOf('', ' := (Amber, 4)')}; Round : Circle;`);
  writer.objects.push({ name: 'Figure.Kind', type: 'Colour', isConstant: true });
  writer.forms.push(() => [1, 2].forEach(() => recordStatement(writer)));
}

export const COMPOSITES: Feature = { declarations: DECLARATIONS.split('\n').map((text) => ({ text })), locals };
