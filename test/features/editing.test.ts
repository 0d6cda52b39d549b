import assert from 'node:assert/strict';
import { Patch } from '../../server/src/checks/fixes/patch';
import { completionsAt } from '../../server/src/features/completion';
import { definitionAt } from '../../server/src/features/definition';
import { hintsIn } from '../../server/src/features/hints';
import { outline, type OutlineItem } from '../../server/src/features/outline';
import { refactoringsAt } from '../../server/src/features/refactorings';
import { analysesOf, at, type Setting, TILT, unit, VOLT } from './cursor';

describe('completion after a tick', () => {
  function itemsAt(snippet: string, setting?: Setting): Record<string, string> | undefined {
    const { analysis, offset } = at(snippet, setting);
    const items = completionsAt(analysis, offset)?.items;
    return items && Object.fromEntries(items.map(({ label, detail }) => [label, detail]));
  }

  /** A snippet, some of its items, and some that it must not have. */
  const CASES: [string, Record<string, string>, string[], Setting?][] = [
    [`${VOLT}\nN : constant := Volt'|`,
      { Small: '0.125', Large: '255.875', Image: '(Volt) return String' }, ['Digits', 'Pos']],
    [`${VOLT}\nN : constant := Volt'Base'La|;`, { Last: '4095.875' }, ['Base']],
    [`procedure P is ${VOLT} begin\nif P.Volt'|\nend P;`, { Delta: '0.125', Range: '0.0 .. 255.0' }, ['Modulus']],
    ["type Day is (Mon, Tue);\nX : Day := Day'|", { Last: 'TUE', Pos: '(Day) return universal_integer' }, ['Small']],
    ["type Byte is mod 256;\nX : Byte range 0..Byte'|", { Modulus: '256' }, ['Delta']],
    ["type Real is digits 6;\nX : Real := Real'|",
      { Emax: '84' }, ['Model_Small', 'Image', 'Range'], { edition: '83' }],
    ["TYPE REAL IS DIGITS 6;\nX : REAL := REAL'|", { DIGITS: '6' }, ['Digits']],
    ["subtype Odd is Integer with Predicate => Odd mod 2 = 1;\nN : Odd := Odd'|", { Size: '32' }, ['First', 'Range']],
    ["Seen : Natural;\nN : Integer := Seen'|", { Size: '32', Image: 'String' }, ['First', 'Succ']],
    ["A : array (3 .. 7) of Natural;\nN : Integer := A'|", { First: '3', Length: '5', Range: '3 .. 7' }, ['Small']],
    ["A : array (3 .. 7) of Natural;\nN : Integer := A (3)'|", { Valid: 'Boolean' }, ['Length']],
  ];
  for (const [snippet, present, absent, setting] of CASES) {
    it(`offers what is legal in ${JSON.stringify(snippet)}`, () => {
      const items = itemsAt(snippet, setting) ?? {};
      assert.deepEqual(Object.fromEntries(Object.keys(present).map((label) => [label, items[label]])), present);
      assert.deepEqual(absent.filter((label) => label in items), []);
    });
  }

  for (const snippet of [
    "C : Character := '|", "C : Character := 'a'|", "--  Integer'|", 'S : String := "Integer\'|',
    "N : Integer := Gone'|",
    "type T is (A); C : Character := Character'('|", 'N : Integer := Integer|',
  ]) {
    it(`offers nothing in ${snippet}`, () => assert.equal(itemsAt(snippet), undefined));
  }

  it('puts the most useful first, and replaces the whole word', () => {
    const { analysis, offset, text } = at(`${VOLT} N : constant := Volt'Fi|rs;`);
    const { span, items } = completionsAt(analysis, offset)!;
    assert.deepEqual([text.slice(span.start, span.end), items[0].label, items[1].label], ['Firs', 'Small', 'Large']);
  });
});

describe('inlay hints', () => {
  const ALL = { values: true, smalls: true, literals: true };

  function hinted(text: string, switches = ALL, span = { start: 0, end: Infinity }): string {
    const hints = hintsIn(analysesOf(text)[0], span, switches);
    return new Patch(text, hints.map(({ offset, label }) => ({ start: offset, end: offset, text: `«${label}»` }))).text;
  }

  const CASES = [
    'Bits : constant := 12; Top : constant := 2**Bits - 1«= 4095»; type T is range -1 .. Top«= 4095»;',
    'Third : constant := 1.0 / 3.0«≈ 0.333333»; type Word is mod 2**64«= 18446744073709551616»;',
    "type Day is (Mon, Tue); subtype D is Day range Mon .. Day'Last«= TUE»; A : array (1 .. 2 * 4«= 8») of Day;",
    'type Tilt is delta 0.1«small 0.0625» range -1.57 .. 1.57; T : Tilt := 0.1«stored as 0.0625»; U : Tilt := 0.5;',
    `${VOLT} V : Volt := 0.1«stored as 0.0»;`,
    'N : Integer := 2 + 2; subtype S is Integer range 1 .. N;',
  ];
  for (const expected of CASES) {
    it(expected, () => assert.equal(hinted(unit(expected.replace(/«.*?»/g, ''))), unit(expected)));
  }

  const text = unit(`${TILT} N : constant := 1 + 1; T : Tilt := 0.1;`);
  for (const [kind, label] of [['values', '«= 2»'], ['smalls', '«small 0.0625»'], ['literals', '«stored as 0.0625»']]) {
    it(`has a switch for ${kind}`, () => {
      const alone = { values: false, smalls: false, literals: false, [kind]: true };
      assert.deepEqual(hinted(text, alone).match(/«.*?»/g), [label]);
    });
  }

  it('keeps to the span that is asked for', () => {
    assert.deepEqual(hinted(text, ALL, { start: text.indexOf('N :'), end: text.indexOf('T :') }).match(/«.*?»/g), ['«= 2»']);
  });
});

