/** `Size` and `Object_Size`: the bits that values need, and what may be specified instead (RM 13.3). */
import { numberImage } from '../exact/images';
import { bitLength } from '../exact/integers';
import { Rational } from '../exact/rational';
import { ifKnown, isKnown, type Known } from '../exact/unknown';
import type { Target } from '../target/target';
import type { Clause, Findings } from './findings';
import { type Interval, intervalOf, isNull, mapEnds } from './intervals';
import { ifAllKnown, present } from './known';
import { isFixedPoint, isReal, type Representation, type Scalar, type ScalarKind } from './scalar';

const SIZE: Clause = ['13.1(12)', '13.2'];
const LARGEST_SIZE = Rational.of(2 ** 31 - 1);

/** Two's complement. */
export function signedRange(size: number): Interval {
  const half = Rational.powerOfTwo(size - 1);
  return { first: half.negated(), last: half.minus(Rational.ONE) };
}

/** The bits that hold both of two integers and a sign. */
export function signedBits({ first, last }: Interval): number {
  const bits = ({ numerator }: Rational): number => bitLength(numerator < 0n ? -numerator - 1n : numerator);
  return Math.max(bits(first), bits(last)) + 1;
}

/** RM 13.3(55): a sign bit only if there are negative values. */
export function bitsFor(range: Interval): number {
  return signedBits(range) - (range.first.sign < 0 || range.last.sign < 0 ? 0 : 1);
}

/** The sizes that the machine loads and stores for a kind of type, ascending. */
export function machineSizes(kind: ScalarKind, target: Target): readonly number[] {
  return isFixedPoint(kind) ? target.fixed.sizes : target.integers.map(({ size }) => size);
}

/** The size of an object whose values need that many bits. */
export function objectSizeFor(bits: number, kind: ScalarKind, target: Target): number {
  const unit = target.gnat ? 64 : target.wordSize;
  return machineSizes(kind, target).find((size) => size >= bits) ?? Math.ceil(bits / unit) * unit;
}

/** The integers that stand for the bounds in memory. */
function storedRange(scalar: Scalar): Known<Interval> {
  const { small = Rational.ONE, specified: { codes } } = scalar;
  return ifAllKnown([intervalOf(scalar), small, codes], (range, step, list) =>
    mapEnds(range, (bound) => list?.[Number(bound.numerator)] ?? Rational.of(bound.over(step).truncate())));
}

/** The `Size` that a subtype has unless one is specified. */
export function minimumSize(scalar: Scalar, isBiased = scalar.isBiased): Known<number> {
  if (scalar.kind === 'float') return ifKnown(present(scalar.format), ({ size }) => size);
  return ifKnown(storedRange(scalar), (range) => {
    if (isNull(range) && !isFixedPoint(scalar.kind)) return 0;
    return isBiased ? bitLength(range.last.minus(range.first).numerator) : bitsFor(range);
  });
}

type SizeAspect = 'size' | 'valueSize' | 'objectSize';

function isSizeAspect(aspect: string): aspect is SizeAspect {
  return aspect === 'size' || aspect === 'valueSize' || aspect === 'objectSize';
}

/** The last of `Size` and `Value_Size` to be specified. */
export function specifiedSize(rep: Representation): Known<Rational> | undefined {
  const aspect = Object.keys(rep).filter(isSizeAspect).findLast((each) => each !== 'objectSize' && rep[each]);
  return aspect && rep[aspect];
}

/** Applies the sizes and alignment in the order that they are written, as GNAT does. */
export function withSpecifiedSizes(natural: Scalar, rep: Representation, findings: Findings): Scalar {
  const aspects = Object.keys(rep).filter(isSizeAspect);
  if (aspects.length === 0 && !rep.alignment) return natural;
  let scalar = natural;
  for (const aspect of aspects) {
    const value = rep[aspect];
    if (value) scalar = withSize(scalar, aspect, checkedSize(scalar, aspect, value, findings));
  }
  return withAlignment(withRoomInObjects(scalar, rep, findings), rep, findings);
}

