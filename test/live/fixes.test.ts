import assert from 'node:assert/strict';
import { CASES, versionsOf } from '../fixes/cases';
import { SECTIONS } from '../fixes/doc-examples';
import { compile, GNAT_TARGET_NAMES } from '../support/gnat';

const EDITION_FLAGS = { 83: ['-gnat83'], 95: ['-gnat95'] };

describe('GNAT', () => {
  for (const each of CASES) {
    const targets = [each.target ?? 'x86_64-linux', ...each.alsoTargets ?? []]
      .filter((name) => GNAT_TARGET_NAMES.includes(name));
    if (targets.length === 0) continue;
    it(`accepts each fix of ${JSON.stringify(each.text)}`, () => {
      for (const target of targets) {
        for (const text of versionsOf(each).slice(1)) {
          const { accepted, stderr } = compile(target, { 'p.ads': text }, EDITION_FLAGS[each.edition]);
          assert.ok(accepted, `${target}\n${text}${stderr}`);
        }
      }
    });
  }

  for (const { page, code, severity, text: unit } of SECTIONS.filter((each) => each.code !== 'limit-exceeded')) {
    // A body cannot stand in a package specification.
    const text = unit.replace(/^package P is(.*\nbegin\n.*)end P;/s, 'procedure P is$1begin null; end P;');
    it(`${severity === 'error' ? 'rejects' : 'accepts'} the documented example of ${code}`, () => {
      const [, kind, name] = /^(package|procedure|function) (\w+)/m.exec(text) ?? /(package) (\w+)/.exec(text);
      const file = `${name.toLowerCase()}.${kind === 'package' ? 'ads' : 'adb'}`;
      // Some errors of layout are found only when code is generated.
      const flags = page === 'layout.md' && severity === 'error' ? ['-S'] : [];
      const { accepted, stderr } = compile('x86_64-linux', { [file]: text }, flags);
      assert.equal(accepted, severity !== 'error', stderr);
    });
  }
});
