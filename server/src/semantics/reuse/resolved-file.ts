/** The walk over one version of a file, with what it has left for later. */
import { Rational } from '../../exact/rational';
import type { Expression, Node, Span } from '../../syntax/tree';
import { Transfers } from '../analysis/transfers';
import { Walker } from '../analysis/walker';
import type { LoadedFile } from '../environment';
import type { Fault } from '../faults';
import type { Entity, Operation } from '../model';
import { reportUndeclared } from '../names/undeclared';
import type { Recorder } from '../recorder';
import { AdaSubtype } from '../types';
import { SkippedNodes } from './skipped-nodes';
import { type Filter, Reuse, type Summary } from './reuse';

export type Stage = 'preliminary' | 'complete';

/** What the walk has met so far. */
export interface Resolved {
  readonly entitiesToCheck: readonly Entity[];
  readonly faults: readonly Fault[];
  readonly operations: readonly Operation[];
}

/** What is known of the skipped parts from earlier versions. */
type Inherited = Pick<Summary, 'transfers' | 'positionalValues' | 'operated'> & { dependencies: ReadonlySet<string> };

export class ResolvedFile {
  readonly skipped = new SkippedNodes();
  readonly walker: Walker;
  private readonly early: Resolved | undefined;
  private completed: Resolved | undefined;
  private readonly inherited: Inherited | undefined;
  /** Where the rules have found something, in the preliminary analysis and in the complete one. */
  private readonly findings: Partial<Record<Stage, readonly number[]>> = {};

  /** @param basis The last version, or that the file is only looked into from others so far. */
  constructor(readonly loaded: LoadedFile, readonly recorder: Recorder, basis: ResolvedFile | 'on demand' | undefined) {
    const previous = basis instanceof ResolvedFile ? basis : undefined;
    const isOnDemand = basis === 'on demand' && loaded.units.length === 1;
    const last = previous?.summary();
    const reuse = last && Reuse.of(last, loaded, recorder);
    this.inherited = previous && reuse && {
      transfers: reuse.transfers, positionalValues: reuse.positionalValues,
      operated: last.operated, dependencies: previous.dependencies,
    };
    this.walker = new Walker(recorder, this.skipped);
    this.skipped.during(isOnDemand ? postponeSubprograms : reuse?.filter, () => {
      for (const unit of loaded.units) this.walker.unit(unit);
    });
    this.early = isOnDemand ? undefined : this.resolvedSoFar();
    if (this.skipped.nodes(true).length === 0) this.completed = this.early;
  }

  /** Without the parts that were postponed after an edit. */
  get preliminary(): Resolved {
    return this.early ?? this.complete;
  }

  get complete(): Resolved {
    if (this.completed) return this.completed;
    Array.from(this.skipped.catchUpPostponed());
    // Only a file of one unit has parts to catch up on whose names can have changed their meaning.
    const [unit, another] = this.loaded.units;
    if (unit && !another) reportUndeclared(unit, this.recorder);
    return (this.completed = this.resolvedSoFar());
  }

  /** Worked out anew each time: a later question can draw on more files. */
  get dependencies(): ReadonlySet<string> {
    const files = new Set([this.loaded]);
    for (const each of files) for (const imported of each.imports) files.add(imported);
    const paths = new Set(this.inherited?.dependencies);
    for (const { file } of files) if (file.path !== this.loaded.file.path) paths.add(file.path);
    return paths;
  }

  noteFindings(findings: readonly { readonly span: Span }[], stage: Stage): void {
    this.findings[stage] = findings.map(({ span }) => span.start).concat(this.findings[stage] ?? []);
  }

  private resolvedSoFar(): Resolved {
    const { recorder, walker } = this;
    const operations = [...recorder.operations.values()].sort((a, b) => a.span.start - b.span.start);
    const entitiesToCheck = walker.entities.toSorted((a, b) => a.name.start - b.name.start);
    return { entitiesToCheck, faults: recorder.faults, operations };
  }

  private summary(): Summary {
    const { loaded: { file, units }, skipped, recorder, inherited, findings: { preliminary, complete } } = this;
    const { entitiesToCheck, faults, operations } = this.completed ?? this.preliminary;
    const declared = complete ? [] : entitiesToCheck.map(({ name }) => name.start);
    const met = [...faults, ...operations].map(({ span }) => span.start).concat(recorder.undeclaredAt);
    const transfers = new Transfers(recorder);
    return {
      file, units,
      findings: ascending(met, complete ?? preliminary ?? declared),
      unfinished: complete ? [] : ascending(declared, skipped.nodes(true).map(({ start }) => start)),
      transfers: ascending(
        inherited?.transfers.filter((start) => skipped.holds(start)) ?? [],
        skipped.walked.filter((node) => isStaticTransfer(node, recorder, transfers)).map(({ start }) => start),
      ),
      positionalValues: (inherited?.positionalValues.filter(({ start }) => skipped.holds(start)) ?? [])
        .concat(recorder.positionalValues).sort((a, b) => a.start - b.start),
      operated: packagesOperatedOn(recorder, inherited?.operated),
    };
  }
}

const postponeSubprograms: Filter = (node) => {
  if (node.kind === 'unit-body') return postponeSubprograms;
  return node.kind === 'subprogram' && node.body ? 'postponed' : undefined;
};

function ascending(some: readonly number[], more: readonly number[]): number[] {
  return some.concat(more).sort((a, b) => a - b);
}

/** Whether a statement is a call that never returns, or has a condition or selector with a known value. */
function isStaticTransfer(node: Node, recorder: Recorder, transfers: Transfers): boolean {
  const isKnown = (expression: Expression | undefined): boolean =>
    expression !== undefined && recorder.meaningOf(expression)?.value?.known instanceof Rational;
  switch (node.kind) {
    case 'call': return !transfers.reachesNext(node, true);
    case 'if': return node.branches.some(({ condition }) => isKnown(condition));
    case 'case': return isKnown(node.selector);
    case 'loop': case 'exit': case 'continue': return isKnown(node.condition);
    default: return false;
  }
}

function packagesOperatedOn({ operators, meanings }: Recorder, earlier?: ReadonlySet<string>): Set<string> {
  const packages = new Set(earlier);
  for (const [node, { operands }] of operators) {
    for (const each of [node, ...operands]) {
      const subtype = meanings.get(each)?.subtype;
      if (subtype instanceof AdaSubtype && subtype.type.entity) packages.add(subtype.type.entity.region.fullName);
    }
  }
  return packages;
}
