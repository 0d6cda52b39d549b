import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { exclusionOf } from '../../server/src/workspace/exclusion';
import { writeWhole } from '../../server/src/workspace/whole-file';
import { COMMAND, FRACTION, Shell } from '../cli/command';
import { Folder } from './folder';
import { limits, project, USER } from './project';

describe("a user's file that is written", () => {
  it('keeps its permissions, and the links to it', () => {
    const folder = new Folder({ 'real/a.json': 'old' });
    chmodSync(folder.path('real/a.json'), 0o640);
    folder.link('a.json', 'real/a.json');
    folder.link('b.json', 'real/b.json');
    for (const name of ['a.json', 'b.json']) writeWhole(folder.path(name), 'new');
    for (const name of ['real/a.json', 'real/b.json']) assert.equal(readFileSync(folder.path(name), 'utf8'), 'new');
    assert.equal(statSync(folder.path('real/a.json')).mode & 0o777, 0o640);
    assert.ok(lstatSync(folder.path('a.json')).isSymbolicLink());
  });

  it('is whole after a write that fails', () => {
    const shell = new Shell({ 'fraction.ads': FRACTION });
    shell.run('check', '.', '--write-baseline', 'known.json');
    const before = [readdirSync(shell.root), readFileSync(shell.path('known.json'), 'utf8')];
    const script = `trap '' XFSZ; ulimit -f 0; exec "$0" "$1" check . --write-baseline known.json`;
    const { status, stderr } = spawnSync('/bin/sh', ['-c', script, process.execPath, COMMAND], {
      cwd: shell.root, encoding: 'utf8',
    });
    assert.match(`${status} ${stderr}`, /^2 .*cannot write the baseline/);
    assert.deepEqual([readdirSync(shell.root), readFileSync(shell.path('known.json'), 'utf8')], before);
  });
});

describe('an unsaved edit', () => {
  const LINKS = [['file', 'src/limits.ads', '../real/limits.ads'], ['folder', 'src/lib', '../real']];
  for (const [how, link, target] of LINKS) {
    it(`reaches the units that find its file through a link to the ${how}`, async () => {
      const files = { 'real/limits.ads': limits(6), 'src/user.ads': USER };
      const { folder, workspace, seen } = await project(files, {}, ['src']);
      folder.link(link, target);
      const [real, user] = [folder.path('real/limits.ads'), folder.path('src/user.ads')];
      workspace.open(user, USER);
      const values = [seen('src/user.ads')];
      workspace.open(real, limits(7));
      values.push(seen('src/user.ads'));
      workspace.takeStale();
      workspace.change(real, limits(8));
      assert.ok(workspace.takeStale().includes(user));
      values.push(seen('src/user.ads'));
      workspace.close(real);
      assert.deepEqual([...values, seen('src/user.ads')], ['6', '7', '8', '6']);
    });
  }
});

describe('a pattern of exclude', () => {
  const PATHS = ['a.adb', 'b1.ads', 'obj', 'obj/a.adb', 'lib/obj', 'lib/gen/x_gen.ads', 'a (old).adb'];
  for (const [pattern, expected] of Object.entries({
    'obj': 'obj, lib/obj',
    '/obj/**': 'obj, obj/a.adb',
    '*/**': 'obj/a.adb, lib/obj, lib/gen/x_gen.ads',
    'lib/**/*_gen.ad?': 'lib/gen/x_gen.ads',
    '/*.{ads,adb}': 'a.adb, b1.ads, a (old).adb',
    '[!a][[:digit:]].*': 'b1.ads',
    '/+(a|b|1).ad[a-z]': 'a.adb, b1.ads',
    '/!(*.adb)': 'b1.ads, obj',
    '[z-a]{': '',
  })) {
    it(`${pattern} matches ${expected || 'nothing'}`, () => {
      const isExcluded = exclusionOf([pattern], '/base');
      assert.equal(PATHS.filter((path) => isExcluded(`/base/${path}`)).join(', '), expected);
    });
  }

  it('can have any number of stars', () => {
    const isExcluded = exclusionOf([`${'*a'.repeat(30)}*b`, `${'**/a/'.repeat(30)}b`, '+(a|aa|*a)c'], '/');
    const paths = ['a'.repeat(200), `${'a'.repeat(200)}b`, `${'a/'.repeat(80)}d`];
    assert.deepEqual(paths.map((path) => isExcluded(`/${path}`)), [false, true, false]);
  });
});
