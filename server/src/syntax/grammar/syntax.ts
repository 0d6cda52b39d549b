import type { TokenRange } from '../text/tokens';

/**
 * A node of the grammar's tree for one phrase. Its tokens count from the phrase's first, so phrases of one shape share
 * one tree. The type is the grammar's name for it, or one that `regroup` gives.
 */
export interface Syntax extends TokenRange {
  readonly type: string;
  readonly children: readonly Syntax[];
}

export function childOf({ children }: Syntax, type: string): Syntax | undefined {
  for (const child of children) if (child.type === type) return child;
  return undefined;
}

export function childrenOfType({ children }: Syntax, type: string): Syntax[] {
  return children.filter((child) => child.type === type);
}

export function has(node: Syntax, type: string): boolean {
  return childOf(node, type) !== undefined;
}

/** The child that follows the first of a type. */
export function after({ children }: Syntax, type: string): Syntax | undefined {
  const index = children.findIndex((child) => child.type === type);
  return index < 0 ? undefined : children[index + 1];
}

/** The children after the first of a type, or none. */
export function allAfter({ children }: Syntax, type: string): Syntax[] {
  const index = children.findIndex((child) => child.type === type);
  return index < 0 ? [] : children.slice(index + 1);
}

/** For a child that the grammar guarantees. */
export function required(node: Syntax | undefined): Syntax {
  if (!node) throw new UnexpectedSyntax();
  return node;
}

/** The grammar is laxer than Ada, and has accepted a phrase that makes no sense. */
export class UnexpectedSyntax extends Error {}
