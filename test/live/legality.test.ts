import assert from 'node:assert/strict';
import { LEGALITY_CASES, programOf } from '../semantics/legality-cases';
import { unmarked } from '../semantics/marked';
import { packageOf, REJECTED, TOLERATED } from '../semantics/tolerated-cases';
import { compile } from '../support/gnat';

const isAccepted = (lines: string[]) =>
  compile('x86_64-linux', { 'main.adb': unmarked(lines.join('\n')) }, ['-gnat2012']).accepted;

describe('the legality cases, put to GNAT', function () {
  this.timeout(120_000);

  for (const [name, each] of Object.entries(LEGALITY_CASES)) {
    it(`rejects each marked line alone, and accepts the rest: ${name}`, () => {
      const lines = programOf(each).split('\n');
      const withOnly = (kept?: string) => lines.filter((line) => line === kept || !line.includes('«'));
      assert.ok(isAccepted(withOnly()), 'the unmarked lines are legal');
      assert.deepEqual(lines.filter((line) => line.includes('«') && isAccepted(withOnly(line))), []);
    });
  }
});

describe('what only the manual forbids, put to GNAT', function () {
  this.timeout(120_000);
  const compiles = (declaration: string) =>
    compile('x86_64-linux', { 'probe.ads': packageOf(declaration) }, ['-S']).accepted;

  it('is accepted', () => assert.deepEqual(Object.keys(TOLERATED).filter((each) => !compiles(each)), []));

  it('differs from its neighbours, which are rejected', () => assert.deepEqual(REJECTED.filter(compiles), []));
});
