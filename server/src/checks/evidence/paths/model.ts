/** Values as linear forms of symbols, and what the paths to a point say of those. */
import type { LinearForm } from '../../../numerics/domains/linear-form';
import type { ValueRange } from '../../../numerics/domains/value-range';
import type { Call, Comparison, Loop, Term } from '../../../flow/graph';
import type { ResultSite } from '../../../flow/model';
import type { Variable } from '../../../flow/storage';
import type { AdaEntity } from '../../../semantics/entities';
import type { Expression } from '../../../syntax/tree';

/** Where a value that is no linear form of others comes from. */
export type Origin =
  | { readonly kind: 'entry' | 'forgotten'; readonly variable: Variable }
  | { readonly kind: 'call'; readonly variable: Variable; readonly call: Call }
  | { readonly kind: 'merge'; readonly merge: Merge; readonly variable?: Variable }
  | { readonly kind: 'term'; readonly term: Term };

/** One value, which nothing changes. That of an array's `'Last` is its length. */
export interface Symbol {
  readonly id: number;
  readonly range: ValueRange;
  readonly isInteger: boolean;
  readonly origin: Origin;
}

export type Form = LinearForm<Symbol>;

export interface Value {
  readonly form: Form;
  /** The assignment or initial value that gave it to its variable. */
  readonly store?: ResultSite;
}

/** What the author wrote to choose a path. */
export type Test =
  | { readonly kind: 'condition'; readonly node: Expression; readonly truth: boolean }
  | { readonly kind: 'loop'; readonly loop: Loop };

/** A relation of a form to zero. Without a test it follows from a check that has passed, or from a contract. */
export interface Fact {
  readonly form: Form;
  readonly relation: '<=' | '=' | '/=';
  readonly test?: Test;
  /** What it is an outcome of. */
  readonly comparison?: Comparison;
}

/**
 * Paths that meet. At the head of a loop the first branch is the first pass. A second stands for a later pass before
 * which nothing has been stored that need not be. Other passes have any values, and no branch.
 */
export interface Merge {
  readonly id: number;
  readonly branches: Branch[];
  readonly loop?: Loop;
}

export interface Branch {
  /** What holds since the paths parted. */
  readonly steps: readonly Step[];
  /** Of the symbols that the merge is the origin of. */
  readonly values: Map<Symbol, Value>;
}

export type Step = Fact | Merge;

export function isFact(step: Step): step is Fact {
  return 'form' in step;
}

/** The function that a symbol is the scalar result of. */
export function functionGiving({ origin }: Symbol): AdaEntity | undefined {
  if (origin.kind !== 'call') return undefined;
  const { call: { actuals, callee }, variable } = origin;
  return actuals.find(({ formal }) => formal === 'return')?.location === variable.location ? callee : undefined;
}

export function symbolsIn({ monomials }: Form): Symbol[] {
  return monomials.map(({ variable }) => variable);
}
