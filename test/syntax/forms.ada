--  Forms of Ada 83 to 2022 and of GNAT's extensions. Only their syntax is right.

private with A; limited private with B; limited with C; private package P.Q is end P.Q;
private generic package P.R is end; separate (A.B) task body T is begin null; end; function "+" return T;
separate (A) function "+" return T is begin null; end "+";

procedure Forms is
   X : Integer := A MOD B REM C;

   X : constant := 16:FF: + 1_6#A# + 2:1.1:E+2 + 1E6 + 16#F.F#e-1 + 16#E#E1;

   X : String := %a%%b% & "a""b";

   type Interface is (Protected, Some, Parallel, Abstract, Aliased, Requeue, Tagged, Until, Overriding,
   Synchronized, Finally);

   X : Interface := Some; subtype Tagged is Interface; subtype S is Tagged; subtype S is Abstract range 1 .. 2;
   subtype S is Interface;

   procedure Overriding (Aliased : Aliased; Until : in out Protected); task Interface;
   package Interface is end Interface; pragma Interface (C, F);

   package body Interface is end Interface; procedure Protected is begin Requeue (X); Requeue; Parallel (1);
   Finally; Finally := 1; delay Until; end Protected;

   type A is array (Integer range 1 .. <>) of T; subtype S is String (1 .. <>);

   type A is array (Integer range <>, P.T'Base range <>) of aliased not null access constant T;

   type A is access protected function (X : T) return not null access procedure (Y : T);
   X : access procedure (A : T; B : T) := null;

   type T is new P and I with private; type T (<>) is abstract limited new P with private with Foo;
   type T is synchronized new I with private; type T is new P with null record;
   type T is abstract tagged limited null record;

   type T is limited interface and J; type T is task interface; type T is protected interface;
   type T is synchronized interface; type T is interface;

   type T (D : access T := null; E, F : not null T) is record null; end record T with Pack;
   type T is record pragma Foo; case D is pragma Bar; when 1 => null; when others => case E is when 2 => X : T;
   end case; end case; pragma Z; end record;

   task type T (D : T) with Priority => 1 is new I and J with entry E (1 .. 2) (X : T);
   entry F (T range 1 .. 2); entry G (Boolean); overriding entry H; private entry K; for K use at 1; end T;
   task T with Foo; task type T;

   protected type T is new I with procedure P is null; function F return T is (1); private X : T := 1; end T;
   protected body T is entry E (for I in 1 .. 2) (X : T) when A is begin null; end E;
   entry F when (if A then B) is begin null; end; pragma X; end T;

   task body T is separate; protected body T is separate with Foo; package body T is separate;
   procedure P is separate; not overriding procedure P is abstract; overriding function F return T renames G;

   generic type T is private or use X; type U; type V is tagged; type W is (<>); type D is delta <> digits <>;
   X : in out T; Y : access T; with function F return T is <>; with function "+" (A : T) return T is "-";
   with procedure P is null; with procedure Q is abstract <>; with package G is new H (<>);
   with package G is new H (A, others => <>); with package G is new H; type E is new T with private;
   type E (<>) is abstract new T and I with private with Foo; use G; pragma X; package G is end;

   generic with function F (X : T) return T is (X + 1); package G is end;

   generic type T is new P with Foo; type T is interface; type T with Foo; type A is array (T) of T;
   type B is access all T; type C is not null access procedure; procedure G;

   generic package G renames H; generic procedure G renames H; generic function G renames H with Foo;
   function "+" is new G ("+" => "-", B => <>); package I is new G (T'Base, P.T'Class) with Foo;

   procedure P with Pre'Class => A, Post'Class => F'Result, Inline; procedure P with Global => in out all,
   Inline; procedure P with Global => (in A, B; out C; in out synchronized);
   procedure P with Global'Class => in A; procedure P with Global => overriding in out A;

   procedure P with Global => (Input => A, In_Out => (B, C)), Depends => (A =>+ B, (C, D) => null, null => E),
   Contract_Cases => (A > 1 => B, others => C), Subprogram_Variant => (Decreases => X);

   package Q with Abstract_State => (S with External => (Async_Readers, Foo => True), Part_Of => X),
   Initializes => (A, B => C, D) is end;

   package Q with Abstract_State => ((S with External), T), Initializes => (A => B, C) is end;

   type T is private with Iterable => (First => F), Stable_Properties => (not A, B), Aggregate => (Empty => E),
   Annotate => (GNATprove, Foo), Dimension => (Symbol => 'm', 1, others => 0);

   type T is new Float with Dimension_System => ((Unit_Name => M, Unit_Symbol => 'm'), (S, "s", 'T'));
   subtype S is T with Dimension => ("m", Meter => 1/2, others => 0);

   pragma Foo (A'Range, Access, X => Delta, Pre'Class => 1); pragma Assert (for all X of Y => Z);
   pragma Import (C, "+"); pragma Bar (A, B => 1, C);

   pragma Import_Procedure (Internal => X, Mechanism => (A => Descriptor (S), B => Value),
   Parameter_Types => (null)); pragma Check_Policy (Pre'Class, On);
   pragma Assertion_Policy (Pre'Class => Check);

   for T use record at mod 8; X at 0 range 0 .. 7; pragma Foo; T'Tag at 0 * W range 0 .. 1;
   Y (1) at 1 range 0 .. 1; end record; for T use (A => 1); for T use (1, 2); for T'Class'Input use F;
   for T use [1, 2]; for P.X'Address use A; for "+"'Address use A;

   X renames Y; X : not null T renames Y; E : exception renames F;
   X : aliased constant array (1 .. 2) of T := (1, 2) with Foo; N : constant := 1 with Foo;

   subtype S is T digits 3 range 1.0 .. 2.0; subtype S is T delta 0.1; subtype S is not null T;
   subtype S is T (A | B => 1); subtype S is T (1, 2); subtype S is T (A'Range, B);
   subtype S is T range A'Range (1); subtype S is T'Class (1);

   function F return T is (null record); function F return T is [1]; function F return T is (A, B) with Inline;
   function F return T is (if A then B else C); procedure P (X : T := 1 with Unreferenced;
   Y : aliased in out T) is null;

   Größe : T := Π; X["03C0"] : Wide_Character := '["03C0"]'; ["03A0"] : String := "a["03C0"]b"; Y : A := ["12"];
   Z : C := '😀';

   type T is range -2 ** 7 .. 2 ** 7 - 1; type M is mod 2 ** 8 with Size => 8; type F is delta 0.1 digits 3;
   type F is delta T'Delta range T'First .. T'Last; type F is digits T'Digits; type M is mod T'Mod (1);
   type T is range (if A then 1 else 2) .. 3;

   type T is new P (1) with record X : T; end record; type T is access T (1 .. 2);
   type T is access constant T range 1 .. 2; type T is new not null P; type T (<>); type T is tagged with Foo;
begin
   X := W (Day range Mon .. Wed); W (Day range Mon .. Wed) := X; X := W (P.Day'Base range A'Range);
   P (W (Day range Mon .. Wed), 2);

   X := F (1) (Day range Mon .. Wed) (1); X := A (B'Range); X := A (B'Range (1)); X := A (T);

   X := new A (Day range Mon .. Wed); X := new A (1 .. 2, Day range Mon .. Wed); X := new T'(1);
   X := new (Pool) T'(A, B); X := new T (D => 1);

   case X is when 1 ! 2 | T range 1 .. 2 | A'Range | T'Base => null; when others => null; end case;

   X := (1 | 2 => 3, T range 1 .. 2 => 4, A'Range => 5, others => <>); X := (null record);
   X := (A with null record); X := (T with B => 1);

   X := (A with delta B => 1); X := [A with delta 1 => 2]; X := []; X := [1]; X := [for I in 1 .. 2 => I];
   X := (for I in 1 .. 2 => I, others => 0);

   X := [for I of A when I > 1 use I => I]; X := [for I of A => I]'Reduce ("+", 0); X := A'Reduce ("+", 0);
   X := T'[1, 2]; X := [parallel for I in 1 .. 2 => I]'Reduce ("+", 0);

   X := (A with delta B.C => 1, D (1) => 2);

   X := (declare A : constant T := 1; B renames C; begin A + B); X := (if A then B elsif C then D else E);
   X := F (if A then B else C); X := T'(case A is when 1 => 2, when others => 3);

   X := (for all I in 1 .. 2 => A); X := (for some I of reverse A => B); X := @ + 1;
   X := (if A then raise E with "a" else 1); X := A and then raise E;

   X := Character'('a'); X := T'Image ('''); X := '''; X := ('(', ')'); X := A'Length'Img; X := T'Base'First;
   X := "+" (A, B); X := P."+" (A, B); X := P.'a'; X.all := Y.all.all'Access;

   parallel for I in 1 .. 2 loop null; end loop; parallel (4) for I in A'Range loop null; end loop;
   parallel (C in 1 .. 2) for I of A loop null; end loop;

   parallel do A; and B; end do;

   parallel with X => 1 for I in 1 .. 2 loop null; end loop;

   for I in reverse T range 1 .. 2 when I > 1 loop null; end loop; for E : T of A loop null; end loop;
   for C in M.Iterate loop null; end loop;

   <<L>> <<M>> null; N : loop exit N when A; end loop N; B : declare begin null; end B; C : begin goto L;
   <<E>> end C; W : while A loop null; end loop W;

   select accept E; or when A => accept F (1) (X : T) do null; end F; or delay until T; or terminate;
   end select; select P; then abort Q; end select; select E; else null; end select;

   return R : constant T := 1 do null; exception when others => null; end return; return R : aliased T;
   return R : access T;

   begin null; exception when E : A | B.C => raise; when others => raise E with "a"; end; requeue E with abort;
   abort A, B;

   return when A; return 1 when B; goto L when C; raise E when D; raise E with "a" when D;

   X : Integer := 1; Y := X; type T is range 1 .. 2; Z := 1;

   begin null; finally X := 1; end;

   T'(A => 1, B => 2); Asm_Insn'(Asm ("nop")); P.all; P.all (1); T'Write (S, X); "+" (A).all;

   X := f"a{B}c";

   continue when A;

   continue L when A;

   X := A in 1 .. 2 | 3 | T; X := A not in B'Range; X := A in T'Class; X := -A ** 2; X := abs A * not B;
end Forms;
