import assert from 'node:assert/strict';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';

const notesOn = (statements: string) => diagnosticsOf(analyse(`
procedure Main (M : Integer; X : Float; R : out Float; B : out Boolean) is
   July : Integer := 7;
begin
   ${statements}
end Main;`)).filter(({ code }) => code === 'decided-by-rounding').map(({ message }) => message);

describe('a test that rounding decides', () => {
  before(loadParser);

  it('gets a note, with the value', () => {
    const notes = notesOn("R := 2.6 * Float (July) - 0.2; if R /= 18.0 then B := True; end if; R := Float'Floor (R);");
    assert.equal(notes.length, 2);
    assert.match(notes[0], /^Rounding decides R \/= 18.0: a value that is 18.0 in exact arithmetic .* ≈?17.99999/);
    assert.match(notes[1], /^Rounding decides Float'Floor \(R\): /);
  });

  it('names the integer for which it happens', () => {
    const [note] = notesOn("if M in 3 .. 12 then R := Float'Floor (2.6 * Float (M) - 0.2); end if;");
    assert.match(note, /: with M = 7, a value that is 18.0 /);
  });

  for (const [why, statements] of [
    ['on a real input', 'B := X * 0.1 = 3.0;'],
    ['that is exact', 'B := 2.5 * Float (July) = 17.5;'],
    ['whose errors agree', 'R := 0.1; B := R = 0.1;'],
    ['that is far from a whole number', "R := Float'Floor (2.6 * Float (July));"],
    ['that errs to the harmless side', "R := Float'Ceiling (2.6 * Float (July) - 0.2);"],
    ['for a value that is ruled out', "if M in 3 .. 6 then R := Float'Floor (2.6 * Float (M) - 0.2); end if;"],
  ]) {
    it(`is not one ${why}`, () => assert.deepEqual(notesOn(statements), []));
  }
});
