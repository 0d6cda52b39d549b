/**
 * Interpolation in a constant table is safe because neighbours are close, which no range of the index shows. So the
 * interpreter keeps a state for each value of such an index (trace partitioning).
 */
import { Rational } from '../../exact/rational';
import { isBounded, nearestMultiple, soleValue } from '../../numerics/domains/value-range';
import type { FlowGraph, Instruction, Label, Lookup, Loop, Store, Term } from '../graph';
import { allWithin, summaryOf } from '../loop-summary';
import type { Variable } from '../storage';
import { allSubterms, checked, compare, subtermsOf, variablesIn, withoutChecks } from '../terms';
import type { Knowledge } from './knowledge';
import type { State } from './state';

/** A table with a last entry after 256 segments still fits. */
const MAX_CASES = 260;

type Step = Exclude<Instruction, Label>;

interface Case {
  readonly state: State;
  readonly instruction: Step;
}

export class TableCases {
  /** No search of a table takes more passes of a loop. */
  readonly maxTrips: number;

  /** @param indices The variables in the indices, and the discrete ones that those are computed from. */
  private constructor(
    private readonly lookups: ReadonlyMap<Instruction, readonly Lookup[]>,
    private readonly indices: readonly Variable[],
  ) {
    this.maxTrips = [...lookups.values()].flat().reduce((most, { table }) => Math.max(most, table.length + 1), 0);
  }

  /** Undefined unless some variable indexes tables in two places. */
  static of({ instructions }: FlowGraph): TableCases | undefined {
    const all = Array.from(allWithin(instructions), ([each]) => each);
    const isShort = (term: Term): term is Lookup => term.kind === 'lookup' && term.table.length < MAX_CASES;
    const uses = [...allSubterms(all.flatMap(termsOf))].filter(isShort)
      .flatMap(({ offset }) => [...new Set(variablesIn(offset))]);
    const indices = new Set(uses.filter((each, position) => each.step && uses.indexOf(each) < position));
    if (indices.size === 0) return undefined;
    const isRelated = ({ offset }: Lookup): boolean => variablesIn(offset).some((each) => indices.has(each));
    const lookups = new Map(all.map((each) =>
      [each, [...subtermsOf(...termsOf(each))].filter(isShort).filter(isRelated)]));
    const parts = all.flatMap((each) => (each.kind === 'store' ? each.parts : []));
    for (const index of indices) {
      const sources = variablesIn(...parts.flatMap(({ variable, term }) => (variable === index ? term : [])));
      for (const source of sources) if (source.step) indices.add(source);
    }
    return new TableCases(lookups, [...indices]);
  }

  /** Joins the states in which the indices have the same values, or all if there are too many. */
  merged(states: readonly State[]): readonly State[] {
    const indices = states.length > 2 * MAX_CASES ? [] : this.indices;
    const byIndices = new Map<string, State>();
    for (const state of states) {
      const key = indices.map((each) => soleValue(state.rangeOf(each))?.toString()).join();
      byIndices.set(key, byIndices.get(key)?.join(state) ?? state);
    }
    return [...byIndices.values()];
  }

  /** Between them they cover the state, and in each the instruction reads known elements. */
  split(instruction: Step, known: Knowledge): readonly Case[] {
    for (const { offset } of this.lookups.get(instruction) ?? []) {
      const states = casesOf(offset, known);
      if (states) return states.map((state) => ({ state, instruction }));
    }
    const isOfIndex = instruction.kind === 'store'
      && this.indices.some(({ location }) => location === instruction.location);
    return (isOfIndex ? casesOfClamp(instruction, known) : undefined) ?? [{ state: known.state, instruction }];
  }

  /** Whether a loop steps through a table, and it is known where it has got to. */
  isSearching(loop: Loop, state: State): boolean {
    const changed = summaryOf(loop).stores.map(({ location }) => location.variable);
    return this.indices.some((each) => changed.includes(each) && soleValue(state.rangeOf(each)));
  }
}

function termsOf(instruction: Instruction): readonly Term[] {
  switch (instruction.kind) {
    case 'evaluate':
      return [...instruction.checks.map(({ passes }) => passes), ...instruction.probes.map(({ term }) => term)];
    case 'store': return instruction.parts.map(({ term }) => term);
    case 'jump': case 'assume': return instruction.condition ? [instruction.condition] : [];
    default: return [];
  }
}

/** An index that `'Min` or `'Max` keeps in the table is related to what it comes from, except at that end. */
function casesOfClamp(store: Store, known: Knowledge): Case[] | undefined {
  const [part] = store.parts;
  const term = part && withoutChecks(part.term);
  if (!part || term?.kind !== 'operation' || !term.right) return undefined;
  const [end, value] = term.left.kind === 'constant' ? [term.left, term.right] : [term.right, term.left];
  if ((term.operator !== 'min' && term.operator !== 'max') || end.kind !== 'constant') return undefined;
  const isMin = term.operator === 'min';
  const inside = checked(value, { first: isMin ? undefined : end.value, last: isMin ? end.value : undefined });
  const beyond = known.assume(isMin ? compare('<', end, value) : compare('<', value, end), true);
  const storing = (stored: Term): Store => ({ ...store, parts: [{ variable: part.variable, term: stored }] });
  const usual = { state: known.state, instruction: storing(inside) };
  return beyond ? [usual, { state: beyond, instruction: storing(end) }] : [usual];
}

/** Cuts the range of the one variable that an offset depends on into the longest pieces that leave it one value. */
function casesOf(offset: Term, known: Knowledge): State[] | undefined {
  const { state } = known;
  const [variable, other] = new Set(variablesIn(offset).filter((each) => !soleValue(state.rangeOf(each))));
  const step = variable?.step;
  const range = variable && state.rangeOf(variable);
  if (!variable || !step || other || !range || !isBounded(range)) return undefined;
  const isDecided = (first: Rational, last: Rational): boolean => {
    const values = known.of(state.withRange(variable, { first, last }).withInequalities([])).valuesOf(offset);
    return !values || soleValue(values) !== undefined;
  };
  if (isDecided(range.first, range.last)) return undefined;
  const states: State[] = [];
  for (let { first } = range, count = 0; !first.isAbove(range.last); count++) {
    if (count > MAX_CASES || !isDecided(first, first)) return undefined;
    const start = first;
    const last = lastThatHolds(start, range.last, step, (end) => isDecided(start, end));
    const piece = state.restrict(variable, { first, last });
    if (piece) states.push(piece);
    first = last.plus(step);
  }
  return states;
}

/** It holds of `first`, and then up to some value. Most pieces are short, so the stride starts small. */
function lastThatHolds(first: Rational, last: Rational, step: Rational, holds: (end: Rational) => boolean): Rational {
  let [good, bad] = [first, last.plus(step)];
  for (let stride = step; bad.minus(good).isAbove(step); stride = stride.times(Rational.TWO)) {
    const next = good.plus(stride.min(nearestMultiple(bad.minus(good).times(Rational.HALF), step, 'floor')));
    if (holds(next)) good = next;
    else bad = next;
  }
  return good;
}
