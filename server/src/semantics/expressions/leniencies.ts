/** The operators that GNAT 12 accepts in some places, though the manual has no such operators (RM 4.5). */
import { Unknown } from '../../exact/unknown';
import type { Expression, Node } from '../../syntax/tree';
import { pathTo, unparenthesized } from '../../syntax/walk';
import { subtypeDenoted } from '../declarations/subtypes';
import { tolerated } from '../faults';
import { type AdaType, isFixed, isInteger } from '../types';
import { staticNumber, unknownValue } from '../values';
import { ANY_FIXED, isRoot, ROOT_OR_FLOAT, UNIVERSAL_FIXED, UNIVERSAL_REAL } from '../wildcards';
import { ANY } from './expected';
import { scalingRule } from './operator-faults';
import type { OperatorUse } from './operators';
import { type Resolved, result } from './readings';
import type { Resolver } from './resolver';
import { type Operator, RELATIONS, type Signature } from './signatures';

const CONTRACTS = /^(?:refined_)?(?:pre|post)(?:condition|'class)?$/;
const MIXING: readonly Operator[] = ['+', '-', '/', 'mod', 'rem'];

/** What lies around an expression, from the innermost on, with the expression first. */
function surroundingsOf({ place }: Resolver, node: Expression): Node[] {
  const path = pathTo(place.region.unit.file, node.start);
  return path.slice(0, path.indexOf(node) + 1).reverse();
}

/** A signature that only GNAT has, or the manual's own. */
export function lenientSignature(
  resolver: Resolver, use: OperatorUse, left: AdaType, right: AdaType, strict: Signature | undefined,
): Signature | undefined {
  const { operator, node, operands } = use;
  if (!resolver.dialect.target.gnat) return strict;
  if (strict) {
    const isPower = operator === '**' && strict.result === ROOT_OR_FLOAT && isOnlyPreanalysed(resolver, node);
    return isPower ? { ...strict, result: UNIVERSAL_REAL } : strict;
  }
  if (resolver.edition !== '2022') return undefined;
  const isLiteral = (type: AdaType, operand: Expression | undefined): boolean => type === UNIVERSAL_REAL
    && operand !== undefined && ['numeric', 'identifier', 'selected'].includes(unparenthesized(operand).kind);
  const isCount = (type: AdaType): boolean => !type.covers && isInteger(resolver.categoryOf(type));
  if ((operator === '*' || operator === '/') && isLiteral(left, operands[0]) && isCount(right)) {
    return { operands: ['result', right], result: ANY_FIXED, isTolerated: true };
  }
  if (operator === '*' && isCount(left) && isLiteral(right, operands[1])) {
    return { operands: [left, 'result'], result: ANY_FIXED, isTolerated: true };
  }
  const isMixed = MIXING.includes(operator) && isRoot(left) && isRoot(right) && left.category !== right.category;
  return isMixed && staysUniversal(resolver, node)
    ? { operands: [left, right], result: UNIVERSAL_REAL, isTolerated: true }
    : undefined;
}

/** GNAT looks for a power of a fixed point type only when it analyses an expression in full, which these can escape. */
function isOnlyPreanalysed(resolver: Resolver, expression: Expression): boolean {
  const around = surroundingsOf(resolver, expression);
  const index = around.findIndex(({ kind }) => kind === 'aspect' || kind === 'object' || kind === 'subprogram');
  const holder = around[index];
  if (holder?.kind === 'aspect') return CONTRACTS.test(holder.mark.key);
  if (holder?.kind === 'subprogram') return holder.form === 'expression';
  return holder?.kind === 'object' && holder.value === around[index - 1]
    && ['parameter', 'component', 'discriminant', 'formal'].includes(holder.role);
}

/** Whether it is part of a numeric expression that its context gives no type. */
function staysUniversal(resolver: Resolver, expression: Expression): boolean {
  const isArithmetic = (node: Node): boolean => node.kind === 'parenthesized' || node.kind === 'unary'
    || (node.kind === 'binary' && !RELATIONS.includes(node.operator));
  const around = surroundingsOf(resolver, expression).filter((node) => node.kind !== 'range');
  const index = around.findIndex((node) => !isArithmetic(node));
  const [holder, outer] = index < 0 ? [] : around.slice(index);
  switch (holder?.kind) {
    case 'number': case 'fixed-definition': case 'float-definition': return true;
    case 'aspect': return holder.mark.key === 'small';
    case 'attribute-clause': return holder.designator.key === 'small';
    case 'association': return outer?.kind === 'apply' && subtypeDenoted(resolver, outer.prefix) !== undefined;
    default: return false;
  }
}

/** The value is left unknown: GNAT's own is erratic, and sometimes it crashes. */
export function applyTolerated(resolver: Resolver, use: OperatorUse, signature: Signature, type: AdaType): Resolved {
  const types = signature.operands.map((each) => (typeof each === 'object' ? each : type));
  use.operands.forEach((operand, position) => resolver.operand(operand, { subtype: types[position]?.base }));
  const position = types.findIndex(({ category }) => isInteger(category));
  const [guilty = use.node, count = type] = [use.operands[position], types[position]];
  if (count.covers) {
    const fault = tolerated(`"${use.operator}" mixes an integer with a real`, 'RM 4.5');
    resolver.reject('literal-class', guilty, fault.message, {
      ...fault, expected: UNIVERSAL_REAL.base, value: staticNumber(resolver.operand(guilty, ANY).value),
    });
  } else {
    const rule = scalingRule(use.operator, count);
    const fault = type.covers ? { message: rule } : tolerated(rule, 'RM 4.5.5(14)');
    const details = { ...fault, expected: resolver.standard.subtype('integer'), conflict: count.entity };
    resolver.reject('fixed-times-integer', guilty, fault.message, details);
  }
  return result(type.base, unknownValue(new Unknown(`the manual has no such "${use.operator}"`)));
}

/** Call it for a use of a predefined operator that has taken a type. */
export function checkFixedPower(resolver: Resolver, use: OperatorUse, signature: Signature, type: AdaType): void {
  const isPower = (node: Expression): boolean => node.kind === 'binary' && node.operator === '**';
  const factors = signature.result === UNIVERSAL_FIXED ? use.operands.map(unparenthesized) : [];
  const power = use.operator === '**' && isFixed(type.category) ? use.node : factors.find(isPower);
  if (!power) return;
  const fault = tolerated('A fixed point type has no ** operator', resolver.clause('4.5.6(9)', '4.5.6'));
  resolver.reject('type-mismatch', power, fault.message, { ...fault, expected: type.covers ? undefined : type.base });
}
