import assert from 'node:assert/strict';
import { refactoringsAt } from '../../server/src/features/refactorings';
import { applied, examine } from '../fixes/support';
import { fixesForEach } from '../../server/src/checks/fixes/fixes';
import { analyse, loadParser, valueIn } from '../support/analyse';
import { GNAT_TARGET_NAMES, run } from '../support/gnat';
import { askForLayouts, componentsIn, type Report } from '../support/gnat-layouts';
import { hover } from '../../server/src/features/hover';
import { compareCases, FORMULA } from '../support/layout-comparison';
import { Random, seedOr } from '../support/random';
import { randomDerivation, randomHolder } from '../support/random-derivations';
import { PRELUDE, randomLayouts } from '../support/random-layouts';

/** `LAYOUTS=3000` makes it the full comparison. */
const COUNT = Number(process.env.LAYOUTS ?? 300);

function sample(count: number): string[] {
  const random = new Random(seedOr(3));
  return Array.from({ length: count }, () => randomLayouts(random));
}

const [BEFORE, AFTER] = [`with System; package Probe is ${PRELUDE}\npackage Inner is\n`, '\nend Inner; end Probe;\n'];
const caseIn = (text: string) => text.slice(BEFORE.length, -AFTER.length);

function assertAgreement(title: string, cases: string[], verdicts: ReturnType<typeof compareCases>) {
  const wrong = verdicts.flatMap(({ wrong: [first] }, index) => (first ? `${cases[index]}\n=> ${first}` : []));
  const unknown = verdicts.filter((verdict) => verdict.unknown.length > 0).length;
  const formulas = verdicts.filter(({ uncompared }) => uncompared.includes(FORMULA)).length;
  const unconfirmed = verdicts.flatMap(({ uncompared }) => uncompared.filter((why) => why !== FORMULA));
  console.log(`      ${title}: ${wrong.length} wrong, ${unknown} unknown, ${unconfirmed.length} unconfirmed, `
    + `${formulas} with formulas`);
  if (process.env.LAYOUTS) for (const why of unconfirmed) console.log(`        ${why}`);
  assert.deepEqual(wrong, []);
  // A small sample has more scatter.
  assert.ok(unknown <= COUNT * 0.02 + (COUNT < 3000 ? 4 : 0), `${unknown} of ${COUNT} are unknown`);
  assert.ok(unconfirmed.length <= COUNT * 0.03 + (COUNT < 3000 ? 4 : 0), unconfirmed.join('\n'));
}

