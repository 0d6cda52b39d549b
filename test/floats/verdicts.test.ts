import assert from 'node:assert/strict';
import { analysed, assertVerdicts, checksOn } from '../flow/marked';
import { loadParser } from '../support/analyse';

const TYPES = `subtype Unit is Float range -1.0 .. 1.0; subtype Share is Float range 0.0 .. 1.0;
  subtype Level is Float range 0.0 .. 100.0;`.replaceAll('\n', ' ');

const CASES = {
  'let NaN through a test that it fails': `
    function Clamped (A, B : Share) return Unit is
      Q : constant Float := A / B;
    begin
      if Q < -1.0 or else Q > 1.0 then return 0.0; end if;
      return Q; -- range unproved
    end;`,
  'keep NaN out where a test holds': `
    function Inside (A, B : Share) return Unit is
      Q : constant Float := A / B;
    begin
      if abs Q <= 0.5 then return Q; end if; -- safe
      if Q in Unit then return Q; end if; -- safe
      if Q < -1.0 or else Q > 1.0 or else Q /= Q then return 0.0; end if;
      return Q; -- safe
    end;
    function Valid (A, B : Share) return Unit is
      Q : constant Float := A / B;
    begin
      if not Q'Valid or else abs Q > 1.0 then return 0.0; end if;
      return Q; -- safe
    end;
    function Selected (A, B : Share) return Unit is
      Q : constant Float := A / B;
    begin
      return Float'Max (-1.0, Float'Min (1.0, Q)); -- safe
    end;`,
  'see that an expression function saturates a computed actual': `
    function Saturate (X, Low, High : Float) return Float is (if X < Low then Low elsif X > High then High else X);
    function Of_Product (A, B : Level) return Unit is (Saturate (A * B - 50.0, -1.0, 1.0)); -- safe
    procedure Of_Quotient (A, B : Share; Q : out Float; R : out Unit) is
    begin
      Q := A / B;
      R := Saturate (-Q, -1.0, 1.0); -- range unproved
    end;`,
  'tell a call with a NaN from an earlier one with the same bounds': `
    function Clamp (X : Float) return Float is
    begin
      if X < -1.0 then return -1.0; elsif X > 1.0 then return 1.0; end if;
      return X;
    end;
    procedure Both (A, B : Share; R : out Unit) is
      Q : Float := A / B;
    begin
      if Q < -1.0 or else Q > 1.0 then return; end if;
      if Q >= -1.0 then
        R := Clamp (Q); -- safe
      end if;
      R := Clamp (Q); -- range unproved
    end;`,
  'take an infinity for no NaN': `
    function Saturated (X : Float) return Share is
      Y : constant Float := X * X;
    begin
      if Y > 1.0 then return 1.0; end if;
      return Y; -- safe
    end;`,
  'do not take what the program stored for finite': `
    procedure Store (A, B : Share; I, J : Boolean; R : out Unit) is
      Cells : array (Boolean) of Float := (others => 0.0);
    begin
      Cells (I) := A / B;
      if abs Cells (J) > 1.0 then return; end if;
      R := Cells (J); -- range unproved
    end;
    procedure From_Outside (X : in out Float; R : out Unit) is
    begin
      if abs X > 1.0 then return; end if;
      R := X; -- safe
    end;`,
  'follow NaN through calls, and take a reading for finite': `
    function Sensor return Float with Import; function Root (X : Float) return Float with Import;
    function Ratio (A, B : Float) return Float is begin return A / B; end;
    function Clamp (X : Float) return Float is begin return (if abs X > 1.0 then 1.0 else X); end;
    procedure Use_Them (A : Share; R : out Unit) is
    begin
      R := Clamp (Sensor); -- safe
      R := Clamp (Ratio (A, A + 1.0)); -- safe
      R := Clamp (Root (A)); -- range unproved
      R := Clamp (Ratio (A + 0.0, A)); -- range unproved
    end;`,
  'hold for every actual of a generic formal type': `
    generic type Real is digits <>; package G is end;
    package body G is
      Third : constant := 1.0 / 3.0;
      function Opposite (X : Real) return Boolean is (-X > abs X); -- safe
      function Small (X : Real) return Boolean is (abs X < 10.0 and then X * X / Third > 2.0); -- safe
      function Large (X : Real) return Boolean is (X = 2.0 and then X * 1.0E30 * 1.0E30 > 2.0); -- overflow unproved
    end;`,
  'give a divisor that can be zero an example': `
    function Ratio (A : Level; B : Integer) return Float is (A / Float (B)); -- division can-fail B = 0
    function Guarded (A, B : Level) return Float is (if A > B + 1.0 then 1.0 / (A - B) else 0.0); -- safe`,
};

