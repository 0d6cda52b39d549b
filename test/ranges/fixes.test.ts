import assert from 'node:assert/strict';
import { fixesFor } from '../../server/src/checks/fixes/fixes';
import { insert, Patch, replace } from '../../server/src/checks/fixes/patch';
import { rangeFixesAt } from '../../server/src/checks/ranges/on-request';
import { applied, examine, fixesOf } from '../fixes/support';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';
import { CASES, fixedVersions } from './cases';

const titlesOf = (code, declarations, options?) =>
  fixedVersions({ code, declarations }, options).map(({ title }) => title);

const SQUARE = `subtype Small is Integer range 0 .. 100_000;
  function Square (X : Small) return Integer is begin return X * X; end Square;`;

describe('the fixes for run-time checks', () => {
  before(loadParser);

  for (const each of CASES) {
    it(`mend ${each.name}`, () => assert.deepEqual(fixedVersions(each).map(({ title }) => title), each.fixes));
  }

  it('convert each typed operand, and no literal', () => {
    assert.match(fixedVersions(CASES[0])[0].declarations,
      /\(Ticks \(Integer \(Width\) \* 360 \/ Integer \(Ticks'Last\)\)\);/);
  });

  it('do not move a failure from the product to a conversion', () => {
    assert.deepEqual(titlesOf('intermediate-overflow', SQUARE).filter((title) => /Compute|Widen/.test(title)), []);
  });

  it('take a type that is wide enough on every target', () => {
    const declarations = 'type T is range 0 .. 1000; function F (X : T) return T is (X * X / 1000);';
    assert.match(titlesOf('intermediate-overflow', declarations)[0], /^Compute in Integer /);
    assert.match(titlesOf('intermediate-overflow', declarations, { alsoTargets: ['avr-elf'] })[0], /^Compute in Long/);
  });

  it('use no aspect or attribute that the edition lacks', () => {
    assert.deepEqual(titlesOf('intermediate-overflow', SQUARE, { edition: '95' }), [
      'Assert on entry that X in 0 .. 46_340', 'Narrow the subtype of X to 0 .. 46_340',
    ]);
    const conversion = 'function F (X : Integer_8) return Unsigned_8 is begin return Unsigned_8 (X); end F;';
    assert.doesNotMatch(titlesOf('possible-failure', conversion, { edition: '95' }).join(), /'Mod/);
  });

  it('keep the profile of a subprogram whose access is taken', () => {
    const declarations = `${SQUARE} P : access function (X : Small) return Integer := Square'Access;`;
    assert.deepEqual(titlesOf('intermediate-overflow', declarations), ['Add the precondition X in 0 .. 46_340']);
  });

  it('assert on entry where the declaration is in another file', () => {
    const others = [
      'package P is subtype Small is Integer range 0 .. 100_000; function F (X : Small) return Integer; end P;',
    ];
    const text = 'package body P is\n   function F (X : Small) return Integer is\n'
      + '   begin\n      return X * X;\n   end F;\nend P;';
    const analysis = analyse(text, { others });
    const context = { analyses: [analysis], reanalyse: (trial) => [analyse(trial, { others })] };
    const fixes = fixesFor(diagnosticsOf(analysis)[0], context);
    assert.deepEqual(fixes.map(({ edits }) => applied(text, edits)), [
      text.replace('return X * X', 'pragma Assert (X in 0 .. 46_340);\n      return X * X'),
    ]);
  });

  it('declare a subtype above the comments of its subprogram', () => {
    const text = 'package P is\n   --  Tenfold.\n   function F (X : Natural) return Natural is (X * 10);\nend P;';
    assert.equal(fixesOf(text, 'possible-failure').at(-1).result, `package P is
   subtype F_X is Natural range 0 .. 214_748_364;
   --  Tenfold.
   function F (X : F_X) return Natural is (X * 10);
end P;`);
  });

  it('are there on request for a check with no squiggle', () => {
    const text = 'package P is type W is mod 256; V : Integer := 0; function F return W is (W (V)); end P;';
    const offset = text.indexOf('W (V)');
    const fixes = rangeFixesAt(examine(text).context, { start: offset, end: offset });
    assert.deepEqual(fixes.map(({ edits }) => applied(text, edits)), [
      text.replace('W (V)', "W'Mod (V)"),
      text.replace('V : Integer', 'V : Integer range 0 .. 255'),
      text.replace('W (V)', "W (Integer'Max (0, Integer'Min (255, V)))"),
    ]);
  });

  it('find a span again after the edits', () => {
    const patch = new Patch('ab cd ef', [replace({ start: 0, end: 2 }, 'x'), insert(3, 'F ('), insert(5, ')')]);
    const textAt = (start, end) =>
      patch.text.slice(patch.forward({ start, end }).start, patch.forward({ start, end }).end);
    assert.deepEqual([textAt(0, 2), textAt(3, 5), textAt(6, 8)], ['x', 'F (cd)', 'ef']);
  });
});
