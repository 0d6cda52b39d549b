import assert from 'node:assert/strict';
import { given } from '../numerics/support';
import { analyse, loadParser, valueIn } from '../support/analyse';
import { assertMarks } from './marked';

const inBody = (statements) => `procedure P (C : Boolean; N : Integer) is
  X : Positive := 1; Debug : constant Boolean := True;
  procedure Stop with No_Return; procedure Stop is begin raise Program_Error; end Stop;
begin ${statements} end P;`;
const DEAD = 'X := 0;';
const LIVE = 'X := «outside-subtype 0»;';

describe('code that cannot be reached', () => {
  before(loadParser);

  for (const statements of [
    `return; ${DEAD}`,
    `raise Program_Error; ${DEAD} exception when others => ${LIVE}`,
    `loop exit; ${DEAD} end loop; ${LIVE}`,
    `loop exit when C; ${LIVE} end loop; ${LIVE}`,
    `loop loop exit; end loop; end loop; ${DEAD}`,
    `Outer : loop loop exit Outer; end loop; ${DEAD} end loop Outer; ${LIVE}`,
    `goto Done; ${DEAD} <<Done>> ${LIVE}`,
    `if C then return; else raise Program_Error; end if; ${DEAD}`,
    `if C then return; end if; ${LIVE}`,
    `if Debug then return; end if; ${DEAD}`,
    `case N is when 1 => return; when others => Stop; end case; ${DEAD}`,
    `case N is when 1 => return; when others => null; end case; ${LIVE}`,
    `case Debug is when True => return; when False => null; end case; ${DEAD}`,
    `begin return; end; ${DEAD}`,
    `begin raise Program_Error; exception when others => null; end; ${LIVE}`,
    `return; declare Y : Positive := 0; begin <<Again>> ${DEAD} exception when others => ${DEAD} end;`,
    'return; X := «literal-class 1.0»;',
  ]) {
    it(`gets errors and no warnings: ${statements}`, () => assertMarks(inBody(statements)));
  }
});

describe('visibility', () => {
  before(loadParser);

  it("lets an expression function or a null procedure see its generic's formals", () => assertMarks(`procedure P is
    Item : constant Integer := 3; type Num is range 0 .. 9;
    generic type Item is (<>); function Same (X : Item) return Item;
    function Same (X : Item) return Item is (X);
    generic type Num is digits <>; procedure Skip (X : Num := 0.5);
    procedure Skip (X : Num := 0.5) is null;
    generic type Num is digits <>; function Half (X : Num) return Num;
    function Half (X : Num) return Num is (X / «literal-class 2»);
  begin null; end P;`));

  const BASE = `package Base is type Root is range -99 .. 99;
    function Twice (Item : Root) return Root is (Item * 2); end Base;`;

  it('inherits an overriding from outside a package specification, and nothing else from there', () => {
    const text = `procedure P is ${BASE}
      type Length is new Base.Root;
      function Twice (Value : Length) return Length is (Value + Value);
      function Thrice (Value : Length) return Length is (Value * 3);
      type Height is new Length;
      H : Height := Twice (Value => 3);
      J : Height := «type-mismatch Thrice (3)»;
    begin null; end P;`;
    assertMarks(text);
  });

  it('inherits an overriding from the body of the package', () => assertMarks(`package body P is
    function Twice (Value : Length) return Length is (Value + Value);
    type Height is new Length;
    H : Height := Twice (Value => 3);
  end P;`, { others: [BASE, 'with Base; package P is type Length is new Base.Root; end P;'] }));

  it('lets a library unit named Standard hide the predefined one, where it is withed', () => {
    const options = { edition: '83', others: ['package Standard is type Integer is range 0 .. 9; end Standard;'] };
    const last = (context) => valueIn(analyse(`${context} package P is end P;`, options), "Standard.Integer'Last");
    assert.deepEqual([last('with Standard;'), last('')], ['9', '2147483647']);
  });
});

describe('freezing', () => {
  before(loadParser);

  it('is not caused by deriving from an enumeration or fixed point type', () => assertMarks(`package P is
    type E is (A, B); type F is new E; for E use (1, 2);
    type I is range 0 .. 9; type J is new I; for «misplaced-clause I'Size» use 8;
    type K is range 0 .. 9; package Q is X : K; end Q; for «misplaced-clause K'Size» use 8;
    type L is range 0 .. 9; type R is record C : L; end record; subtype M is L; for L'Size use 8;
    type N is range 0 .. 9; function Odd (X : N) return Boolean; Y : Boolean := Odd (1);
    for «misplaced-clause N'Size» use 8;
    type O is (On, Off); type V (D : O := Off) is null record; for «misplaced-clause O'Size» use 8;
  end P;`));

  it('leaves a clause that follows a derived type to its parent alone', () => {
    given(`type E is (A, B); type F is new E; for E use (1, 200); type G is new E;
      type U is delta 0.1 range 0.0 .. 9.0; type T is new U; for U'Small use 0.1;`)
      .has({ "F'Size": 1, "G'Size": 8, "T'Small": '1/16', "T'Size": 8, "U'Small": '1/10' });
  });

  it('decides whether GNAT counts a size with the Small aspect', () => {
    const flow = 'type Flow is delta 0.1 range 0.0 .. 100.0 with Small => 0.1;';
    const low = (name) => `subtype ${name} is Flow range 0.0 .. 25.5;`;
    given(`${flow} ${low('Early')} ${low('Late')}`).has({ "Early'Size": 9, "Late'Size": 8 });
    given(`${flow} ${low('Early')}`, { target: 'vax-vms' }).has({ "Early'Size": 8 });
  });

  it('decides whether a derived type fits the size that it inherits', () => {
    const parent = 'type T is delta 1.0 range -256.0 .. 256.0 with Size => 9;';
    assert.deepEqual(given(`${parent} type S is new T;`).problems().filter((it) => it.startsWith('error')),
      ['error size-too-small']);
    given(`${parent} X : T; type S is new T;`).has({ "S'Size": 9, "S'Last": 255 });
  });
});

