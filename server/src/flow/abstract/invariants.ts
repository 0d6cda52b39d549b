/** Where a run may assume the invariant of some state, and where that invariant must hold. */
import type { Call, FlowGraph, Store } from '../graph';
import type { Link } from '../program/link';
import type { Location, Variable } from '../storage';
import type { Setting } from './calls';
import { type Facts, type Placement, withFacts } from './facts';
import type { State } from './state';
import { changedBy } from './stores';

export interface Invariant {
  readonly facts: Facts;
  readonly variables: Placement;
  /** The object that it is of, if it is that of a type, and whether it must hold after each store. */
  readonly record?: Location;
  readonly isAlwaysDue?: boolean;
  isDueAt(call: Call): boolean;
  isNamedBy(link: Link): boolean;
}

/** Whether an invariant that is being sought must hold before a call. */
export function isDueAt(call: Call, { isTrial, invariants }: Setting): boolean {
  return isTrial && invariants.some((each) => !each.isAlwaysDue && each.isDueAt(call));
}

/** A store to one component may break the invariant of its record. Any whole value of the type meets it. */
export function invariantsAtStore(
  store: Store, { storage }: FlowGraph, { invariants }: Setting,
): { readonly due: readonly Invariant[]; readonly restored: readonly Invariant[] } {
  const { location, isConstruction } = store;
  const changed = changedBy(store, storage).all;
  const touched = invariants.filter(({ record, variables }) =>
    record && variables.some((each) => each && changed.has(each)));
  const isMade = ({ record }: Invariant): boolean => record === (isConstruction ? location : location.parent);
  return {
    due: touched.filter((each) => each.isAlwaysDue && isMade(each)),
    restored: touched.filter((each) => !isMade(each) && (each.isAlwaysDue === true || each.record === location)),
  };
}

export function withInvariantsAfter(call: Call, state: State, { invariants }: Setting): State | undefined {
  return invariants.length === 0
    ? state
    : withInvariants(state, invariants.filter((each) => each.isAlwaysDue === true || each.isDueAt(call)));
}

export function withInvariants(before: State, invariants: readonly Invariant[]): State | undefined {
  const isFresh = (variable: Variable): boolean => !before.constrains(variable);
  return invariants.reduce<State | undefined>((state, { facts, variables }) =>
    state && withFacts(state, facts, variables, isFresh), before);
}
