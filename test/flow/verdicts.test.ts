import assert from 'node:assert/strict';
import { flowsOf } from '../../server/src/flow/flows';
import { loadParser } from '../support/analyse';
import { analysed, assertVerdicts, checksOn } from './marked';

const CASES = {
  'finds the threshold of an intermediate overflow': `
    type Counts is range 0 .. 4095;
    function Scale (Sample : Counts) return Counts is
      (Sample * 3300 / 4095); -- overflow can-fail Sample = 10`,
  'evaluates no element of an aggregate for a null range': `
    type None is array (0 .. -1) of Percent;
    type Percents is array (Integer range <>) of Percent;
    procedure P (X : out None; N : Percent; Y : out Percents) is
      Z : constant Percents := (1 .. 0 => 100 / N); -- safe
    begin
      X := (others => N + 101); -- unreachable
      Y := (others => N + 1); -- range can-fail Y'First = 1, Y'Last = 1, N = 100
    end P;`,
  'follows assignments and conditions': `
    procedure P (X : in out Percent; D : Small) is
      Y : Percent := 100;
      Q : Integer;
    begin
      Q := 100 / D; -- division can-fail D = 0
      if X < 100 then
        X := X + 1; -- safe
      end if;
      if Y < 50 then
        Y := Y * 3; -- unreachable
      end if;
      Y := Y + 1; -- range fails
    end;`,
  'knows a divisor that was tested, and the choices of a case': `
    function F (N : Natural; D : Small) return Integer is
    begin
      case D is
        when 1 .. 10 => return Integer (Percent (D)); -- safe
        when others => null;
      end case;
      return (if D /= 0 then N / D else 0); -- safe
    end;`,
  'relates indices to bounds': `
    function Search (A : Row; V : Integer) return Natural is
      Low : Integer := A'First;
      High : Integer := A'Last;
      Middle : Integer;
    begin
      while Low < High loop
        Middle := Low + (High - Low) / 2; -- safe
        if A (Middle) < V then -- safe
          Low := Middle + 1; -- safe
        else
          High := Middle;
        end if;
      end loop;
      for K in 0 .. A'Length / 2 - 1 loop
        exit when A (A'First + K) = A (A'Last - K); -- safe
      end loop;
      return 0;
    end;
    function Head (A : Row) return Integer is (A (A'First)); -- index can-fail A'First = 1, A'Last = 0
    function Past (A : Row) return Integer is (A (A'First - 1)); -- index fails`,
  'bounds what a loop counts and sums': `
    type Marks is array (1 .. 1000) of Percent;
    function Total (M : Marks; A : Row) return Integer is
      Sum, Count : Natural := 0;
    begin
      for Mark of M loop
        Sum := Sum + Integer (Mark); -- safe
      end loop;
      for I in A'Range loop
        if A (I) > 0 then Count := Count + 1; end if; -- safe
      end loop;
      return Sum * 20_000; -- safe
    end;`,
  'unrolls a short loop': `
    procedure P is
      X : Percent := 1;
    begin
      for I in 1 .. 6 loop
        X := X * 2; -- safe
      end loop;
      X := X + 40; -- range fails
    end;`,
  'enters a handler from each point that can raise': `
    procedure P (D : Small) is
      X : Percent := 0;
      Q : Integer;
    begin
      X := 100;
      Q := 1 / D; -- division can-fail D = 0
      X := 0;
    exception
      when Constraint_Error => X := X + 1; -- range can-fail D = 0
    end;`,
  'follows a goto, and forgets what one that goes back can change': `
    procedure P (B : Boolean) is
      X : Percent := 99;
    begin
      if B then goto Done; end if;
      X := 0;
      <<Done>> X := X + 1; -- safe
      <<Again>> X := X + 1; -- range can-fail B = 0
      goto Again;
    end;`,
  'forgets what a call can reach, and no more': `
    Global : Percent;
    procedure P is
      Own, Seen : Percent := 0;
      Shown : aliased Percent := 0;
      procedure Inner is begin Seen := 100; end;
      Hook : access procedure := Inner'Access;
    begin
      Global := 0;
      Unknown;
      Own := Own + 1; -- safe
      Seen := Seen + 1; -- range unproved
      Shown := Shown + 1; -- range unproved
      Global := Global + 1; -- range unproved
    end;
    procedure Harmless (X : out Percent) is begin X := 1; end;
    procedure Q is
      X : Percent;
    begin
      Global := 0;
      Harmless (X);
      Global := Global + 1; -- safe
    end;`,
  'sees the calls that are not spelled out': `
    Global : Percent;
    function Bump return Percent is begin Global := 100; return 0; end;
    procedure Defaulted (X : Percent := Bump) is begin null; end;
    procedure Both (X, Y : in out Percent) is begin X := 0; Y := 100; end;
    procedure P (Action : access procedure) is
      type Counted is record Serial : Percent := Bump; end record;
      V : Percent := 0;
    begin
      Global := 0; Action.all; Global := Global + 1; -- range unproved
      Global := 0; declare C : Counted; begin Global := Global + 1; end; -- range can-fail
      Global := 0; V := Global + 1 + Bump; -- range unproved
      Global := 0; Defaulted; Global := Global + 1; -- range fails
    end;
    procedure Q is
      V : Percent := 0;
    begin
      Both (V, V); V := V + 1; -- range unproved
    end;`,
  'allows for two names of one object': `
    Global : Pair;
    procedure P (L : in out Pair; R : Pair; Link : access Percent) is
      Port : Percent with Volatile;
      X : Percent := 0;
      Over : Percent with Import, Address => X'Address;
      Same : Percent renames L.B;
    begin
      if R.A = 0 then
        L.A := 100;
        Global.A := R.A + 1; -- range unproved
      end if;
      Port := 0;
      Port := Port + 1; -- range can-fail R.A = 0
      X := 0;
      Over := 100;
      X := X + 1; -- range unproved
      L.B := 0;
      Link.all := 100;
      L.B := L.B + 1; -- range unproved
      Same := 100;
      L.B := L.B + 1; -- range fails
    end;`,
  'tells elements apart only where their indices are static': `
    procedure P (I : Positive) is
      A : array (1 .. 3) of Percent := (0, 0, 100);
    begin
      A (2) := 100;
      A (1) := A (1) + 1; -- safe
      if I <= 3 then A (I) := 100; end if;
      A (1) := A (1) + 1; -- range can-fail I = 1
    end;`,
  'uses contracts, predicates and expression functions': `
    subtype Even is Percent with Dynamic_Predicate => Even <= 98;
    function Is_Full (P : Pair) return Boolean is (P.A = 100);
    function Digit return Percent with Import, Post => Digit'Result <= 9;
    procedure Push (P : in out Pair; E : Even; X, Y : Natural)
      with Pre => not Is_Full (P) and then X <= Natural'Last - Y, Post => P.A = P.A'Old + 1
    is
      Sum : constant Natural := X + Y; -- safe
    begin
      P.A := P.A + 1; -- safe
      P.B := E + 2; -- safe
      P.B := Digit * 10; -- safe
    end;`,
  'gives no example that breaks a precondition': `
    function F (X : Percent) return Percent is
      (X * 2) -- range unproved; overflow can-fail X = 70
      with Pre => X not in 51 .. 69;`,
  'relies on no order of operands': `
    function F (X : Percent) return Percent is
      (Percent'Min (X * 2, -- range can-fail X = 51; overflow unproved
        X * 2)); -- overflow unproved`,
  'relies on no check that the compiler may leave out or widen': `
    function Wide (X : Percent) return Integer is (Integer (X * X)); -- overflow unproved
    function Dropped (X : Percent) return Percent is ((X * X) * 0); -- overflow unproved
    procedure Unchecked (X : in out Percent) is
      pragma Suppress (Range_Check);
    begin
      X := X + 1; -- range unproved
    end;`,
  'follows fixed and floating point, and what is no number': `
    type Volt is delta 0.125 range 0.0 .. 255.0;
    subtype Unit is Float range 0.0 .. 1.0;
    function Half (V : Volt) return Volt is (V / 2); -- safe
    function Twice (V : Volt) return Volt is (V + V); -- range can-fail V = 1021/8
    function Square (X : Unit) return Unit is (X * X); -- safe
    function Shrunk (X : Float) return Integer is
      Y : constant Float := X * X; -- overflow unproved
    begin
      if Y > 10.0 then return 0; end if;
      return Integer (Y - Y); -- safe
    end;
    function Cancelled (X : Float) return Integer is
      Y : constant Float := X * X - X * X;
    begin
      if abs Y > 10.0 then return 0; end if;
      return Integer (Y); -- range unproved
    end;`,
  'takes the subtypes of what a renaming or a formal subprogram stands for': `
    function Whole (X : Small) return Integer with Import;
    function Renamed (X : Integer) return Small renames Whole;
    function F (X : Integer) return Small is
      (Renamed (X)); -- range unproved; range can-fail X = 11
    generic with function Formal return Small; function G return Small;
    function G return Small is (Formal); -- range unproved`,
  'checks each dependent expression, and each component': `
    type Mixed is record A : Integer; B, C : Small; end record;
    function F (X : Small) return Small is (if X > 0
      then X - 1 -- safe
      else X - 1); -- range can-fail X = -10
    function G (X : Natural) return Mixed is (A | B => X, C => 0); -- range can-fail X = 11
    function H (X : Natural) return Mixed is (A => 0, others => X); -- range can-fail X = 11`,
  'works in a generic': `
    generic type Index is range <>; function Next (I : Index) return Index;
    function Next (I : Index) return Index is
    begin
      if I < Index'Last then return I + 1; end if; -- safe
      return I + 1; -- overflow can-fail I = 2147483647; range fails
    end;`,
  'knows that the base range of a formal type holds small numbers': `
    generic type Item is range <>; function Start return Item'Base;
    function Start return Item'Base is
      Sum : Item'Base := 0; -- safe
    begin
      return Sum + 1; -- safe
    end;`,
  'evaluates the aggregate of a loop before the loop': `
    procedure P is
      N : Percent := 100;
      type Three is array (1 .. 3) of Percent;
    begin
      for E of Three'(others => N) loop
        N := 0;
        N := E + 1; -- range can-fail
      end loop;
    end;`,
  'resolves a contract at the end of its list of declarations': `
    function Limit return Integer is (10);
    package Later is
      procedure By_Aspect (X : in out Natural) with Pre => X < Limit;
      procedure By_Pragma (X : in out Natural);
      pragma Precondition (X < Limit);
      function Limit return Integer is (Integer'Last);
    end Later;
    package body Later is
      procedure By_Aspect (X : in out Natural) is begin X := X + 2; end; -- overflow can-fail X = 2147483646
      procedure By_Pragma (X : in out Natural) is begin X := X + 2; end; -- overflow can-fail X = 2147483646
    end Later;`,
  'lets no local or private declaration into a contract': `
    Limit : constant Integer := Integer'Last;
    procedure P (X : in out Natural) with Pre => X < Limit is
      Limit : constant Integer := 10;
    begin
      X := X + 2; -- overflow can-fail X = 2147483646
    end P;
    package Hiding is
      subtype Below is Natural with Dynamic_Predicate => Below < Limit;
    private
      Limit : constant Integer := 10;
    end Hiding;
    function F (X : Hiding.Below) return Integer is (X + 2); -- overflow can-fail X = 2147483646`,
  'checks the actuals of an inherited subprogram against the subtypes of the original': `
    package Parents is
      type Int is range 1 .. 100;
      subtype Low is Int range 1 .. 50;
      procedure Take (X : Low);
      function "-" (X : Low) return Int;
    end Parents;
    type Child is new Parents.Int range 50 .. 51;
    procedure P (A : Child) is begin Take (A); end; -- range can-fail A = 51
    function F (B : Child) return Child'Base is (-B); -- range can-fail B = 51
    procedure Q is begin Take (50); end; -- safe`,
  'takes the constraints of a formal object of mode in out to be unknown': `
    generic X : in out Integer; procedure G;
    procedure G is
      Y : Integer renames X;
      procedure Get (V : out Integer) with Import;
    begin
      X := 5; -- range unproved
      Y := 6; -- range unproved
      Get (X); -- range unproved
    end G;`,
  'doubts the default of a formal subprogram, whose actual has other subtypes': `
    generic with procedure Take (X : Integer := 11); procedure G;
    procedure G is
    begin
      Take; -- range unproved
    end G;`,
  'checks what an allocator, an access type and an instance are given': `
    generic X : Small; package G is end G;
    type Link is access Small;
    type Rows is access Row;
    function F (A : Natural) return Link is (new Integer'(A)); -- range can-fail A = 11
    procedure P (B : Natural) is package I is new G (B); begin null; end; -- range can-fail B = 11
    procedure Q (C : Natural) is type T is access Small range 0 .. C; begin null; end; -- range can-fail C = 11
    procedure R (D : Natural) is subtype S is Rows (D .. 5); begin null; end; -- range can-fail D = 0`,
  'evaluates the choices of a subaggregate under a null range': `
    type Grid is array (Small range <>, Small range <>) of Percent;
    procedure P (N : Natural) is
      G : Grid := (5 .. 3 =>
        (1 .. N => -- range can-fail N = 11
          Percent (100 / N))); -- unreachable
    begin
      null;
    end P;`,
  'follows a positional aggregate of a derived record': `
    type Twin is new Pair;
    function F (N : Percent) return Twin is
      (N + 1, 0); -- range can-fail N = 100`,
  'takes "/=" as the complement of a declared "="': `
    function "=" (L : Percent; R : Integer) return Boolean is (Integer (L) = R);
    procedure P (X : in out Percent; Most : Integer) with Pre => Most = 100 is
    begin
      if X /= Most then
        X := X + 1; -- safe
      else
        X := X + 1; -- range fails
      end if;
    end P;`,
  'follows the postcondition of an operator': `
    function "-" (X : Pair) return Integer with Import, Post => "-"'Result in 0 .. 5;
    function F (X : Pair) return Small is (-X); -- safe`,
  'finalizes what was allocated at the end of the scope of its access type': `
    Count : Integer;
    type Root is tagged null record;
    procedure P (X : out Small) is
    begin
      declare type Link is access Root'Class; begin Count := 1; end;
      X := Count; -- range unproved
    end P;`,
  'does not assume a predicate that names another variable': `
    Limit : Integer := 100;
    subtype Below is Natural with Dynamic_Predicate => Below < Limit;
    procedure P (X : Below; Y : out Small) is
    begin
      Limit := 5;
      Y := X; -- range can-fail X = 11
    end P;`,
  'checks the message of a raise expression': `
    function F (N : Integer) return Boolean is
      (raise Program_Error with Integer'Image (1 / N)); -- division can-fail N = 0`,
  'proves nothing in a body that it cannot read': `
    procedure P is
      X : Percent := 100;
    begin
      X := ;
      X := X + 1; -- range unproved
    end;`,
};

