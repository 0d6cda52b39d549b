/**
 * What one analysis of a file lets the next one skip. No result is carried over, only the knowledge that a body or
 * statement gave no finding: if no edit can have affected it, it still gives none, and is resolved when asked about.
 */
import type { Node, SourceFile, Span } from '../../syntax/tree';
import type { Unit } from '../scopes/unit';
import { affectedNames, type Mentions } from './affected-names';
import { type Difference, differenceOf, phrasesOf } from './difference';
import { firstReaching } from './search';

export interface Precedent {
  readonly file: SourceFile;
  /** Where its faults and operations start, ascending. */
  readonly findings: readonly number[];
  readonly dependencies: () => ReadonlySet<string>;
}

/** `mixed` has to be walked, but parts of it may be `clean`. Nothing in an `affected` node may be skipped. */
export type Verdict = 'clean' | 'mixed' | 'affected';

export type Judge = (node: Node) => Verdict;

const DECLARATIONS: readonly Node['kind'][] = [
  'unit', 'type', 'subtype', 'number', 'object', 'subprogram', 'package', 'unit-body', 'instantiation', 'unit-renaming',
  'exception', 'use', 'attribute-clause', 'enumeration-clause', 'record-clause', 'pragma', 'malformed',
];

/** Undefined if nothing can be skipped. */
export function judgeFrom(precedent: Precedent, file: SourceFile, units: readonly Unit[]): Judge | undefined {
  const difference = differenceOf(precedent.file, file);
  const reach = difference && reachOf(difference, file, units);
  if (!difference || !reach) return undefined;
  const { span, shift, containers } = difference;
  return (node) => {
    if (containers.includes(node)) return 'mixed';
    if (node.start <= span.end && span.start <= node.end) return 'affected';
    if (node.start >= reach.scope.start && node.end <= reach.scope.end && reach.mentions(node)) return 'affected';
    const moved = node.start > span.end ? shift : 0;
    const next = precedent.findings[firstReaching(precedent.findings, node.start - moved, (start) => start)];
    return next !== undefined && next <= node.end - moved ? 'mixed' : 'clean';
  };
}

/** A changed declaration reaches as far as the innermost body or block around it. */
function reachOf(
  { containers, changed }: Difference, file: SourceFile, units: readonly Unit[],
): { scope: Span; mentions: Mentions } | undefined {
  const declarations = changed.filter(({ kind }) => DECLARATIONS.includes(kind));
  if (declarations.length === 0) return { scope: { start: 0, end: 0 }, mentions: () => false };
  const scope = containers.findLast(({ kind }) => kind !== 'package');
  const [unit, another] = units;
  if (!scope || !unit || another || containers.length === 1) return undefined;
  const isPackageBody = scope.kind === 'unit-body';
  if (isPackageBody && unit.node.separate) return undefined;
  const elsewhere = isPackageBody ? unit.spec?.file.text ?? '' : '';
  // The profile and formals of a subprogram come before its declarations, and so cannot mention them.
  const others = phrasesOf(scope).filter(({ kind }) => DECLARATIONS.includes(kind));
  const mentions = affectedNames(declarations, others, file.text, elsewhere);
  return mentions && { scope, mentions };
}
