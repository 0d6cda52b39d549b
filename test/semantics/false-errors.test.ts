import assert from 'node:assert/strict';
import { Program } from '../../server/src/semantics/program';
import { parse } from '../../server/src/syntax/parser';
import { builtInTarget } from '../../server/src/target/built-in';
import { analyse, diagnosticsOf, loadParser, valueIn } from '../support/analyse';
import { assertMarks } from './marked';
import { packageOf, REJECTED, TOLERATED } from './tolerated-cases';

const findingsIn = (text, options?) => diagnosticsOf(analyse(text, options))
  .filter(({ severity }) => severity === 'error' || severity === 'warning');
const severitiesIn = (text, options?) => findingsIn(text, options).map(({ severity }) => severity);

describe('what only the manual forbids', () => {
  before(loadParser);

  for (const [declaration, clause] of Object.entries(TOLERATED)) {
    it(`is a warning: ${declaration}`, () => assert.deepEqual(
      findingsIn(packageOf(declaration)).map(({ severity, reference }) => [severity, reference]), [['warning', clause]],
    ));
  }

  for (const declaration of REJECTED) {
    it(`stays apart from an error: ${declaration}`, () =>
      assert.deepEqual(severitiesIn(packageOf(declaration)), ['error']));
  }

  it('is an error in an edition where GNAT rejects it', () =>
    assert.deepEqual(severitiesIn(packageOf('N : constant := 0 - 100.0;'), { edition: '2012' }), ['error']));

  it('is an error for another compiler', () => assert.deepEqual(severitiesIn(`package P is
    type T is delta 0.5 range 0.0 .. 9.0; type R is record C : T := 2.0**2; end record; end P;`,
  { target: 'vax-vms', edition: '83' }), ['error']));
});

describe('an inherited subprogram', () => {
  before(loadParser);
  const others = [
    'package Codes is Reset : constant Integer := 17; type Size is range 0 .. 9; end Codes;',
    `package Widgets is type Widget is tagged null record; type Dial is interface;
       procedure Reset (W : in out Widget; Level : Positive) is null;
       function Size (D : Dial) return Float is abstract; end Widgets;`,
  ];
  const child = (definition, statement) => `with Widgets, Lost; package Codes.Panels is type Panel is ${definition};
    procedure Clear (P : in out Panel; F : out Float); end;
    package body Codes.Panels is procedure Clear (P : in out Panel; F : out Float) is begin ${statement} end; end;`;

  it('hides an outer object, and has its own parameters', () => assertMarks(
    child('new Widgets.Widget with null record', 'Reset (P, «outside-subtype 0»);'), { others }));

  it('hides an outer type, if it comes from an interface', () => assertMarks(
    child('abstract new Widgets.Widget and Widgets.Dial with null record', "F := Size (Panel'Class (P));"),
    { others }));

  it('may come from a parent that is missing', () => assertMarks(
    child('new Lost.Widget with null record', 'Reset (P, 1);'), { others }));
});

