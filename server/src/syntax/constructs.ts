/** The declarations and statements, which hold expressions and one another. */
import type { Node } from './tree';

const CONSTRUCTS: readonly Node['kind'][] = [
  'type', 'subtype', 'number', 'object', 'subprogram', 'instantiation', 'attribute-clause', 'enumeration-clause',
  'record-clause', 'pragma', 'assignment', 'call', 'return', 'exit', 'raise-statement', 'delay', 'if', 'case', 'loop',
  'block', 'select', 'accept', 'extended-return', 'package', 'unit-body', 'variant-part', 'malformed',
];

export function isWholeConstruct({ kind }: Node): boolean {
  return CONSTRUCTS.includes(kind);
}
