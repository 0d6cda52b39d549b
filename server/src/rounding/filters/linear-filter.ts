/**
 * Some states whose step is linear. The roundings depend on the ranges, and the ranges on the roundings. So the
 * disturbances are guessed, and a guess stands once a step from the ranges that follow from it keeps within it.
 */
import { Rational } from '../../exact/rational';
import { Obstacle } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { Computation } from '../quantities/operations';
import { coneOf, type Enclosure, enclosureIn, type Quantity } from '../quantities/quantity';
import { Choice } from '../quantities/tests';
import { directPartOf, type Drive, type Form, LinearSystem, type Unknown } from './linear-system';
import { Linearization, type Mode, type Signal } from './linearization';
import { type Stability, stabilityOf } from './stability';
import { sourcesOf, type State } from './state';

const MAX_TESTS = 5;
const MAX_ROUNDS = 10;
/** From this round on a guess grows by a margin too. */
const MARGIN_FROM = 3;
const MARGIN = ShortRational.powerOfTwo(-6);

export class LinearFilter {
  readonly stability: Stability;
  private readonly disturbances: readonly Unknown[];

  /** @param restarts The values of the states after a step that does not read them. */
  private constructor(
    private readonly states: readonly State[], private readonly linearization: Linearization,
    private readonly modes: readonly Mode[], private readonly usual: Mode, private readonly system: LinearSystem,
    private readonly restarts: readonly (readonly Form[])[], next: readonly Form[],
  ) {
    this.stability = stabilityOf(system.matrix);
    this.disturbances = [...new Set([next, ...restarts].flat().flatMap(disturbancesIn))];
  }

  /**
   * Undefined unless each step is one and the same linear map, or keeps all the states, or sets them all afresh.
   * @param quantities All that the step computes, in order.
   * @param ignoresClamps A clamp on the way to a state is taken to let every value through, which is then checked.
   */
  static of(
    states: readonly State[], quantities: readonly Quantity[], ignoresClamps: boolean,
  ): LinearFilter | undefined {
    const sources = sourcesOf(states.map(({ next }) => next));
    const linearization = new Linearization(states, quantities, new Set(ignoresClamps ? sources : []));
    const tests = new Set(sources.flatMap((each) =>
      (each instanceof Choice && linearization.dependent.has(each) ? each.test.plain : [])));
    if (tests.size > MAX_TESTS) return undefined;
    const modes = [...tests].reduce<Mode[]>((all, test) =>
      all.flatMap((mode) => [true, false].map((truth) => new Map(mode).set(test, truth))), [new Map()]);
    const steps = modes.flatMap((mode) => {
      const signals = states.map(({ next }) => linearization.of(next, mode));
      const forms = signals.flatMap((signal) => (signal ? [signal.computed, signal.error] : []));
      const keepsAll = forms.every(({ monomials: [sole, other], constant }, id) =>
        sole?.variable.id === id && sole.coefficient.equals(Rational.ONE) && !other && constant.isZero);
      return signals.includes(undefined) || keepsAll ? [] : { mode, forms };
    });
    const readsState = ({ forms }: { forms: Form[] }): boolean =>
      forms.some(({ monomials }) => monomials.some(({ variable }) => !variable.values));
    const [usual = steps[0], ...others] = steps.filter(readsState);
    const differs = ({ forms }: { forms: Form[] }): boolean => forms.some((form, id) => {
      const other = usual?.forms[id];
      return !other?.isParallel(form) || !other.constant.equals(form.constant);
    });
    if (!usual || others.some(differs)) return undefined;
    const restarts = steps.filter((step) => step !== usual && !readsState(step)).map(({ forms }) => forms);
    return new LinearFilter(
      states, linearization, modes, usual.mode, new LinearSystem(usual.forms), restarts, usual.forms,
    );
  }

  get ignoresClamps(): boolean {
    return this.linearization.clamps.size > 0;
  }

  /** Whether something from outside drives it. */
  get hasInput(): boolean {
    return this.disturbances.some(isVaryingInput);
  }

  /** Whether its poles tell the whole story: no state comes back in by a way that is not linear. */
  get isLinear(): boolean {
    return !this.disturbances.some(({ input }) => input && this.linearization.dependent.has(input));
  }

  get canRestart(): boolean {
    return this.restarts.length > 0;
  }