describe('text that cannot be seen', () => {
  before(loadParser);

  it('can hide the names of Standard, if it is a parent', () => assertMarks(`package App.Child is
    function Size (S : String) return Natural is (S.Length);
    Big : constant Integer := 2 ** 40;
    subtype Count is Integer; type Pair is record A : Count; end record;
    Half : Count := 0.5; Both : Pair := (A => 0.5);
    type Own is range 0 .. 9; Wrong : Own := «literal-class 0.5»;
  end App.Child;`));

  it('can do so in a body without its specification', () => assertMarks(`package body Nav is
    function F return Integer is begin return 0.5; end;
  end Nav;`));

  it('can be the specification for another system than the one in use', () => {
    const spec = parse('/files__unix.ads', 'package Files is Descriptor : Integer; end Files;');
    const library = { find: (name) => (name === 'files' ? { file: spec, unit: spec.units[0] } : undefined) };
    const faultsOf = (path: string) => new Program({ target: builtInTarget('x86_64-linux'), edition: '2022' }, library)
      .analyse(parse(path, 'package body Files is begin Handle := 0; end Files;')).faults.map(({ code }) => code);
    assert.deepEqual(faultsOf('/files__win32.adb'), []);
    assert.deepEqual(faultsOf('/files__unix.adb'), ['undefined-name']);
  });

  for (const template of [
    'package Config is\n{% for n in names %}\n {{ n }} : constant := {{ v }};\n{% endfor %}\nend Config;',
    'package Config is\n @NAME@ : constant := @VALUE@;\n @OTHER@ : constant := 1;\nend Config;',
    'package Config is\n<% each %>\n A : constant := ${A};\n<% end %>\nend Config;',
  ]) {
    it(`is one error in a template, and none in its client: ${template.split('\n')[1]}`, () => {
      assert.deepEqual(severitiesIn(template), ['error']);
      assertMarks('with Config; package User is type Index is range 1 .. Config.Size; end;', { others: [template] });
    });
  }

  it('can be the private part of a predefined unit, which its child sees', () => assertMarks(`
    generic package Ada.Containers.Vectors.Peeking is function Is_Short (V : Vector) return Boolean; end;
    package body Ada.Containers.Vectors.Peeking is
      function Is_Short (V : Vector) return Boolean is (V.Last <= Index_Type'First);
    end;`));

  it('can be what GNAT supplies as a static value', () => assertMarks(
    'with GNAT.Source_Info; package P is Here : constant := GNAT.Source_Info.Line; end P;'));

  it('can make Address modular, if it is the run-time library', () => {
    const text = `with System; package Ports is Base : constant System.Address := 16#25#;
      Next : constant System.Address := Base + 1; Raw : Integer := Integer (Base); end Ports;`;
    assert.deepEqual(severitiesIn(text, { target: 'avr-elf' }), []);
    assert.deepEqual(severitiesIn(text), ['error', 'error', 'error']);
    assert.deepEqual(severitiesIn(`pragma Allow_Integer_Address; ${text}`), []);
  });
});

describe('overloaded calls', () => {
  before(loadParser);

  it('prefer an actual that is a universal operator', () => assertMarks(`procedure Main is
      I : Integer;
      function "<" (L, R : Integer) return Integer is begin return 1; end;
      procedure P (X : Integer) is begin null; end; procedure P (X : Boolean) is begin null; end;
      function F (X : Integer) return Integer is begin return 1; end;
      function F (X : Boolean) return Integer is begin return 2; end;
    begin P (1 < 2); I := F (1 < 2); end Main;`, { edition: '83' }));

  it('are resolved, and found wrong, among very many', () => {
    const each = (line: (index: number) => string) => Array.from({ length: 100 }, (_, index) => line(index)).join('\n');
    assertMarks(`package P is ${each((n) => `type T${n} is range 0 .. 9;
        function F (X : T${n}) return T${n} is (X); function "-" (X, Y : T${n}) return Boolean is (True);`)}
      A : T7 := F (F (1)); B : Boolean := A - 1; C : T8 := 3 - 1; D : T9 := F («type-mismatch A»);
    end P;`);
  });
});

describe('the switches of the build', () => {
  before(loadParser);

  it('drop clauses and aspects, but not Pack, under -gnatI', () => {
    const text = `package P is type T is range 0 .. 1000; for T'Size use 8;
      type E is (A, B); for E use (A => 2, B => 1); type F is delta 0.1 range 0.0 .. 1.0 with Small => 0.1;
      type R is record C : T; end record; for R use record C at 0 range 0 .. 1; end record;
      type Bits is array (1 .. 3) of Boolean with Pack; end P;`;
    const options = { switches: { ignoresRepresentation: true } };
    assert.deepEqual(severitiesIn(text, options), []);
    const analysis = analyse(text, options);
    assert.deepEqual(["T'Size", "F'Small", "Bits'Size"].map((each) => valueIn(analysis, each)), ['10', '1/16', '3']);
  });

  it('give the sizes of VADS', () => {
    const analysis = analyse(`pragma Use_VADS_Size; package P is type T is range 0 .. 5;
      type U is range 0 .. 5 with Size => 5; subtype S is U range 0 .. 1; X : U; end P;`);
    const sizes = ["T'Size", "Natural'Size", "S'Size", "X'Size", "T'Value_Size"].map((each) => valueIn(analysis, each));
    assert.deepEqual(sizes, ['8', '32', '5', '5', '3']);
  });

  it('allow extensions, and with them the latest edition', () => {
    const body = 'procedure P (X : in out Integer) is begin X := @ + 1; Put_Line (f"X is {X}"); end P;';
    assertMarks(`pragma Extensions_Allowed (All_Extensions); use Ada.Text_IO; ${body}`, { edition: '2012' });
    assert.deepEqual(findingsIn(`with Ada.Text_IO; use Ada.Text_IO; ${body}`).map(({ code }) => code),
      ['not-in-edition']);
  });
});
