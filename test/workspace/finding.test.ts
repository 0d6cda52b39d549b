import assert from 'node:assert/strict';
import { conventionalFileNames } from '../../server/src/workspace/file-names';
import { limits, project, USER } from './project';

const seenWith = async (files, options?) =>
  (await project({ 'app/user.ads': USER, ...files }, options)).seen('app/user.ads');
const gpr = (body) => `project P is\n${body}\nend P;\n`;

describe('finding a unit', () => {
  for (const name of [
    'app/limits.ads',
    'lib/lim.ads',
    'lib/limits.1.ada',
    'a b/c/LIMITS.ADS',
    'lib/x.A',
    'lib/x.adb',
  ]) {
    it(`goes by the name inside ${name}`, async () => assert.equal(await seenWith({ [name]: limits(7) }), '7'));
  }

  it('finds one of several units in a file', async () => {
    const text = `package First is end First;\n${limits(7)}package body Limits is end Limits;`;
    assert.equal(await seenWith({ 'lib/all.ada': text }), '7');
  });

  it('is not misled by the name of a file', async () => {
    assert.equal(await seenWith({ 'app/limits.ads': 'package Other is end Other;', 'lib/x.ads': limits(7) }), '7');
  });

  it('needs no root to find the units beside a file', async () => {
    const { seen } = await project({ 'user.ads': USER, 'lim.1.ada': limits(7), 'old/limits.ads': limits(8) }, {}, []);
    assert.equal(seen(), '7');
  });

  it('names the unit that is missing, and reports nothing', async () => {
    const { seen, codes } = await project({ 'user.ads': USER });
    assert.match(seen(), /^unknown: .*Limits/);
    assert.deepEqual(codes(), []);
  });

  it('passes over hidden folders, node_modules and binary files', async () => {
    const strays = {
      '.git/limits.ads': limits(1),
      'node_modules/limits.ads': limits(2),
      'app/limits.ads': Buffer.alloc(99, 1),
    };
    assert.equal(await seenWith({ ...strays, 'lib/limits.ads': limits(7) }), '7');
  });

  it('follows links, and ends in a loop of them', async () => {
    const { folder, seen } = await project({ 'root/app/user.ads': USER, 'outside/limits.ads': limits(7) }, {}, [
      'root',
    ]);
    folder.link('root/app/up', '..');
    folder.link('root/a', 'b');
    folder.link('root/b', 'a');
    folder.link('root/app/self.ads', 'self.ads');
    folder.link('root/lib', '../outside');
    folder.link('outside/back', '../root');
    assert.equal(seen('root/app/user.ads'), '7');
  });

  it("knows GNAT's shortened names", () => {
    // From gnatkr, and from the files of the run-time library.
    const names = { 'ada.text_io': 'a-textio', 'interfaces': 'interfac', 'system.storage_elements': 's-stoele' };
    for (const [unit, stem] of Object.entries(names))
      assert.equal(conventionalFileNames(unit, 'spec')[1], `${stem}.ads`);
  });
});

