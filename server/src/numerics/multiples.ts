/** Counting in steps. */
import { Rational } from '../exact/rational';
import { type Interval, mapEnds } from './intervals';

export type Direction = 'floor' | 'ceiling' | 'truncate' | 'round' | 'roundToEven';

export function toMultiple(value: Rational, step: Rational, direction: Direction): Rational {
  return Rational.of(value.over(step)[direction]()).times(step);
}

export function inSmalls(range: Interval, small: Rational): Interval {
  return mapEnds(range, (bound) => bound.over(small));
}

export function fromSmalls(range: Interval, small: Rational): Interval {
  return mapEnds(range, (bound) => bound.times(small));
}
