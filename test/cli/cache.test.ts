import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { promisify } from 'node:util';
import { Folder } from '../workspace/folder';
import { limits, USER } from '../workspace/project';
import { COMMAND, FRACTION, Shell, WIDE } from './command';

const FILES = { 'src/limits.ads': limits(40), 'src/user.ads': USER, 'src/fraction.ads': FRACTION };

function shellWith(cache: Folder, files = FILES) {
  return Object.assign(new Shell(files), { env: { ADA_NUMERIC_CACHE: cache.root } });
}

/** An entry that is written again is a new file. */
function entriesIn(cache: Folder): string[] {
  return readdirSync(cache.path('entries')).map((name) => `${name} ${statSync(cache.path(`entries/${name}`)).ino}`);
}

describe('the cache of the command', () => {
  it('serves in another checkout, and under other names for the same files', () => {
    const cache = new Folder();
    const first = shellWith(cache).run('check', 'src');
    const written = entriesIn(cache);
    const other = shellWith(cache);
    assert.deepEqual(other.run('check', 'src'), first);
    assert.equal(other.run('check', other.path('src')).stdout, first.stdout.replaceAll('src/', other.path('src/')));
    assert.deepEqual(entriesIn(cache), written);
  });

  it('is shared by two runs at once, with threads', async () => {
    const cache = new Folder();
    const { root, env } = shellWith(cache);
    const run = async (...flags) => (await promisify(execFile)(
      process.execPath, [COMMAND, 'ranges', '.', '--format', 'json', ...flags], { cwd: root, env })).stdout;
    const fresh = await run('--no-cache');
    assert.deepEqual(readdirSync(cache.root), []);
    assert.deepEqual([...await Promise.all([run('--jobs', '2'), run()]), await run()], [fresh, fresh, fresh]);
  });

  it('is no trouble where it cannot be written', () => {
    const shell = new Shell({ 'fraction.ads': FRACTION, 'taken': 'a file' });
    shell.env = { ADA_NUMERIC_CACHE: shell.path('taken') };
    const { status, stderr, diagnostics } = shell.json('check', '.');
    assert.deepEqual([status, stderr, diagnostics.length], [0, '', 1]);
  });

  it("is in the user's cache folder by default", () => {
    const shell = new Shell({ 'fraction.ads': FRACTION });
    shell.env = { ADA_NUMERIC_CACHE: '', XDG_CACHE_HOME: shell.path('.cache') };
    shell.run('check', '.');
    assert.ok(existsSync(shell.path('.cache/ada-numeric/entries')));
  });
});

describe('check --errors-only', () => {
  const shell = new Shell({
    'wide.ads': WIDE,
    'fraction.ads': FRACTION,
    'fails.adb': 'procedure Fails is X : Natural := 0; Y : Positive := 0; begin X := X - 1; end Fails;',
  });
  const codes = (...flags) => shell.json('check', '.', ...flags).diagnostics.map(({ code }) => code);

  it('gives the errors of a whole check, and nothing else', () => {
    assert.deepEqual(codes('--errors-only'), ['digits-too-large']);
    shell.write('ada-numeric.json', { rules: { 'bound-dropped': 'error' } });
    assert.deepEqual(codes('--errors-only'), ['bound-dropped', 'digits-too-large']);
  });

  it('does not write a baseline, which would lose the warnings', () => {
    assert.equal(shell.run('check', '.', '--errors-only', '--write-baseline', 'known.json').status, 2);
  });
});
