/** Runs the built command as a user does, and reads its JSON. */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { folderWith } from '../test/support/folders';

const COMMAND = join(__dirname, '..', 'dist', 'ada-numeric.js');

/** A measurement neither uses the user's cache nor fills it. */
let cache: string | undefined;

export interface Finding {
  readonly file: string;
  readonly line: number;
  readonly severity: string;
  readonly code: string;
  readonly message: string;
}

/** Status 1 only says that there are findings. */
export function jsonOf(args: readonly string[]): unknown {
  const run = spawnSync(process.execPath, [COMMAND, ...args, '--format', 'json'], {
    encoding: 'utf8', maxBuffer: 2 ** 30, env: { ...process.env, ADA_NUMERIC_CACHE: (cache ??= folderWith()) },
  });
  if (run.status !== 0 && run.status !== 1) throw new Error(`ada-numeric ${args[0] ?? ''} failed: ${run.stderr}`);
  return JSON.parse(run.stdout);
}

export function errorsIn(args: readonly string[]): Finding[] {
  const { diagnostics } = jsonOf(['check', ...args]) as { diagnostics: Finding[] };
  return diagnostics.filter(({ severity }) => severity === 'error');
}
