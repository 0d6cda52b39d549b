/** Arithmetic and conversions on scalars, with their checks (RM 4.5.3 to 4.5.6, 4.6). */
import { Rational } from '../../exact/rational';
import {
  applyOperator, type Arithmetic, INTEGER_ARITHMETIC, type RangeOperator,
} from '../../numerics/domains/range-arithmetic';
import { type AdaSubtype, isFixed, isInteger, isRealType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { anyValueOf, domainOf, isScalarSubtype, realArithmetic } from '../lowering/scalars';
import { constant } from '../terms';
import { asScalar, evaluateScalar, evaluateUnresolved } from './expressions';
import { type Frame, subtypeOf } from './frame';
import { combined, type Slopes } from './slopes';
import { boundsOf, checkWithin, convert } from './subtypes';
import { ANY_NUMBER, ScalarValue, ZERO } from './values';

/** The conversion that an expression is the operand of. */
export interface Conversion {
  readonly target: AdaSubtype;
  readonly rounds?: boolean;
}

export interface Operand {
  readonly node: Expression;
  readonly value: ScalarValue;
}

const WRAPPING: readonly RangeOperator[] = ['+', '-', '*', '**', 'negate'];
/** A power past this is beyond every base range. */
const MAX_EXPONENT = ScalarValue.of(1024);

export function applyArithmetic(
  frame: Frame, node: Expression, operator: RangeOperator, subtype: AdaSubtype, operands: readonly Operand[],
  conversion?: Conversion,
): ScalarValue {
  const [left, right] = operands;
  if (!left) return evaluateUnresolved(frame, node);
  // RM G.2.3(4): a fixed point product and its conversion are one operation.
  const result = subtype.type.category === 'universal-fixed' && conversion ? conversion.target.type.base : subtype;
  if (right) checkRightOperand(frame, node, operator, right, result);
  const isScaled = (operator === '*' || operator === '/')
    && operands.some((each) => isFixed(subtypeOf(frame, each.node)?.type.category ?? 'unknown'));
  const arithmetic = isScaled
    ? arithmeticOfReals(frame, operator, operands, result, conversion?.rounds === true && result !== subtype)
    : domainOf(result).arithmetic;
  if (arithmetic?.kind === 'modular') {
    if (WRAPPING.includes(operator)) {
      watchWrapping(frame, node, result, computed(operator, INTEGER_ARITHMETIC, left.value, right?.value));
    }
    return computed(operator, arithmetic, left.value, right?.value);
  }
  const value = computed(operator, arithmetic, left.value, right?.value);
  if (!result.type.covers && operator !== 'mod' && operator !== 'rem') checkOverflow(frame, value, node, result);
  return value;
}

/** RM 4.5.5(22), 4.5.6(13) */
function checkRightOperand(
  frame: Frame, context: Expression, operator: RangeOperator, { node, value }: Operand, result: AdaSubtype,
): void {
  const { machine } = frame;
  const subtype = subtypeOf(frame, node);
  if (operator === '/' || operator === 'mod' || operator === 'rem') {
    const isZero = machine.compare(frame, node, 7, 'check', value, '=', ZERO);
    if (isZero) machine.fail(frame, { kind: 'division', node, subtype, context }, value);
    if (isZero === undefined) machine.stop('it is not certain whether a divisor is zero');
  } else if (operator === '**' && subtype && isInteger(result.type.category)) {
    const allowed = { first: ZERO, last: boundsOf(frame, subtype.type.base).last };
    checkWithin(frame, value, allowed, { kind: 'range', node, subtype, context }, 2);
  }
}

function watchWrapping(frame: Frame, node: Expression, subtype: AdaSubtype, unwrapped: ScalarValue): void {
  const { machine } = frame;
  const allowed = boundsOf(frame, subtype.type.base);
  const blame = { kind: 'wrap', node, subtype };
  if (!unwrapped.slopes && !unwrapped.first?.isAbove(allowed.last.first ?? Rational.ZERO)) return;
  if (machine.surroundings.checksAt(frame.owner, blame).length === 0) return;
  const fits = machine.compare(frame, node, 0, 'check', unwrapped, '<=', allowed.last);
  if (fits === false) machine.noteFailure(frame, blame, unwrapped, allowed);
}

export function checkOverflow(
  frame: Frame, value: ScalarValue, node: Expression, { type: { base } }: AdaSubtype,
): void {
  checkWithin(frame, value, boundsOf(frame, base), { kind: 'overflow', node, subtype: base });
}

function arithmeticOfReals(
  frame: Frame, operator: '*' | '/' | 'conversion', operands: readonly Operand[], result: AdaSubtype, rounds: boolean,
): Arithmetic | undefined {
  const terms = operands.map(({ node, value: { exact } }) => {
    const subtype = subtypeOf(frame, node);
    const isStatic = frame.resolution.meaningOf(node)?.value?.isStatic === true;
    const any = anyValueOf(subtype, 'it is not static');
    return { subtype, term: isStatic && exact ? constant(exact, any.step) : any };
  });
  // What an accuracy takes to work out.
  frame.machine.tick(10);
  return realArithmetic(operator, terms, result, rounds);
}

/** @param arithmetic Absent if nothing bounds the error of the result. */
export function computed(
  operator: RangeOperator, arithmetic: Arithmetic | undefined, left: ScalarValue, right?: ScalarValue,
): ScalarValue {
  if (!arithmetic) return ANY_NUMBER;
  if (right && (arithmetic.kind === 'integer' || arithmetic.kind === 'fixed')) {
    if (operator === '+') return left.plus(right);
    if (operator === '-') return left.minus(right);
  }
  if (operator === '**' && arithmetic.kind === 'integer' && MAX_EXPONENT.exact
    && right?.exact?.isAbove(MAX_EXPONENT.exact)) {
    const isGrowing = left.first?.isAbove(Rational.ONE) === true;
    return isGrowing ? new ScalarValue(Rational.powerOfTwo(1024), undefined) : ANY_NUMBER;
  }
  const range = applyOperator(operator, arithmetic, left, right);
  if (!range) return ANY_NUMBER;
  const hasSlopes = (left.slopes ?? right?.slopes) !== undefined;
  return ScalarValue.within(range, hasSlopes && range.first
    ? slopesOf(operator, left, right ?? left, range.first)
    : undefined);
}

function slopesOf(
  operator: RangeOperator, left: ScalarValue, right: ScalarValue, result: Rational,
): Slopes | undefined {
  const { ONE, MINUS_ONE } = Rational;
  const [x, y] = [left.first, right.first];
  if (!x || !y) return undefined;
  switch (operator) {
    case '+': return combined(left.slopes, ONE, right.slopes, ONE);
    case '-': return combined(left.slopes, ONE, right.slopes, MINUS_ONE);
    case '*': return combined(left.slopes, y, right.slopes, x);
    case '/':
      return y.isZero ? undefined : combined(left.slopes, y.reciprocal(), right.slopes, x.over(y.times(y)).negated());
    case '**':
      return x.isZero
        ? undefined
        : combined(left.slopes, result.times(y).over(x), right.slopes, result.times(x.minus(ONE)));
    case 'negate': case 'not': return combined(left.slopes, MINUS_ONE);
    case 'abs': return combined(left.slopes, x.sign < 0 ? MINUS_ONE : ONE);
    case 'min': case 'max': return result.equals(x) ? left.slopes : right.slopes;
    case 'and': case 'or': return combined(left.slopes, ONE, right.slopes, ONE);
    case 'xor': return undefined;
    default: return left.slopes;
  }
}

/** RM 4.6(29-33, 51) */
export function evaluateConversion(
  frame: Frame, node: Expression, operand: Expression, conversion: Conversion,
): ScalarValue {
  const value = evaluateScalar(frame, operand, { conversion });
  const source = subtypeOf(frame, operand);
  if (!isScalarSubtype(source)) return evaluateUnresolved(frame, node);
  return convertNumber(frame, node, { node: operand, value }, source, conversion);
}

export function convertNumber(
  frame: Frame, node: Expression, operand: Operand, source: AdaSubtype, { target, rounds = false }: Conversion,
): ScalarValue {
  const [from, to] = [source.type, target.type];
  const { step } = domainOf(source);
  let { value } = operand;
  // A derived fixed point type can have a small of its own.
  const isAlike = from.root === to.root && (!step || domainOf(target).step?.equals(step));
  if (from.category !== 'universal-fixed' && !isAlike && (isRealType(from.category) || isRealType(to.category))) {
    const arithmetic = to.category === 'float' && !isFixed(from.category)
      ? domainOf(to.base).arithmetic
      : arithmeticOfReals(frame, 'conversion', [operand], to.base, rounds);
    value = computed('conversion', arithmetic, value);
    if (domainOf(target).isUnconstrained) checkOverflow(frame, value, node, target);
  }
  return asScalar(frame, convert(frame, value, target, { node: operand.node, context: node }), node);
}
