/** The subprograms that are called through an object: `Buffer.Put (X)` and `Sensor.Reading` (RM 4.1.3). */
import { Unknown } from '../../exact/unknown';
import type { Expression, Selected } from '../../syntax/tree';
import { ancestryOf } from '../declarations/ancestry';
import { selectFrom } from '../declarations/components';
import type { AdaEntity } from '../entities';
import type { CallPrefix } from '../model';
import type { Denotation } from '../scopes/lookup';
import type { Place } from '../scopes/place';
import { operatedOn, substitute } from '../scopes/primitives';
import type { Region } from '../scopes/region';
import { type AdaType, type Profile, whyUnknown } from '../types';
import type { Callees } from './candidates';
import { ANY, ANY_VARIABLE } from './expected';
import { dereferenced } from './names';
import type { Reading } from './readings';
import type { Resolver } from './resolver';

/** The reading of the prefix that offers the operations. */
export interface Receiver {
  readonly node: Expression;
  readonly reading: Reading;
  /** Its type or the one that it designates, if it is the first actual. */
  readonly type?: AdaType;
}

/** Undefined unless just one reading of the prefix has an operation of that name, and none has such a component. */
export function operationsOf(resolver: Resolver, { prefix: node, selector: { key } }: Selected): Callees | undefined {
  const { place } = resolver;
  const { list, open } = resolver.readingsOf(node);
  const offers: Callees[] = [];
  for (const reading of key === 'all' ? [] : list) {
    const type = dereferenced(resolver, reading.type);
    // A child of a predefined unit sees components that our text of its parent leaves out.
    const home = type.entity?.region;
    const isSketch = home?.unit.isPredefined && !home.unit.isStandard && !place.region.unit.isPredefined;
    if (isSketch && place.isWithin(home)) return undefined;
    const selected = selectFrom(type, key, place);
    if (selected.some(({ isOverloadable }) => !isOverloadable)) return undefined;
    const views = selected.length > 0 ? { entities: selected } : prefixedViews(type, key, place);
    if (views.entities.length === 0) continue;
    const others = views.open ?? (reading.isDoubtful ? open : undefined);
    const receiver = { node, reading, type: selected.length > 0 ? undefined : type };
    offers.push({ entities: views.entities, open: others, receiver });
  }
  const [first, second] = offers;
  return !second || second.receiver?.reading.isReference ? first : undefined;
}

/** What a call through an access value calls, with or without `.all` (RM 4.1(9)). */
export function designatedCallees(resolver: Resolver, name: Expression): Callees | undefined {
  const node = name.kind === 'selected' && name.selector.key === 'all' ? name.prefix : name;
  const { list, open } = resolver.readingsOf(node);
  const [reading, other] = list.filter(({ type }) => type.category === 'access' && type.structure.subprogram);
  const subprogram = other ? undefined : reading?.type.structure.subprogram;
  return reading && subprogram && { entities: [subprogram], open, receiver: { node, reading } };
}

/**
 * RM 4.1.3(9.2): declared beside the type or an ancestor. The nearest come first, since they override the others. With
 * GNAT's extensions an untagged type has them too.
 */
export function prefixedViews(type: AdaType, key: string, place: Place): Denotation {
  const ancestry = ancestryOf(type);
  let { open } = ancestry;
  const ranked: { entity: AdaEntity; rank: number }[] = [];
  for (const home of new Set(ancestry.types.flatMap(({ entity }) => entity?.region ?? []))) {
    for (const { region, offset } of visiblePartsOf(home, place)) {
      open ??= region.missing ?? region.gap?.why;
      for (const entity of region.named(key)?.toReversed() ?? []) {
        if (entity.visibleFrom > offset || (entity.kind !== 'subprogram' && !entity.unknown)) continue;
        const { profile } = entity;
        const first = profile instanceof Unknown ? undefined : profile.parameters[0]?.subtype;
        const operand = first && operatedOn(first);
        if (profile instanceof Unknown) open ??= profile;
        else if (operand?.type.category === 'unknown') open ??= whyUnknown(operand);
        const rank = operand ? ancestry.types.indexOf(operand.type) : -1;
        if (rank >= 0) ranked.push({ entity, rank });
      }
    }
  }
  return { entities: ranked.sort((a, b) => a.rank - b.rank).map(({ entity }) => entity), open };
}

/** How much of a declarative region, in its body and then its specification, can be seen from a place. */
function visiblePartsOf(home: Region, place: Place): readonly Pick<Place, 'region' | 'offset'>[] {
  const inside = place.levels.filter(({ region }) => region === home || region.spec === home);
  return inside.length > 0 ? inside : [{ region: home, offset: home.privateStart }];
}

/** The profile as the type of the prefix inherits it, without the parameter that the prefix supplies. */
export function prefixedProfile(profile: Profile, { type }: Receiver): Profile {
  const [formal] = profile.parameters;
  if (!formal || !type) return profile;
  const { type: ancestor, isClassWide } = operatedOn(formal.subtype);
  const { parameters, result } = isClassWide || ancestor === type ? profile : substitute(profile, ancestor, type);
  return { parameters: parameters.slice(1), result };
}

export function resolvePrefix(resolver: Resolver, { profile }: AdaEntity, receiver: Receiver): CallPrefix {
  const { node, reading, type } = receiver;
  const formal = type && !(profile instanceof Unknown) ? profile.parameters[0] : undefined;
  const isAccess = reading.type.category === 'access' && reading.type !== type;
  const needsAccess = formal !== undefined && operatedOn(formal.subtype) !== formal.subtype;
  resolver.adopt(node, reading, !isAccess && (!formal || formal.isWritten || needsAccess) ? ANY_VARIABLE : ANY);
  const implicit = isAccess ? 'dereference' : 'access';
  return { node, formal: formal?.key, implicit: isAccess === needsAccess ? undefined : implicit };
}
