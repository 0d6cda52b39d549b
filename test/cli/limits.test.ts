import assert from 'node:assert/strict';
import { Shell, WIDE } from './command';

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n + 1)).join('\n');

/** Declarations, and whether they are past a limit. */
const EXTREMES = {
  'a huge power': ['N : constant := 10**(10**12);', true],
  'a huge exponent': ['N : constant := 1.0E999999999;', true],
  'eighty squarings': [`N0 : constant := 3;\n${lines(80, (n) => `N${n} : constant := N${n - 1} * N${n - 1};`)}`, true],
  'huge digits': ['type F is digits 2**62;', false],
  '20,000 parentheses': [`N : constant := ${'('.repeat(20_000)}1${')'.repeat(20_000)};`, true],
  'a sum of 50,000 terms': [`N : constant := 1${' + 1'.repeat(49_999)};`, true],
  'a chain of 20,000 constants': [
    `N0 : constant := 0;\n${lines(20_000, (n) => `N${n} : constant := N${n - 1} + 1;`)}`,
    false,
  ],
  'instances that double at each level': [
    `generic package G0 is N : constant := 1; end;
    ${lines(28, (n) => `generic package G${n} is package A is new G${n - 1};`
      + ` package B is new G${n - 1}; N : constant Integer := A.N + B.N; end;`)}
    package I is new G28; X : constant Integer := I.N;`,
    false,
  ],
  'one literal in 1,500 types': [lines(1500, (n) => `type E${n} is (Off, On); X${n} : E${n} := Off;`), false],
  'circular types': ["type A is new B; type B is new A; subtype S is S; type R is range 0 .. R'Last;", false],
  'a circular instance': [
    'generic package G is package I is new G; X : Integer := I.X; end G; package J is new G;',
    false,
  ],
};

function limited(files) {
  const shell = new Shell(files);
  shell.nodeFlags = ['--max-old-space-size=512'];
  return shell;
}

describe('under a heap of 512 MB, the rest is still analysed after', () => {
  for (const [what, [declarations, isPastLimit]] of Object.entries(EXTREMES)) {
    it(what, () => {
      const shell = limited({
        'p.ads': `package P is\n${declarations}\ntype Last is digits 40;\nLeft : constant := 7;\nend P;`,
      });
      const { status, stderr, diagnostics } = shell.json('check', 'p.ads');
      assert.deepEqual([status, stderr], [1, '']);
      assert.deepEqual(
        [diagnostics.at(-1).code, diagnostics.at(-1).line],
        ['digits-too-large', declarations.split('\n').length + 2],
      );
      assert.equal(diagnostics.filter(({ code }) => code === 'limit-exceeded').length, isPastLimit ? 1 : 0);
      assert.equal(shell.json('explain', 'p.ads').declarations.at(-1).value, '7');
    });
  }

  it('circular units, a binary file and a loop of links', () => {
    const shell = limited({
      'a.ads': 'with B; package A is N : constant := B.N; package I is new B.G; generic package G is end; end A;',
      'b.ads': 'with A; package B is N : constant := A.N; generic package G renames A.G; end B;',
      'c.ads': 'with C; package C renames C;',
      'd.ads': Buffer.from(Array.from({ length: 1e6 }, (_, n) => (n * n + n * 7) % 251)),
      'sub/z.ads': WIDE,
    });
    shell.link('sub/up', '..');
    shell.link('one', 'two');
    shell.link('two', 'one');
    const { status, stderr, files, diagnostics } = shell.json('check', '.');
    assert.deepEqual([status, stderr, files, diagnostics.at(-1).file], [1, '', 5, 'sub/z.ads']);
  });

  it('a chain of 20,000 constants in another unit, or of 2,000 units', () => {
    const units = Array.from({ length: 2_000 }, (_, n) => [
      `u${n + 1}.ads`,
      `with U${n}; package U${n + 1} is N : constant := U${n}.N + 1; end;`,
    ]);
    const shell = limited({
      ...Object.fromEntries(units),
      'u0.ads': 'package U0 is N : constant := 0; end;',
      'p.ads': `package P is ${EXTREMES['a chain of 20,000 constants'][0]} end P;`,
      'q.ads': 'with P; package Q is N : constant := P.N20000; end Q;',
    });
    assert.equal(shell.json('eval', '--in', 'q.ads', 'N').value, '20000');
    assert.equal(shell.json('eval', '--in', 'u2000.ads', 'N').value, '2000');
  });
});

describe('a file that exhausts the memory of a thread', () => {
  it('is named, and the files after it are still checked', () => {
    const types = lines(60_000, (n) => `type T${n} is range 0 .. ${n};`);
    const shell = new Shell({ 'a.ads': WIDE, 'b.ads': `package B is ${types} end B;`, 'c.ads': WIDE });
    shell.nodeFlags = ['--max-old-space-size=24'];
    const { status, stderr, diagnostics } = shell.json('check', '.', '--jobs', '1');
    assert.deepEqual([status, stderr], [2, 'ada-numeric: b.ads: its analysis ran out of memory\n']);
    assert.deepEqual(
      diagnostics.map(({ file }) => file),
      ['a.ads', 'c.ads'],
    );
  });
});
