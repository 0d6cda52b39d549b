/** Plans the runs that no comparison suggests: those with earlier calls, and those with inputs at random. */
import { Rational } from '../../../exact/rational';
import type { AdaEntity } from '../../../semantics/entities';
import type { Analysis, Declared } from '../../../semantics/model';
import { operationsOn } from '../entries';
import type { Choice } from '../inputs';
import { keyOfRepetitions, type Run, type Step } from '../trial';
import type { Plan, Schedule } from './plan';

const MAX_HOLDERS = 6;
const MAX_EARLIER_CALLS = 7;
const MAX_RANDOM_RUNS = 120;
const MAX_STEPS_OF_GUESS = 2_000;
const MAX_STEPS_OF_REPETITIONS = 6_000;
/** Enough to fill a table of the usual size, and enough to pass the end of a byte. */
const [SOME_CALLS, MANY_CALLS] = [Rational.of(20), Rational.of(300)];

export class Guesses {
  /** The variables and private types whose operations have been tried. */
  private readonly holders = new Set<AdaEntity>();
  private readonly operations: Declared[] = [];
  private hasInputs = false;
  private runs = 0;
  private seed = 1;

  constructor(private readonly analysis: Analysis, private readonly last: Step, private readonly schedule: Schedule) {}

  learn({ machine: { inputs, stateful } }: Run): void {
    this.hasInputs ||= inputs.made.size > 0;
    if (inputs.hasClient) for (const holder of stateful) this.planEarlierCalls(holder);
  }

  private planEarlierCalls(holder: AdaEntity): void {
    const { holders, operations, last } = this;
    if (holders.size >= MAX_HOLDERS || holders.size === holders.add(holder).size) return;
    const earlier = operationsOn(this.analysis, holder)
      .filter(({ entity }) => !operations.some((known) => known.entity === entity))
      .map((body): Step => ({ key: `${operations.push(body)}:`, body }));
    const plan = (step: Step, times?: Rational, invent?: Plan['invent']): void => {
      const steps = step === last ? [last] : [step, last];
      const trial = { steps, choices: new Map(times && [[keyOfRepetitions(step), times]]) };
      const isLong = times === MANY_CALLS;
      const maxSteps = isLong ? MAX_STEPS_OF_REPETITIONS : MAX_STEPS_OF_GUESS;
      this.schedule(isLong && step !== last ? 3 : 2, () => ({ trial, invent, maxSteps }));
    };
    const repeated = holders.size === 1 ? [last, ...earlier] : earlier;
    const greatest: Plan['invent'] = ({ role, candidates }) =>
      (role === 'value' ? candidates.last : candidates.simplest);
    for (const step of earlier) plan(step);
    for (const step of repeated) plan(step, SOME_CALLS, greatest);
    for (const step of repeated) plan(step, MANY_CALLS);
    // Several operations may be needed together.
    repeated.forEach(() => this.schedule(2, () => this.atRandom()));
  }

  /** Undefined once there have been enough. */
  atRandom(): Plan | undefined {
    const { operations, last } = this;
    const hasState = operations.length > 0;
    if (!(this.hasInputs || hasState) || this.runs++ >= MAX_RANDOM_RUNS) return undefined;
    const earlier = Array.from({ length: hasState ? this.draw() % MAX_EARLIER_CALLS : 0 }, (_, position) =>
      ({ key: `r${position}:`, body: operations[this.draw() % operations.length] ?? last.body }));
    const steps = [...earlier, last];
    const choices = new Map(steps.filter(() => hasState && this.draw() % 3 === 0).map((step) =>
      [keyOfRepetitions(step), Rational.of(2 + (this.draw() % 2) * (this.draw() % 40))]));
    return { trial: { steps, choices }, maxSteps: MAX_STEPS_OF_GUESS, invent: (input) => this.invent(input) };
  }

  private invent({ role, candidates }: Omit<Choice, 'value'>): Rational {
    const draw = this.draw();
    if (role === 'length') return candidates.nearest(Rational.of((draw >>> 3) % (draw % 8 === 0 ? 40 : 5)));
    if (role !== 'value') return draw % 4 === 0 ? candidates.pick(this.draw()) : candidates.simplest;
    // The first runs take the same end of every range.
    return this.runs === 1 ? candidates.last : this.runs === 2 ? candidates.first : candidates.pick(draw);
  }

  /** Marsaglia's xorshift, so that every search of a body is the same. */
  private draw(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return this.seed >>> 0;
  }
}
