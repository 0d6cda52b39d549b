/** The layout of a subtype, on demand: it gathers what the calculator in layout/ needs. */
import { ifKnown, isKnown, type Known, Unknown } from '../../exact/unknown';
import { layOutArray } from '../../layout/arrays';
import type { Early, Part, Specified, Storage } from '../../layout/model';
import { layOutRecord } from '../../layout/records';
import type { Nominal } from '../../syntax/tree';
import type { Target } from '../../target/target';
import { isKnownFrozenAt } from '../declarations/freezing';
import type { AdaEntity } from '../entities';
import { Lazy } from '../lazy';
import type { Subtype } from '../model';
import { SideTable } from '../side-table';
import { AdaSubtype, whyUnknown } from '../types';
import { CIRCULAR } from '../values';
import { lengthOf } from './bounds';
import { derivedLayout } from './derived';
import { accessStorage, asComponent, inheritedItems, needOf, scalarStorage } from './elementary';
import { configured, itemsFor, recordClauseIn, sharingOf, specifiedBy } from './items';
import type { DeclaredLayout } from './model';
import { constrainedBy, recordTypeOf } from './records';

const layouts = new SideTable<AdaSubtype, Lazy<Known<DeclaredLayout>>>();
const storages = new SideTable<AdaSubtype, Known<Storage>>();

/** Undefined unless the subtype is a record or an array, be it behind a private type. */
export function layoutOf(subtype: Subtype | undefined, target: Target): Known<DeclaredLayout> | undefined {
  if (!(subtype instanceof AdaSubtype)) return undefined;
  const { category } = subtype.type;
  return category === 'record' || category === 'array' ? compositeLayout(subtype, target) : undefined;
}

function compositeLayout(subtype: AdaSubtype, target: Target): Known<DeclaredLayout> {
  const lazy = layouts.get(subtype) ?? new Lazy(() => compute(subtype, target), CIRCULAR);
  layouts.set(subtype, lazy);
  return lazy.get();
}

export function storageOf(subtype: AdaSubtype, target: Target, nominal?: Nominal): Known<Storage> {
  const layout = layoutOf(subtype, target);
  if (layout) return ifKnown(layout, ({ storage }) => storage);
  const storage = storages.get(subtype) ?? elementaryStorage(subtype, target, nominal);
  storages.set(subtype, storage);
  return storage;
}

function elementaryStorage(subtype: AdaSubtype, target: Target, nominal?: Nominal): Known<Storage> {
  const { type, scalar } = subtype;
  const why = whyOpaque(subtype);
  if (why) return why;
  if (scalar) return ifKnown(scalar, (known) => scalarStorage(subtype, known));
  if (type.category !== 'access') return new Unknown(`the layout of ${subtype.name} is not worked out`);
  const { entity } = type.root;
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : nominal;
  const text = entity && definition && entity.region.unit.file.text.slice(definition.start, definition.end);
  if (!type.structure.designated && text === undefined) return new Unknown('it is an anonymous access to a subprogram');
  return accessStorage(subtype, /\baccess\s+protected\b/i.test(text ?? ''), target);
}

/** The predefined units are only sketched, so what they hide is not what the compiler's do. */
function whyOpaque(subtype: AdaSubtype): Unknown | undefined {
  const { type } = subtype;
  if (type.category === 'unknown') return whyUnknown(subtype);
  if (type.formal !== undefined) return new Unknown(type.formal);
  const { entity, category, fullViews } = type.root;
  const isSketch = entity?.region.unit.isPredefined === true && entity.region.unit.key !== 'system'
    && (category === 'record' || category === 'private' || fullViews.length > 0);
  return isSketch ? new Unknown(`the run-time library decides the layout of ${type.root.name}`) : undefined;
}

/** @param holder The type that it is a part of. */
export function partOf(
  name: string, subtype: AdaSubtype, holder: AdaEntity | undefined, target: Target, nominal?: Nominal,
): Part {
  const { type } = subtype;
  const isPrivate = type.root.entity?.fullName === 'System.Address'
    || (type.fullViews.length > 0 && holder?.place.categoryOf(type) === 'private');
  const isInRecord = holder?.subtype?.type.category === 'record';
  const storage = ifKnown(storageOf(subtype, target, nominal), (own) => asComponent(own, type, isInRecord));
  return { name, storage, need: needOf(subtype, target), isPrivate };
}