describe('values', () => {
  before(loadParser);

  it("of Alignment and Stream_Size are GNAT's", () => {
    given(`type A is range 0 .. 255; type B is range 0 .. 9 with Stream_Size => 32, Alignment => 2;
      type C is new B; X : A;`).has({
      "A'Alignment": 2, "A'Stream_Size": 16, "B'Alignment": 2, "B'Stream_Size": 32, "C'Stream_Size": 16,
      "X'Alignment": 2, "Long_Long_Float'Alignment": 16,
    });
    given('', { target: 'x86-linux' }).has({ "Long_Float'Alignment": 4 });
    assertMarks('package P is type T is range 0 .. 900 with Stream_Size => «invalid-size 8»; end P;');
  });

  it('of First_Valid and Last_Valid are found however far from the bounds', () => {
    given(`subtype Odd is Integer with Static_Predicate => Odd in 3 | 5 | 99;
      subtype Inner is Odd with Static_Predicate => Inner /= 3 and Inner < 99;
      subtype Rest is Natural with Static_Predicate => Rest not in Odd and Rest > 2 and not (Rest >= 100);
      subtype Cased is Integer with Static_Predicate => (case Cased is when -7 .. 8 => True, when others => False);`)
      .has({
        "Odd'First_Valid": 3, "Odd'Last_Valid": 99, "Inner'First_Valid": 5, "Inner'Last_Valid": 5,
        "Rest'First_Valid": 4, "Rest'Last_Valid": 98, "Cased'First_Valid": -7, "Cased'Last_Valid": 8,
      });
  });

  it('of shifts and rotations are known for every type that has them', () => {
    given(`type D is new Interfaces.Unsigned_8;
      type M is mod 2**16; pragma Provide_Shift_Operators (M); type N is new M;
      type S is range -128 .. 127; pragma Provide_Shift_Operators (S);
      type I is mod 256; function Shift_Left (V : I; By : Natural) return I with Import, Convention => Intrinsic;`,
    { context: 'with Interfaces;' }).has({
      "Interfaces.Rotate_Left (Interfaces.Unsigned_8'(129), 9)": 3, "Shift_Left (D'(3), 7)": 128,
      "Rotate_Right (Amount => 1, Value => M'(1))": 32768, "Shift_Right_Arithmetic (N'(32768), 99)": 65535,
      "Shift_Left (S'(3), 6)": -64, "Shift_Right (S'(-2), 1)": 127, "Shift_Right_Arithmetic (S'(-7), 1)": -4,
      "Shift_Left (I'(3), 7)": 128, "Interfaces.C.Extensions.Signed_5'First": -16,
    });
  });
});

describe('the numeric library', () => {
  before(loadParser);

  it('has the profiles that show a wrong type', () => assertMarks(`
    with Ada.Numerics.Elementary_Functions, Ada.Numerics.Generic_Elementary_Functions, Ada.Text_IO, Ada.Float_Text_IO;
    procedure P is
      use Ada.Numerics.Elementary_Functions, Ada.Text_IO, Ada.Float_Text_IO;
      type Byte is mod 256; type Real is digits 9 range 0.0 .. 1.0;
      package Math is new Ada.Numerics.Generic_Elementary_Functions (Real);
      package Wrong is new Integer_IO («wrong-class Byte»);
      package Right is new Modular_IO (Byte);
      L : Long_Float := 2.0; R : Real := Math.Arctan (2.0, Cycle => 1.0);
      F : Float := Sqrt («type-mismatch L»);
    begin
      F := F ** 0.5 + F ** 2 + Log (F, 2.0);
      Put (F, Aft => 2); Put ("text"); Put ('c'); Right.Put (255, Base => 16); New_Line (2);
    end P;`));
});

describe('the anonymous access type of a result', () => {
  before(loadParser);

  it('is resolved though nothing calls the function', () =>
    assertMarks('package P is function F return access «undefined-name Nothing»; end P;'));
});
