/** What a record or an array needs to know of a scalar or access subtype. */
import { Rational } from '../../exact/rational';
import { isKnown, type Known, Unknown } from '../../exact/unknown';
import { machineOf, naturalAlignment, NO_STRICTNESS } from '../../layout/machine';
import { isComposite, type Need, type Sharing, type Storage } from '../../layout/model';
import { attributeValue } from '../../numerics/attributes';
import { ifAllKnown } from '../../numerics/known';
import type { Scalar } from '../../numerics/scalar';
import { minimumSize } from '../../numerics/sizes';
import type { Target } from '../../target/target';
import { type AdaSubtype, type AdaType, isNumeric } from '../types';
import { type Item, itemsFor, sharingOf, specifiedBy } from './items';

/** Those of a type and then of each of its ancestors. */
export function inheritedItems(type: AdaType): Item[] {
  const items: Item[] = [];
  for (let each: AdaType | undefined = type; each; each = each.parent) {
    if (each.entity) items.push(...itemsFor(each.entity));
  }
  return items;
}

/**
 * GNAT 12 places a component of a derived type without some of what the type inherits, unless it is an array or a
 * numeric range. It is not independent. In a record it is then not atomic either, if it is elementary. There an
 * enumeration type has only what it specifies itself.
 */
export function asComponent(storage: Storage, type: AdaType, isInRecord: boolean): Storage {
  if (!type.parent || type.category === 'array') return storage;
  const { isAtomic, isVolatile, isIndependent } = sharingOf(itemsThroughRanges(type));
  if (!isInRecord || isComposite(storage)) return { ...storage, isIndependent };
  if (type.category === 'enumeration') return { ...storage, isAtomic, isVolatile, isIndependent };
  return { ...storage, isAtomic: isIndependent ? storage.isAtomic : isAtomic, isIndependent };
}

function itemsThroughRanges({ entity, parent, category }: AdaType): Item[] {
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  const isRange = definition?.kind === 'derived-definition' && definition.parent.range && isNumeric(category);
  return [...entity ? itemsFor(entity) : [], ...parent && isRange ? itemsThroughRanges(parent) : []];
}

export function needOf(subtype: AdaSubtype, target: Target): Need | undefined {
  const scalar = subtype.knownScalar;
  if (!scalar || !subtype.facts.staticness.isStatic || (scalar.kind === 'float' && !target.gnat)) return undefined;
  const plain = scalar.kind === 'float' ? scalar.size : minimumSize(scalar, false);
  const biased = scalar.kind === 'float' || (target.gnat && scalar.specified.codes) ? plain : minimumSize(scalar, true);
  return isKnown(plain) && isKnown(biased)
    ? { plain: BigInt(plain), biased: BigInt(Math.min(plain, biased)) }
    : undefined;
}

export function scalarStorage(subtype: AdaSubtype, scalar: Scalar): Known<Storage> {
  const sharing: Sharing = sharingOf(inheritedItems(subtype.type));
  const numbers = [scalar.size, scalar.objectSize, attributeValue(scalar, 'alignment')] as const;
  return ifAllKnown(numbers, (size, objectSize, alignment) => ({
    ...sharing,
    isAlignmentSpecified: scalar.specified.alignment !== undefined,
    form: scalar.kind === 'float' ? 'float' : 'integer',
    size: BigInt(size),
    objectSize: BigInt(objectSize),
    alignment: alignment instanceof Rational ? alignment.numerator : 1n,
  }));
}

/** GNAT keeps the bounds of an array, or the object of a protected subprogram, in a second address. */
export function accessStorage({ type, name }: AdaSubtype, isProtected: boolean, target: Target): Known<Storage> {
  const { specified } = specifiedBy(inheritedItems(type));
  const { designated } = type.structure;
  const category = designated?.type.category;
  if (designated && (category === 'unknown' || category === 'private' || designated.type.formal !== undefined)) {
    return new Unknown(`what ${name} designates is not known, and could have bounds`);
  }
  const isDouble = isProtected || (category === 'array' && !designated?.facts.indexRanges);
  return ifAllKnown([machineOf(target), specified.size, specified.doubt], (machine, size) => {
    const { addressSize, isStrict } = machine;
    const bits = size ?? (isDouble ? 2n : 1n) * addressSize;
    if ((specified.alignment ?? specified.objectSize) !== undefined || (bits !== addressSize && size !== undefined)) {
      return new Unknown(`the effect of the clauses for ${name} is not worked out`);
    }
    const { isAtomic, isVolatile, isIndependent } = specified;
    if (bits > addressSize && isStrict === undefined) return NO_STRICTNESS;
    const alignment = naturalAlignment(isStrict ? bits : addressSize, machine);
    return { form: 'access', size: bits, objectSize: bits, alignment, isAtomic, isVolatile, isIndependent };
  });
}
