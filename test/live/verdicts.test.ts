/** `SUBPROGRAMS=1000` runs the full comparison. */
import assert from 'node:assert/strict';
import { compareWithGnat } from '../flow/comparison';
import { loadParser } from '../support/analyse';
import { seedOr } from '../support/random';

describe('verdicts on randomly generated subprograms, which GNAT runs on every input', function () {
  this.timeout(1_200_000);
  let tally;
  before(async () => {
    await loadParser();
    tally = compareWithGnat(seedOr(1), Number(process.env.SUBPROGRAMS ?? 250));
    const { subprograms, safe, neverFailing, shown, failing } = tally;
    console.log(`\n${subprograms} subprograms: ${safe} of ${neverFailing} safe, ${shown} of ${failing} shown to fail`);
  });

  it('are never wrong, nor is a range, an example or a default warning', () => {
    assert.deepEqual(tally.mistakes, []);
    assert.ok(tally.warnings > 0);
  });

  it('are safe for 75% of the statements that never fail', () => assert.ok(tally.safe >= 0.75 * tally.neverFailing));

  it('show the failure of 75% of those that do', () => assert.ok(tally.shown >= 0.75 * tally.failing));
});