function compute(subtype: AdaSubtype, target: Target): Known<DeclaredLayout> {
  const why = whyOpaque(subtype);
  if (why) return why;
  const { type, parent, facts, name } = subtype;
  const declared = subtype.entity?.subtype === subtype ? subtype.entity : undefined;
  const items = declared ? itemsFor(declared) : [];
  const own = specifiedBy(items);
  const isExtension = declared?.kind === 'type' && type.isTagged;
  // An operator's result or an aggregate has the base subtype, which has no parent of its own.
  const origin = parent ?? (subtype === type.base ? type.entity?.subtype : undefined);
  const inherited = origin && compositeLayout(origin, target);
  if (inherited && !isKnown(inherited)) return inherited;
  const isConstrainedAnew = origin !== undefined
    && (facts.indexRanges !== origin.facts.indexRanges || facts.discriminants !== origin.facts.discriminants);
  const losesSize = declared?.kind === 'subtype' && inherited !== undefined && keepsSizeToItself(inherited);
  if (inherited && !isConstrainedAnew && !losesSize && declared?.kind !== 'type' && items.length === 0) {
    return { ...declared ? renamedLayout(inherited) : inherited, sources: {}, clause: undefined };
  }

  if (facts.discriminants && (own.specified.size ?? own.specified.objectSize) !== undefined) {
    return new Unknown(`the effect of a size on the constrained subtype ${name} is not worked out`);
  }
  const heritage = inherited
    && heritageOf(inherited.specified, isExtension, isConstrainedAnew && type.category === 'array');
  const { size, objectSize, alignment } = own.specified;
  const clause = recordClauseIn(items);
  const merged = {
    ...heritage, ...losesSize && { size: undefined }, ...own.specified,
    // Without a record clause, a derived type with discriminants keeps the positions that its parent has.
    ...!isExtension && !clause && inherited?.record?.discriminants ? { isPacked: heritage?.isPacked } : {},
    ...heritage && {
      isSizeInherited: size === undefined, isObjectSizeInherited: objectSize === undefined,
      isAlignmentInherited: alignment === undefined,
    },
  };
  const specified = declared?.kind === 'type' ? configured(merged, declared) : merged;
  const common = { specified, sources: own.sources, clause };
  const layOut = (early?: Early): Known<DeclaredLayout> => {
    if (type.category === 'array') return arrayLayout(subtype, common, isConstrainedAnew ? undefined : early, target);
    return ifKnown(recordTypeOf(subtype, declared, items, specified, inherited, target), (found) => {
      const record = early ? { ...found, inherited: early, inheritsClauses: !clause } : found;
      return ifKnown(constrainedBy(record, facts.discriminants, target), (constrained) =>
        ({ ...layOutRecord({ ...record, name }, target, constrained), ...common, record }));
    });
  };
  return inherited && declared?.kind === 'type' && !isExtension
    ? derivedLayout(declared, items, inherited, layOut)
    : layOut();
}

/** GNAT lays a subtype of an array out without the Size, unless that is set on what holds the bits of both. */
function keepsSizeToItself({ array, storage, specified }: DeclaredLayout): boolean {
  if (!array || specified.size === undefined || !isKnown(storage)) return false;
  return storage.form === 'array' || (storage.shape?.kind === 'padding' && !storage.shape.hasArray);
}

function renamedLayout(layout: DeclaredLayout): DeclaredLayout {
  const { storage } = layout;
  if (!isKnown(storage) || !storage.renamed) return layout;
  const { size = storage.size } = storage.renamed;
  return { ...layout, size, storage: { ...storage, size, early: storage.renamed } };
}

/** RM 13.1(15): sizes are inherited only by a subtype with the same constraints. */
function heritageOf(specified: Specified, isExtension: boolean, isConstrainedAnew: boolean): Specified {
  const { convention, isVolatile, keepsOrder, bitOrder, storageOrder } = specified;
  if (isExtension) return { convention, isVolatile, keepsOrder, bitOrder, storageOrder };
  return isConstrainedAnew ? { ...specified, size: undefined, objectSize: undefined } : specified;
}

function arrayLayout(
  subtype: AdaSubtype, common: Pick<DeclaredLayout, 'specified' | 'sources'>, inherited: Early | undefined,
  target: Target,
): Known<DeclaredLayout> {
  const { type, name, facts: { indexRanges } } = subtype;
  const element = type.structure.component;
  if (!element) return CIRCULAR;
  const holder = type.root.entity;
  const declaration = holder?.declaration;
  const definition = declaration?.kind === 'type' ? declaration.definition : undefined;
  const written = definition?.kind === 'array-definition' ? definition : undefined;
  const component = {
    ...partOf('each component', element, holder, target, written?.component),
    ...sharingOf(inheritedItems(type), '_components'),
    isAliased: written?.aliased,
  };
  const length = indexRanges ? lengthOf(indexRanges, name) : new Unknown(`${name} is unconstrained`);
  const scalar = element.knownScalar?.specified.alignment === undefined ? undefined : element.type;
  // A derived array can keep the packing of its parent, though the components have been frozen since.
  const [atRoot, atOwn] = [holder, type.entity].map((each) => scalar && each && isKnownFrozenAt(scalar, each));
  const array = {
    name, specified: common.specified, component, length, dimensions: type.structure.indices?.length ?? 1, inherited,
    isComponentFrozen: atRoot === atOwn ? atOwn : undefined,
  };
  const first = indexRanges?.[0]?.knownScalar?.first;
  const firstIndex = first && isKnown(first) ? first.numerator : undefined;
  return { ...layOutArray(array, target), ...common, array, element, firstIndex };
}
