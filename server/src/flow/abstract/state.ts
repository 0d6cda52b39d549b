import { Rational } from '../../exact/rational';
import {
  eliminate, type Inequalities, intervalBound, isAtMostZero, isSlight, leastWithout, upperBound, withInequality,
} from '../../numerics/domains/inequalities';
import { type LinearForm, scale } from '../../numerics/domains/linear-form';
import { covers, holdsZero, join, meet, type ValueRange, widen } from '../../numerics/domains/value-range';
import type { Variable } from '../storage';
import type { VariableSet } from '../variable-set';
import {
  type Implication, implicationsWithout, impliedBy, joinImplications, mentions, NO_IMPLICATIONS, variablesOf,
} from './implications';
import { PersistentArray } from './persistent-array';

export type Form = LinearForm<Variable>;

type Ranges = PersistentArray<ValueRange>;

/** The variables of a graph, with which of them a call can change. */
interface Variables {
  readonly all: readonly Variable[];
  readonly isShared: readonly boolean[];
}

/** How far a search for a bound goes: to prove a check, and for anything else. */
const BREADTH = { proof: 9, usual: 4 };

const FEW_VARIABLES = 16;

/** Of a variable of which nothing is known. The program may have made it infinite or NaN, unless it is only read. */
function unknownOf({ range, limits, location }: Variable): ValueRange {
  if (limits === range) return range;
  const { isConstant, isInput, entity } = location.root;
  return isConstant && (isInput === true || entity?.isFormal === true) ? range : limits;
}

/** What is known of the variables at one point. It is immutable, and a point that is not reached has none. */
export class State {
  /** A variable with no range has any value of its subtype. Those that a call forgets are kept apart. */
  private constructor(
    private readonly variables: Variables, private readonly own: Ranges, private readonly shared: Ranges,
    readonly inequalities: Inequalities<Variable>, readonly implications: readonly Implication[],
  ) {}

  static initial(all: readonly Variable[]): State {
    const empty = PersistentArray.empty<ValueRange>(all.length);
    return new State({ all, isShared: all.map(({ isShared }) => isShared) }, empty, empty, [], NO_IMPLICATIONS);
  }

  /** What a caller passes from outside is finite. */
  withFiniteInputs(): State {
    return this.variables.all.filter((each) => each.location.root.isInput && unknownOf(each) !== each.range)
      .reduce<State>((state, each) => state.withRange(each, each.range), this);
  }

  rangeOf(variable: Variable): ValueRange {
    const { id } = variable;
    return (this.variables.isShared[id] ? this.shared : this.own).get(id) ?? unknownOf(variable);
  }

  /** Whether more is known of it than its subtype says. */
  constrains(variable: Variable): boolean {
    return this.rangeOf(variable) !== unknownOf(variable) || this.relates(variable);
  }

  /** The variables of a set that it may constrain. The cost does not grow with the others. */
  constrainedAmong(set: VariableSet): Iterable<Variable> {
    if (set.all.size <= FEW_VARIABLES) return set.all;
    const found = new Set<Variable>();
    const table = set.byId(this.variables.all.length);
    table.collectWhere(this.own, found);
    table.collectWhere(this.shared, found);
    for (const { monomials } of this.inequalities) {
      for (const { variable } of monomials) if (set.all.has(variable)) found.add(variable);
    }
    for (const variable of this.implications.flatMap(variablesOf)) if (set.all.has(variable)) found.add(variable);
    return found;
  }

  forgetAll(set: VariableSet): State {
    return forgetEach(this, this.constrainedAmong(set));
  }

  get constrainsShared(): boolean {
    return this.forgetShared() !== this;
  }

  relates(variable: Variable): boolean {
    for (const each of this.inequalities) if (each.coefficientOf(variable)) return true;
    return false;
  }

  upperBound(form: Form, suffices?: (bound: Rational) => boolean, isProof = false): Rational | undefined {
    const breadth = isProof ? BREADTH.proof : BREADTH.usual;
    return upperBound(form, this.inequalities, this, { breadth, suffices });
  }

  /** Some variables, and those that have an inequality with one of them. */
  neighboursOf(variables: readonly Variable[]): Set<Variable> {
    const found = new Set(variables);
    for (const { monomials } of this.inequalities) {
      if (!monomials.some(({ variable }) => variables.includes(variable))) continue;
      for (const { variable } of monomials) found.add(variable);
    }
    return found;
  }

  withRange(variable: Variable, range: ValueRange): State {
    const { id } = variable;
    const declared = unknownOf(variable);
    const { variables, own, shared, inequalities, implications } = this;
    const kept = covers(range, declared) && covers(declared, range) ? undefined : range;
    return variables.isShared[id]
      ? new State(variables, own, shared.with(id, kept), inequalities, implications)
      : new State(variables, own.with(id, kept), shared, inequalities, implications);
  }

  withInequalities(inequalities: Inequalities<Variable>): State {
    const { variables, own, shared, implications } = this;
    return inequalities === this.inequalities ? this : new State(variables, own, shared, inequalities, implications);
  }

  private withImplications(implications: readonly Implication[]): State {
    const { variables, own, shared, inequalities } = this;
    const isSame = implications.length === this.implications.length
      && implications.every((each) => this.implications.includes(each));
    return isSame ? this : new State(variables, own, shared, inequalities, implications);
  }

  restrict(variable: Variable, limits: ValueRange): State | undefined {
    const before = this.rangeOf(variable);
    const range = meet(before, limits, variable.step);
    if (!range || range === before) return range && this;
    const state = this.withRange(variable, range);
    if (this.implications.length === 0 || holdsZero(range)) return state;
    const implied = impliedBy(variable, this);
    const rest = state.withImplications(this.implications.filter((each) => !implied.includes(each)));
    return implied.reduce<State | undefined>((known, { form }) => known?.constrain(form), rest);
  }

