import assert from 'node:assert/strict';
import { checksOf } from '../../server/src/features/run-time-checks';
import { analyse, loadParser } from '../support/analyse';
import { assertVerdicts } from './marked';

const LENGTHS = {
  'compares the lengths in an assignment': `
    procedure P (N : Small) is
      Frame : constant Row (1 .. 16) := (others => 0);
      Four : Row (1 .. 4);
    begin
      Four := Frame (3 .. 6); -- safe
      if N = 1 then
        Four := Frame (3 .. 8); -- length fails
      elsif N in 2 .. 8 then
        Four := Frame (N .. N + 3); -- safe
        Four := Frame (1 .. N); -- length can-fail N = 2
      end if;
    end P;`,
  'follows a length through a slice, a constant and a concatenation': `
    procedure P (S : String; Last : Percent) with Pre => S'Length <= 20 and S'Last < 1000 is
      Buffer : String (1 .. 200);
      Size : constant Natural := S'Length;
      Quoted : constant String := '"' & S & '"';
    begin
      Buffer (1 .. S'Length) := S; -- safe
      Buffer (Integer (Last) + 1 .. Integer (Last) + Size) := S; -- safe
      Buffer (1 .. Size + 2) := Quoted; -- safe
      Buffer (1 .. Size + 1) := S & '.'; -- safe
      Buffer (1 .. Size + 1) := S; -- length fails
    end P;`,
  'knows how long the image of an integer can be': `
    procedure P (N : Integer) is
      Image : constant String := Integer'Image (N);
      Field : String (1 .. 11);
    begin
      Field (1 .. Image'Length) := Image; -- safe
    end P;`,
  'is not stopped by the bounds of a later slice that would divide by zero': `
    procedure Take (R : Row) with Import;
    procedure P (N : Small; X : out Percent) is
      Data : Row (1 .. 9);
      Zero : Integer := 0;
    begin
      if N > 0 then
        X := Percent (N - 2); -- range can-fail N = 1
      end if;
      Take (Data (N .. 9 / Zero));
    end P;`,
  'takes null arrays to be as long, whatever their bounds': `
    procedure P (I, J : Small) is
      A, B : Row (1 .. 30) := (others => 0);
    begin
      A (5 .. 1) := B (3 .. 2); -- safe
      A (I + 11 .. J + 11) := B (I + 12 .. J + 12); -- safe
    end P;`,
  'checks parameters, results and initial values': `
    subtype Triple is Row (1 .. 3);
    procedure Take (T : Triple) with Import;
    function F (R : Row) return Triple is (R) with Pre => R'Length = 2; -- length fails
    procedure P (K : Small) is
    begin
      Take ((1, 2, 3)); -- safe
      if K = 0 then
        Take ((1, 2, 3, 4)); -- length fails
      end if;
      declare
        Name : String (1 .. 5) := "abc"; -- length fails
      begin null; end;
    end P;`,
  'lets a conversion slide, and not a qualification': `
    subtype Triple is Row (1 .. 3);
    Data : Row (1 .. 9);
    function F return Row is (Triple (Data (4 .. 6))); -- safe
    function G return Row is (Triple'(Data (4 .. 6))); -- length fails
    function H return Row is (Triple'(7, 8, 9)); -- safe`,
  'converts the bounds to the index subtype of another type': `
    type Raw is array (Integer range <>) of Character;
    From_Zero : Raw (0 .. 3);
    function F return String is (String (From_Zero)); -- range fails
    function G return String is (String (From_Zero (1 .. 3))); -- safe
    function H return String is (String (From_Zero (0 .. -1))); -- safe`,
  'holds an aggregate with others to the bounds of its target': `
    subtype Triple is Row (1 .. 3);
    function F return Triple is (2 => 1, others => 0); -- safe
    function G return Triple is (4 => 1, others => 0); -- index fails
    function H return Triple is (1, 2, 3, 4, others => 0); -- index fails`,
  'checks each dimension, and that subaggregates agree': `
    type Grid is array (Positive range <>, Positive range <>) of Percent;
    subtype Square is Grid (1 .. 2, 1 .. 2);
    function F return Square is ((1, 2), (3, 4)); -- safe
    function G return Square is ((1, 2, 3), (4, 5, 6)); -- length fails
    function H return Grid is ((1 .. 2 => 0), (2 .. 3 => 0)); -- length fails`,
  'checks the operands of a logical operator': `
    type Flags is array (Positive range <>) of Boolean;
    A : Flags (1 .. 8);
    function F return Flags is (A (1 .. 4) xor A (5 .. 8)); -- safe
    function G return Flags is (A (1 .. 4) and A); -- length fails`,
  'checks each branch of a conditional expression': `
    subtype Code is String (1 .. 3);
    function F (B : Boolean) return Code is
      (if B then "yes" -- safe
       else "no"); -- length fails`,
  'tells apart the components of two records of one type': `
    type Buffer (Size : Small) is record Text : String (1 .. Size); end record;
    procedure P (A : in out Buffer; B : Buffer) is
    begin
      if A.Size = B.Size then
        A.Text := B.Text; -- safe
      end if;
      A.Text := B.Text; -- length can-fail A.Size = 0, B.Size = 1
    end P;
    function F return Buffer is (2, "hi"); -- safe
    function G return Buffer is (Text => "hi", Size => 3); -- length fails`,
};

const SHAPES = `
  type Kind is (Circle, Square, Dot);
  type Shape (K : Kind := Circle) is record
    case K is when Circle => Radius : Percent; when Square => Side : Percent; when others => null; end case;
  end record;
  subtype Round is Shape (Circle);`;

