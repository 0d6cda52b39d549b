/** Tells expressions from the declarations and statements that hold them. */
import type { Expression, Node } from './tree';

const CONSTRUCTS: readonly Node['kind'][] = [
  'type', 'subtype', 'number', 'object', 'subprogram', 'instantiation', 'attribute-clause', 'enumeration-clause',
  'record-clause', 'pragma', 'assignment', 'call', 'return', 'exit', 'raise-statement', 'delay', 'if', 'case', 'loop',
  'block', 'select', 'accept', 'extended-return', 'package', 'unit-body', 'variant-part', 'malformed',
];

export function isWholeConstruct({ kind }: Node): boolean {
  return CONSTRUCTS.includes(kind);
}

const EXPRESSIONS: ReadonlySet<Node['kind']> = new Set<Expression['kind']>([
  'identifier', 'numeric', 'string', 'character', 'selected', 'attribute', 'apply', 'qualified', 'unary', 'binary',
  'membership', 'parenthesized', 'aggregate', 'if-expression', 'case-expression', 'quantified', 'declare-expression',
  'allocator', 'range', 'subtype-indication', 'null', 'others', 'box', 'target-name', 'raise', 'opaque',
]);

export function isExpression(node: Node): node is Expression {
  return EXPRESSIONS.has(node.kind);
}
