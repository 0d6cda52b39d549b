/** The parameter and result subtypes of subprograms and enumeration literals (RM 6.1). */
import { type Known, Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { Place } from '../scopes/place';
import { typesIn } from '../scopes/primitives';
import type { Region } from '../scopes/region';
import type { AdaType, Parameter, Profile } from '../types';
import { nominalSubtype } from './subtypes';

export function profileOf(entity: AdaEntity): Known<Profile> {
  if (entity.implicitProfile) return entity.implicitProfile;
  if (entity.inherited) return entity.inherited.profile;
  if (entity.literal) return { parameters: [], result: entity.literal.of.subtype?.type.base };

  const region = entity.inner;
  if (region instanceof Unknown) return region;
  const node = entity.declaration.kind === 'instantiation' ? region.instance?.generic.declaration : entity.declaration;
  if (node?.kind !== 'subprogram') return new Unknown(`${entity.name.text} is no subprogram`);
  if (node.family) return new Unknown(`${entity.name.text} is an entry family`);

  const parameters: Parameter[] = [];
  for (const { names, value, mode } of node.parameters) {
    for (const name of names) {
      const subtype = region.entityOf(name)?.subtype;
      const hasDefault = value !== undefined;
      if (subtype) parameters.push({ key: name.key, subtype, hasDefault, isWritten: mode !== 'in' });
    }
  }
  const result = node.result && nominalSubtype(new Resolver(new Place(region, node.result.start)), node.result);
  return { parameters, result };
}

/** Type conformance (RM 6.3.1(15)), which makes two overloadable declarations of one name homographs. */
export function areConformant(a: Known<Profile>, b: Known<Profile>): boolean {
  if (a instanceof Unknown || b instanceof Unknown || a.parameters.length !== b.parameters.length) return false;
  let index = 0;
  for (const { subtype } of a.parameters) if (!areSame(subtype.type, b.parameters[index++]?.subtype.type)) return false;
  return areSame(a.result?.type, b.result?.type);
}

function areSame(one: AdaType | undefined, other: AdaType | undefined): boolean {
  if (one === other) return one?.category !== 'unknown';
  const designated = one?.entity ? undefined : one?.structure.designated?.type;
  return designated !== undefined && !other?.entity && designated === other?.structure.designated?.type;
}

/** What homographs have in common, and other overloads seldom do: the last declared of the types in their profile. */
export function distinguishingType(profile: Profile): AdaType | undefined {
  const position = (type: AdaType | undefined): number => (type?.entity?.file ? type.entity.name.start : -1);
  return typesIn(profile).reduce<AdaType | undefined>(
    (latest, type) => (position(type) > position(latest) ? type : latest), undefined);
}

const overloadsByType = new WeakMap<readonly AdaEntity[], Map<AdaType | undefined, AdaEntity[]>>();

/** The subprograms of a region that have a name, and a profile that conforms to one. */
export function homographsIn(region: Region, key: string, profile: Known<Profile>): AdaEntity[] {
  const named = region.named(key);
  if (!named || profile instanceof Unknown) return [];
  let index = overloadsByType.get(named);
  if (!index) {
    index = new Map<AdaType | undefined, AdaEntity[]>();
    for (const entity of named) {
      const own = entity.kind === 'subprogram' ? entity.profile : undefined;
      if (!own || own instanceof Unknown) continue;
      const type = distinguishingType(own);
      index.set(type, [...index.get(type) ?? [], entity]);
    }
    overloadsByType.set(named, index);
  }
  return index.get(distinguishingType(profile))?.filter((each) => areConformant(each.profile, profile)) ?? [];
}
