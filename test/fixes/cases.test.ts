import assert from 'node:assert/strict';
import { loadParser } from '../../server/src/syntax/parser';
import { CASES, versionsOf } from './cases';
import { fixesOf } from './support';

describe('quick fixes', () => {
  before(loadParser);

  for (const each of CASES) {
    const [text, ...results] = versionsOf(each);
    it(`for ${each.code}: ${JSON.stringify(each.text)}`, () => {
      assert.deepEqual(fixesOf(text, each.code, each).map(({ result }) => result), results);
    });
  }
});
