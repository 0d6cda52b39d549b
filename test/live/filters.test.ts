import assert from 'node:assert/strict';
import { loadParser } from '../support/analyse';
import { compareFilters, quantileOf } from '../support/filter-comparison';
import { seedOr } from '../support/random';

describe('the bounds on filters', function () {
  this.timeout(300_000);
  before(loadParser);

  it("hold of GNAT's code with the worst inputs, and are tight", () => {
    const outcomes = compareFilters(seedOr(1), 25);
    assert.deepEqual(outcomes.filter(({ fault }) => fault).map(({ text, fault }) => `${text}\n${fault}`), []);
    assert.ok(quantileOf(outcomes, 'rangeRatio') <= 1.2);
    assert.ok(quantileOf(outcomes, 'errorRatio') <= 2);
  });
});
