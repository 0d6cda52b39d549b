/**
 * Looks for runs of one subprogram that fail checks. Each comparison that a run makes is then made to go the other way.
 * When none is left it tries earlier calls, and then inputs at random. The runs are the same whichever check asks for
 * them, so no answer depends on the order of asking.
 */
import { Rational } from '../../exact/rational';
import type { AdaEntity } from '../../semantics/entities';
import type { Declared } from '../../semantics/model';
import type { Node } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { isMainProgram, operationsOn } from './entries';
import type { Surroundings } from './frame';
import type { Choice } from './inputs';
import type { Comparison, Failure } from './machine';
import { Solver } from './solver';
import { keyOfRepetitions, type Run, runTrial, type Step, type Trial } from './trial';

export interface Finding {
  readonly run: Run;
  readonly failure: Failure;
  readonly isUnhandled: boolean;
}

/** What is known of the two outcomes of one comparison, on one of the times that a run makes it. */
interface Coverage {
  isReached: boolean;
  attempts: number;
}

const MAX_STEPS = 60_000;
export const MAX_STEPS_OF_RUN = 15_000;
/** Its first run is most often the only one, so that can be long. */
const MAX_STEPS_OF_MAIN_PROGRAM = 1_200_000;
const MAX_STEPS_OF_RANDOM_RUN = 2_000;
const STEPS_PER_RUN = 20;
const MAX_RANDOM_RUNS = 120;
/** Later passes of a loop through one comparison count as the last of these. */
const MAX_PASSES = 4;
const MAX_ATTEMPTS = { check: 12, branch: 4, assumption: 4 };
const MAX_HOLDERS = 6;
const REPETITIONS = Rational.of(300);

export class Search {
  /** Why the first run that stopped did so, and whether any stopped at text that is not seen. */
  halt: string | undefined;
  meetsUnseenText = false;
  readonly entered = new Set<Node>();
  private readonly findings = new Map<Node, Finding[]>();
  private readonly coverage = new Map<Node, Map<number, Coverage>>();
  /** By their priority. */
  private readonly queues: (() => Trial | undefined)[][] = [[], [], [], []];
  private readonly stateful = new Set<AdaEntity>();
  private readonly operations: Declared[] = [];
  private readonly last: Step;
  private hasInputs = false;
  private randomRuns = 0;
  private steps = 0;
  private seed = 1;

  constructor(private readonly surroundings: Surroundings, entry: Declared, given?: Step['given']) {
    this.last = { key: '', body: entry, given };
    this.queues[0]?.push(() => ({ steps: [this.last], choices: new Map() }));
  }

  /** The first run that fails a check at a node. One that no handler takes is worth waiting for, if it is asked for. */
  find(node: Node, isWanted: (failure: Failure) => boolean, prefersUnhandled: boolean): Finding | undefined {
    const wanted = (): Finding[] => this.findings.get(node)?.filter(({ failure }) => isWanted(failure)) ?? [];
    const best = (): Finding | undefined => wanted().find(({ isUnhandled }) => isUnhandled || !prefersUnhandled);
    while (!best() && this.advance());
    return best() ?? wanted()[0];
  }

  private advance(): boolean {
    if (this.steps >= MAX_STEPS) return false;
    const next = this.queues.find(({ length }) => length > 0)?.shift();
    if (next) {
      const trial = next();
      const isLong = this.steps === 0 && isMainProgram(this.last.body.entity);
      if (trial) this.learn(runTrial(this.surroundings, trial, isLong ? MAX_STEPS_OF_MAIN_PROGRAM : MAX_STEPS_OF_RUN));
    } else if ((this.hasInputs || this.operations.length > 0) && this.randomRuns++ < MAX_RANDOM_RUNS) {
      this.learn(runTrial(this.surroundings, this.randomTrial(), MAX_STEPS_OF_RANDOM_RUN, (input) =>
        this.invent(input)));
    } else return false;
    return true;
  }

  private learn(run: Run): void {
    const { machine, unhandled } = run;
    this.steps += machine.steps + STEPS_PER_RUN;
    this.hasInputs ||= machine.inputs.made.size > 0;
    this.halt ??= machine.halt?.why;
    this.meetsUnseenText ||= machine.halt?.isUnseen === true;
    for (const body of machine.entered) this.entered.add(body);
    for (const failure of machine.failures) {
      const node = unparenthesized(failure.node);
      const known = this.findings.get(node) ?? [];
      const isUnhandled = unhandled.includes(failure);
      const isNew = !known.some((each) =>
        each.failure.checks[0] === failure.checks[0] && each.isUnhandled === isUnhandled);
      if (isNew) this.findings.set(node, [...known, { run, failure, isUnhandled }]);
    }
    this.planReversals(run);
    if (machine.inputs.hasClient) for (const holder of machine.stateful) this.planEarlierCalls(holder);
  }

