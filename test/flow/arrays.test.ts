import assert from 'node:assert/strict';
import { plain, sentenceOn } from '../../server/src/checks/ranges/wording';
import { loadParser } from '../support/analyse';
import { analysed, assertVerdicts, checksOn } from './marked';

const CASES = {
  'takes the bounds of an array for a constraint': `
    procedure P (S : String) is
      A : String (S'Range); -- safe
      B : String (S'First .. S'Last); -- safe
      C : String (S'First - 1 .. 9); -- range can-fail S'First = 1, S'Last = 0
    begin null; end P;`,
  'learns lengths from an equality': `
    function F (S : String) return Character is
    begin
      if S = "abc" then
        return S (S'First + 2); -- safe
      elsif S /= "" then
        return S (S'Last); -- safe
      end if;
      return S (S'First); -- index fails
    end F;`,
  'learns nothing of lengths from an inequality': `
    function F (S : String) return Character is
      (if S /= "abc" then S (S'First) else ' '); -- index can-fail S'First = 1, S'Last = 0`,
  'knows where an image starts': `
    type Money is range 0 .. 9 with Put_Image => Unknown;
    function F (N : Integer; M : Money) return Boolean is
      Own : constant String := Integer'Image (N);
      Theirs : constant String := M'Image;
    begin
      return Own (1) = Own (2) -- safe
        and then Own (3) = ' ' -- index unproved
        and then Theirs (1) = ' '; -- index unproved
    end F;`,
  'knows the bounds of a concatenation': `
    function F (A, B : String) return Character is
      S : constant String := "x" & A & 'y' & B;
      T : constant String := A & "x";
    begin
      return (if S (2) = ' ' then ' ' -- safe
        else T (1)); -- index can-fail A'First = 2, A'Last = 2, B'First = 1, B'Last = 0, A (2) = 97
    end F;`,
  'checks the last index of a concatenation, and its elements': `
    type Slot is range 1 .. 4;
    type Slots is array (Slot range <>) of Small;
    function F (N : Integer) return Slots is ((1, 2) & N); -- range can-fail N = 11
    procedure P (A : Slots) is
      Two : constant Slots := (1, 2);
      Fits : constant Slots := Two & Two; -- safe
      Open : constant Slots := Two & A; -- range can-fail A'First = 1, A'Last = 3
      Long : constant Slots := Two & Two & 3; -- range fails
    begin null; end P;`,
  'checks the constraints of components, allocators and results': `
    type Good (Size : Natural) is record Items : Row (1 .. Size); end record; -- safe
    type Doubtful (Low : Integer) is record Items : Row (Low .. 9); end record; -- range unproved
    type Pointer is access Good;
    procedure P is
      X : Pointer := new Good (Size => Any); -- range unproved
    begin null; end P;
    function F (N : Small) return Row is
    begin
      return R : Row (N .. 3) do null; end return; -- range can-fail N = 0
    end F;`,
  'gives the parameter of an iterated association the type of the index': `
    type Percents is array (Percent range <>) of Integer;
    type Smalls is array (1 .. 20) of Small;
    procedure P is
      A : Percents := (for I in 1 .. 9 => Integer (I + 1)); -- safe
    begin null; end P;
    procedure Q is
      A : Percents := (for I in 1 .. 9 => Integer (I * 20 / 20)); -- overflow unproved
    begin null; end Q;
    procedure R is
      A : Smalls := (for I in 1 .. 20 => I); -- range can-fail
    begin null; end R;`,
};

describe('verdicts on arrays', () => {
  before(loadParser);

  for (const [name, text] of Object.entries(CASES)) it(name, () => assertVerdicts(text));

  it('start a concatenation where its left operand does only in Ada 83 without GNAT', () => {
    const text = (mark) => `type Word is array (1 .. 4) of Boolean;
      function F (W : Word) return Word is begin
        return W (3 .. 4) & W (1 .. 2); -- ${mark}
      end F;`;
    assertVerdicts(text('safe'));
    assertVerdicts(text('safe'), { edition: '83' });
    assertVerdicts(text('range fails; length fails'), { edition: '83', target: 'vax-vms' });
  });

  it('say that it is the last index of a concatenation that is checked', () => {
    const analysis = analysed(`type Slot is range 1 .. 4; type Slots is array (Slot range <>) of Small;
      Two : constant Slots := (1, 2); function F return Slots is (Two & Two & 3);`);
    const sentences = checksOn(analysis, 2).filter(({ verdict }) => verdict === 'fails')
      .map((check) => plain(sentenceOn(analysis, check)));
    assert.deepEqual(sentences, ['The last index of Two & Two & 3 is 5 and is never in Slot (1 .. 4)']);
  });
});
