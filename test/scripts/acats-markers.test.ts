import assert from 'node:assert/strict';
import { grade } from '../../scripts/acats-markers';

const TEST = `-- The header speaks of an ERROR: marker.
one;     -- ERROR: plain
two      -- OK.
  three; -- ERROR: starts a line earlier {1:3;1}
four;    -- POSSIBLE ERROR: [Set1] here
five;    -- POSSIBLE ERROR: [Set1] or here
six;     -- OPTIONAL ERROR:
seven;`;

describe('grading a B-test', () => {
  it('takes an error anywhere in its range, and one for a set', () => {
    assert.deepEqual(grade(TEST, [2, 3, 6]), { marked: 3, missed: [], flagged: [] });
  });

  it('allows an optional error, and counts what is missed or not marked', () => {
    assert.deepEqual(grade(TEST, [4, 7, 8]), { marked: 3, missed: [2, 5], flagged: [8] });
  });
});
