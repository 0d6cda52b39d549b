/** The subprograms and enumeration literals that derived types inherit (RM 3.4(17)). */
import { type Known, Unknown } from '../../exact/unknown';
import { ancestryOf, progenitorsOf } from '../declarations/ancestry';
import { subtypeMark } from '../declarations/subtypes';
import { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { type AdaType, type Profile, whyUnknown } from '../types';
import { CIRCULAR } from '../values';
import { type Denotation, NOTHING } from './lookup';
import { Place } from './place';
import { isOperationOf, isPrimitive, mentions, substitute, typesIn } from './primitives';
import type { Region } from './region';
import { sharedLiterals } from './shared-literals';

/** The types of one region that inherit from the declarations of another. */
interface Derivations {
  readonly tagged: AdaEntity[];
  readonly untaggedByRoot: Map<AdaType, AdaEntity[]>;
}

/** An index of a region's derived types, extended as far as lookups need. */
export class Inheritance {
  indexed = 0;
  isIndexing = false;
  unknown: { readonly from: number; readonly why: Unknown } | undefined;
  readonly bySource = new Map<Region, Derivations>();
  readonly copies = new Map<AdaEntity, Map<AdaEntity, AdaEntity>>();
}

const INHERITED_PRIVATELY = new Unknown('a derived type may inherit that name from a private part');

export function inheritedIn(region: Region, key: string, offset: number): Denotation {
  const index = indexUpTo(region, offset);
  const entities: AdaEntity[] = [];
  const isBehind = nextToIndex(region, index, offset) !== undefined;
  let open = index.unknown && index.unknown.from <= offset ? index.unknown.why : isBehind ? CIRCULAR : undefined;

  for (const [source, derivations] of index.bySource) {
    for (const original of inheritable(source, key, derivations)) {
      if (!original.isOverloadable && !original.unknown) continue;
      if (source === region && original.visibleFrom > offset) continue;
      if (derivations.untaggedByRoot.size === 0 && original.kind === 'literal') continue;
      const profile = original.unknown ?? original.profile;
      if (profile instanceof Unknown) {
        open ??= profile;
        continue;
      }
      for (const ancestor of typesIn(profile)) {
        if (!isPrimitive(original, profile, ancestor) || !isOperationOf(profile, ancestor)) continue;
        const heirs = ancestor.isTagged ? derivations.tagged : derivations.untaggedByRoot.get(ancestor.root);
        for (const derived of heirs ?? []) {
          const type = derived.declaration.end <= offset ? inheritingType(derived, ancestor, offset) : undefined;
          if (!type || isDeclaredAfter(original, derived)) continue;
          const isHidden = source !== region && original.name.start > source.privateStart;
          if (isHidden && !(type.isTagged && new Place(region, offset).sees(original))) open ??= INHERITED_PRIVATELY;
          else entities.push(copyFor(index, derived, original, substitute(profile, ancestor, type)));
        }
      }
    }
  }
  if (entities.length === 0 && !open) return NOTHING;
  // A nearer ancestor's subprogram overrides a farther one's, and so comes first.
  return { entities: entities.sort((a, b) => generations(a) - generations(b)), open };
}

/** A private extension inherits only through the ancestors that it names, and gives way to its full declaration. */
function inheritingType(derived: AdaEntity, ancestor: AdaType, offset: number): AdaType | undefined {
  const { completion } = derived;
  if (completion && completion.declaration.end <= offset) return undefined;
  const type = derived.subtype?.type;
  const named = completion && ownType(derived);
  if (!type || type === ancestor || named instanceof Unknown) return undefined;
  if (!type.isTagged) return type.descendsFrom(ancestor) ? type : undefined;
  const nearest = named ? [named, ...progenitorsOf(derived).map((each) => each.type)] : [type];
  return nearest.some((each) => ancestryOf(each).types.includes(ancestor)) ? type : undefined;
}

function inheritable(source: Region, key: string, { untaggedByRoot }: Derivations): readonly AdaEntity[] {
  const shared = sharedLiterals(source, key);
  if (!shared) return source.named(key) ?? NOTHING.entities;
  return [...shared.listedAt(0), ...[...untaggedByRoot.keys()].flatMap((root) => shared.of(root) ?? [])];
}

function isDeclaredAfter({ name, region }: AdaEntity, derived: AdaEntity): boolean {
  const level = derived.place.levels.find((each) => each.region === region && region.unit === derived.region.unit);
  return level !== undefined && name.start > level.offset;
}

function copyFor(index: Inheritance, derived: AdaEntity, from: AdaEntity, profile: Profile): AdaEntity {
  const copies = index.copies.get(derived) ?? new Map<AdaEntity, AdaEntity>();
  index.copies.set(derived, copies);
  let copy = copies.get(from);
  if (!copy) {
    copy = new AdaEntity(from.kind, from.name, from.declaration, derived.region, derived.declaration.end);
    copy.inherited = { from, derived, profile };
    copies.set(from, copy);
  }
  return copy;
}

function generations({ inherited }: AdaEntity): number {
  let count = 0;
  for (let type = inherited?.derived.subtype?.type.parent; type; type = type.parent) {
    if (inherited && mentions(inherited.from.profile, type)) break;
    count++;
  }
  return count;
}

/**
 * The full view of a private parent comes later in the text, and resolving it looks names up there. Such a lookup is
 * for a type, and makes do with the index as it stands.
 */
function indexUpTo(region: Region, offset: number): Inheritance {
  const index = (region.inheritance ??= new Inheritance());
  if (index.isIndexing) return index;
  index.isIndexing = true;
  try {
    for (let derived; (derived = nextToIndex(region, index, offset)); index.indexed++) {
      const type = ownType(derived);
      const sources = type instanceof Unknown ? type : sourcesOf(derived, type);
      if (sources === CIRCULAR) break;
      if (sources instanceof Unknown) index.unknown ??= { from: derived.declaration.end, why: sources };
      else if (!(type instanceof Unknown)) {
        // The body of a package can override what a type of its specification inherits.
        const bodies = derived.place.levels.map((each) => each.region).filter(({ spec }) => spec && sources.has(spec));
        for (const source of new Set([...sources, ...bodies])) addDerived(index, source, derived, type);
      }
    }
  } finally {
    index.isIndexing = false;
  }
  return index;
}

function nextToIndex({ derivedTypes }: Region, { indexed }: Inheritance, offset: number): AdaEntity | undefined {
  const derived = derivedTypes[indexed];
  return derived && derived.declaration.end <= offset ? derived : undefined;
}

function addDerived(index: Inheritance, source: Region, derived: AdaEntity, type: AdaType): void {
  const derivations: Derivations = index.bySource.get(source) ?? { tagged: [], untaggedByRoot: new Map() };
  index.bySource.set(source, derivations);
  if (type.isTagged) {
    derivations.tagged.push(derived);
    return;
  }
  const siblings = derivations.untaggedByRoot.get(type.root) ?? [];
  derivations.untaggedByRoot.set(type.root, siblings);
  siblings.push(derived);
}

/** A private extension is judged by the ancestor that it names, since its full declaration comes later. */
function ownType(derived: AdaEntity): Known<AdaType> {
  const { declaration } = derived;
  const definition = declaration.kind === 'type' ? declaration.definition : undefined;
  const subtype = derived.completion && definition?.kind === 'derived-definition'
    ? subtypeMark(new Resolver(derived.place), definition.parent.mark)
    : derived.subtype;
  if (!subtype) return new Unknown(`${derived.name.text} is no type`);
  return subtype.type.category === 'unknown' ? whyUnknown(subtype) : subtype.type;
}

/** The regions that declare a type's ancestors and progenitors. */
function sourcesOf(derived: AdaEntity, type: AdaType): Known<ReadonlySet<Region>> {
  const sources = new Set<Region>();
  const progenitors = progenitorsOf(derived);
  const unknown = progenitors.find((each) => each.type.category === 'unknown');
  if (unknown) return whyUnknown(unknown);
  const parent = derived.completion ? type : type.parent;
  for (const supertype of [...parent ? [parent] : [], ...progenitors.map((each) => each.type)]) {
    const { types, open } = ancestryOf(supertype);
    if (open) return open;
    for (const { entity } of types) if (entity) sources.add(entity.region);
  }
  return sources;
}
