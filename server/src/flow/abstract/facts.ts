/** What a state says of a few variables, by their positions in a list: plain data, which suits any graph. */
import type { Rational } from '../../exact/rational';
import { type Inequalities, isAtMostZero, upperBound, withInequality } from '../../numerics/domains/inequalities';
import { LinearForm, type Numbered } from '../../numerics/domains/linear-form';
import { covers, join, meet, UNBOUNDED, type ValueRange, widen } from '../../numerics/domains/value-range';
import type { Variable } from '../storage';
import { read } from '../terms';
import type { Knowledge } from './knowledge';
import { forgetEach, type State } from './state';

export interface Facts {
  readonly ranges: readonly ValueRange[];
  /** The `id` of each variable in them is a position. */
  readonly inequalities: Inequalities<Numbered>;
}

/** The variables of one graph that stand at those positions. It need not have one for each. */
export type Placement = readonly (Variable | undefined)[];

/** So many variables can be told of at once. */
export const MAX_POSITIONS = 48;

const POSITIONS: readonly Numbered[] = Array.from({ length: MAX_POSITIONS }, (_, id) => ({ id }));

const BREADTH = 9;

/** That the variable at one position is at most that at another. */
export function ordering(low: number, high: number): LinearForm<Numbered> | undefined {
  const [a, b] = [POSITIONS[low], POSITIONS[high]];
  return a && b && LinearForm.of(a).plus(LinearForm.of(b).negated());
}

/**
 * Undefined if the state turns out to hold for no values.
 * @param otherwise The ranges at the positions that have no variable.
 */
export function factsIn(known: Knowledge, variables: Placement, otherwise?: readonly ValueRange[]): Facts | undefined {
  const ranges = variables.map((each, position) =>
    (each ? known.boundedValuesOf(read(each)) : otherwise?.[position] ?? UNBOUNDED));
  if (!ranges.every((each) => each !== undefined)) return undefined;
  const { state } = known;
  if (variables.filter((each) => each && state.relates(each)).length < 2) return { ranges, inequalities: [] };
  const related = state.inequalities.flatMap(({ monomials }) => monomials.map(({ variable }) => variable));
  const rest = forgetEach(state, new Set(related.filter((each) => !variables.includes(each))));
  const inequalities = rest.inequalities
    .flatMap((form) => renamed(form, (each) => POSITIONS[variables.indexOf(each)]) ?? []);
  return { ranges, inequalities };
}

/**
 * Adds facts to a state.
 * @param isFresh Tells the variables that have just been given their values, which may lie outside their subtypes.
 */
export function withFacts(
  before: State, { ranges, inequalities }: Facts, variables: Placement, isFresh?: (variable: Variable) => boolean,
): State | undefined {
  let state: State | undefined = before;
  for (const [position, variable] of variables.entries()) {
    const range = ranges[position];
    if (!variable || !range) continue;
    const fresh = isFresh?.(variable) && meet(range, variable.limits, variable.step);
    state = fresh ? state?.withRange(variable, fresh) : state?.restrict(variable, range);
  }
  for (const form of inequalities) {
    const own = renamed(form, ({ id }) => variables[id]);
    // It is kept even if the ranges imply it, since they may not after a join.
    if (own) state = state?.relate(own).constrain(own);
  }
  return state;
}

function renamed<From extends Numbered, To extends Numbered>(
  { monomials, constant }: LinearForm<From>, rename: (variable: From) => To | undefined,
): LinearForm<To> | undefined {
  return monomials.reduce<LinearForm<To> | undefined>((sum, { variable, coefficient }) => {
    const other = rename(variable);
    return other && sum?.plus(LinearForm.of(other, coefficient));
  }, LinearForm.constant(constant));
}

export function entails({ ranges, inequalities }: Facts, form: LinearForm<Numbered>): boolean {
  const rangeOf = ({ id }: Numbered): ValueRange => ranges[id] ?? UNBOUNDED;
  return isAtMostZero(upperBound(form, inequalities, { rangeOf }, { breadth: BREADTH, suffices: isAtMostZero }));
}

export function joinFacts(all: readonly (Facts | undefined)[]): Facts | undefined {
  return all.reduce<Facts | undefined>((a, b) => {
    if (!a || !b) return a ?? b;
    const common = [
      ...a.inequalities.filter((form) => entails(b, form)), ...b.inequalities.filter((form) => entails(a, form)),
    ];
    const ranges = a.ranges.map((range, position) => join(range, b.ranges[position] ?? UNBOUNDED));
    return { ranges, inequalities: common.reduce<Facts['inequalities']>(withInequality, []) };
  }, undefined);
}

export function coversFacts(outer: Facts, inner: Facts): boolean {
  return outer.ranges.every((range, position) => covers(range, inner.ranges[position] ?? UNBOUNDED))
    && outer.inequalities.every((form) => entails(inner, form));
}

/** @param thresholdsAt The ends that the range at a position tries before it gives up its bound, ascending. */
export function widenFacts(
  before: Facts, next: Facts, thresholdsAt: (position: number) => readonly Rational[] = () => [],
): Facts {
  const ranges = before.ranges.map((range, position) => {
    const other = next.ranges[position] ?? UNBOUNDED;
    return covers(range, other) ? range : widen(range, other, thresholdsAt(position), UNBOUNDED);
  });
  return { ranges, inequalities: before.inequalities.filter((form) => entails(next, form)) };
}

/** The same for facts that are written the same. */
export function keyOfFacts({ ranges, inequalities }: Facts): string {
  const ends = ranges.map(({ first, last, isNonZero, orNaN }) =>
    [first?.toString(), last?.toString(), isNonZero === true, orNaN === true]);
  const forms = inequalities.map(({ monomials, constant }) =>
    [constant.toString(), monomials.map(({ variable, coefficient }) => `${coefficient.toString()}#${variable.id}`)]);
  return `${ends.join(';')} ${forms.join(';')}`;
}
