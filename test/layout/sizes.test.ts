import assert from 'node:assert/strict';
import { layoutTexts } from '../../server/src/features/layouts/listing';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';

const messagesOf = (code: string, declarations: string) =>
  diagnosticsOf(analyse(`with System; package P is ${declarations} end P;`))
    .filter((found) => found.code === code).map(({ message }) => message);

const line = (discriminant: string) => `type Line (${discriminant}) is record Text : String (1 .. Size); end record;`;

describe('a discriminant with a default', () => {
  before(loadParser);
  const sizes = (declarations: string) => messagesOf('huge-object', declarations).map((each) => each.split(':')[0]);

  it('makes a variable huge, also from within it', () => assert.deepEqual(
    sizes(`${line('Size : Natural := 0')} L : Line; type Page is array (1 .. 4) of Line; Book : Page;`),
    ['L takes 2 GiB', 'Book takes 8 GiB']));

  it('does not where the object is constrained, or the subtype is small', () => {
    assert.deepEqual(sizes(`${line('Size : Natural := 0')} L : Line (80); C : constant Line := (2, "hi");`), []);
    assert.deepEqual(sizes(`subtype Short is Natural range 0 .. 255; ${line('Size : Short := 0')} L : Line;`), []);
  });

  it('leaves the component that depends on it in the listing', () => assert.match(
    layoutTexts(analyse(`package P is ${line('Size : Natural := 0')} end P;`), 'p.ads')[0],
    /Text +from 4 +varies +String/));
});

describe("a type's Size in bytes", () => {
  before(loadParser);
  const HANDLE = 'type Handle is record A : Long_Integer; B : Integer; end record';
  const notes = (declaration: string, expression: string) =>
    messagesOf('size-of-type', `${declaration}; N : constant Integer := ${expression};`);

  it("is noted where an object has more, as C's sizeof would say", () => {
    assert.match(notes(HANDLE, "Handle'Size / System.Storage_Unit")[0], /makes 12 bytes here, but .* has 16 bytes/);
    assert.match(notes(HANDLE, "Natural'Size / 8")[0], /makes 3 bytes here, but .* has 4 bytes/);
    assert.equal(notes(HANDLE, "(Handle'Size + 7) / 8").length, 1);
  });

  it('is not where they agree, or the size is specified', () => {
    assert.deepEqual(notes(HANDLE, "(Natural'Size + 7) / 8 + Handle'Object_Size / 8 + Handle'Size / 32"), []);
    assert.deepEqual(notes('type Sample is mod 2**24 with Size => 24', "Sample'Size / 8"), []);
  });
});
