/** Direct visibility (RM 8.3) and use-visibility (RM 8.4). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../entities';
import { inheritedIn } from './inheritance';
import type { Place } from './place';
import type { Region } from './region';
import { sharedLiterals } from './shared-literals';
import type { Unit } from './unit';

/** What a name can denote: one entity, or any number of overloadable ones with the innermost first. */
export interface Denotation {
  readonly entities: readonly AdaEntity[];
  /** Why it might denote something else. Never set along with an entity that cannot be overloaded. */
  readonly open?: Unknown;
  /** The entity is named within its own declaration. */
  readonly isPremature?: boolean;
  /** The declarations that use clauses offer, and that hide one another (RM 8.4(11)). */
  readonly clashing?: readonly AdaEntity[];
}

export const NOTHING: Denotation = { entities: [] };

export function soleEntity({ entities }: Denotation): AdaEntity | undefined {
  const first = entities[0];
  return first?.isOverloadable === false ? first : undefined;
}

/** The declarations of a name immediately within a region and before an offset, with its child units. */
export function declaredIn(region: Region, key: string, offset: number, viewer: Unit): Denotation {
  let entities: AdaEntity[] | undefined;
  const named = region.named(key);
  const declared = named ? sharedLiterals(region, key)?.listedAt(offset) ?? named : NOTHING.entities;
  for (let index = declared.length - 1; index >= 0; index--) {
    const entity = declared[index];
    if (!entity || entity.name.start >= offset) continue;
    if (entity.unknown) return { entities: entities ?? [], open: entity.unknown };
    const isVisible = entity.visibleFrom <= offset;
    if (entity.isOverloadable) {
      if (isVisible) (entities ??= []).push(entity);
    } else if (!entities && (isVisible || !entity.partialView)) {
      return { entities: [entity], isPremature: !isVisible };
    }
  }
  const child = region.libraryKey === undefined || entities ? undefined : viewer.child(region.libraryKey, key);
  if (child) return child.unknown ? { entities: [], open: child.unknown } : { entities: [child] };

  const inherited = region.derivedTypes.length === 0 ? NOTHING : inheritedIn(region, key, offset);
  const open = region.missing ?? inherited.open
    ?? (region.gap && region.gap.from < offset ? region.gap.why : undefined);
  if (!entities && !open) return inherited;
  return { entities: entities && inherited === NOTHING ? entities : [...entities ?? [], ...inherited.entities], open };
}

export function lookup(place: Place, key: string): Denotation {
  let denotation = place.names.get(key);
  if (!denotation) place.names.set(key, (denotation = search(place, key)));
  return denotation;
}

function search(place: Place, key: string): Denotation {
  const viewer = place.region.unit;
  // RM 10.1.6(3): a context clause names root library units, whatever the ancestors of its unit declare.
  const isInContext = place.offset < viewer.node.item.start && place.region === viewer.context;
  const root = isInContext ? viewer.child('', key) : undefined;
  if (root && !root.unknown) return { entities: [root] };
  const entities: AdaEntity[] = [];
  let open: Unknown | undefined;
  let missing: Unknown | undefined;

  for (const { region, offset } of place.levels) {
    const found = declaredIn(region, key, offset, viewer);
    if (found === NOTHING) continue;
    const sole = soleEntity(found);
    if (sole && region.libraryKey !== undefined && isPrivatelyWithed(place, sole)) {
      const used = withUseVisible(place, key, entities, open);
      if (used !== NOTHING) return used;
    }
    if (sole) {
      if (entities.length > 0) return { entities, open };
      // A missing parent or spec could hide any outer name. It is trusted not to hide Standard or a library unit.
      const isTrusted = region.libraryKey === '' || sole.region !== region;
      return missing && !isTrusted ? { entities: [], open: missing } : found;
    }
    for (const entity of found.entities) entities.push(entity);
    open ??= found.open;
    missing ??= region.missing;
    if (found.open && region.named(key)?.some(({ unknown }) => unknown === found.open)) return { entities, open };
  }
  return missing ? { entities, open: missing } : withUseVisible(place, key, entities, open);
}

/** To name it in a visible part is illegal (RM 10.1.2(12)), and GNAT does not let it hide anything there. */
function isPrivatelyWithed({ region: { unit }, offset }: Place, { region }: AdaEntity): boolean {
  const { item } = unit.node;
  const isInVisiblePart = !unit.isBody && !(item.kind === 'package' && offset > (item.privateStart ?? Infinity));
  return isInVisiblePart && region === region.unit.context && !unit.node.private
    && unit.mentionsOnlyPrivately(region.unit);
}

function withUseVisible(place: Place, key: string, direct: readonly AdaEntity[], gap: Unknown | undefined): Denotation {
  let offered: Set<AdaEntity> | undefined;
  let open = gap;
  for (const { region, offset } of place.levels) {
    for (const use of region.uses) {
      if (use.name.end > offset) break;
      const found = use.offers(key, place.region.unit);
      if (found === NOTHING) continue;
      for (const entity of found.entities) (offered ??= new Set()).add(entity);
      open ??= found.open;
    }
  }
  if (!offered) return direct.length === 0 && !open ? NOTHING : { entities: direct, open };
  const candidates = [...offered];
  if (candidates.every((entity) => entity.isOverloadable)) {
    return { entities: [...new Set([...direct, ...candidates])], open };
  }
  if (direct.length > 0) return { entities: direct, open };
  if (candidates.length === 1) return { entities: candidates };
  const names = candidates.map((entity) => entity.fullName).join(' and ');
  const clashing = open ? undefined : candidates;
  return { entities: [], open: new Unknown(`use clauses make both ${names} visible`), clashing };
}
