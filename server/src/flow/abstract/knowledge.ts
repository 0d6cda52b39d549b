import { Rational } from '../../exact/rational';
import { roundedResults } from '../../numerics/domains/float-ranges';
import {
  decide, FALSE, holdsZero, isNatural, meet, NATURALS, nearestMultiple, negate, NON_ZERO, pointAt, type Relation,
  soleValue, TRUE, truthOf, type ValueRange, withNaN,
} from '../../numerics/domains/value-range';
import { Evaluation } from '../evaluation';
import type { Comparison, Conditional, Application, Term } from '../graph';
import type { Variable } from '../storage';
import { unchecked } from '../term-equality';
import { mayBeNaN, subtermsOf } from '../terms';
import { exactSumOf, linearize, type Sign, sumsOf } from './linearization';
import { type Form, joinStates, type State } from './state';

/** Counts the work done on one body, and throws once that is too much. */
export interface Budget {
  spend(): void;
  /** A verdict is at stake, which is worth a longer search. */
  isProving: boolean;
}

/** What one state says of terms, and what becomes of it when a condition is known to hold. */
export class Knowledge extends Evaluation {
  private uppers: Map<Term, readonly Form[]> | undefined;
  private lowers: Map<Term, readonly Form[]> | undefined;
  private bounded: Map<Term, ValueRange | undefined> | undefined;

  /** @param given What the conditions of a conditional term say of operands that are no variables. */
  constructor(
    readonly state: State, private readonly budget: Budget, private readonly given?: ReadonlyMap<Term, ValueRange>,
  ) {
    super();
    budget.spend();
  }

  of(state: State): Knowledge {
    return state === this.state ? this : new Knowledge(state, this.budget, this.given);
  }

