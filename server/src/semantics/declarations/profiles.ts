/** The parameter and result subtypes of subprograms and enumeration literals (RM 6.1). */
import { type Known, Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { Place } from '../scopes/place';
import type { AdaType, Parameter, Profile } from '../types';
import { nominalSubtype } from './subtypes';

export function profileOf(entity: AdaEntity): Known<Profile> {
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
