import { resolve } from 'node:path';
import { totalsOf, withInstancesPlaced } from '../../features/review/gathering';
import {
  awaitsReview, type FileReview, type OpenVerdict, WORST_FIRST, worstVerdictOf,
} from '../../features/review/model';
import { reviewPage } from '../../features/review/page/page';
import { Baseline, type BaselineOptions } from '../check/baseline';
import { sarifOf } from '../check/sarif';
import { forEachAnswer } from '../check/schedule';
import { baselineText } from '../check/text';
import { headingOf } from '../dialects';
import type { Input } from '../inputs';
import type { SourceOptions } from '../options';
import { mayBeLibrary, type Outcome } from '../outcome';
import { Run } from '../run';
import { complain, print, printJson, printRaw, raiseStatus, Status, usesColour } from '../terminal';
import { knownIn } from './known';
import type { CheckRecord, FileRanges, RangesRequest } from './records';
import { sarifResultsOf, VERDICT_RULES } from './sarif';
import { rangesText } from './text';

export interface RangesOptions extends SourceOptions, RangesRequest, BaselineOptions {
  readonly jobs?: number;
  readonly all?: boolean;
  /** Without it, no verdict changes the exit status. */
  readonly failOn?: OpenVerdict;
}

interface Gathered {
  readonly asked: readonly FileRanges[];
  /** The same, with the checks of instances in the files of their generic units. */
  readonly files: readonly FileReview<CheckRecord>[];
  readonly baseline: Baseline | undefined;
  readonly known: ReadonlySet<CheckRecord> | undefined;
}

export async function ranges(paths: readonly string[], options: RangesOptions): Promise<void> {
  const { format, fixes, failOn, writeBaseline } = options;
  const baseline = Baseline.of('ranges', options);
  const run = await Run.start(paths, options);
  const asked: FileRanges[] = [];
  const add = (input: Input, outcome: Outcome<FileRanges>): void => {
    if (outcome.kind === 'failed') run.fail(outcome.cause);
    else if (outcome.kind === 'done') asked.push(outcome.result);
    else if (!mayBeLibrary(input)) complain(`${input.name} is not text`, Status.clean);
  };
  await forEachAnswer(run, { command: 'ranges', request: { format, fixes } }, options.jobs, add);
  const files = withInstancesPlaced(asked, (file) => resolve(file));
  const known = baseline && knownIn(baseline, files, writeBaseline !== undefined);
  if (writeBaseline !== undefined) baseline?.write();
  report({ asked, files, baseline, known }, run, options);
  const failing = failOn ? WORST_FIRST.slice(0, WORST_FIRST.indexOf(failOn) + 1) : [];
  const isFailing = (check: CheckRecord): boolean =>
    awaitsReview(check) && !known?.has(check) && failing.includes(worstVerdictOf(check));
  if (files.some(({ checks }) => checks.some(isFailing))) raiseStatus(Status.findings);
}

function report({ asked, files, baseline, known }: Gathered, run: Run, options: RangesOptions): void {
  const { format, all = false, writeBaseline } = options;
  const { workspace, troubles } = run;
  const heading = headingOf(asked.map(({ file, target, edition }) => ({ file, target, edition })), run.dialect);
  const leftOut = run.leftOut.map(({ name }) => name);
  if (format === 'html') {
    printRaw(reviewPage({ files, leftOut, troubles, textOf: (file) => workspace.file(resolve(file)).text }));
    return;
  }
  if (format === 'text') {
    if (files.length === 0) return;
    printRaw(rangesText(files, { heading, leftOut: leftOut.length, known, isColoured: usesColour(), listsAll: all }));
    if (baseline) print(baselineText(baseline.counts, writeBaseline));
    return;
  }
  const checks = files.flatMap((each) => each.checks);
  const { counts, constants, justified } = totalsOf(files);
  const coverage = {
    files: asked.length, counts, constants, justified,
    notAnalysed: files.flatMap((each) => each.notAnalysed),
    missingUnits: files.flatMap((each) => each.missingUnits),
    leftOut: leftOut.length > 0 ? leftOut : undefined,
  };
  if (format === 'sarif') {
    const results = checks.filter(awaitsReview).flatMap((check) => sarifResultsOf(check, known?.has(check)));
    printJson(sarifOf('ranges', results, { ...heading, ...coverage }, troubles, VERDICT_RULES));
    return;
  }
  printJson({
    ...heading,
    checks: checks.map((check) => ({ ...check, anchor: undefined, inBaseline: known?.has(check) ? true : undefined })),
    results: asked.flatMap((each) => each.results), ...coverage, baseline: baseline?.counts,
  });
}
