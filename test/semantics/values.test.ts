import assert from 'node:assert/strict';
import { analyse, loadParser, valueIn } from '../support/analyse';

const PRELUDE = `with Interfaces; use Interfaces;
package P is
  type Day is (Mon, Tue, Wed); type Hex is ('A', 'B', Other); type Byte is mod 256; type Dial is mod 10;
  type Volt is delta 0.125 range -100.0 .. 255.0; type Money is delta 0.01 digits 8;
  type Grid is array (Day, 3 .. 7) of Integer;
  Greeting : constant String := "hello";
  Joined : constant String := "ab" & Greeting; Buffer : String := "abcd";
  Tenth : constant Float := 0.1;
  Seen : Natural := 0;
  Narrow : Natural range 0 .. 9 with Size => 8;
  subtype Odd is Integer with Static_Predicate => Odd in 1 | 3;
  subtype Few is Byte with Static_Predicate => Few in 3 | 7;
  function Area (Side : Natural; Times : Natural := 1) return Natural is (Times * Side ** 2) with Static;
  function Plus (L, R : Integer) return Integer renames "+";
  function Start return Day renames Mon;
  function "=" (L : Day; R : Natural) return Boolean is (Day'Pos (L) = R) with Static;
  type Loose is range 0 .. 9;
  function "=" (L, R : Loose) return Boolean is (True);
  function Differ (L, R : Loose) return Boolean renames "/=";
end P;`;

/** Worked out from the manual; GNAT's choices among them are held against it in test/live/expressions.test.ts. */
const VALUES = {
  'integer operators': {
    '-2**7': '-128', '-7 mod 3': '-1', '(-7) mod 3': '2', '(-7) rem 3': '-1', '(-7) / 2': '-3', 'abs (-3)': '3',
    '2**100 / 2**98': '4', '"+" (1, 2)': '3', 'Standard."-" (Right => 1, Left => 5)': '4', 'Plus (2, 3)': '5',
  },
  'the bounds of strings': { "Joined'First": '1', "Joined'Length": '7', "Buffer'Last": '4' },
  'valid bounds': { "Day'Last_Valid": '2', "Few'First_Valid": '3', "Few'Last_Valid": '7', "Few'First": '0' },
  'real operators': { '1.0 / 3.0': '1/3', '2.0**(-3)': '1/8', '3 * 0.5': '3/2', '1.5 / 3': '1/2' },
  'modular operators': {
    "Byte'(200) + 100": '44', "-Byte'(1)": '255', "not Dial'(3)": '6', "Dial'(9) or 6": '5', "Byte'(3) ** 200": '161',
    "Byte'Mod (-1)": '255', "Shift_Left (Unsigned_8'(129), 1)": '2',
  },
  'fixed point, cut toward zero': {
    "Volt'(0.19)": '1/8', "Volt'(-0.19)": '-1/8', "Volt'(0.1 + 0.1)": '0', "Volt'(1.0) / 3": '1/4',
    "Volt (Volt'(1.5) * Volt'(0.25))": '3/8', 'Money (2.0 / 3.0)': '33/50', "Money'Round (2.0 / 3.0)": '67/100',
  },
  'floating point, rounded once': { 'Tenth': '13421773/134217728', "Float'(0.1)": '1/10', "Float'Floor (-1.5)": '-2' },
  'conversions to integers': { 'Integer (2.5)': '3', 'Integer (-2.5)': '-3', 'Integer (Volt\'(0.375))': '0' },
  'enumerations': {
    "Day'Pos (Day'Succ (Start))": '1', "Hex'Pos ('B')": '1', "Character'Pos ('B')": '66', "Day'Image (Wed)": 'WED',
    'Day\'Value (" tue ")': '1', 'Mon < Wed': '1', "Character'Pos (ASCII.DEL)": '127',
  },
  'membership and conditions': {
    'Tue in Mon | Wed': '0', '5 not in Positive': '0', '2 in Odd': '0', '3 in Odd': '1',
    '2 in Grid\'Range (2)': '0', '(if Tue > Mon then 1 else 2)': '1',
    "(case Day'(Wed) is when Mon => 1, when others => 2)": '2', '(if False then False)': '1',
    '(declare K : constant Integer := 4; begin K * K)': '16',
  },
  'arrays and objects': {
    "Grid'Length (2)": '5', "Grid'Last": '2', "Greeting'Last": '5', 'Greeting & \'!\'': 'hello!', "Seen'Size": '32',
    "Natural'Size": '31', "Narrow'Size": '8',
  },
  'static expression functions': {
    'Area (3)': '9', 'Area (Times => 2, Side => Area (2))': '32',
    "Boolean'Pos (Mon = 0)": '1', "Boolean'Pos (Mon /= 0)": '0', "Boolean'Pos (Mon /= 1)": '1',
  },
  'what is unknown, and why': {
    'Seen + 1': 'unknown: Seen is a variable',
    'Absent': 'unknown: no suitable declaration of Absent is visible',
    'Differ (1, 2)': 'unknown: what Differ renames is not known',
    'Area (-1)': 'unknown: the call of Area fails a check',
  },
};

describe('static evaluation', () => {
  before(loadParser);

  for (const [name, expected] of Object.entries(VALUES)) {
    it(name, () => {
      const analysis = analyse(PRELUDE);
      assert.deepEqual(
        Object.fromEntries(Object.keys(expected).map((text) => [text, valueIn(analysis, text)])), expected,
      );
    });
  }
});
