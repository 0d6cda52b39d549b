import assert from 'node:assert/strict';
import { limits, USER } from '../workspace/project';
import { FRACTION, POWER, PRECISE, Shell, WIDE } from './command';

const placesOf = ({ diagnostics }) => diagnostics.map(({ file, line, severity }) => `${file}:${line} ${severity}`);

describe('ada-numeric check', () => {
  it('names the specification that a package body lacks', () => {
    const files = {
      'nav.adb': 'package body NAV is end NAV;', 'main.adb': 'procedure Main is begin null; end Main;',
      'log.ads': 'package Log is end Log;', 'log.adb': 'package body Log is end Log;',
    };
    assert.deepEqual(new Shell(files).json('check', '.').missingUnits,
      [{ name: 'NAV', file: 'nav.adb', line: 1, reason: 'its body is here, but not its specification' }]);
  });

  it('gives the documented JSON, with a fix that mends the file', () => {
    const {
      diagnostics: [{ message, reference, fixes, ...finding }],
      ...rest
    } = new Shell({ 'wide.ads': WIDE }).json('check', 'wide.ads');
    const region = { line: 2, column: 24, endLine: 2, endColumn: 26 };
    assert.deepEqual(rest, {
      status: 1, stderr: '', target: 'x86_64-linux', edition: '2022', files: 1, missingUnits: [],
    });
    assert.deepEqual(finding, { file: 'wide.ads', ...region, severity: 'error', code: 'digits-too-large' });
    assert.match(message, /40.*18|18.*40/);
    assert.match(reference, /^RM 3\.5\.7/);
    assert.deepEqual(fixes[0].edits, [{ ...region, text: '18' }]);
  });

  it('exits by the worst finding and --fail-on', () => {
    const shell = new Shell({ 'power.ads': POWER, 'fraction.ads': FRACTION });
    const status = (...args) => shell.run('check', ...args).status;
    assert.deepEqual(
      [status('.'), status('.', '--fail-on', 'warning'), status('power.ads', '--fail-on=warning')],
      [0, 1, 0],
    );
  });

  it('searches folders for the source extensions in any case, in order and each file once', () => {
    const names = ['src/B.ADS', 'src/a b/c.adb', 'src/d.1.ada', 'src/e.a'];
    const shell = new Shell({ ...Object.fromEntries(names.map((name) => [name, WIDE])), 'src/notes.txt': WIDE });
    assert.deepEqual(
      placesOf(shell.json('check', 'src', 'src/e.a', './src/')),
      names.map((name) => `${name}:2 error`),
    );
  });

  it('reads a file named outright, whatever its extension and even if it is excluded', () => {
    const shell = new Shell({ 'ada-numeric.json': { exclude: ['obj'] }, 'obj/wide.ads': WIDE, 'wide.txt': WIDE });
    assert.deepEqual(placesOf(shell.json('check', '.')), []);
    assert.deepEqual(placesOf(shell.json('check', 'wide.txt', 'obj/wide.ads')), [
      'wide.txt:2 error',
      'obj/wide.ads:2 error',
    ]);
  });

  it('finds the units beside a file, among the other paths and under -I, and checks only the paths', () => {
    const broken = limits(40) + WIDE;
    const shell = new Shell({ 'a/user.ads': USER, 'a/l.ada': broken, 'b/user.ads': USER, 'lib/deep/l.ads': broken });
    shell.remove('ada-numeric.json');
    assert.deepEqual(placesOf(shell.json('check', 'a/user.ads')), ['a/user.ads:4 error']);
    assert.deepEqual(placesOf(shell.json('check', 'b')), []);
    assert.deepEqual(placesOf(shell.json('check', 'b', '-I', 'lib')), ['b/user.ads:4 error']);
    assert.deepEqual(placesOf(shell.json('check', 'b', 'a/l.ada')), ['b/user.ads:4 error', 'a/l.ada:5 error']);
  });

  it('takes the target from a flag before the settings, and names another target', () => {
    const shell = new Shell({ 'p.ads': PRECISE, 'board.json': { extends: 'arm-linux' } });
    const onBoard = shell.json('check', 'p.ads', '--target', 'board.json');
    assert.deepEqual([onBoard.target, onBoard.status], ['board', 1]);
    const { status, diagnostics } = shell.json(
      'check',
      'p.ads',
      '--also-target',
      'x86-linux',
      '--also-target',
      'arm-linux',
    );
    assert.deepEqual(
      [status, diagnostics.map(({ severity, target }) => [severity, target])],
      [0, [['warning', 'arm-linux']]],
    );
  });

  it('lists the files that have another target or edition', () => {
    const { target, edition, otherDialects } = new Shell({
      'a.ads': `pragma Ada_83; ${POWER}`,
      'b.ads': PRECISE,
      'c.ads': FRACTION,
    }).json('check', '.');
    assert.deepEqual(
      { target, edition, otherDialects },
      {
        target: 'x86_64-linux',
        edition: '2022',
        otherDialects: [{ file: 'a.ads', target: 'x86_64-linux', edition: '83' }],
      },
    );
  });

  it('honours the severities of rules, and ignore comments', () => {
    const shell = new Shell({
      'ada-numeric.json': { rules: { 'bound-dropped': 'error' } },
      'fraction.ads': FRACTION,
      'wide.ads': WIDE.replace('40;', '40; -- ada-numeric: ignore digits-too-large'),
    });
    const result = shell.json('check', '.');
    assert.deepEqual([result.status, placesOf(result)], [1, ['fraction.ads:2 error']]);
  });

  it('gives the same output in threads', () => {
    const files = Array.from({ length: 40 }, (_, n) => [`d${n % 3}/u${n}.ads`, USER.replaceAll('User', `U${n}`)]);
    const shell = new Shell({ ...Object.fromEntries(files), 'l.ads': limits(40), 'bin.ads': Buffer.alloc(99, 1) });
    shell.link('gone.ads', 'nowhere');
    for (const format of ['text', 'json']) {
      const alone = shell.run('check', '.', '--format', format);
      assert.equal(alone.stdout.match(/digits-too-large/g).length, 40);
      assert.deepEqual(shell.run('check', '.', '--format', format, '--jobs', '3'), alone);
    }
  });
});

