import { BinaryFileError, UnreadableError } from '../workspace/errors';
import type { Input } from './inputs';
import { causeOf } from './terminal';

/** What came of the work on one file, as plain data that can pass between threads. */
export type Outcome<Result> =
  | { readonly kind: 'done'; readonly result: Result }
  | { readonly kind: 'binary' }
  | { readonly kind: 'failed'; readonly cause: string };

/** Whatever goes wrong stays with this file. */
export function outcomeOf<Result>({ name }: Input, work: () => Result): Outcome<Result> {
  try {
    return { kind: 'done', result: work() };
  } catch (error) {
    if (error instanceof BinaryFileError) return { kind: 'binary' };
    if (error instanceof UnreadableError) return { kind: 'failed', cause: `cannot read ${name}: ${error.reason}` };
    return { kind: 'failed', cause: `${name}: ${causeOf(error)}` };
  }
}

/** `.a` is the extension of Ada test suites and of static libraries, and a search should pass over the latter. */
export function mayBeLibrary({ path, isNamed }: Input): boolean {
  return !isNamed && /\.a$/i.test(path);
}
