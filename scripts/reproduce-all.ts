/**
 * Writes a program for checks of a project that can fail, builds each with GNAT, and runs it.
 * Usage: npx tsx scripts/reproduce-all.ts [--every N] [--include FOLDER]... FOLDER...
 */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Run } from '../server/src/cli/run';
import { reproductionOf } from '../server/src/features/reproduce/reproduce';
import { checksOf } from '../server/src/features/run-time-checks';
import { LineMap } from '../server/src/syntax/lines';

interface Program {
  readonly place: string;
  readonly kind: string;
  readonly text: string;
}

/** One for each line that has any. */
async function programsIn(folders: readonly string[], include: readonly string[]): Promise<Program[]> {
  const run = await Run.start(folders, { include, target: 'x86_64-linux' });
  const programs = new Map<string, Program>();
  run.forEach(({ path }) => {
    const analysis = run.workspace.analysis(path);
    const lines = new LineMap(analysis.file.text);
    for (const check of checksOf(analysis).filter(({ verdict }) => verdict === 'can-fail')) {
      const place = `${basename(path)}:${lines.positionAt(check.node.start).line + 1}`;
      const reproduction = programs.has(place) ? undefined : reproductionOf(analysis, check);
      if (reproduction && 'program' in reproduction) {
        programs.set(place, { place, kind: check.kind, text: reproduction.program });
      }
    }
  });
  return [...programs.values()];
}

/** Undefined if it fails at its line. */
function faultOf({ place, kind, text }: Program, cwd: string, sources: readonly string[]): string | undefined {
  writeFileSync(join(cwd, 'reproduce.adb'), text);
  for (const name of ['reproduce.ali', 'reproduce']) rmSync(join(cwd, name), { force: true });
  const flags = ['-q', '-gnatws', '-gnata', ...sources.map((folder) => `-aI${resolve(folder)}`)];
  const build = spawnSync('gnatmake', [...flags, 'reproduce.adb'], { cwd, encoding: 'utf8' });
  if (build.status !== 0) return `it does not compile: ${build.stderr}`;
  const { stderr } = spawnSync(join(cwd, 'reproduce'), { cwd, encoding: 'latin1', timeout: 20_000 });
  // GNAT names a precondition where it is declared, and no line for a string that is no image.
  const isThere = new RegExp(`\\b${place}\\b|bad input for 'Value`).test(stderr)
    || (kind === 'precondition' && stderr.includes('failed precondition'));
  return isThere ? undefined : `it ends with: ${stderr.trim() || 'no exception'}`;
}

async function main(): Promise<void> {
  const { values: { every = '1', include = [] }, positionals } = parseArgs({
    options: { every: { type: 'string' }, include: { type: 'string', multiple: true } }, allowPositionals: true,
  });
  const all = await programsIn(positionals, include);
  const sample = all.filter((_, index) => index % Number(every) === 0);
  const folder = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  const wrong = sample.filter((program) => {
    const fault = faultOf(program, folder, [...positionals, ...include]);
    if (fault !== undefined) console.log(`${program.place}: ${fault}\n${program.text}`);
    return fault !== undefined;
  });
  rmSync(folder, { recursive: true });
  console.log(
    `${all.length} programs, of which ${sample.length} were built: ${wrong.length} do not fail at their line`,
  );
  process.exitCode = sample.length > 0 && wrong.length === 0 ? 0 : 1;
}

void main();