const DISCRIMINANTS = {
  'checks that a component is in the variant': `${SHAPES}
    function F (S : Shape) return Percent is (S.Radius); -- discriminant can-fail S.K = 1
    function G (S : Shape) return Percent is (if S.K = Square then S.Side else 0); -- safe
    function H (S : Round) return Percent is (S.Side); -- discriminant fails`,
  'knows the default of a discriminant, and what an assignment makes it': `${SHAPES}
    procedure P (X : out Percent) is
      S : Shape;
    begin
      S.Radius := 1; -- safe
      S := (Square, 2);
      X := S.Side; -- safe
      X := S.Radius; -- discriminant fails
    end P;`,
  'lets a renamed component of an allocated object change its discriminants': `${SHAPES}
    type Shapes is array (Boolean) of Shape;
    procedure P (All_Of : not null access Shapes) is
      S : Shape renames All_Of (True);
    begin
      S := (Square, 2); -- safe
      S := (Circle, 3); -- safe
    end P;`,
  'checks a value against a constraint': `${SHAPES}
    function F return Round is (Circle, 5); -- safe
    function G return Round is (K => Dot); -- discriminant fails
    function H (S : Shape) return Round is (S); -- discriminant can-fail S.K = 1
    type Link is access Round;
    function I return Link is (new Shape (Dot)); -- discriminant fails`,
  'does not wait for the other components of an aggregate, since GNAT does not': `
    type Buffer (Size : Small) is record Text : String (1 .. Size); end record;
    procedure P (B : Boolean) is
      One : Buffer (1);
    begin
      One := (4, (if B then "abc" else "abcd")); -- discriminant fails; length fails
    end P;`,
  'knows which variables keep their discriminants': `${SHAPES}
    procedure P (S : in out Shape; Heap : not null access Shape) is
    begin
      if not S'Constrained then
        S := (K => Dot); -- safe
      end if;
      S := (Square, 1); -- discriminant unproved
      Heap.all := (Square, 1); -- discriminant unproved
    end P;`,
  'matches values to the components of variants and extensions': `${SHAPES}
    type Root is tagged record A : Percent; end record;
    type Child is new Root with record B : Small; C : Character range 'a' .. 'z'; end record;
    function F (N : Percent) return Shape is (Square, N + 1); -- range can-fail N = 100
    function G (N : Percent) return Shape is (K => Square, others => N + 1); -- range can-fail N = 100
    function H (R : Root) return Child is (R with 10, 'q'); -- safe
    function I (N : Small) return Child is (1, N + 1, 'q'); -- range can-fail N = 10`,
};

const OTHERS = {
  "reads the string of 'Value if it is static": `
    function F (S : String) return Integer is (Integer'Value (S)); -- range can-fail S'First = 1, S'Last = 0
    function G return Small is (Integer'Value (" -1_0")); -- safe
    function J (N : Integer) return Integer is (Integer'Value (Integer'Image (N))); -- safe`,
  'checks the characters of a string literal': `
    subtype Digit is Character range '0' .. '9';
    type Numeral is array (Positive range <>) of Digit;
    function F return Numeral is ("129"); -- safe
    function G return Numeral is ("12a"); -- range fails`,
  'converts a view on the way in and on the way out': `
    procedure Get (I : out Integer) with Import;
    procedure Bump (S : in out Small) with Import;
    procedure P (X : in out Percent) is
    begin
      if X <= 10 then
        Bump (Small (X)); -- range unproved
      end if;
      Get (Integer (X)); -- range unproved; range unproved
    end P;`,
  'checks the default of a parameter and of a type': `
    Limit : Integer := Any;
    procedure P (X : Small := 3) with Import; -- safe
    procedure Q (X : Small := Limit) with Import; -- range unproved
    type Level is range 1 .. 9 with Default_Value => 5; -- safe`,
  'checks the index of an entry': `
    task T is entry E (Small); end T;
    task body T is
      N : constant Integer := Any mod 8;
    begin
      accept E (N); -- safe
      accept E (N + 11); -- index fails
    end T;`,
  'checks where a concatenation ends, if a parameter decides where it starts': `
    function F (S : String) return String is
      (S & ".") -- range can-fail S'First = 2147483647, S'Last = 2147483647
      with Pre => S'First = Positive'Last;
    function G (S : String) return String is (S & ".") with Pre => S'Last < 100; -- safe`,
};

const GROUPS = { 'lengths': LENGTHS, 'discriminants': DISCRIMINANTS, 'other checks': OTHERS };

for (const [title, cases] of Object.entries(GROUPS)) {
  describe(`verdicts on ${title}`, () => {
    before(loadParser);
    for (const [name, text] of Object.entries(cases)) it(name, () => assertVerdicts(text));
  });
}

describe('the bounds of a parameter in Ada 83', () => {
  before(loadParser);
  const verdictsOn = (target) => checksOf(analyse(`procedure P is
      subtype Code is String (1 .. 3); Text : String (1 .. 9); Copy : Code;
      procedure Take (C : Code) is begin null; end;
    begin Copy := Text (4 .. 6); Take (Text (4 .. 6)); end;`, { target, edition: '83' }))
    .filter(({ kind }) => kind === 'length').map(({ verdict }) => verdict);

  it('must be those of the formal (RM83 6.4.1(10))', () => assert.deepEqual(verdictsOn('vax-vms'), ['safe', 'fails']));

  it('slide under GNAT', () => assert.deepEqual(verdictsOn('x86_64-linux'), ['safe', 'safe']));
});
