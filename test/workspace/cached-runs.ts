/** Whatever happens to the sources, the settings and the cache, a run with the cache gives what one without it does. */
import assert from 'node:assert/strict';
import { chmodSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { perform, recall } from '../../server/src/cli/check/tasks';
import { findInputs, openWorkspace, planOf } from '../../server/src/cli/inputs';
import { Random } from '../support/random';
import { Folder } from './folder';

/** Each gives some version of a source, in which a number or a choice bears on the findings of others. */
export const SOURCES = {
  'limits.ads': (n) => `package Limits is Most : constant := ${[5, 100, 200][n]}; end Limits;`,
  'kinds.ads': (n) => `${n > 0 ? 'with Limits;' : ''} package Kinds is
    type Level is range 0 .. ${n > 0 ? 'Limits.Most' : 50}; Unit : constant String := "°C"; end Kinds;`,
  'scale.ads': () => `with Kinds; use Kinds; package Scale is function Up (X : Level) return Level;
    private Gain : Level := 2; end Scale;`,
  'scale.adb': (n) => `package body Scale is function Up (X : Level) return Level is ${[
    'separate', 'begin return X * Gain; end Up', 'begin return X / 2; end Up'][n]}; end Scale;`,
  'scale-up.adb': (n) => `separate (Scale) function Up (X : Level) return Level is begin return X + ${40 * n}; end Up;`,
  'scale-tune.ads': () => 'procedure Scale.Tune;',
  'scale-tune.adb': (n) => `procedure Scale.Tune is begin Gain := ${n + 3}; end Scale.Tune;`,
  'helper.adb': (n) => [
    'package body Helper is end Helper;', 'function Helper return Integer is begin return 0; end Helper;', 'procedure',
  ][n],
  'main.adb': (n) => `with Kinds, Scale, Helper; use Kinds; procedure Main (N : in out Integer) is
    A : Level := ${[3, 30, 120][n]}; Short : Integer range 0 .. 2 := Unit'Length; B : Boolean := Helper;
  begin A := Scale.Up (A); A := A + 45; N := (N + N) / 2; end Main;`,
  'apart.ads': (n) => `package Apart is type Real is digits ${[6, 18, 40][n]}; end Apart;`,
};

const SETTINGS = {
  'ada-numeric.json': [
    { target: 'x86_64-linux' }, { target: 'arm-eabi' }, { edition: '95' }, { alsoTargets: ['arm-linux'] },
    { rules: { 'outside-subtype': 'error', 'possible-failure': 'hint' } }, { unseenCallers: 'none' },
    { unseenCallers: 'all' }, { exclude: ['lib'] },
  ],
  'p.gpr': ['"-gnato3"', '"-gnatW8"', '"-gnatp"', ''].map((switches) => `project P is for Source_Dirs use ("**");
    package Compiler is for Switches ("kinds.ads") use (); for Switches (others) use (${switches}); end Compiler;
    end P;`),
  'lib/gnat.adc': ['pragma Wide_Character_Encoding (UTF8);', 'pragma Suppress (All_Checks);'],
};

export const TASKS = [
  { command: 'check', isText: false }, { command: 'check', isText: true },
  { command: 'ranges', request: { format: 'json' } },
];

class Checkout {
  folder = new Folder();
  readonly cache = { folder: new Folder().root, build: 'test', maxBytes: 2 ** 30 };

  constructor(private readonly random: Random) {
    for (const [name, text] of Object.entries(SOURCES)) this.folder.write(this.somewhere(name), text(1));
  }

  change(): void {
    const { random, folder } = this;
    const present = readdirSync(folder.root, { recursive: true }).filter((name) => /\.ad[sb]$/.test(name)).sort();
    const [source, name] = [random.oneOf(...present), random.oneOf(...Object.keys(SOURCES))];
    const setting = random.oneOf(...Object.keys(SETTINGS));
    const edit = () => folder.write(
      present.find((each) => each.endsWith(`/${name}`)) ?? this.somewhere(name), SOURCES[name](random.between(0, 2)));
    const configure = () => folder.write(setting, random.oneOf(...SETTINGS[setting]));
    random.oneOf(
      edit, edit, edit, edit, configure, configure,
      () => folder.write(this.somewhere(name), SOURCES[name](random.between(0, 2))),
      () => folder.write(source, readFileSync(folder.path(source), 'utf8').replace(/^\uFEFF?/, '\uFEFF-- moved\n')),
      () => {
        const moved = this.somewhere(random.oneOf(source.replace(/.*\//, ''), 'other.ads'));
        mkdirSync(dirname(folder.path(moved)), { recursive: true });
        folder.rename(source, moved);
      },
      () => folder.remove(random.oneOf(source, setting)),
      () => cpSync(folder.root, (this.folder = new Folder()).root, { recursive: true }),
      () => this.damage(),
    )();
  }

  private somewhere(name: string): string {
    return `${this.random.oneOf('src', 'src', 'lib')}/${name}`;
  }

  /** The names of the entries depend on the temporary folders, so each kind of damage is done to every third. */
  private damage(): void {
    const folder = join(this.cache.folder, 'entries');
    const files = readdirSync(folder, { withFileTypes: true }).filter((each) => each.isFile())
      .map(({ name }) => join(folder, name));
    const spoil = this.random.oneOf(
      (path) => writeFileSync(path, readFileSync(path).subarray(0, -5)),
      (path) => writeFileSync(path, readFileSync(path).map((byte, at, all) => byte ^ Number(at === all.length >> 1))),
      (path) => writeFileSync(path, readFileSync(files.at(-1))),
      (path) => writeFileSync(path, ''),
      (path) => chmodSync(path, 0o400),
      (path) => [rmSync(path), mkdirSync(path)],
    );
    files.filter((_, index) => index % 3 === 0).forEach(spoil);
  }
}

export async function start(root: string, cache?) {
  const workspace = await openWorkspace({ ...planOf([root], {}), cache });
  return { workspace, inputs: findInputs(workspace, [root]) };
}

const plain = (answer) => JSON.parse(JSON.stringify(answer));

export async function compareCachedRuns(seed: number, steps: number): Promise<void> {
  const random = new Random(seed);
  const checkout = new Checkout(random);
  const task = TASKS[seed % TASKS.length];
  const counts = { hits: 0, misses: 0 };
  for (let step = 0; step < steps; step++) {
    const { folder: { root }, cache } = checkout;
    const [fresh, ...runs] = [await start(root), await start(root, cache), await start(root, cache)];
    const expected = fresh.inputs.map((input) => plain(perform(fresh.workspace, task, input)));
    // They start at opposite ends and take turns, so each meets what the other has just written.
    for (const index of fresh.inputs.keys()) {
      for (const [{ workspace, inputs }, at] of [[runs[0], index], [runs[1], fresh.inputs.length - 1 - index]]) {
        const recalled = recall(workspace, task, inputs[at]);
        if (2 * index + 1 < inputs.length) counts[recalled ? 'hits' : 'misses']++;
        const answer = recalled ?? perform(workspace, task, inputs[at]);
        const what = `${inputs[at].name} at step ${step}, ${recalled ? 'recalled' : 'worked out'}`;
        assert.deepEqual(plain(answer), expected[at], what);
      }
    }
    checkout.change();
  }
  assert.ok(counts.hits > steps && counts.misses > steps, JSON.stringify(counts));
}
