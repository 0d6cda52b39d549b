import assert from 'node:assert/strict';
import { loadParser } from '../support/analyse';
import { compareWithGnat } from '../support/expression-comparison';
import { randomExpressions } from '../support/random-expressions';

const [BATCHES, BATCH] = [12, 250];

describe('random expressions against GNAT', function () {
  this.timeout(600_000);
  before(loadParser);

  it(`gives no false error and no wrong value in ${BATCHES * BATCH}, and finds 97% of the illegal ones`, () => {
    const results = Array.from({ length: BATCHES }, (_, seed) => compareWithGnat(randomExpressions(seed, BATCH)));
    const total = (key: 'illegal' | 'values') => results.reduce((sum, result) => sum + result[key], 0);
    const missed = results.flatMap((result) => result.missed);
    console.log(
      `      ${total('values')} values confirmed; ${missed.length} of ${total('illegal')} illegal ones missed`,
    );
    assert.deepEqual(results.flatMap(({ wrong }) => wrong), []);
    assert.ok(total('values') > BATCHES * BATCH / 2, 'too few values were compared');
    assert.ok(missed.length <= total('illegal') * 0.03, missed.join('\n'));
  });
});
