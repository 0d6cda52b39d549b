import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { stripVTControlCharacters } from 'node:util';
import { COMMAND, FRACTION, Shell, WIDE } from './command';

const ESCAPE = '\x1B';
const linesOf = (source) => new Shell({ 'p.ads': source }).run('check', 'p.ads').stdout.split('\n');

/** Makes the command's streams pass for a terminal, and each reading of the clock a second later. */
function onTerminal(files, env = {}) {
  const shell = new Shell(files);
  const preload = 'process.stdout.isTTY = process.stderr.isTTY = true; let t = 0; performance.now = () => t += 1000;';
  shell.nodeFlags = ['--require', shell.write('terminal.cjs', preload)];
  shell.env = env;
  return shell.run('check', '.');
}

describe('findings as text', () => {
  it('have the place, the source line, a caret, the clause, the fixes and a summary', () => {
    const [first, source, caret, clause, fix, ...rest] = linesOf(WIDE);
    assert.match(first, /^p\.ads:2:24: error: .+ \[digits-too-large\]$/);
    assert.equal(source, '    2 |    type Real is digits 40;');
    assert.equal(caret, '      |                        ^~');
    assert.match(clause, /^ {6}= RM 3\.5\.7/);
    assert.match(fix, /^ {6}= fix: .*18/);
    assert.deepEqual(rest.slice(-2), ['Checked 1 file (x86_64-linux, Ada 2022): 1 error', '']);
  });

  it('keep the caret in place after tabs and wide characters', () => {
    const [first, source, caret] = linesOf('package P is\n\ttype 電圧 is\tdigits 40;\nend P;');
    assert.match(first, /^p\.ads:2:20: /);
    assert.equal(source, '    2 |         type 電圧 is    digits 40;');
    assert.equal(caret, `      | ${' '.repeat(31)}^~`);
  });

  it('show just a part of a very long line', () => {
    const [, source, caret] = linesOf(
      `package P is ${'pragma Pure; '.repeat(99)}type R is digits 40; end P; --${'-'.repeat(999)}`,
    );
    assert.ok(source.length < 200);
    assert.equal(source.substr(caret.indexOf('^'), 2), '40');
  });

  it('are coloured on a terminal, unless NO_COLOR is set, and show progress there', () => {
    const files = { 'a.ads': WIDE, 'b.ads': FRACTION, 'c.ads': '' };
    const [plain, coloured] = [new Shell(files).run('check', '.'), onTerminal(files)];
    assert.ok(coloured.stdout.includes(`${ESCAPE}[1;31merror:`));
    assert.equal(stripVTControlCharacters(coloured.stdout), plain.stdout);
    assert.equal(onTerminal(files, { NO_COLOR: '1' }).stdout, plain.stdout);
    assert.deepEqual([plain.stderr, coloured.stderr], ['', `\r${ESCAPE}[K2 of 3 files\r${ESCAPE}[K`]);
  });
});

describe('control characters', () => {
  const NASTY = `${ESCAPE}[2J\x9B\u202E`;
  const name = `a${NASTY}\n.ads`;
  const source = `package P is type R is digits 40; -- ${NASTY}\n S : constant String := "${NASTY}"; end P;`;
  const calls = [
    ['check', '.'],
    ['check', '.', '--format', 'json'],
    ['check', '.', '--format', 'sarif'],
    ['check', `no${NASTY}`],
    ['explain', '.'],
    ['eval', '--in', name, 'S'],
    ['eval', NASTY],
    ['check', '.', '--target', NASTY],
    [NASTY],
    ['compare', '.', '--target', 'vax-vms', '--target', 'x86-linux'],
  ];
  for (const args of calls) {
    it(`never reach the terminal from ${JSON.stringify(args.join(' ').replaceAll(NASTY, '*'))}`, () => {
      const { stdout, stderr } = new Shell({ [name]: source }).run(...args);
      assert.notEqual(stdout + stderr, '');
      assert.doesNotMatch((stdout + stderr).replaceAll('\n', ''), /[\p{Cc}\u202E]/u);
    });
  }

  it('survive in JSON', () => {
    assert.equal(new Shell({ [name]: WIDE }).json('check', '.').diagnostics[0].file, name);
  });
});

describe('a closed pipe', () => {
  it('causes no complaint, and the status is still true', async () => {
    const { root } = new Shell({ 'a.ads': FRACTION, 'b.ads': FRACTION, 'z.ads': WIDE });
    const child = spawn(process.execPath, [COMMAND, 'check', '.'], { cwd: root });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, 'exit')]);
    assert.deepEqual([stderr, status], ['', 1]);
  });
});
