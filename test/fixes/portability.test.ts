import assert from 'node:assert/strict';
import { loadParser } from '../../server/src/syntax/parser';
import { inPackage } from './cases';
import { examine } from './support';

function findings(declarations, ...alsoTargets) {
  return examine(inPackage(declarations), { alsoTargets }).diagnostics;
}

const summary = (diagnostics) => diagnostics.map(({ severity, code, target }) => [severity, code, target]);

describe('portability', () => {
  before(loadParser);

  it('warns once for each target that rejects a declaration', () => {
    assert.deepEqual(summary(findings('type T is digits 18;', 'arm-linux', 'x86-linux', 'riscv64-linux')), [
      ['warning', 'digits-too-large', 'arm-linux'],
      ['warning', 'digits-too-large', 'riscv64-linux'],
    ]);
  });

  it('names the target once', () => {
    for (const text of ['type T is digits 18;', 'X : Long_Integer := 2**40;']) {
      assert.equal(findings(text, 'arm-linux')[0].message.match(/arm-linux/g).length, 1);
    }
  });

  it('does not repeat an error of the main target', () => {
    assert.deepEqual(summary(findings('type T is digits 40;', 'arm-linux')),
      [['error', 'digits-too-large', undefined]]);
  });

  it('reports what raises there, and no other warning', () => {
    const declarations = "subtype S is Integer range 0 .. Long_Integer'Size - 33; X : S := 0;";
    assert.deepEqual(summary(findings(declarations, 'arm-linux')), [['warning', 'outside-subtype', 'arm-linux']]);
    const dropping = "type F is delta 2.0**(-15 - Long_Integer'Size / 64) range -1.0 .. 1.0;";
    assert.deepEqual(findings(dropping, 'arm-linux'), []);
  });
});
