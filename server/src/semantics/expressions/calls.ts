/** Calls of declared subprograms and uses of enumeration literals (RM 6.4). */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Association, Expression } from '../../syntax/tree';
import { areConformant } from '../declarations/profiles';
import type { AdaEntity } from '../entities';
import type { Call } from '../model';
import type { Denotation } from '../scopes/lookup';
import { unresolved } from '../scopes/names';
import { standsForOthers, unlistedLiteral } from '../scopes/shared-literals';
import { type AdaType, isScalar, type Parameter, type Profile } from '../types';
import { exactTypesOfCall, reportAmbiguity } from './ambiguity';
import { type Expected, type Fit, fit, UNKNOWN_CONTEXT } from './expected';
import { resolveParts } from './interpret';
import { calleesOf } from './names';
import { prefixedProfile, type Receiver, resolvePrefix } from './object-operations';
import { checkSubtype, resolveLeniently } from './range-checks';
import { bestFit, only, type Reading, type Readings, type Resolved, result, unknownResult } from './readings';
import type { Resolver } from './resolver';
import { valueOfCall } from './static-calls';
import { checkVariable } from './variables';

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

interface Binding {
  readonly formal: Parameter;
  readonly node: Expression;
  readonly isNamed: boolean;
}

interface Candidates {
  readonly all: readonly Candidate[];
  readonly open: Unknown | undefined;
}

const NO_LITERAL = { subtype: undefined, value: undefined };

export function candidatesFor(
  resolver: Resolver, denotation: Callees, actuals: readonly Actual[], wantsResult: boolean,
): Candidates {
  const all: Candidate[] = [];
  const { receiver } = denotation;
  let { open } = denotation;
  // Generated code gives one literal to hundreds of types. Those need not be compared in pairs.
  const literalTypes = denotation.entities[0]?.kind === 'literal' ? new Set<AdaType | undefined>() : undefined;
  for (const entity of denotation.entities) {
    const { profile: whole } = entity;
    if (whole instanceof Unknown) {
      open ??= whole;
      continue;
    }
    const profile = receiver ? prefixedProfile(entity, whole, receiver) : whole;
    const bindings = wantsResult === (profile.result !== undefined) ? bind(profile, actuals) : undefined;
    if (!bindings) continue;
    const candidate = { entity, profile, bindings, fit: fitOfActuals(resolver, bindings), receiver };
    const isNewType = literalTypes !== undefined && literalTypes.size < literalTypes.add(profile.result?.type).size;
    if (isNewType || candidate.fit === 'no' || !isHidden(candidate, all)) all.push(candidate);
  }
  return { all, open };
}

/** The first of two homographs is the inner, the later or the overriding one (RM 8.3). */
function isHidden({ fit: quality, profile }: Candidate, earlier: readonly Candidate[]): boolean {
  for (const other of earlier) if (other.fit === quality && areConformant(other.profile, profile)) return true;
  return false;
}

