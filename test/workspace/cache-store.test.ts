import assert from 'node:assert/strict';
import { randomBytes } from 'node:crypto';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { threadsFor } from '../../server/src/cli/check/schedule';
import { usualFolder } from '../../server/src/workspace/cache/location';
import { Store } from '../../server/src/workspace/cache/store';
import { Folder } from './folder';

describe('the folder of the cache', () => {
  it('stays within its size, and loses no file that is not its own', () => {
    const folder = new Folder({ 'entries/notes.txt': 'mine' });
    const store = new Store({ folder: folder.root, build: 'test', maxBytes: 64 * 1024 });
    for (let key = 0; key < 100; key++) store.write(`${key}`, randomBytes(3000).toString('hex'));
    const sizes = readdirSync(folder.path('entries')).map((name) => statSync(folder.path(`entries/${name}`)).size);
    assert.ok(sizes.length > 5 && sizes.reduce((sum, size) => sum + size) <= 64 * 1024, sizes.join());
    assert.equal(readFileSync(folder.path('entries/notes.txt'), 'utf8'), 'mine');
  });

  it('keeps the entries of each build apart', () => {
    const { root } = new Folder();
    const [one, other] = ['one', 'other'].map((build) => new Store({ folder: root, build, maxBytes: 2 ** 20 }));
    one.write('key', 'text');
    assert.deepEqual([one.read('key'), other.read('key')], ['text', undefined]);
  });

  it("follows the system's convention", () => {
    assert.deepEqual([
      usualFolder('linux', {}, '/home/a'), usualFolder('linux', { XDG_CACHE_HOME: '/fast' }, '/home/a'),
      usualFolder('linux', { XDG_CACHE_HOME: 'relative' }, ''), usualFolder('darwin', {}, '/Users/a'),
      usualFolder('win32', { LOCALAPPDATA: '/local' }, '/a'),
    ], [
      '/home/a/.cache/ada-numeric', '/fast/ada-numeric', undefined, '/Users/a/Library/Caches/ada-numeric',
      '/local/ada-numeric',
    ]);
  });
});

describe('the number of threads', () => {
  it('follows the work, the cores and the memory', () => {
    const on = (megabytes, cores, gigabytes) =>
      threadsFor('check', megabytes * 1e6, () => ({ cores, memory: gigabytes * 2 ** 30 }));
    assert.deepEqual([on(1, 8, 64), on(6, 8, 64), on(100, 8, 64), on(100, 64, 4), on(100, 8, 0.5)], [0, 3, 8, 4, 1]);
  });
});
