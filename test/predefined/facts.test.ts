import { assertVerdicts } from '../flow/marked';
import { loadParser } from '../support/analyse';

const verdicts = (units: string, declarations: string, statements: string) =>
  assertVerdicts(`use ${units}; procedure P (S : String; C : out Character; N : in out Natural) is
    ${declarations}
  begin
    ${statements}
  end P;`, { context: `with ${units};` });

describe('a call into the standard library', () => {
  before(loadParser);

  for (const search of ['Index (S, "=")', 'Index (S, S, Ada.Strings.Backward)', 'Index_Non_Blank (S)']) {
    it(`gives zero or an index of the source: ${search}`, () =>
      verdicts('Ada.Strings.Fixed', `I : constant Natural := ${search};`, `if I > 0 then
        C := S (I); -- safe
      end if;`));
  }

  it('does not rule zero out', () => verdicts('Ada.Strings.Fixed', 'I : constant Natural := Index (S, "=");',
    "C := S (I); -- index can-fail S'First = 1, S'Last = 0"));

  it('leaves room for the pattern', () => verdicts('Ada.Strings.Fixed', 'I : Natural;', `I := Index (S, "=>");
    if I = 0 then return; end if;
    C := S (I + 1); -- safe`));

  it('says nothing of a variable that has changed since', () => verdicts('Ada.Strings.Fixed',
    'I : Natural := Index (S, "=");', `if S'Length > 9 then I := 0; else I := I / 2; end if;
    if I > 0 then
      C := S (I); -- index can-fail S'First = 2, S'Last = 2, S (2) = 61
    end if;`));

  it('is not alone in giving zero or an index', () => verdicts('Ada.Strings', 'I : Natural := 0;', `
    if N in S'Range and then N > 0 and then S (N) = '=' then I := N; end if;
    if I /= 0 then
      C := S (I); -- safe
    end if;`));

  it('keeps the length of a string, and starts it at 1', () => verdicts('Ada.Characters.Handling',
    'L : constant String := To_Lower (S);', `for K in 1 .. S'Length loop
      C := L (K); -- safe
    end loop;`));

  it('fills no more than the buffer', () => verdicts('Ada.Text_IO', 'Line : String (1 .. 80);', `Get_Line (Line, N);
    Put_Line (Line (1 .. N)); -- safe`));

  const withVector = (element: string, statement: string, verdict: string) => assertVerdicts(`
    procedure P (Item : ${element}; N : out Integer) is
      package Vectors is new Ada.Containers.Vectors (Positive, ${element});
      V : Vectors.Vector;
    begin
      Other.Divisor := 5;
      ${statement}
      N := 100 / Other.Divisor; -- ${verdict}
    end P;`, {
    context: 'with Ada.Containers.Vectors, Other;',
    others: [`with Ada.Finalization; package Other is
      Divisor : Natural;
      type Guard is new Ada.Finalization.Controlled with null record;
      procedure Adjust (Object : in out Guard);
    end Other;`],
  });

  it('changes only its actuals', () => withVector('Float', 'V.Append (Item);', 'safe'));

  it("can change anything where it runs the user's code", () => {
    withVector('Other.Guard', 'V.Append (Item);', 'division unproved');
    withVector('Float', "Vectors.Vector'Class (V).Append (Item);", 'division unproved');
  });
});
