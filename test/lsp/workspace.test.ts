import assert from 'node:assert/strict';
import { readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { uriOf } from '../support/lsp-client';
import { servers } from './servers';

const limits = (most) => `package Limits is Most : constant := ${most}; end Limits;`;

const FILES = {
  'ada-numeric.json': '{ "target": "x86_64-linux", "exclude": ["old"] }',
  'lib/any-name.ads': limits(40),
  'src/wide.ads': 'with Limits;\npackage Wide is\n   type Real is digits Limits.Most;\nend Wide;\n',
  'src/precise.ads': 'package Precise is\n   type Real is digits 18;\nend Precise;\n',
  'old/old.ads': 'package Old is type Real is digits 99; end Old;',
  'lib/libc.a': Buffer.from('!<arch>\n\0\0\0\0\x01\0\0\x02\0\0\0\0'),
};

const PWM = 'with HAL; package Pwm is end Pwm;';

const run = (client, name) => client.request('workspace/executeCommand', { command: `adaNumeric.${name}` });

/** Those that are next published for a closed file. */
async function codesOf(client, name) {
  const uri = uriOf(join(client.roots[0], name));
  const published = await client.next('textDocument/publishDiagnostics', (params) =>
    params.uri === uri && !params.version);
  return published.diagnostics.map(({ code }) => code);
}

function change(client, name, text) {
  const path = join(client.roots[0], name);
  if (text === undefined) rmSync(path);
  else writeFileSync(path, text);
  client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(path), type: text ? 2 : 3 }] });
}

describe('the whole workspace', () => {
  const start = servers();

  it('is checked with progress, and its problems stay when a file closes, until they are cleared', async () => {
    const client = await start(FILES);
    await run(client, 'checkWorkspace');
    assert.equal((await client.next('window/showMessage')).message, 'Checked 3 Ada files: 1 error.');
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), ['digits-too-large']);
    assert.deepEqual(client.received('textDocument/publishDiagnostics'), []);
    const progress = client.received('$/progress').map(({ value }) => value);
    assert.deepEqual([progress[0].cancellable, progress.at(-2).percentage, progress.at(-1).kind], [true, 100, 'end']);

    const wide = client.openFile('src/wide.ads');
    wide.replace('Limits.Most', '6');
    assert.deepEqual(await wide.squiggles(), []);
    wide.close();
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), []);
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), ['digits-too-large']);
    await run(client, 'clearWorkspace');
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), []);
  });

  it('has the problems that an earlier server found in another checkout, and follows their dependencies', async () => {
    const entries = join(process.env.ADA_NUMERIC_CACHE, 'entries');
    const written = () => readdirSync(entries).map((name) => statSync(join(entries, name)).ino);
    await run(await start(FILES), 'checkWorkspace');
    const before = written();
    const client = await start(FILES);
    await run(client, 'checkWorkspace');
    assert.deepEqual([await codesOf(client, 'src/wide.ads'), written()], [['digits-too-large'], before]);
    change(client, 'lib/any-name.ads', limits(6));
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), []);
  });

  it('has problems that follow a dependency, the settings, a new file and a deleted one', async () => {
    const client = await start(FILES);
    await run(client, 'checkWorkspace');
    await codesOf(client, 'src/wide.ads');
    change(client, 'lib/any-name.ads', limits(6));
    assert.deepEqual(await codesOf(client, 'src/wide.ads'), []);
    change(client, 'ada-numeric.json', '{ "target": "arm-linux", "exclude": ["old"] }');
    assert.deepEqual(await codesOf(client, 'src/precise.ads'), ['digits-too-large']);
    change(client, 'src/late.ads', 'package Late is type T is mod 0; end Late;');
    assert.deepEqual(await codesOf(client, 'src/late.ads'), ['not-positive']);
    change(client, 'src/late.ads');
    while ((await codesOf(client, 'src/late.ads')).length > 0);
  });

  it('names what it could not check', async () => {
    const client = await start({ ...FILES, 'src/ada-numeric.json': '{ "target": "pdp-11" }', 'pwm.ads': PWM });
    await run(client, 'checkWorkspace');
    const { type, message } = await client.next('window/showMessage');
    assert.equal(type, 2);
    assert.match(message, /^Checked 2 Ada files: no findings\. Units not found.*: HAL\. Not checked: .*pdp-11/);
  });

  it('stops when the user cancels', async () => {
    const types = Array.from({ length: 200 }, (_, n) => `type T${n} is delta 0.125 range 0.0 .. ${n}.5;`).join('\n');
    const files = Array.from({ length: 300 }, (_, n) => [`p${n}.ads`, `package P${n} is ${types} end P${n};`]);
    const client = await start(Object.fromEntries(files));
    const cancel = async () => {
      const { token } = await client.next('$/progress', ({ value }) => value.cancellable);
      client.notify('window/workDoneProgress/cancel', { token });
    };
    await Promise.all([run(client, 'checkWorkspace'), cancel()]);
    assert.match((await client.next('window/showMessage')).message, /^Cancelled after \d\d? of 300 Ada files/);
    const comparing = client.request('adaNumeric/compare', { before: 'x86-linux', after: 'arm-linux' });
    assert.equal((await Promise.all([comparing, cancel()]))[0], null);
  });

  it('is compared on two targets', async () => {
    const client = await start(FILES);
    const { title, markdown } = await client.request('adaNumeric/compare', { before: 'x86-linux', after: 'arm-linux' });
    assert.equal(title, 'x86-linux against arm-linux');
    assert.match(markdown, /3 Ada files[^]*## src.precise\.ads\s+`Precise\.Real` \(line 2\) is legal on x86-linux, and/);
    await assert.rejects(client.request('adaNumeric/compare', { before: 'x86-linux', after: 'pdp-11' }), /pdp-11/);
    assert.ok((await client.request('adaNumeric/targets', {})).some(({ name }) => name === 'vax-vms'));
  });

  it('is compared in two editions', async () => {
    const client = await start({ 'bytes.ads': 'package Bytes is\n   type Byte is mod 256;\nend Bytes;\n' });
    const comparing = { before: 'x86-linux', after: 'x86-linux', beforeEdition: '95', afterEdition: '83' };
    const { markdown } = await client.request('adaNumeric/compare', comparing);
    assert.match(markdown, /is legal on x86-linux .?\(Ada 95.?\), and illegal on x86-linux .?\(Ada 83/);
    await assert.rejects(client.request('adaNumeric/compare', { ...comparing, afterEdition: '84' }), /edition/);
  });

  it('is reviewed on one page', async () => {
    const part = 'package Part is\n   function F (N : Natural) return Natural is (9 / N);\nend Part;';
    const client = await start({ 'part.ads': part });
    const { html } = await client.request('adaNumeric/review', {});
    assert.match(html, /1 check awaits review[^]*part\.ads:2[^]*<mark class="can-fail">\/<\/mark>/);
  });
});
