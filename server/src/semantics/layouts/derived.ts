/** What a derived type that is not tagged takes over from its parent (RM 13.1(10), 13.1(15)). */
import { isPowerOfTwo } from '../../exact/integers';
import { isKnown, type Known, Unknown } from '../../exact/unknown';
import { isPassedByReference } from '../../layout/array-storage';
import { BYTE } from '../../layout/machine';
import type { Early, Specified, Storage, Violation } from '../../layout/model';
import { numbersOf, ofError } from '../../layout/sizes';
import { isKnownFrozenAt } from '../declarations/freezing';
import type { AdaEntity } from '../entities';
import { type Item, isInForce, itemsFor } from './items';
import type { DeclaredLayout } from './model';

/** GNAT counts `Object_Size` among them. */
const TYPE_RELATED = [
  'pack', 'component_size', 'record-clause', 'bit_order', 'scalar_storage_order', 'convention', 'object_size', 'atomic',
  'volatile', 'volatile_full_access', 'independent', 'atomic_components', 'volatile_components',
  'independent_components',
];

/**
 * A parent that is frozen already hands down the size and alignment that GNAT chose for it, as if they were specified.
 * @param layOut Lays the type out with what it is handed.
 */
export function derivedLayout(
  entity: AdaEntity, items: readonly Item[], parent: DeclaredLayout,
  layOut: (inherited: Early) => Known<DeclaredLayout>,
): Known<DeclaredLayout> {
  const { storage, array } = parent;
  const fresh = layOut({});
  if (!isKnown(fresh)) return fresh;
  const isByReference = array ? isPassedByReference(array) : isKnown(storage) && storage.isByReference;
  const forbidden = items.find((item) => isByReference && TYPE_RELATED.includes(item.key) && isInForce(item));
  if (forbidden) return refused(fresh, entity, forbidden);

  const parentType = entity.subtype?.type.parent;
  const ancestor = parentType?.entity;
  const isFrozenBefore = parentType && isKnownFrozenAt(parentType, entity);
  // To derive a type with discriminants can itself freeze the parent.
  const isFrozen = isFrozenBefore === false && parent.record?.discriminants ? undefined : isFrozenBefore;
  const doubt = array ? doubtOfArray(fresh, parent, isFrozen) : doubtOfRecord(fresh, parent, ancestor, isFrozen);
  if (doubt) return doubt;
  const { specified } = parent;
  const inheritsAlignment = (specified.alignment !== undefined || specified.isAtomic) && !fresh.sources.alignment;
  const isResized = array !== undefined && fresh.sources.size !== undefined && isFrozen !== false;
  if (inheritsAlignment && (isResized || (fresh.sources.isAtomic && !specified.isAtomic))) {
    return new Unknown(`GNAT 12 can keep or drop the alignment that ${entity.name.text} inherits`);
  }
  // The numbers of a packed array are those of what holds its bits.
  const isBits = isKnown(fresh.storage) && fresh.storage.form === 'bit-array';
  const isLong = isBits && isKnown(fresh.storage) && fresh.storage.shape?.hasArray;
  const realigned = new Unknown(`GNAT can pack ${entity.name.text} with the alignment of its parent`);
  if (isLong && isFrozen !== false && isKnown(storage) && storage.form !== 'bit-array') return realigned;
  if (isBits && fresh.sources.alignment) return { ...fresh, storage: realigned };
  if (isFrozen === false || isBits || !isKnown(storage) || !storage.early) return fresh;
  const frozen = layOut(storage.early);
  if (isFrozen || (isKnown(frozen) && summaryOf(frozen) === summaryOf(fresh))) return frozen;
  const why = new Unknown(`it depends on whether the parent of ${entity.name.text} is frozen before it`);
  if (!isKnown(frozen) || fresh.violations.length > 0) return { ...without(fresh, why), violations: [] };
  const agreed = (key: 'size' | 'objectSize' | 'alignment'): Known<bigint> =>
    (fresh[key] === frozen[key] ? fresh[key] : why);
  const numbers = { size: agreed('size'), objectSize: agreed('objectSize'), alignment: agreed('alignment') };
  return { ...fresh, ...numbers, storage: why };
}

