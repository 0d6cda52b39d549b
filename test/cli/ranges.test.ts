import assert from 'node:assert/strict';
import { Shell } from './command';

const ADC = `function Adc (Raw : Natural) return Natural is
   type Counts is range 0 .. 4095;
   Sample : constant Counts := Counts (Raw mod 4096);
begin
   return Natural (Counts'(Sample * 3300 / 4095));
end Adc;
`;

/** Safe where Integer has 32 bits. */
const PERCENT = `function Percent (Part : Natural) return Natural is
begin
   return Part mod 1000 * 100;
end Percent;
`;

const OPAQUE = `with Board;
procedure Opaque (X : in out Integer) is
   type Byte is mod 256;
   Port : Byte with Volatile;
   procedure Broken is begin X := := 1; end Broken;
begin
   if Port + 1 > 9 then X := 100 / Integer (Port); end if;
   X := Board.Gain (X);
end Opaque;
`;

const NEXT = `procedure Next (N : Natural; X, Y : in out Integer) is
   Steps : constant array (0 .. 3) of Integer := (1, 2, 4, 8);
begin
   X := 99 / X;
   Y := Y + 1;
   if N <= 4 then X := Steps (N); end if;
end Next;
`;

describe('ada-numeric ranges', () => {
  let shell;
  before(() => (shell = new Shell({ 'adc.adb': ADC, 'percent.adb': PERCENT, 'opaque.adb': OPAQUE })));

  it('prints a summary by file, then what is not safe, and exits with 0', () => {
    const { status, stdout } = shell.run('ranges', 'adc.adb', 'percent.adb');
    assert.equal(status, 0);
    assert.match(stdout, /^ +safe +fails +can fail +unproved +unreachable +file\n +\d+ +0 +1 +0 +0 +adc\.adb\n +\d+ +0 +0 +0 +0 +percent\.adb\n\n/);
    assert.deepEqual(stdout.split('\n').filter((line) => /^\w+\.adb:/.test(line)), [
      'adc.adb:5:28: can fail: Sample * 3300 is 0 .. 13,513,500 and overflows Counts (16 bits), '
      + 'for example when Raw = 10 [overflow]',
    ]);
    assert.match(stdout, /\n\d+ checks in 2 files \(x86_64-linux, Ada 2022\): \d+ safe, 1 can fail\n$/);
  });

  it('says once that a contract is beyond it', () => {
    const own = new Shell({
      'sums.adb': `procedure Sums (A, B, C : String) is
   function Valid (S : String) return Boolean with Import;
   procedure Add (S : String) with Import, Pre => Valid (S);
begin
   Add (A); Add (B); Add (C);
end Sums;`,
    });
    const listed = (...args: string[]) => own.run('ranges', 'sums.adb', ...args).stdout.split('\n\n')[1].split('\n');
    const [first, ...rest] = listed();
    assert.match(first, /^sums.adb:5:4: unproved: The precondition Valid \(S\) of Add may be false, because /);
    assert.deepEqual(rest.slice(1), ['    and the same at 2 other places, which --all lists']);
    assert.match(rest[0], /^ {4}to prove it, try /);
    assert.equal(listed('--all').filter((line) => line.startsWith('sums.adb')).length, 3);
    const { checks } = own.json('ranges', 'sums.adb');
    assert.deepEqual(checks.map(({ kind, contract, condition }) => [kind, contract, condition]),
      Array(3).fill(['precondition', 'the precondition of Add', 'Valid (S)']));
  });

  it('lists the likely first, and counts what only extreme values fail', () => {
    const own = new Shell({ 'next.adb': NEXT });
    const listed = (...args: string[]) => own.run('ranges', 'next.adb', ...args).stdout.split('\n\n').slice(1, -1)
      .map((section) => section.replace(/: can fail.*/g, ''));
    const likely = 'next.adb:6:31\n    likely: the test on line 6 lets N = 4 through, and Steps ends at 3';
    assert.deepEqual(listed(),
      [likely, 'next.adb:4:14', 'Only extreme values were found to fail 1 check, which --all lists.']);
    assert.deepEqual(listed('--all'), [likely, 'next.adb:4:14\nnext.adb:5:9']);
    const { checks } = own.json('ranges', 'next.adb');
    assert.deepEqual(checks.filter(({ extreme }) => extreme).map(({ line }) => line), [5]);
  });

  it('gives every check and result in JSON, with fixes on request', () => {
    const { target, edition, checks, results } = shell.json('ranges', 'adc.adb', '--fixes');
    assert.deepEqual([target, edition], ['x86_64-linux', '2022']);
    const [{ message, fixes, ...failing }, ...more] = checks.filter(({ verdict }) => verdict !== 'safe');
    assert.deepEqual([failing, ...more], [{
      file: 'adc.adb', line: 5, column: 28, endLine: 5, endColumn: 41, kind: 'overflow',
      likely: 'the range of every operand is narrowed', verdict: 'can-fail',
      values: ['0', '13513500'], allowed: ['-32768', '32767'], example: { Raw: '10' },
    }]);
    assert.match(message, /overflows Counts/);
    assert.equal(fixes[0].title, 'Compute in Integer and convert back to Counts');
    assert.deepEqual([...new Set(checks.map(({ kind }) => kind))].sort(), ['division', 'overflow', 'range']);
    assert.deepEqual(results.map(({ line, column, name, values }) => [line, column, name, values]), [
      // Only a product that does not overflow is divided.
      [3, 4, 'Sample', ['0', '4095']], [5, 4, 'return', ['0', '8']],
    ]);
  });

  it('says what it could not look at, and lists no modular sum', () => {
    const { checks, notAnalysed, missingUnits } = shell.json('ranges', 'opaque.adb');
    assert.deepEqual(checks.filter(({ verdict }) => verdict !== 'safe')
      .map(({ kind, verdict, trace }) => [kind, verdict, /Port/.test(trace.at(-1).message)]), [
      ['division', 'can-fail', true],
    ]);
    assert.ok(checks.every(({ kind }) => kind !== 'wrap'));
    assert.deepEqual(notAnalysed.map(({ kind, line, text }) => [kind, line, text]), [
      ['gap', 5, 'Broken'], ['unresolved', 8, 'Board.Gain (X)'],
    ]);
    assert.deepEqual(missingUnits.map(({ name }) => name), ['Board']);
    assert.match(shell.run('ranges', 'opaque.adb').stdout,
      /Not analysed:\n {2}opaque\.adb:5: .*Broken.*\n {2}opaque\.adb: .* 1 expression, on line 8\n[^]*Board \(opaque\.adb:1\)/);
  });

  it('says that a syntax error outside the bodies can hide one', () => {
    const broken = new Shell({ 'b.adb': 'package body B is\n   procedure P (X : ; ) is begin null; end P;\nend B;\n' });
    assert.match(broken.run('ranges', 'b.adb').stdout, /Not analysed:\n {2}b\.adb:\d+: /);
  });

  it('shows what is safe here and can fail on another target, from threads too', () => {
    const args = ['ranges', 'percent.adb', 'adc.adb', '--also-target', 'avr-elf'];
    const { stdout } = shell.run(...args);
    assert.match(stdout, /percent\.adb:3:11: can fail on avr-elf, though safe here: .* overflows Integer \(16 bits\), .* Part = 328 /);
    assert.equal(shell.run(...args, '--jobs', '2').stdout, stdout);
  });

  it('gives what is not safe as SARIF', () => {
    const [{ tool, results }] = JSON.parse(shell.run('ranges', '.', '--format', 'sarif').stdout).runs;
    assert.deepEqual(results.map(({ ruleId, ruleIndex, properties }) =>
      [ruleId, tool.driver.rules[ruleIndex].id, properties.example]), [
      ['can-fail', 'can-fail', { Raw: '10' }], ['can-fail', 'can-fail', {}],
    ]);
  });
});
