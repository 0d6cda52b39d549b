import assert from 'node:assert/strict';
import { packageOf } from '../numerics/differences';
import { analyse, loadParser, valueIn } from '../support/analyse';
import { run } from '../support/gnat';
import { Random, seedOr } from '../support/random';

const TYPES = `
  type F1 is digits 1; type F6 is digits 6; type F15 is digits 15;
  type Binary is delta 0.1 range -1.0E6 .. 1.0E6;
  type Fine is delta 1.0 range -1.0E6 .. 1.0E6 with Small => 0.01;
  type Thirds is delta 1.0 / 3.0 range -1.0E6 .. 1.0E6 with Small => 1.0 / 3.0;
  type Money is delta 0.01 digits 9;
  type Count is range -1E6 .. 1E6; type Byte is mod 256; type Mixed is (First_One, 'a', 'B');`;

const TEXTS = [
  '12', ' +12 ', '-12', '- 12', '1_2', '1__2', '12_', '1E2', '1e+2', '1E-2', '16#fF#', '16:FF:', '2#102#', '1.5', '.5',
  '5.', '.', '', '1.5E1', '16#.8#', '16#F.#', '16#F#E1', '256', '1E9', '1 2', 'first_one', " 'a' ", "'b'", 'a',
];

function drawCalls(random: Random): string[] {
  const real = (): string => `${random.oneOf('', '-')}${random.between(0, random.oneOf(1, 99, 99999))}.`
    + `${random.oneOf('5', '25', '125', '995', '04', random.between(0, 999999))}`;
  const characters = Array.from({ length: 256 }, (_, position) => `Character'Val (${position})`)
    .filter((_, position) => position <= 159 || position === 173);
  return [
    ...Array.from({ length: 400 }, () => {
      const type = random.oneOf('F1', 'F6', 'F15', 'Binary', 'Fine', 'Thirds', 'Money');
      const number = /^F\d/.test(type) ? `${real()}E${random.between(-30, 30)}` : real();
      return `${type}'Image (${random.percent(50) ? `${type} (${number})` : `${type}'Value ("${number}")`})`;
    }),
    ...TEXTS.flatMap((text) =>
      ['F6', 'Money', 'Count', 'Byte', 'Mixed'].map((T) => `${T}'Image (${T}'Value ("${text}"))`)),
    ...characters.map((character) => `Character'Image (${character})`),
    "Wide_Character'Image (Wide_Character'Val (300))",
  ];
}

describe("'Image and 'Value", function () {
  this.timeout(300_000);
  before(loadParser);

  it("give what GNAT's library gives at run time", () => {
    const calls = drawCalls(new Random(seedOr(1)));
    const statements = calls.map((call) =>
      `begin Put_Line ("=" & ${call}); exception when Constraint_Error => Put_Line ("raises"); end;`);
    const head = 'with Ada.Text_IO; use Ada.Text_IO; procedure Main is';
    const printed = run([head, TYPES, 'begin', ...statements, 'end;'].join('\n'));
    const analysis = analyse(packageOf(TYPES));
    const wrong = printed.trimEnd().split('\n').flatMap((expected, index) => {
      const ours = valueIn(analysis, calls[index]);
      const actual = ours.startsWith('unknown') ? 'raises' : `=${ours}`;
      return actual === expected ? [] : [`${calls[index]}: GNAT ${expected}, we ${actual}`];
    });
    assert.equal(wrong.join('\n'), '');
  });
});
