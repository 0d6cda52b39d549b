/** The subprograms of one name that a list of actuals could call (RM 6.4, 8.3). */
import { Unknown } from '../../exact/unknown';
import type { Association, Expression } from '../../syntax/tree';
import { areConformant, distinguishingType } from '../declarations/profiles';
import type { AdaEntity } from '../entities';
import type { Denotation } from '../scopes/lookup';
import { type AdaType, isScalar, type Parameter, type Profile } from '../types';
import { type Fit, fit, isVague } from './expected';
import { prefixedProfile, type Receiver } from './object-operations';
import { bestFit, type Readings } from './readings';
import type { Resolver } from './resolver';

export type Actual = Pick<Association, 'choices' | 'value'>;

export interface Callees extends Denotation {
  /** The object that they are named through. */
  readonly receiver?: Receiver;
}

/** A subprogram whose formals correspond to the actuals in number and name. */
export interface Candidate {
  readonly entity: AdaEntity;
  readonly profile: Profile;
  /** In the order of the actuals. */
  readonly bindings: readonly Binding[];
  readonly fit: Fit;
  readonly receiver?: Receiver;
}

export interface Binding {
  readonly formal: Parameter;
  readonly node: Expression;
  readonly isNamed: boolean;
}

interface Candidates {
  /** Those that the actuals may fit. */
  readonly fitting: readonly Candidate[];
  readonly open: Unknown | undefined;
}

export function candidatesFor(
  resolver: Resolver, callees: Callees, actuals: readonly Actual[], wantsResult: boolean,
): Candidates {
  const { entities, open } = callees.receiver ? callees : narrowedByActual(resolver, callees, actuals);
  const all = boundCandidates(resolver, entities, callees.receiver, actuals, wantsResult);
  const unknown = entities.find(({ profile }) => profile instanceof Unknown)?.profile;
  return {
    fitting: withoutHidden(all.filter((each) => each.fit !== 'no')),
    open: open ?? (unknown instanceof Unknown ? unknown : undefined),
  };
}

/** Those that the actuals do not fit too, for an error to blame. */
export function allCandidates(
  resolver: Resolver, { entities, receiver }: Callees, actuals: readonly Actual[], wantsResult: boolean,
): readonly Candidate[] {
  return withoutHidden(boundCandidates(resolver, entities, receiver, actuals, wantsResult));
}

function boundCandidates(
  resolver: Resolver, entities: readonly AdaEntity[], receiver: Receiver | undefined, actuals: readonly Actual[],
  wantsResult: boolean,
): Candidate[] {
  const all: Candidate[] = [];
  for (const entity of entities) {
    const { profile: whole } = entity;
    if (whole instanceof Unknown || wantsResult !== (whole.result !== undefined)) continue;
    const profile = receiver ? prefixedProfile(whole, receiver) : whole;
    const bindings = bind(profile, actuals);
    if (bindings) all.push({ entity, profile, bindings, fit: fitOfActuals(resolver, bindings), receiver });
  }
  return all;
}

/** Many subprograms of one name are often in sight, and the type of one actual rules most of them out. */
function narrowedByActual(resolver: Resolver, callees: Denotation, actuals: readonly Actual[]): Denotation {
  if (callees.entities.length < 2) return callees;
  const positional = actuals.flatMap(({ choices, value }) => (choices.length === 0 ? resolver.readingsOf(value) : []));
  const types = positional.map(soleScalarType);
  const position = Math.max(0, types.findLastIndex((type) => type !== undefined));
  const [readings, type] = [positional[position], types[position]];
  const mayFit = ({ profile }: AdaEntity): boolean => {
    if (profile instanceof Unknown) return true;
    const formal = profile.parameters[position];
    if (!readings) return !formal || formal.hasDefault || actuals.length > 0;
    if (!formal) return false;
    const wanted = formal.subtype.type;
    return type ? wanted === type || isVague(wanted) : bestFit(resolver.place, readings, formal) !== 'no';
  };
  return { entities: callees.entities.filter(mayFit), open: callees.open };
}

function soleScalarType(readings: Readings): AdaType | undefined {
  const [sole, other] = readings.ofType || readings.open ? [] : readings.list;
  return sole && !other && !sole.type.covers && isScalar(sole.type.category) && !isVague(sole.type)
    ? sole.type
    : undefined;
}

/** The first of two homographs is the inner, the later or the overriding one (RM 8.3). */
function withoutHidden(all: readonly Candidate[]): readonly Candidate[] {
  if (all.length < 2) return all;
  const byType = new Map<AdaType | undefined, Candidate[]>();
  return all.filter((candidate) => {
    const { profile } = candidate;
    const type = distinguishingType(profile);
    const alike = byType.get(type) ?? [];
    if (alike.some((other) => other.fit === candidate.fit && areConformant(other.profile, profile))) return false;
    byType.set(type, alike);
    alike.push(candidate);
    return true;
  });
}

function bind({ parameters }: Profile, actuals: readonly Actual[]): Candidate['bindings'] | undefined {
  if (actuals.length > parameters.length) return undefined;
  const bindings = actuals.map(({ choices, value }, position) => {
    const name = choices[0];
    const formal = name
      ? parameters.find(({ key }) => name.kind === 'identifier' && key === name.key)
      : parameters[position];
    return formal && { formal, node: value, isNamed: name !== undefined };
  });
  if (!bindings.every((each) => each !== undefined)) return undefined;
  const isGiven = (each: Parameter, position: number): boolean =>
    bindings[position]?.formal === each || each.hasDefault || bindings.some(({ formal }) => formal === each);
  return parameters.every(isGiven) ? bindings : undefined;
}

function fitOfActuals(resolver: Resolver, bindings: Candidate['bindings']): Fit {
  let worst: Fit = 'yes';
  for (const { formal, node } of bindings) {
    const quality = bestFit(resolver.place, resolver.readingsOf(node), formal);
    if (quality === 'no') return quality;
    if (quality === 'maybe') worst = quality;
  }
  return worst;
}

/**
 * How many of its actuals are operators of a root type. Where several calls are acceptable, that with the most is
 * meant (RM 8.6(29), RM83 4.6(15)).
 */
export function rootOperatorsIn(resolver: Resolver, { bindings }: Candidate): number {
  return bindings.filter(({ node, formal }) => resolver.readingsOf(node).list
    .some(({ origin, type }) => origin === 'root' && fit(resolver.place, type, formal) === 'yes')).length;
}
