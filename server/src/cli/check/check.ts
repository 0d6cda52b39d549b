import { SEVERITIES, type Severity } from '../../checks/rules';
import { type FileDialect, headingOf } from '../dialects';
import type { Input } from '../inputs';
import { type MissingUnitRecord, missingUnitsText } from '../missing-units';
import type { Formatted, SourceOptions } from '../options';
import { mayBeLibrary, type Outcome } from '../outcome';
import { Run } from '../run';
import { print, printJson, printRaw, raiseStatus, Status, usesColour } from '../terminal';
import { Baseline, type BaselineOptions } from './baseline';
import { type FileFindings, type Finding, findingsOfBinary } from './findings';
import { sarifOf } from './sarif';
import { forEachAnswer } from './schedule';
import { baselineText, findingText, summaryText } from './text';

export interface CheckOptions extends SourceOptions, Formatted<'sarif'>, BaselineOptions {
  readonly failOn: Severity;
  readonly jobs?: number;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<void> {
  const baseline = Baseline.of('check', options);
  const run = await Run.start(paths, options);
  const tally = new Tally(run, options, baseline);
  const task = { command: 'check', isText: options.format === 'text' } as const;
  await forEachAnswer(run, task, options.jobs, (input, found) => tally.add(input, found));
  tally.finish();
}

/** Takes the files' results in order. Text is printed as it comes, and the other formats at the end. */
class Tally {
  private readonly files: FileDialect[] = [];
  private readonly findings: (Finding & { readonly isKnown?: boolean })[] = [];
  private readonly missingUnits: MissingUnitRecord[] = [];
  /** Of the findings that are not in the baseline. */
  private readonly counts = new Map<Severity, number>();
  private readonly isColoured = usesColour();

  constructor(
    private readonly run: Run, private readonly options: CheckOptions, private readonly baseline?: Baseline,
  ) {}

  add(input: Input, outcome: Outcome<FileFindings>): void {
    if (outcome.kind === 'failed') this.run.fail(outcome.cause);
    else if (outcome.kind === 'done') this.record(input, outcome.result);
    else if (!mayBeLibrary(input)) this.record(input, findingsOfBinary(input, this.run.workspace.settings(input.path)));
  }

  finish(): void {
    const { baseline, files, findings, missingUnits, counts } = this;
    const { format, failOn, writeBaseline, errorsOnly } = this.options;
    // What was not looked for is not gone.
    if (baseline && errorsOnly) baseline.counts.gone = 0;
    const heading = headingOf(files, this.run.dialect);
    const leftOut = this.run.leftOut.map(({ name }) => name);
    if (writeBaseline !== undefined) baseline?.write();
    if (format === 'json') {
      const diagnostics = findings.filter(({ isKnown }) => !isKnown)
        .map((finding) => ({ ...finding, anchor: undefined, isKnown: undefined }));
      printJson({
        ...heading, files: files.length, diagnostics, missingUnits,
        leftOut: leftOut.length > 0 ? leftOut : undefined, baseline: baseline?.counts,
      });
    } else if (format === 'sarif') {
      const properties = { ...heading, ...missingUnits.length > 0 && { missingUnits } };
      printJson(sarifOf('check', findings, properties, this.run.troubles));
    } else if (files.length > 0) {
      print(missingUnitsText(missingUnits));
      const scope = { files: files.length, leftOut: leftOut.length, errorsOnly };
      print(summaryText({ ...scope, heading, counts, areNew: !!baseline }));
      if (baseline) print(baselineText(baseline.counts, writeBaseline));
    }
    const failing = SEVERITIES.slice(0, SEVERITIES.indexOf(failOn) + 1);
    if (failing.some((severity) => this.counts.has(severity))) raiseStatus(Status.findings);
  }

  private record({ name, path }: Input, { target, edition, findings, missingUnits }: FileFindings): void {
    this.files.push({ file: name, target, edition });
    for (const unit of missingUnits) this.missingUnits.push(unit);
    if (this.options.writeBaseline !== undefined) this.baseline?.replace(path, findings);
    const known = this.baseline?.knownAmong(path, findings);
    const fresh = findings.filter((finding) => !known?.has(finding));
    for (const { severity } of fresh) this.counts.set(severity, (this.counts.get(severity) ?? 0) + 1);
    if (this.options.format === 'text') printRaw(fresh.map((each) => findingText(each, this.isColoured)).join(''));
    else for (const finding of findings) this.findings.push({ ...finding, isKnown: known?.has(finding) });
  }
}
