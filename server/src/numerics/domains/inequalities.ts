/**
 * The relational domain: a few linear inequalities, such as `I <= A'Last` or `X + Y <= Integer'Last`. Nothing is closed
 * under their consequences. A bound is searched for when it is needed, and the search is short, so it can miss one.
 */
import { Rational } from '../../exact/rational';
import { bitOf, LinearForm, type Numbered, plusMultiple } from './linear-form';
import type { ValueRange } from './value-range';

/** Each form is at most zero. The newest is last. */
export type Inequalities<V extends Numbered> = readonly LinearForm<V>[];

export interface Ranges<V> {
  rangeOf(variable: V): ValueRange;
}

export interface Search {
  /** From how many forms it may derive others. */
  readonly breadth: number;
  /** Ends it early. */
  readonly suffices?: (bound: Rational) => boolean;
}

const MAX_INEQUALITIES = 32;
const MAX_VARIABLES = 4;
const MAX_STEPS = 4;
const MAX_COMBINATIONS = 6;
const MAX_LOOSENING = Rational.of(65_536);

/** The greatest value of a form, from the ranges of its variables alone. */
export function intervalBound<V extends Numbered>(form: LinearForm<V>, ranges: Ranges<V>): Rational | undefined {
  let sum = form.constant;
  for (const { variable, coefficient } of form.monomials) {
    const range = ranges.rangeOf(variable);
    const end = coefficient.sign > 0 ? range.last : range.first;
    // No inequality holds of NaN, so none is proved of a variable that can be one.
    if (!end || range.orNaN) return undefined;
    sum = plusMultiple(sum, end, coefficient);
  }
  return sum;
}

/** The least value of a form without one of its variables, from the ranges of the others. */
export function leastWithout<V extends Numbered>(
  form: LinearForm<V>, left: V, ranges: Ranges<V>,
): Rational | undefined {
  let sum = form.constant;
  for (const { variable, coefficient } of form.monomials) {
    if (variable === left) continue;
    const range = ranges.rangeOf(variable);
    const end = coefficient.sign > 0 ? range.first : range.last;
    if (!end || range.orNaN) return undefined;
    sum = plusMultiple(sum, end, coefficient);
  }
  return sum;
}

/** The least bound of a form that is found by cancelling its variables against the inequalities, best first. */
export function upperBound<V extends Numbered>(
  form: LinearForm<V>, inequalities: Inequalities<V>, ranges: Ranges<V>, { breadth, suffices }: Search,
): Rational | undefined {
  let best = intervalBound(form, ranges);
  if ((best && suffices?.(best)) || !canCancel(form, inequalities)) return best;
  const start = { form, steps: 0, distance: 0 };
  const seen = [form];
  const pending = [start];
  for (let round = 0, next; round < breadth && (next = pending.pop()); round++) {
    const { form: whole, steps } = next;
    for (const { variable, coefficient } of whole.monomials) {
      const bit = bitOf(variable);
      for (let index = inequalities.length - 1; index >= 0; index--) {
        const known = inequalities[index];
        if (!known || ((coefficient.sign > 0 ? known.positiveBits : known.negativeBits) & bit) === 0) continue;
        const theirs = mayCombine(whole, known) ? known.coefficientOf(variable) : undefined;
        if (theirs?.sign !== coefficient.sign) continue;
        const factor = coefficient.equals(theirs) ? Rational.ONE : coefficient.over(theirs);
        const sum = whole.plus(known, factor.negated());
        if (sum.monomials.length > MAX_VARIABLES || isNoBetter(sum, seen)) continue;
        const bound = intervalBound(sum, ranges);
        if (bound && !best?.isBelow(bound)) best = bound;
        // How far it seems from a constant: the variables that it has, and the steps that led to it.
        const distance = 2 * sum.monomials.length + steps;
        if (best && suffices?.(best)) return best;
        seen.push(sum);
        if (steps >= MAX_STEPS || round === breadth - 1) continue;
        enqueue(pending, { form: sum, steps: steps + 1, distance });
      }
    }
  }
  return best;
}

