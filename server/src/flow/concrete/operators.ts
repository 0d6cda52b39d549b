/** The predefined operators (RM 4.5). */
import { Rational } from '../../exact/rational';
import type { RangeOperator } from '../../numerics/domains/range-arithmetic';
import type { PredefinedOperator } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { isScalarSubtype } from '../lowering/scalars';
import { applyArithmetic, type Conversion } from './arithmetic';
import { elementsOf, mapElements, slide } from './arrays';
import { compareValues, isRelational } from './comparisons';
import { asScalar, evaluate, evaluateCondition, evaluateUnresolved, holds, steered } from './expressions';
import { type Frame, subtypeOf } from './frame';
import { unordered } from './order';
import { ArrayValue, booleanValue, ScalarValue, truthOf, type Value } from './values';

type OperatorSymbol = PredefinedOperator['symbol'];

const ARITHMETIC: readonly RangeOperator[] = ['+', '-', '*', '/', 'mod', 'rem', '**', 'abs', 'and', 'or', 'xor', 'not'];

export function evaluateOperator(
  frame: Frame, node: Expression, { symbol, operands }: PredefinedOperator, conversion?: Conversion,
): Value {
  const { 0: leftNode, 1: rightNode } = operands;
  if (leftNode && rightNode && (symbol === 'and then' || symbol === 'or else')) {
    const deciding = symbol === 'or else';
    return holds(frame, leftNode) === deciding ? booleanValue(deciding) : evaluateCondition(frame, rightNode);
  }
  const values = unordered(frame.machine, operands, (each) => evaluate(frame, each), (known) =>
    makesZero(frame, symbol, operands, known));
  const { 0: left, 1: right } = values;
  if (!left || !leftNode) return evaluateUnresolved(frame, node);
  if (right && isRelational(symbol)) {
    return booleanValue(compareValues(frame, node, symbol, left, right, subtypeOf(frame, leftNode)));
  }
  if (left instanceof ArrayValue) return onArrays(frame, node, symbol, left, right, rightNode ?? node);
  const subtype = subtypeOf(frame, node);
  if (!isScalarSubtype(subtype)) return frame.machine.stop(`"${symbol}" is not resolved`, true);
  const scalars = operands.map((each, position) =>
    ({ node: each, value: asScalar(frame, values[position] ?? left, each) }));
  if (subtype.type.isBoolean) {
    const [one, other] = scalars.map((each) => truthOf(steered(frame, each.value, each.node)));
    return booleanValue(logical(symbol, one, other));
  }
  if (symbol === '+' && !right) return left;
  const operator = symbol === '-' && !right ? 'negate' : ARITHMETIC.find((each) => each === symbol);
  return applyArithmetic(frame, node, operator ?? evaluateUnresolved(frame, node), subtype, scalars, conversion);
}

/** When one operand alone makes the result zero, in a way that the compiler may notice. */
function makesZero(
  frame: Frame, symbol: OperatorSymbol, operands: readonly Expression[], values: readonly (Value | undefined)[],
): boolean {
  return operands.some((operand, position) => {
    const value = values[position];
    if (!(value instanceof ScalarValue) || subtypeOf(frame, operand)?.type.category === 'float') return false;
    const mayBe = (number: Rational): boolean => !value.first?.isAbove(number) && !value.last?.isBelow(number);
    if (symbol === '*') return mayBe(Rational.ZERO);
    return position === 1 && (symbol === 'mod' || symbol === 'rem')
      && (mayBe(Rational.MINUS_ONE) || mayBe(Rational.ONE));
  });
}

function logical(symbol: OperatorSymbol, left: boolean | undefined, right: boolean | undefined): boolean | undefined {
  if (symbol === 'not') return left === undefined ? left : !left;
  const deciding = symbol === 'or';
  if (symbol !== 'xor' && (left === deciding || right === deciding)) return deciding;
  if (left === undefined || right === undefined) return undefined;
  return symbol === 'xor' ? left !== right : !deciding;
}

/** RM 4.5.1(10) */
function onArrays(
  frame: Frame, node: Expression, symbol: OperatorSymbol, left: ArrayValue, right: Value | undefined,
  operand: Expression,
): Value {
  if (right && !(right instanceof ArrayValue)) return frame.machine.stop('an array is not known', true);
  const others = right ? elementsOf(frame, slide(frame, right, left.dimensions, { node: operand, context: node })) : [];
  const truth = (value: Value | undefined): boolean | undefined =>
    (value instanceof ScalarValue ? truthOf(value) : undefined);
  return mapElements(frame, left, (value, position) =>
    booleanValue(logical(symbol, truth(value), truth(others[position]))));
}
