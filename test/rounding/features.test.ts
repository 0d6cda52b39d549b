import assert from 'node:assert/strict';
import { compare } from '../../server/src/features/compare';
import { hover } from '../../server/src/features/hover';
import { reportAt } from '../../server/src/features/report';
import { errorRecord } from '../../server/src/features/rounding/records';
import { flowAt } from '../../server/src/flow/flows';
import { examine } from '../fixes/support';
import { analyse, loadParser } from '../support/analyse';
import { program } from './support';

const TEXT = program(`procedure P (A, B : Low; X, Y : Unit; C : Price; V : out Volt; R : out Float) is
begin
   V := A / 2 * 5 + B / 2;
   R := X * 0.1;
   R := R + 2.0;
   R := X / Y;
   V := Volt (C);
   V := Volt (X);
   V := A + B;
end P;`);

function errorLinesAt(mark: string): string[] {
  const { text } = hover([analyse(TEXT)], TEXT.indexOf(mark), { format: 'text', images: false });
  return text.split('\n').filter((line) => /^(Rounding error|From|Chiefly)/.test(line));
}

describe('rounding error, as it is shown', () => {
  before(loadParser);

  for (const [name, mark, lines] of [
    ['in smalls', 'V := A / 2', ['Rounding error: within 3 smalls (0.375).', 'From A / 2 (83%), B / 2 (17%).']],
    ['of an operator', '* 5', [
      'Rounding error: within 2.5 smalls (0.32). From A / 2. This operation: perfect result set (RM G.2.3(23)).',
    ]],
    [
      'of a variable', 'R + 2.0',
      ['Rounding error: within 5.3E-9.', 'From X * 0.1 on line 15 (71%), 0.1 on line 15 (29%).'],
    ],
    ['with no bound', '/ Y', ['Rounding error: no bound, because the divisor of X / Y can be zero.']],
    ['that is none', '+ B;', ['Rounding error: none. This operation: exact result (RM G.2.3(3)).']],
    ['not at all for an input', 'X * 0.1', []],
  ] as const) {
    it(`is in the hover ${name}`, () => assert.deepEqual(errorLinesAt(mark), lines));
  }

  it('is labelled where it is measured', () => {
    assert.match(
      errorLinesAt('Volt (C)')[0],
      /no bound is promised, because Volt \(C\) is only in the close result set\. As measured with GNAT, it is within/,
    );
    assert.equal(
      errorLinesAt('Volt (X)')[0],
      'Rounding error: within 1 small (0.125). For Volt (X) this is measured with GNAT, and not promised.'
      + ' This operation: close result set (RM G.2.3(24)).',
    );
  });

  it('has its budget in the report, with a bar for each share', () => {
    const { markdown } = reportAt([analyse(TEXT)], TEXT.indexOf('V := A / 2'));
    assert.match(
      markdown,
      /\| `A \/ 2` on line 14 \| result \| 0.32 \| 83% \| ██████▋ \|\n\| `B \/ 2` on line 14 \| result \| 0.0625 \| 17% \| █▍ \|/,
    );
  });

  it('is in the report for each target that differs', () => {
    const { markdown } =
      reportAt(examine(TEXT, { alsoTargets: ['mil-std-1750a'] }).context.analyses, TEXT.indexOf('R := X * 0.1'));
    assert.match(markdown, /\| x86_64-linux \| 5.3E-9 \|\n\| mil-std-1750a \| 2.\dE-8 \|/);
  });

  it('is in the records of ranges', () => {
    const analysis = analyse(TEXT);
    const { graph, results } = flowAt(analysis, TEXT.indexOf('V := A / 2'));
    const records = results.map((each) => JSON.parse(JSON.stringify(errorRecord(analysis, graph, each).record)));
    assert.deepEqual(records[0], { error: '3/8' });
    assert.deepEqual(records[3], { whyNoError: 'the divisor of X / Y on line 17 can be zero' });
    assert.deepEqual(Object.keys(records[4]), ['whyNoError', 'measuredError', 'errorAssumes']);
  });

  it('is compared between targets', () => {
    const changes = compare(analyse(TEXT), analyse(TEXT, { target: 'mil-std-1750a' }), 'p.adb')
      .filter(({ kind }) => kind === 'result');
    assert.deepEqual(changes.map(({ line }) => line), [15, 16, 19]);
    assert.deepEqual(changes[1].attributes.error.shown, { before: '1.3E-7', after: '5.0E-7' });
    assert.equal(changes[2].attributes.error.after, null);
  });
});
