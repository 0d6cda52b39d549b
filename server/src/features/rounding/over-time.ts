/** What is said of a value that comes from a filter. */
import { Rational } from '../../exact/rational';
import { rangeImage } from '../../numerics/intervals';
import { toMultiple } from '../../numerics/multiples';
import type { OverTime } from '../../rounding/filters/filters';
import { type Accuracy, dependable, type ErrorBound, Obstacle } from '../../rounding/model';
import { boundImage, errorImage, obstaclePhrase } from '../../rounding/wording';
import type { SourceFile } from '../../syntax/tree';
import { type Inline, strong } from '../presentation/document';
import type { RealValue } from './subject';

/** The sums of responses are a little high, so a gain of no more than this counts as one. */
const UNIT_GAIN = Rational.ONE.plus(Rational.powerOfTwo(-12));

/** A running sum is no filter to speak of, unless it outlasts its body and gathers an error. */
export function isWorthTelling({ accuracy, isOfFilter, isLasting }: OverTime, ofStep: Accuracy): boolean {
  if (!isOfFilter || !(accuracy instanceof Obstacle) || accuracy.kind === 'unstable') return isOfFilter;
  return isLasting && ofStep !== undefined && !(ofStep instanceof Obstacle) && !ofStep.error.isZero;
}

export function overTimeLines(file: SourceFile, value: RealValue): Inline[] {
  const { overTime, small, line, isInteger } = value;
  const accuracy = dependable(overTime?.accuracy);
  if (!overTime || !accuracy || !isWorthTelling(overTime, value.accuracy)) return [];
  if (accuracy instanceof Obstacle) {
    return [['Over time: ', strong('no bound'), ', because ', obstaclePhrase(file, accuracy, line), '.']];
  }
  const { assumes, peakGain } = overTime;
  const gain = peakGain();
  return [
    [
      'Over time it ', strong(`settles within ${errorImage(accuracy.error, small)}`),
      ` of the exact filter, and stays in ${valuesImage(accuracy, !isInteger)}`,
      assumes.length > 0 ? `, if ${assumes.join(' and ')}` : '', '.',
    ],
    ...gain ? [gainLine(gain, small !== undefined || isInteger)] : [],
  ];
}

/** To six digits, rounded outward. */
export function valuesImage({ values: { first, last } }: ErrorBound, isReal = true): string {
  const largest = first.abs().max(last.abs());
  const unit = largest.isZero ? Rational.ONE : Rational.TEN.pow(largest.floorLog(10) - 5);
  return rangeImage({ first: toMultiple(first, unit, 'floor'), last: toMultiple(last, unit, 'ceiling') }, isReal);
}

function gainLine(gain: Rational, hasFixedPoint: boolean): Inline {
  const shown = gain.over(UNIT_GAIN);
  const bits = shown.isAbove(Rational.ONE) ? shown.floorLog(2) + 1 : 0;
  const need = hasFixedPoint && bits > 0
    ? `, so this needs ${bits === 1 ? 'one more bit' : `${bits} more bits`} than its input`
    : '';
  return [`It has peak gain ${boundImage(shown)}${need}.`];
}
