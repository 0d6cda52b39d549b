import assert from 'node:assert/strict';
import { applySettings, diagnose } from '../../server/src/checks/diagnose';
import { analyse, loadParser } from '../support/analyse';

const ARITHMETIC = `procedure Main is
  type Volt is delta 0.125 range 0.0 .. 255.0;
  type Third is delta 1.0 / 3.0 range 0.0 .. 10.0 with Small => 1.0 / 3.0;
  subtype High is Volt range 200.0 .. 255.0;
  V : Volt; T : Third; H : High;
begin
  %
end Main;`;

function found(text, rules = {}, options = {}) {
  const analysis = analyse(text, options);
  return applySettings(diagnose(analysis), analysis.file, rules).map(({ severity, code }) => `${severity} ${code}`);
}

describe('diagnostics', () => {
  before(loadParser);

  it('tells of a result that is only in the close result set', () => {
    assert.deepEqual(found(ARITHMETIC.replace('%', 'T := Third (V);')), ['information accuracy-not-guaranteed']);
  });

  it('warns of certain overflow, and of possible overflow only on request', () => {
    assert.deepEqual(found(ARITHMETIC.replace('%', 'V := H * H;')), ['warning certain-overflow']);
    assert.deepEqual(found(ARITHMETIC.replace('%', 'V := V * V;')), []);
    assert.deepEqual(found(ARITHMETIC.replace('%', 'V := V * V;'), { 'possible-overflow': 'hint' }), [
      'hint possible-overflow',
    ]);
    assert.deepEqual(found(ARITHMETIC.replace('%', 'if False then V := H * H; end if;')), []);
  });

  it('hints at reversed bounds, but not at the usual empty range', () => {
    assert.deepEqual(found('package P is type A is range 10 .. 1; type B is range 1 .. 0; end P;'), [
      'hint null-range',
    ]);
  });

  it('makes a failed static check a warning in Ada 83, unless the expression has to be static', () => {
    const text = 'package P is X : Integer := 1 / 0; N : constant := 1 / 0; end P;';
    assert.deepEqual(found(text, {}, { edition: '83' }), ['warning division-by-zero', 'error division-by-zero']);
  });

  it('only warns, as GNAT does, of a positional actual or an index outside the base range', () => {
    const calling = (statement) => found(`procedure P (N : Integer; S : in out String) is begin ${statement} end P;`);
    assert.deepEqual(calling('P (2**31, S);'), ['warning outside-base-range']);
    assert.deepEqual(calling("S (2**31) := 'a';"), ['warning outside-base-range']);
    assert.deepEqual(calling('P (N => 2**31, S => S);'), ['error outside-base-range']);
  });

  describe('of a generic actual', () => {
    const passing = (actual, options = {}) => found(`procedure P (V : Integer; B : Boolean) is
      generic N : Integer; package G is end G;
      package I is new G (${actual});
    begin null; end P;`, {}, options);

    for (const actual of ['2**40', 'V + 2**40', '(if B then 9_999_999_999 else 1)']) {
      it(`only warns of ${actual} for GNAT, and rejects it for another compiler`, () => {
        assert.deepEqual(passing(actual), ['warning outside-base-range']);
        assert.deepEqual(passing(actual, { target: 'vax-vms', edition: '2012' }), ['error outside-base-range']);
      });
    }

    it('rejects any other failed check, as GNAT does', () => {
      assert.deepEqual(passing('1 / 0'), ['error division-by-zero']);
      assert.deepEqual(passing("Positive'(0)"), ['error failed-check']);
    });
  });

  it('takes the qualification in an allocator for a check at run time', () => {
    const text = "package P is X : access Positive := new Positive'(0); end P;";
    assert.deepEqual(found(text), ['warning outside-subtype']);
  });

  it('takes the edition from a pragma', () => {
    assert.deepEqual(found('pragma Ada_83; package P is type M is mod 8; end P;'), ['error not-in-edition']);
  });

  it('silences only the named codes, and only on the line of the comment', () => {
    const lines = (comment) => `package P is\r\n X : Positive := 0; ${comment}\r\n Y : Float := 1;\r\nend P;`;
    assert.deepEqual(found(lines('-- ada-numeric: ignore literal-class, outside-subtype')), ['error literal-class']);
    assert.deepEqual(found(lines('-- ada-numeric: ignore not-static')), [
      'warning outside-subtype', 'error literal-class',
    ]);
  });

  it("applies the user's severities", () => {
    const text = 'package P is X : Positive := 0; Y : Float := 1; end P;';
    assert.deepEqual(found(text, { 'outside-subtype': 'error', 'literal-class': 'off' }), ['error outside-subtype']);
  });
});
