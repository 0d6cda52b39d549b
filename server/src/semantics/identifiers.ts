/** Names for entities that are the same in every analysis, and that outlast an edit to any other declaration. */
import type { AdaEntity } from './entities';
import type { Region } from './scopes/region';
import { SideTable } from './side-table';

/** The names of the declarations around an entity and its own, as in `/src/ring.adb:ring'body.put#1.item`. */
export type EntityId = string;

const ids = new SideTable<AdaEntity | Region, EntityId>();

/** A partial view has that of its completion. Each instance of a generic unit has its own. */
export function idOf(view: AdaEntity): EntityId {
  const entity = view.completion ?? view;
  let id = ids.get(entity);
  if (id === undefined) ids.set(entity, (id = newId(entity)));
  return id;
}

function newId(entity: AdaEntity): EntityId {
  const { region, name: { key }, declaration, inherited } = entity;
  const { unit, instance } = region;
  if (inherited) return `${idOf(inherited.derived)}(${idOf(inherited.from)})`;
  if (instance?.body === entity) return `${idOf(instance.entity)}'body`;
  if (region === unit.context) return `${unit.file.path}:${unit.key}${unit.isBody ? "'body" : ''}`;
  const position = region.named(key)?.indexOf(entity) ?? -1;
  const isBody = position < 0 || declaration.kind === 'unit-body';
  return `${idOfRegion(region)}.${key}${isBody ? "'body" : position > 0 ? `#${position}` : ''}`;
}

function idOfRegion(region: Region): EntityId {
  const { owner, spec, parent, entities: [first] } = region;
  if (owner) return `${idOf(owner)}${spec && owner === spec.owner ? "'body" : ''}`;
  // A block or a loop has no name of its own.
  const around = parent?.levels.find((level) => level.region.owner)?.region;
  const start = around?.declarations[0]?.start ?? around?.parent?.offset ?? 0;
  return `${around ? idOfRegion(around) : region.unit.file.path}@${(first?.name.start ?? 0) - start}`;
}
