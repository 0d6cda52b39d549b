/** Checks that can fail, and their fixes. The live tests build and run each fix. */
import { fixesFor } from '../../server/src/checks/fixes/fixes';
import { applied, examine } from '../fixes/support';

export interface Case {
  name: string;
  code: string;
  /** Of a main procedure that sees `Interfaces`. */
  declarations: string;
  /** A call that raises `Constraint_Error`, and that every fix but a narrowing must let through. */
  failing: string;
  /** What it must then give. */
  result?: string;
  /** The title of each fix, in order. */
  fixes: string[];
  /** For a narrowing: calls at the ends of the safe range, and just past them. */
  inside?: string[];
  outside?: string[];
}

export const CASES: Case[] = [
  {
    name: 'a product that overflows before its quotient',
    code: 'intermediate-overflow',
    declarations: `type Ticks is range 0 .. 1000;
      function Duty (Width : Ticks) return Ticks is (Width * 360 / Ticks'Last);`,
    failing: 'Duty (1000)', result: '360',
    fixes: [
      'Compute in Integer and convert back to Ticks',
      'Widen the base range of Ticks to 32 bits: derive it from Integer',
      'Add the precondition Width in 0 .. 91', 'Narrow the subtype of Width to 0 .. 91',
    ],
    // 91 * 360 = 32760
    inside: ['Duty (0)', 'Duty (91)'], outside: ['Duty (92)'],
  },
  {
    name: 'a mean in a type with no headroom',
    code: 'intermediate-overflow',
    declarations: `type Level is range 0 .. 127 with Size => 7;
      function Mean (A, B : Level) return Level is ((A + B) / 2);`,
    failing: 'Mean (127, 125)', result: '126',
    fixes: [
      'Compute in Integer and convert back to Level',
      'Widen the base range of Level to 32 bits: derive it from Integer',
    ],
  },
  {
    name: 'a result that its whole type cannot hold',
    code: 'intermediate-overflow',
    declarations: `type Nanos is range -2**31 .. 2**31 - 1;
      subtype Seconds is Nanos range 0 .. 60;
      function Scale (Wait : Seconds) return Nanos;
      function Scale (Wait : Seconds) return Nanos is
      begin
         return Wait * 10**9;
      end Scale;`,
    failing: 'Scale (60)', result: '60_000_000_000',
    fixes: ['Widen Nanos to 64 bits', 'Add the precondition Wait in 0 .. 2', 'Narrow the subtype of Wait to 0 .. 2'],
    inside: ['Scale (2)'], outside: ['Scale (3)'],
  },
  {
    name: 'a square, under a precondition that is too weak',
    code: 'intermediate-overflow',
    declarations: `function Square (X : Integer) return Integer with Pre => X > -50_000 and X < 50_000 is
      begin
         return X * X;
      end Square;`,
    failing: 'Square (49_999)',
    fixes: ['Add the precondition X in -46_340 .. 46_340', 'Narrow the subtype of X to -46_340 .. 46_340'],
    // The square root of 2**31 is 46340.95.
    inside: ['Square (-46_340)', 'Square (46_340)'], outside: ['Square (-46_341)', 'Square (46_341)'],
  },
  {
    name: 'a fixed point product',
    code: 'intermediate-overflow',
    declarations: `type Volt is delta 0.125 range 0.0 .. 255.0;
      function Half (V : Volt) return Volt is (V * 100 / 200);`,
    failing: 'Half (255.0)', result: '127.5',
    fixes: [
      'Compute in a fixed point type of 32 bits and convert back to Volt',
      'Widen the base range of Volt to 32 bits: derive it from a new type Volt_Base',
      'Add the precondition V in 0.0 .. 40.875', 'Narrow the subtype of V to 0.0 .. 40.875',
    ],
    inside: ['Half (40.875)'], outside: ['Half (41.0)'],
  },
  {
    name: 'a guard that wraps',
    code: 'wrapping-guard',
    declarations: `Text : constant String (1 .. 100) := (others => 'x');
      function Has (Index : Unsigned_8) return Boolean is
      begin
         if Index + 1 > Text'Length then
            return False;
         end if;
         return Text (Natural (Index) + 1) = 'x';
      end Has;`,
    failing: 'Has (255)', result: 'False',
    fixes: ['Compute in Integer', 'Add the precondition Index in 0 .. 254', 'Narrow the subtype of Index to 0 .. 254'],
    inside: ['Has (254)'], outside: ['Has (255)'],
  },
  {
    name: 'a negative value for a modular type',
    code: 'possible-failure',
    declarations: 'function Bits (Word : Integer_16) return Unsigned_16 is (Unsigned_16 (Word));',
    failing: 'Bits (-2)', result: '65_534',
    fixes: [
      "Use Unsigned_16'Mod, which wraps around", 'Add the precondition Word in 0 .. 32_767',
      'Narrow the subtype of Word to 0 .. 32_767', 'Saturate at 0 (changes the value)',
    ],
    inside: ['Bits (0)', 'Bits (32_767)'], outside: ['Bits (-1)'],
  },
  {
    name: 'a code for a position',
    code: 'code-as-position',
    declarations: `type Speed is (Slow, Fast, Turbo);
      for Speed use (1, 4, 9);
      function Decode (Raw : Unsigned_8) return Speed is (Speed'Val (Raw));`,
    failing: 'Decode (9)', result: 'Turbo',
    fixes: ["Use Speed'Enum_Val, which takes a code"],
  },
  {
    name: 'a divisor',
    code: 'possible-failure',
    declarations: 'function Share (Parts : Integer) return Integer is (100 / Parts);',
    failing: 'Share (0)',
    fixes: ['Add the precondition Parts /= 0'],
    inside: ['Share (-1)', 'Share (1)'], outside: ['Share (0)'],
  },
  {
    name: 'a sum that always overflows',
    code: 'certain-failure',
    declarations: `type Level is range 0 .. 127;
      function Is_High (Now : Level) return Boolean is (Now = 127 and then Now + 1 > 100);`,
    failing: 'Is_High (127)', result: 'True',
    fixes: ['Compute in Integer', 'Widen the base range of Level to 32 bits: derive it from Integer'],
  },
];

export const NARROWING = /^(Add the precondition|Narrow)/;

/** The fixes of a case, each with the declarations that it leaves. */
export function fixedVersions({ code, declarations }: Pick<Case, 'code' | 'declarations'>, options = {}) {
  const before = 'with Interfaces; use Interfaces;\nprocedure Main is\n      ';
  const after = '\nbegin\n   null;\nend Main;\n';
  const text = before + declarations + after;
  const { diagnostics, context } = examine(text, options);
  const diagnostic = diagnostics.find((each) => each.code === code);
  if (!diagnostic) throw new Error(`no ${code} among [${diagnostics.map((each) => each.code)}]`);
  return fixesFor(diagnostic, context)
    .map(({ title, edits }) => ({ title, declarations: applied(text, edits).slice(before.length, -after.length) }));
}
