/** The size and alignment that GNAT gives an array, and what it refuses in one. */
import { isKnown, type Known } from '../exact/unknown';
import { type Amount, fixed } from './amounts';
import { roundUp } from './arithmetic';
import { doubtOfEmpty } from './doubts';
import { elementShape } from './elements';
import { BYTE, isMachineScalar, type Machine } from './machine';
import { type ArrayType, type Early, isComposite, type Storage, type Violation } from './model';
import { bytesAlignment, holderOf } from './packed-arrays';
import { storageOrderViolation } from './restrictions';
import { arrayShape } from './shapes';
import {
  alignmentViolation, type Natural, reconciled, type Settled, tooSmall, withInherited, withSpecified, wordAlignment,
} from './sizes';
import { type Spacing, spacingOf } from './spacing';
import { earlyOf, shapeOf } from './storage';

/** What all the subtypes of an array type have in common. */
export interface BaseArray {
  readonly element: Storage;
  readonly specified: Settled;
  readonly machine: Machine;
  readonly spacing: Spacing;
  readonly componentSize: bigint;
  readonly alignment: bigint;
  readonly earlyAlignment: bigint | undefined;
  /** The alignment that the calling convention allows it, as an array of scalars of 64 bits or more. */
  readonly lowered: bigint | undefined;
}

export function arrayTypeOf(
  array: ArrayType, element: Storage, specified: Settled, machine: Machine, violations: Violation<never>[],
): Known<BaseArray> {
  const { name, component } = array;
  const spacing = spacingOf(array, element, specified, machine, violations);
  if (!isKnown(spacing)) return spacing;
  const { size, isPacked, isBitPacked } = spacing;
  const { objectSize, alignment: own } = earlyOf(element);
  const isPlain = !isPacked && !specified.isAtomic && size !== undefined && size === objectSize;
  const earlyAlignment = specified.alignment ?? (isPlain ? own : undefined);
  const shape = elementShape(component, element, spacing, specified, earlyAlignment, machine, violations);
  const doubt = doubtOfEmpty(component.name, shapeOf(element, machine), shape.boundary, machine);
  if (doubt) return doubt;
  const isDouble = !isComposite(element) && element.form !== 'access' && element.objectSize >= 64n;
  const lowered = isDouble ? machine.doubleScalarAlignment : undefined;
  const componentSize = size ?? shape.size.most;
  const natural = shape.boundary / BYTE;
  const violation = storageOrderViolation(component, element, specified, isBitPacked, machine)
    ?? (isBitPacked ? undefined : alignmentViolation(name, earlyAlignment, natural, lowered));
  if (violation) violations.push(violation);
  const alignment = isBitPacked
    ? (specified.isAlignmentInherited ? undefined : earlyAlignment) ?? bytesAlignment(componentSize, specified, machine)
    : earlyAlignment ?? (element.isAlignmentSpecified ? undefined : lowered) ?? natural;
  return { element, specified, machine, spacing, componentSize, alignment, earlyAlignment, lowered };
}

/** RM 6.2(8), C.6(18) */
export function isPassedByReference({ specified, component }: ArrayType): boolean {
  const element = isKnown(component.storage) ? component.storage : undefined;
  return [specified, component, element].some((each) => each?.isVolatile) || element?.isByReference === true;
}

