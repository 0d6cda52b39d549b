/** Plans a run for each outcome of a comparison that no run has had yet. */
import type { Node, SourceFile } from '../../../syntax/tree';
import type { Comparison } from '../machine';
import type { Run } from '../trial';
import { MAX_STEPS_OF_RUN, type Plan, type Schedule } from './plan';
import { Solver } from './solver';

/** One outcome of a comparison, on one of the times that a run makes it. */
interface Goal {
  isReached: boolean;
  /** How much more effort it is worth. */
  credit: number;
}

/** Later passes of a loop through one comparison count as the last of these. */
const MAX_PASSES = 4;
/** Of the later passes, only those among a run's last comparisons are reversed. */
const LAST_COMPARISONS = 8;
const CREDITS = { check: 48, branch: 16, assumption: 16 };
const COST_OF_RUN = 4;
const MAX_RETRIES = 2;

export class Reversals {
  /** In steps of a run. */
  work = 0;
  private readonly goals = new Map<Node, Map<number, Goal>>();

  constructor(private readonly home: SourceFile, private readonly schedule: Schedule) {}

  learn(run: Run): void {
    const { comparisons, halt } = run.machine;
    const passes = new Map<Node, number[]>();
    comparisons.forEach((comparison, position) => {
      const { node, part, outcome, role, owner } = comparison;
      const counts = passes.get(node) ?? [];
      const pass = counts[part] ?? 0;
      passes.set(node, counts);
      counts[part] = pass + 1;
      this.goalOf(comparison, pass, outcome).isReached = true;
      const isLate = position >= comparisons.length - LAST_COMPARISONS;
      if ((role === 'assumption' && outcome) || (pass >= MAX_PASSES && !isLate)) return;
      const goal = this.goalOf(comparison, pass, !outcome);
      // What ended a run is worth reversing again, since this run's inputs may lead somewhere else past it.
      const isObstacle = role === 'assumption' || (position === comparisons.length - 1 && halt !== undefined);
      const isOpen = (): boolean =>
        (isObstacle ? goal.credit > -3 * CREDITS[role] : !goal.isReached && goal.credit > 0);
      const priority = isObstacle ? 1 : owner.region.unit.file !== this.home ? 3 : role === 'check' ? 0 : 1;
      if (isOpen()) this.schedule(priority, () => (isOpen() ? this.reversed(run, position, goal) : undefined));
    });
  }

  private goalOf({ node, part, role }: Comparison, pass: number, outcome: boolean): Goal {
    const slot = (part * MAX_PASSES + Math.min(pass, MAX_PASSES - 1)) * 2 + Number(outcome);
    const goals = this.goals.get(node) ?? new Map<number, Goal>();
    const goal = goals.get(slot) ?? { isReached: false, credit: CREDITS[role] };
    this.goals.set(node, goals.set(slot, goal));
    return goal;
  }

  private reversed({ trial, machine }: Run, position: number, goal: Goal, retries = 0): Plan | undefined {
    const comparison = machine.comparisons[position];
    if (!comparison) return undefined;
    const solver = new Solver(machine.inputs.made);
    const earlier = machine.comparisons.slice(0, position);
    const isFresh = goal.credit > CREDITS[comparison.role] - 2 * COST_OF_RUN;
    const exact = solver.reverse(comparison, earlier);
    // Another path may get there too, as a longer loop does.
    const assumptions = (): Comparison[] => earlier.filter(({ role }) => role === 'assumption');
    const changes = exact ?? (isFresh && retries === 0 ? solver.reverse(comparison, assumptions()) : undefined);
    this.work += 1 + (solver.work >> 2);
    goal.credit -= changes ? COST_OF_RUN : 1;
    if (!changes) return undefined;
    // The slopes do not show all that an input bears on, as with a checksum. The first departure is then mended.
    const retry = (run: Run): Plan | undefined => {
      const departure = goal.isReached ? undefined : departureOf(run.machine.comparisons, earlier);
      return departure === undefined ? undefined : this.reversed(run, departure, goal, retries + 1);
    };
    return {
      trial: { steps: trial.steps, choices: new Map([...trial.choices, ...changes]) },
      maxSteps: MAX_STEPS_OF_RUN,
      retry: exact && retries < MAX_RETRIES ? retry : undefined,
    };
  }
}

/** The first comparison that ends up with another outcome than was planned. How often a loop runs does not count. */
function departureOf(made: readonly Comparison[], planned: readonly Comparison[]): number | undefined {
  const lastOfEach = (comparisons: readonly Comparison[]): Map<Node, number[]> => {
    const positions = new Map<Node, number[]>();
    comparisons.forEach(({ node, part }, position) => {
      const byPart = positions.get(node) ?? [];
      byPart[part] = position;
      positions.set(node, byPart);
    });
    return positions;
  };
  const [ours, theirs] = [lastOfEach(made), lastOfEach(planned)];
  const position = made.findIndex(({ node, part, outcome }, at) =>
    ours.get(node)?.[part] === at && planned[theirs.get(node)?.[part] ?? -1]?.outcome === !outcome);
  return position < 0 ? undefined : position;
}
