import assert from 'node:assert/strict';
import { loadParser } from '../support/analyse';
import { compareDimensions, randomDimensions } from '../support/dimension-comparison';
import { Random, seedOr } from '../support/random';

const [BATCHES, BATCH] = [4, 250];
const IS_ALONE = process.env.ALONE !== undefined;

describe('dimensions against GNAT', function () {
  this.timeout(600_000);
  before(loadParser);

  it(`finds 97% of the errors in ${BATCHES * BATCH} random expressions, and none that is false`, () => {
    const random = new Random(seedOr(1));
    const results = Array.from({ length: BATCHES }, () =>
      compareDimensions(Array.from({ length: BATCH }, () => randomDimensions(random)), IS_ALONE));
    const all = (key: 'missed' | 'false' | 'others') => results.flatMap((result) => result[key]);
    const illegal = results.reduce((sum, result) => sum + result.illegal, 0);
    console.log(`      ${all('missed').length} of ${illegal} errors missed, ${all('false').length} false; `
      + `GNAT fails on ${all('others').length} for other reasons`);
    if (process.env.SEED) for (const key of ['missed', 'false', 'others'] as const) console.log(key, all(key));
    assert.deepEqual(all('false'), []);
    assert.ok(illegal > BATCHES * BATCH / 5 && all('others').length < BATCHES * BATCH / 50, all('others').join('\n'));
    assert.ok(all('missed').length <= illegal * 0.03, all('missed').join('\n'));
  });
});