function withSize(scalar: Scalar, aspect: SizeAspect, bits: Known<number>): Scalar {
  if (aspect === 'objectSize') return { ...scalar, objectSize: bits };
  const unbiased = minimumSize(scalar, false);
  const isBiased = isKnown(bits) && isKnown(unbiased) && bits < unbiased;
  const natural = (size: number): Known<number> => {
    const { kind, dialect, objectSize } = scalar;
    const keeps = kind === 'float' ? size === unbiased : aspect === 'valueSize' && !isBiased;
    return keeps ? objectSize : objectSizeFor(size, kind, dialect.target);
  };
  return { ...scalar, size: bits, isBiased, objectSize: ifKnown(bits, natural) };
}

function checkedSize(scalar: Scalar, aspect: SizeAspect, value: Known<Rational>, findings: Findings): Known<number> {
  if (!isKnown(value)) return value;
  const shown = numberImage(value, false);
  if (value.isAbove(LARGEST_SIZE)) {
    return findings.reject('invalid-size', aspect, SIZE, `A size of ${shown} bits is too large for a scalar type`);
  }
  const bits = Number(value.max(Rational.ONE.negated()).numerator);
  // GNAT biases a discrete subtype to fit, unless its literals have codes.
  const mayBias = !isReal(scalar.kind) && !scalar.specified.codes && aspect !== 'objectSize';
  const needed = minimumSize(scalar, mayBias || scalar.isBiased);
  if (isKnown(needed) ? bits < needed : bits < 0) {
    const plain = minimumSize(scalar, false);
    const biased = isKnown(needed) && needed !== plain ? `, or ${needed} with a biased representation` : '';
    const need = isKnown(plain) ? `: the values need ${plain} bit${plain === 1 ? '' : 's'}${biased}` : '';
    return findings.reject('size-too-small', aspect, SIZE, `A size of ${shown} is too small${need}`);
  }
  return aspect === 'objectSize' ? checkedObjectSize(bits, findings) : bits;
}

function checkedObjectSize(bits: number, findings: Findings): Known<number> {
  const { gnat, storageUnit } = findings.dialect.target;
  const isAllowed = gnat ? [8, 16, 32].includes(bits) || bits % 64 === 0 : bits % storageUnit === 0;
  if (isAllowed && bits > 0) return bits;
  const allowed = gnat ? '8, 16, 32 or a multiple of 64' : `a multiple of ${storageUnit}`;
  return findings.reject('invalid-size', 'objectSize', ['13.3(58.2)'], `Object_Size must be ${allowed}, not ${bits}`);
}

function withRoomInObjects(scalar: Scalar, rep: Representation, findings: Findings): Scalar {
  const { size, objectSize, kind, dialect } = scalar;
  if (!isKnown(size) || !isKnown(objectSize) || size <= objectSize) return scalar;
  if (!rep.objectSize) return { ...scalar, objectSize: objectSizeFor(size, kind, dialect.target) };
  const message = `An Object_Size of ${objectSize} is below the Size of ${size}`;
  return { ...scalar, objectSize: findings.reject('size-too-small', 'objectSize', SIZE, message) };
}

/** An object fills its alignment, up to the largest that the machine loads. */
function withAlignment(scalar: Scalar, { alignment, objectSize }: Representation, findings: Findings): Scalar {
  if (!alignment || objectSize) return scalar;
  const { target } = scalar.dialect;
  const filled = ifAllKnown([alignment, scalar.objectSize], (units, bits) => {
    if (units.isZero) return bits;
    if (units.exactLog(2) === undefined) {
      const message = `An alignment must be a power of two, not ${numberImage(units, false)}`;
      return findings.reject('invalid-size', 'alignment', ['13.3(26.4)'], message);
    }
    const aligned = units.times(Rational.of(target.storageUnit));
    const widest = Rational.of(Math.max(...machineSizes(scalar.kind, target)));
    return aligned.isAbove(widest) ? bits : Math.max(bits, Number(aligned.numerator));
  });
  return { ...scalar, objectSize: filled };
}
