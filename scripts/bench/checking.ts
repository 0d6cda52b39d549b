/** The rows that are measured on the command, over the whole run-time library. */
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../test/support/folders';
import { COMMAND } from '../../test/support/lsp-client';
import { bareParser, LIBRARY, read, SOURCES } from './library';
import { gcc, time, timeAndMemory } from './measure';
import type { Sample } from './table';

/** Bodies at even distances in the sorted list are edited in turn, since an edit reaches few files or many. */
const EDITS = 9;

let baselines: Promise<Pick<Sample, 'against' | 'baseline' | 'bareParse'>> | undefined;

/** They take longer than all else, and vary little, so every run shares one measurement. */
async function measureBaselines(): NonNullable<typeof baselines> {
  // gcc checks a declaration along with its body.
  const units = SOURCES.filter((path) => path.endsWith('.adb') || !SOURCES.includes(path.replace(/s$/, 'b')));
  const baseline = await time(() => units.forEach(gcc));
  const parser = await bareParser();
  const bareParse = await time(() => SOURCES.forEach((path) => parser.parse(read(path))?.delete()));
  return { against: 'gcc', baseline, bareParse };
}

function command(cache: string, ...args: string[]): ReturnType<typeof timeAndMemory> {
  return timeAndMemory('env', `ADA_NUMERIC_CACHE=${cache}`, process.execPath, COMMAND, ...args);
}

async function row(work: string, ours: number, limit?: number): Promise<Sample> {
  return { work, ours, ...await (baselines ??= measureBaselines()), limit };
}

/** The cache that the last `check` from nothing has left. */
let filled: string | undefined;

async function filledCache(): Promise<string> {
  if (filled === undefined) await command((filled = folderWith()), 'check', LIBRARY);
  return filled;
}

export async function* checking(): AsyncGenerator<Sample> {
  const { ms, peak } = await command((filled = folderWith()), 'check', LIBRARY);
  yield await row('`check`, empty cache', ms, 1);
  yield { work: 'Its peak memory', ours: peak, unit: 'MB', limit: 700 };
}

export async function* again(): AsyncGenerator<Sample> {
  const { ms } = await command(await filledCache(), 'check', LIBRARY);
  yield await row('`check` again, nothing changed', ms, 1 / 25);
}

/** In another checkout, with a copy of the cache. Each edit adds a statement, and stays. */
export async function* edited(): AsyncGenerator<Sample> {
  const [cache, sources] = [folderWith(), folderWith()];
  cpSync(await filledCache(), cache, { recursive: true });
  cpSync(LIBRARY, sources, { recursive: true, dereference: true });
  const start = /^ +begin$/m;
  const bodies = SOURCES.filter((path) => path.endsWith('.adb') && start.test(read(path))).sort();
  const times: number[] = [];
  for (let edit = 0; edit < EDITS; edit++) {
    const body = bodies[Math.floor((edit + 0.5) * bodies.length / EDITS)] ?? '';
    writeFileSync(join(sources, body.slice(LIBRARY.length)), read(body).replace(start, '$&\n      null;'));
    times.push((await command(cache, 'check', sources)).ms);
  }
  for (const ms of times) yield await row('`check` after an edit to one body', ms, 1 / 10);
}

export async function* errors(): AsyncGenerator<Sample> {
  const { ms } = await command(folderWith(), 'check', '--errors-only', LIBRARY);
  yield await row('`check --errors-only`, empty cache', ms, 1 / 3);
}

export async function* ranges(): AsyncGenerator<Sample> {
  const cache = folderWith();
  const { ms, peak } = await command(cache, 'ranges', LIBRARY);
  yield await row('`ranges`, empty cache', ms, 2);
  yield { work: 'Its peak memory', ours: peak, unit: 'MB' };
  yield await row('`ranges` again, nothing changed', (await command(cache, 'ranges', LIBRARY)).ms);
}
