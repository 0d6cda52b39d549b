/** `PROGRAMS=50` tries more. */
import assert from 'node:assert/strict';
import { rangesOf } from '../../server/src/cli/ranges/records';
import { flowAt } from '../../server/src/flow/flows';
import { Workspace } from '../../server/src/workspace/workspace';
import { Random, seedOr } from '../support/random';
import { Folder } from '../workspace/folder';
import { programNumbered, sourcesOf } from './comparison';

const PROGRAMS = Number(process.env.PROGRAMS ?? 1);
/** This one is small. */
const FIRST = seedOr(8);
const EDITS = PROGRAMS > 1 ? 6 : 2;

type Sources = Record<string, string>;

function resultsOf(workspace: Workspace, folder: Folder, name: string) {
  const path = folder.path(name);
  const diagnostics = workspace.diagnostics(path).map(({ code, span, message }) => [code, span.start, message]);
  const ranges = rangesOf(workspace, { path, name, isNamed: true }, { format: 'json' });
  return { diagnostics, ranges: JSON.parse(JSON.stringify(ranges)) };
}

async function workspaceOn(folder: Folder): Promise<Workspace> {
  const workspace = await Workspace.create();
  workspace.setRoots([folder.root]);
  return workspace;
}

/** In the order of the names. */
async function freshResults(folder: Folder, sources: Sources) {
  const workspace = await workspaceOn(folder);
  return new Map(Object.keys(sources).sort().map((name) => [name, resultsOf(workspace, folder, name)]));
}

function shuffled(random: Random, sources: Sources): string[] {
  return Object.keys(sources).map((name) => [random.between(0, 9999), name] as const)
    .sort(([a], [b]) => a - b).map(([, name]) => name);
}

/** As a hover does, it asks about single bodies, and for the examples of single checks. */
function lookAround(random: Random, workspace: Workspace, folder: Folder, sources: Sources): void {
  for (const name of shuffled(random, sources).slice(0, 4)) {
    const checks = flowAt(workspace.analysis(folder.path(name)), random.between(0, sources[name]!.length))?.checks;
    void (checks && random.oneOf(...checks)?.example);
  }
}

/** Each leaves every declaration as it is, so that only what is known of bodies can carry it to other files. */
const CHANGES: readonly (readonly [RegExp, string])[] = [
  [/^return .*;$/gm, 'return 1000;'], [/^return .*;$/gm, 'return 0;'], [/^(V\d+) := .*;$/gm, '$1 := -77;'],
  [/^(Self\.V\d+) := .*;$/gm, '$1 := 99;'], [/^V\d+ := .*;$/gm, 'null;'], [/^A_Small := .*;$/gm, 'raise Oops;'],
  [/^(\w+\.)*S\d+( \(.*\))?;$/gm, 'null;'], [/(?<=^V\d+ : Integer := )\d+/gm, '60'],
  [/(?<=^(L\d+ := )?(\w+\.)*S\d+ \()/gm, '9 + '], [/^A_Index := .*;$/gm, 'A_Index := ;'],
];

function edited(random: Random, sources: Sources): [name: string, text: string] {
  for (;;) {
    const [[name, text], [pattern, replacement]] = [random.oneOf(...Object.entries(sources)), random.oneOf(...CHANGES)];
    const match = random.oneOf(...text.matchAll(pattern));
    if (!match) continue;
    const one = new RegExp(pattern.source, 'my');
    one.lastIndex = match.index;
    return [name, text.replace(one, replacement)];
  }
}

describe('the results for a program of several packages', function () {
  this.timeout(PROGRAMS * 120_000);
  for (let number = FIRST; number < FIRST + PROGRAMS; number++) {
    it(`are those of a fresh analysis in any order of asking, and after any edits (${number})`, async () => {
      const random = new Random(number);
      const sources = sourcesOf(programNumbered(number));
      const folder = new Folder(sources);
      const workspace = await workspaceOn(folder);
      const shown = new Map<string, ReturnType<typeof resultsOf>>();
      for (const name of shuffled(random, sources)) workspace.open(folder.path(name), sources[name]!);
      let changes = 0;
      for (let round = 0; round <= EDITS; round++) {
        const stale = workspace.takeStale();
        lookAround(random, workspace, folder, sources);
        const expected = await freshResults(folder, sources);
        for (const name of shuffled(random, sources)) {
          const [before, now] = [shown.get(name), resultsOf(workspace, folder, name)];
          assert.deepEqual(now, expected.get(name), `${name} after ${round} edits`);
          // An editor only asks again about what it is told is stale.
          if (before && !stale.includes(folder.path(name))) assert.deepEqual(before, now, `${name} is not stale`);
          if (before && JSON.stringify(before) !== JSON.stringify(now)) changes++;
          shown.set(name, now);
        }
        const [name, text] = edited(random, sources);
        workspace.change(folder.write(name, (sources[name] = text)), text);
      }
      assert.ok(changes > 0);
    });
  }
});
