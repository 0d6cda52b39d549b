import assert from 'node:assert/strict';
import { Shell } from './command';

const FILES = {
  'names.ads': `package Names is
   function Initial (Name : String) return Character;
   function Level return Positive;
end Names;
`,
  'names.adb': `package body Names is
   Port : Natural with Import, Volatile;
   function Initial (Name : String) return Character is (Name (Name'First));
   function Level return Positive is (Port);
end Names;
`,
};

describe('reproduce', () => {
  it('prints a main procedure', () => {
    const { status, stdout } = new Shell(FILES).run('reproduce', 'names.adb:3');
    assert.equal(status, 0);
    assert.equal(stdout.slice(stdout.indexOf('\n\n')), `

with Names;

procedure Reproduce is
   Name : String (1 .. 0) := "";
   Result : constant Character := Names.Initial (Name => Name);
begin
   null;
end Reproduce;
`);
  });

  it('prefers the check of a line that ordinary values fail', () => {
    const { stdout } = new Shell({
      'after.adb': "function After (S : String) return Character is\nbegin\n   return S (S'Last + 1);\nend After;\n",
    }).run('reproduce', 'after.adb:3');
    assert.match(stdout, /^-- {2}This fails the index check/);
  });

  it('gives the steps where the example needs hardware, as ranges does', () => {
    const shell = new Shell(FILES);
    const { status, stdout, stderr } = shell.run('reproduce', 'names.adb:4:40');
    assert.equal(status, 1);
    assert.match(stderr, /because the value of Port comes from hardware/);
    assert.match(stdout, /^names.adb:4:13: Level is called\nnames.adb:4:39: Port reads 0\n/);
    const { trace } = shell.json('ranges', 'names.adb').checks.find(({ line }) => line === 4);
    assert.deepEqual(trace.at(-1), { file: 'names.adb', line: 4, column: 39, message: 'Port reads 0' });
  });

  it('says what is wrong with a place', () => {
    const shell = new Shell(FILES);
    for (const [place, status, cause] of [
      ['names.adb:1', 1, /no run-time check is there/], ['names.adb:99', 2, /there is no line 99/],
      ['names.adb', 2, /not of the form FILE:LINE/],
    ] as const) {
      const outcome = shell.run('reproduce', place);
      assert.deepEqual([outcome.status, outcome.stdout], [status, '']);
      assert.match(outcome.stderr, cause);
    }
  });
});
