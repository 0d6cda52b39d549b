/** Names and expressions (RM 4), with the subtype indications and iterators that they hold. */
import {
  after, allAfter, childOf, childrenOfType, has, required, type Syntax, UnexpectedSyntax,
} from '../grammar/syntax';
import { decodeBrackets } from '../names';
import { oneOf } from '../text/tokens';
import type {
  Aggregate, Association, Atom, Binary, BinaryOperator, Expression, IfExpression, Iterator, SubtypeIndication,
  UnaryOperator,
} from '../tree';
import { readDeclaration } from './declarations';
import { readNominal } from './definitions';
import type { Occurrence } from './occurrence';

const ATOMS = new Map<string, Atom['kind']>([
  ['null', 'null'], ['others', 'others'], ['<>', 'box'], ['target_name', 'target-name'], ['|', 'opaque'],
]);

export function readExpression(here: Occurrence, syntax: Syntax | undefined): Expression {
  const node = required(syntax);
  const { start, end } = here.span(node);
  const { children } = node;
  const { 0: first, 1: second, 2: third } = children;
  switch (node.type) {
    case 'identifier': {
      const kind = ATOMS.get(here.kind(node));
      return kind ? { kind, start, end } : here.identifier(node);
    }
    case 'numeric_literal': return { kind: 'numeric', start, end, text: here.spelling(node) };
    case 'character_literal': return { kind: 'character', start, end, text: decodeBrackets(here.spelling(node)) };
    case 'string_literal': {
      const literal = here.spelling(node);
      return { kind: 'string', start, end, value: stringValue(literal), bytewise: bytewiseValue(literal) };
    }
    case 'selected_component':
      return { kind: 'selected', start, end, prefix: readName(here, first), selector: here.identifier(third) };
    case 'attribute': return readAttribute(here, node);
    case 'function_call': case 'slice':
      return { kind: 'apply', start, end, prefix: readName(here, first), associations: readList(here, children, 2) };
    case 'qualified_expression':
      return { kind: 'qualified', start, end, mark: readName(here, first), operand: readExpression(here, third) };
    case 'unary': case 'factor_abs': case 'factor_not': {
      const operator = here.kind(node) as UnaryOperator;
      const operatorSpan = here.span(required(first));
      return { kind: 'unary', start, end, operator, operatorSpan, operand: readExpression(here, second) };
    }
    case 'binary': case 'factor_power': return readBinary(here, node);
    case 'relation_membership': {
      const tested = readExpression(here, first);
      const choices = readChoices(here, allAfter(node, 'in'));
      return here.kind(required(second)) === 'range'
        ? { kind: 'subtype-indication', start, end, mark: tested, range: choices[0] }
        : { kind: 'membership', start, end, tested, negated: has(node, 'not'), choices };
    }
    case 'bounds':
      return { kind: 'range', start, end, low: readExpression(here, first), high: readExpression(here, third) };
    case 'parenthesized': return { kind: 'parenthesized', start, end, inner: readExpression(here, second) };
    case 'indication': return readConstrained(here, node);
    case 'index_subtype_definition': {
      const range = readExpression(here, third);
      return { kind: 'subtype-indication', start, end, mark: readName(here, first), range };
    }
    case 'allocator': {
      const operand = required(children.at(-1));
      const read = operand.type === 'qualified_expression' ? readExpression : readIndication;
      return { kind: 'allocator', start, end, operand: read(here, operand) };
    }
    case 'if_expression': return readIf(here, node);
    case 'case_expression': {
      const alternatives = childrenOfType(node, 'case_expression_alternative').map((alternative) =>
        readAssociation(here, alternative.children, 1, alternative.children.length));
      return { kind: 'case-expression', start, end, selector: readExpression(here, second), alternatives };
    }
    case 'quantified_expression': {
      const iterator = readIterator(here, required(third));
      const quantifier = here.kind(required(second)) === 'all' ? 'all' : 'some';
      return { kind: 'quantified', start, end, quantifier, iterator, predicate: readExpression(here, children.at(-1)) };
    }
    case 'raise_expression': {
      const message = readOptional(here, after(node, 'with'));
      return { kind: 'raise', start, end, exception: readName(here, second), message };
    }
    case 'declare_expression': {
      const declarations = children.slice(1, -2).map((item) => readDeclaration(here, item));
      return { kind: 'declare-expression', start, end, declarations, value: readExpression(here, children.at(-1)) };
    }
    default: {
      if (node.type.endsWith('_aggregate') || node.type === 'value_sequence') return readAggregate(here, node);
      const kind = ATOMS.get(node.type);
      if (!kind) throw new UnexpectedSyntax();
      return { kind, start, end };
    }
  }
}

export function readOptional(here: Occurrence, node: Syntax | undefined): Expression | undefined {
  return node && readExpression(here, node);
}

/** Where a name is called for, a string is an operator symbol. */
export function readName(here: Occurrence, node: Syntax | undefined): Expression {
  return node?.type === 'string_literal' ? here.identifier(node) : readExpression(here, node);
}

function stringValue(literal: string): string {
  const quote = literal.charAt(0);
  return decodeBrackets(literal.slice(1, -1)).replaceAll(quote + quote, quote);
}

function bytewiseValue(literal: string): string | undefined {
  if (!/\P{ASCII}/u.test(literal)) return undefined;
  return stringValue(Array.from(new TextEncoder().encode(literal), (byte) => String.fromCharCode(byte)).join(''));
}

