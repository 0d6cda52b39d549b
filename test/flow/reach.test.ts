import { loadParser } from '../support/analyse';
import { assertProgram } from './programs';

const OUTSIDE = `package Outside is
  subtype Digit is Integer range 0 .. 9;
  Last : Digit := 0;
  function Any return Integer with Import;
  procedure Unknown with Import;
end Outside;`;

const CONTROLLED = `package Guards is
    type Guard is new Ada.Finalization.Controlled with null record;
    overriding procedure Finalize (G : in out Guard);
    function Make return Guard is (Ada.Finalization.Controlled with null record);
    function Peek (G : Guard) return Integer is (1);
  end Guards;
  package body Guards is procedure Finalize (G : in out Guard) is begin N := 50; end; end Guards;`;

const COUNTER = `package Counters is
    type Counter is tagged record C : Integer := 0; end record;
    function Next (Self : in out Counter) return Integer;
  end Counters;
  package body Counters is
    function Next (Self : in out Counter) return Integer is begin Self.C := Self.C + 50; return 1; end;
  end Counters;
  V : Counters.Counter;`;

/** The declarations and statements of a procedure that has a variable N. GNAT's code raises on each marked line. */
const CASES: Record<string, [string, string]> = {
  'a task that a block awaits': ['', `declare task T; task body T is begin N := 50; end; begin N := 1; end;
    Last := N; -- raises`],
  'a task that calls a procedure': [
    'procedure Set is begin N := 50; end; Done : Boolean := False with Atomic;',
    `declare task T; task body T is begin delay 0.1; Set; Done := True; end;
     begin N := 1; while not Done loop null; end loop;
       Last := N; -- raises
     end;`],
  'a task that makes a divisor': ['', `declare task T; task body T is begin N := 2; end; begin null; end;
    Last := 0; -- safe
    N := 10 / N;`],
  'a prefixed call with no argument': [`${COUNTER} procedure Step is begin N := V.Next; end;`, `V.C := 1; Step;
    Last := V.C; -- raises`],
  'an access that a callee has kept': [`type T is tagged record C : Integer := 0; end record; Kept : access T; V : T;
    procedure Keep (O : in out T) is begin Kept := O'Unchecked_Access; end;`, `Keep (V); V.C := 1; Kept.C := 50;
    Last := V.C; -- raises`],
  'an address that a callee has kept': [`type T is record C : Integer; D : String (1 .. 99); end record; V : T;
    procedure Keep (O : in out T) with Import;`, `Keep (V); V.C := 1; Unknown;
    Last := V.C; -- raises`],
  'an object that refers to itself': [
    "type T is limited record Self : access T := T'Unchecked_Access; C : Integer; end record; V : T;",
    `V.C := 1; V.Self.C := 50;
    Last := V.C; -- raises`],
  'an implicit dereference': [`type Ref (E : not null access Integer) is null record with Implicit_Dereference => E;
    A : aliased Integer; R : Ref (A'Access);`, `A := 1; R := 50;
    Last := A; -- raises`],
  'the default of a component in a variant': [`function Next return Integer is begin N := 50; return N; end;
    type R (K : Boolean) is record
      case K is when True => Id : Integer := Next; when False => null; end case; end record;`,
  `N := 1; declare V : R (True); begin
    Last := N; -- raises
    end;`],
  'the finalization of a renamed result': [CONTROLLED, `declare G : Guards.Guard renames Guards.Make; begin N := 1; end;
    Last := N; -- raises`],
  'the finalization of a temporary': [CONTROLLED, `N := Guards.Peek (Guards.Make);
    Last := N; -- raises`],
  'the equality of a component': [`type Inner is null record;
    function "=" (L, R : Inner) return Boolean is begin N := 50; return True; end;
    type Outer is record I : Inner; end record; A, B : Outer;`, `N := 1; if A = B then
    Last := N; -- raises
    end if;`],
  'machine code': ['', `N := 1; System.Machine_Code.Asm ("movl $50, %0", Integer'Asm_Output ("=r", N));
    Last := N; -- raises`],
  'an exported variable': ['E : Integer with Export;', `E := 1; Unknown;
    Last := E; -- raises`],
  'a variable that a pragma exports': ['E : Integer; pragma Export (C, E);', `E := 1; Unknown;
    Last := E; -- raises`],
  'an overlay': ["Over : Integer with Import, Address => N'Address;", `N := 1; Over := 50;
    Last := N; -- raises`],
  'a renaming in a nested subprogram': ['M : Integer renames N; procedure Set is begin M := 50; end;', `N := 1; Set;
    Last := N; -- raises`],
  'a generic actual': [`generic X : in out Integer; procedure G; procedure G is begin X := 50; end;
    procedure Set is new G (N);`, `N := 1; Set;
    Last := N; -- raises`],
  'a call back': [`procedure Set is begin N := 50; end;
    procedure Run (Action : access procedure) is begin Action.all; end;`, `N := 1; Run (Set'Access);
    Last := N; -- raises`],
  'a parameter that is another name for a variable': [`type Pair is tagged record A : Integer; end record; V : Pair;
    procedure Set (P : in out Pair) is begin V.A := 1; P.A := 50;
      Last := V.A; -- raises
    end;`, 'Set (V);'],
  'a variable that a parameter is another name for': [`type Pair is tagged record A : Integer; end record; V : Pair;
    procedure Show (P : Pair) is begin if P.A = 1 then V.A := 50;
      Last := P.A; -- raises
    end if; end;`, 'V.A := 1; Show (V);'],
  'the entry that a call is requeued on': [`protected G is entry A (X : out Integer); entry B (X : out Integer); end G;
    protected body G is entry A (X : out Integer) when True is begin X := 1; requeue B; end;
      entry B (X : out Integer) when True is begin X := 50; end; end G;`, `G.A (N);
    Last := N; -- raises`],
};

describe('what can change a variable', () => {
  before(loadParser);

  const program = (declarations: string, statements: string) => [OUTSIDE, `
    with Outside; use Outside; with Ada.Finalization, System.Machine_Code;
    procedure Main is N : Integer := 0; ${declarations}
    begin ${statements}
    end Main;`];

  for (const [name, [declarations, statements]] of Object.entries(CASES)) {
    it(`includes ${name}`, () => assertProgram(program(declarations, statements)));
  }

  it('includes a task elsewhere that signals through an atomic variable', () => assertProgram([OUTSIDE,
    'package Shared is Value : Integer; Done : Boolean := False with Atomic; end Shared;',
    `with Outside, Shared; use Outside, Shared; procedure Main is begin Value := 1; while not Done loop null; end loop;
      Last := Value; -- raises
    end;`]));

  it('leaves out what only reads it, and what writes another', () => {
    assertProgram(program(`M : Integer; function Get return Integer is begin return N; end;
      procedure Set is begin M := Any; end; Hook : access function return Integer := Get'Access;`,
    `N := 1; Unknown; Set;
      Last := N; -- safe`));
  });
});
