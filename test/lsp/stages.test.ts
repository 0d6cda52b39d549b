import assert from 'node:assert/strict';
import { LspClient } from '../support/lsp-client';

const body = (statements: number) => `procedure Long (N : in out Natural) is
   type Level is range 0 .. 100;
   Last : Level := 90;
begin
   Last := Last + 20;
${'   N := N / 2;\n'.repeat(statements)}end Long;
`;

describe('publishing in two stages', () => {
  let client;
  before(async () => (client = await new LspClient().initialize()));
  after(() => client.stop());

  /** The diagnostics of each publication, as their codes and lines. */
  async function published(document, count) {
    const all = [];
    while (all.length < count) {
      const { diagnostics } = await client.next('textDocument/publishDiagnostics', ({ uri }) => uri === document.uri);
      all.push(diagnostics.map(({ code, range }) => `${code} ${range.start.line}`));
    }
    return all;
  }

  it('keeps the findings of flow in place after an edit of a long body, and then corrects them', async () => {
    const document = client.open(body(1000), 'untitled:long.adb');
    assert.deepEqual(await published(document, 2), [[], ['certain-failure 4']]);
    document.replace('Last : Level := 90;', 'Last : Level := 70;\n   Over : Level := 101;');
    assert.deepEqual(await published(document, 1), [['outside-subtype 3', 'certain-failure 5']]);
    assert.deepEqual(await published(document, 1), [['outside-subtype 3']]);
    document.replace('Last : Level := 70;\n   Over : Level := 101;', 'Last : Level := 99;');
    assert.deepEqual(await published(document, 2), [[], ['certain-failure 4']]);
  });

  it('publishes once if the second stage changes nothing', async () => {
    const document = client.open(body(1000), 'untitled:same.adb');
    await published(document, 2);
    document.replace('begin', '\n\nbegin');
    assert.deepEqual(await published(document, 1), [['certain-failure 6']]);
    await document.request('textDocument/codeAction', { range: document.range(0, 0), context: { diagnostics: [] } });
    await new Promise((resolve) => setTimeout(resolve, 100));
    document.replace('\n\nbegin', '\nbegin');
    assert.deepEqual(await published(document, 1), [['certain-failure 5']]);
  });

  it('publishes everything at once after an edit of a short body', async () => {
    const document = client.open(body(10), 'untitled:short.adb');
    await published(document, 1);
    document.replace('Level := 90', 'Level := 70');
    assert.deepEqual(await published(document, 1), [[]]);
  });
});
