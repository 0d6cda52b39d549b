/** Ada text that prints floating point values exactly and chooses arguments, and the reading of what it prints. */
import { Rational } from '../../server/src/exact/rational';
import type { ValueRange } from '../../server/src/numerics/domains/value-range';

export type Seen = Rational | 'NaN' | '+Inf' | '-Inf';

/** It needs `Ada.Text_IO`. An exponent is biased, so that it has a sign and no space. */
export const LOGGING = `subtype Wide is Long_Long_Float;
function Finite (X : Wide) return Boolean is (abs X <= Wide'Last);
procedure Show (X : Wide) is begin
  Put (if X /= X then " NaN" elsif X > Wide'Last then " +Inf" elsif X < Wide'First then " -Inf"
    else " " & Long_Long_Long_Integer (Wide'Scaling (Wide'Fraction (X), 64))'Image & "p"
      & Integer'Image (Wide'Exponent (X) - 64 - 20_000));
end;
type Word is mod 2**64; Seed : Word := 1;
function Fraction return Wide is begin
  Seed := Seed * 6364136223846793005 + 1442695040888963407; return Wide (Seed) / 2.0**64;
end;
function Below (Count : Positive) return Natural is (Natural (Wide'Floor (Fraction * Wide (Count))) mod Count);
Notable : constant array (0 .. 13) of Wide :=
  (0.0, 1.0, -1.0, 2.0, 0.5, 90.0, -90.0, 180.0, 360.0, 1.57079_63267_94896_61923, 3.14159_26535_89793_23846,
   88.7, 709.7, 270.0);
function Pick (Low, High : Wide; Round : Natural) return Wide is
  Sign : constant Wide := (if Fraction < 0.5 then -1.0 else 1.0);
  Near : constant Wide := (case Below (4) is when 0 => Low, when 1 => High, when others => Notable (Below (14)));
  X : constant Wide := (case (if Round < 3 then Round else 3 + Below (6)) is
    when 0 => Low, when 1 => High, when 2 => Sign * 0.0, when 3 => Near,
    when 4 => Near + Sign * Wide'Max (abs Near, 1.0) * Wide'Scaling (Fraction, -Below (66)),
    when 5 => Sign * Wide'Scaling (Fraction, (if Fraction < 0.5 then Below (24) - 16 else Below (300) - 160)),
    when others => Low + (High / 2.0 - Low / 2.0) * Fraction * 2.0);
begin
  return (if X < Low then Low elsif X > High then High else X);
end;`.replaceAll('\n', ' ');

export function readValue(word: string): Seen {
  const [digits = '', exponent] = word.split('p');
  if (exponent === undefined) return word as Seen;
  return digits === '0' ? Rational.ZERO : Rational.of(BigInt(digits)).times(Rational.powerOfTwo(+exponent + 20_000));
}

export function isIn(range: ValueRange | undefined, value: Seen): boolean {
  if (!range) return false;
  if (value === 'NaN') return range.orNaN === true;
  if (!(value instanceof Rational)) return !range[value === '+Inf' ? 'last' : 'first'];
  return !range.first?.isAbove(value) && !range.last?.isBelow(value) && !(range.isNonZero && value.isZero);
}

export function literalOf({ numerator, denominator }: Rational): string {
  return `(${numerator}.0 / ${denominator}.0)`;
}

/** The elementary functions of the C library, in the widest type. They stand for exact arithmetic. */
export const REFERENCE = `package Reference is ${[
  ...Object.entries({
    Sqrt: 'sqrt', Log: 'log', Exp: 'exp', Sin: 'sin', Cos: 'cos', Tan: 'tan', Arcsin: 'asin', Arccos: 'acos',
    Sinh: 'sinh', Cosh: 'cosh', Tanh: 'tanh', Arcsinh: 'asinh', Arccosh: 'acosh', Arctanh: 'atanh',
  }).map(([name, link]) => `${name} (X : Wide) return Wide with Import, Convention => C, External_Name => "${link}l"`),
  ...Object.entries({ '"**"': 'pow', 'Angle': 'atan2', 'Rest': 'remainder' }).map(([name, link]) =>
    `${name} (X, Y : Wide) return Wide with Import, Convention => C, External_Name => "${link}l"`),
  'Radian (Cycle : Wide) return Wide is (Cycle / 2.0 / Ada.Numerics.Pi)',
  'Log (X, Base : Wide) return Wide is (Log (X) / Log (Base))',
  'Cot (X : Wide) return Wide is (1.0 / Tan (X))',
  'Coth (X : Wide) return Wide is (1.0 / Tanh (X))',
  'Arccoth (X : Wide) return Wide is (Log ((X + 1.0) / (X - 1.0)) / 2.0)',
  'Arctan (Y : Wide; X : Wide := 1.0) return Wide is (Angle (Y, X))',
  'Arccot (X : Wide; Y : Wide := 1.0) return Wide is (Angle (Y, X))',
  'Arctan (Y, X, Cycle : Wide) return Wide is (Angle (Y, X) * Radian (Cycle))',
  ...['Sin', 'Cos', 'Tan', 'Cot'].map((name) =>
    `${name} (X, Cycle : Wide) return Wide is (${name} (Rest (X, Cycle) / Radian (Cycle)))`),
  ...['Arcsin', 'Arccos'].map((name) => `${name} (X, Cycle : Wide) return Wide is (${name} (X) * Radian (Cycle))`),
].map((each) => `function ${each};`).join(' ')} end Reference;`;
