/** Holds our verdicts on one test against the lines that ran and the checks that failed. */
import { join } from 'node:path';
import { type InstanceChecks, listingOf } from '../../server/src/features/review/listing';
import type { LanguageCheck } from '../../server/src/features/run-time-checks';
import { flowsOf } from '../../server/src/flow/flows';
import type { Analysis } from '../../server/src/semantics/model';
import { LineMap } from '../../server/src/syntax/lines';
import type { Node, Span } from '../../server/src/syntax/tree';
import { childrenOf, pathTo } from '../../server/src/syntax/walk';
import { Workspace } from '../../server/src/workspace/workspace';
import { type Failure, failureIn } from '../../test/support/gnat-failures';
import { interpret } from './examples';
import type { Raised } from './gnat-runs';
import type { Test } from './suite';

export class Tally {
  tests = 0;
  /** Of the checks that failed under GNAT: all, and those in text that we list as not analysed. */
  failures = 0;
  notAnalysed = 0;
  /** Our verdicts on the lines that ran. */
  verdicts = 0;
  /** Of each main procedure that we ran ourselves, why the run stopped before its end, if it did. */
  readonly halts: (string | undefined)[] = [];
  readonly wrongRuns: string[] = [];
  readonly leftOut: string[] = [];
  readonly mistakes: string[] = [];
}

export async function grade(tally: Tally, { name, folder, support, run }: Test): Promise<void> {
  if (run.outcome !== 'passes') return void tally.leftOut.push(`${name} ${run.outcome}`);
  tally.tests++;
  const workspace = await Workspace.create({
    flags: { target: 'x86_64-linux', edition: '95' }, includeDirs: [support],
    namedFiles: Object.keys(run.ran).map((file) => join(folder, file)),
  });
  const analyses = new Map(Object.keys(run.ran).map((file) => [file, workspace.analysis(join(folder, file))]));
  const instances = [...analyses.values()].flatMap((each) => listingOf(each).instances);
  for (const [file, analysis] of analyses) {
    const interpreted = interpret(analysis, name, run.raised);
    tally.wrongRuns.push(...interpreted?.mistakes ?? []);
    if (interpreted) tally.halts.push(interpreted.halt);
    const graded = new GradedFile(analysis, file, tally);
    graded.holdFailures(run.raised, instances.filter((each) => each.analysis.file === analysis.file));
    graded.holdLinesThatRan(new Set(run.ran[file]), run.raised);
  }
}

const SIMPLE_CONSTRUCTS = new Set<Node['kind']>([
  'assignment', 'call', 'return', 'exit', 'delay', 'object', 'subtype', 'type', 'instantiation', 'pragma',
]);
const CONDITIONAL_OPERATORS = ['and then', 'or else'];

class GradedFile {
  private readonly lines: LineMap;
  private readonly checks: readonly LanguageCheck[];

  constructor(private readonly analysis: Analysis, private readonly name: string, private readonly tally: Tally) {
    this.lines = new LineMap(analysis.file.text);
    this.checks = listingOf(analysis).own;
  }

  /** Each failure needs a check of its kind that is neither `safe` nor `unreachable`, in some instance. */
  holdFailures(raised: readonly Raised[], instances: readonly InstanceChecks[]): void {
    const omitted = flowsOf(this.analysis).flatMap(({ unresolved }) => unresolved);
    const all = [...this.checks, ...instances.flatMap(({ checks }) => checks)];
    const failures = new Map<string, [number, Failure]>();
    for (const each of raised) {
      const failure = failureIn(each);
      const place = failure?.place ?? each.stack[0];
      if (failure && place?.file === this.name) failures.set(`${place.line} ${failure.name}`, [place.line, failure]);
    }
    for (const [line, { name, kinds }] of failures.values()) {
      this.tally.failures++;
      const span = this.constructOn(line);
      const checks = all.filter(({ node }) => overlap(node, span));
      const open = checks.filter(({ proof }) => proof !== 'safe' && proof !== 'unreachable');
      // GNAT looks `'Val` up in a table, and calls a check on the last index of an aggregate one of its length.
      const isOfBounds = name === 'index' || name === 'length';
      if (open.some(({ kind }) => kinds.includes(kind) || (isOfBounds && kind === 'range'))) continue;
      if (omitted.some((each) => overlap(each, span))) this.tally.notAnalysed++;
      else this.mistake(line, `it fails (${name}), and has ${summaryOf(checks)}`);
    }
  }

