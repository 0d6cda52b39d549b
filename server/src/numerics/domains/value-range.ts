/** The interval domain. No range is null: where no value is possible, there is `undefined`. */
import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { toMultiple } from '../multiples';
import type { Bounds } from '../scalar';

/** An end that is absent is unbounded, and a floating point value can then be the infinity at that end. */
export interface ValueRange {
  readonly first: Rational | undefined;
  readonly last: Rational | undefined;
  /** Zero is left out, as after the test of a divisor. */
  readonly isNonZero?: boolean;
  /** A floating point value can also be no number. Of any other value this says nothing. */
  readonly orNaN?: boolean;
}

export interface BoundedRange extends ValueRange {
  readonly first: Rational;
  readonly last: Rational;
}

export type Relation = '=' | '/=' | '<' | '<=';

export const UNBOUNDED: ValueRange = { first: undefined, last: undefined, orNaN: true };
export const NUMBERS: ValueRange = { first: undefined, last: undefined };
export const NON_ZERO: ValueRange = { first: undefined, last: undefined, isNonZero: true };
export const NATURALS: ValueRange = { first: Rational.ZERO, last: undefined };
export const FALSE = pointAt(Rational.ZERO);
export const TRUE = pointAt(Rational.ONE);
export const FALSE_OR_TRUE: ValueRange = { first: Rational.ZERO, last: Rational.ONE };

export function pointAt(value: Rational): BoundedRange {
  return { first: value, last: value };
}

export function rangeOfBounds({ first, last }: Bounds): ValueRange {
  return { first: knownOrUndefined(first), last: knownOrUndefined(last) };
}

/** Whether every value is a finite number between two ends. */
export function isBounded(range: ValueRange): range is BoundedRange {
  return range.first !== undefined && range.last !== undefined && !range.orNaN;
}

export function withNaN(range: ValueRange, orNaN = true): ValueRange {
  const { first, last, isNonZero } = range;
  return (range.orNaN ?? false) === orNaN ? range : { first, last, isNonZero, orNaN };
}

export function numbersIn(range: ValueRange): ValueRange {
  return withNaN(range, false);
}

export function soleValue({ first, last, orNaN }: ValueRange): Rational | undefined {
  return first && !orNaN && (first === last || (last && first.equals(last))) ? first : undefined;
}

export function truthOf(range: ValueRange): boolean | undefined {
  const value = soleValue(range);
  return value && !value.isZero;
}

export function holdsZero({ first, last, isNonZero }: ValueRange): boolean {
  return !isNonZero && (first?.sign ?? -1) <= 0 && (last?.sign ?? 1) >= 0;
}

export function isNatural({ first }: ValueRange): boolean {
  return first !== undefined && first.sign >= 0;
}

export function covers(outer: ValueRange, inner: ValueRange): boolean {
  return (!outer.first || (inner.first !== undefined && !inner.first.isBelow(outer.first)))
    && (!outer.last || (inner.last !== undefined && !inner.last.isAbove(outer.last)))
    && !(outer.isNonZero && holdsZero(inner)) && !(inner.orNaN && !outer.orNaN);
}

export function join(a: ValueRange, b: ValueRange): ValueRange {
  if (covers(a, b)) return a;
  const first = a.first && b.first && a.first.min(b.first);
  const last = a.last && b.last && a.last.max(b.last);
  return { first, last, isNonZero: !holdsZero(a) && !holdsZero(b), orNaN: a.orNaN === true || b.orNaN };
}

export function joinAll(ranges: readonly (ValueRange | undefined)[]): ValueRange | undefined {
  return ranges.reduce((all, each) => (all && each ? join(all, each) : all ?? each), undefined);
}

/**
 * It is `a` itself if `b` takes nothing away.
 * @param step All the values are multiples of this.
 */
export function meet(a: ValueRange, b: ValueRange, step?: Rational): ValueRange | undefined {
  if (covers(b, a)) return a;
  let first = a.first && b.first ? a.first.max(b.first) : a.first ?? b.first;
  let last = a.last && b.last ? a.last.min(b.last) : a.last ?? b.last;
  const isNonZero = a.isNonZero === true || b.isNonZero === true;
  if (step) {
    first &&= isNonZero && first.isZero ? step : nearestMultiple(first, step, 'ceiling');
    last &&= isNonZero && last.isZero ? step.negated() : nearestMultiple(last, step, 'floor');
  }
  const isNull = first && last && (first.isAbove(last) || (isNonZero && first.isZero && last.isZero));
  const orNaN = a.orNaN && b.orNaN;
  // No range holds NaN alone.
  return isNull ? (orNaN ? a : undefined) : { first, last, isNonZero, orNaN };
}

export function nearestMultiple(value: Rational, step: Rational, direction: 'floor' | 'ceiling'): Rational {
  return step === Rational.ONE && value.isInteger ? value : toMultiple(value, step, direction);
}

export function negate({ first, last, isNonZero, orNaN }: ValueRange): ValueRange {
  return { first: last?.negated(), last: first?.negated(), isNonZero, orNaN };
}

export function absolute(range: ValueRange): ValueRange {
  const { first, last, isNonZero, orNaN } = range;
  if (isNatural(range)) return range;
  if (last && last.sign <= 0) return negate(range);
  return { first: Rational.ZERO, last: first && last?.max(first.negated()), isNonZero, orNaN };
}

/** Whether the relation holds of every pair of numbers, or of none. */
export function decide(relation: Relation, left: ValueRange, right: ValueRange): boolean | undefined {
  const upper = left.last && right.first ? left.last.compare(right.first) : 1;
  const lower = left.first && right.last ? left.first.compare(right.last) : -1;
  if (relation === '<') return upper < 0 ? true : lower >= 0 ? false : undefined;
  if (relation === '<=') return upper <= 0 ? true : lower > 0 ? false : undefined;
  const differ = upper < 0 || lower > 0 || (!holdsZero(left) && soleValue(right)?.isZero === true)
    || (!holdsZero(right) && soleValue(left)?.isZero === true);
  return differ ? relation === '/=' : upper === 0 && lower === 0 ? relation === '=' : undefined;
}

/** Moves each end that is still growing to the next threshold, or else to the end of `limits`. */
export function widen(
  before: ValueRange, after: ValueRange, thresholds: readonly Rational[], limits: ValueRange,
): ValueRange {
  const { first, last, isNonZero, orNaN } = join(before, after);
  const below = first && limits.first?.isAbove(first) !== true
    ? thresholds.findLast((each) => !each.isAbove(first) && !limits.first?.isAbove(each)) ?? limits.first
    : undefined;
  const above = last && limits.last?.isBelow(last) !== true
    ? thresholds.find((each) => !each.isBelow(last) && !limits.last?.isBelow(each)) ?? limits.last
    : undefined;
  return {
    first: first === before.first ? first : below, last: last === before.last ? last : above, isNonZero, orNaN,
  };
}
