/** Work on every source of the editor's folders, with progress and cancellation. */
import { setImmediate } from 'node:timers/promises';
import type { CancellationToken } from 'vscode-languageserver/node';
import { identityOf } from '../workspace/disk';
import { BinaryFileError, ConfigurationError, UnreadableError } from '../workspace/errors';
import { tree } from '../workspace/paths';
import { tuneForHeavyWork } from '../workspace/v8-tuning';
import type { Workspace } from '../workspace/workspace';
import { logFault } from './faults';
import type { Session } from './session';

export interface Coverage {
  readonly paths: readonly string[];
  /** How many of them the work was done on. */
  readonly done: number;
  readonly isCancelled: boolean;
  /** Why some files or folders were left out, each cause once. */
  readonly troubles: readonly string[];
}

/** A message takes a few turns of the event loop, so the work rests for that many after this long. */
const SLICE_MS = 20;
const REST_TURNS = 8;

/** Whatever goes wrong stays with its file. */
export async function forEachSource<Result>(
  session: Session, title: string, token: CancellationToken,
  work: (path: string) => Result, accept: (path: string, result: Result) => void,
): Promise<Coverage> {
  const progress = await session.connection.window.createWorkDoneProgress();
  const isCancelled = (): boolean => token.isCancellationRequested || progress.token.isCancellationRequested;
  const troubles = new Set<string>();
  const rest = pacer();
  progress.begin(title, 0, undefined, true);
  tuneForHeavyWork();
  try {
    const paths = await sourcesOf(session, troubles, () => rest().then(isCancelled));
    let [done, shown] = [0, 0];
    for (const [index, path] of paths.entries()) {
      await rest();
      if (isCancelled()) break;
      try {
        accept(path, await withWholeIndex(session, () => work(path)));
        done++;
      } catch (error) {
        if (!isLibrary(path, error)) troubles.add(causeOf(session, path, error));
      }
      const percentage = Math.floor((100 * (index + 1)) / paths.length);
      if (percentage > shown) progress.report(shown = percentage, `${index + 1} of ${paths.length} files`);
    }
    return { paths, done, isCancelled: isCancelled(), troubles: [...troubles] };
  } finally {
    progress.done();
  }
}

/** A lookup gives up where the index is not yet built, and then the work is done again. */
export async function withWholeIndex<Result>({ settings, workspace }: Session, work: () => Result): Promise<Result> {
  for (;;) {
    await settings.inForce();
    const result = work();
    if (!workspace.needsIndex) return result;
    await workspace.index();
  }
}

/** Gives a function to await between steps of long work, so that the server goes on answering. */
export function pacer(): () => Promise<void> {
  let deadline = performance.now() + SLICE_MS;
  return async () => {
    if (performance.now() < deadline) return;
    for (let turn = 0; turn < REST_TURNS; turn++) await setImmediate();
    deadline = performance.now() + SLICE_MS;
  };
}

/** `.a` is also the extension of static libraries. */
export function isLibrary(path: string, error: unknown): boolean {
  return error instanceof BinaryFileError && /\.a$/i.test(path);
}

export function causeOf({ connection }: Session, path: string, error: unknown): string {
  if (error instanceof ConfigurationError || error instanceof UnreadableError) return error.message;
  logFault(connection, error);
  return `the analysis of ${path} failed with ${String(error)}`;
}

/** Sorted, and no file twice. */
export async function sourcesOf(
  { settings, workspace }: Session, troubles: Set<string>, shouldStop: () => Promise<boolean>,
): Promise<string[]> {
  await settings.inForce();
  const walk = workspace.newWalk();
  for (const folder of settings.folders) walk.add(tree(folder));
  const byIdentity = new Map<string, string>();
  while (!walk.isDone && !(await shouldStop())) {
    const found = walk.step();
    if (found instanceof UnreadableError) troubles.add(found.message);
    for (const path of found instanceof UnreadableError ? [] : found) {
      const identity = identityOf(path);
      if (identity === path || !byIdentity.has(identity)) byIdentity.set(identity, path);
    }
  }
  const others = walk.isDone ? settings.folders.flatMap((folder) => workspace.otherSourcesIn(folder)) : [];
  return [...new Set([...byIdentity.values(), ...others])].filter((path) => isSource(workspace, path)).sort();
}

/** A file whose settings are at fault stays, so that the work on it tells the user why it cannot be done. */
function isSource(workspace: Workspace, path: string): boolean {
  try {
    return workspace.isSource(path);
  } catch (error) {
    if (error instanceof ConfigurationError) return true;
    throw error;
  }
}