const ELEMENTARY = {
  'hold an argument to its domain': `
    function Root (X : Level) return Float is (Sqrt (X - 1.0)); -- domain can-fail X = 0
    function Never return Float is (Arcsin (2.0)); -- domain fails
    function Complement (S : Unit) return Share is (Sqrt (1.0 - S ** 2)); -- safe
    function Pressure (Rho, V : Level; W : Unit) return Float is (Sqrt (0.5 * Rho * W * W + V)); -- safe
    function Gap (A, B : Level) return Float is (if A >= B then Sqrt (A - B) else Sqrt (B - A)); -- safe
    function D (A, B : Level) return Float is (if B * B - A >= 0.0 then Sqrt (B * B - A) else 0.0); -- safe`,
  'know the poles and the second parameters': `
    function Decibels (S : Share) return Float is (20.0 * Log (S, 10.0)); -- domain can-fail S = 0
    function Based (B : Level) return Float is (Log (2.0, B + 2.0)); -- safe
    function Bearing (Y, X : Unit) return Float is (Arctan (Y, X)); -- domain can-fail Y = 0, X = 0
    function Upright return Float is (Tan (90.0, 360.0)); -- domain fails
    function Sloping (A : Share) return Level is (Tan (A * 80.0 + 1.0, Cycle => 360.0)); -- safe`,
  'have tight ranges': `
    subtype Degrees is Float range -90.001 .. 90.001;
    function Heading (East : Float; North : Level) return Degrees is (Arctan (East, North + 1.0) * 57.29578); -- safe
    function Decay (T : Level) return Share is (Exp (-T)); -- safe
    function Gamma (S : Share) return Share is (S ** 2.2); -- safe
    function Wave (A : Share) return Share is (Sin (A * 3.0)); -- safe
    function Past (A : Share) return Share is (Sin (A * 3.25)); -- range can-fail A = 495/512`,
  'give NaN for an infinite angle': `
    function Of_Product (A, B : Float) return Unit is
      Q : constant Float := A * B;
    begin
      return Cos (Q); -- range unproved
    end;`,
};

const TABLES = {
  'of numbers': `
    type Heat is delta 0.125 range -55.0 .. 150.0;
    T : constant array (0 .. 4) of Heat := (150.0, 100.0, 25.0, -10.0, -55.0);
    subtype Raw is Integer range 0 .. 63;
    function At_Raw (R : Raw) return Heat is (T (R / 16) + (T (R / 16 + 1) - T (R / 16)) * (R mod 16) / 16); -- safe
    function Beyond (R : Raw) return Heat is
      I : constant Integer := R / 16;
    begin
      return T (I) + (T (I + 1) - T (I)) * (R mod 16) / 8; -- range can-fail R = 57
    end;`,
  'whose index is cut from a real': `
    Gain : constant array (0 .. 4) of Level := (0.0, 5.0, 55.0, 98.0, 100.0);
    function At_Share (X : Share) return Level is
      I : constant Integer := Integer'Min (Integer (Float'Floor (X * 4.0)), 3);
    begin
      return Gain (I) + (Gain (I + 1) - Gain (I)) * (X * 4.0 - Float (I)); -- safe
    end;`,
  'of records, which a loop searches': `
    type Point is record X : Natural; Y : Percent; end record;
    subtype Index is Integer range 1 .. 4;
    subtype Input is Natural range 3000 .. 4200;
    C : constant array (Index) of Point := (1 => (3000, 0), 2 => (3500, 10), 4 => (4200, 100), 3 => (3700, 50));
    function Stepping (V : Input) return Percent is
      I : Index := 1;
    begin
      while V > C (I + 1).X loop I := I + 1; end loop; -- safe
      declare
        Low : Point renames C (I);
        High : constant Point := C (I + 1);
      begin
        return Low.Y + Percent (Integer (High.Y - Low.Y) * (V - Low.X) / (High.X - Low.X)); -- safe
      end;
    end;
    function Halving (V : Input) return Integer is
      Low : Index := 1; High : Index := 4; Middle : Index;
    begin
      while High - Low > 1 loop
        Middle := (Low + High) / 2;
        if V < C (Middle).X then High := Middle; else Low := Middle; end if;
      end loop;
      return Integer (Percent (100 * (V - C (Low).X) / (C (High).X - C (Low).X))); -- safe
    end;`,
};

describe('verdicts on floating point', () => {
  before(loadParser);
  const options = {
    others: ['with Ada.Numerics.Elementary_Functions; package Test is use Ada.Numerics.Elementary_Functions; end;'],
  };
  const context = (text: string) => `${TYPES}${text}`;

  for (const [name, text] of Object.entries(CASES)) it(name, () => assertVerdicts(context(text)));
  for (const [name, text] of Object.entries(ELEMENTARY)) it(name, () => assertVerdicts(context(text), options));
  for (const [name, text] of Object.entries(TABLES)) it(`cover a table ${name}`, () => assertVerdicts(context(text)));

  it('blame a call that passes NaN to a subprogram which is judged for finite values', () => {
    const library = [
      `package Lib is function Code (X : Float) return Integer; function Outer (X : Float) return Integer;
        function Sign (X : Float) return Integer; end;`,
      `package body Lib is
        function Code (X : Float) return Integer is begin return (if abs X > 9.0 then 0 else Integer (X)); end;
        function Outer (X : Float) return Integer is begin return Code (X); end;
        function Sign (X : Float) return Integer is begin return (if X > 0.0 then 1 else 0); end; end;`,
    ];
    assertVerdicts(context(`
      procedure Call (A, B : Share; R : out Integer) is
        Q : constant Float := A / B;
      begin
        R := Lib.Code (A); -- safe
        R := Lib.Sign (Q); -- safe
        R := Lib.Code (Q); -- range unproved
        R := Lib.Outer (Q); -- range unproved
      end;`), { others: ['with Lib; package Test is end;', ...library] });
  });

  it('tell an overflow that needs operands near the end of their type', () => {
    const needsThem = (expression: string) => checksOn(analysed(`subtype Large is Float range 0.0 .. 1.0E30;
      function F (A, B : Float; L : Large) return Float is (${expression});`, options), 2)
      .filter(({ kind, verdict }) => kind === 'overflow' && verdict !== 'safe')
      .map((each) => each.needsExtremeOperands);
    assert.deepEqual(needsThem('A * B + A / B'), [true, true, true]);
    assert.deepEqual(needsThem('L * L'), [false]);
    assert.deepEqual(needsThem('Exp (A)'), [false]);
  });
});
