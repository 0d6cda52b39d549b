/** What keeps a body from being run on symbols. */
import { TooLarge } from '../../exact/integers';
import type { FlowGraph } from '../../flow/graph';
import { allWithin } from '../../flow/loop-summary';
import { isStackOverflow } from '../../semantics/lazy';
import { Obstacle } from '../model';

export class BudgetExceeded extends Error {}

export function withinBudget<Result>(work: () => Result): Result | Obstacle {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BudgetExceeded) && !(error instanceof TooLarge) && !isStackOverflow(error)) throw error;
    return new Obstacle('not-followed', undefined, 'a body that takes more work than its budget allows');
  }
}

/** Why a graph cannot be run at all. */
export function obstacleTo({ gap, instructions }: FlowGraph): Obstacle | undefined {
  if (gap !== undefined) return new Obstacle('not-followed', undefined, `the body, as ${gap},`);
  return [...allWithin(instructions)].some(([each]) => each.kind === 'label' && each.isRevisited)
    ? new Obstacle('not-followed', undefined, 'a goto that leads back')
    : undefined;
}
