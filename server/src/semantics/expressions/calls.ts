/** Calls of declared subprograms and uses of enumeration literals (RM 6.4). */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import type { Call } from '../model';
import { isWhollySeen } from '../names/unseen';
import { NOTHING, soleEntity } from '../scopes/lookup';
import { unresolved } from '../scopes/names';
import { standsForOthers, unlistedLiteral } from '../scopes/shared-literals';
import { type AdaType, isScalar } from '../types';
import { exactTypesOfCall, reportAmbiguity } from './ambiguity';
import {
  type Actual, allCandidates, type Binding, type Callees, type Candidate, candidatesFor, rootOperatorsIn,
} from './candidates';
import { ANY, ANY_VALUE, describeType, type Expected, fit, isVague, UNKNOWN_CONTEXT } from './expected';
import { resolveParts } from './interpret';
import { byResultType } from './many-overloads';
import { calleesOf } from './names';
import { designatedCallees, resolvePrefix } from './object-operations';
import { checkSubtype, resolveLeniently } from './range-checks';
import {
  bestFit, havingMost, only, type Reading, type Readings, type Resolved, result, unknownResult,
} from './readings';
import type { Resolver } from './resolver';
import { valueOfCall } from './static-calls';
import { checkVariable } from './variables';

const NO_LITERAL = { subtype: undefined, value: undefined };

export function callReadings(
  resolver: Resolver, name: Expression, callees: Callees, actuals: readonly Actual[],
): Readings {
  if (actuals.length === 0 && callees.entities.some(standsForOthers)) return sharedReadings(resolver, name, callees);
  return byResultType(callees, (some) => listedReadings(resolver, name, some, actuals));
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

  const { fitting, open } = candidatesFor(resolver, callees, actuals, true);
  const list = fitting.flatMap((candidate) => readingOf(resolver, name, candidate) ?? []);
  const bound = (): readonly Candidate[] => allCandidates(resolver, callees, actuals, true);
  if (open || (list.length === 0 && bound().length === 0)) {
    return { list, open: unresolved(name, { ...callees, open }) };
  }
  const blame = (expected: Expected): Resolved | undefined => {
    const all = bound();
    const suitable = all.filter(({ profile }) =>
      profile.result && fit(resolver.place, profile.result.type, expected) !== 'no');
    // Where the actuals fit some function, the whole call is at fault unless just one has the right result.
    if (list.length > 0 && suitable.length !== 1) return undefined;
    blameActuals(resolver, name, suitable.length > 0 ? suitable : all);
    return unknownResult(new Unknown('its parameters do not fit'));
  };
  return { list, blame };
}

/** A sole candidate shows which actual is wrong. Of several, none of which fits, only the name can be blamed. */
function blameActuals(resolver: Resolver, name: Expression, candidates: readonly Candidate[]): void {
  const [first, second] = candidates;
  if (!first) return;
  if (!second) {
    resolveActuals(resolver, name, first);
    return;
  }
  if (first.receiver) resolver.adopt(first.receiver.node, first.receiver.reading, ANY);
  const types = first.bindings.map(({ node }) => resolver.resolve(node, ANY_VALUE).subtype.type);
  // Only scalar types are matched exactly.
  const misfits = ({ node, formal }: Binding): boolean => isScalar(resolver.categoryOf(formal.subtype.type))
    && bestFit(resolver.place, resolver.readingsOf(node), formal) === 'no';
  const isCertain = candidates.every(({ bindings }) => bindings.some(misfits)) && !types.some(isVague);
  if (!isCertain || name.kind === 'apply' || !resolver.checksNames || !isWhollySeen(resolver.place)) return;
  const message = `No ${nameText(name)} that is visible here takes ${types.map(describeType).join(' and ')}`;
  const reference = resolver.clause('6.4.1(3)', '6.6');
  resolver.reject('type-mismatch', name, message, { expression: undefined, reference });
}

/** @param name What the call is blamed on, if it has to be static. */
export function readingOf(resolver: Resolver, name: Expression, candidate: Candidate): Reading | undefined {
  const { entity, profile: { result: subtype } } = candidate;
  if (!subtype || candidate.fit === 'no') return undefined;
  const complete = (): Resolved => result(subtype, valueOfCall(resolver, name, candidate, subtype), entity);
  const exactTypes = (): AdaType[] | undefined => exactTypesOfCall(resolver, candidate);
  const rootOperators = (): number => rootOperatorsIn(resolver, candidate);
  return { type: subtype.type, isDoubtful: candidate.fit === 'maybe', complete, exactTypes, rootOperators };
}

export function resolveActuals(resolver: Resolver, name: Expression, candidate: Candidate): Resolved[] {
  const isNamed = name.kind === 'identifier' || (name.kind === 'selected' && name.selector.key !== 'all');
  if (isNamed) resolver.recordName(name, candidate.entity);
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
  const resolved = isNamed || isWritten
    ? resolver.resolve(node, { subtype, isWritten })
    : resolveLeniently(resolver, node, subtype);
  if (!isWritten) checkSubtype(resolver, node, resolved.value, subtype);
  return resolved;
}

/** A procedure or entry call statement. */
export function resolveCall(resolver: Resolver, call: Expression): void {
  const prefix = call.kind === 'apply' ? call.prefix : call;
  const actuals = call.kind === 'apply' ? call.associations : [];
  const named = calleesOf(resolver, prefix);
  const designated = !named || soleEntity(named) ? designatedCallees(resolver, prefix) : undefined;
  const [name, callees] = designated ? [call, designated] : [prefix, named];
  const isCallable = callees?.entities.every(({ isOverloadable }) => isOverloadable) === true;
  const { fitting, open } = candidatesFor(resolver, isCallable ? callees : NOTHING, actuals, false);
  const certain = fitting.filter((candidate) => candidate.fit === 'yes');
  const best = certain.length > 0 || open ? havingMost(certain, (each) => rootOperatorsIn(resolver, each)) : fitting;
  const { 0: chosen, 1: other } = best;
  if (chosen && !other) {
    resolveActuals(resolver, name, chosen);
    return;
  }
  if (other?.fit === 'yes' && !open && resolver.checksNames) {
    reportAmbiguity(resolver, call, certain.map((candidate) => exactTypesOfCall(resolver, candidate)));
  }
  const misfits = isCallable && !chosen && !open ? allCandidates(resolver, callees, actuals, false) : [];
  if (misfits.length > 0) return blameActuals(resolver, name, misfits);
  if (!chosen && !open) checkIsProcedure(resolver, call);
  if (call.kind === 'apply') resolveParts(resolver, call, unresolved(name, callees));
  else resolver.resolve(call, UNKNOWN_CONTEXT);
}

/** RM 6.4(8) */
function checkIsProcedure(resolver: Resolver, call: Expression): void {
  const { list, open } = resolver.readingsOf(call);
  if (open || list.length === 0 || !list.every(({ type }) => isScalar(type.category))) return;
  const message = `${nameText(call)} is a value, and a statement must assign it, return it or call a procedure`;
  resolver.reject('wrong-class', call, message, { expression: undefined, reference: resolver.clause('6.4(8)', '6.4') });
}
