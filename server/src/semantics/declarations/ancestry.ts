/** The ancestors of a type, through its parents and its progenitors (RM 3.4.1(10), 3.9.4). */
import type { Unknown } from '../../exact/unknown';
import type { Expression } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { SideTable } from '../side-table';
import { type AdaSubtype, type AdaType, whyUnknown } from '../types';
import { CIRCULAR } from '../values';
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
  let open: Unknown | undefined;
  for (let each: AdaType | undefined = type; each; each = each.parent) types.add(each);
  for (const { entity } of types) {
    for (const progenitor of entity ? progenitorsOf(entity) : []) {
      if (progenitor.type.category === 'unknown') open ??= whyUnknown(progenitor);
      else for (let each: AdaType | undefined = progenitor.type; each; each = each.parent) types.add(each);
    }
  }
  const ancestry = { types: [...types], open };
  if (open !== CIRCULAR) ancestries.set(type, ancestry);
  return ancestry;
}

/** The interfaces that one declaration of a type names. */
export function progenitorsOf({ declaration, place }: AdaEntity): AdaSubtype[] {
  const definition = declaration.kind === 'type' ? declaration.definition : undefined;
  const marks = definition && 'progenitors' in definition ? definition.progenitors : [];
  return marks.map((mark) => subtypeMark(new Resolver(place), mark));
}

/** An aspect that a type specifies in either view, or inherits, with the view that specifies it (RM 13.1.1(18.2)). */
export function aspectOfType(type: AdaType, key: string): { value: Expression; owner: AdaEntity } | undefined {
  for (const { entity } of type.isTagged ? ancestryOf(type).types : [type, type.root]) {
    for (const owner of [entity?.partialView, entity]) {
      const aspects = owner?.declaration.kind === 'type' ? owner.declaration.aspects : [];
      const value = aspects.find(({ mark }) => mark.key === key)?.value;
      if (owner && value) return { value, owner };
    }
  }
  return undefined;
}