/** @param length The most, if it depends on a discriminant. */
export function arrayStorage(
  array: ArrayType, base: BaseArray, length: bigint, violations: Violation<never>[],
): Known<Storage> {
  const { name, component, isVariable } = array;
  const { element, specified, machine, spacing, componentSize } = base;
  const sizeOf = (each: bigint): Amount =>
    (isVariable ? { ...fixed(length * each), least: 0n, isComputed: true } : fixed(length * each));
  const isByReference = isPassedByReference(array);
  const common = {
    isByReference, isVariable, hasVariableLength: isVariable === true || element.hasVariableLength,
    isStrict: (isByReference && !spacing.isBitPacked) || element.isStrict,
    isReversed: (specified.storageOrder ?? machine.order) !== machine.order,
  };
  const violation = sizeViolation(array, base, length);
  if (violation) violations.push(violation);

  let natural: Natural;
  if (spacing.isBitPacked) {
    const isDerived = array.inherited !== undefined;
    const { shape, early } = holderOf(sizeOf(componentSize), componentSize, specified, isDerived, machine);
    const packedSize = length * componentSize;
    const isSmall = !isVariable && packedSize > 0n && packedSize <= machine.widest;
    natural = {
      ...common, form: 'bit-array', shape, packedSize, startsAtByte: !isSmall && BYTE % componentSize !== 0n,
      early: reconciled(name, early, specified, violations),
      renamed: isSmall ? { ...early, size: packedSize } : early,
    };
  } else {
    const early = earlyArray(array, base, length, violations);
    const known = { ...spacing, size: spacing.size ?? (componentSize === 0n ? undefined : componentSize) };
    const inner = elementShape(component, element, known, specified, early.alignment, machine, violations);
    const shape = arrayShape(inner, sizeOf(inner.size.most), machine);
    const isAlignmentSpecified = element.isAlignmentSpecified === true || specified.alignment !== undefined;
    natural = { ...common, form: 'array', shape, early, lowered: base.lowered, isAlignmentSpecified };
  }
  return withSpecified(name, natural, specified, machine, violations);
}

/** What GNAT finds wrong with a size before it lays the array out. */
function sizeViolation(
  { name }: ArrayType, { element, specified, spacing, componentSize, machine }: BaseArray, length: bigint,
): Violation<never> | undefined {
  const { size, objectSize } = specified;
  const needed = length * componentSize;
  if (element.hasVariableLength && (size ?? objectSize) !== undefined) {
    const message = `GNAT takes no size for ${name}, as the length of its components depends on a discriminant`;
    return { code: 'invalid-representation', part: size === undefined ? 'objectSize' : 'size', message };
  }
  if (size === undefined || size >= needed) return undefined;
  const isCounted = spacing.isBitPacked || (spacing.size !== undefined && needed <= machine.widest);
  // A Size that is just what packing would give is taken for a wish to pack.
  const own = earlyOf(element).size;
  const asksForPacking = own !== undefined && size === length * own && size > 0n && own <= machine.widest
    && !specified.isPacked && specified.componentSize === undefined && !(own % BYTE === 0n && isComposite(element))
    && !(isMachineScalar(own, machine) && own === element.objectSize);
  return isCounted || asksForPacking ? tooSmall(name, 'size', size, needed) : undefined;
}

function earlyArray(
  { name, dimensions, isVariable, inherited }: ArrayType, base: BaseArray, length: bigint,
  violations: Violation<never>[],
): Early {
  const { element, specified, spacing, machine } = base;
  // An atomic array is aligned anew, whatever GNAT chose for its parent.
  const handed = specified.isAtomic ? { ...inherited, alignment: undefined } : inherited;
  let { size, objectSize, alignment } = withInherited(specified, handed);
  if (specified.alignment === undefined) alignment ??= base.earlyAlignment;
  if (objectSize !== undefined && alignment !== undefined && specified.alignment === undefined
    && objectSize % (alignment * BYTE) !== 0n) {
    const message = `The Object_Size of ${name} must be a multiple of ${alignment * BYTE}, to suit its alignment`;
    const needed = roundUp(objectSize, alignment * BYTE);
    violations.push({ code: 'invalid-alignment', part: 'objectSize', message, needed });
  }
  const total = spacing.size === undefined || isVariable ? undefined : length * spacing.size;
  if (total !== undefined && total > 0n && total <= machine.widest && !element.hasVariableLength) size ??= total;
  if (specified.isPacked && dimensions === 1 && total !== undefined && alignment !== undefined) {
    size ??= total;
    if (size === total) objectSize ??= roundUp(total, alignment * BYTE);
  }
  if (specified.isAtomic) alignment ??= wordAlignment(objectSize ?? size, machine);
  return reconciled(name, { size, objectSize, alignment }, specified, violations);
}
