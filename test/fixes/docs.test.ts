import assert from 'node:assert/strict';
import { RULES } from '../../server/src/checks/rules';
import { loadParser } from '../../server/src/syntax/parser';
import { SECTIONS } from './doc-examples';
import { examine, fixesOf } from './support';

describe('docs/diagnostics.md', () => {
  before(loadParser);

  it('has a heading for each code, with its severity', () => {
    const documented = SECTIONS.map(({ code, severity }) => `${code}: ${severity}`);
    const rules = Object.entries(RULES).map(([code, { severity }]) => `${code}: ${severity}`);
    assert.deepEqual(documented.sort(), rules.sort());
  });

  for (const { code, text, hasFixes } of SECTIONS) {
    it(`has an example of ${code} alone, ${hasFixes ? 'with' : 'without'} a fix`, () => {
      const shown = examine(text).diagnostics
        .filter((found) => found.code === code || RULES[found.code].severity !== 'off');
      assert.deepEqual(shown.map((found) => found.code), [code]);
      assert.equal(fixesOf(text, code).length > 0, hasFixes);
    });
  }
});