describe('verdicts', () => {
  before(loadParser);

  for (const [name, text] of Object.entries(CASES)) it(name, () => assertVerdicts(text));

  it('follow the target', () => {
    const text = (mark) => `function F (X : Integer) return Long_Integer is (Long_Integer (X) + 1); -- ${mark}`;
    assertVerdicts(text('safe'));
    assertVerdicts(text('overflow can-fail X = 2147483647'), { target: 'x86-linux' });
  });

  it('name the contract that they lean on, and no other', () => {
    const analysis = analysed(`procedure P (X, Y : in out Percent) with Pre => X < 100 is begin pragma Assert (Y < 100);
      X := X + 1; end;`);
    assert.deepEqual(checksOn(analysis, 2).map(({ contracts }) => contracts.map(({ description }) => description)),
      [[], ['the precondition of P']]);
  });

  it('say why a check is unproved', () => {
    const analysis = analysed('function F return Percent is (Percent (Any));');
    assert.deepEqual(checksOn(analysis, 1).flatMap(({ why }) => why ?? []), ['what Any returns is not followed']);
  });

  it('list what gets none', () => {
    const analysis = analysed(`
      type Root is tagged null record;
      type Extended is new Root with record C : Small; end record;
      type Sized (N : Small) is null record;
      subtype Digit is Character range '0' .. '9';
      type Numeral is array (Positive range <>) of Digit;
      task T is entry E (Small); end T;
      task body T is begin accept E (Any + 1) do requeue E (Any + 2); end E; end T;
      procedure P (R : Root; X : in out Percent) is
        type Resized (M : Integer) is new Sized (M);
        V : Extended := (R with Any + 3);
        S : Numeral := "12a";
        procedure Get (I : out Integer) with Import;
      begin
        Get (Integer (X));
      end P;`);
    const listed = flowsOf(analysis).flatMap(({ unresolved }) => unresolved)
      .map(({ start, end }) => analysis.file.text.slice(start, end));
    assert.deepEqual(new Set(listed), new Set(['E (Any + 2)', 'M']));
  });

  it('come for deeply nested loops, and are unproved past the budget', () => {
    const loops = Array.from({ length: 60 }, (_, depth) => `for I${depth} in 1 .. N loop X := X + 1;`).join(' ');
    const body = `${loops} ${'end loop;'.repeat(60)}`;
    const nested = analysed(`procedure P (N : Natural) is X : Natural := 0; begin ${body} end;`);
    assert.equal(checksOn(nested, 1).filter(({ kind }) => kind === 'overflow').length, 60);

    const condition = Array.from({ length: 40 }, (_, index) => `(X > ${index})`).join(' xor ');
    const tangled = analysed(`procedure P (X : in out Percent) is begin if ${condition} then X := X + 1; end if; end;`);
    assert.match(checksOn(tangled, 1).find(({ verdict }) => verdict === 'unproved').why, /budget/);
  });
});