  private planReversals({ trial, machine: { comparisons, inputs, halt } }: Run): void {
    const passes = new Map<Node, number[]>();
    const home = this.last.body.entity.region.unit.file;
    comparisons.forEach((comparison, position) => {
      const { node, part, outcome, role, owner } = comparison;
      const counts = passes.get(node) ?? [];
      const pass = counts[part] ?? 0;
      passes.set(node, counts);
      counts[part] = pass + 1;
      const at = (truth: boolean): Coverage =>
        this.coverageOf(node, (part * MAX_PASSES + Math.min(pass, MAX_PASSES - 1)) * 2 + Number(truth));
      at(outcome).isReached = true;
      const other = at(!outcome);
      // What ended the run is worth reversing again, since the inputs that lead past it may differ.
      const isObstacle = (role === 'assumption' && !outcome)
        || (position === comparisons.length - 1 && halt !== undefined);
      const isOpen = (): boolean =>
        (isObstacle || !other.isReached) && other.attempts < MAX_ATTEMPTS[role] * (isObstacle ? 4 : 1);
      if (!isOpen() || (role === 'assumption' && outcome)
        || (pass >= MAX_PASSES && position < comparisons.length - 8)) {
        return;
      }
      const priority = isObstacle ? 1 : owner.region.unit.file !== home ? 3 : role === 'check' ? 0 : 1;
      this.queues[priority]?.push(() =>
        (isOpen() ? this.reversed(trial, inputs.made, comparisons, position, other) : undefined));
    });
  }

  private coverageOf(node: Node, slot: number): Coverage {
    const slots = this.coverage.get(node) ?? new Map<number, Coverage>();
    const coverage = slots.get(slot) ?? { isReached: false, attempts: 0 };
    this.coverage.set(node, slots.set(slot, coverage));
    return coverage;
  }

  private reversed(
    { steps, choices }: Trial, inputs: ReadonlyMap<string, Choice>, comparisons: readonly Comparison[],
    position: number, coverage: Coverage,
  ): Trial | undefined {
    const comparison = comparisons[position];
    if (!comparison) return undefined;
    const solver = new Solver(inputs);
    const earlier = comparisons.slice(0, position);
    // Another path may get there too, as a longer loop does.
    const changes = solver.reverse(comparison, earlier)
      ?? (coverage.attempts < 2
      ? solver.reverse(comparison, earlier.filter(({ role }) => role === 'assumption'))
      : undefined);
    this.steps += 1 + (solver.work >> 2);
    coverage.attempts += changes ? 1 : 0.25;
    return changes && { steps, choices: new Map([...choices, ...changes]) };
  }

  private planEarlierCalls(holder: AdaEntity): void {
    if (this.stateful.size >= MAX_HOLDERS || this.stateful.size === this.stateful.add(holder).size) return;
    const operations = operationsOn(this.surroundings.analysis, holder)
      .filter(({ entity }) => !this.operations.some((known) => known.entity === entity));
    const plan = (steps: readonly Step[], repeated?: Step): unknown => this.queues[2]?.push(() =>
      ({ steps, choices: new Map(repeated ? [[keyOfRepetitions(repeated), REPETITIONS]] : []) }));
    const earlier = operations.map((body): Step => ({ key: `${this.operations.push(body)}:`, body }));
    if (this.stateful.size === 1) plan([this.last], this.last);
    for (const step of earlier) plan([step, this.last]);
    for (const step of earlier) plan([step, this.last], step);
  }

  private randomTrial(): Trial {
    const { operations } = this;
    const count = operations.length > 0 ? this.draw() % 4 : 0;
    const earlier = Array.from({ length: count }, (_, position) =>
      ({ key: `r${position}:`, body: operations[this.draw() % operations.length] ?? this.last.body }));
    const steps = [...earlier, this.last];
    const repeated = operations.length > 0 ? steps.filter(() => this.draw() % 3 === 0) : [];
    return { steps, choices: new Map(repeated.map((step) =>
      [keyOfRepetitions(step), Rational.of(2 + (this.draw() % 2) * (this.draw() % 40))])) };
  }

  private invent({ role, candidates }: Omit<Choice, 'value'>): Rational {
    const draw = this.draw();
    if (role === 'length') {
      return candidates.nearest(Rational.of(draw % 8 === 0 ? (draw >>> 3) % 40 : (draw >>> 3) % 5));
    }
    if (role !== 'value' && draw % 4 !== 0) return candidates.simplest;
    // The first runs take the same end of every range.
    return this.randomRuns <= 2 && role === 'value'
      ? candidates.pick(this.randomRuns - 1)
      : candidates.pick(this.draw());
  }

  /** Marsaglia's xorshift, so that every search of a body is the same. */
  private draw(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return this.seed >>> 0;
  }
}
