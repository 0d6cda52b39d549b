/** How many components an array subtype has (RM 3.6.2(9)). */
import { Rational } from '../../exact/rational';
import { isKnown, type Known, Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import type { Value } from '../model';
import { type AdaSubtype, whyUnknown } from '../types';

/** Gives the value of one bound in place of that in the index range, if it has one. */
type BoundOf = (dimension: number, side: 'first' | 'last') => Known<Rational> | undefined;

export function lengthOf(ranges: readonly AdaSubtype[], name: string, boundOf?: BoundOf): Known<bigint> {
  let length = 1n;
  for (const [dimension, range] of ranges.entries()) {
    const scalar = range.knownScalar;
    if (!scalar) return whyUnknown(range);
    const first = boundOf?.(dimension, 'first') ?? scalar.first;
    const last = boundOf?.(dimension, 'last') ?? scalar.last;
    const why = [first, last].find((bound) => bound instanceof Unknown);
    if (!isKnown(first) || !isKnown(last)) return new Unknown(`the bounds of ${name} are not known: ${why?.reason}`);
    length *= last.isBelow(first) ? 0n : last.numerator - first.numerator + 1n;
  }
  return length;
}

/** The discriminant that stands, alone as it must (RM 3.8(12)), for a bound of a component. */
function discriminantAt(component: AdaEntity, dimension: number, side: 'first' | 'last'): AdaEntity | undefined {
  const range = indexConstraintOf(component)[dimension];
  const bounds = range?.kind === 'subtype-indication' ? range.range : range;
  const bound = bounds?.kind === 'range' ? bounds[side === 'first' ? 'low' : 'high'] : undefined;
  const [entity] = bound?.kind === 'identifier' ? component.region.named(bound.key) ?? [] : [];
  return entity?.declaration.kind === 'object' && entity.declaration.role === 'discriminant' ? entity : undefined;
}

function indexConstraintOf({ declaration }: AdaEntity): Expression[] {
  const subtype = declaration.kind === 'object' ? declaration.subtype : undefined;
  return subtype?.kind === 'subtype-indication' ? subtype.associations?.map(({ value }) => value) ?? [] : [];
}

/** @param discriminant By default, any. */
export function dependsOnDiscriminant(component: AdaEntity, discriminant?: AdaEntity): boolean {
  return indexConstraintOf(component).some((_, dimension) => (['first', 'last'] as const).some((side) => {
    const bound = discriminantAt(component, dimension, side);
    return bound !== undefined && bound === (discriminant ?? bound);
  }));
}

/** With these values of the discriminants, or without them the most that it can be. */
export function dependentLength(component: AdaEntity, values?: ReadonlyMap<string, Value>): Known<bigint> {
  const { subtype, name } = component;
  const ranges = subtype?.facts.indexRanges;
  if (!ranges) return new Unknown(`the constraint of ${name.text} is not known`);
  return lengthOf(ranges, name.text, (dimension, side) => {
    const discriminant = discriminantAt(component, dimension, side);
    if (!discriminant) return undefined;
    const why = new Unknown(`the value of ${discriminant.name.text} is not static`);
    if (values) {
      const known = values.get(discriminant.name.key)?.known;
      return known instanceof Rational ? known : why;
    }
    const own = discriminant.subtype?.knownScalar?.[side];
    const index = subtype.type.structure.indices?.[dimension]?.knownScalar?.[side];
    if (!(own instanceof Rational) || !(index instanceof Rational)) return why;
    return side === 'first' ? own.max(index) : own.min(index);
  });
}