describe('a unit in two versions', () => {
  const TWO = { 'arm/limits.ads': limits(30), 'x86/limits.ads': limits(40) };

  it('is unknown, with both places named, and causes no diagnostic', async () => {
    const { seen, codes } = await project({ 'user.ads': USER, ...TWO });
    assert.match(seen(), /^unknown: .*Limits.*arm.limits\.ads.*x86.limits\.ads/);
    assert.deepEqual(codes(), []);
  });

  it('is unknown within one folder too', async () => {
    assert.match(await seenWith({ 'app/one.ada': limits(1), 'app/two.ada': limits(2) }), /^unknown/);
  });

  const choosers = {
    'equal text': { 'x86/limits.ads': limits(30) },
    'the same file': { 'app/user.ads': limits(30) + USER },
    'the same folder': { 'app/any.ada': limits(30) },
    'the usual file name': { 'app/limits.ads': limits(30), 'app/limits_old.ads': limits(50) },
    'exclude': { 'ada-numeric.json': { exclude: ['x86'] } },
    'a glob in exclude': { 'ada-numeric.json': { exclude: ['x*/**/*.ads'] } },
    'sourceDirs': { 'ada-numeric.json': { sourceDirs: ['app', 'arm'] } },
    'a project file': { 'p.gpr': gpr('for Source_Dirs use ("app", "arm/**");') },
    'an imported project file': {
      'p.gpr': `with "arm/board";\n${gpr('for Source_Dirs use ("app");')}`,
      'arm/board.gpr': 'project Board is end Board;',
    },
    'sourceDirs before a project file': {
      'ada-numeric.json': { sourceDirs: ['app', 'arm'] },
      'p.gpr': gpr('for Source_Dirs use ("app", "x86");'),
    },
  };
  for (const [what, files] of Object.entries(choosers)) {
    it(`is chosen by ${what}`, async () => assert.equal(await seenWith({ ...TWO, ...files }), '30'));
  }

  it('is chosen by -I', async () => {
    assert.equal(await seenWith(TWO, (folder) => ({ includeDirs: [folder.path('arm')] })), '30');
  });

  it('is not chosen by a project file whose folders depend on a scenario', async () => {
    const dirs = `case Board is
      when "x86" => for Source_Dirs use ("app", "x86");
      when others => for Source_Dirs use ("app", "arm");
    end case;`;
    assert.match(await seenWith({ ...TWO, 'p.gpr': gpr(dirs) }), /^unknown/);
  });

  it('is chosen by the root, and another root serves for what a root lacks', async () => {
    const files = { ...TWO, 'arm/app/user.ads': USER, 'x86/app/user.ads': USER, 'third/user.ads': USER };
    const both = await project(files, {}, ['arm', 'x86']);
    assert.deepEqual([both.seen('arm/app/user.ads'), both.seen('x86/app/user.ads')], ['30', '40']);
    assert.equal((await project(files, {}, ['third', 'x86'])).seen('third/user.ads'), '40');
  });

  it('gives no mismatch between the two copies of a type', async () => {
    const kinds = 'package Kinds is type Count is range 0 .. 9; end Kinds;';
    const { codes } = await project({
      'lib/kinds.ads': kinds,
      'lib/store.ads': 'with Kinds; package Store is Size : Kinds.Count; end Store;',
      'app/kinds.ads': kinds,
      'app/main.ads': 'with Kinds, Store; package Main is Mine : Kinds.Count := Store.Size; end Main;',
    });
    assert.deepEqual(codes('app/main.ads'), []);
  });
});

describe('the index in an editor', () => {
  const filler = (count) =>
    Object.fromEntries(
      Array.from({ length: count }, (_, index) => [
        `lib/f${index}.ads`,
        `package F${index} is end;\n${'-- padding\n'.repeat(1000)}`,
      ]),
    );

  it('answers at once in a small project', async () => {
    assert.equal(await seenWith({ 'lib/lim.ads': limits(7) }, { indexInBackground: true }), '7');
  });

  it('does not wait in a large one, and refreshes the document afterwards', async () => {
    const files = { 'app/user.ads': USER, 'lib/lim.ads': limits(7), ...filler(300) };
    const { folder, workspace, seen } = await project(files, { indexInBackground: true });
    workspace.open(folder.path('app/user.ads'), USER);
    assert.match(seen('app/user.ads'), /^unknown: .*Limits has not finished/);
    workspace.takeStale();
    assert.ok(workspace.needsIndex);
    await workspace.index();
    assert.deepEqual(workspace.takeStale(), [folder.path('app/user.ads')]);
    assert.equal(seen('app/user.ads'), '7');
  });

  it('needs no index for a unit beside the file, nor for a predefined one', async () => {
    const text =
      "with Limits, Interfaces; package P is Seen : constant := Limits.Max + Interfaces.Unsigned_8'Size; end P;";
    const files = { 'lib/p.ads': text, 'lib/limits.ads': limits(7), ...filler(300) };
    const { workspace, seen } = await project(files, { indexInBackground: true });
    assert.equal(seen('lib/p.ads'), '15');
    assert.ok(workspace.needsIndex);
  });
});
