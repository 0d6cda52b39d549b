/** `scripts/compare-floats.ts` runs the full comparison. */
import assert from 'node:assert/strict';
import { compareWithGnat } from '../floats/comparison';
import { comparePoints } from '../floats/points';
import { loadParser } from '../support/analyse';
import { seedOr } from '../support/random';

describe("floating point, against GNAT's code", function () {
  this.timeout(600_000);
  before(loadParser);

  it('has a range for each elementary function that holds its result', () => {
    const { results, mistakes } = comparePoints(seedOr(1), 150);
    assert.deepEqual(mistakes, []);
    assert.ok(results > 10_000);
  });

  it('has no wrong verdict, range, example or bound in computations with infinities and NaN', () => {
    const { mistakes, nonFinite, examples, bounds, safe, neverFailing } = compareWithGnat(seedOr(1), 100);
    assert.deepEqual(mistakes, []);
    assert.ok(nonFinite > 20 && examples > 20 && bounds > 20);
    assert.ok(safe >= 0.7 * neverFailing);
  });
});
