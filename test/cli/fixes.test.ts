import assert from 'node:assert/strict';
import { Shell } from './command';

const DIVE = {
  'kinds.ads': 'package Kinds is\n   type Depth is digits 6 range 0.0 .. 300.0;\nend Kinds;\n',
  'dive.adb': 'with Kinds;\nprocedure Dive (D : out Kinds.Depth) is\nbegin\n   D := 450.0;\nend Dive;\n',
};

/** No example gets past a call whose body is missing. */
const LOOP = {
  'gains.ads': 'package Gains is\n   Kp, Ki : Integer := 0;\n   procedure Tune;\nend Gains;\n',
  'step.adb': `with Gains;
procedure Step (A, B, C : out Integer; Text : String; I : Integer; Last : out Character) is
begin
   Gains.Tune;
   A := Gains.Kp * 2;
   B := Gains.Ki * 3;
   C := Gains.Kp * 4;
   Last := Text (I);
end Step;
`,
};

describe('the command, on fixes for ranges,', () => {
  it('keeps those that edit other files apart, each edit with its file', () => {
    const shell = new Shell(DIVE);
    const [{ fixes, workspaceFixes }] = shell.json('check', '.').diagnostics;
    assert.deepEqual(fixes.map(({ title }) => title), ['Clamp the value to 300.0 (changes the value)']);
    assert.deepEqual(workspaceFixes, [{
      title: 'Widen Depth to include 450.0 (in kinds.ads)',
      edits: [{ file: 'kinds.ads', line: 2, column: 40, endLine: 2, endColumn: 45, text: '450.0' }],
    }]);
    assert.match(shell.run('check', '.').stdout, /= fix: Widen Depth to include 450.0 \(in kinds.ads\)/);
  });

  it('takes none from the cache once a new dependent forbids it', () => {
    const shell = new Shell(DIVE);
    const offered = () => shell.json('check', '.').diagnostics.find(({ file }) => file === 'dive.adb').workspaceFixes;
    assert.equal(offered().length, 1);
    shell.write('gauge.ads', "with Kinds; package Gauge is subtype Dial is Integer range 0 .. 300;\n"
      + "Full : constant Dial := Dial (Kinds.Depth'Last); end Gauge;");
    assert.equal(offered(), undefined);
  });

  it('says what could prove a check, and names a declaration that is behind many once', () => {
    const shell = new Shell(LOOP);
    const lines = (...args) => shell.run('ranges', '--all', ...args, '.').stdout.split('\n')
      .filter((line) => /^(?: +(?:to|fix|gains)|A narrower)/.test(line));
    const shared = [
      'A narrower subtype in one declaration could prove several checks:',
      '  gains.ads:2: Kp, Ki: 3 checks, at step.adb:5, step.adb:6, step.adb:7',
    ];
    assert.deepEqual(lines(),
      ["    to prove it, try a precondition on I, or a test before it that I in Text'Range", ...shared]);
    assert.deepEqual(lines('--fixes'), [
      '    fix: Declare Kp, Ki as Integer range -1_000_000_000 .. 1_000_000_000 (in gains.ads)',
      '    fix: Declare Kp, Ki as Integer range -500_000_000 .. 500_000_000 (in gains.ads) [also for 1 other check]',
      "    fix: Add the precondition I in Text'Range",
      "    fix: Skip the statement unless I in Text'Range",
      ...shared,
    ]);
  });
});
