/** The legal tests of ACATS, each with what happened when GNAT ran it. */
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { sourcesIn, stage } from '../acats-suite';
import { buildSupport, type Run, runTest } from './gnat-runs';

export interface Test {
  readonly name: string;
  /** It holds the files of this test alone. */
  readonly folder: string;
  readonly support: string;
  readonly run: Run;
}

export interface Selection {
  /** What the names of the tests start with. */
  readonly pattern: string;
  readonly every?: number;
  /** A folder in which GNAT's runs are kept for the next time. */
  readonly cache?: string;
}

export function* testsIn(suite: string, { pattern, every = 1, cache }: Selection): Generator<Test> {
  const paths = sourcesIn(join(suite, 'tests'), new RegExp(`^(?=[acde])(?:${pattern})`, 'i'));
  const { tests, support } = stage(suite, paths);
  const folders = new Map([...tests].map(([file, path]) => [file.slice(0, 7), dirname(path)]));
  let built: string | undefined;
  for (const [name, folder] of [...folders].filter((_, index) => index % every === 0)) {
    const run = (): Run => runTest(name, folder, built ??= buildSupport(support));
    yield { name, folder, support, run: cache === undefined ? run() : kept(join(cache, `${name}.json`), run) };
  }
}

function kept(path: string, run: () => Run): Run {
  if (!existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(`${path}.${process.pid}`, JSON.stringify(run()));
    renameSync(`${path}.${process.pid}`, path);
  }
  return JSON.parse(readFileSync(path, 'utf8')) as Run;
}