describe('go to definition', () => {
  function definition(snippet: string, setting?: Setting): string | undefined {
    const { analysis, offset } = at(snippet, setting);
    const found = definitionAt(analysis, offset);
    return found && found.file.text.slice(found.name.start, found.declaration.end);
  }

  const CASES: [string, string | undefined, Setting?][] = [
    ['N : constant := 1; package Q is N : constant := 2; M : constant := |N; end Q;', 'N : constant := 2;'],
    ['type A is (X, Y); type B is (Y, Z); V : B := |Y;', 'Y, Z);'],
    ["type Roman is ('I', 'V'); R : Roman := '|V';", "'V');"],
    ['with Q; package P is V : Q.|T; end P;', 'T is mod 4;', { others: ['package Q is type T is mod 4; end Q;'] }],
    ['V : |Integer;', undefined],
  ];
  for (const [snippet, expected, setting] of CASES) {
    it(snippet, () => assert.equal(definition(snippet, setting), expected));
  }
});

describe('the outline', () => {
  it('nests the scalar declarations under the units that have any', () => {
    const lines = (items: readonly OutlineItem[]): string[] => items.flatMap(({ kind, name, detail, children }) =>
      [`${kind} ${name} ${detail}`.trim(), ...lines(children).map((line) => `  ${line}`)]);
    const [analysis] = analysesOf(`procedure Main is
      N : constant := 2**4; V : Integer; type R is null record;
      package Empty is end Empty;
      package Inner is type Flag is (Off, On); end Inner;
    begin declare type T is mod N; begin null; end; end Main;`);
    assert.deepEqual(lines(outline(analysis)), [
      'subprogram Main',
      '  constant N 16',
      '  package Inner',
      '    enumeration Flag enumeration, OFF .. ON, 2 values, 1 bit stored in 8',
      '  numeric T modular, 0 .. 15, wrapping at 16, 4 bits stored in 8',
    ]);
  });
});

describe('refactorings on a fixed point type', () => {
  function resultsAt(snippet: string, setting?: Setting): Record<string, string> {
    const { analyses, offset, text } = at(snippet, setting);
    const refactorings = refactoringsAt({ analyses, reanalyse: (changed) => analysesOf(changed, setting) }, offset);
    const inside = (whole: string) => whole.split('\n').slice(1, -2).join('\n');
    return Object.fromEntries(refactorings.map(({ title, edits }) => [title, inside(new Patch(text, edits).text)]));
  }

  it('offers the finest delta for its word and those beside it, and the smallest word', () => {
    const declared = (delta: string, size: number) =>
      `type T is delta ${delta} range -100.0 .. 100.0 with Size => ${size};`;
    assert.deepEqual(resultsAt('type |T is delta 0.25 range -100.0 .. 100.0;'), {
      'Use the finest delta for 16 bits: 2.0**(-8)': declared('2.0**(-8)', 16),
      'Use the finest delta for 8 bits: 1.0': declared('1.0', 8),
      'Use the finest delta for 32 bits: 2.0**(-24)': declared('2.0**(-24)', 32),
      'Use the smallest word for this precision: 16 bits': declared('0.25', 16),
    });
  });

  it("writes a clause in Ada 83, in the author's letter case", () => {
    const source = '  TYPE |T1 IS DELTA 0.5 RANGE 0.0 .. 9.0; -- note\n  SUBTYPE SS IS T1;';
    const results = resultsAt(source, { edition: '83' });
    assert.equal(
      results['Use the smallest word for this precision: 8 bits'],
      "  TYPE T1 IS DELTA 0.5 RANGE 0.0 .. 9.0; -- note\n  FOR T1'SIZE USE 8;\n  SUBTYPE SS IS T1;",
    );
  });

  it('rewrites the Small and Size that are specified', () => {
    const results = resultsAt("type |T is delta 0.1 range 0.0 .. 3.0 with Small => 0.1; for T'Size use 8;");
    assert.equal(
      results['Use the finest delta for 8 bits: 2.0**(-6)'],
      "type T is delta 2.0**(-6) range 0.0 .. 3.0 with Small => 2.0**(-6); for T'Size use 8;",
    );
  });

  it('leaves out one that would turn a literal into zero', () => {
    const titles = Object.keys(resultsAt('type |T is delta 0.25 range -100.0 .. 100.0; X : T := 0.25;'));
    assert.deepEqual([titles.length, titles.filter((title) => title.includes('for 8 bits'))], [3, []]);
  });

  it('offers none on other types', () => {
    assert.deepEqual([resultsAt('type |T is delta 0.01 digits 4;'), resultsAt('type |T is range 0 .. 9;')], [{}, {}]);
  });
});
