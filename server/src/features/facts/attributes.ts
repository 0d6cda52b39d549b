/** The attributes of a declaration, and how they differ between two analyses. */
import { ifKnown, isKnown, type Known } from '../../exact/unknown';
import { attributeRule, attributesOf, attributeValue } from '../../numerics/attributes';
import type { Scalar } from '../../numerics/scalar';
import type { Entity, Subtype } from '../../semantics/model';
import { type Datum, datumOf, isSame, numberDatum, scalarDatum } from './values';

/** By designator, such as `Small` or `Base'First`; or under `VALUE`, the value of a constant or an expression. */
export type Facts = ReadonlyMap<string, Known<Datum>>;

export const VALUE = 'value';

export function attributeDatum(scalar: Scalar, name: string): Known<Datum> {
  const result = attributeRule(name)?.result;
  return ifKnown(attributeValue(scalar, name), (value): Datum => {
    if (result === 'boolean') return { kind: 'literal', image: value.isZero ? 'FALSE' : 'TRUE' };
    return result === 'self' ? scalarDatum(value, scalar) : numberDatum(value, result === 'universal-real');
  });
}

/** Those that people ask for most come first. */
export function subtypeFacts(subtype: Subtype | undefined): Facts {
  const scalar = subtype?.scalar;
  if (!scalar) return new Map();
  if (!isKnown(scalar)) return new Map(['First', 'Last', 'Size'].map((name) => [name, scalar]));
  const names = [...mainAttributes(scalar).flat(), ...attributesOf(scalar)];
  return new Map([...new Set(names)].map((name) => [name, attributeDatum(scalar, name)]));
}

export function valueFacts(datum: Known<Datum> | undefined): Facts {
  return new Map(datum ? [[VALUE, datum]] : []);
}

/** The attributes of a type or subtype, and the value of anything else. */
export function entityFacts(entity: Entity): Facts {
  return entity.isSubtype ? subtypeFacts(entity.subtype) : valueFacts(datumOf(entity));
}

export function factLabel(name: string): string {
  return /^[A-Z]/.test(name) ? `'${name}` : name;
}

/** The labels of the facts that are unknown, by reason. */
export function unknownsIn(facts: Facts): Map<string, string[]> {
  const byReason = new Map<string, string[]>();
  for (const [name, datum] of facts) {
    if (!isKnown(datum)) byReason.set(datum.reason, [...byReason.get(datum.reason) ?? [], factLabel(name)]);
  }
  return byReason;
}

export interface Difference {
  readonly name: string;
  readonly before: Known<Datum>;
  readonly after: Known<Datum>;
}

/** An attribute that only one edition has is no difference. */
export function differences(before: Facts, after: Facts): Difference[] {
  return [...before].flatMap(([name, datum]) => {
    const other = after.get(name);
    return other && !isSame(datum, other) ? [{ name, before: datum, after: other }] : [];
  });
}

/** The attributes worth a glance, a row at a time. */
const DISCRETE = [['First', 'Last', 'Size'], ["Base'First", "Base'Last", 'Object_Size']];
const GLANCE: Readonly<Record<Scalar['kind'], readonly (readonly string[])[]>> = {
  enumeration: [['First', 'Last', 'Size', 'Object_Size', 'Width']],
  integer: DISCRETE,
  modular: [['First', 'Last', 'Modulus'], ['Size', 'Object_Size', 'Width']],
  float: [['Small', 'Large', 'Digits'], ['First', 'Last', 'Mantissa'], ['Epsilon', 'Machine_Mantissa', 'Size']],
  fixed: [['Small', 'Large', 'Delta'], ['First', 'Last', 'Mantissa'], ["Base'First", "Base'Last", 'Size']],
  decimal: [['Small', 'Large', 'Digits'], ['First', 'Last', 'Scale'], ["Base'First", "Base'Last", 'Size']],
};

export function mainAttributes(scalar: Scalar): string[][] {
  const present = attributesOf(scalar);
  return GLANCE[scalar.kind].map((row) => row.filter((name) => present.includes(name)));
}