describe('ada-numeric check, with trouble,', () => {
  it('names what it cannot read, checks the rest and exits with 2', () => {
    const shell = new Shell({ 'src/wide.ads': WIDE });
    shell.link('src/gone.ads', 'nowhere');
    shell.link('src/loop.ads', 'loop.ads');
    const result = shell.json('check', 'missing.ads', 'src');
    assert.deepEqual([result.status, result.files, placesOf(result)], [2, 1, ['src/wide.ads:2 error']]);
    assert.deepEqual(result.stderr.trimEnd().split('\n'), [
      'ada-numeric: cannot read missing.ads: no such file or folder',
      'ada-numeric: cannot read src/gone.ads: no such file or folder',
      'ada-numeric: cannot read src/loop.ads: it is a loop of symbolic links',
    ]);
  });

  it('warns of a binary source, and passes over a static library', () => {
    const result = new Shell({ 'x.ads': Buffer.alloc(99, 1), 'libx.a': '!<arch>\n' }).json('check', '.');
    assert.deepEqual([result.status, result.stderr, placesOf(result)], [0, '', ['x.ads:1 warning']]);
  });

  it('names bad settings once, and checks the files that they do not govern', () => {
    const result = new Shell({ 'a/ada-numeric.json': '{', 'a/x.ads': WIDE, 'a/y.ads': WIDE, 'z.ads': WIDE }).json(
      'check',
      '.',
    );
    assert.deepEqual([result.status, placesOf(result)], [2, ['z.ads:2 error']]);
    assert.match(result.stderr, /^ada-numeric: \S*a.ada-numeric\.json: it is not JSON.*\n$/);
  });

  it('exits with 2 on a key that it does not know', () => {
    const { status, stderr } = new Shell({ 'ada-numeric.json': { taget: 'x' }, 'p.ads': POWER }).run('check', '.');
    assert.equal(status, 2);
    assert.match(stderr, /"taget" is not a known key/);
  });

  it('says so if there is nothing to check', () => {
    assert.deepEqual(new Shell().run('check', '.'), {
      status: 0,
      stdout: '',
      stderr: 'ada-numeric: no Ada sources in .\n',
    });
  });
});
