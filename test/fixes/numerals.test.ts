import assert from 'node:assert/strict';
import fc from 'fast-check';
import { literalLike, numeralLike, withPoint } from '../../server/src/checks/fixes/numerals';
import { readLiteral } from '../../server/src/exact/literals';
import { Rational } from '../../server/src/exact/rational';

describe('numbers in fixes', () => {
  for (const [value, isReal, model, expected] of [
    ['255', false, '16#1ff#', '16#ff#'],
    ['255', false, '16#01FF#', '16#00FF#'],
    ['65535', false, '16:1_00_00:', '16:FF_FF:'],
    ['5', false, '2#1111_0000#', '2#0000_0101#'],
    ['-1234567', false, '9_999', '-1_234_567'],
    ['1000', false, '5E6', '1E3'],
    ['1001', false, '5E6', '1001'],
    ['1/1000', true, '5.0e-6', '1.0e-3'],
    ['2500', true, '1.0E+6', '2.5E+3'],
    ['2047', true, '1.0E6', '2047.0'],
    ['1/1024', true, '0.000_1', '0.000_976_562_5'],
    ['1/10', true, '16#0.8#', '0.1'],
    ['1/16', true, '2#0.1#', '2#0.0001#'],
    ['1/3', true, '0.5', '1.0 / 3.0'],
    ['255', false, '2 ** 9', '2 ** 8 - 1'],
    ['6', false, '2**9', '6'],
    ['1/100', true, '10.0**(-9)', '10.0**(-2)'],
    ['1/1099511627776', true, '0.5', '2.0**(-40)'],
  ]) {
    it(`writes ${value} like ${model} as ${expected}`, () => {
      assert.equal(numeralLike(Rational.parse(value), isReal, model), expected);
    });
  }

  it('adds a point where the syntax has it', () => {
    assert.deepEqual(['1', '1_0E3', '16#fe#E1', '8:17:'].map(withPoint), ['1.0', '1_0.0E3', '16#fe.0#E1', '8:17.0:']);
  });

  it('writes literals that read back as the same value', () => {
    const models = fc.constantFrom('1', '0_07', '1.0e9', '3.14_15', '16#a_b.c_d#', '3:12:', '2#0001#E2', 'Limit');
    fc.assert(fc.property(fc.bigInt(0n, 10n ** 30n), fc.nat(20), fc.boolean(), models, (top, shift, isReal, model) => {
      const value = Rational.of(top, isReal ? 2n ** BigInt(shift) : 1n);
      const literal = readLiteral(literalLike(value, isReal, model));
      assert.deepEqual([literal.value.toString(), literal.isReal], [value.toString(), isReal]);
    }), { seed: 1, numRuns: 500 });
  });
});
