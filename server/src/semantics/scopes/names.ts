/** Direct names and expanded names (RM 4.1.3). */
import { type Known, Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Expression, Identifier, Selected } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import type { Resolver } from '../expressions/resolver';
import { reportClash } from '../names/clashes';
import { declaredIn, type Denotation, lookup, soleEntity } from './lookup';
import type { Place } from './place';
import type { Region } from './region';

/** Undefined if the expression is no direct or expanded name. */
export function denote(resolver: Resolver, node: Expression): Denotation | undefined {
  if (node.kind === 'identifier') {
    const found = lookup(resolver.place, node.key);
    if (found.entities.length > 0) return found;
    if (found.clashing) reportClash(resolver, node, found.clashing);
    if (!found.open) noteUndeclared(resolver, node);
    return resolver.unwithedUnit('', node.key) ?? found;
  }
  return node.kind === 'selected' && node.selector.key !== 'all' ? expandedName(resolver, node) : undefined;
}

/** Why a name denotes nothing of use. */
export function unresolved(node: Expression, denotation: Denotation | undefined): Unknown {
  const name = nameText(node);
  const reason = denotation?.open?.reason;
  if (reason === undefined) return new Unknown(`no suitable declaration of ${name} is visible`);
  const isNamed = reason.toLowerCase().startsWith(`${name.toLowerCase()} `);
  return new Unknown(isNamed ? reason : `${name} cannot be resolved: ${reason}`);
}

/** The region of the package that a name denotes. */
export function regionNamed(resolver: Resolver, node: Expression): Known<Region> {
  const denotation = denote(resolver, node);
  const entity = denotation && soleEntity(denotation);
  if (entity?.kind !== 'package' && entity?.kind !== 'generic') return unresolved(node, denotation);
  resolver.recordName(node, entity);
  // RM 8.6(18): within a generic unit, its name denotes the current instance.
  const isInstance = ({ region: { instance, owner } }: Place): boolean =>
    instance?.generic === entity && owner === instance.entity;
  return resolver.place.levels.find(isInstance)?.region ?? entity.inner;
}

function expandedName(resolver: Resolver, node: Selected): Denotation | undefined {
  const prefix = denote(resolver, node.prefix);
  if (!prefix) return undefined;
  const { place } = resolver;
  const { key } = node.selector;
  const entity = prefix.entities[0];
  if (!entity) return { entities: [], open: prefix.open ?? unresolved(node.prefix, prefix) };
  if (entity.declaration.kind === 'object' && !entity.unknown) return undefined;

  const isPackage = entity.kind === 'package' || entity.kind === 'generic';
  const region = isPackage ? entity.inner : undefined;
  if (region instanceof Unknown) return { entities: [], open: region };
  const inside = enclosingLevels(place, region?.owner ? [entity, region.owner] : prefix.entities);
  if (inside.length === 0 && !region) return undefined;

  resolver.recordName(node.prefix, entity);
  const levels = region && inside.length === 0 ? [{ region, offset: region.privateStart }] : inside;
  const found = levels.map((level) => declaredIn(level.region, key, level.offset, place.region.unit));
  const first = found.find(({ entities }) => entities.length > 0);
  if (first && soleEntity(first)) return first;
  if (!first && region?.libraryKey !== undefined) {
    const unit = resolver.unwithedUnit(region.libraryKey, key);
    if (unit) return unit;
  }
  const open = found.find((each) => each.open)?.open;
  if (!first && !open && entity.kind === 'package') noteUndeclared(resolver, node, region);
  return { entities: found.flatMap(({ entities }) => entities), open };
}

/** Predefined operators and the literals of the predefined characters have no entities. */
function noteUndeclared(
  { recorder, checksNames, place }: Resolver, node: Identifier | Selected, within?: Region,
): void {
  const { key } = node.kind === 'selected' ? node.selector : node;
  if (checksNames && !/^f?['"]/.test(key)) recorder?.undeclared.set(node, { node, place, within });
}

/** The levels around a place, body then spec, that belong to one of the entities. */
function enclosingLevels(place: Place, entities: readonly AdaEntity[]): Place[] {
  const belongs = ({ owner, instance, spec }: Region): boolean =>
    owner !== undefined && entities.some((entity) => isSameUnit(entity, owner) || entity === spec?.owner
      || (owner === instance?.entity && entity === instance.generic));
  const index = place.levels.findIndex(({ region }) => belongs(region));
  const level = place.levels[index];
  if (!level) return [];
  return place.levels.slice(index, level.region.spec ? index + 2 : index + 1);
}

/** A subprogram's declaration, stub and body are separate entities, so they go by name. */
function isSameUnit(entity: AdaEntity, owner: AdaEntity): boolean {
  return entity === owner || entity.completion === owner
    || (entity.kind === 'subprogram' && owner.kind === 'subprogram' && entity.name.key === owner.name.key);
}
