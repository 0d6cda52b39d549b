/** Declarations and statements, one to a line, with what is wrong in them marked. GNAT confirms them in test/live. */

const PRELUDE = `
  type Day is (Mon, Tue, Wed); type Light is (Red, Green); type Color is (Red, Blue); type Hex is ('A', 'B');
  type Page is range 1 .. 100; type Byte is mod 256; type Real is digits 6;
  type Volt is delta 0.125 range 0.0 .. 255.0; type Money is delta 0.01 digits 8;
  type Row is array (1 .. 3) of Integer; type Pair is record Left, Right : Page; end record;
  package Opaque is type Key is private; None : constant Key;
   private type Key is range 0 .. 9; None : constant Key := 0; end Opaque;
  N : Integer := 1; P : Page := 1; B : Byte := 1; R : Real := 1.0; V : Volt := 1.0; M : Money := 1.0;
  D : Day := Mon; Flag : Boolean := True; Cells : Row := (1, 2, 3); Two : Pair := (1, 2); Text : String := "abc";
  function Next return Integer is (N + 1);`;

export interface LegalityCase {
  declarations?: string;
  statements?: string;
}

export function programOf({ declarations = '', statements = '' }: LegalityCase) {
  return `procedure Main is${PRELUDE}\n${declarations}\nbegin null;\n${statements}\nend Main;\n`;
}

