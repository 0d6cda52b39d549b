export interface Row {
  readonly work: string;
  readonly ours: string;
  readonly baseline: string;
  readonly ratio: string;
  readonly target: string;
  readonly holds: boolean;
  readonly bareParse?: number;
}

interface Comparison {
  readonly ours: number;
  readonly against: string;
  readonly baseline: number;
  /** The greatest ratio allowed. */
  readonly limit: number;
  readonly bareParse?: number;
}

export function timeRow(work: string, { ours, against, baseline, limit, bareParse }: Comparison): Row {
  const ratio = ours / baseline;
  return {
    work,
    ours: duration(ours),
    baseline: `${against} ${duration(baseline)}`,
    ratio: ratio < 1 ? `1/${(1 / ratio).toFixed(1)}` : ratio.toFixed(1),
    target: limit < 1 ? `1/${1 / limit}` : String(limit),
    holds: ratio <= limit,
    bareParse,
  };
}

export function memoryRow(work: string, megabytes: number, limit: number): Row {
  const ours = `${megabytes.toFixed(0)} MB`;
  return { work, ours, baseline: '', ratio: '', target: `${limit} MB`, holds: megabytes < limit };
}

export const HEADER = [
  '| Work | ada-numeric | Baseline | Bare parse | Ratio | At most | Verdict |', '|---|---|---|---|---|---|---|',
].join('\n');

export function markdown({ work, ours, baseline, bareParse, ratio, target, holds }: Row): string {
  const parse = bareParse === undefined ? '' : duration(bareParse);
  return `| ${[work, ours, baseline, parse, ratio, target, holds ? 'holds' : 'MISSED'].join(' | ')} |`;
}

function duration(ms: number): string {
  return ms >= 1000 ? `${(ms / 1000).toFixed(1)} s` : `${ms.toFixed(ms < 20 ? 1 : 0)} ms`;
}
