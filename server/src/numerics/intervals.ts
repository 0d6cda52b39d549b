/** The ranges of subtypes, and how the results of an operation lie in them. The arithmetic is that of `domains/`. */
import { numberImage } from '../exact/images';
import { Rational } from '../exact/rational';
import { isKnown, type Known, Unknown } from '../exact/unknown';
import type { Operator } from './accuracy';
import { exactResults } from './domains/exact-ranges';
import { isBounded } from './domains/value-range';
import type { Bounds } from './scalar';

/** Bounds that are both known. */
export interface Interval {
  readonly first: Rational;
  readonly last: Rational;
}

export type Certainty = 'never' | 'possible' | 'certain' | 'unknown';

export function intervalOf({ first, last }: Bounds): Known<Interval> {
  return !isKnown(first) ? first : !isKnown(last) ? last : { first, last };
}

export function boundsOf(range: Known<Interval>): Bounds {
  return isKnown(range) ? range : { first: range, last: range };
}

export function mapEnds({ first, last }: Interval, map: (value: Rational) => Rational): Interval {
  return { first: map(first), last: map(last) };
}

export function areEqual(one: Interval, other: Interval): boolean {
  return one.first.equals(other.first) && one.last.equals(other.last);
}

export function clamp(value: Rational, { first, last }: Interval): Rational {
  return value.max(first).min(last);
}

export function rangeImage({ first, last }: Interval, isReal: boolean): string {
  return `${numberImage(first, isReal)} .. ${numberImage(last, isReal)}`;
}

export function isNull({ first, last }: Interval): boolean {
  return first.isAbove(last);
}

export function contains(outer: Interval, inner: Interval): boolean {
  return inner.first.isWithin(outer.first, outer.last) && inner.last.isWithin(outer.first, outer.last);
}

export function magnitude({ first, last }: Interval): Rational {
  return first.abs().max(last.abs());
}

/** Whether values drawn from the pieces fall outside the bounds. */
export function leaves(pieces: Known<readonly Interval[]>, bounds: Bounds): Certainty {
  const range = intervalOf(bounds);
  if (!isKnown(pieces) || !isKnown(range)) return 'unknown';
  if (pieces.every((piece) => contains(range, piece))) return 'never';
  const isOutside = ({ first, last }: Interval): boolean => first.isAbove(range.last) || last.isBelow(range.first);
  return isNull(range) || pieces.every(isOutside) ? 'certain' : 'possible';
}

export interface Outcomes {
  /** Between them they hold every exact result. A divisor of either sign gives two. */
  readonly exact: Known<readonly Interval[]>;
  readonly dividesByZero: Certainty;
}

const OPERATORS = ['+', '-', '*', '/', 'abs'] as const;

/** @param divisorStep No divisor but zero is nearer to zero than this. */
export function outcomes(operator: Operator, operands: readonly Known<Interval>[], divisorStep?: Rational): Outcomes {
  const [left = new Unknown('the operation has no operand'), right] = operands.map((operand) =>
    (isKnown(operand) && isNull(operand) ? new Unknown('the range of an operand is null') : operand));
  const dividesByZero = operator === '/' && right ? holdsZero(right) : 'never';
  if (!isKnown(left)) return { exact: left, dividesByZero };
  if (!right) return { exact: [operator === '+' ? left : resultsOf(operator, left)], dividesByZero };
  if (!isKnown(right)) return { exact: right, dividesByZero };
  if (dividesByZero === 'certain') return { exact: new Unknown('the divisor is zero'), dividesByZero };
  if (dividesByZero === 'never') return { exact: [resultsOf(operator, left, right)], dividesByZero };
  if (!divisorStep) return { exact: new Unknown('the divisor can be arbitrarily near zero'), dividesByZero };
  const sides = [
    { first: right.first, last: divisorStep.negated().max(right.first) },
    { first: divisorStep.min(right.last), last: right.last },
  ];
  const exact = sides.filter(({ first, last }) => !first.isZero && !last.isZero)
    .map((side) => resultsOf('/', left, side));
  return { exact, dividesByZero };
}

function holdsZero(range: Known<Interval>): Certainty {
  if (!isKnown(range)) return 'unknown';
  if (range.first.isZero && range.last.isZero) return 'certain';
  return Rational.ZERO.isWithin(range.first, range.last) ? 'possible' : 'never';
}

/** Bounded operands give bounded results, as long as a divisor leaves out zero. */
function resultsOf(operator: Operator, left: Interval, right?: Interval): Interval {
  const own = operator === '-' && !right ? 'negate' : OPERATORS.find((each) => each === operator) ?? 'conversion';
  const results = exactResults(own, left, right ?? left, undefined);
  if (!results || !isBounded(results)) throw new RangeError('division by zero');
  return { first: results.first, last: results.last };
}
