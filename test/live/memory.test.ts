import assert from 'node:assert/strict';
import { join } from 'node:path';
import { folderWith } from '../support/folders';
import { COMMAND, LspClient, uriOf } from '../support/lsp-client';

const LIMITS = 'package Limits is\n   type Count is range 1 .. 50;\nend Limits;\n';
const USER = `with Limits;
package User is
   subtype Few is Limits.Count range 1 .. 00000;
   type Volt is delta 0.1 range 0.0 .. 255.0;
end User;
`;

/** A leak of 100 bytes in each edit, or of 1,000 in each opening, would exceed this in each half of a run. */
const SLACK = 400_000;

/** Until then the heap grows with what V8 learns of the code. */
const WARM_UP = 2000;

describe("the server's memory", function () {
  this.timeout(600_000);
  let client;

  beforeEach(async () => {
    const probe = ['--expose-gc', '--require', join(__dirname, 'scripts/memory-probe.js')];
    client = await new LspClient(COMMAND, probe).initialize([folderWith({ 'limits.ads': LIMITS, 'user.ads': USER })]);
  });
  afterEach(() => client.stop());

  async function inUse() {
    client.inbox = [];
    client.process.kill('SIGUSR2');
    return (await client.next('test/memory')).bytes;
  }

  async function assertFlat(count, step) {
    for (let index = 0; index < WARM_UP; index++) await step(index);
    const growths = [];
    for (const first of [WARM_UP, WARM_UP + count / 2]) {
      const before = await inUse();
      for (let index = 0; index < count / 2; index++) await step(first + index);
      growths.push(await inUse() - before);
    }
    // What V8 keeps for itself can still jump in either half. A leak shows in both.
    assert.ok(Math.min(...growths) < SLACK, `it grew by ${growths.join(' and ')} bytes`);
  }

  it('is flat over 10,000 edits', async () => {
    const user = client.openFile('user.ads');
    const range = user.rangeOf('00000');
    await assertFlat(10_000, async (index) => {
      user.change({ range, text: String(index).padStart(5, '0') });
      await user.diagnostics();
      if (index % 10 === 0) await Promise.all([user.hover('Volt'), user.actions(String(index).padStart(5, '0'))]);
    });
  });

  it('is flat over 1,000 opens and closes', async () => {
    await assertFlat(1000, async (index) => {
      const user = client.open(USER, uriOf(join(client.roots[0], `user-${index}.ads`)));
      await user.diagnostics();
      await user.hover('Volt');
      user.close();
      await client.next('textDocument/publishDiagnostics');
    });
  });
});
