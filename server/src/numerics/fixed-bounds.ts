/** Where the bounds of a fixed point type land. Ranges here are counted in smalls. */
import { bitLength } from '../exact/integers';
import { Rational } from '../exact/rational';
import type { Dialect } from '../target/target';
import { clamp, type Interval, isNull, magnitude, mapEnds } from './intervals';
import { bitsFor, signedBits, signedRange } from './sizes';

/** The multiples of small at or just outside the declared bounds. */
function outward({ first, last }: Interval): Interval {
  return { first: Rational.of(first.floor()), last: Rational.of(last.ceiling()) };
}

/** RM 3.5.9(13): the type need only hold the multiples of small strictly between the bounds. */
function withoutEnds({ first, last }: Interval): Interval {
  return {
    first: first.sign < 0 ? first.plus(Rational.ONE) : first,
    last: last.sign > 0 ? last.minus(Rational.ONE) : last,
  };
}

/** RM83 3.5.9(6): B, the fewest binary digits that put a model number within one small of each bound. */
export function mantissa83(range: Interval): number {
  const largest = magnitude(range).ceiling();
  return largest === 0n ? 0 : bitLength(largest - 1n);
}

/** Whether GNAT gives up the ends: to meet a specified size, or else to land exactly on a size of the machine. */
function dropsEnds(whole: number, inner: number, size: number | undefined, { target }: Dialect): boolean {
  return size === undefined ? inner < whole && target.fixed.sizes.includes(inner) : whole > size;
}

/** The bits that the base type needs, with its sign. */
export function baseBits(declared: Interval, size: number | undefined, dialect: Dialect): number {
  if (dialect.edition === '83') return mantissa83(declared) + 1;
  const { first, last } = outward(declared);
  const whole = reordered({ first, last });
  const [all, inner] = [signedBits(whole), signedBits(withoutEnds({ ...whole, first: whole.first.min(Rational.ZERO) }))];
  return dropsEnds(all, inner, size, dialect) ? inner : all;
}

function reordered(range: Interval): Interval {
  return isNull(range) ? { first: range.last, last: range.first } : range;
}

/** The bounds of the first subtype. */
export function firstSubtypeRange(
  declared: Interval,
  size: number | undefined,
  baseSize: number,
  dialect: Dialect,
): Interval {
  const chosen = dialect.edition === '83' ? converted(declared, size, dialect) : fitted(declared, size, dialect);
  return mapEnds(chosen, (bound) => clamp(bound, signedRange(baseSize)));
}

function fitted(declared: Interval, size: number | undefined, dialect: Dialect): Interval {
  const whole = outward(declared);
  const { first, last } = whole;
  // GNAT draws the bounds of a null range one small closer.
  if (isNull(whole)) {
    return first.sign > 0 ? { first: first.minus(Rational.ONE), last } : { first, last: last.plus(Rational.ONE) };
  }
  const inner = withoutEnds(whole);
  if (!dropsEnds(bitsFor(whole), bitsFor(inner), size, dialect)) return whole;
  const bits = size ?? bitsFor(inner);
  const enough = [{ ...inner, first }, { ...inner, last }].find((range) => bitsFor(range) <= bits);
  return enough ?? inner;
}

/** RM83 3.5.9(9): each bound is converted, to either neighbour, and only the model numbers must fit a size. */
function converted(declared: Interval, size: number | undefined, { target }: Dialect): Interval {
  const direction = target.fixed.rounds ? 'round' : 'truncate';
  const widens = target.gnat && !isNull(declared);
  const whole = widens ? outward(declared) : mapEnds(declared, (bound) => Rational.of(bound[direction]()));
  if (size === undefined || bitsFor(whole) <= size) return whole;
  return { ...whole, last: whole.last.min(signedRange(mantissa83(declared) + 1).last) };
}
