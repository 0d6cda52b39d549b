import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { folderWith } from '../support/folders';
import { FULL_CAPABILITIES, LspClient, uriOf } from '../support/lsp-client';
import { servers } from './servers';

/** Legal on x86_64-linux, and illegal on arm-linux. */
const FILES = { 'p.ads': 'package P is\n   type Real is digits 18;\nend P;\n' };
const ILLEGAL = ['digits-too-large: 18'];

describe('the server, with settings', () => {
  const start = servers();

  it('publishes nothing before the client has answered for its settings, and asks again on a change', async () => {
    const client = await start(FILES, { settingsFor: () => setTimeout(50, { target: 'arm-linux' }) });
    const document = client.openFile('p.ads');
    assert.deepEqual(await document.squiggles(), ILLEGAL);
    client.settingsFor = () => ({ target: 'arm-linux', rules: { 'digits-too-large': 'hint' } });
    client.notify('workspace/didChangeConfiguration', { settings: null });
    assert.equal((await document.diagnostics())[0].severity, 4);
  });

  it('waits for the settings when the first messages arrive all at once', async () => {
    const client = new LspClient();
    client.settingsFor = () => setTimeout(50, { target: 'arm-linux' });
    void client.request('initialize', { processId: null, rootUri: null, capabilities: FULL_CAPABILITIES });
    client.notify('initialized', {});
    const squiggles = await client.open(FILES['p.ads']).squiggles();
    await client.stop();
    assert.deepEqual(squiggles, ILLEGAL);
  });

  it('keeps the later settings when the client answers out of order', async () => {
    const client = await start(FILES);
    const document = client.openFile('p.ads');
    assert.deepEqual(await document.squiggles(), []);
    await client.next('workspace/configuration');
    const changeTo = (settings) => {
      client.settingsFor = () => settings;
      client.notify('workspace/didChangeConfiguration', { settings: null });
      return client.next('workspace/configuration');
    };
    let answerLate;
    await changeTo(new Promise((resolve) => { answerLate = resolve; }));
    await changeTo({ target: 'arm-linux' });
    assert.deepEqual(await document.squiggles(), ILLEGAL);
    answerLate({ target: 'x86-linux' });
    await setImmediate();
    assert.equal((await document.request('adaNumeric/status')).inForce.target.value, 'arm-linux');
  });

  it('goes on without a client that never answers, or refuses to', async () => {
    for (const settingsFor of [() => new Promise(() => {}), () => Promise.reject(new Error('No'))]) {
      assert.deepEqual(await (await start(FILES, { settingsFor })).openFile('p.ads').squiggles(), []);
    }
  });

  it('takes settings that are sent unasked, from a client that serves none', async () => {
    const initializationOptions = { adaNumeric: { target: 'arm-linux' } };
    const client = await start(FILES, { capabilities: {}, initializationOptions });
    const document = client.openFile('p.ads');
    assert.deepEqual(await document.squiggles(), ILLEGAL);
    client.notify('workspace/didChangeConfiguration', { settings: { adaNumeric: { target: 'x86-linux' } } });
    assert.deepEqual(await document.squiggles(), []);
    assert.deepEqual(client.inbox, []);
  });

  it('keeps the settings of each folder apart, as folders come and go', async () => {
    const [host, board] = [folderWith(FILES), folderWith(FILES)];
    const settingsFor = (scope) => ({ target: scope === uriOf(board) ? 'arm-linux' : 'x86_64-linux' });
    const client = await start({}, { roots: [host], settingsFor });
    const onBoard = client.openFile(join(board, 'p.ads'));
    assert.deepEqual(await onBoard.squiggles(), []);
    const folders = [{ uri: uriOf(board), name: 'board' }];
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: folders, removed: [] } });
    assert.deepEqual(await onBoard.squiggles(), ILLEGAL);
    assert.deepEqual(await client.openFile('p.ads').squiggles(), []);
    client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed: folders } });
    assert.deepEqual(await onBoard.squiggles(), []);
  });

  it('tells where the target and the edition come from', async () => {
    const files = { ...FILES, 'ada-numeric.json': '{ "target": "arm-linux" }' };
    const client = await start(files, { settingsFor: () => ({ target: 'vax-vms', edition: '2012' }) });
    const document = client.openFile('p.ads');
    const { inForce, file } = await document.request('adaNumeric/status');
    assert.deepEqual(inForce, {
      target: { value: 'arm-linux', origin: 'file' }, edition: { value: '2012', origin: 'editor' },
    });
    assert.equal(file, uriOf(join(client.roots[0], 'ada-numeric.json')));
    document.replace('package', 'pragma Ada_95; package');
    assert.deepEqual((await document.request('adaNumeric/status')).inForce.edition, { value: '95', origin: 'pragma' });
  });

  it('names an unknown target once, shows no figures for another, and recovers', async () => {
    const files = { ...FILES, 'q.ads': 'package Q is end Q;', 'ada-numeric.json': '{ "target": "arm-linx" }' };
    const client = await start(files);
    const [document, other] = [client.openFile('p.ads'), client.openFile('q.ads')];
    assert.match((await document.diagnostics())[0].message, /not checked.*ada-numeric\.json.*arm-linx/);
    await other.diagnostics();
    assert.equal(await document.hover('Real'), undefined);
    assert.match((await document.request('adaNumeric/status')).problem, /arm-linx/);
    const shown = client.received('window/showMessage');
    assert.deepEqual(shown.map(({ type, message }) => [type, message.includes('arm-linx')]), [[1, true]]);

    writeFileSync(join(client.roots[0], 'ada-numeric.json'), '{ "target": "arm-linux" }');
    await document.diagnostics(([found]) => found.code === 'digits-too-large');
  });

  it('names a bad key and uses the good ones', async () => {
    const client = await start({ ...FILES, 'ada-numeric.json': '{ "target": "arm-linux", "exclued": [] }' });
    assert.deepEqual(await client.openFile('p.ads').squiggles(), ILLEGAL);
    assert.match((await client.next('window/showMessage')).message, /exclued/);
  });
});