/** A derived array inherits the number in a Component_Size, but GNAT 12 decides anew whether it is packed. */
function doubtOfArray(
  { sources }: DeclaredLayout, { specified, componentSize, array }: DeclaredLayout, isFrozen: boolean | undefined,
): Unknown | undefined {
  const element = array?.component.storage;
  if (!isKnown(element) || !isKnown(componentSize) || !element || componentSize === undefined) return undefined;
  const hasClause = specified.componentSize !== undefined;
  const isLargeAndTight = componentSize > 64n && (componentSize % BYTE !== 0n || componentSize < element.objectSize);
  const isMixed = sources.componentSize
    ? isFrozen !== false && componentSize !== element.objectSize
    : hasClause && (sources.isPacked !== undefined || isLargeAndTight
      || (isFrozen !== false && componentSize !== element.size && componentSize !== element.objectSize));
  return isMixed ? new Unknown('GNAT 12 mixes the packing of a derived array with that of its parent') : undefined;
}

function doubtOfRecord(
  own: DeclaredLayout, parent: DeclaredLayout, ancestor: AdaEntity | undefined, isFrozen: boolean | undefined,
): Unknown | undefined {
  const { specified, storageOrder, placements, record } = parent;
  if (specified.isUncheckedUnion) return new Unknown('GNAT 12 can store the discriminants of a derived union');
  const isRenumbered = (specified.bitOrder ?? storageOrder) !== storageOrder
    && own.placements.some(({ component }) => component.clause);
  const isClause = ancestor
    && itemsFor(ancestor).some(({ key, node }) => key === 'bit_order' && node.kind !== 'aspect');
  if (isRenumbered && !isFrozen && !isClause && !own.sources.bitOrder) {
    return new Unknown('GNAT 12 can lose the Bit_Order aspect that a derived record inherits');
  }
  if (own.clause || !record?.discriminants) return undefined;
  // It has the positions of its parent, but works out its size and alignment from them in its own way.
  const offsets = new Map(placements.map(({ component, offset }) => [component, offset]));
  const isMoved = own.placements.some(({ component, offset }) => {
    const before = offsets.get(component);
    return isKnown(offset) && isKnown(before) && offset !== before;
  });
  const isRealigned = own.sources.size !== undefined || own.sources.objectSize !== undefined
    || (specified.isPacked === true
      && placements.some(({ component: { storage } }) => isKnown(storage) && storage.isVariable));
  const isReversed = (each: Known<Storage>): boolean => isKnown(each) && each.isReversed === true;
  const mayConflict = own.sources.isPacked !== undefined
    && [parent.storage, ...placements.map(({ component }) => component.storage)].some(isReversed);
  const isUnderAligned = own.sources.alignment !== undefined && own.violations[0]?.part === 'alignment'
    && isKnown(own.specified.alignment) && isPowerOfTwo(own.specified.alignment ?? 0n);
  return isMoved || isRealigned || mayConflict || isUnderAligned
    ? new Unknown('how GNAT aligns the positions that a derived record takes from its parent is not worked out')
    : undefined;
}

function summaryOf({ size, objectSize, alignment, violations }: DeclaredLayout): string {
  return [...[size, objectSize, alignment].filter((each) => isKnown(each)), violations[0]?.code].join();
}

function without(layout: DeclaredLayout, why: Unknown): DeclaredLayout {
  const placements = layout.placements.map(({ component }) => ({ component, offset: why, size: why }));
  return { ...layout, ...numbersOf(why, {}, []), placements, storage: why };
}

function refused(layout: DeclaredLayout, { name }: AdaEntity, item: Item): DeclaredLayout {
  const part = (Object.keys(layout.sources) as (keyof Specified)[]).find((key) => layout.sources[key] === item);
  const message = `${name.text} is derived from a by-reference type, so it must keep the representation of its parent`;
  const violation: Violation<never> = { code: 'invalid-representation', part: part ?? 'component', message };
  return { ...without(layout, ofError(violation)), violations: [violation] };
}
