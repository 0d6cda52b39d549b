/** The ancestors of a type, through its parents and its progenitors (RM 3.4.1(10), 3.9.4). */
import { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { SideTable } from '../side-table';
import type { AdaType } from '../types';
import { subtypeMark } from './subtypes';

export interface Ancestry {
  /** The type itself, its parents from the nearest on, and then the interfaces. */
  readonly types: readonly AdaType[];
  /** Why it may have others. */
  readonly open?: Unknown;
}

const ancestries = new SideTable<AdaType, Ancestry>();

export function ancestryOf(type: AdaType): Ancestry {
  const known = ancestries.get(type);
  if (known) return known;
  const types = new Set<AdaType>();
  for (let each: AdaType | undefined = type; each; each = each.parent) types.add(each);
  for (const each of types) for (const other of each.entity ? supertypes(each.entity, each) : []) types.add(other);
  const seen = [...types].filter(({ category }) => category !== 'unknown');
  if (seen.length < types.size) return { types: seen, open: new Unknown(`an ancestor of ${type.name} is unknown`) };
  const ancestry = { types: seen };
  ancestries.set(type, ancestry);
  return ancestry;
}

/** The parent and the progenitors that one declaration of a type names. */
export function supertypes(entity: AdaEntity, type: AdaType): AdaType[] {
  const definition = entity.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  const marks: readonly Expression[] = definition && 'progenitors' in definition ? definition.progenitors : [];
  const progenitors = marks.map((mark) => subtypeMark(new Resolver(entity.place), mark).type);
  return type.parent ? [type.parent, ...progenitors] : progenitors;
}