export const LEGALITY_CASES: Record<string, LegalityCase> = {
  'each way of not being static': { declarations: `
    type T1 is range 1 .. 2 * «not-static N»;
    type T2 is range 1 .. «not-static Next»;
    type T3 is range 1 .. «not-static Cells (1)»;
    type T4 is range 1 .. «not-static Two.Left»;
    Shown : String := Integer'Image (N); Joined : String := "ab" & "c";
    type T5 is range 1 .. «not-static Shown'Length»;
    type Lenient is range Text'Length .. Joined'Length;
    type T6 is range 1 .. «not-static N'Size»;
    type T7 is range 1 .. «not-static Pair'Size»;
    type T8 is range 1 .. «not-static Integer'Value ("3")»;
    Late : constant Integer := N;
    type T9 is mod «not-static Late»;
    subtype Some_Pages is Page range 1 .. P;
    N1 : constant := «not-static Some_Pages»'Last;
    N2 : constant := «not-static Some_Pages»'(1);
    N3 : constant := Some_Pages'Base'Last + Cells'Length + Row'Length;
    N4 : constant := Boolean'Pos (True or else «not-static Flag»);` },

  'formals, which are not static inside a generic': { declarations: `
    generic type Index is range <>; Limit : Integer; package G is
      type T1 is range 1 .. «not-static Index»'Last;
      type T2 is range 1 .. «not-static Limit»;
      subtype S is Index range 1 .. 300;
    end G;
    package Inst is new G (Page, 3);` },

  'classes of types': { declarations: `
    type T1 is range 1 .. «wrong-class 2.0»;
    type T2 is digits «wrong-class 6.0»;
    type T3 is delta «wrong-class 1» range 0.0 .. 4.0;
    N1 : constant := «wrong-class Mon»;
    type A1 is array («wrong-class Real») of Integer;`, statements: `
    for X in «wrong-class 1.0 .. 2.0» loop null; end loop;
    case «wrong-class R» is when others => null; end case;
    N := «wrong-class Page»;
    N := «wrong-class Row'Range»'Size;
    N := «wrong-class P» (1);` },

  'constraints of the wrong kind': { declarations: `
    subtype S1 is Page «wrong-constraint digits 3»;
    subtype S2 is Real «wrong-constraint delta 0.5»;
    subtype S3 is Pair «wrong-constraint range 1 .. 2»;
    subtype S4 is Opaque.Key «wrong-constraint range 1 .. 2»;
    subtype S5 is Page «wrong-constraint (1 .. 2)»;` },

  'static expressions that fail a check': { declarations: `
    N1 : constant := 1 / «division-by-zero 0»;
    N2 : constant := 7 mod «division-by-zero (3 - 3)»;
    X1 : Page := «outside-base-range 100 + 28»;
    X2 : Page := 1000 - 999;
    X3 : Byte := «outside-base-range 256»;
    X4 : Byte := 255 + 1;
    X5 : Day := Day'Succ («failed-check Wed»);
    X6 : Day := Day'Val («failed-check 3»);
    X7 : Page := Page'(«failed-check 101»);
    X8 : Page := Page («failed-check 0.4»);
    X9 : Money := «inexact-decimal 0.001»;
    XA : Real := «outside-base-range 1.0E39»;
    XB : Page := P + «outside-base-range 200»;` },

  'parts that are statically unevaluated': { declarations: `
    Zero : constant := 0;
    N1 : constant := (if Zero = 0 then 1 else 1 / Zero);
    N2 : constant := (case Day'(Mon) is when Mon => 1, when others => 1 / Zero);
    B1 : constant Boolean := Zero /= 0 and then 1 / Zero = 1;
    B2 : constant Boolean := Zero = 0 and then 1 / «division-by-zero Zero» = 1;` },

  'mismatched types': { statements: `
    P := «type-mismatch N»;
    P := P + «type-mismatch N»;
    P := «type-mismatch N» + P;
    D := «type-mismatch 1»;
    D := «type-mismatch Red»;
    N := «type-mismatch 'A'»;
    Flag := P < «type-mismatch N»;
    Flag := P in 1 .. «type-mismatch N»;
    Flag := P in «type-mismatch Natural»;
    Cells («type-mismatch P») := 1;
    Two := (Left => 1, Right => «type-mismatch N»);
    Text := Text & «type-mismatch N»;
    R := R ** «type-mismatch P»;
    if «type-mismatch N» then null; end if;
    delay «type-mismatch R»;` },

  'integer and real literals': { statements: `
    R := «literal-class 1»;
    R := «literal-class 2» * R;
    R := «literal-class 1 + 2»;
    N := N + «literal-class 0.5»;
    V := V + «literal-class 1»;
    V := 2 * V / 3;
    R := Real (2 * 1.5);` },

  'operators that a type lacks': { statements: `
    D := «invalid-operands D + D»;
    R := «invalid-operands R mod R»;
    V := «invalid-operands V ** 2»;
    P := «invalid-operands not P»;
    B := «invalid-operands B and then B»;
    B := not B xor 3;
    N := Integer («invalid-operands 5 and 3»);` },

  'fixed point products': { statements: `
    V := V * «fixed-times-integer P»;
    V := «fixed-times-integer B» * V;
    V := V * N / 2;
    V := V * M;
    V := «no-result-type V * V» * 2.0;
    V := V * V * 2;
    Flag := «no-result-type V / M» = 1.0;
    R := «type-mismatch V * M»;
    R := Real (V * M);
    M := Money'Round (V / M);` },

  'conversions': { statements: `
    N := «invalid-conversion Integer (D)»;
    D := «invalid-conversion Day (N)»;
    N := «invalid-conversion Integer (Opaque.None)»;
    N := Integer (R) + Integer (V);` },

  'attributes': { statements: `
    N := «attribute-prefix Page»'Digits;
    N := «attribute-prefix Real»'Pos (1.0);
    P := «attribute-prefix P»'First;
    N := «attribute-prefix Opaque.Key»'Width;
    Flag := «attribute-prefix P»'Terminated;
    P := «attribute-arguments Page'Min (1)»;
    P := «attribute-arguments Page'Succ»;
    N := Cells'First («attribute-arguments 2»);
    P := Page'Val («wrong-class 1.0»);
    P := Page'Val (B);` },

  'choices': { statements: `
    case P is when «not-static P» => null; when others => null; end case;
    case P is when 1 .. 5 | «invalid-choice 5» => null; when others => null; end case;
    case P is when «invalid-choice 101» => null; when others => null; end case;
    case Cells'Length is when Positive => null; when others => null; end case;
    case (P) is when 101 => null; when others => null; end case;
    Cells := («not-static N» => 1, others => 0);
    Cells := (N .. 3 => 1);` },

  'overloaded literals and subprograms': { declarations: `
    L : Light := Red;
    C : Color := Red;
    H : Hex := «type-mismatch 'C'»;
    subtype Cold is Color range Red .. Blue;
    function Twice (X : Page) return Page is (2 * X);
    function Twice (X : Real) return Real is (2.0 * X);
    function "+" (X : Page; Y : Integer) return Page is (X);
    procedure Turn (To : Page) is null;`, statements: `
    R := Twice (1.0) + Twice (R);
    P := Twice (1) + N;
    Turn («literal-class 1.0»);
    for X in Red .. Green loop L := X; end loop;` },

  'declarations that depend on themselves': { declarations: `
    N1 : constant := «circular-definition N1» + 1;
    type T1 is range 1 .. «circular-definition T1»'Last;
    type Root is tagged null record; type Link is new Root with record Next : access Link; end record;
    type T2 is delta 0.25 range 0.0 .. 1.0 with Small => «circular-definition T2'Delta»;` },

  'misplaced and repeated clauses': { declarations: `
    subtype S1 is Page; for «misplaced-clause S1'Size» use 8;
    type T1 is range 1 .. 3; for «misplaced-clause T1'Small» use 0.5;
    type T2 is range 1 .. 3; X2 : T2; for «misplaced-clause T2'Size» use 8;
    type T3 is range 1 .. 3; type A3 is array (T3) of Day; X3 : A3; for «misplaced-clause T3'Size» use 8;
    type T4 is range 1 .. 3; subtype S4 is T4; for T4'Size use 8;
    type T5 is range 1 .. 3; for T5'Size use 8; for «repeated-clause T5'Size» use 8;
    type T6 is range 1 .. 3; for «misplaced-clause T6'First» use 1;
    for «misplaced-clause Integer'Size» use 32;
    package Q is type K is private; for «misplaced-clause K'Size» use 8; private type K is range 1 .. 3; end Q;` },

  'names of the wrong kind': { declarations: `
    Failure : exception; Three : constant := 3;
    N1 : constant := «wrong-class Opaque»;
    N2 : Integer := «wrong-class Failure»;
    N3 : Integer := «wrong-class Integer'Base»;
    N4 : Integer := «attribute-prefix Three»'Size;
    N5 : Integer := «attribute-arguments Integer'Succ (Arg => 1)»;
    N6 : Integer := («wrong-class if Flag then 1»);
    subtype S1 is «wrong-class N» range 1 .. 2;
    type T1 (Level : «wrong-class Volt») is null record;
    type T2 is (Up, «duplicate-literal Three»);
    type T3 is (Down); «duplicate-literal Down» : Integer;
    generic type Index is (<>); type Step is delta <>; package G is end G;
    package G1 is new G (Byte, Volt);
    package G2 is new G («wrong-class Real», Volt);
    package G3 is new G (Step => «wrong-class Money», Index => Day);` },

  'bounds under a predicate': { declarations: `
    subtype Odd is Page with Static_Predicate => Odd in 3 | 5; subtype None is Page range 2 .. 1;
    type T1 is range Odd'First_Valid .. Odd'Last_Valid + Odd'Base'Last / 2;
    N1 : Page := «attribute-prefix Odd»'First;
    N2 : Page := «attribute-prefix None»'Last_Valid;
    N3 : Real := «attribute-prefix Real»'First_Valid;` },

  'items that scalars cannot have': { declarations: `
    type T1 is range 1 .. 3; for «misplaced-clause T1'Component_Size» use 8;
    type T2 is range 1 .. 3; for «misplaced-clause T2» use record end record;
    type T3 is (A3); for «misplaced-clause A3'Size» use 8;
    type T4 is range 1 .. 3; X4 : access T4 := new T4; for «misplaced-clause T4'Size» use 8;
    type T5 is range 1 .. 3 with «misplaced-clause Size»;
    subtype S1 is Page with «misplaced-clause Default_Value» => 1;` },

  'the message of a raise statement': { statements: `
    raise Program_Error with "page" & Page'Image («type-mismatch N»);` },

  'bounds of a membership test': { statements: `
    Flag := N in 0 .. «outside-base-range 2**31»;
    Flag := N in 0 .. 2**31 - 1 | 2**40;` },

  'calls in prefixed form': { declarations: `
    package Meters is
      type Meter is tagged null record;
      function Reading (Self : Meter) return Volt is (0.0);
      function Reading (Self : Meter'Class; Scale : Page) return Real is (0.0);
      procedure Set (Self : access Meter; To : Volt) is null;
    end Meters;
    type Probe is new Meters.Meter with null record; Bus : aliased Probe;`, statements: `
    V := Bus.Reading; R := Bus.Reading (Scale => 2); Bus.Set (1.0); V := Volt (Bus.Reading * V);
    R := Bus.Reading (Scale => «outside-base-range 500»);
    Bus.Set («outside-base-range 5000.0»);` },

  'the sizes of objects': { declarations: `
    X1 : Integer range 1000 .. 1100; for X1'Size use 8;
    X2 : Integer range 1000 .. 1300; for X2'Size use «size-too-small 8»;
    X3 : Money with Size => «size-too-small 16»;
    X4 : Page; for X4'Size use «invalid-size 24»;` },

  'enumeration clauses': { declarations: `
    type E1 is (A1, B1); for E1 use (2, «invalid-enumeration-clause 1»);
    type E2 is (A2, B2); for E2 use «invalid-enumeration-clause (1, 2, 3)»;
    type E3 is (A3, B3); for E3 use (A3 => 1, «invalid-enumeration-clause others» => 2);
    type E4 is (A4, B4); for E4 use (1, «not-static N»);
    type E5 is (A5, B5); for E5 use (B5 => 8, A5 => -1);
    type E6 is (A6, B6, «duplicate-literal A6»);` },
};
