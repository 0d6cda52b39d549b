/** The predefined operators (RM 4.5): which operand types each takes, and what it then returns. */
import type { BinaryOperator, UnaryOperator } from '../../syntax/tree';
import { type AdaType, isFixed, isInteger, isNumeric, isScalar } from '../types';
import {
  ANY_ARRAY, ANY_FIXED, ANY_MODULAR, intersect, isRoot, ROOT_OR_FIXED, ROOT_OR_FLOAT, UNIVERSAL_FIXED,
  UNIVERSAL_INTEGER,
} from '../wildcards';
import { common, fitType } from './expected';
import type { Resolver } from './resolver';

export type Operator = BinaryOperator | UnaryOperator;

export interface Signature {
  /**
   * `result` is whichever type the result takes. `scale` is the integer beside a real: `Integer` for a fixed point
   * type, but `root_integer` for `root_real`.
   */
  readonly operands: readonly (AdaType | 'result' | 'scale')[];
  readonly result: AdaType;
  /** Only GNAT has it. */
  readonly isTolerated?: boolean;
}

export const RELATIONS: readonly Operator[] = ['=', '/=', '<', '<=', '>', '>='];

export function unarySignature(resolver: Resolver, operator: Operator, operand: AdaType): Signature | undefined {
  const type = operand === UNIVERSAL_FIXED ? ANY_FIXED : operand;
  const result = operator === 'not' ? logical(resolver, type) : isNumeric(resolver.categoryOf(type)) ? type : undefined;
  return result && { operands: ['result'], result };
}

export function binarySignature(resolver: Resolver, operator: Operator, a: AdaType, b: AdaType): Signature | undefined {
  // RM 4.5.5(19.1): as an operand, a fixed point product must take some specific type.
  const left = a === UNIVERSAL_FIXED ? ANY_FIXED : a;
  const right = b === UNIVERSAL_FIXED ? ANY_FIXED : b;
  if (operator === '**') return exponentiation(resolver, left, right);
  const mixed = operator === '*' || operator === '/' ? mixedProduct(resolver, operator, left, right) : undefined;
  if (mixed) return mixed;

  const type = common(resolver.place, left, right);
  if (!type) return undefined;
  const category = resolver.categoryOf(type);
  if (RELATIONS.includes(operator)) {
    const isDefined = operator === '=' || operator === '/=' || isScalar(category) || category === 'array'
      || type.covers;
    return isDefined ? { operands: [type, type], result: resolver.standard.subtype('boolean').type } : undefined;
  }
  const result = closedResult(resolver, operator, type);
  return result && { operands: ['result', 'result'], result };
}

/** For an operator whose operands and result are of one type. */
function closedResult(resolver: Resolver, operator: Operator, type: AdaType): AdaType | undefined {
  const category = resolver.categoryOf(type);
  switch (operator) {
    case 'and': case 'or': case 'xor': return logical(resolver, type);
    case 'and then': case 'or else': return type.isBoolean && category === 'enumeration' ? type : undefined;
    case 'mod': case 'rem': return isInteger(category) ? type : undefined;
    default: return isNumeric(category) ? type : undefined;
  }
}

/** RM 4.5.1 */
function logical(resolver: Resolver, type: AdaType): AdaType | undefined {
  if (type.covers) return intersect(type, ANY_MODULAR) ?? intersect(type, ANY_ARRAY);
  const category = resolver.categoryOf(type);
  if (category === 'array') {
    const component = type.structure.component?.type;
    return component?.isBoolean || component?.category === 'unknown' ? type : undefined;
  }
  return category === 'modular' || (category === 'enumeration' && type.isBoolean) ? type : undefined;
}

/** RM 4.5.6 */
function exponentiation(resolver: Resolver, base: AdaType, exponent: AdaType): Signature | undefined {
  const category = resolver.categoryOf(base);
  const own = isInteger(category) || category === 'float' ? base : undefined;
  const result = own ?? (base.covers && intersect(base, ROOT_OR_FLOAT));
  const integer = resolver.standard.subtype('integer').type;
  return result && isScale(resolver, exponent) ? { operands: ['result', integer], result } : undefined;
}

/** RM 4.5.5(14-19) */
function mixedProduct(resolver: Resolver, operator: '*' | '/', left: AdaType, right: AdaType): Signature | undefined {
  const scaled = (real: AdaType, factor: AdaType): AdaType | undefined => {
    if (!isScale(resolver, factor)) return undefined;
    if (!real.covers) return isFixed(resolver.categoryOf(real)) ? real : undefined;
    return intersect(real, factor === UNIVERSAL_INTEGER ? ROOT_OR_FIXED : ANY_FIXED);
  };
  const onRight = scaled(left, right);
  if (onRight) return { operands: ['result', 'scale'], result: onRight };
  const onLeft = operator === '*' ? scaled(right, left) : undefined;
  if (onLeft) return { operands: ['scale', 'result'], result: onLeft };

  const canBeFixed = (type: AdaType): boolean => type.covers?.includes('fixed') ?? isFixed(resolver.categoryOf(type));
  const isProduct = canBeFixed(left) && canBeFixed(right) && !(isRoot(left) && isRoot(right));
  return isProduct ? { operands: [left, right], result: UNIVERSAL_FIXED } : undefined;
}

function isScale(resolver: Resolver, type: AdaType): boolean {
  return fitType(resolver.place, type, resolver.standard.subtype('integer').type) !== 'no';
}
