/** What a call does to a state, given what is known of the rest of the program. */
import type { Call, FlowGraph } from '../graph';
import type { Contract } from '../model';
import type { Link } from '../program/link';
import type { Variable } from '../storage';
import { type Facts, factsIn, type Placement, withFacts } from './facts';
import { type Invariant, isDueAt, withInvariantsAfter } from './invariants';
import type { Knowledge } from './knowledge';
import { forgetEach, type State } from './state';
import { applyStore, changedBy } from './stores';

/** What a run of a body leaves behind, in terms of the variables that it shares with its callers. */
export interface Outcome {
  /** One for each of a few ways to return, such as with `True` and with `False`. None if it never does. */
  readonly returns: readonly Facts[];
  readonly mayRaise: boolean;
  /** Some check in it, or in what it calls, is not proved. */
  readonly mayFail: boolean;
  /** While an invariant is sought: what holds where it raises an exception, and where the invariant is due. */
  readonly raises?: Facts;
  readonly due?: Facts;
}

/** The rest of the program, for one run of a graph. */
export interface Setting {
  /** The contracts that are not assumed. */
  readonly ignored: readonly Contract[];
  readonly entry?: { readonly facts: Facts; readonly variables: Placement };
  readonly invariants: readonly Invariant[];
  readonly startsInInvariants: boolean;
  readonly isTrial: boolean;
  /** Undefined if only the effects of the callee are known. */
  outcomeOf(link: Link, entry: () => Facts | undefined): Outcome | undefined;
}

export interface CallResult {
  readonly returns: readonly State[];
  readonly raises: State | undefined;
  /** Where an invariant must hold, before the call or in the course of it. */
  readonly due: readonly State[];
  readonly mayFail: boolean;
}

export function applyCall(
  call: Call, known: Knowledge, graph: FlowGraph, setting: Setting, isHandled: boolean,
): CallResult {
  const { link } = call;
  const passed = link ? pass(link, known, graph) : known;
  if (!passed) return { returns: [], raises: undefined, due: [], mayFail: false };
  const outcome = link && setting.outcomeOf(link, () => factsOnEntry(link, passed));
  const temporaries = link?.passing?.parts.map(({ variable }) => variable) ?? [];
  let forgotten = withoutEffects(call, passed.state, setting);
  for (const { location, isWritten } of call.actuals) {
    const isDeclaration = location?.root.role === 'temporary';
    if (location && isWritten) forgotten = forgotten.forgetAll(changedBy({ location, isDeclaration }, graph.storage));
  }
  const isFresh = (variable: Variable): boolean => !forgotten.constrains(variable);
  const given = (facts: Facts | undefined, outputs = link?.outputs ?? []): State | undefined => {
    const state = facts ? withFacts(forgotten, facts, outputs, isFresh) : forgotten;
    return state && withInvariantsAfter(call, forgetEach(state, temporaries), setting);
  };
  // An exception can leave an actual that is passed by copy as it was.
  const globals = link?.outputs.map((each, position) => (link.callee.shared[position]?.formal ? undefined : each));
  const unknown = given(undefined);
  const raised = outcome?.raises ? given(outcome.raises, globals) : unknown;
  const isDue = isDueAt(call, setting);
  const isPart = setting.isTrial && !isDue && link && setting.invariants.some((each) => each.isNamedBy(link));
  const within = isPart && (outcome ? outcome.due && given(outcome.due, globals) : unknown);
  return {
    returns: outcome ? outcome.returns.flatMap((facts) => given(facts) ?? []) : unknown ? [unknown] : [],
    // A handler allows for `Storage_Error` too, which an invariant does not.
    raises: outcome?.mayRaise === false && !isHandled ? undefined : raised,
    due: [...isDue ? [known.state] : [], ...within ? [within] : []],
    mayFail: outcome?.mayFail === true,
  };
}

/** What the callee can count on. Undefined if the call turns out not to be reached. */
export function entryOf(link: Link, known: Knowledge, graph: FlowGraph): Facts | undefined {
  const passed = pass(link, known, graph);
  return passed && factsOnEntry(link, passed);
}

function pass({ passing }: Link, known: Knowledge, { storage, spares }: FlowGraph): Knowledge | undefined {
  const state = passing ? applyStore(passing, known, storage, spares) : known.state;
  return state && known.of(state);
}

function factsOnEntry({ inputs, callee }: Link, passed: Knowledge): Facts | undefined {
  return factsIn(passed, inputs, callee.shared.map(({ variable }) => variable.limits));
}

/** Forgets what a call can change besides its actuals. */
export function withoutEffects(call: Call, state: State, { ignored }: Setting): State {
  const rest = call.link ? state.forgetAll(call.link.changed) : state;
  return runsUnknownCode(call) || (call.contract && ignored.includes(call.contract)) ? rest.forgetShared() : rest;
}

export function runsUnknownCode({ link, effect, isExternal }: Call): boolean {
  return effect === 'any' && (!link || isExternal === true || link.callee.effects.runsUnknownCode);
}
