/** Whether values belong to their types and subtypes (RM 4.6(51), 4.9(35-38)). */
import { numberImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Bounds } from '../../numerics/scalar';
import { displayImage, displayRange, storedValue } from '../../numerics/values';
import type { Expression } from '../../syntax/tree';
import { failsStaticPredicate } from '../declarations/predicates';
import { type AdaSubtype, type AdaType, whyUnknown } from '../types';
import { type Computed, type Staticness, staticNumber, weakest } from '../values';
import type { Resolved } from './readings';
import type { Resolver } from './resolver';

export interface Operand {
  readonly node: Expression;
  readonly resolved: Resolved;
}

function isOutside({ first, last }: Bounds, value: Rational): boolean {
  return (first instanceof Rational && value.isBelow(first)) || (last instanceof Rational && value.isAbove(last));
}

/** True only if the value is certainly not in the subtype. */
export function excludes(subtype: AdaSubtype, value: Rational): boolean {
  const scalar = subtype.knownScalar;
  return scalar !== undefined && isOutside(scalar, value);
}

/** The value as a real type holds it. */
export function stored(value: Computed, type: AdaType): Computed {
  const exact = value.known;
  if (!(exact instanceof Rational)) return value;
  const scalar = type.base.knownScalar;
  const known = scalar ? storedValue(scalar, exact) : whyUnknown(type.base);
  if (known instanceof Unknown) return { ...value, known };
  return known.equals(exact) ? value : { ...value, known, exact };
}

/** Checks and rounds an expression that is no part of a larger static one (RM 4.9(35, 38)). */
export function settle(resolver: Resolver, node: Expression, resolved: Resolved, expected?: AdaSubtype): Resolved {
  const { subtype: { type }, value } = resolved;
  if (type !== expected?.type || type.covers || type.category === 'enumeration') return resolved;
  if (!(value.known instanceof Rational)) return resolved;
  const checked = checkBaseRange(resolver, node, value, expected);
  const settled = type.category === 'float' ? stored(checked, type) : checked;
  return settled === value ? resolved : resolver.record(node, { ...resolved, value: settled });
}

/** Resolves a positional actual or an index. Outside its base range GNAT only warns of it, but for a real literal. */
export function resolveLeniently(resolver: Resolver, node: Expression, subtype: AdaSubtype): Resolved {
  const resolved = resolver.operand(node, { subtype });
  if (!(resolved.value.known instanceof Rational)) return resolved;
  const isLenient = subtype.type.category === 'integer' || node.kind !== 'numeric';
  return resolver.lenientIf(isLenient, () => settle(resolver, node, resolved, subtype));
}

/** Unless the whole is static, each static operand stands alone. */
export function settleOperands(
  resolver: Resolver, operands: readonly Operand[], whole: Staticness,
): readonly Operand[] {
  if (whole.isStatic !== false) return operands;
  if (!operands.some(({ resolved }) => resolved.value.known instanceof Rational)) return operands;
  return operands.map(({ node, resolved }) => ({ node, resolved: settle(resolver, node, resolved, resolved.subtype) }));
}

export function staticnessOf(operands: readonly Operand[], ...others: Staticness[]): Staticness {
  for (const { resolved: { value } } of operands) if (value.isStatic === false) return value;
  return weakest([...operands.map(({ resolved }) => resolved.value), ...others]);
}

export function checkBaseRange(resolver: Resolver, node: Expression, value: Computed, expected: AdaSubtype): Computed {
  const number = staticNumber(value);
  const { type } = expected;
  const scalar = number && type.base.knownScalar;
  if (!scalar || !isOutside(scalar.baseRange, number)) return value;
  const { baseRange } = scalar;
  const message = `${displayImage(scalar, number, [baseRange.first, baseRange.last])} is outside the base range of `
    + `${type.name}, ${displayRange(scalar, baseRange, [number])}`;
  return resolver.fail('outside-base-range', node, message, { value: number, expected, conflict: type.entity });
}

/** The check of an implicit conversion, which is no part of a static expression. */
export function checkSubtype(resolver: Resolver, node: Expression, { known }: Computed, subtype: AdaSubtype): void {
  if (!(known instanceof Rational)) return;
  if (excludes(subtype, known)) {
    const message = `${notIn(subtype, known)}, so Constraint_Error will be raised`;
    resolver.warn('outside-subtype', node, message, { value: known, expected: subtype, conflict: subtype.entity });
  } else if (subtype.predicate && resolver.recorder && failsStaticPredicate(subtype, known)) {
    const message = `${failsPredicate(subtype, known)}, so Assertion_Error will be raised if predicates are checked`;
    resolver.warn('fails-predicate', node, message, { value: known, expected: subtype, conflict: subtype.entity });
  }
}

/** The check of an explicit conversion or a qualification, which is illegal if it is static and fails. */
export function checkExplicit(resolver: Resolver, node: Expression, value: Computed, subtype: AdaSubtype): Computed {
  const { known } = value;
  if (!(known instanceof Rational)) return value;
  const details = { value: known, expected: subtype, conflict: subtype.entity };
  if (!excludes(subtype, known)) {
    const fails = value.isStatic && failsStaticPredicate(subtype, known);
    return fails ? resolver.fail('failed-check', node, failsPredicate(subtype, known), details) : value;
  }
  if (!value.isStatic) {
    checkSubtype(resolver, node, value, subtype);
    return { ...value, known: new Unknown('it raises Constraint_Error') };
  }
  const checked = checkBaseRange(resolver, node, value, subtype);
  return checked === value ? resolver.fail('failed-check', node, notIn(subtype, known), details) : checked;
}

export function failsPredicate({ knownScalar, name }: AdaSubtype, value: Rational): string {
  return `${knownScalar ? displayImage(knownScalar, value) : value.toString()} fails the predicate of ${name}`;
}

export function notIn(subtype: AdaSubtype, value: Rational): string {
  const scalar = subtype.knownScalar;
  if (!scalar) return `${numberImage(value, false)} is not in ${subtype.name}`;
  const name = subtype.entity?.subtype === subtype ? `${subtype.name},` : 'the range';
  const image = displayImage(scalar, value, [scalar.first, scalar.last]);
  return `${image} is not in ${name} ${displayRange(scalar, scalar, [value])}`;
}
