/** Finds the guilty operand of an operator that has no fitting reading. */
import { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import { type AdaType, isFixed, isInteger, isNumeric, isScalar } from '../types';
import { ANY_FIXED, isRoot, ROOT_OR_FIXED, UNIVERSAL_FIXED } from '../wildcards';
import { describeCategory, describeType, type Expected, fit, fitType } from './expected';
import { resolveParts } from './interpret';
import type { OperatorUse } from './operators';
import { type Reading, type Resolved, unknownResult } from './readings';
import type { Resolver } from './resolver';
import { binarySignature, type Operator, unarySignature } from './signatures';

const UNFIT = new Unknown('its operands do not fit');

const LOGICAL = 'a modular or Boolean type';
const OPERANDS_NEEDED: Partial<Record<Operator, string>> = {
  'and': LOGICAL, 'or': LOGICAL, 'xor': LOGICAL, 'not': LOGICAL,
  'and then': 'a Boolean type', 'or else': 'a Boolean type',
  'mod': 'an integer type', 'rem': 'an integer type',
};

export function blameOperands(
  resolver: Resolver, use: OperatorUse, readings: readonly Reading[], expected: Expected,
): Resolved | undefined {
  // `Count * 1.5` is only valid in a fixed point context; anywhere else its operands are what is wrong.
  const isMixed = ({ type }: Reading): boolean =>
    (type === ANY_FIXED || (type === ROOT_OR_FIXED && expected.subtype?.type.category === 'float'))
      && use.operands.length === 2;
  if (!readings.every(isMixed)) return undefined;

  const [left, right] = use.operands.map((operand) => soleType(resolver, operand));
  const types = use.operands.length === 1 ? [left] : [left, right];
  // Only scalar types are matched exactly, but no other untagged type has arithmetic, whatever the other operand is.
  const isCertain = types.some((type) => type && isScalar(resolver.categoryOf(type)))
    || (use.operator !== '=' && use.operator !== '/='
      && types.every((type) => type === left && !type?.isTagged && !type?.covers));
  if (!left || types.includes(undefined) || !isCertain) {
    return readings.length > 0 ? undefined : resolveParts(resolver, use.node, UNFIT);
  }
  const why = right && blameOne(resolver, use, left, right, expected);
  return unknownResult(why ?? blameAll(resolver, use, left, right));
}

function soleType(resolver: Resolver, node: Expression): AdaType | undefined {
  const { list } = resolver.readingsOf(node);
  const predefined = list.filter(({ origin }) => origin === 'root' || origin === 'predefined');
  const [reading, rival] = predefined.length > 0 ? predefined : list;
  // Of overloaded literals, any one serves to show that the operator takes none of them.
  return rival && !list.every(({ type }) => type.category === 'enumeration') ? undefined : reading?.type;
}

/** Where the operator would do with one operand changed, gives each the type that it should have. */
function blameOne(
  resolver: Resolver, use: OperatorUse, left: AdaType, right: AdaType, expected: Expected,
): Unknown | undefined {
  const { operator, operands } = use;
  const integer = resolver.standard.subtype('integer').type;
  const resolveAs = (...types: AdaType[]): Unknown => {
    operands.forEach((operand, position) => resolver.operand(operand, { subtype: types[position]?.base }));
    return UNFIT;
  };
  if (operator === '**') return binarySignature(resolver, operator, left, integer) && resolveAs(left, integer);
  const scaling = operator === '*' || operator === '/' ? blameScale(resolver, use, left, right, expected) : undefined;
  if (scaling) return scaling;
  if (operator === '/' && isFixed(resolver.categoryOf(right)) && isInteger(left.category)) {
    return resolveAs(right, right);
  }
  if ((operator === '*' || operator === '/') && expected.subtype && isFixed(expected.subtype.type.category)) {
    const [fixed, other] = [left, right].filter((type) => isFixed(resolver.categoryOf(type)));
    if (fixed && !other) return resolveAs(fixed, fixed);
  }

  const asked = expected.subtype?.type;
  const fits = (actual: AdaType, wanted: AdaType): boolean => fitType(resolver.place, actual, wanted) === 'yes';
  const isOperandType = (type: AdaType): boolean => [left, right].some((each) => fits(each, type));
  const specific = [left, right].filter(({ covers }) => !covers);
  // A literal says which type is meant only beside a number of another class.
  const isOverruled = (literal: AdaType): boolean => specific.some((each) =>
    fits(literal, each) || !isNumeric(resolver.categoryOf(each)) || OPERANDS_NEEDED[operator] === LOGICAL);
  const candidates = [
    ...asked && isOperandType(asked) ? [asked] : [], ...specific,
    ...[left, right].filter((type) => isRoot(type) && !isOverruled(type)).sort(realsFirst),
  ];
  const type = candidates.find((each) => {
    const signature = binarySignature(resolver, operator, each, each);
    return signature && signature.result !== UNIVERSAL_FIXED
      && (each !== asked || fit(resolver.place, signature.result, expected) !== 'no');
  });
  return type && resolveAs(type, type);
}

function realsFirst(a: AdaType, b: AdaType): number {
  return Number(isInteger(a.category)) - Number(isInteger(b.category));
}

/** RM 4.5.5(14) */
function blameScale(
  resolver: Resolver, use: OperatorUse, left: AdaType, right: AdaType, expected: Expected,
): Unknown | undefined {
  const wantsFixed = expected.subtype !== undefined && isFixed(expected.subtype.type.category);
  const isFixedPoint = (type: AdaType): boolean =>
    type.covers ? type.covers.includes('fixed') && (wantsFixed || !isRoot(type)) : isFixed(resolver.categoryOf(type));
  const [fixed, factor, position] = isFixedPoint(left) ? [left, right, 1] : [right, left, 0];
  const node = use.operands[position];
  const isScale = !factor.covers && isInteger(resolver.categoryOf(factor)) && (position === 1 || use.operator === '*');
  const integer = resolver.standard.subtype('integer');
  if (!node || !isFixedPoint(fixed) || !isScale || factor === integer.type) return undefined;
  resolveParts(resolver, use.node, UNFIT);
  const message = scalingRule(use.operator, factor);
  return resolver.reject('fixed-times-integer', node, message, { expected: integer, conflict: factor.entity });
}

export function scalingRule(operator: Operator, factor: AdaType): string {
  const verb = operator === '*' ? 'multiplied' : 'divided';
  return `A fixed point value can be ${verb} by Integer, but not by ${describeType(factor)}`;
}

function blameAll(resolver: Resolver, use: OperatorUse, left: AdaType, right: AdaType | undefined): Unknown {
  const { node, operator } = use;
  resolveParts(resolver, node, UNFIT);
  if (!right && unarySignature(resolver, operator, left)) return UNFIT;
  const owner = [left, right].find((type) => type?.entity);
  const hidden = [left, right]
    .find((type) => type && isScalar(type.category) && resolver.categoryOf(type) === 'private');
  if (hidden && operator !== '=' && operator !== '/=') {
    const message = `"${operator}" cannot be used here: ${hidden.name} is a private type, which hides its operators`;
    return resolver.reject('hidden-operation', node, message, { conflict: hidden.entity, reference: 'RM 7.3.1' });
  }
  const needed = owner?.entity && OPERANDS_NEEDED[operator];
  const types = !right || right === left ? describeType(left) : `${describeType(left)} and ${describeType(right)}`;
  const message = needed
    ? `"${operator}" needs ${needed}, but ${owner.name} is ${describeCategory(resolver.categoryOf(owner))}`
    : `"${operator}" is not defined for ${types}`;
  return resolver.reject('invalid-operands', node, message);
}
