/** Shares the files of a large check among threads. */
import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { sizeOf } from '../../workspace/disk';
import type { Input } from '../inputs';
import { causeOf } from '../terminal';
import type { Answer, Job } from './worker';

/** A thread must start up, and parse for itself the units that many files need. That pays from this much source. */
const BYTES_PER_THREAD = 4_000_000;
const MAX_THREADS = 2;

/** Several times what the largest file needs. The lower the limit, the less garbage V8 lets pile up. */
const HEAP_MB = 768;

/** For all threads together. Most of what is worked out for one file is then garbage before it has to be copied. */
const YOUNG_HEAP_MB = 192;

/** Neighbours in the sorted list tend to need the same units, so a thread takes a run: this part of its share. */
const BATCHES_PER_SHARE = 4;

/** None for a small check, which is quicker without. */
export function threadsFor(inputs: readonly Input[]): number {
  return Math.min(Math.floor(bytesOf(inputs) / BYTES_PER_THREAD), availableParallelism(), MAX_THREADS);
}

/** To follow every body is some four times the work. */
export function threadsForRanges(inputs: readonly Input[]): number {
  return Math.min(Math.floor(4 * bytesOf(inputs) / BYTES_PER_THREAD), availableParallelism(), 2 * MAX_THREADS);
}

function bytesOf(inputs: readonly Input[]): number {
  return inputs.reduce((sum, { path }) => sum + sizeOf(path), 0);
}

/** @param deliver Called for each file, in the order of the list. */
export async function checkInThreads<Of extends Job>(
  job: Of, deliver: (input: Input, answer: Answer<Of>) => void,
): Promise<void> {
  const { inputs, threads } = job;
  const early = new Map<number, Answer<Of>>();
  let taken = 0;
  let delivered = 0;
  const take = (): number[] =>
    Array.from({ length: Math.ceil((inputs.length - taken) / threads / BATCHES_PER_SHARE) }, () => taken++);
  const accept = (position: number, answer: Answer<Of>): void => {
    early.set(position, answer);
    for (;;) {
      const [input, next] = [inputs[delivered], early.get(delivered)];
      if (!input || !next) return;
      early.delete(delivered++);
      deliver(input, next);
    }
  };
  await Promise.all(Array.from({ length: threads }, () => runThread(job, take, accept)));
}

/** If the thread dies, as when it runs out of memory, its file is named and a new thread takes the rest. */
function runThread<Of extends Job>(
  job: Of, take: () => number[], accept: (position: number, answer: Answer<Of>) => void,
): Promise<void> {
  return new Promise((resolve) => {
    const pending: number[] = [];
    const resourceLimits = { maxOldGenerationSizeMb: HEAP_MB, maxYoungGenerationSizeMb: YOUNG_HEAP_MB / job.threads };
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
        const position = pending.shift();
        if (position !== undefined) accept(position, answer);
        feed();
      });
      worker.on('error', (error) => (death = error));
      worker.on('exit', () => {
        const position = pending.shift();
        if (position === undefined) {
          resolve();
          return;
        }
        accept(position, { kind: 'failed', cause: `${job.inputs[position]?.name ?? ''}: ${causeOf(death)}` });
        start();
      });
      worker.postMessage(pending);
      feed();
    };
    start();
  });
}
