/** What a hover says of rounding error. */
import { Rational } from '../../exact/rational';
import { closeOperationIn, type ErrorBound, Obstacle, type ObstacleKind } from '../../rounding/model';
import { errorImage, obstaclePhrase, originPhrase } from '../../rounding/wording';
import type { Analysis } from '../../semantics/model';
import type { SourceFile } from '../../syntax/tree';
import type { Card } from '../hovers/card';
import { type Inline, joined, strong } from '../presentation/document';
import { inlineText } from '../presentation/plain-text';
import { isOperator, type Subject } from '../subject';
import { overTimeLines } from './over-time';
import { type RealValue, realValueOf } from './subject';

const MOST_SHARES = 3;
/** They hold of most globals after a call, so on a mere name they would be noise. */
const UNFOLLOWED: readonly ObstacleKind[] = ['not-followed', 'rounded-argument'];
const LEAST_SHARE = Rational.of(1, 20);

/** The card with the lines on the error before its own. There may be such lines where there is no card. */
export function withError(analysis: Analysis, subject: Subject, card: Card | undefined): Card | undefined {
  const value = realValueOf(analysis, subject);
  if (!value) return card;
  const [error, overTime] = [errorLines(analysis, value), overTimeLines(analysis.file, value)];
  if (error.length + overTime.length === 0) return card;
  if (!isOperator(subject) && !card?.accuracy) return { ...card, lines: [...error, ...overTime, ...card?.lines ?? []] };
  // The report has the rest, such as the gain of a filter.
  const isSaid = value.accuracy && !(value.accuracy instanceof Obstacle) && closeOperationIn(value.accuracy);
  const { brief, full } = card?.accuracy ?? {};
  const accuracy = error.length > 0 ? joined([...error, isSaid ? undefined : brief], ' ') : full;
  return { ...card, accuracy: undefined, lines: [accuracy, overTime[0], ...card?.lines ?? []] };
}

/** There are none for what is not real, or is only an input. */
function errorLines(analysis: Analysis, value: RealValue): Inline[] {
  const { accuracy, isComputed, line } = value;
  if (!accuracy) return [];
  const isUneventful = accuracy instanceof Obstacle ? UNFOLLOWED.includes(accuracy.kind) : accuracy.error.isZero;
  if (isUneventful && !isComputed) return [];
  const { file } = analysis;
  if (accuracy instanceof Obstacle || accuracy.error.isZero) return [verdictOn(file, value)];
  const shares = accuracy.shares.slice(0, MOST_SHARES)
    .filter(({ error }, rank) => rank === 0 || !error.isBelow(accuracy.error.times(LEAST_SHARE)))
    .map(({ origin, error }) =>
      [originPhrase(file, origin, line), accuracy.shares.length > 1 ? ` (${percentage(error, accuracy)})` : '']);
  // It is no news that an operation is the source of its own error.
  const isOwn = accuracy.shares.length === 1 && inlineText(shares) === value.name;
  const lead = shares.length < accuracy.shares.length ? 'Chiefly from ' : 'From ';
  return [verdictOn(file, value), ...shares.length > 0 && !isOwn ? [[lead, joined(shares, ', '), '.']] : []];
}

const STRICT_MODE = ' For the elementary functions this holds in the strict mode (RM G.2.4).';

export function percentage(share: Rational, { error }: ErrorBound): string {
  const hundredths = share.over(error).times(Rational.of(100)).round();
  return hundredths === 0n ? 'under 1%' : `${hundredths}%`;
}

export function verdictOn(file: SourceFile, { accuracy, small, line }: RealValue): Inline {
  if (!accuracy) return 'No execution computes it.';
  if (accuracy instanceof Obstacle) {
    return ['Rounding error: ', strong('no bound'), ', because ', obstaclePhrase(file, accuracy, line), '.'];
  }
  const { error, measured, trusted } = accuracy;
  const bound = error.isZero ? 'none' : `within ${errorImage(error, small)}`;
  const trust = trusted.length > 0 ? `, if what comes from ${trusted.join(' and ')} is exact` : '';
  const close = closeOperationIn(accuracy);
  if (close) {
    return [
      'Rounding error: ', strong('no bound is promised'), ', because ', obstaclePhrase(file, close, line),
      `. As measured with GNAT, it is ${bound}${trust}.`,
    ];
  }
  const label = measured[0]
    ? [' For ', originPhrase(file, measured[0], line), ' this is measured with GNAT, and not promised.']
    : '';
  return ['Rounding error: ', strong(bound), `${trust}.`, label, accuracy.isStrict ? STRICT_MODE : ''];
}
