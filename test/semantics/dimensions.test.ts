import assert from 'node:assert/strict';
import { explain } from '../../server/src/features/explain';
import { hover } from '../../server/src/features/hover';
import { analyse, diagnosticsOf, loadParser, valueIn } from '../support/analyse';
import { assertMarks } from './marked';

const program = (declarations: string, statements = 'null;') => `with System.Dim.Mks; use System.Dim.Mks;
  with Ada.Numerics.Generic_Elementary_Functions;
  procedure Main (D : in out Length; T : Time; B : out Boolean; I : Integer) is
    package Math is new Ada.Numerics.Generic_Elementary_Functions (Mks_Type); use Math;
    ${declarations}
  begin ${statements} end Main;`;

describe('dimensions', () => {
  before(loadParser);

  it('are checked in declarations', () => assertMarks(program(`
    V : Speed := D / T; Literal : Length := 1.0; Kept : constant Mks_Type := D * D; Floor : Area := Kept;
    W : Speed := «dimension-mismatch D * T»;
    Negative : Length := «dimension-mismatch -1.0»;
    subtype Again is Length with «dimension-mismatch Dimension» => (Second => 1, others => 0);
    function Half return Length is begin return «dimension-mismatch T / 2.0»; end;`)));

  it('are checked in statements', () => assertMarks(program('type Row is array (1 .. 2) of Length; R : Row;', `
    D := Sqrt (D * D) + (D * D) ** (1 / 2) + Length (Float'(2.0)); B := D > 0.0 or D > -1.0;
    D := «dimension-mismatch D + T»;
    D := «dimension-mismatch 0.0»;
    B := «dimension-mismatch D < T»;
    D := D * Sin («dimension-mismatch T»);
    D := D ** «dimension-mismatch I»;
    D := Length («dimension-mismatch T»);
    R := (D, «dimension-mismatch T»);`)));

  it("are checked in a system of the user's own", () => assertMarks(`package P is
    type Amount is new Integer with Dimension_System =>
      ((Unit_Name => Byte, Unit_Symbol => 'B', Dim_Symbol => 'B'), (Tick, "tick", "T"));
    subtype Bytes is Amount with Dimension => ("B", 1, 0);
    subtype Ticks is Amount with Dimension => (Tick => 1, others => 0);
    Size : Bytes := 1; Span : Ticks := 1; Twice : Bytes := Size * 2; Sum : Bytes := «dimension-mismatch Size + Span»;
  end P;`));

  it('give only a warning where GNAT lets a mismatch pass', () => {
    const text = program('function F return Length is (T); X : Length := (if I > 0 then T else T);',
      'B := D > 2.0 * s; B := D > s;');
    const found = diagnosticsOf(analyse(text)).filter(({ code }) => code === 'dimension-mismatch');
    assert.deepEqual(found.map(({ severity }) => severity), ['warning', 'warning', 'warning', 'error']);
  });

  it('make a root of a fractional exponent, which is then not taken for zero', () =>
    assert.match(valueIn(analyse(program('')), '(4.0 * m) ** (1 / 2)'), /^unknown/));

  it('show in hovers', () => {
    const text = program('F : Force := 2.0 * kg * D / T ** 2;', 'B := D / D > 1.0;');
    const unitAt = (place: string) => /Unit: .*|Dimensionless/
      .exec(hover([analyse(text)], text.indexOf(place), { format: 'text', images: false })?.text ?? '')?.[0];
    assert.deepEqual(['Force', '* D', '** 2', '/ D', 'T **'].map(unitAt),
      ['Unit: N, which is m*kg/s**2', 'Unit: m*kg', 'Unit: s**2', 'Dimensionless', 'Unit: s']);
  });

  it('are listed by explain', () => {
    const analysis = analyse(program(`subtype Slow is Speed range 0.0 .. 1.0; Rate : constant Mks_Type := 1.0 / s;
      subtype Plain is Mks_Type;
      subtype Odd is Mks_Type with Dimension => (1 / 2, 0, -1, -1, others => 0);`));
    assert.deepEqual(explain(analysis, 'main.adb').declarations.map(({ dimension }) => dimension),
      ['m/s', '1/s', undefined, 'm**(1/2)/(s*A)']);
  });
});
