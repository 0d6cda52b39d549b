/** Seeded random scalar expressions over one package, most of them well typed and some not. */
import fc from 'fast-check';

export const PRELUDE = `package Prelude is
  type Page is range 1 .. 100;
  subtype Early is Page range 1 .. 10;
  type Byte is mod 256;
  type Dial is mod 100;
  type Day is (Mon, Tue, Wed, Thu, Fri);
  subtype Mid is Day range Tue .. Thu;
  type Volt is delta 0.125 range -100.0 .. 255.0;
  type Amp is delta 0.01 range -10.0 .. 10.0 with Small => 0.01;
  type Money is delta 0.01 digits 9;
  type Real is digits 6;
  subtype Unit is Real range -1.0 .. 1.0;
  Ten : constant := 10;
  Third : constant := 1.0 / 3.0;
  C_Integer : constant Integer := 7;    V_Integer : Integer := 1;
  C_Page : constant Page := 20;         V_Page : Page := 1;
  C_Byte : constant Byte := 200;        V_Byte : Byte := 1;
  C_Dial : constant Dial := 77;         V_Dial : Dial := 1;
  C_Day : constant Day := Wed;          V_Day : Day := Mon;
  C_Boolean : constant Boolean := True; V_Boolean : Boolean := True;
  C_Volt : constant Volt := 1.5;        V_Volt : Volt := 1.0;
  C_Amp : constant Amp := 0.37;         V_Amp : Amp := 1.0;
  C_Money : constant Money := 19.99;    V_Money : Money := 1.0;
  C_Real : constant Real := 0.1;        V_Real : Real := 1.0;
  Table : array (Page range 3 .. 8) of Integer;
end Prelude;
`;

const INTEGERS = ['Integer', 'Page', 'Byte', 'Dial'];
const FIXED = ['Volt', 'Amp', 'Money'];
const REALS = [...FIXED, 'Real'];
const DISCRETE = [...INTEGERS, 'Day', 'Boolean'];
const TYPES = [...DISCRETE, ...REALS];
const SUBTYPES: Record<string, string> = { Page: 'Early', Day: 'Mid', Real: 'Unit', Integer: 'Positive' };

export interface Sample {
  /** Absent for a named number. */
  subtype?: string;
  isReal: boolean;
  expression: string;
}

export function randomExpressions(seed: number, count: number): Sample[] {
  const draws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: count * 120 });
  let next = 0;
  const below = (limit: number) => draws[next++ % draws.length] % limit;
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const mark = (type: string) => (below(5) === 0 ? SUBTYPES[type] ?? `${type}'Base` : type);

  function leaf(type: string): string {
    if (below(5) === 0) return below(4) === 0 ? `V_${type}` : `C_${type}`;
    if (below(8) === 0) return `${mark(type)}'${pick(['First', 'Last'])}`;
    if (type === 'Day') return pick(['Mon', 'Tue', 'Wed', 'Thu', 'Fri']);
    if (type === 'Boolean') return pick(['True', 'False']);
    if (REALS.includes(type)) {
      return pick([
        '0.0', '0.1', '0.19', '0.25', '1.0', '1.5', '2.0', '3.0', '7.77', '100.0', 'Third', "Volt'Small", "Amp'Delta",
      ]);
    }
    return pick(['0', '1', '2', '3', '5', '9', '64', '99', '127', '200', 'Ten', "Page'Size", "Table'Length"]);
  }

  function expression(asked: string, depth: number): string {
    const type = below(30) === 0 ? pick(TYPES) : asked;
    if (depth === 0 || below(6) === 0) return leaf(type);
    const of = (other: string) => expression(other, depth - 1);
    const own = () => of(type);
    const general = [
      () => `${mark(type)}'(${own()})`,
      () => `${type}'${pick(['Min', 'Max'])} (${own()}, ${own()})`,
      () => `${type}'${pick(['Succ', 'Pred'])} (${own()})`,
    ];
    // GNAT types a conditional expression by its first alternative alone, and rounds none that is floating point.
    const conditional = type === 'Real' ? [] : [
      () => `${type}'Base'(if ${of('Boolean')} then ${own()} else ${own()})`,
      () => `${type}'Base'(case Day'(${of('Day')}) is when Mon .. Tue => ${own()}, when others => ${own()})`,
    ];
    const discrete = [() => `${type}'Val (${of('Integer')})`];
    const numeric = [
      () => `(${own()} ${pick(['+', '-'])} ${own()})`,
      () => `(${own()} ${pick(['*', '/'])} ${own()})`,
      () => `(${pick(['-', 'abs ', '+'])}${own()})`,
      () => `${mark(type)} (${of(pick([...INTEGERS, ...REALS]))})`,
    ];
    const power = () => `(${own()} ** ${pick(['0', '2', '3', '(-1)', 'C_Integer'])})`;
    const forms = [...general, ...conditional];
    if (DISCRETE.includes(type)) forms.push(...discrete);
    if (INTEGERS.includes(type)) {
      const other = pick(DISCRETE);
      forms.push(
        ...numeric, ...numeric, power, () => `(${own()} ${pick(['mod', 'rem'])} ${own()})`,
        () => `${other}'Pos (${of(other)})`,
      );
    }
    if (type === 'Byte' || type === 'Dial' || type === 'Boolean') {
      forms.push(() => `(${own()} ${pick(['and', 'or', 'xor'])} ${own()})`, () => `(not ${own()})`);
    }
    if (type === 'Byte' || type === 'Dial') forms.push(() => `${type}'Mod (${of('Integer')})`);
    if (type === 'Real') {
      forms.push(
        ...numeric, ...numeric, power,
        () => `Real'${pick(['Floor', 'Ceiling', 'Rounding', 'Truncation', 'Machine'])} (${own()})`,
      );
    }
    if (FIXED.includes(type)) {
      const product = () => `${of(pick(FIXED))} ${pick(['*', '/'])} ${of(pick(FIXED))}`;
      forms.push(...numeric, ...numeric, () => `(${product()})`, () => `${type} (${product()})`,
        () => `(${own()} ${pick(['*', '/'])} ${of('Integer')})`, () => `(${of('Integer')} * ${own()})`);
    }
    if (type === 'Money') forms.push(() => `Money'Round (${of(pick(REALS))})`);
    if (type === 'Boolean') {
      const other = pick(TYPES);
      const relation = () => `(${of(other)} ${pick(['=', '/=', '<', '<=', '>', '>='])} ${of(other)})`;
      forms.push(relation, relation, relation, () => `(${own()} ${pick(['and then', 'or else'])} ${own()})`,
        () => `(${of(other)} ${pick(['in', 'not in'])} `
          + `${pick([mark(other), `${of(other)} .. ${of(other)}`, `${of(other)} | ${of(other)}`])})`);
    }
    return pick(forms)();
  }

  return Array.from({ length: count }, () => {
    const type = pick(TYPES);
    const isNumber = type !== 'Day' && type !== 'Boolean' && below(4) === 0;
    return {
      subtype: isNumber ? undefined : mark(type), isReal: REALS.includes(type),
      expression: expression(type, 1 + below(3)),
    };
  });
}
