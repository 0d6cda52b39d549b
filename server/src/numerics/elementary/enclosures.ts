/** The exact values of the elementary functions over ranges within their domains (RM A.5.1(10-17)). */
import { Rational } from '../../exact/rational';
import { add, divide, multiply } from '../domains/exact-ranges';
import { UNIT } from '../domains/float-ranges';
import {
  absolute, holdsZero, isBounded, joinAll, meet, NATURALS, negate, NUMBERS, pointAt, type ValueRange,
} from '../domains/value-range';
import { arctanAt, expAt, HALF_PI, logAt, PI, rising, scaled, shortened, sinAt, sinhAt, sqrtAt } from './series';

const { ZERO, HALF, TWO } = Rational;
const QUARTER = Rational.of(1, 4);
const POSITIVES: ValueRange = { first: ZERO, last: undefined, isNonZero: true };
/** Past this, `tanh` is within 2 ** -280 of one. */
const FLAT = Rational.of(100);

export const ONE = pointAt(Rational.ONE);
export const RIGHT_HALF: ValueRange = { first: HALF_PI.last?.negated(), last: HALF_PI.last };
export const UPPER_HALF: ValueRange = { first: ZERO, last: PI.last };
export const CIRCLE: ValueRange = { first: PI.last.negated(), last: PI.last };

export function minus(a: ValueRange, b: ValueRange): ValueRange {
  return add(a, negate(b));
}

export function over(a: ValueRange, b: ValueRange): ValueRange {
  return shortened(divide(a, b) ?? NUMBERS);
}

export function square(x: ValueRange): ValueRange {
  return multiply(absolute(x), absolute(x));
}

export function sqrt(x: ValueRange): ValueRange {
  return rising(sqrtAt, x, NATURALS);
}

export function exp(x: ValueRange): ValueRange {
  return rising(expAt, x, NATURALS);
}

export function log(x: ValueRange): ValueRange {
  return rising(logAt, x);
}

export function power(left: ValueRange, right: ValueRange): ValueRange {
  const positive = meet(left, POSITIVES);
  const ofZero = !holdsZero(left) ? undefined : pointAt(ZERO);
  return joinAll([positive && exp(multiply(right, log(positive))), ofZero]) ?? NATURALS;
}

/** Whether some angle in the range is `offset` plus a multiple of `period`. */
function passes({ first, last }: ValueRange, offset: Rational, period: Rational): boolean {
  return !first || !last || first.minus(offset).over(period).ceiling() <= last.minus(offset).over(period).floor();
}

/** This and the other trigonometric functions take whole turns. */
export function sin(turns: ValueRange): ValueRange {
  const [trough, peak] = [QUARTER.negated(), QUARTER].map((offset) => passes(turns, offset, Rational.ONE));
  if (!isBounded(turns) || (trough && peak)) return UNIT;
  const ends = joinAll([sinAt(turns.first), sinAt(turns.last)]) ?? UNIT;
  return meet({ first: trough ? UNIT.first : ends.first, last: peak ? UNIT.last : ends.last }, UNIT) ?? UNIT;
}

export function cos(turns: ValueRange): ValueRange {
  return sin(add(turns, pointAt(QUARTER)));
}

export function tan(turns: ValueRange): ValueRange {
  if (passes(turns, QUARTER, HALF)) return NUMBERS;
  return rising((each) => over(sinAt(each), sinAt(each.plus(QUARTER))), turns);
}

export function cot(turns: ValueRange): ValueRange {
  return negate(tan(add(turns, pointAt(QUARTER))));
}

function arctanOf(slope: ValueRange): ValueRange {
  return rising(arctanAt, slope, RIGHT_HALF);
}

/** The angle of the point (x, y). On the negative x-axis the sign of a zero chooses between the ends. */
export function arctan(y: ValueRange, x: ValueRange): ValueRange {
  const [right, left] = [x, negate(x)].map((side) => meet(side, POSITIVES));
  const above = (heights: ValueRange | undefined): ValueRange | undefined => heights && joinAll([
    right && arctanOf(over(heights, right)),
    left && minus(PI, arctanOf(over(heights, left))),
    holdsZero(x) && meet(heights, POSITIVES) ? HALF_PI : undefined,
  ]);
  const below = above(meet(negate(y), NATURALS));
  return joinAll([above(meet(y, NATURALS)), below && negate(below)]) ?? CIRCLE;
}

export function arcsin(x: ValueRange): ValueRange {
  const half = (at: ValueRange): ValueRange => arctanOf(over(at, add(ONE, sqrt(minus(ONE, square(at))))));
  return scaled(rising((each) => half(pointAt(each)), x), TWO);
}

export function arccos(x: ValueRange): ValueRange {
  const half = (at: ValueRange): ValueRange => arctanOf(sqrt(over(add(ONE, at), minus(ONE, at))));
  return scaled(rising((each) => (each === Rational.ONE ? HALF_PI : half(pointAt(each))), negate(x)), TWO);
}

export function sinh(x: ValueRange): ValueRange {
  return rising(sinhAt, x);
}

export function cosh(x: ValueRange): ValueRange {
  return rising((each) => scaled(add(expAt(each), expAt(each.negated())), HALF), absolute(x));
}

export function tanh(x: ValueRange): ValueRange {
  const at = (each: Rational): ValueRange => {
    if (each.sign < 0) return negate(at(each.negated()));
    if (each.isAbove(FLAT)) return { first: at(FLAT).first, last: Rational.ONE };
    return over(sinhAt(each), cosh(pointAt(each)));
  };
  return rising(at, x, UNIT);
}

export function arcsinh(x: ValueRange): ValueRange {
  // As `1 + t`, the argument of the logarithm keeps the digits of a tiny `t`.
  const at = (each: Rational): ValueRange => {
    if (each.sign < 0) return negate(at(each.negated()));
    const squared = square(pointAt(each));
    return log(add(pointAt(each.plus(Rational.ONE)), over(squared, add(ONE, sqrt(add(ONE, squared))))));
  };
  return rising(at, x);
}

export function arccosh(x: ValueRange): ValueRange {
  return rising((each) => log(add(pointAt(each), sqrt(minus(square(pointAt(each)), ONE)))), x);
}

export function arctanh(x: ValueRange): ValueRange {
  const at = (each: Rational): ValueRange => (each.abs().isBelow(Rational.ONE)
    ? scaled(logAt(Rational.ONE.plus(each).over(Rational.ONE.minus(each))), HALF)
    : NUMBERS);
  return rising(at, x);
}
