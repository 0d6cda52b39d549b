import type { Rational } from '../../../exact/rational';
import type { Choice } from '../inputs';
import type { Run, Trial } from '../trial';

/** A run that the search means to make. */
export interface Plan {
  readonly trial: Trial;
  readonly maxSteps: number;
  /** Gives its value to an input that the trial leaves out. */
  readonly invent?: (input: Omit<Choice, 'value'>) => Rational;
  /** What to try next if the run does not do what it was meant to. */
  readonly retry?: (run: Run) => Plan | undefined;
}

/** The checks of the file come first, then its branches, then earlier calls, and last what lies in other files. */
export type Priority = 0 | 1 | 2 | 3;

/** A plan is only worked out when its turn comes, and may by then be of no use. */
export type Schedule = (priority: Priority, plan: () => Plan | undefined) => void;

export const MAX_STEPS_OF_RUN = 15_000;
