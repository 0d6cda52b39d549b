/** Where the bounds of a fixed point type land. Ranges here are counted in smalls. */
import { bitLength } from '../exact/integers';
import { Rational } from '../exact/rational';
import type { Dialect } from '../target/target';
import { clamp, type Interval, isNull, magnitude, mapEnds } from './intervals';
import { bitsFor, signedBits, signedRange } from './sizes';

/** The multiples of small at or just outside the declared bounds. */
export function outward({ first, last }: Interval): Interval {
  return { first: Rational.of(first.floor()), last: Rational.of(last.ceiling()) };
}

/** RM 3.5.9(13): the type need only hold the multiples of small strictly between the bounds. */
export function withoutEnds({ first, last }: Interval): Interval {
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
  const whole = outward(declared);
  if (isNull(whole)) return bitsFor(drawnCloser(whole));
  const all = signedBits(whole);
  const inner = signedBits(withoutEnds({ ...whole, first: whole.first.min(Rational.ZERO) }));
  return dropsEnds(all, inner, size, dialect) ? inner : all;
}

/** The bounds of the first subtype. */
export function firstSubtypeRange(
  declared: Interval,
  size: number | undefined,
  baseSize: number,
  dialect: Dialect,
): Interval {
  const base = signedRange(baseSize);
  const inBase = (range: Interval): Interval => mapEnds(range, (bound) => clamp(bound, base));
  if (dialect.edition === '83') return inBase(converted(declared, size, dialect));
  const whole = outward(declared);
  if (!isNull(whole)) return fitted(inBase(whole), size, dialect);
  const { first, last } = size === undefined ? drawnCloser(whole) : whole;
  return { first: first.max(base.first), last: last.min(base.last) };
}

function fitted(whole: Interval, size: number | undefined, dialect: Dialect): Interval {
  const inner = withoutEnds(whole);
  if (!dropsEnds(bitsFor(whole), bitsFor(inner), size, dialect)) return whole;
  // An end that costs nothing stays.
  const partly = [{ ...inner, first: whole.first }, { ...inner, last: whole.last }];
  return partly.find((range) => bitsFor(range) === bitsFor(inner)) ?? inner;
}

/** What GNAT does to a null range, unless a size is specified. */
function drawnCloser({ first, last }: Interval): Interval {
  return first.sign > 0 ? { first: first.minus(Rational.ONE), last } : { first, last: last.plus(Rational.ONE) };
}

/** RM83 3.5.9(9): each bound is converted, to either neighbour, and only the model numbers must fit a size. */
function converted(declared: Interval, size: number | undefined, { target }: Dialect): Interval {
  const direction = target.fixed.rounds ? 'round' : 'truncate';
  const widens = target.gnat && !isNull(declared);
  const whole = widens ? outward(declared) : mapEnds(declared, (bound) => Rational.of(bound[direction]()));
  if (size === undefined || bitsFor(whole) <= size) return whole;
  return { ...whole, last: whole.last.min(signedRange(mantissa83(declared) + 1).last) };
}
