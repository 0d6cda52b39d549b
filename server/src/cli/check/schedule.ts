/** Gets the result for each file of a run: from the cache, from this thread or from others. */
import { sizeOf } from '../../workspace/disk';
import { capacity } from '../../workspace/machine';
import { tuneForHeavyWork } from '../../workspace/v8-tuning';
import type { Input } from '../inputs';
import type { Run } from '../run';
import { showProgress } from '../terminal';
import { MEMORY_PER_THREAD, performInThreads } from './pool';
import { type Answer, perform, recall, type Task } from './tasks';

/** A thread must start up, and analyse for itself the units that many files need. That pays from this much source. */
const BYTES_PER_THREAD: Readonly<Record<Task['command'], number>> = { check: 2_000_000, ranges: 1_000_000 };

/** The rest is left to other programs. */
const SHARE_OF_MEMORY = 0.5;

/** @param deliver Called for each file, in the order of the run. */
export async function forEachAnswer<Of extends Task>(
  { inputs, plan, workspace }: Run, task: Of, jobs: number | undefined,
  deliver: (input: Input, answer: Answer<Of>) => void,
): Promise<void> {
  const early = new Map<Input, Answer<Of>>();
  let delivered = 0;
  const accept = (input: Input, answer: Answer<Of>): void => {
    early.set(input, answer);
    for (let next = inputs[delivered]; next; next = inputs[++delivered]) {
      const ready = early.get(next);
      if (!ready) break;
      early.delete(next);
      deliver(next, ready);
    }
    showProgress(delivered + early.size, inputs.length);
  };
  const missed = inputs.filter((input) => {
    const answer = recall(workspace, task, input);
    if (answer) accept(input, answer);
    return !answer;
  });
  const bytes = missed.reduce((sum, { path }) => sum + sizeOf(path), 0);
  const threads = Math.min(jobs ?? threadsFor(task.command, bytes), missed.length);
  if (threads > 0) return performInThreads({ plan, inputs: missed, threads, task }, accept);
  if (missed.length > 0) tuneForHeavyWork();
  for (const input of missed) accept(input, perform(workspace, task, input));
}

/** None for a small amount of source, which is quicker without. */
export function threadsFor(command: Task['command'], bytes: number, machine = capacity): number {
  const worthwhile = Math.floor(bytes / BYTES_PER_THREAD[command]);
  if (worthwhile === 0) return 0;
  const { cores, memory } = machine();
  return Math.max(1, Math.min(worthwhile, cores, Math.floor(SHARE_OF_MEMORY * memory / MEMORY_PER_THREAD)));
}
