import assert from 'node:assert/strict';
import { RULES } from '../../server/src/checks/rules';
import { EVIDENCE_RULES } from '../../server/src/checks/rules/evidence';
import { examine, fixesOf } from '../fixes/support';
import { loadParser } from '../support/analyse';

const TYPES = `type Byte is mod 256; type Wide is mod 2**64; type Row is array (Integer range <>) of Byte;
  Table : array (1 .. 10) of Integer := (others => 0); subtype Name is String (1 .. 4);
  function Ticks return Wide with Import; function Is_Word (S : String) return Boolean with Import;`
  + 'function Title (N : Integer) return String with Import;';

/** The statements are on line 5. Since its address is taken, the procedure may get any arguments. */
function unit(parameters: string, statements: string): string {
  return `with System; with Ada.Strings.Fixed; procedure P is ${TYPES}
    procedure Q (${parameters}) is R : Integer := 0; begin
      ${statements}
    end Q; Any : constant System.Address := Q'Address; begin null; end P;`;
}

function notesOn(text: string) {
  const { diagnostics } = examine(text);
  assert.deepEqual(diagnostics.filter(({ severity }) => severity === 'error').map(({ message }) => message), []);
  return diagnostics.filter(({ code }) => code in EVIDENCE_RULES);
}

/** A name, parameters and statements; then the message, if there is one, and the statements after the first fix. */
type Case = [string, string, string, string?, string?];

function check(code: keyof typeof RULES, cases: Case[]): void {
  describe(code, () => {
    before(loadParser);
    for (const [name, parameters, statements, message, fixed] of cases) {
      it(name, () => {
        const text = unit(parameters, statements);
        assert.deepEqual(notesOn(text).map((each) => [each.code, each.message]), message ? [[code, message]] : []);
        if (fixed) assert.equal(fixesOf(text, code)[0]?.result, unit(parameters, fixed));
      });
    }
  });
}

check('loose-guard', [
  ['names the value that gets through', 'N : Positive', 'if N > 11 then return; end if; R := Table (N);',
    'Table (N) may be out of bounds: the test on line 5 lets N = 11 through, and Table ends at 10',
    'if N >= 11 then return; end if; R := Table (N);'],
  ['moves a literal bound', 'N : Natural; B : out Byte', 'if N < 300 then B := Byte (N); end if;',
    'N may not fit in Byte: the test on line 5 lets N = 299 through, and Byte ends at 255',
    'if N < 256 then B := Byte (N); end if;'],
  ['follows a cursor that moves after its test', 'S : String; J : in out Positive',
    "if J >= S'First and then J <= S'Last then J := J + 1; R := Character'Pos (S (J)); end if;",
    "S (J) may be out of bounds: the test on line 5 lets J = S'Last through, and the index is then past the end of S"],
  ['takes the range of a loop for a test', 'S : String',
    "for I in S'Range loop exit when S (I) = '-' and then S (I + 1) = '-'; end loop;",
    "S (I + 1) may be out of bounds: the loop on line 5 takes I = S'Last, and I + 1 is then past the end of S"],
  ['sees a slice go past the limit of its cursor', 'S : String; J, Last : Positive',
    'if J <= Last and then S (J .. J + 1) = "--" then null; end if;',
    'S (J .. J + 1) may be out of bounds: the test on line 5 lets J = Last through, and J + 1 is then past it',
    'if J < Last and then S (J .. J + 1) = "--" then null; end if;'],
  ['sees a test for zero that does not stop the division', 'N : Integer', 'if N = 0 then R := 1; end if; R := 9 / N;',
    'The divisor N may be zero: the test on line 5 expects N = 0'],
  ['sees a test for the end that does not stop the indexing', 'N : Positive',
    'if N > 10 then R := 1; end if; R := Table (N);',
    'Table (N) may be out of bounds: the test on line 5 expects N > 10, and Table ends at 10'],
  ['is silent where a second test closes the gap', 'S : String',
    "for I in S'Range loop exit when I /= S'Last and then S (I + 1) = '-'; end loop;"],
  ['is silent where a flag keeps the paths apart', 'N : Integer',
    'declare Ok : Boolean := True; begin if N = 0 then Ok := False; end if; if Ok then R := 9 / N; end if; end;'],
  ['is silent if the branch calls what never returns', 'N : Integer',
    'declare procedure Stop is begin raise Program_Error; end; begin if N = 0 then Stop; end if; R := 9 / N; end;'],
  ['is silent on a test of the other end', 'N : Integer', 'if N > 0 then R := Table (N); end if;'],
  ['is silent under a handler', 'N : Positive',
    'if N <= 11 then R := Table (N); end if; exception when Constraint_Error => null;'],
]);

