/** `scripts/compare-programs.ts` runs the full comparison. */
import assert from 'node:assert/strict';
import { compareWithGnat, type Tally } from '../programs/comparison';
import { seedOr } from '../support/random';

describe('verdicts on randomly generated programs of several packages, which GNAT runs', function () {
  this.timeout(600_000);
  let tally: Tally;
  before(() => {
    tally = compareWithGnat(seedOr(1), 10);
  });

  it('are never wrong, nor is a range', () => assert.deepEqual(tally.mistakes, []));

  it('are safe for 80% of the lines that never fail', () => assert.ok(tally.safe >= 0.8 * tally.neverFailing));

  it('show the failure of half of those that do', () => {
    assert.ok(tally.failing > 10 && tally.shown >= tally.failing / 2);
  });
});
