/** Completes a use of a predefined operator: its operands, its staticness, its checks and its value. */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { writtenRational } from '../dimensions/aspects';
import { type AdaSubtype, type AdaType, isFixed, isInteger, isRealType, isScalar, whyUnknown } from '../types';
import { type Computed, dynamicValue, numberOf, STATIC, type Staticness, unknownValue, valueWith } from '../values';
import { ANY_MODULAR, isRoot, UNIVERSAL_FIXED, UNIVERSAL_INTEGER } from '../wildcards';
import type { Expected } from './expected';
import { type Arithmetic, foldBinary, foldUnary } from './folding';
import { recordOperator } from './operations';
import type { OperatorUse } from './operators';
import { type Operand, settleOperands, staticnessOf, stored } from './range-checks';
import { type Resolved, result, unknownResult } from './readings';
import type { Resolver } from './resolver';
import type { Signature } from './signatures';
import { checkSizeInUnits } from './sizes-in-units';

interface Context {
  readonly expected: Expected;
  /** An operator that is out of sight could be meant. */
  readonly isOpen: boolean;
}

export function applyPredefined(
  resolver: Resolver, use: OperatorUse, signature: Signature, type: AdaType, context: Context,
): Resolved {
  const types = signature.operands.map((each) => {
    if (each !== 'scale') return each === 'result' ? type : each;
    return isRoot(type) ? UNIVERSAL_INTEGER : resolver.standard.subtype('integer').type;
  });
  const exact = resolveOperands(resolver, use, types);
  const staticness = staticnessOf(exact, staticnessOfOperator(resolver, use, types.concat([type])));
  // GNAT treats an exponent, or the integer that scales a fixed point value, as it does an actual.
  const hasScale = use.operator === '**' || types.some((each) => each.category === 'integer' && each !== types[0]);
  const operands = hasScale
    ? resolver.lenientIf(true, () => settleOperands(resolver, exact, staticness))
    : settleOperands(resolver, exact, staticness);
  const untyped = signature.result === UNIVERSAL_FIXED
    ? checkResultType(resolver, use, types, type, context)
    : checkOperandType(resolver, use, type, context);
  if (untyped) return unknownResult(untyped);

  // For a real type with dimensions, GNAT takes `X ** (1 / 2)` for a root.
  const [, exponent] = use.operator === '**' && type.hasDimensions && isRealType(type.category) ? use.operands : [];
  if (exponent && writtenRational(exponent)?.isInteger === false) {
    return result(type.base, dynamicValue('its exponent is a fraction', use.node));
  }
  if (use.operator === '/') checkSizeInUnits(resolver, use.node, operands);
  resolver.recorder?.operators.set(use.node, { symbol: use.operator, operands: use.operands });
  const value = evaluate(resolver, use, operands, types[0] ?? type, type, staticness);
  const range = recordOperator(resolver, use, operands, type, context.expected, staticness);
  return { subtype: type.base, entity: undefined, value, range };
}

function resolveOperands(
  resolver: Resolver, { operator, operands }: OperatorUse, types: readonly AdaType[],
): Operand[] {
  let isSkipped = false;
  return operands.map((node, position) => {
    const expected = { subtype: types[position]?.base };
    const resolved = isSkipped
      ? resolver.while('isUnevaluated', true, () => resolver.operand(node, expected))
      : resolver.operand(node, expected);
    isSkipped = mayShortCircuit(operator, resolved.value);
    return { node, resolved };
  });
}

/** RM 4.9(32.2) */
function mayShortCircuit(operator: OperatorUse['operator'], { known, isStatic }: Computed): boolean {
  if ((operator !== 'and then' && operator !== 'or else') || isStatic === false) return false;
  return !(known instanceof Rational) || known.isZero === (operator === 'and then');
}

/** RM 4.9(19) */
function staticnessOfOperator(
  resolver: Resolver, { node, operator }: OperatorUse, types: readonly AdaType[],
): Staticness {
  if (resolver.edition === '83' && (operator === 'and then' || operator === 'or else')) {
    return { isStatic: false, why: `in Ada 83 "${operator}" is not`, culprit: node };
  }
  const formal = types.find((type) => type.formal !== undefined)?.formal;
  if (formal !== undefined) return { isStatic: false, why: formal, culprit: node };
  const composite = types.find(({ category }) => !isScalar(category));
  if (!composite) return STATIC;
  // Ada 2022 makes some comparisons of strings static.
  const mayBeStatic = composite.category === 'array' && resolver.edition === '2022';
  return { isStatic: mayBeStatic ? undefined : false, why: 'its operands are not scalar', culprit: node };
}