  /**
   * Narrows the states and all that they go into. If it returns an obstacle, what it has left them with does not hold.
   * @param starts For each state. One that has none is set by a restart before it is read.
   */
  enclose(
    starts: readonly (Enclosure | undefined)[], quantities: readonly Quantity[], failure: Obstacle,
  ): Obstacle | undefined {
    const cone = coneOf(this.states.flatMap((state) => [state, state.next]));
    const guesses = new Map<Unknown, Interval>();
    const valuesOf = (disturbance: Unknown): Interval => guesses.get(disturbance) ?? Interval.ZERO;
    for (let round = 0; round < MAX_ROUNDS; round++) {
      const initial = starts.flatMap((start) => [start?.computed, start?.error]).map((start, id) => [
        ...start ? [start] : [],
        ...this.restarts.flatMap((forms) => (forms[id] ? directPartOf(forms[id], { valuesOf }) : [])),
      ].reduce((a, b) => a.join(b)));
      this.narrow(cone, { initial, valuesOf });
      const obstacle = this.states.map(({ next }) => next.whole).find((each) => each instanceof Obstacle);
      if (obstacle && round > 0) return obstacle;
      let holds = !obstacle;
      for (const disturbance of this.disturbances) {
        const [guess, found] = [guesses.get(disturbance), disturbance.values?.()];
        if (found && guess?.covers(found)) continue;
        const margin = found && round >= MARGIN_FROM ? found.times(Interval.within(MARGIN)) : Interval.ZERO;
        if (found) guesses.set(disturbance, found.plus(margin).join(guess ?? found));
        holds = false;
      }
      if (!holds) continue;
      const isOpen = [...this.linearization.clamps].every(([{ whole }, position]) =>
        enclosureIn(whole)?.slopes[1 - position]?.isZero);
      if (!isOpen) return failure;
      this.narrow(quantities, { initial, valuesOf });
      return undefined;
    }
    return failure;
  }

  /** The most that a value can be, as a multiple of the most that the input is. Undefined unless there is one input. */
  peakGainOf(quantity: Quantity): Rational | undefined {
    const form = this.linearization.of(quantity, this.usual)?.computed;
    const [input, other] = new Set([...this.disturbances, ...form ? disturbancesIn(form) : []].filter(isVaryingInput));
    if (!form || !input || other || !this.disturbances.includes(input)) return undefined;
    const drive = {
      initial: this.system.matrix.map(() => Interval.ZERO), isHomogeneous: true,
      valuesOf: (each: Unknown) => (each === input ? Interval.within(ShortRational.ONE) : Interval.ZERO),
    };
    return this.system.valuesOf(form, drive).plus(directPartOf(form, drive)).magnitude.toRational();
  }

  private narrow(quantities: readonly Quantity[], drive: Drive): void {
    const { linearization, system } = this;
    const boundsOf = (signals: readonly (Signal | undefined | null)[]): Computation['limits'] => {
      const present = signals.filter((each) => each !== undefined);
      const isBounded = (each: Signal | null): each is Signal => each !== null
        && [each.computed, each.error].flatMap(disturbancesIn).every(({ values }) => values?.());
      if (present.length === 0 || !present.every(isBounded)) return undefined;
      const over = (part: keyof Signal): Interval => [...new Set(present.map((each) => each[part]))]
        .map((form) => system.valuesOf(form, drive).plus(directPartOf(form, PRESENT))).reduce((a, b) => a.join(b));
      return { computed: over('computed'), error: over('error') };
    };
    for (const state of this.states) {
      const bounds = boundsOf([linearization.of(state, this.usual)]);
      if (bounds) state.assume(bounds);
    }
    for (const each of quantities) {
      if (each instanceof Computation && linearization.dependent.has(each)) {
        each.limits = boundsOf(this.modes.map((mode) => linearization.unrounded(each, mode)));
      }
      each.settle();
    }
  }
}

/** The disturbances of the present step come before what they go into, so they need no guess. */
const PRESENT = { valuesOf: ({ values }: Unknown) => values?.() ?? Interval.ZERO };

function isVaryingInput({ input, values }: Unknown): boolean {
  return input !== undefined && values?.()?.isPoint !== true;
}

function disturbancesIn({ monomials }: Form): Unknown[] {
  return monomials.flatMap(({ variable }) => (variable.values ? variable : []));
}
