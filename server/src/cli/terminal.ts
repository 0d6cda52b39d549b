/** Standard output, standard error and the exit status. */
import { ConfigurationError, UnreadableError } from '../workspace/errors';
import { printable, printableJson, printableLine } from './printable';

export const Status = { clean: 0, findings: 1, trouble: 2 } as const;

type Status = (typeof Status)[keyof typeof Status];

/** The arguments make no sense together. */
export class UsageError extends Error {}

/** Work that ends sooner shows no progress, and longer work shows it this often. */
const PROGRESS_DELAY_MS = 300;
const PROGRESS_INTERVAL_MS = 100;

const ERASE_LINE = '\r\x1B[K';

let nextProgress: number | undefined;
let isProgressShown = false;

/** The worst status stands. */
export function raiseStatus(status: Status): void {
  process.exitCode = Math.max(Number(process.exitCode ?? Status.clean), status);
}

/** A reader that has had enough, such as `head`, is no failure: the work goes on, so that the status is true. */
export function watchStreams(): void {
  process.stderr.on('error', () => undefined);
  let hasFailed = false;
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (!hasFailed && error.code !== 'EPIPE') complain(`cannot write the results: ${error.message}`);
    hasFailed = true;
  });
}

export function usesColour(): boolean {
  const { NO_COLOR, FORCE_COLOR } = process.env;
  if (NO_COLOR) return false;
  return FORCE_COLOR ? !['0', 'false'].includes(FORCE_COLOR) : isTerminal(process.stdout);
}

export function print(text: string): void {
  printRaw(printable(text));
}

export function printJson(value: unknown): void {
  printRaw(printableJson(value));
}

/** For text whose maker has already made the user's part of it printable. */
export function printRaw(text: string): void {
  if (text === '') return;
  clearProgress();
  process.stdout.write(text);
}

export function complain(message: string, status: Status = Status.trouble): void {
  clearProgress();
  process.stderr.write(`ada-numeric: ${printableLine(message)}\n`);
  raiseStatus(status);
}

/** What to tell the user of an exception. */
export function causeOf(error: unknown): string {
  if (error instanceof UsageError || error instanceof ConfigurationError || error instanceof UnreadableError) {
    return error.message;
  }
  if (!(error instanceof Error)) return `internal error: ${String(error)}`;
  if (isOutOfMemory(error)) return 'its analysis ran out of memory';
  const origin = /^\s+at (?:async |new )?(\S+) \(/m.exec(error.stack ?? '')?.[1];
  return `internal error${origin ? ` in ${origin}` : ''}: ${error.message}`;
}

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && 'code' in error && error.code === 'ERR_WORKER_OUT_OF_MEMORY';
}

export function showProgress(done: number, total: number): void {
  const now = performance.now();
  nextProgress ??= now + PROGRESS_DELAY_MS;
  if (done === total) clearProgress();
  else if (now >= nextProgress && isTerminal(process.stderr)) {
    nextProgress = now + PROGRESS_INTERVAL_MS;
    process.stderr.write(`${ERASE_LINE}${done} of ${total} files`);
    isProgressShown = true;
  }
}

function clearProgress(): void {
  if (isProgressShown) process.stderr.write(ERASE_LINE);
  isProgressShown = false;
}

function isTerminal(stream: NodeJS.WriteStream): boolean {
  return stream.isTTY && process.env.TERM !== 'dumb';
}