check('eager-operator', [
  ['mends a whole chain', 'N : Integer', 'if N >= 1 and N <= 10 and Table (N) = 0 then null; end if;',
    'Table (N) may be out of bounds: "and" evaluates it even when N >= 1 and N <= 10 is False',
    'if N >= 1 and then N <= 10 and then Table (N) = 0 then null; end if;'],
  ['knows "or"', 'N : Integer', 'if N = 0 or 9 / N = 1 then null; end if;',
    'The divisor N may be zero: "or" evaluates it even when N = 0 is True',
    'if N = 0 or else 9 / N = 1 then null; end if;'],
  ['is silent if the left operand is about something else', 'N, M : Integer',
    'if M > 0 and 9 / N = 1 then null; end if;'],
]);

check('short-array', [
  ['reports an array once', 'S : String', "if S (S'First) = '(' and then S (S'Last) = ')' then null; end if;",
    "S (S'First) may be out of bounds: nothing says that S is not empty",
    "if S'Length > 0 and then S (S'First) = '(' and then S (S'Last) = ')' then null; end if;"],
  ['counts the elements of a suffix', 'S : String',
    `if R = 0 and then S (S'Last - 3 .. S'Last) /= ".zip" then null; end if;`,
    "S (S'Last - 3 .. S'Last) may be out of bounds: nothing says that S has 4 elements",
    `if R = 0 and then (S'Length < 4 or else S (S'Last - 3 .. S'Last) /= ".zip") then null; end if;`],
  ['is silent after either of two comparisons', 'S : String',
    `if S = "a" or else S = "bc" then R := Boolean'Pos (S (S'First) = 'a'); end if;`],
  ['is silent after a call that tests the array', 'S : String',
    "if Is_Word (S) and then S (S'First) = 'a' then null; end if;"],
  ['finds the mean of no elements', 'B : Row', "R := 100 / B'Length;",
    "The divisor B'Length may be zero: nothing says that B is not empty"],
  ['finds a length in Positive', 'B : Row; N : out Positive', "N := B'Length;",
    "B'Length may not fit in Positive: nothing says that B is not empty"],
  ['is silent on a buffer that is filled', 'B : out Row', "B (B'First) := 0;"],
]);

describe('short-array, where all callers are known', () => {
  before(loadParser);
  const codesWith = (actual: string): string[] => notesOn(unit('S : String; N : Integer',
    `declare function Dash (T : String) return Boolean is begin return T (T'First) = '-'; end;
     begin if Dash (${actual}) then R := 1; end if; end;`)).map(({ code }) => code);

  it('follows a parameter that is handed on', () => assert.deepEqual(codesWith('S'), ['short-array']));
  it('trusts what the program has made', () => assert.deepEqual(codesWith('Title (N)'), []));
});

const SEARCH = 'for I in Table\'Range loop if Table (I) = N then R := I; end if; end loop;';

check('stored-value', [
  ['follows a default past a search', 'N : Integer', `${SEARCH} Table (R) := 0;`,
    'Table (R) may be out of bounds: line 4 sets R to 0, and Table starts at 1'],
  ['is silent once it is tested', 'N : Integer', `${SEARCH} if R /= 0 then Table (R) := 0; end if;`],
  ['finds the mean of nothing', 'B : Row', 'for X of B loop R := R + 1; end loop; R := 100 / R;',
    'The divisor R may be zero: line 4 sets R to 0'],
]);

const FIND = `declare function Find return Integer is begin ${SEARCH.replace('R := I', 'return I')} return -1; end;`;

check('special-result', [
  ['knows what Index returns', 'S : String; P : out Positive', 'P := Ada.Strings.Fixed.Index (S, "=");',
    'Ada.Strings.Fixed.Index (S, "=") may not fit in Positive: Index returns 0 if it finds nothing, '
    + 'and Positive starts at 1'],
  ['reads the callee', 'N : Integer', `${FIND} begin R := Table (Find); end;`,
    'Table (Find) may be out of bounds: Find can return -1, and Table starts at 1'],
  ['is silent after a test', 'N : Integer', `${FIND} begin R := Find; if R /= -1 then R := Table (R); end if; end;`],
]);

check('varying-length', [
  ['marks a slice that a test only bounds from below', 'S : String; Tag : out Name',
    "if S'Length >= 5 then Tag := S (S'First + 1 .. S'Last); end if;",
    "S (S'First + 1 .. S'Last) may have the wrong length: its length varies, and nothing says that it is 4"],
  ['is silent after a test for that length', 'S : String; Tag : out Name',
    "if S'Length = 5 then Tag := S (S'First + 1 .. S'Last); end if;"],
]);

const SUM = (count: number): string => `declare type Counts is range 0 .. 4095; Sum : Counts'Base := 0; begin `
  + `for I in 1 .. ${count} loop Sum := Sum + Counts (B (I)) * 16; end loop; end;`;

