/** What GNAT settles about a record before it places the components, and what it refuses then. */
import { max, min, roundUp } from './arithmetic';
import { endOf } from './component-clauses';
import { BYTE, type Machine } from './machine';
import type { Member } from './members';
import { type Early, isComposite, type RecordType, type Storage, type Violation } from './model';
import { reconciled, type Settled, tooSmall, withInherited, wordAlignment } from './sizes';
import { earlyOf, whyAddressable } from './storage';

export function isNative({ convention = 'ada', isUncheckedUnion }: Settled): boolean {
  return convention === 'ada' && !isUncheckedUnion;
}

/** What it takes on from its components. */
export interface Traits {
  readonly isPacked: boolean;
  readonly isStrict: boolean;
}

export function earlyRecord(
  record: RecordType, specified: Settled, members: readonly Member[], traits: Traits, machine: Machine,
  violations: Violation<never>[],
): Early {
  const { name } = record;
  const packed = packedSize(record, members, traits, machine);
  const given = withInherited(specified, record.inherited);
  const size = given.size ?? placedSize(record, specified, members, traits) ?? packed;
  if (size !== undefined && size < (packed ?? size)) violations.push(tooSmall(name, 'size', size, packed ?? size));
  let { objectSize, alignment } = given;
  if (alignment === undefined && isNative(specified)) {
    alignment = wordAlignment(objectSize ?? size, machine);
    if (alignment !== undefined && !specified.isAtomic) {
      alignment = componentAlignments(record, members, machine).reduce(max, min(alignment, machine.wordSize / BYTE));
    }
    if (objectSize !== undefined) objectSize = max(objectSize, (alignment ?? 1n) * BYTE);
  }
  return reconciled(name, { size, objectSize, alignment }, specified, violations);
}

/** The size of a small record whose clauses leave no choice. */
function placedSize(
  { discriminants, inheritsClauses }: RecordType, { isUncheckedUnion }: Settled, members: readonly Member[],
  { isStrict }: Traits,
): bigint | undefined {
  if (isStrict || inheritsClauses || members.length === 0 || (isUncheckedUnion && discriminants > 0)) return undefined;
  const size = members.reduce((most, { extent }) => max(most, extent ? endOf(extent) : 0n), 1n);
  return size <= 32n && members.every(({ extent }) => extent) ? size : undefined;
}

/** The size of a small packed record whose components can all start at any bit. */
function packedSize(
  { discriminants }: RecordType, members: readonly Member[], { isPacked, isStrict }: Traits, { widest }: Machine,
): bigint | undefined {
  if (!isPacked || isStrict || discriminants > 0) return undefined;
  let total = 0n;
  for (const { component, storage, extent } of members) {
    const { size } = earlyOf(storage);
    const isLoaded = storage.form === 'bit-array' ? !storage.shape?.hasArray : storage.form !== 'array';
    if (extent || size === undefined || !isLoaded || component.isPrivate) return undefined;
    if (whyAddressable(component, storage) !== undefined) return undefined;
    total += size;
  }
  return total > 0n && total <= widest ? total : undefined;
}

/** Of the components that no clause gives another size than their alignment. */
function componentAlignments(record: RecordType, members: readonly Member[], machine: Machine): bigint[] {
  const discriminants = new Set(record.components.slice(0, record.discriminants));
  const tag = record.isTagged ? [machine.addressSize / BYTE] : [];
  return [...tag, ...members.flatMap(({ component, storage, extent }) => {
    const { alignment } = earlyOf(storage);
    const isWhole = alignment !== undefined && (!extent || extent.size === alignment * BYTE);
    return isWhole && !discriminants.has(component) ? alignment : [];
  })];
}

/**
 * GNAT refuses a Size that only packing could reach, which it finds by adding up the components. GNAT 12 adds the base
 * subtype of each anonymous subtype too, unless the record is tagged, and so refuses some that are large enough.
 */
export function packingViolation(
  record: RecordType, { size, isPacked, isSizeInherited }: Settled, members: readonly Member[], natural: bigint,
  machine: Machine,
): Violation<never> | undefined {
  if (size === undefined || isSizeInherited || isPacked || record.discriminants > 0 || record.parent) return undefined;
  const isDeclaredHere = record.inherited === undefined;
  const isUncounted = ({ component, storage, extent }: Member): boolean => extent !== undefined
    || component.isAliased === true || earlyOf(storage).size === undefined
    || (isDeclaredHere && component.isAnonymous === true && isComposite(storage));
  if (members.some(isUncounted)) return undefined;
  const countsBases = isDeclaredHere && !record.isTagged;
  const extra = countsBases ? members.reduce((sum, { component }) => sum + (component.baseSize ?? 0n), 0n) : 0n;
  const total = (sizeOf: (storage: Storage) => bigint): bigint =>
    members.reduce((sum, { storage }) => sum + sizeOf(storage), extra + (record.isTagged ? machine.addressSize : 0n));
  const composites = members.filter(({ storage }) => isComposite(storage));
  if (composites.length > 0 && composites.every(({ storage }) => storage.size % BYTE === 0n)) return undefined;
  const needed = total((storage) => (composites.length > 0 ? roundUp(storage.size, BYTE) : storage.objectSize));
  if (size >= needed || size < total((storage) => storage.size)) return undefined;
  const violation = tooSmall(record.name, 'size', size, max(needed, natural));
  if (size < natural || extra === 0n) return violation;
  const message = `GNAT 12 refuses a size of ${size} for ${record.name}, unless it is packed or each constrained `
    + 'scalar component has a named subtype';
  return { ...violation, message };
}
