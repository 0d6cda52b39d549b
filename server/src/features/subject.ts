/** What a hover or a report at an offset is about. It names nodes, so it holds for the analysis on any target. */
import type { Fault } from '../semantics/faults';
import type { Analysis, Meaning, Subtype } from '../semantics/model';
import type { Attribute, Expression, Identifier, Node, Span } from '../syntax/tree';
import { isExpression, nameAt, nodesAt, wordAround } from './cursor';
import { errorIn } from './facts/declarations';
import { isBase } from './facts/summary';

export interface Subject {
  /** The text that the editor highlights. */
  readonly span: Span;
  readonly node: Expression;
  /** The nodes around `node`, innermost first. */
  readonly context: readonly Node[];
  /** In a clause or an aspect, the attribute of `node` that it specifies. */
  readonly specified?: Identifier;
}

const KEYWORDS = /^(range|delta|digits|mod|new|type|subtype)$/i;

export function subjectAt({ file }: Analysis, offset: number): Subject | undefined {
  const nodes = nodesAt(file, offset);
  const [node, parent, grandparent] = nodes;
  if (!node) return undefined;
  const about = (expression: Expression, span: Span = expression): Subject =>
    ({ span, node: expression, context: nodes.slice(nodes.indexOf(expression) + 1) });

  if (parent?.kind === 'attribute' && parent.designator === node) {
    return about(grandparent?.kind === 'apply' && grandparent.prefix === parent ? grandparent : parent, node);
  }
  if (parent?.kind === 'attribute-clause' && parent.designator === node) {
    return { span: node, node: parent.target, context: [], specified: parent.designator };
  }
  if (parent?.kind === 'aspect' && parent.mark === node && declaresSubtype(grandparent)) {
    return { span: node, node: grandparent.name, context: [], specified: parent.mark };
  }
  const name = nameAt(nodes);
  if (name) return about(name.name, name.identifier);

  const word = wordAround(file.text, offset);
  const isOnKeyword = KEYWORDS.test(file.text.slice(word.start, word.end));
  switch (node.kind) {
    case 'numeric': case 'character':
      return about(node);
    case 'unary': case 'binary':
      return node.operatorSpan.start <= offset && offset <= node.operatorSpan.end ? about(node) : undefined;
    case 'subtype-indication':
      return isOnKeyword ? about(node) : undefined;
    default: {
      if (isExpression(node)) return /\S/.test(file.text.charAt(offset)) ? about(node) : undefined;
      const owner = node.kind.endsWith('-definition') ? parent : node;
      return isOnKeyword && declaresSubtype(owner) ? { span: word, node: owner.name, context: [owner] } : undefined;
    }
  }
}

function declaresSubtype(node: Node | undefined): node is Extract<Node, { kind: 'type' | 'subtype' }> {
  return node?.kind === 'type' || node?.kind === 'subtype';
}

export function meaningOf(analysis: Analysis, node: Expression): Meaning | undefined {
  return analysis.meaningOf(node) ?? (node.kind === 'selected' ? analysis.meaningOf(node.selector) : undefined);
}

export function isOperator({ node }: Pick<Subject, 'node'>): boolean {
  return node.kind === 'unary' || node.kind === 'binary';
}

/** The attribute that an expression is or calls. */
export function attributeIn(node: Expression): Attribute | undefined {
  const callee = node.kind === 'apply' ? node.prefix : node;
  return callee.kind === 'attribute' ? callee : undefined;
}

/** A reference to an attribute, which the text does not have, for the analysis to evaluate. */
export function attributeOf(prefix: Expression, text: string): Attribute {
  const { start, end } = prefix;
  const designator = { kind: 'identifier', start: end, end, text, key: text.toLowerCase() } as const;
  return { kind: 'attribute', start, end, prefix, designator };
}

/** The expression whose subtype the subject is mostly about: for an attribute of a scalar, its prefix. */
export function focusOf(analysis: Analysis, { node }: Subject): Expression {
  const attribute = attributeIn(node);
  if (!attribute || attribute.designator.key === 'base') return node;
  return meaningOf(analysis, attribute.prefix)?.subtype?.scalar ? attribute.prefix : node;
}

/** The result of an operator has the base subtype, where people think of the type by its name. */
export function namedSubtype(analysis: Analysis, node: Expression): Subtype | undefined {
  const { subtype, value } = meaningOf(analysis, node) ?? {};
  return value && subtype && isBase(subtype) ? subtype.entity?.subtype : subtype;
}

/** What is illegal in the declaration of a name, of its subtype or of its type. */
export function errorAbout(analysis: Analysis, node: Expression): Fault | undefined {
  const { entity, subtype } = meaningOf(analysis, node) ?? {};
  return [entity, subtype?.entity, subtype?.type.entity].map((each) => each && errorIn(analysis, each)).find(Boolean);
}
