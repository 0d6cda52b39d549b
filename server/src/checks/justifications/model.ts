/** An author's statement that some run-time checks have been reviewed, and why they are accepted. */
import type { CheckKind } from '../../flow/model';
import type { Node, SourceFile, Span } from '../../syntax/tree';
import { nodesAround } from '../fixes/passages';
import { isWithin } from '../ranges/surroundings';

export interface Justification {
  readonly file: SourceFile;
  /** The comment, pragma or aspect. */
  readonly span: Span;
  /** That for which it was written. */
  readonly tool: 'ada-numeric' | 'GNATprove' | 'GNAT SAS';
  readonly kinds: readonly CheckKind[];
  readonly reason: string;
  /** The statement or declaration that it is about. */
  readonly subject: Node | undefined;
  /** Of the statements and declarations within its subject, it covers only those here. */
  readonly reach: Span;
}

const STATEMENTS_AND_DECLARATIONS: ReadonlySet<Node['kind']> = new Set([
  'type', 'subtype', 'number', 'object', 'subprogram', 'package', 'unit-body', 'instantiation', 'attribute-clause',
  'pragma', 'malformed', 'assignment', 'call', 'return', 'extended-return', 'delay', 'if', 'case', 'select', 'exit',
  'continue', 'raise-statement', 'loop', 'block', 'accept', 'abort', 'requeue',
] as const);

const COMMENTS_AND_SPACE = /(?:\s+|--.*)*/y;

/** A parameter counts as part of its subprogram. */
export function isItem(node: Node): boolean {
  return STATEMENTS_AND_DECLARATIONS.has(node.kind) && !(node.kind === 'object' && node.role === 'parameter');
}

/** The statements and declarations around the character at an offset, outermost first. */
export function itemsAround(file: SourceFile, offset: number): Node[] {
  return nodesAround(file, offset).filter((node) => isItem(node) && offset < node.end);
}

export function nextTokenAfter(text: string, offset: number): number {
  COMMENTS_AND_SPACE.lastIndex = offset;
  return offset + (COMMENTS_AND_SPACE.exec(text)?.[0].length ?? 0);
}

export function reaches({ file, subject, reach }: Justification, { start }: Span): boolean {
  if (!subject || !isWithin({ start, end: start + 1 }, subject)) return false;
  return (reach.start <= start && start < reach.end) || itemsAround(file, start).at(-1) === subject;
}