describe('layouts against GNAT', function () {
  this.timeout(600_000);
  before(loadParser);

  for (const target of [...GNAT_TARGET_NAMES, 'arm-eabi', 'riscv32-elf']) {
    it(`has no wrong answer on ${target}, and few unknown`, () => {
      const cases = sample(COUNT);
      const reports = askForLayouts(target, PRELUDE, cases);
      const illegal = reports.filter(({ errors }) => errors.length > 0).length;
      assertAgreement(`${target}, ${illegal} illegal`, cases, compareCases(target, PRELUDE, cases, reports));
      assert.ok(illegal > COUNT / 10 && illegal < COUNT / 2, `${illegal} are illegal`);
    });
  }

  for (const target of ['x86_64-linux', 'arm-eabi']) {
    it(`has no wrong answer for derived types and subtypes on ${target}`, () => {
      const random = new Random(seedOr(3));
      const cases = Array.from({ length: COUNT }, (_, index) => (index % 2 ? randomHolder : randomDerivation)(random));
      const reports = askForLayouts(target, PRELUDE, cases);
      assertAgreement(`${target}, derived`, cases, compareCases(target, PRELUDE, cases, reports));
    });
  }

  it('offers only fixes that compile', () => {
    const fixed = sample(Math.min(COUNT / 2, 600)).flatMap((each) => {
      const text = BEFORE + each + AFTER;
      const { diagnostics, context } = examine(text);
      const results = fixesForEach(diagnostics, context).flat().map(({ edits }) => applied(text, edits));
      // One error can hide another, so only a case that comes out clean and known is held to it.
      return results.filter((result) => examine(result).diagnostics.every(({ severity }) => severity !== 'error'));
    }).map(caseIn);
    const reports = askForLayouts('x86_64-linux', PRELUDE, fixed);
    const verdicts = compareCases('x86_64-linux', PRELUDE, fixed, reports);
    const rejected = fixed.filter((_, index) =>
      reports[index].errors.length > 0 && verdicts[index].unknown.length === 0);
    const total = reports.filter(({ errors }) => errors.length > 0).length;
    if (process.env.LAYOUTS) console.log(`${fixed.length} fixes, ${total} rejected`);
    assert.ok(fixed.length > 20, `only ${fixed.length} fixes`);
    assert.deepEqual(rejected, []);
  });

  it('writes a record clause that leaves every component where it was', () => {
    const pairs = sample(Math.min(COUNT, 600)).filter((each) => !each.includes('T2')).flatMap((each) => {
      const text = BEFORE + each + AFTER;
      const { diagnostics, context } = examine(text);
      const [first] = diagnostics.length === 0 ? refactoringsAt(context, text.search(/type T1 /)) : [];
      return first ? [[each, caseIn(applied(text, first.edits))]] : [];
    });
    const byName = (a, b) => a.name.localeCompare(b.name);
    const summary = ({ errors, types }: Report) => [errors, types.filter(({ name }) => name.endsWith('.T1'))
      .map((type) => [type.Object_Size ?? type.Size, type.Alignment, componentsIn(type).toSorted(byName)])];
    const reports = askForLayouts('x86_64-linux', PRELUDE, pairs.flat());
    assert.ok(pairs.length > 15, `only ${pairs.length} records`);
    pairs.forEach(([, after], index) =>
      assert.deepEqual(summary(reports[2 * index + 1]), summary(reports[2 * index]), after));
  });

  it('gives the attributes and the words that a program prints', () => {
    const declarations = `
      type Mode is (Off, Low, High); for Mode use (1, 2, 7);
      type Year is range 2000 .. 2015; type Trim is range -8 .. 7; type Volt is delta 0.25 range 0.0 .. 15.75;
      type Flags is array (1 .. 4) of Boolean with Pack;
      type Fields is record M : Mode; Y : Year; T : Trim; V : Volt; F : Flags;
        Rest : Natural range 0 .. 2047; end record;
      type Word is record M : Mode; Y : Year; T : Trim; V : Volt; Rest : Natural range 0 .. 2**15 - 1; end record
        with Size => 32, Bit_Order => System.High_Order_First;
      for Word use record
        M at 0 range 0 .. 2; Y at 0 range 3 .. 6; T at 0 range 7 .. 10; V at 0 range 11 .. 16; Rest at 0 range 17 .. 31;
      end record;
      type Wire is record A : Trim; B : Natural range 0 .. 2**28 - 1; end record
        with Pack, Bit_Order => System.High_Order_First, Scalar_Storage_Order => System.High_Order_First;
      type Mixed is record F : Flags; G : Natural range 0 .. 2**28 - 1; end record with Pack;
      type Real is record X : Float; end record;
      type Choice (Long : Boolean := False) is record
        case Long is when True => L : Integer; C : Character; when False => null; end case;
      end record;
      subtype Short is Choice (False);
      type Three is array (1 .. 3) of Character;
      type Line (Length : Year := 2000) is record Text : String (2000 .. 2003); end record;
      W : constant Word := (High, 2009, -3, 2.25, 77);
      X : constant Wire := (A => -2, B => 16#123_4567#);
      Y : constant Mixed := ((2 => True, others => False), 99);
      Z : constant Real := (X => -0.1);
      P : Fields; Q : Three;`;
    const expressions = [
      "Fields'Size", "Fields'Object_Size", "Fields'Alignment", "P'Size", "P.V'Position", "P.F'Size", "P.Rest'Last_Bit",
      "W.Y'Position", "W.Y'First_Bit", "W.Y'Last_Bit", "W.Y'Size", "W.Y'Bit_Position", "X.B'First_Bit",
      "Y.G'First_Bit", "Flags'Component_Size", "P.F'Component_Size", "Choice'Size", "Short'Size", "Q'Size", "Line'Size",
    ];
    const objects = ['W', 'X', 'Y', 'Z'];
    const printed = run(`with System, Ada.Text_IO; use Ada.Text_IO; procedure Main is ${declarations}
      type Byte is mod 256; type Bytes is array (1 .. 4) of Byte;
      procedure Show (Where : System.Address) is B : Bytes with Import, Address => Where;
      begin for Each of B loop Put (Each'Image); end loop; New_Line; end;
      begin ${expressions.map((each) => `Put_Line (Integer'Image (${each}));`).join('\n')}
      ${objects.map((each) => `Show (${each}'Address);`).join('\n')} end;`)
        .trim().split('\n').map((line) => line.trim());
    const text = `with System; package P is ${declarations} end;`;
    const analysis = analyse(text);
    const bytes = objects.map((name) => {
      const shown = hover([analysis], text.indexOf(`${name} : constant`), { format: 'text', images: false })
        ?.text ?? '';
      return /in memory ([\dA-F ]+)/.exec(shown)?.[1].split(' ').map((byte) => parseInt(byte, 16)).join(' ');
    });
    const labelled = (values: unknown[]) =>
      values.map((value, index) => `${[...expressions, ...objects][index]} ${value}`);
    assert.deepEqual(labelled([...expressions.map((each) => valueIn(analysis, each)), ...bytes]), labelled(printed));
  });
});
