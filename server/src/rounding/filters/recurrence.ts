/** Finds what holds of the states of a step after any number of steps, one group of states at a time. */
import { Carried } from '../execution/carried';
import { Obstacle } from '../model';
import { Computation } from '../quantities/operations';
import { coneOf, enclosureIn, type Quantity, withoutError } from '../quantities/quantity';
import { LinearFilter } from './linear-filter';
import { TooSlow } from './responses';
import { feedsItself, type State, statesBehind } from './state';

/** What some states can start from. */
export interface Start {
  /** For each state. It is `NOWHERE` for one that has no initial value. */
  readonly values: readonly Quantity[];
  /** What is taken for granted, in words. */
  readonly assumes: readonly string[];
  /** They outlast the body, so the steps are those of all its calls. */
  readonly isLasting: boolean;
}

export type Starts = (states: readonly State[]) => Start | Obstacle;

/** States that have been looked at together. */
export interface Group {
  readonly states: readonly State[];
  readonly filter: LinearFilter | undefined;
  readonly start: Start | Obstacle;
}

const MAX_STATES = 32;

export class Recurrence {
  readonly groups = new Map<State, Group>();
  private readonly quantities: readonly Quantity[];

  /** @param computed The values and tests of the step. */
  constructor(
    private readonly states: readonly State[], computed: readonly Quantity[], private readonly starts: Starts,
  ) {
    this.quantities = coneOf([...computed, ...states.flatMap((state) => [state, state.next])]);
  }

  solve(): void {
    const changed = new Set(this.states.filter((state) => state.next.plain !== state));
    for (const state of this.states) if (!changed.has(state)) this.keep(state);
    this.settle();
    // A counter is an input like any other.
    const isFollowed = (state: State): boolean => changed.has(state) && !(state.isTakenExact && feedsItself(state));
    const closures = [...changed].filter(({ isTakenExact }) => !isTakenExact)
      .map((state) => [...statesBehind([state])].filter(isFollowed).sort((a, b) => a.id - b.id))
      .sort((a, b) => b.length - a.length);
    // Together, sections side by side keep what they have in common. A group that fails may have parts that do not.
    const tried = new Set<string>();
    for (const group of [[...new Set(closures.flat())].sort((a, b) => a.id - b.id), ...closures]) {
      const key = group.map(({ id }) => id).join();
      if (!tried.has(key) && group.some(({ outcome }) => outcome instanceof Obstacle)) this.attempt(group);
      tried.add(key);
    }
  }

  /** A state that no step changes, such as a coefficient in a record. */
  private keep(state: State): void {
    const start = this.starts([state]);
    const isKnown = !(start instanceof Obstacle) && start.values[0]?.whole !== undefined
      && (start.assumes.length === 0 || !start.values[0].soleValue?.isZero);
    state.outcome = isKnown ? start.values[0]?.whole : state.range ? withoutError(state.range) : state.outcome;
    if (isKnown) this.groups.set(state, { states: [state], filter: undefined, start });
  }

  private attempt(states: readonly State[]): void {
    const failure = new Obstacle('not-linear', undefined, (states.find(feedsItself) ?? states[0])?.reading.name);
    const isUniform = states.length <= MAX_STATES && new Set(states.map(({ selection }) => selection)).size === 1;
    const outcomes = states.map(({ outcome }) => outcome);
    const operations = this.quantities.filter((each) => each instanceof Computation);
    const limits = operations.map((each) => each.limits);
    const undo = (): void => {
      states.forEach((state, index) => (state.outcome = outcomes[index]));
      operations.forEach((operation, index) => (operation.limits = limits[index]));
    };
    const start = isUniform ? this.starts(states) : failure;
    let filter = isUniform ? LinearFilter.of(states, this.quantities, true) : undefined;
    let obstacle = this.asLinear(filter, start, failure);
    if (obstacle === failure && filter?.ignoresClamps) {
      undo();
      filter = LinearFilter.of(states, this.quantities, false);
      obstacle = this.asLinear(filter, start, failure);
    }
    const [sole, other] = states;
    const isOpen = obstacle?.kind === 'not-linear' || obstacle?.kind === 'too-slow';
    if (isOpen && sole && !other && !(start instanceof Obstacle)) {
      undo();
      if (this.byInduction(sole, start)) [obstacle, filter] = [undefined, undefined];
    }
    if (obstacle) undo();
    for (const state of states) {
      if (obstacle && !(state.outcome instanceof Obstacle)) continue;
      if (obstacle) state.outcome = obstacle;
      this.groups.set(state, { states, filter, start });
    }
    this.settle();
  }

  private asLinear(filter: LinearFilter | undefined, start: Start | Obstacle, failure: Obstacle): Obstacle | undefined {
    if (filter?.stability === 'unstable' || filter?.stability === 'undamped') {
      return filter.isLinear ? new Obstacle(filter.stability, undefined, failure.detail) : failure;
    }
    if (!filter || start instanceof Obstacle) return start instanceof Obstacle ? start : failure;
    const outcomes = start.values.map(({ whole }) => whole);
    const obstacle = outcomes.find((each) => each instanceof Obstacle);
    if (obstacle) return obstacle;
    if (outcomes.includes(undefined) && !filter.canRestart) return new Obstacle('no-start', undefined, failure.detail);
    try {
      return filter.enclose(outcomes.map(enclosureIn), this.quantities, failure);
    } catch (error) {
      if (error instanceof TooSlow) return new Obstacle('too-slow', undefined, failure.detail);
      throw error;
    }
  }

  /** As in a loop. It allows for a clamp, or a factor that varies, where each step shrinks the earlier error. */
  private byInduction(state: State, { values: [initial] }: Start): boolean {
    const { reading, range, traits: { step } } = state;
    const { location } = reading.place;
    if (!initial?.whole || !location || !range) return false;
    const variable = { range: range.toRange(), step, location };
    const carried = new Carried(variable, reading, initial, undefined, { kind: 'loop', name: reading.name });
    for (let round = 0; ; round++) {
      state.outcome = carried.cellAtHead().value.whole;
      if (state.outcome instanceof Obstacle) return false;
      this.settle();
      if (carried.admits(state.next, round, undefined, state)) return true;
    }
  }

  private settle(): void {
    for (const each of this.quantities) each.settle();
  }
}
