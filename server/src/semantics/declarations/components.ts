/** The discriminants and components of composite types, through derivation (RM 3.4(11), 3.7, 3.8). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../entities';
import type { Place } from '../scopes/place';
import type { Region } from '../scopes/region';
import type { AdaSubtype, AdaType } from '../types';

function regionOf(type: AdaType): Region | undefined {
  const inner = type.entity?.inner;
  return inner instanceof Unknown ? undefined : inner;
}

export function isDiscriminant({ declaration }: AdaEntity): boolean {
  return declaration.kind === 'object' && declaration.role === 'discriminant';
}

export function discriminantsOf(type: AdaType): AdaEntity[] {
  for (let each: AdaType | undefined = type; each; each = each.parent) {
    const own = regionOf(each)?.entities.filter(isDiscriminant) ?? [];
    if (own.length > 0) return own;
  }
  return [];
}

/** What precedes `with` in an extension aggregate. */
export interface AncestorPart {
  readonly subtype: AdaSubtype | undefined;
  readonly isMark: boolean;
}

/** What an aggregate gives values to: discriminants, and then the components of each region in turn. */
export interface Needed {
  readonly discriminants: readonly AdaEntity[];
  readonly regions: readonly Region[];
}

/** RM 4.3.1(9), 4.3.2(6). Nothing, if that is not known. */
export function neededBy(type: AdaType, ancestor?: AncestorPart): Needed {
  const given = ancestor?.subtype;
  const regions: Region[] = [];
  for (let each: AdaType | undefined = type; each && each !== given?.type; each = each.parent) {
    const region = each.category === 'record' ? regionOf(each) : undefined;
    if (region) regions.unshift(region);
    const hasComponents = !each.parent || each.isTagged;
    if ((!region && hasComponents) || (ancestor && !each.parent)) return { discriminants: [], regions: [] };
  }
  const discriminants = discriminantsOf(type);
  const areInherited = given !== undefined && discriminants[0] === discriminantsOf(given.type)[0];
  const areGiven = areInherited && (!ancestor?.isMark || given.facts.discriminants !== undefined);
  return { discriminants: areGiven ? [] : discriminants, regions };
}

/** The component, or the entries and protected subprograms, that a selector names at a place. */
export function selectFrom(type: AdaType, key: string, place: Place): readonly AdaEntity[] {
  for (let each: AdaType | undefined = type; each; each = each.parent) {
    const found = regionOf(each)?.named(key);
    const full = each.entity?.partialView?.declaration;
    const isHidden = each.fullViews[0] === each.entity && each.entity && !place.sees(each.entity);
    if (!isHidden) {
      if (found) return found;
      continue;
    }
    // A hidden component leaves its name free for a subprogram called in prefixed notation.
    if (found) return found.filter(isDiscriminant).filter(() => full?.kind === 'type' && full.discriminants.length > 0);
    // A private type shows nothing of the parent of its full view, but for the discriminants that it declares.
    if (full?.kind === 'type' && full.definition.kind === 'private-definition') {
      return full.discriminants.length === 0 ? [] : discriminantsOf(each).filter(({ name }) => name.key === key);
    }
  }
  return [];
}