  /** Adds that a form is at most zero. */
  relate(form: Form): State {
    // A sum of integers that is below one is at most zero.
    const normal = form.normalized();
    const isIntegral = normal.monomials.every(({ variable, coefficient }) =>
      variable.step === Rational.ONE && coefficient.isInteger);
    const tight = isIntegral && !normal.constant.isInteger
      ? normal.shifted(Rational.of(normal.constant.ceiling()).minus(normal.constant))
      : normal;
    return this.withInequalities(withInequality(this.inequalities, tight));
  }

  /** Adds that a form is at most zero, and what that means for the range of each variable in it. */
  constrain(form: Form): State | undefined {
    const bound = intervalBound(form, this);
    if (isAtMostZero(bound)) return this;
    if (form.monomials.length === 0) return undefined;
    let state: State | undefined = this.relate(form);
    for (const { variable, coefficient } of form.monomials) {
      const rest: Rational | undefined = state && leastWithout(form, variable, state);
      const end: Rational | undefined = rest && scale(rest, coefficient.reciprocal().negated());
      const limits = coefficient.sign > 0 ? { first: undefined, last: end } : { first: end, last: undefined };
      state = state?.restrict(variable, limits);
    }
    return state;
  }

  /** What was known through the variable is kept. */
  forget(variable: Variable): State {
    if (this.implications.some((each) => mentions(each, variable))) {
      return this.withImplications(implicationsWithout(variable, this)).forget(variable);
    }
    const range = this.rangeOf(variable);
    if (range === unknownOf(variable) && !this.relates(variable)) return this;
    const { kept, implied } = eliminate(this.inequalities, variable, range);
    const state = range === unknownOf(variable) ? this : this.withRange(variable, unknownOf(variable));
    return implied.reduce((known, form) => known.constrain(form) ?? known, state.withInequalities(kept));
  }

  forgetShared(): State {
    const { variables, own, shared, inequalities } = this;
    const isOwn = ({ monomials }: Form): boolean => !monomials.some(({ variable }) => variables.isShared[variable.id]);
    const kept = inequalities.every(isOwn) ? inequalities : inequalities.filter(isOwn);
    const cleared = shared.cleared();
    const rest = this.withImplications(
      this.implications.filter((each) => !variablesOf(each).some(({ id }) => variables.isShared[id])));
    return cleared === shared && kept === inequalities
      ? rest
      : new State(variables, own, cleared, kept, rest.implications);
  }

  join(other: State): State {
    if (other === this) return this;
    const joined = this.merge(other, (ours, theirs) => join(ours, theirs));
    if (this.inequalities === other.inequalities) {
      return joined.withImplications(joinImplications(this, other, this.inequalities));
    }
    let inequalities: Inequalities<Variable> = this.inequalities.filter((each) => other.inequalities.includes(each));
    const common = inequalities;
    for (const [from, to] of [[this, other], [other, this]] as const) {
      for (const form of from.inequalities) {
        const excess = common.includes(form) || !form.monomials.some(({ variable }) => to.constrains(variable))
          ? undefined
          : to.upperBound(form, isAtMostZero);
        const loosening = excess?.max(Rational.ZERO);
        const weakened = loosening && isSlight(loosening) ? form.shifted(loosening.negated()) : undefined;
        if (weakened && !isAtMostZero(intervalBound(weakened, joined))) {
          inequalities = withInequality(inequalities, weakened);
        }
      }
    }
    return joined.withInequalities(inequalities).withImplications(joinImplications(this, other, inequalities));
  }

  /** It is this state itself if that covers the next. */
  widen(next: State, thresholds: readonly Rational[]): State {
    const widened = this.merge(next, (ours, theirs, { limits, step }) => {
      if (covers(ours, theirs)) return ours;
      const range = widen(ours, theirs, thresholds, limits);
      return meet(limits, range, step) ?? range;
    });
    const stable = this.inequalities.filter((form) => next.entails(form));
    return (stable.length === this.inequalities.length ? widened : widened.withInequalities(stable))
      .withImplications(this.implications.filter((each) => next.implications.includes(each)));
  }

  /** For two states that hold at the same point. */
  withRelationsOf(other: State): State {
    return this.withInequalities(other.inequalities.reduce(withInequality, this.inequalities));
  }

  /** Whether every range of the other state is within this one's. */
  coversRanges(other: State): boolean {
    return this.merge(other, (ours, theirs) => (covers(ours, theirs) ? ours : theirs)) === this;
  }

  /** Whether the form is certain to be at most zero. */
  entails(form: Form): boolean {
    return this.inequalities.includes(form) || isAtMostZero(this.upperBound(form, isAtMostZero, true));
  }

  private merge(other: State, combine: (ours: ValueRange, theirs: ValueRange, of: Variable) => ValueRange): State {
    const { variables, inequalities, implications } = this;
    const each = (ours: ValueRange | undefined, theirs: ValueRange | undefined, id: number): ValueRange | undefined => {
      const variable = variables.all[id];
      if (!variable) return undefined;
      const range = combine(ours ?? unknownOf(variable), theirs ?? unknownOf(variable), variable);
      return range === unknownOf(variable) ? undefined : range;
    };
    const own = this.own.merge(other.own, each);
    const shared = this.shared.merge(other.shared, each);
    return own === this.own && shared === this.shared
      ? this
      : new State(variables, own, shared, inequalities, implications);
  }
}

export function forgetEach(state: State, variables: Iterable<Variable>): State {
  let rest = state;
  for (const each of variables) rest = rest.forget(each);
  return rest;
}

export function joinStates(a: State | undefined, b: State | undefined): State | undefined {
  return a && b ? a.join(b) : a ?? b;
}
