/** One thread of a large check. It has a workspace of its own, and answers for one file after another. */
import { parentPort, workerData } from 'node:worker_threads';
import { tuneForHeavyWork } from '../../workspace/v8-tuning';
import { type Input, openWorkspace, type Plan } from '../inputs';
import { perform, type Task } from './tasks';

export interface Job<Of extends Task = Task> {
  readonly plan: Plan;
  readonly inputs: readonly Input[];
  readonly threads: number;
  readonly task: Of;
}

/** A message to the thread is a list of positions in `inputs`, and it answers each in turn. */
export async function serve(): Promise<void> {
  const { plan, inputs, task } = workerData as Job;
  const workspace = await openWorkspace(plan);
  tuneForHeavyWork();
  parentPort?.on('message', (positions: number[]) => {
    for (const input of positions.flatMap((position) => inputs[position] ?? [])) {
      parentPort?.postMessage(perform(workspace, task, input));
    }
  });
}