/** RM 4.5.5(19.1), and in Ada 83 4.5.5(11). */
function checkResultType(
  resolver: Resolver, { node, operator }: OperatorUse, operands: readonly AdaType[], type: AdaType, context: Context,
): Unknown | undefined {
  const { expected, isOpen } = context;
  const what = operator === '*' ? 'product' : 'quotient';
  const unknown = new Unknown(`nothing gives this fixed point ${what} a type`);
  if (resolver.edition === '83' && !expected.conversion && !isOpen && operands.every(({ covers }) => !covers)) {
    const message = `In Ada 83 a fixed point ${what} must be converted explicitly`;
    return resolver.reject('no-result-type', node, message, { expected: type.covers ? undefined : expected.subtype });
  }
  if (!type.covers || !expected.subtype) return undefined;
  // Where Duration is the only fixed point type in sight, GNAT takes that.
  const duration = resolver.standard.subtype('duration').type;
  if (isOpen || expected.subtype.type.category === 'unknown'
    || operands.every((each) => each.covers ?? each === duration)) {
    return unknown;
  }
  return resolver.reject(
    'no-result-type', node, `Nothing gives this fixed point ${what} a type: convert it explicitly`,
  );
}

function checkOperandType(
  resolver: Resolver, { node, operator }: OperatorUse, type: AdaType, { isOpen }: Context,
): Unknown | undefined {
  if (!type.covers || isRoot(type) || !isScalar(type.category)) return undefined;
  if (type !== ANY_MODULAR || isOpen) return new Unknown('nothing says which type it has');
  return resolver.reject('invalid-operands', node, `"${operator}" needs a modular type, and nothing here gives one`);
}

function evaluate(
  resolver: Resolver, use: OperatorUse, operands: readonly Operand[], operandType: AdaType, type: AdaType,
  staticness: Staticness,
): Computed {
  const { 0: left, 1: right } = operands.map(({ resolved }) => numberOf(resolved.value));
  const failure = checkRightOperand(resolver, use, type, left, right, staticness);
  if (failure) return failure;
  const { operator } = use;
  const isDecided = left instanceof Rational
    && (operator === 'and then' ? left.isZero : operator === 'or else' && !left.isZero);
  if (isDecided) return valueWith(staticness, left);
  if (!(left instanceof Rational) || right instanceof Unknown) {
    return valueWith(staticness, staticness.isStatic === false ? undefined : left instanceof Unknown ? left : right);
  }
  // At run time a real operation is only as exact as the machine, and an integer one can overflow.
  const isExact = staticness.isStatic !== false || operands.every(({ resolved }) => !isRealValue(resolved.subtype));
  const arithmetic = isExact ? arithmeticOf(operandType, type) : new Unknown(staticness.why ?? 'it is not static');
  if (arithmetic instanceof Unknown) return valueWith(staticness, arithmetic);
  const known = right ? foldBinary(operator, left, right, arithmetic) : foldUnary(operator, left, arithmetic);
  const value = valueWith(staticness, known);
  return isFixed(type.category) ? stored(value, type) : value;
}

function isRealValue({ type: { category } }: AdaSubtype): boolean {
  return category === 'float' || isFixed(category);
}

function arithmeticOf(operandType: AdaType, type: AdaType): Known<Arithmetic> {
  if (type.isBoolean) return { isInteger: true, modulus: 2n };
  if (operandType.category !== 'modular') return { isInteger: isInteger(type.category) };
  const modulus = type.base.knownScalar?.modulus ?? whyUnknown(type.base);
  return modulus instanceof Unknown ? modulus : { isInteger: true, modulus: modulus.numerator };
}

/** RM 4.5.5(22), 4.5.6(13) */
function checkRightOperand(
  resolver: Resolver,
  { node, operator, operands: { 1: guilty = node } }: OperatorUse,
  type: AdaType,
  left: Known<Rational> | undefined,
  right: Known<Rational> | undefined,
  { isStatic }: Staticness,
): Computed | undefined {
  if (!(right instanceof Rational)) return undefined;
  const isNegativePower = operator === '**' && right.sign < 0;
  if (isNegativePower && isInteger(type.category)) {
    // GNAT takes this as an expression that is not static and raises.
    const message = `An integer cannot be raised to the negative power ${right.toString()}`;
    if (resolver.needsStatic) return resolver.fail('failed-check', guilty, message, { value: right });
    resolver.warn('failed-check', guilty, `${message}, so Constraint_Error will be raised`, {
      raises: true, value: right,
    });
    return dynamicValue('its exponent is negative', guilty);
  }
  const divides = operator === '/' || operator === 'mod' || operator === 'rem';
  if (!(divides ? right.isZero : isNegativePower && left instanceof Rational && left.isZero)) return undefined;
  const message = divides ? 'Division by zero' : 'Zero to a negative power is a division by zero';
  if (isStatic) return resolver.fail('division-by-zero', divides ? guilty : node, message);
  if (isStatic === false && type.category !== 'float') {
    resolver.warn('division-by-zero', guilty, `${message}, so Constraint_Error will be raised`, { raises: true });
  }
  return { ...unknownValue(new Unknown('it divides by zero')), isStatic };
}