/** Among candidates that do not fit, homographs are only weeded out when one is to be blamed. */
function withoutHidden(all: readonly Candidate[]): Candidate[] {
  return all.filter((candidate, index) => candidate.fit !== 'no' || !isHidden(candidate, all.slice(0, index)));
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

/** Many operators of one name are often in sight, and their first operand rules most of them out. */
export function operatorsFor(resolver: Resolver, declared: Denotation, actuals: readonly Actual[]): Candidates {
  const first = actuals[0]?.choices.length === 0 ? actuals[0].value : undefined;
  const mayFit = ({ profile }: AdaEntity): boolean => {
    if (profile instanceof Unknown || !first) return true;
    const formal = profile.parameters.length < actuals.length ? undefined : profile.parameters[0];
    return formal !== undefined && bestFit(resolver.place, resolver.readingsOf(first), formal) !== 'no';
  };
  return candidatesFor(resolver, { entities: declared.entities.filter(mayFit), open: declared.open }, actuals, true);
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

export function callReadings(
  resolver: Resolver, name: Expression, callees: Callees, actuals: readonly Actual[],
): Readings {
  if (actuals.length === 0 && callees.entities.some(standsForOthers)) return sharedReadings(resolver, name, callees);
  return listedReadings(resolver, name, callees, actuals);
}

function sharedReadings(resolver: Resolver, name: Expression, callees: Callees): Readings {
  const among = (types: readonly AdaType[]): Readings => {
    const unlisted = types.flatMap((type) => unlistedLiteral(callees.entities, type) ?? []);
    return listedReadings(resolver, name, { ...callees, entities: [...callees.entities, ...unlisted] }, []);
  };
  return { list: among([]).list, open: new Unknown(`${nameText(name)} is a literal of many types`), among };
}

function listedReadings(resolver: Resolver, name: Expression, callees: Callees, actuals: readonly Actual[]): Readings {
  const literal = actuals.length === 0 && callees.entities.length === 1 && !callees.open
    ? callees.entities[0]
    : undefined;
  const { subtype, value } = literal?.kind === 'literal' ? literal : NO_LITERAL;
  if (subtype && value) return only(subtype.type, () => result(subtype, value, literal));

  const { all, open } = candidatesFor(resolver, callees, actuals, true);
  if (all.length === 0) {
    return { list: [], open: open ? unresolved(name, { ...callees, open }) : unresolved(name, callees) };
  }
  const list: Reading[] = [];
  for (const candidate of all) {
    const reading = readingOf(resolver, name, candidate);
    if (reading) list.push(reading);
  }
  const blame = (expected: Expected): Resolved | undefined => {
    const [sole, rival] = withoutHidden(all).filter(({ profile }) =>
      profile.result && fit(resolver.place, profile.result.type, expected) !== 'no');
    if (!sole || rival) return undefined;
    resolveActuals(resolver, name, sole);
    return unknownResult(new Unknown('its parameters do not fit'));
  };
  return { list, open: open && unresolved(name, { ...callees, open }), blame };
}

/** @param name What the call is blamed on, if it has to be static. */
export function readingOf(resolver: Resolver, name: Expression, candidate: Candidate): Reading | undefined {
  const { entity, profile: { result: subtype } } = candidate;
  if (!subtype || candidate.fit === 'no') return undefined;
  const complete = (): Resolved => result(subtype, valueOfCall(resolver, name, candidate, subtype), entity);
  const exactTypes = (): AdaType[] | undefined => exactTypesOfCall(resolver, candidate);
  return { type: subtype.type, isDoubtful: candidate.fit === 'maybe', complete, exactTypes };
}

export function resolveActuals(resolver: Resolver, name: Expression, candidate: Candidate): Resolved[] {
  if (name.kind === 'identifier' || name.kind === 'selected') resolver.recordName(name, candidate.entity);
  const call = callOf(resolver, candidate);
  resolver.recorder?.calls.set(name, call);
  return candidate.bindings.map((binding) => {
    const resolved = resolveActual(resolver, binding);
    if (binding.formal.isWritten && candidate.fit === 'yes') checkVariable(resolver, binding.node, 'an out parameter');
    return resolved;
  });
}

function callOf(resolver: Resolver, { entity: callee, bindings, receiver }: Candidate): Call {
  const prefix = receiver && resolvePrefix(resolver, callee, receiver);
  const actuals = new Map<string, Expression>();
  if (prefix?.formal !== undefined) actuals.set(prefix.formal, prefix.node);
  for (const { formal, node } of bindings) actuals.set(formal.key, node);
  return { callee, actuals, prefix };
}

function resolveActual(resolver: Resolver, { formal: { subtype, isWritten }, node, isNamed }: Binding): Resolved {
  const resolved = isNamed ? resolver.resolve(node, { subtype }) : resolveLeniently(resolver, node, subtype);
  if (!isWritten) checkSubtype(resolver, node, resolved.value, subtype);
  return resolved;
}

/** A procedure or entry call statement. */
export function resolveCall(resolver: Resolver, call: Expression): void {
  const name = call.kind === 'apply' ? call.prefix : call;
  const actuals = call.kind === 'apply' ? call.associations : [];
  const callees = calleesOf(resolver, name);
  const isCallable = callees?.entities.every(({ isOverloadable }) => isOverloadable) === true;
  const { all, open } = isCallable ? candidatesFor(resolver, callees, actuals, false) : { all: [], open: undefined };
  const having = (quality: Fit): Candidate[] => all.filter((candidate) => candidate.fit === quality);
  // With no candidate that fits, a sole one shows which actual is wrong.
  let best = having('yes');
  if (best.length === 0 && !open) best = having('maybe');
  if (best.length === 0 && !open) best = withoutHidden(all);
  const { 0: chosen, 1: rival } = best;
  if (rival?.fit === 'yes' && !open && resolver.checksNames) {
    reportAmbiguity(resolver, call, having('yes').map((candidate) => exactTypesOfCall(resolver, candidate)));
  }
  if (all.length === 0 && !open) checkIsProcedure(resolver, call);
  if (chosen && !rival) resolveActuals(resolver, name, chosen);
  else if (call.kind === 'apply') resolveParts(resolver, call, unresolved(name, callees));
  else resolver.resolve(call, UNKNOWN_CONTEXT);
}

/** RM 6.4(8) */
function checkIsProcedure(resolver: Resolver, call: Expression): void {
  const { list, open } = resolver.readingsOf(call);
  if (open || list.length === 0 || !list.every(({ type }) => isScalar(type.category))) return;
  const message = `${nameText(call)} is a value, and a statement must assign it, return it or call a procedure`;
  resolver.reject('wrong-class', call, message, { expression: undefined, reference: resolver.clause('6.4(8)', '6.4') });
}
