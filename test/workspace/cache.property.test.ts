import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { perform, recall } from '../../server/src/cli/check/tasks';
import { seedOr } from '../support/random';
import { compareCachedRuns, SOURCES, start, TASKS } from './cached-runs';
import { Folder } from './folder';

describe('results from the cache', () => {
  it('equal fresh ones after any changes, with two runs at once', () => compareCachedRuns(seedOr(3), 12));

  it('are not kept under the digest of a file that changed while it was analysed', async () => {
    const folder = new Folder({ 'apart.ads': SOURCES['apart.ads'](0) });
    const cache = { folder: folder.path('.cache'), build: 'test', maxBytes: 2 ** 30 };
    const { workspace, inputs: [input] } = await start(folder.root, cache);
    assert.equal(recall(workspace, TASKS[0], input), undefined);
    folder.write('apart.ads', SOURCES['apart.ads'](2));
    assert.equal(perform(workspace, TASKS[0], input).result.findings.length, 1);
    folder.write('apart.ads', SOURCES['apart.ads'](0));
    assert.ok(existsSync(cache.folder));
    assert.equal(recall((await start(folder.root, cache)).workspace, TASKS[0], input), undefined);
  });
});
