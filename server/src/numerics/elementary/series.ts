/** Encloses the values of the few functions from which the others are made, to well over a hundred bits. */
import { bitLength } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import { add, multiply } from '../domains/exact-ranges';
import { type BoundedRange, isBounded, negate, pointAt, type ValueRange } from '../domains/value-range';

const BITS = 160n;
const ONE = 1n << BITS;
/**
 * In units of the last bit. No series here has 128 terms, each is at most half the one before, and so each is off by
 * less than 8 units, as is the sum of those that are left out.
 */
const SERIES_ERROR = 1n << 11n;
/** The power of two that `exp` gives at this is past every floating point format. */
const MAX_EXP = Rational.of(12_000);
const HUGE = Rational.powerOfTwo(17_000);

const { ZERO, HALF, TWO } = Rational;
const QUARTER = Rational.of(1, 4);

/**
 * The sum whose first term is 1, and in which term `n` is the one before it times `x` and a fraction.
 * @param x An error in it of a unit of the last bit is allowed for.
 */
function series(x: Rational, fraction: (n: bigint) => readonly [bigint, bigint]): BoundedRange {
  const factor = (x.numerator << BITS) / x.denominator;
  if (x.isZero) return pointAt(Rational.ONE);
  let sum = 0n;
  for (let [term, n] = [ONE, 1n]; term !== 0n; n++) {
    sum += term;
    const [top, bottom] = fraction(n);
    term = (term * factor * top) / (bottom << BITS);
  }
  return { first: Rational.of(sum - SERIES_ERROR, ONE), last: Rational.of(sum + SERIES_ERROR, ONE) };
}

/** `x + x**3 / 3 + ...`, or with alternating signs. As a multiple of `x`, it keeps the digits of a tiny one. */
function oddPowers(x: Rational, sign: Rational): ValueRange {
  return multiply(pointAt(x), series(x.times(x).times(sign), (n) => [2n * n - 1n, 2n * n + 1n]));
}

/** The same with factorials, for `x` up to about 1.6. */
function oddFactorials(x: Rational, sign: Rational): ValueRange {
  return multiply(pointAt(x), series(x.times(x).times(sign), (n) => [1n, 2n * n * (2n * n + 1n)]));
}

/** Rounded outward to binary fractions, so that the numbers do not grow from step to step. */
export function shortened({ first, last }: ValueRange): ValueRange {
  const short = (value: Rational, direction: 'floor' | 'ceiling'): Rational => {
    const { numerator, denominator } = value;
    const top = bitLength(numerator);
    const bottom = bitLength(denominator);
    if (Math.min(top, bottom) <= 1 || top + bottom <= BITS) return value;
    const shift = BITS + BigInt(bottom - top);
    const digits = shift < 0n ? numerator / (denominator << -shift) : (numerator << shift) / denominator;
    return Rational.of(direction === 'floor' ? digits - 1n : digits + 1n).times(Rational.powerOfTwo(-shift));
  };
  return { first: first && short(first, 'floor'), last: last && short(last, 'ceiling') };
}

export function scaled(range: ValueRange, factor: Rational): ValueRange {
  return multiply(range, pointAt(factor));
}

function constant(range: ValueRange): BoundedRange {
  const short = shortened(range);
  if (!isBounded(short)) throw new Error('a constant has two ends');
  return short;
}

/** Machin's formula */
export const PI = constant(add(
  scaled(oddPowers(Rational.of(1, 5), Rational.MINUS_ONE), Rational.of(16)),
  scaled(oddPowers(Rational.of(1, 239), Rational.MINUS_ONE), Rational.of(-4)),
));
export const HALF_PI = scaled(PI, HALF);
export const TWO_PI = scaled(PI, TWO);
export const TURNS_PER_RADIAN = constant({ first: HALF.over(PI.last), last: HALF.over(PI.first) });
const LOG_2 = constant(scaled(oddPowers(Rational.of(1, 3), Rational.ONE), TWO));

/** The values of a function that never falls, from those at single points and its limits at the infinities. */
export function rising(at: (x: Rational) => ValueRange, range: ValueRange, limits?: ValueRange): ValueRange {
  const { first, last } = range;
  const low = first && at(first);
  const high = last && (last === first ? low : at(last));
  return shortened({ first: low?.first ?? limits?.first, last: high?.last ?? limits?.last });
}

export function sqrtAt({ numerator, denominator }: Rational): ValueRange {
  if (numerator <= 0n) return pointAt(ZERO);
  const square = (numerator * denominator) << (2n * BITS);
  let root = 1n << BigInt((bitLength(square) + 1) >> 1);
  for (let next = (root + square / root) >> 1n; next < root; next = (root + square / root) >> 1n) root = next;
  const [first, last] = [root, root * root === square ? root : root + 1n];
  return { first: Rational.of(first, denominator << BITS), last: Rational.of(last, denominator << BITS) };
}

export function expAt(x: Rational): ValueRange {
  if (x.abs().isAbove(MAX_EXP)) {
    return x.sign > 0 ? { first: HUGE, last: undefined } : { first: ZERO, last: HUGE.reciprocal() };
  }
  const doublings = x.over(LOG_2.first).round();
  const rest = add(pointAt(x), scaled(LOG_2, Rational.of(-doublings)));
  return scaled(rising((each) => series(each, (n) => [1n, n]), rest), Rational.powerOfTwo(doublings));
}

export function logAt(x: Rational): ValueRange {
  if (x.sign <= 0) return { first: undefined, last: MAX_EXP.negated() };
  // What is left is from 2/3 to 4/3, so that nothing cancels near 1.
  const doublings = x.times(Rational.of(3, 2)).floorLog(2);
  const rest = x.over(Rational.powerOfTwo(doublings));
  const half = oddPowers(rest.minus(Rational.ONE).over(rest.plus(Rational.ONE)), Rational.ONE);
  return add(scaled(half, TWO), scaled(LOG_2, Rational.of(doublings)));
}

export function sinhAt(x: Rational): ValueRange {
  return x.abs().isBelow(Rational.ONE)
    ? oddFactorials(x, Rational.ONE)
    : scaled(add(expAt(x), negate(expAt(x.negated()))), HALF);
}

/** The angle is in whole turns, so that it is reduced exactly. */
export function sinAt(turns: Rational): ValueRange {
  const halves = turns.times(TWO).round();
  const rest = turns.minus(Rational.of(halves, 2n));
  const value = rest.abs().equals(QUARTER)
    ? pointAt(Rational.of(rest.sign))
    : rising((radians) => oddFactorials(radians, Rational.MINUS_ONE), shortened(scaled(TWO_PI, rest)));
  return halves % 2n === 0n ? value : negate(value);
}

export function arctanAt(x: Rational): ValueRange {
  if (x.sign < 0) return negate(arctanAt(x.negated()));
  if (x.isAbove(Rational.ONE)) return add(HALF_PI, negate(arctanAt(x.reciprocal())));
  if (!x.isAbove(HALF)) return oddPowers(x, Rational.MINUS_ONE);
  return add(scaled(PI, QUARTER), arctanAt(x.minus(Rational.ONE).over(x.plus(Rational.ONE))));
}
