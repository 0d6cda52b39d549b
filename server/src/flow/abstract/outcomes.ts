/** From a run of a body to what its callers need of it. */
import { soleValue } from '../../numerics/domains/value-range';
import type { Variable } from '../storage';
import type { Outcome } from './calls';
import { type Facts, factsIn, joinFacts } from './facts';
import type { Run } from './interpreter';
import type { State } from './state';

/** So many results that are single values, such as `False` or 0 for "not found", are kept apart from the rest. */
const MAX_SINGLE_RESULTS = 2;

export function outcomeOf(run: Run, shared: readonly Variable[], isTrial: boolean): Outcome {
  const { observations, ends, raising, result } = run;
  const factsOf = (states: readonly State[]): Facts | undefined =>
    joinFacts([...new Set(states)].map((state) => factsIn(run.knowing(state), shared)));
  const returned = observations.flatMap((each) => ('returned' in each ? each.returned : []));
  const byResult = new Map<string | undefined, State[]>();
  for (const state of result && ends.length > 0 ? returned : ends) {
    const value = result && soleValue(state.rangeOf(result))?.toString();
    const singles = byResult.size - Number(byResult.has(undefined));
    const key = byResult.has(value) || singles < MAX_SINGLE_RESULTS ? value : undefined;
    byResult.set(key, [...byResult.get(key) ?? [], state]);
  }
  return {
    returns: [...byResult.values()].flatMap((states) => factsOf(states) ?? []),
    mayRaise: raising.length > 0,
    mayFail: run.mayFail,
    raises: isTrial ? factsOf(raising) : undefined,
    due: factsOf(observations.flatMap((each) => ('due' in each ? each.due : []))),
  };
}
