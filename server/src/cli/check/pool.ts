/** Shares the files of a large check among threads. */
import { Worker } from 'node:worker_threads';
import { capacity } from '../../workspace/machine';
import type { Input } from '../inputs';
import { causeOf, isOutOfMemory } from '../terminal';
import type { Answer, Task } from './tasks';
import type { Job } from './worker';

/** Enough for most programs. The lower the limit, the less garbage V8 lets pile up. */
const HEAP_MB = 768;

/** A thread that runs out starts again with so many times more, as far as the machine has it. */
const HEAP_GROWTH = 4;

/** What a thread usually takes, with some to spare. */
export const MEMORY_PER_THREAD = 512 * 2 ** 20;

/** Most of what is worked out for one file is then garbage before it has to be copied. */
const YOUNG_HEAP_MB = 96;

/** Neighbours in the sorted list tend to need the same units, so a thread takes a run: this part of its share. */
const BATCHES_PER_SHARE = 4;

/** @param accept Called for each file, as soon as it is done. */
export async function performInThreads<Of extends Task>(
  job: Job<Of>, accept: (input: Input, answer: Answer<Of>) => void,
): Promise<void> {
  const { inputs, threads } = job;
  let taken = 0;
  const take = (): number[] =>
    Array.from({ length: Math.ceil((inputs.length - taken) / threads / BATCHES_PER_SHARE) }, () => taken++);
  await Promise.all(Array.from({ length: threads }, () => runThread(job, take, accept)));
}

/** If the thread dies, and more memory does not help, its file is named and a new thread takes the rest. */
function runThread<Of extends Task>(
  job: Job<Of>, take: () => number[], accept: (input: Input, answer: Answer<Of>) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const pending: number[] = [];
    const next = (): Input | undefined => job.inputs[pending.shift() ?? -1];
    const mostHeap = Math.floor(capacity().memory / 2 ** 20 / (job.threads + 1));
    const start = (heap: number): void => {
      const resourceLimits = { maxOldGenerationSizeMb: heap, maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
      const worker = new Worker(__filename, { workerData: job, resourceLimits });
      let death: unknown = 'the thread ended';
      // The next batch is sent before the last is done, so that the thread never waits.
      const feed = (): void => {
        const batch = pending.length <= 1 ? take() : [];
        if (batch.length > 0) worker.postMessage(batch);
        if (pending.push(...batch) === 0) void worker.terminate();
      };
      worker.on('message', (answer: Answer<Of>) => {
        const input = next();
        if (input) accept(input, answer);
        feed();
      });
      worker.on('error', (error) => (death = error));
      worker.on('exit', () => {
        if (isOutOfMemory(death) && heap < mostHeap) {
          start(Math.min(HEAP_GROWTH * heap, mostHeap));
          return;
        }
        const input = next();
        if (!input) {
          resolve();
          return;
        }
        accept(input, { kind: 'failed', cause: `${input.name}: ${causeOf(death)}` });
        start(HEAP_MB);
      });
      worker.postMessage(pending);
      feed();
    };
    start(HEAP_MB);
  });
}