  /** A statement that ran and raised nothing has no check that `fails` or is `unreachable`. */
  holdLinesThatRan(ran: ReadonlySet<number>, raised: readonly Raised[]): void {
    const raising = raised.flatMap((each) => [failureIn(each)?.place ?? [], each.stack].flat())
      .filter(({ file }) => file === this.name).map(({ line }) => this.constructOn(line));
    for (const check of this.checks) {
      const path = pathTo(this.analysis.file, check.node.start);
      const statement = path.findLast(({ kind }) => SIMPLE_CONSTRUCTS.has(kind));
      const line = this.lineOf(statement?.start ?? 0);
      if (!statement || !ran.has(line) || !this.runsWhole(statement, path)) continue;
      // The value for a null range in an aggregate is not evaluated.
      if (check.proof === 'unreachable' && path.some(({ kind }) => kind === 'aggregate')) continue;
      this.tally.verdicts++;
      const needsException = check.proof === 'fails' || check.proof === 'unreachable';
      if (needsException && !raising.some((each) => overlap(each, statement))) {
        this.mistake(line, `it runs and raises nothing, and has ${summaryOf([check])}`);
      }
    }
  }

  /** Whether it is alone on its first line, and is evaluated where it stands, with no part left out. */
  private runsWhole(statement: Node, path: readonly Node[]): boolean {
    const isDeferred = statement.kind === 'type'
      || (statement.kind === 'object' && statement.role !== 'variable' && statement.role !== 'constant');
    const isConditional = path.some((each) => each.kind === 'binary' && CONDITIONAL_OPERATORS.includes(each.operator));
    return !isDeferred && !isConditional && this.spanOf(this.lineOf(statement.start)).start === statement.start;
  }

  /** GNAT can name any line of a simple statement or declaration, or of the head of a compound one. */
  private constructOn(line: number): Span {
    const own = this.spanOf(line);
    const around = pathTo(this.analysis.file, own.start);
    const parts = around.flatMap((node) => [node, ...childrenOf(node)]).filter((node) =>
      overlap(node, own) && (SIMPLE_CONSTRUCTS.has(node.kind) || node.kind === 'binary' || node.kind === 'iterator'));
    const selects = around.filter((node) => node.kind === 'select').filter(({ start }) => start === own.start);
    const alternatives = selects.flatMap(({ branches }) => branches.flatMap((each) => each.statements[0] ?? []));
    const spans = [own, ...parts, ...alternatives];
    return { start: Math.min(...spans.map(({ start }) => start)), end: Math.max(...spans.map(({ end }) => end)) };
  }

  /** Without the indentation. */
  private spanOf(line: number): Span {
    const start = this.lines.offsetAt({ line: line - 1, column: 0 });
    const [text = '', indentation = ''] = /^([ \t]*).*/.exec(this.analysis.file.text.slice(start, start + 999)) ?? [];
    return { start: start + indentation.length, end: start + text.length };
  }

  private lineOf(offset: number): number {
    return this.lines.positionAt(offset).line + 1;
  }

  private mistake(line: number, what: string): void {
    const { start, end } = this.spanOf(line);
    const place = `${this.name.replace(/\.ada$/, '')}:${line}`;
    this.tally.mistakes.push(`${place}: ${what}: ${this.analysis.file.text.slice(start, end)}`);
  }
}

function overlap(a: Span, b: Span): boolean {
  return a.start < b.end && b.start < a.end;
}

function summaryOf(checks: readonly LanguageCheck[]): string {
  return [...new Set(checks.map(({ kind, proof }) => `${kind} ${proof ?? 'unproved'}`))].join(', ') || 'no check';
}
