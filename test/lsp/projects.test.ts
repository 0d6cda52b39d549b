import assert from 'node:assert/strict';
import { renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../support/folders';
import { FULL_CAPABILITIES, uriOf } from '../support/lsp-client';
import { servers } from './servers';

const limits = (last) => `package Limits is\n   type Count is range 1 .. ${last};\nend Limits;\n`;

const USER = `with Limits;
package User is
   subtype Few is Limits.Count range 1 .. 20;
   subtype Many is Limits.Count range 1 .. 60;
end User;
`;

describe('the server, with a project', () => {
  const start = servers();

  it('offers a fix in the file that has the declaration, whether that is closed or has unsaved changes', async () => {
    const client = await start({ 'limits.ads': limits(50), 'user.ads': USER });
    const user = client.openFile('user.ads');
    const widening = async () => (await user.actions('60')).find(({ title }) => title.startsWith('Widen'));
    const { title, edit: { documentChanges: [closed, ...others] } } = await widening();
    assert.equal(title, 'Widen Count to include 60 (in limits.ads)');
    const spec = client.openFile('limits.ads');
    assert.deepEqual([closed.textDocument, others], [{ uri: spec.uri, version: null }, []]);
    spec.replace('package', '--  Unsaved.\npackage');
    spec.apply((await widening()).edit);
    await user.diagnostics((diagnostics) => diagnostics.length === 0);
  });

  it('moves a squiggle in one file on an unsaved change in another, and back on closing that', async () => {
    const client = await start({ 'limits.ads': limits(50), 'user.ads': USER });
    const user = client.openFile('user.ads');
    assert.deepEqual(await user.squiggles(), ['incompatible-range: 60']);
    const spec = client.openFile('limits.ads');
    await user.diagnostics();
    spec.replace('1 .. 50', '2 .. 70');
    const moved = await user.diagnostics();
    assert.deepEqual(moved.map(({ range }) => [range.start.line, user.textOf(range)]), [[2, '1'], [3, '1']]);
    assert.equal(moved[0].relatedInformation[0].location.uri, spec.uri);
    await client.next('workspace/inlayHint/refresh');
    spec.close();
    assert.deepEqual(await user.squiggles(), ['incompatible-range: 60']);
  });

  for (const watches of [true, false]) {
    it(`follows files created, changed, renamed and deleted, by ${watches ? 'watching' : 'polling'}`, async () => {
      const capabilities = { workspace: { didChangeWatchedFiles: { dynamicRegistration: watches } } };
      const client = await start({ 'user.ads': USER }, { capabilities });
      const user = client.openFile('user.ads');
      assert.deepEqual(await user.squiggles(), []);
      const registered = client.received('client/registerCapability').flatMap(({ registrations }) => registrations);
      assert.deepEqual(registered.map(({ method }) => method), watches ? ['workspace/didChangeWatchedFiles'] : []);

      const [first, second] = ['limits.ads', 'other name.1.ada'].map((name) => join(client.roots[0], name));
      const tell = (type, path) =>
        watches && client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type }] });
      writeFileSync(first, limits(50));
      tell(1, first);
      await user.diagnostics(({ length }) => length === 1);
      writeFileSync(first, limits(9));
      tell(2, first);
      await user.diagnostics(({ length }) => length === 2);
      renameSync(first, second);
      tell(3, first);
      tell(1, second);
      await user.diagnostics(({ length }) => length === 2);
      assert.equal((await user.at('textDocument/definition', 'Count'))[0].uri, uriOf(second));
      client.inbox = [];
      rmSync(second);
      tell(3, second);
      await user.diagnostics(({ length }) => length === 0);
    });
  }

  it('finds the neighbours of a single file', async () => {
    const folder = folderWith({ 'limits.ads': limits(50), 'user.ads': USER });
    const client = await start({}, { roots: [] });
    assert.deepEqual(await client.openFile(join(folder, 'user.ads')).squiggles(), ['incompatible-range: 60']);
  });

  it('takes a root from a client that knows no folders', async () => {
    const root = folderWith({ 'a/limits.ads': limits(50), 'b/user.ads': USER });
    const client = await start({}, { roots: [], workspaceFolders: null, rootUri: `${uriOf(root)}/` });
    assert.deepEqual(await client.openFile(join(root, 'b/user.ads')).squiggles(), ['incompatible-range: 60']);
  });

  it('indexes a large project in the background, with progress', async () => {
    const filler = Array.from({ length: 300 }, (_, n) =>
      [`p${n}.ada`, `package P${n} is\n${'   X : Integer;\n'.repeat(1000)}end P${n};`]);
    const files = { ...Object.fromEntries(filler), 'odd name.ada': limits(50), 'user.ads': USER };
    const client = await start(files, { capabilities: FULL_CAPABILITIES });
    const user = client.openFile('user.ads');
    assert.deepEqual(await user.squiggles(), []);
    assert.deepEqual(await user.squiggles(), ['incompatible-range: 60']);
    const { token } = await client.next('window/workDoneProgress/create');
    for (const kind of ['begin', 'end']) {
      assert.equal((await client.next('$/progress', ({ value }) => value.kind === kind)).token, token);
    }
  });
});