  override valuesOf(term: Term): ValueRange | undefined {
    const values = super.valuesOf(term);
    const limits = this.given?.get(term);
    return values && limits ? meet(values, limits, term.step) : values;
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
    const tight = meet(range, this.rangeWithin((sign) => this.formsOf(term, sign)), term.step);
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

  protected override resultsOf(term: Application, left: ValueRange, right?: ValueRange): ValueRange | undefined {
    let results = super.resultsOf(term, left, right);
    const { arithmetic } = term;
    // Rounding keeps the order of numbers, so what is known of an exact sum bounds the rounded one.
    const sums = arithmetic.kind === 'float' && this.state.inequalities.length > 0 && exactSumOf(term, this);
    if (results && sums) results = meet(results, roundedResults('+', arithmetic, this.rangeWithin(sums)));
    return results && term.variable ? meet(results, this.state.rangeOf(term.variable), term.step) : results;
  }

  protected valuesGiven(condition: Term, truth: boolean, term: Term): ValueRange | undefined {
    if (term.kind === 'constant') return term.range;
    const state = this.assume(condition, truth);
    if (!state) return undefined;
    const given = this.givenBy(condition, truth);
    return (given ? new Knowledge(state, this.budget, given) : this.of(state)).valuesOfOperand(term);
  }

  /** An expression function that saturates its parameter compares the actual, and then gives that same term. */
  private givenBy(condition: Term, truth: boolean): ReadonlyMap<Term, ValueRange> | undefined {
    if (condition.kind !== 'comparison' || !condition.relation.startsWith('<')) return this.given;
    const [low, high] = truth ? [condition.left, condition.right] : [condition.right, condition.left];
    const [a, b] = [this.valuesOf(low), this.valuesOf(high)];
    const isComputed = (term: Term): boolean => !term.step && term.kind !== 'read' && term.kind !== 'constant'
      && ![...subtermsOf(term)].some(({ kind }) => kind === 'arbitrary');
    if (!a || !b || (!isComputed(low) && !isComputed(high))) return this.given;
    const given = new Map(this.given);
    const limit = (term: Term, own: ValueRange, limits: ValueRange, other: ValueRange): void => {
      if (isComputed(term) && (truth || !other.orNaN)) given.set(term, meet(own, withNaN(limits, !truth)) ?? own);
    };
    limit(low, a, upTo(b.last, false), b);
    limit(high, b, { first: a.first, last: undefined }, a);
    return given;
  }

  private rangeWithin(formsOf: (sign: Sign) => readonly Form[]): ValueRange {
    const bound = (sign: Sign): Rational | undefined => formsOf(sign).reduce<Rational | undefined>((least, form) => {
      const found = this.state.upperBound(form);
      return found && least ? found.min(least) : found ?? least;
    }, undefined);
    return { first: bound(-1)?.negated(), last: bound(1) };
  }

  private assumeBranch(term: Conditional, outcome: boolean, truth: boolean): State | undefined {
    const dependent = outcome ? term.ifTrue : term.ifFalse;
    if (dependent.kind === 'constant' && dependent.value.isZero === truth) return undefined;
    const state = this.assume(term.condition, outcome);
    return state && dependent.kind !== 'constant' ? this.of(state).assume(dependent, truth) : state;
  }

  private assumeComparison(comparison: Comparison, truth: boolean): State | undefined {
    const { relation, left, right, differences = [] } = comparison;
    const a = this.valuesOf(left);
    const b = this.valuesOf(right);
    if (!a || !b) return undefined;
    // Only `/=` holds of NaN, so that outcome says nothing of an operand that may be one, nor of the other.
    const areNumbers = truth !== (relation === '/=') || (!mayBeNaN(left, a) && !mayBeNaN(right, b));
    let state = this.assumeRelation(comparison, truth, areNumbers);
    differences.forEach((difference, position) => {
      const sign = signOfDifference(relation, truth);
      const variable = difference.kind === 'operation' ? difference.variable : undefined;
      if (variable && areNumbers) state &&= state.restrict(variable, withNaN(position === 0 ? sign : negate(sign)));
      else if (variable && sign === NON_ZERO) state &&= state.restrict(variable, withNaN(sign));
    });
    return state;
  }

  private assumeRelation(comparison: Comparison, truth: boolean, areNumbers: boolean): State | undefined {
    const { relation, left, right } = comparison;
    if (relation === '<' || relation === '<=') {
      if (truth) return this.assumeOrder(left, right, relation === '<');
      const isStrict = relation === '<=';
      return areNumbers ? this.assumeOrder(right, left, isStrict) : this.assumeOrderOrNaN(right, left, isStrict);
    }
    if (truth !== (relation === '=')) return this.assumeDifferent(left, right, areNumbers);
    const state = this.assumeOrder(left, right, false);
    return state && this.of(state).assumeOrder(right, left, false);
  }

  /** An operand that is compared with a number is on its side of that, or else NaN. */
  private assumeOrderOrNaN(low: Term, high: Term, isStrict: boolean): State | undefined {
    const a = this.valuesOf(low);
    const b = this.valuesOf(high);
    if (!a || !b) return undefined;
    if (!b.orNaN) return this.restrict(this.state, low, withNaN(upTo(b.last, isStrict && b.last?.isZero === true)));
    const atLeast = negate(upTo(a.first?.negated(), isStrict && a.first?.isZero === true));
    return a.orNaN ? this.state : this.restrict(this.state, high, withNaN(atLeast));
  }

  private assumeDifferent(left: Term, right: Term, areNumbers: boolean): State | undefined {
    const below = this.assumeOrder(left, right, true);
    const above = this.assumeOrder(right, left, true);
    if (areNumbers && (!below || !above)) return below ?? above;
    const isZero = (term: Term): boolean => soleValue(this.valuesOf(term) ?? NON_ZERO)?.isZero === true;
    const nonZero = isZero(right) ? left : isZero(left) ? right : undefined;
    return nonZero ? this.restrict(this.state, nonZero, withNaN(NON_ZERO, !nonZero.step)) : this.state;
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

    const atMost = upTo(b.last?.minus(gap), isStrict && b.last?.isZero === true);
    const atLeast = negate(upTo(a.first?.plus(gap).negated(), isStrict && a.first?.isZero === true));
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
    if (term.kind === 'checked') return unchecked(term) === term ? state : this.restrict(state, term.operand, limits);
    if (term.kind !== 'operation') return state;
    const narrowed = term.variable ? state.restrict(term.variable, limits) : state;
    return narrowed && term.arithmetic.kind !== 'modular' ? this.restrictOperand(narrowed, term, limits) : narrowed;
  }

  private restrictOperand(state: State, term: Application, limits: ValueRange): State | undefined {
    const isNonZero = !holdsZero(limits);
    const { orNaN } = limits;
    switch (term.operator) {
      case 'negate': return this.restrict(state, term.left, negate(limits));
      case 'abs': {
        const operand = this.valuesOf(term.left);
        if (operand && isNatural(operand)) return this.restrict(state, term.left, limits);
        return this.restrict(state, term.left, { first: limits.last?.negated(), last: limits.last, isNonZero, orNaN });
      }
      default: return state;
    }
  }
}

function upTo(last: Rational | undefined, isNonZero: boolean): ValueRange {
  return { first: undefined, last, isNonZero };
}

/** With denormalized numbers, two that differ have a difference that is not zero. */
function signOfDifference(relation: Relation, truth: boolean): ValueRange {
  if (relation === '=' || relation === '/=') return truth === (relation === '=') ? pointAt(Rational.ZERO) : NON_ZERO;
  const natural = { ...NATURALS, isNonZero: truth === (relation === '<') };
  return truth ? negate(natural) : natural;
}
