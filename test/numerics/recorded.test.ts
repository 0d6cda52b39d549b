import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadParser } from '../support/analyse';
import { differences } from './differences';

const RECORDED = readFileSync(join(__dirname, 'recorded.jsonl'), 'utf8').trim().split('\n')
  .map((line) => JSON.parse(line));

describe('the declarations recorded from GNAT', () => {
  before(loadParser);

  for (const target of new Set(RECORDED.map((each) => each.target))) {
    it(`have the same legality and attributes on ${target}`, () => {
      assert.equal(differences(RECORDED.filter((each) => each.target === target), target).join('\n\n'), '');
    });
  }
});
