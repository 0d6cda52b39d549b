import assert from 'node:assert/strict';
import { withMember } from '../../server/src/lsp/json-edits';

describe('an edit to a settings file', () => {
  // What is added stands in «».
  const ADDITIONS = [
    '{« "rules": { "x": "off" } »}',
    '{ "a": 1«, "rules": { "x": "off" }» }',
    '{\r\n\t"a":1«,» // why\r\n\t/* end */«\r\n\t"rules": { "x": "off" }»\r\n}\r\n',
    '// top\n{\n    "rules": {\n        "a": "hint", // why«\n        "x": "off",»\n    },\n}',
    '{\n    "rules": { // none yet«\n        "x": "off"»\n    }\n}',
    '{ "rules": { "a": "off"«,» /* , */« "x": "off"» } }',
    // As its bytes are read: the last of "à" is Latin-1's no-break space.
    '{\n  "a": 1«,» // voil\xC3\xA0«\n  "rules": { "x": "off" }»\n}',
    '{ "rules": {}, "rules": {« "x": "off" »} }',
  ];
  for (const marked of ADDITIONS) {
    it(`only adds to ${JSON.stringify(marked)}`, () => {
      assert.equal(withMember(marked.replace(/«[^»]*»/g, ''), ['rules', 'x'], 'off'), marked.replace(/[«»]/g, ''));
    });
  }

  it('replaces just a value that is there', () => {
    assert.equal(withMember('{"rules":{"x" :  "hint" /**/}}', ['rules', 'x'], 'off'), '{"rules":{"x" :  "off" /**/}}');
  });

  it('is refused where it would lose something', () => {
    for (const text of ['{ "rules": [1] }', '[]', '{ "a": 1', '']) {
      assert.equal(withMember(text, ['rules', 'x'], 'off'), undefined, text);
    }
  });
});
