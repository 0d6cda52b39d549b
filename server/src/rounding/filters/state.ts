/** The scalars that one step of a recurrence leaves to the next. */
import type { Location } from '../../flow/storage';
import { Contents, type Reading } from '../execution/memory';
import { remembered } from '../execution/paths';
import { UNKNOWN_INDEX } from '../execution/places';
import { Obstacle } from '../model';
import type { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { Computation } from '../quantities/operations';
import {
  type Enclosure, enclosureIn, Given, type Outcome, Quantity, type Traits, withoutError,
} from '../quantities/quantity';
import { Choice, Refinement } from '../quantities/tests';

/** Its value at the start of any step. Nothing is assumed of that until it has been shown to hold. */
export class State extends Quantity {
  /** Its value at the end of the step. */
  next: Quantity = this;
  outcome: Outcome;
  /** The values of its subtype. */
  readonly range: Interval | undefined;

  /** @param isTakenExact It is discrete, and no rounding has been seen to reach it. */
  constructor(readonly reading: Reading, traits: Traits, readonly isTakenExact: boolean) {
    super([], traits);
    this.range = enclosureIn(reading.input().whole)?.computed;
    this.outcome = isTakenExact && this.range
      ? withoutError(this.range)
      : new Obstacle('not-linear', undefined, reading.name);
  }

  /** The whole that it is a part of. */
  get object(): Location | undefined {
    return this.reading.place.location?.whole;
  }

  /** The same for the states that one choice of indices selects. */
  get selection(): string {
    return this.reading.place.path.filter((step) => step.startsWith(UNKNOWN_INDEX)).join();
  }

  assume({ computed: values, error }: Pick<Enclosure, 'computed' | 'error'>): void {
    const { step } = this.traits;
    const held = values.meet(this.range ?? {}) ?? values;
    const computed = (step && held.onGrid(ShortRational.of(step))) ?? held;
    this.outcome = { exact: computed.minus(error), computed, error, slopes: [], own: error };
  }

  protected enclose(): Outcome {
    return this.outcome;
  }
}

/** The contents of an object in which each scalar that is read is a state. */
export class States extends Contents {
  readonly all = new Map<string, State>();
  /** Once the step has been run, what it has not touched is no state. */
  isClosed = false;

  /**
   * @param rounded The keys of the discrete states that rounding reaches.
   * @param mayBeUnsteady A register may hold a floating point value with more digits than its type.
   */
  constructor(private readonly rounded: ReadonlySet<string>, private readonly mayBeUnsteady: boolean) {
    super();
  }

  override valueAt(reading: Reading): Quantity {
    const { place, name, isReal, isFixed } = reading;
    if (isFixed) return super.valueAt(reading);
    if (this.isClosed && !this.all.has(place.key)) return new Given(new Obstacle('not-followed', undefined, name));
    return remembered(this.all, place.key, () => {
      const { step, format } = reading.traits;
      const traits = { step, format, isUnsteady: format && this.mayBeUnsteady };
      return new State(reading, traits, !isReal && !this.rounded.has(place.key));
    });
  }
}

/** The quantities whose values go into some, with themselves and in order. A test only selects or narrows a value. */
export function sourcesOf(roots: readonly Quantity[]): Quantity[] {
  const all = new Set(roots);
  for (const each of all) for (const operand of valueOperandsOf(each)) all.add(operand);
  return [...all].sort((a, b) => a.id - b.id);
}

export function valueOperandsOf(quantity: Quantity): readonly Quantity[] {
  const { operands } = quantity;
  if (quantity instanceof Choice) return operands.slice(1);
  return quantity instanceof Refinement ? operands.slice(0, 1) : operands;
}

export function statesIn(roots: readonly Quantity[]): State[] {
  return sourcesOf(roots).filter((each) => each instanceof State);
}

/** Those that go into some quantities over any number of steps. */
export function statesBehind(roots: readonly Quantity[]): Set<State> {
  const reached = new Set(statesIn(roots));
  for (const { next } of reached) for (const each of statesIn([next])) reached.add(each);
  return reached;
}

/** Whether arithmetic leads from a state back to itself. To be kept as it is does not count. */
export function feedsItself(state: State): boolean {
  return statesBehind(sourcesOf([state.next]).filter((each) => each instanceof Computation)).has(state);
}
