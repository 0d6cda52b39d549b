/** The report's section on rounding error: the share of each operation, and the bound on each target. */
import { Rational } from '../../exact/rational';
import { dependable, type ErrorBound, Obstacle, type Origin } from '../../rounding/model';
import { boundImage, errorImage, obstaclePhrase, originPhrase, phraseText } from '../../rounding/wording';
import type { Analysis } from '../../semantics/model';
import type { Analyses } from '../analyses';
import { type Block, code, heading, type Inline, paragraph, type Row, table } from '../presentation/document';
import type { Subject } from '../subject';
import { percentage, verdictOn } from './hover';
import { overTimeLines, valuesImage } from './over-time';
import { realValueOf } from './subject';

const BAR = { cells: 8, eighths: '▏▎▍▌▋▊▉█' };
const KINDS: Readonly<Record<Origin['kind'], string>> = {
  operation: 'result', constant: 'constant', input: 'input', loop: 'loop',
};

/** There is none for what is not real, or is only an input. */
export function errorBudget(analyses: Analyses, subject: Subject): Block[] {
  const [main] = analyses;
  const value = realValueOf(main, subject);
  const accuracy = value?.accuracy;
  if (!value || !accuracy) return [];
  if (!value.isComputed && !(accuracy instanceof Obstacle) && accuracy.error.isZero) return [];
  return [
    heading(2, ['Rounding error of ', code(value.name), ` on line ${value.line}`]),
    paragraph(verdictOn(main.file, value), accuracy instanceof Obstacle ? undefined : meaningOf(accuracy)),
    ...overTimeLines(main.file, value).map((line) => paragraph(line)),
    table(accuracy instanceof Obstacle ? [] : shareRows(main, accuracy)),
    table(targetRows(analyses, subject)),
  ];
}

function meaningOf(bound: ErrorBound): string {
  const range = valuesImage(bound);
  return `The computed value is in ${range}. Its error is its distance from what the same statements give in exact `
    + 'arithmetic, with literals as written, from the same inputs.';
}

function shareRows({ file }: Analysis, bound: ErrorBound): Row[] {
  if (bound.shares.length === 0) return [];
  const rows = bound.shares.map(({ origin, error }): Row => [
    originPhrase(file, origin), `${KINDS[origin.kind]}${origin.measured ? ', measured' : ''}`, boundImage(error),
    percentage(error, bound), bar(error.over(bound.error)),
  ]);
  return [['Source', 'Rounded', 'Error', 'Share', ''], ...rows, ['Total', '', boundImage(bound.error), '100%', '']];
}

function bar(fraction: Rational): string {
  const eighths = Math.max(1, Number(fraction.times(Rational.of(8 * BAR.cells)).round()));
  return BAR.eighths.charAt(7).repeat(eighths >> 3) + BAR.eighths.charAt((eighths & 7) - 1);
}

/** Targets with the same bound share a row. */
function targetRows(analyses: Analyses, subject: Subject): Row[] {
  const rows = new Map<string, { names: string[]; bound: Inline }>();
  for (const analysis of analyses) {
    const value = realValueOf(analysis, subject);
    const accuracy = dependable(value?.accuracy);
    if (!accuracy) continue;
    const bound = accuracy instanceof Obstacle
      ? ['none, because ', ...obstaclePhrase(analysis.file, accuracy)]
      : [errorImage(accuracy.error, value?.small)];
    const key = phraseText(bound);
    rows.set(key, { bound, names: [...rows.get(key)?.names ?? [], analysis.dialect.target.name] });
  }
  return rows.size < 2
    ? []
    : [['Targets', 'Bound'], ...[...rows.values()].map(({ names, bound }) => [names.join(', '), bound])];
}
