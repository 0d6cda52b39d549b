import assert from 'node:assert/strict';
import { hover } from '../../server/src/features/hover';
import { at, linesOf, type Setting } from '../features/cursor';

const TYPES = `type Counts is range 0 .. 4095; type Day is (Mon, Tue, Wed); type Byte is mod 256;
  Table : array (1 .. 10) of Counts; Register : Byte with Volatile; function Unseen return Byte with Import;
  function Reading return Integer with Import, Post => Reading'Result in 1 .. 5; procedure Wait (Ticks : Integer)`
  + ' with Import, Pre => Ticks > 0;';

function hoverOn(profile: string, statements: string, setting?: Setting, format: 'text' | 'markdown' = 'text') {
  const { analyses, offset } = at(`procedure P is ${TYPES}
    procedure Q ${profile} is R : Integer := 0; begin ${statements} end Q; begin null; end P;`, setting);
  return linesOf(hover(analyses, offset, { format, images: false })?.text ?? '');
}

const INTEGER = 'Integer (32 bits)';

describe('the hover in a body', () => {
  const cases: [string, string, string, ...(string | RegExp)[]][] = [
    ['gives the range of a variable at that point', '(X : Integer)', 'if X > 3 and X < 8 then R := |X; end if;',
      'X is 4 .. 7 here', 'X (parameter)'],
    ['names enumeration values', '(D : in out Day)', 'if D /= Mon then D := |D; end if;', 'D is TUE .. WED here'],
    ['gives what a target becomes', '(X : Counts)', '|R := Integer (X) / 100;', 'R becomes 0 .. 40 here'],
    ['gives the range of a loop parameter', '(X : Counts)', 'for |I in 1 .. X loop null; end loop;',
      'I is 1 .. 4095 in the loop'],
    ['gives an example of an overflow', '(X : in out Counts)', 'X := X |* 3300 / 4095;',
      'X * 3300 is 0 .. 13,513,500 and overflows Counts (16 bits), for example when X = 10: can fail'],
    ['joins the safe checks of one value', '(X : in out Counts)', 'X := X |/ 2;',
      'X / 2 is 0 .. 2047 and cannot overflow Counts (16 bits), and stays in Counts (0 .. 4095): safe'],
    ['calls nothing safe beside a check that is not', '(X : Integer)', 'R := X |+ 1;',
      `X + 1 is -2,147,483,647 .. 2,147,483,648 and overflows ${INTEGER}, for example when X = 2,147,483,647: can fail`,
      'x86_64-linux, Ada 2022'],
    ['names the precondition that it leans on', '(X : Integer) with Pre => X in 0 .. 9', 'R := X |+ 1;',
      /^X \+ 1 is 1 \.\. 10 and cannot overflow .*: safe, given the precondition of Q$/],
    ['names a postcondition', '', 'R := Reading; R := |R;', 'R is 1 .. 5 here, given the postcondition of Reading'],
    ['names no contract that it can do without', '(X : Counts) with Pre => X < 9', 'R := Integer (X) |+ 1;', /: safe$/],
    ['says why a check is unproved', '', 'Table (|Integer (Unseen)) := 0;',
      /^Integer \(Unseen\) is 0 \.\. 255 and may leave the bounds of Table \(1 \.\. 10\): unproved, because what Unseen /],
    ['says what a register reads', '', 'Table (|Integer (Register)) := 0;',
      /leaves the bounds of Table \(1 \.\. 10\), for example when Register reads 0: can fail$/],
    ['gives the length check at an array that is assigned to', '(S : in out String)', '|S := "abc";',
      /^The length of "abc" is 3 and differs from that of S, for example when .*: can fail$/],
    ['says that an assertion is not proved', '(X : Integer)', 'pragma Assert (X in 0 .. 9); R := X |+ 1;',
      /: safe, given an assertion in the body, which is not proved$/],
    ['says that a postcondition is not proved', '', "declare function F return Byte with Post => F'Result < 9 is "
      + 'begin return Unseen; end F; begin R := Integer (|Table (Integer (F) + 1)); end;',
    /^Table /, /: safe, given the postcondition of F, which is not proved$/],
    ['gives the verdict of a body on the postcondition of its declaration', '',
      "declare function F return Byte with Post => F'Result |< 9; function F return Byte is (9); begin null; end;",
      "F'Result is 9 and never satisfies the postcondition F'Result < 9 of F: fails"],
    ['gives the precondition at a call', '(X : Counts)', '|Wait (Integer (X) + 1);',
      'Ticks is 1 .. 4096 and satisfies the precondition Ticks > 0 of Wait: safe'],
    ['gives an assertion at its operand', '(X : Counts)', 'pragma Assert (|X in 1 .. 9);', 'X is 0 .. 4095 here',
      'X is 0 .. 4095 and breaks the assertion X in 1 .. 9, for example when X = 0: can fail'],
    ['gives the index check at the name of an array', '(X : Positive)', '|Table (X) := 0;',
      'X is 1 .. 2,147,483,647 and leaves the bounds of Table (1 .. 10), for example when X = 11: can fail'],
    ['gives the division check at its operator', '(X : Counts)', 'R := 100 |/ Integer (X);',
      /^100 \/ Integer \(X\) is 0 \.\. 100 here$/,
      'The divisor Integer (X) is 0 .. 4095 and is zero, for example when X = 0: can fail'],
    ['gives a conversion at its mark', '(X : Counts; B : out Byte)', 'B := |Byte (X);',
      'X is 0 .. 4095 and leaves Byte (0 .. 255), for example when X = 256: can fail'],
    ['gives the range of a modular operator', '(B : in out Byte)', 'B := (B |and 15) + 1;', 'B and 15 is 0 .. 15 here'],
    ['says what is never reached', '', 'if R > 0 then R := R |+ 1; end if;',
      'R + 1 is never reached: unreachable, because the condition on line 4 is always False'],
    ['names an earlier branch that is always taken', '', 'if R = 0 then null;\nelsif R > 5 then R := R |+ 1; end if;',
      /because the condition on line 4 is always True$/],
    ['names a check that stops execution', '(X : Integer)', 'R := X / R;\nif X > 0 then R := X |+ 1; end if;',
      /because the division check on line 4 always fails$/],
    ['names a statement that stops execution', '(X : Integer)', 'R := X;\nreturn;\nR := 2 * X;\nR := X |+ 1;',
      /because no execution gets past the statement on line 5$/],
    ['says that a failure takes a pass of a loop', '', 'for I in 0 .. 999 loop Table (|I) := 0; end loop;',
      /in some pass of the loop, on every call: can fail$/],
    ['says once what a function returns', '(X : Integer)',
      'declare function F (N : Integer) return Integer is begin return N mod 8; end F; begin R := |F (X); end;',
      /^F returns 0 \.\. 7/],
    ['says that a test has one outcome', '', 'if R |> 0 then null; end if;', 'R > 0 is FALSE here'],
    ['says that an attribute has a range', '(S : String)', "if S'Length < 4 then R := S'|Length; end if;", /^S'Length is 0 \.\. 3/],
    ['says why a body is not followed', '(X : Integer)', 'R := |X; R := := 1;', /^X: only its subtype is known here, because /],
  ];
  for (const [title, profile, statements, ...expected] of cases) {
    it(title, () => {
      const lines = hoverOn(profile, statements);
      expected.forEach((each, index) =>
        (typeof each === 'string' ? assert.equal(lines[index], each) : assert.match(lines[index], each)));
    });
  }

  it("sets the user's text as code and the verdict in bold", () => {
    assert.equal(hoverOn('(X : in out Counts)', 'X := X |* 3300 / 4095;', {}, 'markdown')[0],
      '`X * 3300` is 0 .. 13,513,500 and overflows `Counts` (16 bits), for example when `X` = 10: **can fail**');
  });

  it('gives the verdict on another target where it differs', () => {
    const lines = hoverOn('(X : Counts)', 'R := Integer (X) |* 100;', { also: ['avr-elf'] });
    assert.match(lines[0], /: safe$/);
    assert.ok(lines.includes('On avr-elf: overflow check can fail'), lines.join('\n'));
  });
});
