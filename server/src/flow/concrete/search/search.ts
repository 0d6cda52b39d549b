/**
 * Looks for runs of one subprogram that fail checks. The runs are the same whichever check asks for them, so no answer
 * depends on the order of asking.
 */
import type { Declared } from '../../../semantics/model';
import type { Node } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import { isMainProgram } from '../entries';
import type { Surroundings } from '../frame';
import type { Failure } from '../machine';
import { type Run, runTrial, type Step } from '../trial';
import { Guesses } from './guesses';
import { MAX_STEPS_OF_RUN, type Plan, type Schedule } from './plan';
import { Reversals } from './reversals';

export interface Finding {
  readonly run: Run;
  readonly failure: Failure;
  readonly isUnhandled: boolean;
}

const MAX_STEPS = 60_000;
/** Its first run is most often the only one, so that can be long. */
const MAX_STEPS_OF_MAIN_PROGRAM = 1_200_000;
const STEPS_PER_RUN = 20;

export class Search {
  /** Why the first run that stopped at text which is not seen or not followed did so. */
  obstacle: string | undefined;
  /** The bodies that some run has been in. */
  readonly entered = new Set<Node>();
  private readonly findings = new Map<Node, Finding[]>();
  /** By their priority. */
  private readonly queues: (() => Plan | undefined)[][] = [[], [], [], []];
  private readonly reversals: Reversals;
  private readonly guesses: Guesses;
  private steps = 0;

  constructor(private readonly surroundings: Surroundings, body: Declared, given?: Step['given']) {
    const last = { key: '', body, given };
    const schedule: Schedule = (priority, plan) => this.queues[priority]?.push(plan);
    const maxSteps = isMainProgram(body.entity) ? MAX_STEPS_OF_MAIN_PROGRAM : MAX_STEPS_OF_RUN;
    this.reversals = new Reversals(body.entity.region.unit.file, schedule);
    this.guesses = new Guesses(surroundings.analysis, last, schedule);
    schedule(0, () => ({ trial: { steps: [last], choices: new Map() }, maxSteps }));
  }

  /** The first run that fails a check at a node, or if that is asked for, the first in which no handler takes it. */
  find(node: Node, isWanted: (failure: Failure) => boolean, prefersUnhandled: boolean): Finding | undefined {
    const wanted = (): Finding[] => this.findings.get(node)?.filter(({ failure }) => isWanted(failure)) ?? [];
    const best = (): Finding | undefined => wanted().find(({ isUnhandled }) => isUnhandled || !prefersUnhandled);
    while (!best() && this.advance());
    return best() ?? wanted()[0];
  }

  private advance(): boolean {
    if (this.steps + this.reversals.work >= MAX_STEPS) {
      // The plans hold the runs that they come from.
      this.queues.length = 0;
      return false;
    }
    const next = this.queues.find(({ length }) => length > 0)?.shift();
    const plan = next ? next() : this.guesses.atRandom();
    if (plan) this.carryOut(plan);
    return (next ?? plan) !== undefined;
  }

  private carryOut({ trial, maxSteps, invent, retry }: Plan): void {
    const run = runTrial(this.surroundings, trial, maxSteps, invent);
    const { machine, unhandled } = run;
    this.steps += machine.steps + STEPS_PER_RUN;
    if (machine.halt?.isUnseen) this.obstacle ??= machine.halt.why;
    for (const body of machine.entered) this.entered.add(body);
    for (const failure of machine.failures) {
      const node = unparenthesized(failure.node);
      const known = this.findings.get(node) ?? [];
      const isUnhandled = unhandled.includes(failure);
      const isNew = !known.some((each) =>
        each.failure.checks[0] === failure.checks[0] && each.isUnhandled === isUnhandled);
      if (isNew) this.findings.set(node, [...known, { run, failure, isUnhandled }]);
    }
    this.reversals.learn(run);
    this.guesses.learn(run);
    if (retry) this.queues[0]?.push(() => retry(run));
  }
}
