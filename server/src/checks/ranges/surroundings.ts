/** What the text around a check says of it. */
import type { CheckSite } from '../../flow/model';
import type { Analysis, Subtype } from '../../semantics/model';
import { isInteger } from '../../semantics/types';
import { nameKey } from '../../syntax/names';
import type { Body, Expression, Node, Span } from '../../syntax/tree';
import { nodesAround } from '../fixes/passages';

export function isWithin(inner: Span, outer: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

/** The nodes around one, innermost first. */
export function ancestorsOf({ file }: Analysis, node: Node): Node[] {
  return nodesAround(file, node.start)
    .filter((each) => each !== node && isWithin(node, each) && !isPartOf(each, node)).reverse();
}

/** Only an association spans just what its one child does. */
function isPartOf(node: Node, other: Node): boolean {
  return isWithin(node, other) && node.kind !== 'association';
}

/** The nearest node around an expression that is no pair of parentheses. */
export function parentOf(analysis: Analysis, node: Expression): Node | undefined {
  return ancestorsOf(analysis, node).find(({ kind }) => kind !== 'parenthesized');
}

/** The operands of a predefined operator that gives a number. */
export function arithmeticOperands(analysis: Analysis, node: Node | undefined): readonly Expression[] | undefined {
  const operator = node?.kind === 'unary' || node?.kind === 'binary' ? analysis.operatorOf(node) : undefined;
  return operator && ARITHMETIC.includes(operator.symbol) ? operator.operands : undefined;
}

const ARITHMETIC = ['+', '-', '*', '/', 'mod', 'rem', '**', 'abs'];

export function isFixed(subtype: Subtype | undefined): boolean {
  return subtype?.type.category === 'fixed' || subtype?.type.category === 'decimal';
}

/** A product or quotient of two reals, one of them of a fixed point type. Only its context gives it a type. */
export function isFixedProduct(analysis: Analysis, node: Expression): boolean {
  if (node.kind !== 'binary' || (node.operator !== '*' && node.operator !== '/')) return false;
  const subtypes = [node.left, node.right].map((operand) => analysis.meaningOf(operand)?.subtype);
  return subtypes.some(isFixed) && !subtypes.some((subtype) => isInteger(subtype?.type.category ?? 'unknown'));
}

/** The operand of a conversion. */
export function convertedIn(analysis: Analysis, node: Node | undefined): Expression | undefined {
  const mark = node?.kind === 'apply' ? analysis.meaningOf(node.prefix) : undefined;
  return node?.kind === 'apply' && mark?.subtype && !mark.value ? node.associations[0]?.value : undefined;
}

/** A handler for everything says that the failure is meant only if it guards little else. */
const MAX_STATEMENTS_UNDER_OTHERS = 2;

/** Whether the author expects the exception here, as a test of it does. */
export function isHandled(analysis: Analysis, { node, requirement }: Pick<CheckSite, 'node' | 'requirement'>): boolean {
  for (const ancestor of ancestorsOf(analysis, node)) {
    const body: Body | undefined = 'body' in ancestor ? ancestor.body : undefined;
    const isGuarded = body?.statements.some((each) => isWithin(node, each));
    const choices = isGuarded ? body?.handlers.flatMap((handler) => handler.choices) ?? [] : [];
    const isBrief = ancestor.kind === 'block' && ancestor.body.statements.length <= MAX_STATEMENTS_UNDER_OTHERS;
    if (choices.some((each) => (each.kind === 'others' ? isBrief : namesException(each, requirement)))) return true;
    if (ancestor.kind === 'subprogram') break;
  }
  return false;
}

function namesException(choice: Expression, requirement: CheckSite['requirement']): boolean {
  const key = nameKey(choice) ?? '';
  if (requirement?.kind !== 'contract') return /(^|\.)(constraint|numeric|argument)_error$/.test(key);
  const raised = requirement.exception ? [requirement.exception.toLowerCase()] : ['assertion_error', 'assert_failure'];
  return raised.some((each) => each.split('.').at(-1) === key.split('.').at(-1));
}