check('long-sum', [
  ['gives the numbers', 'B : Row', SUM(9), 'Sum + Counts (B (I)) * 16 may overflow: '
    + '9 values of 4080 come to more than 32,767, and the loop on line 5 can add that many'],
  ['is silent if they all fit', 'B : Row', SUM(8)],
]);

check('raw-position', [
  ['marks a byte of a message', 'B : Row; Ok : out Boolean', "Ok := Boolean'Val (B (1));",
    'B (1) may not fit in the positions of Boolean: it is read from B untested, and the positions are 0 .. 1'],
  ['is silent on a masked one', 'B : Row; Ok : out Boolean', "Ok := Boolean'Val (B (1) and 1);"],
]);

check('negative-difference', [
  ['names both inputs', 'Low, High : Positive; N : out Natural', 'N := High - Low + 1;',
    'High - Low + 1 may not fit in Natural: nothing compares Low with High, and Natural starts at 0'],
  ['is silent if one is tested', 'Low, High : Positive; N : out Natural', 'if Low < 5 then N := High - Low; end if;'],
]);

check('narrowed-value', [
  ['marks a 64-bit result', 'N : out Natural', 'N := Natural (Ticks);',
    'Ticks may not fit in Natural: it comes from Ticks, which gives 64 bits, and Natural ends at 2,147,483,647'],
  ['is silent once it is reduced', 'N : out Natural', 'N := Natural (Ticks mod 1000);'],
  ['marks a length in a byte', 'S : String; B : out Byte', "B := S'Length;",
    "S'Length may not fit in Byte: nothing limits the length of S, and Byte ends at 255"],
  ['marks a bound that becomes that of a string', 'B : Row', "declare S : String (B'First .. B'Last); begin null; end;",
    "B'First may not fit in Positive: B can start at 0, and Positive starts at 1"],
  ['marks a time in milliseconds', 'T : Duration', 'if T > 0.0 then R := Integer (T * 1000); end if;',
    'T * 1000 may not fit in Integer: Integer holds it only while T is at most 2,147,483 seconds'],
  ['marks what is narrowed to be printed', 'W : Wide', "R := Boolean'Pos (Is_Word (Integer'Image (Integer (W))));",
    'W may not fit in Integer: W has 64 bits, and is narrowed only to be printed',
    "R := Boolean'Pos (Is_Word (Wide'Image (W)));"],
]);

check('late-widening', [
  ['gives the limit', 'N : Natural; L : out Long_Long_Integer', 'L := Long_Long_Integer (N * 1_000_000);',
    'N * 1_000_000 may overflow: it is converted to Long_Long_Integer, but computed in Integer, '
    + 'which holds it only while N is at most 2147',
    'L := Long_Long_Integer (Long_Long_Integer (N) * 1_000_000);'],
  ['is silent on a small factor', 'N : Natural; L : out Long_Long_Integer', 'L := Long_Long_Integer (N * 8);'],
]);

check('rounded-conversion', [
  ['marks the top of a scaled fraction', 'X : Float; B : out Byte',
    'if X in 0.0 .. 0.999 then B := Byte (X * 256.0); end if;',
    'X * 256.0 may not fit in Byte: it can round to 256, and Byte ends at 255',
    "if X in 0.0 .. 0.999 then B := Byte (Float'Floor (X * 256.0)); end if;"],
  ['marks a remainder', 'X : in out Float', 'R := Integer (X / 60.0); X := X - Float (R) * 60.0;',
    'X - Float (R) * 60.0 may be negative: Integer (X / 60.0) rounds to the nearest integer, '
    + 'and line 5 takes it for the floor',
    "R := Integer (Float'Floor (X / 60.0)); X := X - Float (R) * 60.0;"],
  ['marks a remainder where the conversion is safe', 'T : in out Duration',
    'if T in 0.0 .. 9.0 then R := Integer (T); T := T - Duration (R); end if;',
    'T - Duration (R) may be negative: Integer (T) rounds to the nearest integer, and line 5 takes it for the floor'],
  ['marks whole hours', 'T : Duration', 'R := Integer (T / 3600);',
    'Integer (T / 3600) may be one too many: the conversion rounds, so 1800 seconds count as 1'],
  ['marks the digits of a fraction of a second', 'T : Duration',
    'if T in 0.0 .. 1.0 then R := Integer (T * 1000); end if;',
    'Integer (T * 1000) may be one too many: the conversion rounds, so a fraction of a second can give 1000'],
  ['is silent if the remainder is corrected', 'X : in out Float',
    'R := Integer (X); X := X - Float (R); if X < 0.0 then X := X + 1.0; end if;'],
]);
