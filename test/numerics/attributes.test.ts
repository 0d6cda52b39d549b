import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Rational } from '../../server/src/exact/rational';
import { applyAttribute, ATTRIBUTE_RULES, attributesOf } from '../../server/src/numerics/attributes';
import { readTarget } from '../../server/src/target/read';
import { loadParser } from '../support/analyse';
import { given } from './support';

const machine = (float: object) => readTarget('machine.json', JSON.stringify({
  format: 1,
  integers: [{ name: 'Integer', size: 16 }, { name: 'Long_Integer', size: 32 }],
  floats: [{ name: 'Float', size: 32, rounds: false, overflows: true, ...float }],
  duration: { delta: '0.01', first: '-86400.0', last: '86400.0' },
}));
const HEXADECIMAL = { radix: 16, mantissa: 6, emin: -64, emax: 63 };

function exactly(double: number): Rational {
  let [scaled, exponent] = [double, 0];
  for (; !Number.isInteger(scaled); exponent--) scaled *= 2;
  return Rational.of(BigInt(scaled)).times(Rational.powerOfTwo(exponent));
}

describe('attributes', () => {
  before(loadParser);

  it("reproduce GNAT's surprises", () => {
    const q15 = given('type T is delta 2.0**(-15) range -1.0 .. 1.0;');
    q15.has({ "T'Last": '32767/32768', "T'Size": 16 });
    assert.deepEqual(q15.problems(), ['warning bound-dropped']);
    given('type T is delta 0.1 range 0.1 .. 0.9;').has({ "T'First": '1/16', "T'Last": '15/16' });
    given('type Volt is delta 0.125 range 0.0 .. 255.0; subtype Rough is Volt delta 1.0; C : constant Volt := 0.19;')
      .has({ "Rough'Small": '1/8', "Rough'Mantissa": 11, C: '1/8' });
    given('type U is delta 1.0 range -5.5 .. 10.5; type Early is new U; X : U; type Late is new U;')
      .has({ "U'Last": 11, "Early'Last": 10, "Late'Last": 11 });
  });

  it('are listed by kind and edition', () => {
    const text = 'type M is range 1 .. 9; type X is delta 0.5 range 0.0 .. 1.0;';
    const [base, modern, old] = [["Base'First", "Base'Last", "Base'Size"], given(text), given(text, { edition: '83' })];
    assert.deepEqual(attributesOf(modern.scalar('M')), ['First', 'Last', 'Size', 'Object_Size', 'Width', ...base]);
    assert.deepEqual(attributesOf(old.scalar('X')), [
      'First', 'Last', 'Delta', 'Small', 'Large', 'Mantissa', 'Safe_Small', 'Safe_Large', 'Size', 'Fore', 'Aft',
      'Machine_Rounds', 'Machine_Overflows', ...base,
    ]);
  });

  it('are all documented', () => {
    const page = readFileSync(join(__dirname, '../../docs/attributes.md'), 'utf8');
    assert.deepEqual(ATTRIBUTE_RULES.map(({ name }) => name).filter((name) => !page.includes(`\`${name}\``)), []);
  });

  it('are unknown only where they depend on what is unknown', () => {
    const { has, value } = given('V : Duration; subtype S is Duration range 0.0 .. V;');
    has({ "S'First": 0, "S'Small": '1/1000000000', "S'Aft": 9, "S'Base'Size": 64 });
    for (const name of ['Last', 'Size', 'Mantissa', 'Large', 'Fore']) assert.match(value(`S'${name}`), /^unknown.*V/);
  });

  it('round to machine numbers as IEEE hardware does', () => {
    const float = given('subtype S is Float;').scalar('S');
    const normal = fc.double({ min: 2 ** -120, max: 2 ** 120, noNaN: true });
    fc.assert(fc.property(normal, (double) => {
      const single = new Float32Array([double]);
      const rounded = exactly(single[0]);
      assert.deepEqual(applyAttribute(float, 'machine', [exactly(double)]), rounded);
      new Uint32Array(single.buffer)[0]++;
      assert.deepEqual(applyAttribute(float, 'succ', [rounded]), exactly(single[0]));
      assert.deepEqual(applyAttribute(float, 'pred', [exactly(single[0])]), rounded);
    }), { seed: 1 });
  });

  it('step over the gap around zero where there are no denormalized numbers', () => {
    given('').holds("Float'Succ (0.0) = 2.0**(-149)", "Float'Succ (-2.0**(-149)) = 0.0");
    given('', { target: 'vax-vms' }).holds("Float'Succ (0.0) = 2.0**(-128)", "Float'Pred (2.0**(-128)) = 0.0");
  });

  it('follow a hexadecimal format that truncates', () => {
    given('', { target: machine(HEXADECIMAL) }).holds(
      "Float'Digits = 6", "Float'Last = 16.0**63 - 16.0**57", "Float'Model_Epsilon = 16.0**(-5)",
      "Float'Machine (0.1) = 16#0.199999#", "Float'Exponent (255.0) = 2", "Float'Pred (1.0) = 16#0.FFFFFF#",
      "Float'Succ (1.0) = 16#1.00001#", "Float'Width = 12",
    );
    given('', { target: machine(HEXADECIMAL), edition: '83' }).has({ "Float'Safe_Emax": 252, "Float'Mantissa": 21 });
  });

  it('give a format fewer digits in Ada 83 if its exponents do not reach 4 * B', () => {
    const target = machine({ radix: 2, mantissa: 39, emin: -128, emax: 127, size: 48 });
    given('', { target }).has({ "Float'Digits": 11 });
    given('', { target, edition: '83' }).has({ "Float'Digits": 9, "Float'Emax": 124 });
    assert.deepEqual(given('type T is digits 10;', { target, edition: '83' }).problems(), ['error digits-too-large']);
  });

  it('use the words of a 16-bit machine', () => {
    given('type I is range 0 .. 9; type E is (A, B); type X is delta 0.5 range 0.0 .. 1.0E6;', {
      target: machine(HEXADECIMAL),
    }).has({ "I'Base'Last": 32767, "E'Object_Size": 16, "X'Size": 21, "X'Base'Size": 32 });
  });

  it('store static fixed point values as the machine rounds', () => {
    const text = 'type T is delta 0.125 range 0.0 .. 1.0; C : constant T := 0.1;';
    given(text).has({ C: 0 });
    given(text, { target: 'vax-vms' }).has({ C: '1/8' });
  });

  const ABSURD = {
    'type T is digits 2**62;': 'error digits-too-large',
    'type T is delta 1.0 digits 2**62;': 'error digits-too-large',
    'subtype T is Float digits 2**62;': 'warning incompatible-digits',
    'type T is delta 1.0E-30000 range 0.0 .. 1.0;': 'error delta-out-of-range',
    'type T is delta 1.0E30000 digits 3;': 'error delta-out-of-range',
    'type T is delta 1.0 range 0.0 .. 1.0E30000;': 'error range-too-wide',
    'type T is digits 6 range 0.0 .. 1.0E30000;': 'error range-too-wide',
    'type T is mod 2**100000;': 'error modulus-too-large',
    'type T is range 0 .. 1 with Size => 2**62;': 'error invalid-size',
    'type T is delta 1.0 range 0.0 .. 1.0 with Size => 10**9999;': 'error invalid-size',
    "N : constant := Float'Scaling (1.0, 2**62);": 'warning limit-exceeded',
  };
  for (const [text, problem] of Object.entries(ABSURD)) {
    it(`end with one diagnostic for ${text}`, () => assert.deepEqual(given(text).problems(), [problem]));
  }
});
