import { median } from './measure';

/** One measurement in one run. Times are in milliseconds. */
export interface Sample {
  readonly work: string;
  readonly ours: number;
  readonly unit?: 'MB';
  readonly against?: string;
  readonly baseline?: number;
  /** The greatest ratio allowed, or with no baseline the greatest value. Without it the row only informs. */
  readonly limit?: number;
  readonly bareParse?: number;
}

export const HEADER = [
  '| Work | ada-numeric | Baseline | Bare parse | Ratio | Worst run | At most | Verdict |',
  '|---|---|---|---|---|---|---|---|',
].join('\n');

/** The medians of one measurement over the runs. It holds if the median does. */
export function markdown(samples: readonly Sample[]): string {
  const { work, unit, against, limit, bareParse } = samples[0] ?? {};
  const figures = samples.map(({ ours, baseline = 1 }) => ours / baseline);
  const middle = (of: (sample: Sample) => number | undefined): number => median(samples.map((each) => of(each) ?? NaN));
  const figure = (value: number): string => (unit ? `${value.toFixed(0)} ${unit}` : ratio(value));
  const verdict = limit !== undefined && median(figures) <= limit ? 'holds' : 'MISSED';
  return `| ${[
    work,
    unit ? figure(median(figures)) : duration(middle(({ ours }) => ours)),
    against === undefined ? '' : `${against} ${duration(middle(({ baseline }) => baseline))}`,
    bareParse === undefined ? '' : duration(middle((each) => each.bareParse)),
    unit ? '' : ratio(median(figures)),
    figure(Math.max(...figures)),
    limit === undefined ? '' : figure(limit).replace(/\.0$/, ''),
    limit === undefined ? '' : verdict,
  ].join(' | ')} |`;
}

function ratio(value: number): string {
  return value < 1 ? `1/${(1 / value).toFixed(1)}` : value.toFixed(1);
}

function duration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 20 ? 1 : 0)} ms`;
}
