import assert from 'node:assert/strict';
import fc from 'fast-check';
import { MAX_BITS, modulo, powerModulo, TooLarge } from '../../server/src/exact/integers';
import { Rational } from '../../server/src/exact/rational';

const SEEDED = { seed: 1983, numRuns: 300 };
const integers = fc.bigInt(-(2n ** 140n), 2n ** 140n);
const rationals = fc.tuple(integers, fc.bigInt(1n, 2n ** 90n)).map(([top, bottom]) => Rational.of(top, bottom));
const nonZero = rationals.filter((value) => !value.isZero);
const holds = (property) => fc.assert(property, SEEDED);

describe('Rational', () => {
  it('keeps lowest terms and a positive denominator', () => {
    assert.deepEqual([Rational.of(6, -4), Rational.of(0, -5), Rational.of(-8, -2)].map(String), ['-3/2', '0', '4']);
  });

  it('reduces numbers of thousands of digits', () => {
    const large = fc.bigInt(1n, 2n ** 6000n);
    // n has no factor in common with n * k + 1.
    fc.assert(fc.property(large, large, large, (common, n, k) => {
      const { numerator, denominator } = Rational.of(common * n, common * (n * k + 1n));
      return numerator === n && denominator === n * k + 1n;
    }), { ...SEEDED, numRuns: 40 });
    assert.equal(`${Rational.of(15n ** 4000n, 35n ** 3000n)}`, `${3n ** 4000n * 5n ** 1000n}/${7n ** 3000n}`);
  });

  it('reads back what it prints', () => {
    holds(fc.property(rationals, (value) => Rational.parse(value.toString())?.equals(value)));
  });

  it('undoes addition by subtraction, and multiplication by division', () => {
    holds(fc.property(rationals, nonZero, (a, b) => a.plus(b).minus(b).equals(a) && a.times(b).over(b).equals(a)));
  });

  it('distributes multiplication over addition', () => {
    holds(fc.property(rationals, rationals, rationals, (a, b, c) =>
      a.times(b.plus(c)).equals(a.times(b).plus(a.times(c)))));
  });

  it('orders by the sign of the difference', () => {
    holds(fc.property(rationals, rationals, (a, b) => a.compare(b) === a.minus(b).sign));
  });

  it('lies between its floor and its ceiling, within a half of its rounding', () => {
    holds(fc.property(rationals, (value) =>
      value.isWithin(Rational.of(value.floor()), Rational.of(value.ceiling()))
      && value.ceiling() - value.floor() === (value.isInteger ? 0n : 1n)
      && !value.minus(Rational.of(value.round())).abs().isAbove(Rational.HALF)));
  });

  it('breaks ties away from zero, or to even', () => {
    const halves = [-5, -3, -1, 1, 3, 5].map((top) => Rational.of(top, 2));
    assert.deepEqual(halves.map((value) => value.round()), [-3n, -2n, -1n, 1n, 2n, 3n]);
    assert.deepEqual(halves.map((value) => value.roundToEven()), [-2n, -2n, 0n, 0n, 2n, 2n]);
  });

  it('brackets its magnitude with a logarithm in any radix', () => {
    holds(fc.property(nonZero, fc.integer({ min: 2, max: 16 }), (value, radix) => {
      const power = Rational.of(radix).pow(value.floorLog(radix));
      return !power.isAbove(value.abs()) && power.times(Rational.of(radix)).isAbove(value.abs());
    }));
  });

  it('refuses a number past the limit, without computing it', () => {
    assert.equal(Rational.powerOfTwo(MAX_BITS - 1).floorLog(2), MAX_BITS - 1);
    assert.throws(() => Rational.powerOfTwo(MAX_BITS), TooLarge);
    assert.throws(() => Rational.TEN.pow(10n ** 12n), TooLarge);
    assert.equal(Rational.of(-1).pow(10n ** 12n + 1n).toString(), '-1');
  });
});

describe('integers', () => {
  it('gives mod the sign of the divisor, as in the table of RM 4.5.5', () => {
    assert.deepEqual([modulo(11n, 5n), modulo(11n, -5n), modulo(-11n, 5n), modulo(-11n, -5n)], [1n, -4n, 4n, -1n]);
  });

  it('raises to a power under a modulus', () => {
    holds(fc.property(fc.bigInt(0n, 999n), fc.bigInt(0n, 40n), fc.bigInt(1n, 2n ** 70n), (base, exponent, modulus) =>
      powerModulo(base, exponent, modulus) === base ** exponent % modulus));
  });
});
