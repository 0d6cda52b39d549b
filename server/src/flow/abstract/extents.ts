/** How the bounds and the length of an array depend on one another. That is only linear once it is not null. */
import { SideTable } from '../../semantics/side-table';
import type { Extent, Term } from '../graph';
import type { Variable } from '../storage';
import { ALWAYS, and, compare, exact, ONE, variablesIn, ZERO } from '../terms';
import type { Knowledge } from './knowledge';
import type { State } from './state';

interface Conditions {
  readonly variables: readonly Variable[];
  readonly hasElements: Term;
  readonly hasLength: Term;
  readonly ifNotNull: Term;
  readonly always: Term;
}

const conditions = new SideTable<Extent, Conditions>();

function conditionsOf(extent: Extent): Conditions {
  const known = conditions.get(extent);
  if (known) return known;
  const { first, last, length, index } = extent;
  const count = exact('+', exact('-', last, first), ONE);
  const areInside = index ? and(compare('<=', index.first, first), compare('<=', last, index.last)) : ALWAYS;
  const made = {
    variables: variablesIn(first, last, length),
    hasElements: compare('<=', first, last),
    hasLength: compare('<', ZERO, length),
    ifNotNull: and(and(compare('<', ZERO, length), compare('=', length, count)), areInside),
    always: compare('=', length, exact('max', count, ZERO)),
  };
  conditions.set(extent, made);
  return made;
}

export function variablesOf(extent: Extent): readonly Variable[] {
  return conditionsOf(extent).variables;
}

export function isNotNull({ length }: Extent, state: State): boolean {
  return length.kind === 'read' && state.rangeOf(length.variable).first?.isZero === false;
}

/** Draws the consequences, if the array has just turned out not to be null. */
export function noteIfNotNull(extent: Extent, known: Knowledge): State | undefined {
  const { hasElements, hasLength, ifNotNull } = conditionsOf(extent);
  // The bounds stand elsewhere in the body. That they would raise an exception here says nothing of this place.
  if (!known.valuesOf(extent.first) || !known.valuesOf(extent.last)) return known.state;
  // This is asked after many a condition and seldom holds, so it gets the short search and not that of a proof.
  const mayBeNull = known.assume(hasLength, false) && known.assume(hasElements, false);
  return mayBeNull ? known.state : known.assume(ifNotNull, true);
}

export function measure(extent: Extent, known: Knowledge): State | undefined {
  const state = isNotNull(extent, known.state) ? known.state : noteIfNotNull(extent, known);
  return state && known.of(state).assume(conditionsOf(extent).always, true);
}
