/** Shares the files of a large check among threads. */
import { Worker } from 'node:worker_threads';
import type { Input } from '../inputs';
import { causeOf } from '../terminal';
import type { Answer, Task } from './tasks';
import type { Job } from './worker';

/** Several times what the largest file needs. The lower the limit, the less garbage V8 lets pile up. */
const HEAP_MB = 768;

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

/** If the thread dies, as when it runs out of memory, its file is named and a new thread takes the rest. */
function runThread<Of extends Task>(
  job: Job<Of>, take: () => number[], accept: (input: Input, answer: Answer<Of>) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const pending: number[] = [];
    const next = (): Input | undefined => job.inputs[pending.shift() ?? -1];
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB };
    const start = (): void => {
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
        const input = next();
        if (!input) {
          resolve();
          return;
        }
        accept(input, { kind: 'failed', cause: `${input.name}: ${causeOf(death)}` });
        start();
      });
      worker.postMessage(pending);
      feed();
    };
    start();
  });
}
