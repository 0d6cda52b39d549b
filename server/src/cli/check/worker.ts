/** One thread of a large check. It has a workspace of its own, and answers for one file after another. */
import { availableParallelism } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import { tuneForHeavyWork, tuneForSharedCores } from '../../workspace/v8-tuning';
import { type Input, openWorkspace, type Plan } from '../inputs';
import { type Outcome, outcomeOf } from '../outcome';
import { type FileRanges, rangesOf, type RangesRequest } from '../ranges/records';
import { type FileFindings, findingsOf } from './findings';

export interface Job {
  readonly plan: Plan;
  readonly inputs: readonly Input[];
  readonly threads: number;
  readonly isText?: boolean;
  /** The job is that of `ranges`, and not of `check`. */
  readonly ranges?: RangesRequest;
}

/** A message to the thread is a list of positions in `inputs`, and it answers each with one of these. */
export type Answer<Of extends Job = Job> = Outcome<Of extends { ranges: RangesRequest } ? FileRanges : FileFindings>;

export async function serve(): Promise<void> {
  const { plan, inputs, threads, isText = false, ranges } = workerData as Job;
  const workspace = await openWorkspace(plan);
  tuneForHeavyWork();
  if (2 * threads > availableParallelism()) tuneForSharedCores();
  parentPort?.on('message', (positions: number[]) => {
    for (const input of positions.flatMap((position) => inputs[position] ?? [])) {
      parentPort?.postMessage(outcomeOf(input, () =>
        (ranges ? rangesOf(workspace, input, ranges) : findingsOf(workspace, input, isText))));
    }
  });
}
