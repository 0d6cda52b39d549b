/** `npx tsx scripts/acats-runs/main.ts` runs the full comparison. */
import assert from 'node:assert/strict';
import { grade, Tally } from '../../scripts/acats-runs/grading';
import { testsIn } from '../../scripts/acats-runs/suite';
import { suiteOfGcc } from '../../scripts/acats-suite';

/** Aggregates, conversions, allocators, assignments and parameters, where most checks are made to fail. */
const SAMPLE = { pattern: 'c(355|372|43[023]|46|48|52[01]|641)', every: 12 };

describe('verdicts on legal ACATS tests, which GNAT runs', function () {
  this.timeout(600_000);
  const tally = new Tally();
  before(async () => {
    for (const test of testsIn(suiteOfGcc(), SAMPLE)) await grade(tally, test);
  });

  it('agree with the checks that fail and the lines that run', () => assert.deepEqual(tally.mistakes, []));

  it('are held against every test of the sample, and against failures', () => {
    assert.deepEqual(tally.leftOut, []);
    assert.ok(tally.tests >= 20 && tally.failures - tally.notAnalysed >= 30, JSON.stringify(tally));
  });
});