/** False if no inequality has a variable of the form with the same sign. */
function canCancel<V extends Numbered>(form: LinearForm<V>, inequalities: Inequalities<V>): boolean {
  for (const { positiveBits, negativeBits } of inequalities) {
    if (((positiveBits & form.positiveBits) | (negativeBits & form.negativeBits)) !== 0) return true;
  }
  return false;
}

/** False if the variables that only one of the two has are too many already. */
function mayCombine<V extends Numbered>(one: LinearForm<V>, other: LinearForm<V>): boolean {
  let bits = one.bits ^ other.bits;
  for (let count = 0; count < MAX_VARIABLES; count++) bits &= bits - 1;
  return bits === 0;
}

/** Keeps the nearest last, and of those the oldest. */
function enqueue<Item extends { readonly distance: number }>(queue: Item[], item: Item): void {
  let index = queue.length;
  for (let other; index > 0 && (other = queue[index - 1]) && other.distance <= item.distance; index--) {
    queue[index] = other;
  }
  queue[index] = item;
}

function isNoBetter<V extends Numbered>(form: LinearForm<V>, others: Inequalities<V>): boolean {
  for (const other of others) if (form.isParallel(other) && !form.constant.isBelow(other.constant)) return true;
  return false;
}

export function withInequality<V extends Numbered>(all: Inequalities<V>, form: LinearForm<V>): Inequalities<V> {
  if (form.monomials.length < 2 || form.monomials.length > MAX_VARIABLES) return all;
  const added = form.normalized();
  for (const rival of all) {
    if (!rival.isParallel(added)) continue;
    return rival.constant.isBelow(added.constant) ? all.toSpliced(all.indexOf(rival), 1).concat([added]) : all;
  }
  return (all.length < MAX_INEQUALITIES ? all : all.slice(1 - MAX_INEQUALITIES)).concat([added]);
}

/** The inequalities that do not mention a variable, and what the others imply without it (Fourier-Motzkin). */
export function eliminate<V extends Numbered>(
  all: Inequalities<V>, variable: V, { first, last }: ValueRange,
): { kept: Inequalities<V>; implied: Inequalities<V> } {
  const kept: LinearForm<V>[] = [];
  const uppers: LinearForm<V>[] = [];
  const lowers: LinearForm<V>[] = [];
  for (const each of all) {
    const coefficient = each.coefficientOf(variable);
    if (!coefficient) kept.push(each);
    else (coefficient.sign > 0 ? uppers : lowers).unshift(each.times(coefficient.abs().reciprocal()));
  }
  if (kept.length === all.length) return { kept: all, implied: [] };
  const sums: { upper: LinearForm<V>; lower: LinearForm<V>; sum: LinearForm<V> }[] = [];
  for (const upper of uppers) for (const lower of lowers) sums.push({ upper, lower, sum: upper.plus(lower) });
  // Where the variable is as good as defined by others, to put the definition in its place loses nothing.
  const equations = sums.filter(({ sum }) => sum.monomials.length === 0 && isSlight(sum.constant));
  const equation = equations.find(({ sum }) => sum.constant.isZero) ?? equations[0];
  const useful = equation
    ? sums.filter(({ upper, lower }) => upper === equation.upper || lower === equation.lower)
    : sums.slice(0, MAX_COMBINATIONS);
  const atEnd = (forms: Inequalities<V>, end: Rational | undefined): Inequalities<V> => (!end ? [] : forms
    .filter((each) => each.monomials.length === 2 || isSlight(end)).map((each) => each.without(variable).shifted(end)));
  const combined = useful.map(({ sum }) => sum).reverse();
  return { kept, implied: [...atEnd(uppers, first), ...atEnd(lowers, last?.negated()), ...combined] };
}

/** An inequality that has been loosened by more than this only crowds out useful ones. */
export function isSlight(loosening: Rational): boolean {
  return loosening.abs().isBelow(MAX_LOOSENING);
}

export function substitute<V extends Numbered>(form: LinearForm<V>, variable: V, replacement: V): LinearForm<V> {
  const coefficient = form.coefficientOf(variable);
  return coefficient ? form.without(variable).plus(LinearForm.of(replacement, coefficient)) : form;
}

export function isAtMostZero(bound: Rational | undefined): boolean {
  return bound !== undefined && bound.sign <= 0;
}
