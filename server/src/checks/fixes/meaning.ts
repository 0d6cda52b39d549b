/** Text that means something else, or nothing, gets no diagnostic, and so could pass for mended. */
import type { Analysis } from '../../semantics/model';
import type { Expression, Node, Span } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { nodesAround, nodesIn } from './passages';
import type { Patch } from './patch';

const OPERATIONS: readonly Node['kind'][] = ['binary', 'unary'];
const ENCLOSING: readonly Node['kind'][] = [
  ...OPERATIONS, 'apply', 'association', 'parenthesized', 'qualified', 'attribute', 'selected', 'identifier', 'numeric',
];

/** Whether the text around some of a patch's edits parses, resolves as far as before, and calls no new operator. */
export function keepsMeaning(before: Analysis, after: Analysis, patch: Patch, edits: readonly Edit[]): boolean {
  const spans = edits.map((edit) => patch.after(edit));
  if (!spans.every((span) => isWellFormed(after, span))) return false;
  const [old, written] = [expressionsAround(before, edits), expressionsAround(after, spans)];
  const operations = (nodes: readonly Expression[]): Expression[] =>
    nodes.filter(({ kind }) => OPERATIONS.includes(kind));
  // An operation that was not resolved may be meant for a declared operator.
  const declared = operations(written).filter((node) => callsOwnOperator(after, node));
  if (declared.length > operations(old).filter((node) => !before.operatorOf(node)).length) return false;
  return !written.some((node) => appliesScalar(after, node));
}

/** Most syntax errors get no diagnostic, and would silence the one to be fixed. */
function isWellFormed({ file }: Analysis, { start }: Span): boolean {
  const kind = nodesAround(file, start).findLast((node) => node.kind !== 'identifier')?.kind;
  return kind !== undefined && kind !== 'malformed' && kind !== 'opaque';
}

/** With all their parts. */
function expressionsAround({ file }: Analysis, spans: readonly Span[]): Expression[] {
  const roots = spans.flatMap(({ start, end }) => [start, end]).flatMap((offset) => {
    const path = nodesAround(file, offset);
    return path[path.findLastIndex(({ kind }) => !ENCLOSING.includes(kind)) + 1] ?? [];
  });
  const within = spans.filter(({ start, end }) => start < end).flatMap(({ start, end }) => {
    const holder = nodesAround(file, start).findLast((node) => end <= node.end);
    return [...nodesIn(holder ? [holder] : [])].filter((node) => start <= node.start && node.end <= end);
  });
  return [...new Set([...nodesIn([...new Set(roots)]), ...within])]
    .filter((node): node is Expression => ENCLOSING.includes(node.kind) && node.kind !== 'association');
}

function callsOwnOperator(analysis: Analysis, node: Expression): boolean {
  return !analysis.operatorOf(node) && analysis.callOf(node)?.callee.file !== undefined;
}

/** RM 4.1(2): a number has no components and cannot be called, whatever it is converted to. */
function appliesScalar(analysis: Analysis, node: Expression): boolean {
  const prefix = node.kind === 'apply' || node.kind === 'selected' ? node.prefix : undefined;
  const name = prefix?.kind === 'apply' ? prefix.prefix : prefix?.kind === 'qualified' ? prefix.mark : undefined;
  const mark = name && analysis.meaningOf(name);
  return mark?.entity?.isSubtype === true && mark.subtype?.scalar !== undefined;
}
