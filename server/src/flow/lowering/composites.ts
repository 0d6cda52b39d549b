/** The conversion and the qualification of values that are not scalar (RM 4.6, 4.7). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaSubtype } from '../../semantics/types';
import type { Apply, Expression, Qualified } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { type Context, leaveOut, subtypeOf, type Value } from './context';
import { elaborate } from './declarations';
import { defaultValueOf } from './defaults';
import { checkDiscriminants, discriminantConstraintOf } from './discriminants';
import { lowerValue } from './expressions';
import { checkConvertedBounds, constrainsArray, slide } from './lengths';
import { componentOf } from './names';
import { checkPredicates } from './predicates';
import { denotesSubtype, extentsOf } from './ranges';
import { convertValue } from './stores';
import type { Converted } from './subtypes';

/** To the subtype of what receives it, which is of the same type. */
export function convertComposite(
  context: Context, value: Value, target: Value, node: Expression, by?: Expression,
): Value {
  const { subtype } = target;
  if (value.isConverted) return { subtype };
  if (!subtype || mayFailUnseen(value, subtype, target.location !== undefined)) context.builder.mayRaise();
  if (!subtype) return value;
  const blame = { node, subtype, context: by };
  // `X'Access` has the expected subtype, whatever X is.
  const source = node.kind === 'attribute' ? undefined : value.subtype;
  let converted = value;
  if (constrainsArray(target)) {
    slide(context, value, target, blame);
    const bounds = target.bounds ?? (target.owner && extentsOf(context, target));
    converted = { ...value, subtype, bounds: bounds?.map(({ first, last }) => ({ first, last })), location: undefined };
  } else if (value.hasCheckedDiscriminants) converted = { ...value, hasCheckedDiscriminants: false };
  else if (subtype.type.category !== 'access') checkDiscriminants(context, value, target, blame);
  // RM 3.10(15): what it designates must satisfy the constraint.
  else if (node.kind !== 'null' && mayRefuseDesignated(subtype, source)) leaveOut(context, node);
  if (hasHiddenConstraint(target)) leaveOut(context, node);
  if (subtype.predicate) checkPredicates(context, { ...value, subtype, bounds: converted.bounds }, value, node, by);
  return converted;
}

/** RM 6.4.1(17): what a callee leaves in an access parameter must satisfy the constraint of the variable. */
export function noteAccessCopiedBack(context: Context, formal: AdaSubtype, actual: Expression, object: Value): void {
  const isView = actual.kind === 'apply' && denotesSubtype(context, actual.prefix);
  const subtype = formal.type.category === 'access'
    ? subtypeOf(context, (isView ? actual.associations[0]?.value : undefined) ?? actual)
    : undefined;
  if (subtype && (mayRefuseDesignated(subtype, formal) || hasHiddenConstraint(object))) leaveOut(context, actual);
}

function mayRefuseDesignated(subtype: AdaSubtype, source: AdaSubtype | undefined): boolean {
  if (subtype === source || subtype.type.category !== 'access') return false;
  const { designated } = subtype.type.structure;
  const { node } = subtype.facts.constraint ?? {};
  return (node?.kind === 'subtype-indication' && node.associations !== undefined)
    || (subtype.type !== source?.type && designated?.isClassWide === true && !!designated.facts.discriminants);
}

/** RM 12.4(9): a formal object has the constraint of its actual, which can be on what an access value designates. */
function hasHiddenConstraint({ subtype, location }: Value): boolean {
  if (!subtype || !location?.root.hasHiddenConstraint || location.parent) return false;
  const { designated } = subtype.type.structure;
  const mayBeConstrained = designated
    && (designated.type.category === 'array' || discriminantsOf(designated.type).length > 0);
  return mayBeConstrained ?? subtype.type.category === 'private';
}

/** Whether a tag or an access value may be checked, or the constraints of a type that is not known. */
function mayFailUnseen(value: Value, subtype: AdaSubtype, isAssigned: boolean): boolean {
  const { category, isTagged } = subtype.type;
  if (category === 'array' || value.designated) return false;
  if (value.subtype === subtype && (!isAssigned || category === 'access')) return false;
  return category !== 'record' || isTagged;
}

/** RM 4.7(4): the operand must belong to the subtype, so an array does not slide. */
export function lowerQualified(context: Context, node: Qualified): Value {
  const mark = { subtype: subtypeOf(context, node.mark), doesNotSlide: true };
  const inner = node.operand.kind === 'parenthesized' ? node.operand.inner : node.operand;
  return convertValue(context, lowerValue(context, node.operand, mark), mark, inner, node);
}

/** RM 4.8(7-8): what is allocated must belong to the designated subtype. */
export function lowerAllocated(context: Context, node: Expression, designated: AdaSubtype | undefined): void {
  if (node.kind === 'subtype-indication') elaborate(context, node);
  const isInitialized = node.kind === 'qualified';
  const value = isInitialized ? lowerValue(context, node) : defaultValueOf(context, subtypeOf(context, node), node);
  if (!designated || designated === value.subtype) return;
  const { indexRanges, discriminants } = designated.facts;
  if (!isInitialized && !indexRanges && !discriminants) return;
  convertValue(context, value, { subtype: designated, doesNotSlide: !isInitialized }, node);
}

/** An explicit conversion. A store to its result is one to its operand. */
export function lowerCompositeConversion(context: Context, node: Apply, operand: Expression): Value {
  const subtype = subtypeOf(context, node.prefix);
  const value = lowerValue(context, operand);
  context.builder.mayRaise();
  const converted = subtype && (subtype.type.category === 'array' ? convertArray : convertOther)(context, value, {
    node: unparenthesized(operand), subtype, context: node,
  });
  const view = { ...converted, subtype, within: value.location ?? value.within };
  checkPredicates(context, view, value, unparenthesized(operand), node);
  return view;
}

function convertArray(context: Context, array: Value, blame: Converted): Pick<Value, 'bounds'> {
  const { subtype } = blame;
  if (subtype.facts.indexRanges) {
    slide(context, array, { subtype }, blame);
    return {};
  }
  checkConvertedBounds(context, array, blame);
  return { bounds: array.bounds ?? extentsOf(context, array)?.map(({ first, last }) => ({ first, last })) };
}

function convertOther(context: Context, value: Value, blame: Converted): Pick<Value, 'components'> {
  const { subtype, context: conversion = blame.node } = blame;
  const discriminants = discriminantsOf(subtype.type);
  const [own] = discriminants;
  if (mayRefuseDesignated(subtype, value.subtype)) leaveOut(context, conversion);
  if (!own) return {};
  if (own === (value.subtype && discriminantsOf(value.subtype.type)[0])) {
    checkDiscriminants(context, value, { subtype }, blame);
    return { components: new Map(discriminants.map((each) => [each.name.key, componentOf(context, value, each)])) };
  }
  // RM 4.6(43-45). One to an ancestor gives the discriminants of that, which only its subtype can refuse.
  const isToAncestor = value.subtype?.type.descendsFrom(subtype.type) === true;
  if (discriminantConstraintOf(subtype) ?? !isToAncestor) leaveOut(context, conversion);
  return {};
}
