/**
 * Inequalities that hold unless a variable is zero. A search gives zero or an index, and no convex set says that: these
 * outlast the join of the two cases, and come back into force once a test has ruled zero out.
 */
import { type Inequalities, substitute } from '../../numerics/domains/inequalities';
import type { LinearForm } from '../../numerics/domains/linear-form';
import { holdsZero, soleValue, type ValueRange } from '../../numerics/domains/value-range';
import type { Variable } from '../storage';

export interface Implication {
  readonly guard: Variable;
  /** It is at most zero. */
  readonly form: LinearForm<Variable>;
}

/** One side of a join. */
interface Case {
  readonly inequalities: Inequalities<Variable>;
  readonly implications: readonly Implication[];
  rangeOf(variable: Variable): ValueRange;
}

const MAX_IMPLICATIONS = 8;

export const NO_IMPLICATIONS: readonly Implication[] = [];

export function mentions({ guard, form }: Implication, variable: Variable): boolean {
  return guard === variable || form.coefficientOf(variable) !== undefined;
}

export function variablesOf({ guard, form }: Implication): Variable[] {
  return [guard, ...form.monomials.map(({ variable }) => variable)];
}

/** @param kept The inequalities that hold in both cases. */
export function joinImplications(a: Case, b: Case, kept: Inequalities<Variable>): readonly Implication[] {
  const all = new Set([...ofOneSide(a, b, kept), ...ofOneSide(b, a, kept)]);
  return all.size === 0 ? NO_IMPLICATIONS : [...all].slice(-MAX_IMPLICATIONS);
}

function ofOneSide(from: Case, other: Case, kept: Inequalities<Variable>): Implication[] {
  const isZero = (variable: Variable): boolean => soleValue(other.rangeOf(variable))?.isZero === true;
  const old = from.implications.filter((each) => other.implications.includes(each) || isZero(each.guard));
  const lost = from.inequalities.filter((form) => !kept.includes(form));
  const guard = lost.flatMap(({ monomials }) => monomials)
    .find(({ variable }) => variable.step && isZero(variable) && !holdsZero(from.rangeOf(variable)))?.variable;
  return guard ? [...old, ...lost.map((form) => ({ guard, form }))] : old;
}

/** What they said of a variable passes to one that is equal to it, if there is any. */
export function implicationsWithout(variable: Variable, { implications, inequalities }: Case): readonly Implication[] {
  if (!implications.some((each) => mentions(each, variable))) return implications;
  const [twin] = twinsOf(variable, inequalities);
  return implications.flatMap((each) => {
    if (!mentions(each, variable)) return each;
    if (!twin) return [];
    return { guard: each.guard === variable ? twin : each.guard, form: substitute(each.form, variable, twin) };
  });
}

/** Those that come into force if a variable is not zero. */
export function impliedBy(variable: Variable, { implications, inequalities }: Case): Implication[] {
  const guards = [variable, ...twinsOf(variable, inequalities)];
  return implications.filter(({ guard }) => guards.includes(guard));
}

function twinsOf(variable: Variable, inequalities: Inequalities<Variable>): Variable[] {
  const others = (sign: number): Variable[] => inequalities.flatMap(({ monomials, constant }) => {
    const [own, other] = monomials[0]?.variable === variable ? monomials : monomials.toReversed();
    const isDifference = monomials.length === 2 && constant.isZero && own?.variable === variable
      && other?.coefficient.negated().equals(own.coefficient) === true;
    return isDifference && own.coefficient.sign === sign ? other.variable : [];
  });
  const below = others(-1);
  return others(1).filter((each) => below.includes(each));
}