/** The designators of `A'Range (2)` and `[...]'Reduce ("+", 0)` come with their arguments. */
function readAttribute(here: Occurrence, node: Syntax): Expression {
  const { start, end } = here.span(node);
  const last = required(node.children[2]);
  const prefix = readName(here, node.children[0]);
  const designator = here.identifier(last);
  const attribute: Expression = { kind: 'attribute', start, end: designator.end, prefix, designator };
  if (last.children.length < 2) return attribute;
  return { kind: 'apply', start, end, prefix: attribute, associations: readList(here, last.children, 2) };
}

function readBinary(here: Occurrence, node: Syntax): Binary {
  const { start, end } = here.span(node);
  const { children } = node;
  const word = required(children[1]);
  const right = required(children.at(-1));
  const kind = here.kind(word);
  const operator = (children.length === 3 ? kind : kind === 'and' ? 'and then' : 'or else') as BinaryOperator;
  const operatorSpan = here.span({ from: word.from, to: right.from });
  const left = readExpression(here, children[0]);
  return { kind: 'binary', start, end, operator, operatorSpan, left, right: readExpression(here, right) };
}

function readIf(here: Occurrence, node: Syntax): IfExpression {
  const { start, end } = here.span(node);
  const { children } = node;
  const branches = children.flatMap(({ type }, index) => type === 'then'
    ? { condition: readExpression(here, children[index - 1]), value: readExpression(here, children[index + 1]) }
    : []);
  return { kind: 'if-expression', start, end, branches, otherwise: readOptional(here, after(node, 'else')) };
}

function readAggregate(here: Occurrence, node: Syntax): Aggregate {
  const { start, end } = here.span(node);
  const { children } = node;
  const ancestor = children[2]?.type === 'with' ? readExpression(here, children[1]) : undefined;
  const isDelta = has(node, 'delta');
  const first = node.type === 'value_sequence' ? children.length - 2 : !ancestor ? 1 : isDelta ? 4 : 3;
  const associations = has(node, 'record') ? [] : readList(here, children, first);
  return { kind: 'aggregate', start, end, ancestor, isDelta, bracketed: here.kind(node) === '[', associations };
}

/** The associations from an index up to the closing parenthesis, which is the last child. */
export function readList(here: Occurrence, children: readonly Syntax[], from: number): Association[] {
  const associations: Association[] = [];
  const close = children.length - 1;
  for (let first = from, index = from; index <= close && first < close; index++) {
    if (index < close && children[index]?.type !== ',') continue;
    associations.push(readAssociation(here, children, first, index));
    first = index + 1;
  }
  return associations;
}

const NO_CHOICES: readonly Expression[] = [];

function readAssociation(here: Occurrence, children: readonly Syntax[], from: number, to: number): Association {
  const last = required(children[to - 1]);
  const { start, end } = here.span({ from: required(children[from]).from, to: last.to });
  if (last.type === 'iterated_element_association') {
    const iterator = readIterator(here, required(last.children[1]));
    const value = readExpression(here, last.children.at(-1));
    return { kind: 'association', start, end, choices: NO_CHOICES, iterator, value };
  }
  const choices = to - from > 2 ? readChoices(here, children.slice(from, to - 2)) : NO_CHOICES;
  return { kind: 'association', start, end, choices, value: readExpression(here, last) };
}

const PUNCTUATION = oneOf('| , ; ) => null_exclusion');

/** Expressions between bars or commas. */
export function readChoices(here: Occurrence, nodes: readonly Syntax[]): Expression[] {
  return nodes.filter(({ type }) => !PUNCTUATION.has(type)).map((node) => readExpression(here, node));
}

/** A name and a constraint. The grammar cannot tell one in parentheses from a call, so that is what it becomes. */
function readConstrained(here: Occurrence, node: Syntax): Expression {
  const { start, end } = here.span(node);
  const mark = readName(here, node.children[0]);
  const constraint = required(node.children[1]);
  const [word, operand] = constraint.children;
  if (word?.type === '(') {
    return { kind: 'apply', start, end, prefix: mark, associations: readList(here, constraint.children, 1) };
  }
  const operandAfter = (type: string): Expression | undefined =>
    word?.type === type ? readExpression(here, operand) : undefined;
  const range = operandAfter('range') ?? readOptional(here, childOf(constraint, 'range_constraint')?.children[1]);
  const digits = operandAfter('digits');
  const delta = operandAfter('delta');
  return { kind: 'subtype-indication', start, end, mark, digits, delta, range };
}

/** Where nothing but a subtype can stand. */
export function readIndication(here: Occurrence, node: Syntax | undefined): SubtypeIndication {
  const read = readName(here, node);
  if (read.kind === 'subtype-indication') return read;
  const { start, end } = read;
  return read.kind === 'apply'
    ? { kind: 'subtype-indication', start, end, mark: read.prefix, associations: read.associations }
    : { kind: 'subtype-indication', start, end, mark: read };
}

const BEFORE_DOMAIN = oneOf('reverse null_exclusion');

export function readIterator(here: Occurrence, node: Syntax): Iterator {
  const { start, end } = here.span(node);
  const over = has(node, 'of') ? 'of' : 'in';
  const name = here.identifier(childOf(node, 'identifier'));
  const subtype = has(node, ':') ? readNominal(here, allAfter(node, ':')) : undefined;
  const domain = readExpression(here, allAfter(node, over).find(({ type }) => !BEFORE_DOMAIN.has(type)));
  const filter = readOptional(here, after(node, 'when'));
  return { kind: 'iterator', start, end, name, subtype, over, reverse: has(node, 'reverse'), domain, filter };
}
