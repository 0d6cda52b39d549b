import { sarifOf } from '../check/sarif';
import { forEachAnswer } from '../check/schedule';
import { headingOf } from '../dialects';
import type { Input } from '../inputs';
import type { SourceOptions } from '../options';
import { mayBeLibrary, type Outcome } from '../outcome';
import { Run } from '../run';
import { complain, printJson, printRaw, Status, usesColour } from '../terminal';
import { type FileRanges, type RangesRequest } from './records';
import { sarifResultsOf, VERDICT_RULES } from './sarif';
import { type NamedRanges, rangesText, totalOf } from './text';

export interface RangesOptions extends SourceOptions, RangesRequest {
  readonly jobs?: number;
  readonly all?: boolean;
}

/** No verdict changes the exit status. */
export async function ranges(paths: readonly string[], options: RangesOptions): Promise<void> {
  const run = await Run.start(paths, options);
  const request = { format: options.format, fixes: options.fixes };
  const files: NamedRanges[] = [];
  const add = (input: Input, outcome: Outcome<FileRanges>): void => {
    if (outcome.kind === 'failed') run.fail(outcome.cause);
    else if (outcome.kind === 'done') files.push({ ...outcome.result, file: input.name });
    else if (!mayBeLibrary(input)) complain(`${input.name} is not text`, Status.clean);
  };
  await forEachAnswer(run, { command: 'ranges', request }, options.jobs, add);
  report(files, run, options);
}

function report(files: readonly NamedRanges[], run: Run, { format, all }: RangesOptions): void {
  const heading = headingOf(files.map(({ file, target, edition }) => ({ file, target, edition })), run.dialect);
  const leftOut = run.leftOut.map(({ name }) => name);
  if (format === 'text') {
    if (files.length > 0) printRaw(rangesText(files, heading, leftOut.length, usesColour(), all));
    return;
  }
  const checks = files.flatMap((each) => each.checks);
  const coverage = {
    files: files.length,
    counts: totalOf(files),
    notAnalysed: files.flatMap((each) => each.notAnalysed),
    missingUnits: files.flatMap((each) => each.missingUnits),
    leftOut: leftOut.length > 0 ? leftOut : undefined,
  };
  printJson(format === 'json'
    ? { ...heading, checks, results: files.flatMap((each) => each.results), ...coverage }
    : sarifOf(checks.flatMap(sarifResultsOf), { ...heading, ...coverage }, run.troubles, VERDICT_RULES));
}
