import { loadParser } from '../support/analyse';
import { assertVerdicts } from './marked';

const COUNTERS = `package Counters is
  type Counter is tagged record N : Integer; end record;
  function Next (C : in out Counter) return Positive;
  procedure Bump (C : access Counter);
  procedure Set (C : in out Counter; To : Positive);
  protected type Gate is procedure Open; end Gate;
end Counters;`;

const verdicts = (text: string) => assertVerdicts(`${COUNTERS.replaceAll('\n', ' ')} use Counters; ${text}`);

describe('the prefix of a call', () => {
  before(loadParser);

  it('is changed as an in out actual is', () => verdicts(`procedure P (R : out Percent) is C : Counter; K : Integer;
    begin
      C.N := 1;
      K := 100 / C.Next; -- safe
      R := Percent (C.N); -- range unproved
    end;`));

  it('is changed through the access value that is taken of it', () => verdicts(`procedure P (R : out Percent) is
      C : aliased Counter;
    begin
      C.N := 1;
      C.Bump;
      R := Percent (C.N); -- range unproved
    end;`));

  it('is dereferenced', () => verdicts(`procedure P (C : access Counter; R : out Percent) is
    begin
      C.N := 1;
      C.Set (1);
      R := Percent (C.N); -- range unproved
      C.Set (Integer (R) - 200); -- range fails
    end;`));

  it('has its own checks where it is a protected object', () => verdicts(`procedure P is
      Gates : array (1 .. 3) of Gate; I : Integer := 4;
    begin
      Gates (I).Open; -- index fails
    end;`));
});

describe('what is called without being named', () => {
  before(loadParser);

  const LISTS = `type Ref (E : not null access Percent) is null record with Implicit_Dereference => E;
    package Lists is type List is tagged null record with Variable_Indexing => Item, Iterator_Element => Small;
    function Item (L : in out List; Place : Positive) return Ref; end Lists; use Lists;`.replaceAll('\n', ' ');

  it('is a store through a reference', () => assertVerdicts(`${LISTS} procedure P (S : out Small) is
      X : aliased Percent := 1; R : Ref (X'Access);
    begin
      X := 1;
      R := 50;
      S := Small (X); -- range unproved
    end;`));

  it('is an indexing function, with the subtypes of its key and its element', () =>
    assertVerdicts(`${LISTS} procedure P (L : in out List; N : Small; R : out Percent) is
    begin
      R := L (1) / 2 + 1; -- safe
      for E of L loop
        R := Percent (E + 10); -- safe
      end loop;
      L (N - 11) := 1; -- range fails
    end;`));

  it('is a designated subprogram', () => assertVerdicts(`procedure P (F : access function (X : Positive) return Small;
      N : Small; R : out Percent) is
    begin
      R := Percent (F (1) + 10); -- safe
      R := Percent (F (N - 11) + 10); -- range fails
    end;`));
});

describe("'Enum_Rep without an argument", () => {
  before(loadParser);

  it('follows the code of a literal or an object', () => assertVerdicts(`
    type Mode is (Off, Low, High); for Mode use (1, 2, 120);
    procedure P (M : Mode; N : Small; R : out Percent) is
    begin
      R := Low'Enum_Rep * 50 / Percent (N + 11); -- safe
      if M /= High then R := M'Enum_Rep; end if; -- safe
      if M = High then R := M'Enum_Rep; end if; -- range fails
    end;`));
});
