import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { POWER, servers } from './servers';

const MISTYPED = 'package P is\n   A : Float := 1;\n   B : Float := 2;\nend P;\n';

describe("the server's features", () => {
  const start = servers();
  const open = async (text, params) => (await start({}, params)).open(text);

  describe('hover', () => {
    it('is plain text for a client that names no format', async () => {
      const power = await open(POWER, { capabilities: {} });
      const { contents, range } = await power.at('textDocument/hover', 'Volt');
      assert.equal(contents.kind, 'plaintext');
      assert.equal(power.textOf(range), 'Volt');
      assert.match(contents.value, /'Small\s+0\.125/);
      assert.doesNotMatch(contents.value, /\||`|data:/);
    });

    it('has no picture and no link for a client that only renders Markdown', async () => {
      const text = await (await open(POWER, { clientInfo: { name: 'Neovim' } })).hover('Volt');
      assert.match(text, /\|.*255\.875/);
      assert.doesNotMatch(text, /data:|command:/);
    });

    it('has a picture for VS Code', async () => {
      const power = await open(POWER, { clientInfo: { name: 'Visual Studio Code' } });
      assert.match(await power.hover('Volt'), /!\[.*\]\(data:image\/svg\+xml/);
    });

    it("links to the client's command with what the report request takes, however often it is decoded", async () => {
      const client = await start({}, { initializationOptions: { reportCommand: 'show' } });
      const [, query] = /\(command:show\?([^\s)]+)/.exec(await client.open(POWER, 'untitled:a%20(b)').hover('Volt'));
      const [params] = JSON.parse(decodeURIComponent(decodeURIComponent(query)));
      assert.equal((await client.request('adaNumeric/report', params)).title, 'Power.Volt');
    });
  });

  describe('code actions', () => {
    it('mend their diagnostic, in an edit to one version', async () => {
      const power = await open(POWER);
      const [found] = await power.diagnostics();
      const [fix] = await power.actions('120', { only: ['quickfix'] });
      assert.deepEqual(fix.diagnostics, [found]);
      assert.equal(fix.edit.documentChanges[0].textDocument.version, 1);
      power.apply(fix.edit);
      assert.deepEqual(await power.diagnostics(), []);
    });

    it('are of the kinds asked for', async () => {
      const power = await open(POWER);
      const kinds = async (text, context) => [...new Set((await power.actions(text, context)).map(({ kind }) => kind))];
      assert.deepEqual(await kinds('Volt', { only: ['refactor'] }), ['refactor.rewrite']);
      assert.deepEqual(await kinds('Volt', { only: ['quickfix'] }), []);
      assert.deepEqual(await kinds('Volt', { triggerKind: 2 }), ['refactor.rewrite']);
    });

    it('fix all that leaves no choice', async () => {
      const document = await open(MISTYPED);
      const [all] = await document.actions('package', { only: ['source.fixAll'] });
      document.apply(all.edit);
      assert.equal(document.text, MISTYPED.replace(/\d/g, '$&.0'));
    });

    it('leave a long "fix all" until it is chosen', async () => {
      const client = await start();
      const objects = [...'ABCDEFGHIJ'].map((name) => `${name} : Float := 1;`).join('\n');
      const document = client.open(`package P is\n${objects}\nend P;`);
      const [listed] = await document.actions('package');
      assert.equal(listed.edit, undefined);
      document.apply((await client.request('codeAction/resolve', listed)).edit);
      assert.deepEqual(await document.diagnostics(), []);
    });

    it('are commands for a client that takes no literals', async () => {
      const client = await start({}, { capabilities: { workspace: { applyEdit: true } } });
      const document = client.open(MISTYPED);
      const [command] = await document.actions('1');
      await client.request('workspace/executeCommand', command);
      document.apply((await client.next('workspace/applyEdit')).edit);
      assert.deepEqual(await document.squiggles(), ['literal-class: 2']);
    });

    it('open the report as a file, in a client with no view of its own', async () => {
      const client = await start();
      const [{ command }] = await client.open(POWER).actions('Volt', { only: ['source.report'] });
      await client.request('workspace/executeCommand', command);
      const { uri } = await client.next('window/showDocument');
      assert.match(readFileSync(fileURLToPath(uri), 'utf8'), /Volt[^]*Mantissa/);
    });
  });

  it('completes an attribute with its value, in place of what is typed', async () => {
    const power = await open(POWER);
    power.replace("'Small", "'La");
    const { items } = await power.at('textDocument/completion', ' * 2');
    const large = items.find(({ label }) => label === 'Large');
    assert.match(large.labelDetails.description, /255\.875/);
    assert.equal(power.textOf(large.textEdit.range), 'La');
    assert.ok(!items.some(({ label }) => label === 'Modulus'));
  });

  it('gives inlay hints until their kind is switched off', async () => {
    const client = await start();
    const power = client.open(POWER);
    const hints = () => power.request('textDocument/inlayHint', { range: power.rangeOf() });
    const [{ label, position }] = await hints();
    assert.match(label, /0\.25/);
    assert.deepEqual(position, power.rangeOf('* 2').end);
    client.inbox = [];
    client.settingsFor = () => ({ hints: { values: false } });
    client.notify('workspace/didChangeConfiguration', { settings: null });
    await client.next('workspace/inlayHint/refresh');
    assert.deepEqual(await hints(), []);
  });

  it('gives links and nested symbols to a client that takes them', async () => {
    const power = await open(POWER);
    const [link] = await power.at('textDocument/definition', "Volt'Small");
    assert.deepEqual(link.targetSelectionRange, power.rangeOf('Volt'));
    assert.match(power.textOf(link.targetRange), /^type Volt .*;$/);
    const [unit] = await power.request('textDocument/documentSymbol');
    assert.deepEqual(unit.children.map(({ name }) => name), ['Volt', 'Page', 'Chapter', 'Step']);
  });

  it('gives locations, flat symbols and bare diagnostics to a client that does not', async () => {
    const power = await open(POWER, { capabilities: {} });
    const locations = await power.at('textDocument/definition', "Volt'Small");
    assert.deepEqual(locations, [{ uri: power.uri, range: power.rangeOf('Volt') }]);
    const [, volt] = await power.request('textDocument/documentSymbol');
    assert.deepEqual([volt.name, volt.containerName, volt.location.uri], ['Volt', 'Power', power.uri]);
    const [found] = await power.diagnostics();
    assert.deepEqual(Object.keys(found).sort(), ['code', 'message', 'range', 'severity', 'source']);
  });
});
