/** What a fix does to the findings and the checks of one file, and how its title says so. */
import type { BodyFlow } from '../../flow/body-flow';
import { flowAt } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { LineMap } from '../../syntax/lines';
import type { Node, Span } from '../../syntax/tree';
import { diagnose, withoutFlow } from '../diagnose';
import type { Diagnostic } from '../diagnostic';
import type { RuleCode } from '../rules';
import { nodesAround } from './passages';
import { type Patch, touch } from './patch';

/** A check that is worse off. Its spans and its line are those of the text before the fix. */
interface Broken {
  readonly path: string;
  readonly line: number;
  readonly span: Span;
  readonly statement: Span;
  /** The name of the body that it is in. */
  readonly body: string;
  readonly fails: boolean;
}

export interface Consequences {
  readonly remaining: readonly { readonly path: string; readonly code: RuleCode; readonly span: Span }[];
  readonly broken: readonly Broken[];
  readonly hasWarning: boolean;
  /** One that is of no call among the broken checks. */
  readonly hasOtherWarning: boolean;
  /** How many dependents the budget left out. */
  readonly untried?: number;
}

const MAX_NAMED = 3;

const STATEMENTS = ['assignment', 'call', 'return', 'object', 'exit', 'delay'];

const diagnosed = new SideTable<Analysis, readonly Diagnostic[]>();

/** Flow is costly, so it is compared only in the bodies that a fix can reach. */
function diagnosticsOf(analysis: Analysis): readonly Diagnostic[] {
  const diagnostics = diagnosed.get(analysis) ?? diagnose(analysis, withoutFlow({}));
  diagnosed.set(analysis, diagnostics);
  return diagnostics;
}

/**
 * Undefined if it brings an error. The analyses are of one file, on each target.
 * @param offsets Of the text before the fix: the checks are compared in the bodies around these.
 */
export function consequencesIn(
  before: readonly Analysis[], after: readonly Analysis[], patch: Patch, offsets: readonly number[],
): Consequences | undefined {
  const found = after.flatMap((analysis, index) => {
    const old = before[index] ? diagnosticsOf(before[index]) : [];
    return diagnosticsOf(analysis).map(({ code, severity, span: written }) => {
      const span = patch.before(written);
      const isNew = !old.some((each) => each.code === code && touch(each.span, span));
      return { path: analysis.file.path, code, severity, span, isNew };
    });
  });
  if (found.some(({ isNew, severity, code }) => isNew && (severity === 'error' || code === 'limit-exceeded'))) {
    return undefined;
  }
  const [old, current] = [before[0], after[0]];
  const broken = old && current ? brokenIn(old, current, patch, offsets) : [];
  const failing = broken.filter(({ fails }) => fails);
  const warnings = [...found.filter(({ isNew, severity }) => isNew && severity === 'warning'), ...failing];
  const isAtCall = ({ span }: { span: Span }): boolean => old !== undefined
    && failing.some(({ statement }) => touch(statement, span))
    && nodesAround(old.file, span.start).some((node) => isCall(old, node));
  return { remaining: found, broken, hasWarning: warnings.length > 0, hasOtherWarning: !warnings.every(isAtCall) };
}

function isCall(analysis: Analysis, node: Node): boolean {
  const name = node.kind === 'apply' ? node.prefix : node.kind === 'binary' || node.kind === 'unary' ? node : undefined;
  return name !== undefined && analysis.callOf(name) !== undefined;
}

function flowsAt(analysis: Analysis, offsets: readonly number[]): BodyFlow[] {
  return [...new Set(offsets.flatMap((offset) => flowAt(analysis, offset) ?? []))];
}

/** 0 if it cannot fail, and 2 if it must. */
function gravity({ proof }: RunTimeCheck): number {
  return proof === undefined ? 1 : proof === 'fails' ? 2 : 0;
}

function brokenIn(before: Analysis, after: Analysis, patch: Patch, offsets: readonly number[]): Broken[] {
  const was = new Map<string, number>();
  for (const check of flowsAt(before, offsets).flatMap(({ checks }) => checks)) {
    const key = `${check.kind} ${check.node.start}`;
    was.set(key, Math.max(was.get(key) ?? 0, gravity(check)));
  }
  const { file } = before;
  let lines: LineMap | undefined;
  const moved = offsets.map((start) => patch.forward({ start, end: start }).end);
  return flowsAt(after, moved).flatMap(({ entity, checks }) => checks.flatMap((check): Broken | [] => {
    const span = patch.before(check.node);
    if (check.kind === 'wrap' || gravity(check) <= (was.get(`${check.kind} ${span.start}`) ?? 0)) return [];
    const statement = nodesAround(file, span.start).findLast(({ kind }) => STATEMENTS.includes(kind)) ?? span;
    const line = (lines ??= new LineMap(file.text)).positionAt(span.start).line + 1;
    return { path: file.path, line, span, statement, body: entity.name.text, fails: check.proof === 'fails' };
  }));
}

export function fileNameOf(path: string): string {
  return path.slice(path.search(/[^\\/]*$/));
}

/** The end of a title. */
export function wordsOn({ broken, untried = 0 }: Consequences, isNarrowing: boolean): string {
  const placeOf = ({ body, path, line }: Broken): string => `${body} (${fileNameOf(path)}:${line})`;
  const certain = new Set(broken.filter(({ fails }) => fails).map(placeOf));
  const possible = new Set(broken.map(placeOf).filter((place) => !certain.has(place)));
  const parts = isNarrowing
    ? [certain.size > 0 && `${listed(certain)} would break`, possible.size > 0 && `${listed(possible)} may break`]
    : [broken.length > 0 && `leaves a check unproved in ${listed(new Set([...certain, ...possible]))}`];
  const effects = parts.filter(Boolean).join(' and ');
  const others = untried === Infinity ? 'the units' : `${untried} of the files`;
  return `${effects && `, which ${effects}`}${untried > 0 ? `; not tried on ${others} that depend on it` : ''}`;
}

function listed(places: ReadonlySet<string>): string {
  const named = [...places].slice(0, MAX_NAMED);
  const all = places.size > MAX_NAMED ? [...named, `${places.size - MAX_NAMED} more`] : named;
  return all.length > 1 ? `${all.slice(0, -1).join(', ')} and ${all.at(-1) ?? ''}` : all.join();
}
