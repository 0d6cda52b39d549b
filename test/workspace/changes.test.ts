import assert from 'node:assert/strict';
import { limits, project, USER } from './project';

const OTHER = 'package Other is end Other;';

/** `user.ads` and the unrelated `other.ads` are open, and their results are known. */
async function editing(files) {
  const opened = await project({ 'user.ads': USER, ...files }, { indexInBackground: true });
  const { folder, workspace } = opened;
  workspace.setEditorSettings({ target: 'x86_64-linux' });
  workspace.open(folder.path('user.ads'), USER);
  workspace.open(folder.path('other.ads'), OTHER);
  const stale = () => {
    const paths = workspace.takeStale();
    for (const path of paths) workspace.diagnostics(path);
    return paths.map((path) => path.slice(folder.root.length + 1));
  };
  stale();
  return { ...opened, stale };
}

describe('an open document is refreshed by', () => {
  it('an unsaved edit to a unit that it needs, until that is closed', async () => {
    const { folder, workspace, codes, stale } = await editing({ 'lib/l.ads': limits(6) });
    workspace.open(folder.path('lib/l.ads'), limits(6));
    stale();
    workspace.change(folder.path('lib/l.ads'), limits(60));
    assert.deepEqual([stale(), codes()], [['lib/l.ads', 'user.ads'], ['digits-too-large']]);
    workspace.close(folder.path('lib/l.ads'));
    assert.deepEqual([stale(), codes()], [['user.ads'], []]);
  });

  it('a change on disk to a unit that it needs only indirectly', async () => {
    const { folder, workspace, seen, stale } = await editing({
      'limits.ads': `with Base; ${limits('Base.N + 1')}`,
      'base.ads': 'package Base is N : constant := 1; end;',
    });
    workspace.filesChanged([folder.write('base.ads', 'package Base is N : constant := 8; end;')]);
    assert.deepEqual([stale(), seen()], [['user.ads'], '9']);
  });

  it('an edit that gives another document the name of the unit', async () => {
    const { folder, workspace, seen, stale } = await editing({});
    workspace.change(folder.path('other.ads'), limits(6));
    assert.deepEqual([stale(), seen()], [['other.ads', 'user.ads'], '6']);
  });

  const FIRST = { 'lib/l.ads': limits(6) };
  const changes = {
    'a file created': [{}, (folder) => [folder.write('x.ads', limits(7))], /^7$/],
    'a folder created': [{}, (folder) => [folder.write('new/deep/x.ads', limits(7)) && folder.path('new')], /^7$/],
    'a file changed': [FIRST, (folder) => [folder.write('lib/l.ads', limits(12))], /^12$/],
    'a file deleted': [FIRST, (folder) => [folder.remove('lib/l.ads')], /cannot be found/],
    'a folder deleted': [FIRST, (folder) => [folder.remove('lib')], /cannot be found/],
    'a file renamed': [FIRST, (folder) => folder.rename('lib/l.ads', 'lib/m.ada'), /^6$/],
    'a file renamed to no source': [FIRST, (folder) => folder.rename('lib/l.ads', 'lib/l.bak'), /cannot be found/],
    'a folder renamed': [FIRST, (folder) => folder.rename('lib', 'src'), /^6$/],
    'a second version': [FIRST, (folder) => [folder.write('lib/m.ads', limits(7))], /nothing to choose/],
    'a copy that starts to differ': [
      { ...FIRST, 'lib/m.ads': limits(6) },
      (folder) => [folder.write('lib/m.ads', limits(12))],
      /nothing to choose/,
    ],
    'new settings': [FIRST, (folder) => [folder.write('ada-numeric.json', { exclude: ['lib'] })], /cannot be found/],
    'a new project file': [FIRST, (folder) => [folder.write('p.gpr', 'project P is end P;')], /cannot be found/],
  };
  for (const [what, [files, change, expected]] of Object.entries(changes)) {
    for (const isReported of [true, false]) {
      it(`${what}, ${isReported ? 'as the editor reports' : 'as a rescan finds'}`, async () => {
        const { folder, workspace, seen, stale } = await editing(files);
        await new Promise((resolve) => setTimeout(resolve, isReported ? 0 : 15)); // A file's time moves in ticks.
        const paths = change(folder);
        if (isReported) workspace.filesChanged(paths);
        else workspace.rescan();
        assert.ok(stale().includes('user.ads'));
        assert.match(seen(), expected);
      });
    }
  }

  it("the editor's settings", async () => {
    const { workspace, codes, stale } = await editing({ 'limits.ads': limits(18) });
    workspace.setEditorSettings({ target: 'arm-linux' });
    assert.deepEqual([stale().sort(), codes()], [['other.ads', 'user.ads'], ['digits-too-large']]);
  });

  it('an edit to its target profile', async () => {
    const { folder, workspace, codes } = await editing({
      'limits.ads': limits(18),
      'ada-numeric.json': { target: 't.json' },
      't.json': { extends: 'x86-linux' },
    });
    assert.deepEqual(codes(), []);
    workspace.filesChanged([folder.write('t.json', { extends: 'arm-linux' })]);
    assert.deepEqual(codes(), ['digits-too-large']);
  });
});

describe('an open document is left alone by', () => {
  it('changes to files that it does not need, and settings that say the same', async () => {
    const { folder, workspace, stale } = await editing({ 'limits.ads': limits(6) });
    workspace.filesChanged([folder.write('obj/main.o', ''), folder.write('x.ads', 'package X is end X;')]);
    workspace.setEditorSettings({ target: 'x86_64-linux', hints: { values: false } });
    workspace.change(folder.path('other.ads'), `${OTHER} -- edited`);
    assert.deepEqual(stale(), ['other.ads']);
  });
});

describe('a document with no file', () => {
  it('sees the units and the settings of the workspace', async () => {
    const { workspace } = await project({ 'lib/l.ads': limits(18), 'ada-numeric.json': { target: 'arm-linux' } });
    workspace.open('untitled:1', USER);
    assert.deepEqual(
      workspace.diagnostics('untitled:1').map(({ code }) => code),
      ['digits-too-large'],
    );
  });
});
