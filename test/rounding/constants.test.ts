import assert from 'node:assert/strict';
import { loadParser } from '../support/analyse';
import { boundIn, obstacleIn } from './support';

const TABLES = `
type Rec is record G, O : Volt := 0.3; end record;
type Tab is array (1 .. 2) of Rec;
type Row is array (Integer range <>) of Volt;
type Grid is array (1 .. 2, 1 .. 2) of Volt;
type Link is access constant Volt;`;

const reading = (declarations: string, name: string, locals = '') => `${TABLES} ${declarations}
function F (A : Low; I : Integer) return Volt is ${locals} begin return ${name} * 8; end F;`;

describe('a static value that its type cannot hold', () => {
  before(loadParser);

  // Volt holds 0.3 as 0.25, so eight of them are 2/5 short.
  for (const [route, declarations, name] of [
    ['a table of records', 'C : constant Tab := ((0.3, 0.7), (0.5, 0.25));', 'C (1).G'],
    ['any row of a table', 'C : constant Tab := ((0.5, 0.7), (0.3, 0.25));', 'C (I).G'],
    ['named associations', 'C : constant Tab := (2 => (O => 0.5, G => 0.3), 1 => (others => 0.5));', 'C (2).G'],
    ['a default', 'C : constant Tab := (others => (O => 0.5, G => <>));', 'C (2).G'],
    ['a copy of a table', 'B : constant Tab := ((0.3, 0.5), (0.5, 0.5)); C : constant Tab := B;', 'C (1).G'],
    ['a renaming', 'C : constant Tab := ((0.3, 0.5), (0.5, 0.5)); R : Rec renames C (1);', 'R.G'],
    [
      'an instance', 'generic V : Rec; package G is K : constant Rec := V; end G; package P is new G ((0.3, 0.5));',
      'P.K.G',
    ],
  ]) {
    it(`has its error through ${route}`, () => assert.equal(boundIn(reading(declarations, name)).toString(), '2/5'));
  }

  it('leaves the other elements of its table exact', () => {
    assert.ok(boundIn(reading('C : constant Tab := ((0.3, 0.7), (0.5, 0.25));', 'C (2).G')).isZero);
  });

  for (const [route, declarations, name, locals] of [
    ['two dimensions', 'C : constant Grid := ((0.5, 0.5), (0.3, 0.5));', 'C (2, 1)'],
    ['a concatenation', "C : constant Row := Row'(0.3, 0.5) & Row'(0.5, 0.5);", 'C (C\'First)'],
    ['a computed constant', 'V : Volt := 1.0; C : constant Volt := V + 0.3;', 'C'],
    ['an allocator', "C : constant Link := new Volt'(0.3);", 'C.all'],
    ['a function', 'K : constant Volt := 0.3; function C return Volt is begin return K; end C;', 'C'],
    [
      'an instance in the body', '', 'P.K',
      'generic V : Volt; package G is K : constant Volt := V; end G; package P is new G (A / 3);',
    ],
    ['a variable of such an instance', '', 'P.K', 'generic package G is K : Volt := 0.3; end G; package P is new G;'],
  ]) {
    it(`leaves no bound through ${route}`, () => {
      assert.match(obstacleIn(reading(declarations, name, locals)), /is not followed$/);
    });
  }
});
