import assert from 'node:assert/strict';
import { unitKey } from '../../server/src/syntax/names';
import { loadParser, parse } from '../../server/src/syntax/parser';
import { scanUnits } from '../../server/src/syntax/units';
import { SAMPLE } from './support';

const FILES = [
  [SAMPLE, 'spec flight, body flight'],
  ['private with A; PRIVATE PACKAGE Top.Größe IS END;', 'spec top.größe'],
  ['generic with package F is new G (<>); with procedure Q; use F; procedure R (A : T; B : T);', 'spec r'],
  ['package I is new G; package J renames I; generic function F renames H;', 'spec i, spec j, spec f'],
  ['function F return T is procedure Q is separate; begin null; end; pragma Inline (F);', 'body f'],
  ['separate (A.B) task body T is begin null; end; separate (A) package body Q is end;', 'body a.b.t, body a.q'],
  ['-- package Comment is\npackage P is\n   type T is\n   procedure Q (\nend P;\npackage R is', 'spec p, spec r'],
  ['package P is\n   X : T;\nwith P;\npackage body P is end P;', 'spec p, body p'],
  ['procedure Main (A : is begin null; end;', 'body main'],
];

describe('scanUnits', () => {
  before(loadParser);

  for (const [text, expected] of FILES) {
    it(`finds ${expected}, as the parser does`, () => {
      const units = scanUnits(text);
      assert.equal(units.map(({ name, part }) => `${part} ${name}`).join(', '), expected);
      assert.deepEqual(parse('a', text).units.map(unitKey), units.map(({ name }) => name));
    });
  }

  it('finds none in a snippet, whose declarations the parser still keeps', () => {
    const text = 'type T is range 1 .. 2;\nX : T;';
    assert.deepEqual(scanUnits(text), []);
    const kinds = parse('a', text).units[0].item.inside.declarations.map(({ kind }) => kind);
    assert.deepEqual(kinds, ['malformed', 'type', 'object']);
  });
});
