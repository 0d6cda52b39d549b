import { Rational } from '../../exact/rational';
import {
  decide, FALSE, holdsZero, isBounded, isNatural, meet, nearestMultiple, negate, soleValue, TRUE, truthOf,
  type ValueRange,
} from '../../numerics/domains/value-range';
import { Evaluation } from '../evaluation';
import type { Comparison, Conditional, Operation, Term } from '../graph';
import type { Variable } from '../storage';
import { mayBeNaN } from '../terms';
import { linearize, type Sign, sumsOf } from './linearization';
import { type Form, joinStates, type State } from './state';

/** Counts the work done on one body, and throws once that is too much. */
export interface Budget {
  spend(): void;
  /** A verdict is at stake, which is worth a longer search. */
  isProving: boolean;
}

const NON_ZERO: ValueRange = { first: undefined, last: undefined, isNonZero: true };

/** What one state says of terms, and what becomes of it when a condition is known to hold. */
export class Knowledge extends Evaluation {
  private uppers: Map<Term, readonly Form[]> | undefined;
  private lowers: Map<Term, readonly Form[]> | undefined;
  private bounded: Map<Term, ValueRange | undefined> | undefined;

  constructor(readonly state: State, private readonly budget: Budget) {
    super();
    budget.spend();
  }

  of(state: State): Knowledge {
    return state === this.state ? this : new Knowledge(state, this.budget);
  }

  formsOf(term: Term, sign: Sign): readonly Form[] {
    if (term.kind === 'read' || term.kind === 'constant') return linearize(term, sign, this);
    const known = sign === 1 ? (this.uppers ??= new Map<Term, Form[]>()) : (this.lowers ??= new Map<Term, Form[]>());
    let forms = known.get(term);
    if (!forms) known.set(term, (forms = linearize(term, sign, this)));
    return forms;
  }

  /** As `valuesOf`, but with the help of the inequalities. */
  boundedValuesOf(term: Term): ValueRange | undefined {
    if (this.bounded?.has(term)) return this.bounded.get(term);
    const range = this.valuesOf(term);
    if (!range || soleValue(range) || mayBeNaN(term, range)) return range;
    if (term.kind === 'arbitrary' || (term.kind === 'read' && !this.state.relates(term.variable))) return range;
    const bound = (sign: Sign): Rational | undefined => this.formsOf(term, sign).reduce<Rational | undefined>(
      (least, form) => {
        const found = this.state.upperBound(form);
        return found && least ? found.min(least) : found ?? least;
      }, undefined);
    const tight = meet(range, { first: bound(-1)?.negated(), last: bound(1) }, term.step);
    (this.bounded ??= new Map()).set(term, tight);
    return tight;
  }

  /** Whether a condition certainly holds. It looks harder than `assume` does. */
  proves(condition: Term): boolean {
    const values = this.valuesOf(condition);
    if (!values || truthOf(values) !== undefined) return !values || truthOf(values) === true;
    this.budget.isProving = true;
    const refutation = this.assume(condition, false);
    this.budget.isProving = false;
    return !refutation;
  }

  /** Undefined if the condition cannot have that outcome. */
  assume(condition: Term, truth: boolean): State | undefined {
    if (condition.kind === 'conditional') {
      return joinStates(this.assumeBranch(condition, true, truth), this.assumeBranch(condition, false, truth));
    }
    const values = this.valuesOf(condition);
    const known = values && truthOf(values);
    if (!values || known !== undefined) return known === truth ? this.state : undefined;
    return condition.kind === 'comparison'
      ? this.assumeComparison(condition, truth)
      : this.restrict(this.state, condition, truth ? TRUE : FALSE);
  }

  protected read(variable: Variable): ValueRange {
    return this.state.rangeOf(variable);
  }

  protected override valuesOfOperand(term: Term): ValueRange | undefined {
    return this.state.inequalities.length > 0 ? this.boundedValuesOf(term) : this.valuesOf(term);
  }

  protected override resultsOf(term: Operation, left: ValueRange, right?: ValueRange): ValueRange | undefined {
    const results = super.resultsOf(term, left, right);
    return results && term.variable ? meet(results, this.state.rangeOf(term.variable), term.step) : results;
  }

  protected valuesGiven(condition: Term, truth: boolean, term: Term): ValueRange | undefined {
    if (term.kind === 'constant') return term.range;
    const state = this.assume(condition, truth);
    return state && this.of(state).valuesOfOperand(term);
  }

