/** What the callers of a subprogram pass for an array, where they are all known. */
import type { ProgramBody } from '../../flow/program/body';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';

/** So many subprograms may hand an array on, one to the next. */
const MAX_DEPTH = 3;

/**
 * Whether a parameter can get an array whose length the author has not chosen: one from an unseen caller or from the
 * predefined library, or a slice. What the program has built or stored itself is taken to be as it should.
 */
export function mayGetAnyLength(body: ProgramBody, formal: string, depth = 0): boolean {
  return body.callers?.some(({ body: caller, calls }) => calls.some(({ node }) => {
    const call = node && caller.analysis.callOf(node.kind === 'apply' ? node.prefix : node);
    const actual = call?.actuals.get(formal);
    return actual !== undefined && hasAnyLength(caller, unparenthesized(actual), depth);
  })) ?? true;
}

function hasAnyLength(body: ProgramBody, node: Expression, depth: number): boolean {
  const { analysis } = body;
  if (node.kind === 'apply' && node.associations[0]?.value.kind === 'range') return true;
  const callee = analysis.callOf(node.kind === 'apply' ? node.prefix : node)?.callee;
  if (callee) return callee.file === undefined;
  const { declaration, name } = analysis.meaningOf(node)?.entity ?? {};
  if (declaration?.kind !== 'object' || !name || depth >= MAX_DEPTH) return false;
  if (declaration.role === 'parameter') return mayGetAnyLength(body, name.key, depth + 1);
  return declaration.role === 'constant' && !!declaration.value && hasAnyLength(body, declaration.value, depth + 1);
}
