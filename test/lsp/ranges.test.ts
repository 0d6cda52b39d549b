import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { servers } from './servers';

const BITS = `package Bits is
   type Word is mod 2**16;
   function Of_Sum (Mask : Short_Integer) return Word is (Word (Mask / 2));
end Bits;
`;

describe('run-time checks over the protocol', () => {
  const start = servers();

  it('are listed with their verdicts, an operation at its operator', async () => {
    const bits = (await start()).open(BITS);
    const checks = await bits.request('adaNumeric/checks', {});
    const marks = checks.map(({ range, kind, verdict }) => `${bits.textOf(range)}: ${kind} ${verdict}`);
    for (const mark of ['/: overflow safe', '/: division safe', 'Mask / 2: range can-fail']) {
      assert.ok(marks.includes(mark), `${marks}`);
    }
    assert.match(checks.find(({ verdict }) => verdict === 'can-fail').message, /for example when Mask = -2$/);
  });

  it('have fixes with no diagnostic when the user asks, and light no bulb', async () => {
    const bits = (await start()).open(BITS);
    const titlesFor = async (triggerKind) =>
      (await bits.actions('Mask / 2', { only: ['quickfix'], triggerKind })).map(({ title }) => title);
    assert.deepEqual(await bits.diagnostics(), []);
    assert.equal((await titlesFor(1))[0], "Use Word'Mod, which wraps around");
    assert.deepEqual(await titlesFor(2), []);
  });

  it('open a program that makes one fail, when the user asks', async () => {
    const client = await start();
    const actions = await client.open(BITS).actions('Mask / 2', { only: ['quickfix'], triggerKind: 1 });
    const { command } = actions.find(({ title }) => title === 'Write a program that makes this check fail');
    await client.request('workspace/executeCommand', command);
    const { uri } = await client.next('window/showDocument');
    assert.match(
      readFileSync(fileURLToPath(uri), 'utf8'), /Mask : Short_Integer := -2;[^]* Bits.Of_Sum \(Mask => Mask\)/,
    );
  });
});