  private assumeBranch(term: Conditional, outcome: boolean, truth: boolean): State | undefined {
    const dependent = outcome ? term.ifTrue : term.ifFalse;
    if (dependent.kind === 'constant' && dependent.value.isZero === truth) return undefined;
    const state = this.assume(term.condition, outcome);
    return state && dependent.kind !== 'constant' ? this.of(state).assume(dependent, truth) : state;
  }

  private assumeComparison({ relation, left, right }: Comparison, truth: boolean): State | undefined {
    const a = this.valuesOf(left);
    const b = this.valuesOf(right);
    if (!a || !b) return undefined;
    // Of what is no number, a relation that fails says nothing.
    if (truth === (relation === '/=') && (mayBeNaN(left, a) || mayBeNaN(right, b))) return this.state;
    if (relation === '<' || relation === '<=') {
      return truth ? this.assumeOrder(left, right, relation === '<') : this.assumeOrder(right, left, relation === '<=');
    }
    if (truth !== (relation === '=')) return this.assumeDifferent(left, right);
    const state = this.assumeOrder(left, right, false);
    return state && this.of(state).assumeOrder(right, left, false);
  }

  private assumeDifferent(left: Term, right: Term): State | undefined {
    const below = this.assumeOrder(left, right, true);
    const above = this.assumeOrder(right, left, true);
    if (!below || !above) return below ?? above;
    const isZero = (term: Term): boolean => soleValue(this.valuesOf(term) ?? NON_ZERO)?.isZero === true;
    const nonZero = isZero(right) ? left : isZero(left) ? right : undefined;
    return nonZero ? this.restrict(this.state, nonZero, NON_ZERO) : this.state;
  }

  /** That `low <= high`, or if it is strict that `low < high`. */
  private assumeOrder(low: Term, high: Term, isStrict: boolean): State | undefined {
    const a = this.valuesOf(low);
    const b = this.valuesOf(high);
    if (!a || !b) return undefined;
    const step = low.step && high.step?.equals(low.step) ? low.step : undefined;
    const gap = isStrict && step ? step : Rational.ZERO;
    const isRefuted = (bound: Rational | undefined): boolean => {
      const most = bound && step ? nearestMultiple(bound, step, 'floor') : bound;
      return most !== undefined && (isStrict ? most.sign <= 0 : most.sign < 0);
    };
    if (decide(isStrict ? '<' : '<=', a, b) === false) return undefined;
    // Each of these is at least `high - low`.
    const other = low.kind === 'constant' ? high : high.kind === 'constant' ? low : undefined;
    const isPlain = other?.kind === 'constant' || (other?.kind === 'read' && !this.state.relates(other.variable));
    const differences = isPlain ? [] : sumsOf(this.formsOf(high, 1), this.formsOf(low, -1));
    const { isProving } = this.budget;
    if (differences.some((form) => isRefuted(this.state.upperBound(form, isRefuted, isProving)))) return undefined;

    const atMost = { first: undefined, last: b.last?.minus(gap), isNonZero: isStrict && b.last?.isZero };
    const atLeast = { first: a.first?.plus(gap), last: undefined, isNonZero: isStrict && a.first?.isZero };
    let state = this.restrict(this.state, low, atMost);
    state &&= this.restrict(state, high, atLeast);
    for (const form of differences) state &&= state.constrain(form.negated().shifted(gap));
    return state;
  }

  /** Passes limits on the values of a term down to its variable, through what linear forms do not express. */
  private restrict(state: State, term: Term, limits: ValueRange): State | undefined {
    if (term.kind === 'read') return state.restrict(term.variable, limits);
    const values = this.valuesOf(term);
    if (!values || !meet(values, limits, term.step)) return undefined;
    if (term.kind === 'checked') return term.raises ? this.restrict(state, term.operand, limits) : state;
    if (term.kind !== 'operation') return state;
    const narrowed = term.variable ? state.restrict(term.variable, limits) : state;
    return narrowed && term.arithmetic.kind !== 'modular' ? this.restrictOperand(narrowed, term, limits) : narrowed;
  }

  private restrictOperand(state: State, term: Operation, limits: ValueRange): State | undefined {
    const isNonZero = !holdsZero(limits);
    switch (term.operator) {
      case 'negate': return this.restrict(state, term.left, negate(limits));
      case 'abs': {
        const operand = this.valuesOf(term.left);
        if (operand && isBounded(operand) && isNatural(operand)) return this.restrict(state, term.left, limits);
        return this.restrict(state, term.left, { first: limits.last?.negated(), last: limits.last, isNonZero });
      }
      default: return state;
    }
  }
}
