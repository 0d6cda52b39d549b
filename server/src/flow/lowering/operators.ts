/** The predefined operators: the order of their operands, and the logical and relational ones (RM 4.5). */
import { Rational } from '../../exact/rational';
import { soleValue, truthOf } from '../../numerics/domains/value-range';
import type { PredefinedOperator } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Check, Term } from '../graph';
import { ALWAYS, and, compare, conditional, constant, maybe, not, or } from '../terms';
import { lowerArithmetic } from './arithmetic';
import { equalityOfArrays, lowerLogicalOnArrays } from './arrays';
import { type Context, subtypeOf, type Value } from './context';
import type { Conversion } from './conversions';
import { lowerScalar, lowerValue } from './expressions';
import { constantOfFormalType, withDifferences } from './floats';
import { termOf } from './names';
import { asIntermediate } from './overflow-modes';
import { isScalarSubtype } from './scalars';
import { runUnknownCode } from './stores';

type OperatorSymbol = PredefinedOperator['symbol'];

export function lowerOperator(
  context: Context, node: Expression, operator: PredefinedOperator, conversion?: Conversion,
): Value {
  const { builder } = context;
  const { symbol, operands } = operator;
  const subtype = subtypeOf(context, node);
  const { 0: leftNode, 1: rightNode } = operands;
  if (leftNode && rightNode && (symbol === 'and then' || symbol === 'or else')) {
    return { subtype, term: lowerShortCircuit(context, symbol, leftNode, rightNode) };
  }
  /** By the position of each operand that has any. */
  const checks: Check[][] = [];
  const values = builder.unordered(operands, (operand, position): Value => {
    const before = builder.doubtful.length;
    const passed = symbol === '**' && position > 0 ? undefined : passedTo(context, operand, subtype, conversion);
    const value = lowerValue(context, operand, undefined, passed);
    if (builder.doubtful.length > before) checks[position] = builder.doubtful.slice(before);
    if (!isScalarSubtype(value.subtype)) return value;
    return { subtype: value.subtype, term: constantOfFormalType(context, operand) ?? termOf(context, value) };
  });
  const left = values[0]?.term;
  const right = values[1]?.term;
  const isOnScalars = left !== undefined && (!rightNode || right !== undefined);
  if (subtype?.type.category === 'array') return lowerLogicalOnArrays(context, node, values);
  if (!isOnScalars || !isScalarSubtype(subtype)) return onComposites(context, symbol, subtype, values);
  if (right && left.kind === 'constant') builder.constants.push(left.value);
  if (right?.kind === 'constant') builder.constants.push(right.value);
  const term = (subtype.type.isBoolean ? logicalTerm(symbol, left, right) : undefined)
    ?? lowerArithmetic(context, node, operator, subtype, values, conversion);
  const related = term.kind === 'comparison' ? withDifferences(context, term, values[0]?.subtype) : term;
  return { subtype, term: checks.length === 0 ? related : withWaivers(symbol, related, [left, right], checks) };
}

/** An integer operand can be computed in the type that the result is converted to, or as the overflow mode says. */
function passedTo(
  context: Context, operand: Expression, result: AdaSubtype | undefined, conversion: Conversion | undefined,
): Conversion | undefined {
  if (result?.type.category === 'integer') return conversion ?? asIntermediate(context, operand);
  return result?.type.isBoolean ? asIntermediate(context, operand) : undefined;
}

function lowerShortCircuit(context: Context, symbol: OperatorSymbol, left: Expression, right: Expression): Term {
  const { builder } = context;
  const first = lowerScalar(context, left);
  const effects = builder.effects.length;
  const [second, instructions] = builder.capture(() => lowerScalar(context, right));
  // A call in the right operand may change what the left one read.
  const kept = builder.effects.length > effects ? builder.snapshot(first) : first;
  builder.appendWhen(symbol === 'and then' ? first : not(first), instructions);
  return symbol === 'and then' ? and(kept, second) : or(kept, second);
}

/** RM 11.6(5): where the result does not depend on an operand, GNAT may not evaluate it. */
function withWaivers(
  symbol: OperatorSymbol, term: Term, operands: readonly (Term | undefined)[], checks: readonly Check[][],
): Term {
  const sole = soleValue(term.range);
  return checks.reduce((result, ofOperand, position) => {
    const other = operands[1 - position];
    if (!other) return result;
    const waiver = sole ? ALWAYS : makesZero(symbol, other, position === 0);
    if (!waiver || truthOf(waiver.range) === false) return result;
    for (const check of ofOperand) check.waiver = check.waiver ? or(waiver, check.waiver) : waiver;
    return conditional(waiver, { ...constant(sole ?? Rational.ZERO, term.step), standsFor: result }, result);
  }, term);
}

/** When one operand alone makes the result zero, in a way that the compiler may notice. */
function makesZero(symbol: OperatorSymbol, operand: Term, isRight: boolean): Term | undefined {
  const equals = (value: Rational): Term | undefined =>
    operand.step && compare('=', operand, constant(value, operand.step));
  if (symbol === '*') return operand.kind === 'read' ? equals(Rational.ZERO) : undefined;
  return isRight && (symbol === 'mod' || symbol === 'rem') ? equals(Rational.ONE.negated()) : undefined;
}

function onComposites(
  context: Context, symbol: OperatorSymbol, subtype: AdaSubtype | undefined, operands: readonly Value[],
): Value {
  const isOfRecords = operands.some(({ subtype }) => mayCallEquality(subtype));
  if (symbol !== '=' && symbol !== '/=') context.builder.mayRaise();
  // The equality of a record calls those that the user has given its components.
  else if (isOfRecords) runUnknownCode(context);
  const [left, right] = symbol === '=' || symbol === '/=' ? operands : [];
  const equality = left && right && equalityOfArrays(context, left, right);
  if (equality) return { subtype, term: symbol === '=' ? equality : not(equality) };
  return { subtype, term: subtype?.type.isBoolean ? maybe('it compares values that are not scalar') : undefined };
}

/** RM 4.5.2(24) */
function mayCallEquality(subtype: AdaSubtype | undefined, isComponent = false): boolean {
  const type = subtype?.type;
  if (!type || isScalarSubtype(subtype) || type.category === 'access' || type.covers) return false;
  if (type.category === 'array') return mayCallEquality(type.structure.component, true);
  if (isComponent || type.isTagged || type.category !== 'record') return true;
  const { inner } = type.root.entity ?? {};
  return !(inner instanceof Region) || inner.entities.some((each) => mayCallEquality(each.subtype, true));
}

function logicalTerm(symbol: OperatorSymbol, left: Term, right = left): Term | undefined {
  switch (symbol) {
    case '=': case '/=': case '<': case '<=': return compare(symbol, left, right);
    case '>': return compare('<', right, left);
    case '>=': return compare('<=', right, left);
    case 'and': return and(left, right);
    case 'or': return or(left, right);
    case 'xor': return conditional(left, not(right), right);
    case 'not': return not(left);
    default: return undefined;
  }
}
