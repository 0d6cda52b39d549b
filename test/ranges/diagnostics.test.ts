import assert from 'node:assert/strict';
import { applySettings, diagnose } from '../../server/src/checks/diagnose';
import { Program } from '../../server/src/semantics/program';
import { parse } from '../../server/src/syntax/parser';
import { builtInTarget } from '../../server/src/target/built-in';
import { analyse, loadParser } from '../support/analyse';

const TYPES = `type Counts is range 0 .. 4095; type Level is range 0 .. 127; type Byte is mod 256;
  subtype Small is Integer range 0 .. 100_000; type Gain is (G1, G2, G4); for Gain use (1, 2, 4);
  type Volt is delta 0.125 range 0.0 .. 255.0; subtype High is Volt range 200.0 .. 255.0;
  Table : array (1 .. 10) of Integer := (others => 0); Register : Byte with Volatile;
  function Unseen return Byte with Import;`;

function found(parameters: string, statements: string, rules = {}, aspects = '') {
  const analysis = analyse(`procedure P is ${TYPES}
    procedure Q (${parameters}) ${aspects} is R : Integer := 0; begin ${statements} end Q; begin null; end P;`);
  return applySettings(diagnose(analysis, rules), analysis.file, rules);
}

/** Each case has its parameters, its statements, and the one message that it gives or the codes if those are others. */
function check(code: string, cases: [string, string, string, string | string[]][]): void {
  describe(code, () => {
    before(loadParser);
    for (const [name, parameters, statements, expected] of cases) {
      it(name, () => {
        const diagnostics = found(parameters, statements);
        assert.deepEqual(diagnostics.map((each) => each.code), typeof expected === 'string' ? [code] : expected);
        if (typeof expected === 'string') assert.equal(diagnostics[0].message, expected);
      });
    }
  });
}

const RAISED = ', so Constraint_Error will be raised';

check('certain-failure', [
  ['marks an index', 'I : Integer', 'if I > 10 then R := Table (I); end if;',
    `I is 11 .. 2,147,483,647 and is never in the bounds of Table (1 .. 10)${RAISED}`],
  ['marks a divisor', 'I : Integer', 'R := I / R;', `The divisor R is always zero${RAISED}`],
  ['marks an overflow', 'L : in out Level', 'L := 127; L := L + 1;',
    `L + 1 is 128 and always overflows Level (8 bits)${RAISED}`],
  ['marks a range', 'N : out Natural', 'N := R - 1;',
    `R - 1 is -1 and is never in Natural (0 .. 2,147,483,647)${RAISED}`],
  ['marks a string that is too long', 'I : Integer', 'declare S : String (1 .. 2); begin S := "abc"; end;',
    `The length of "abc" is 3 and never matches that of S, which is 2${RAISED}`],
  ['does not echo a static value', 'N : out Natural', 'N := -1;', ['outside-subtype']],
  ['does not echo a static divisor', 'I : Integer', 'R := I / 0;', ['division-by-zero']],
  ['does not echo a static constraint', 'I : Integer', 'declare X : Natural range -1 .. 1; begin null; end;',
    ['incompatible-range']],
  ['does not echo a fixed point overflow', 'H : High; V : out Volt', 'V := H * H;', ['certain-overflow']],
  ['is silent under a handler for it', 'I : Integer', 'R := I / R; exception when Constraint_Error => null;', []],
  ['is silent alone under others', 'I : Integer', 'begin R := I / R; exception when others => null; end;', []],
  ['is not silenced by the last resort of a body', 'I : Integer', 'R := I / R; exception when others => null;',
    ['certain-failure']],
  ['is not silenced within the handler', 'I : Integer',
    'R := 0; exception when Constraint_Error => R := 0; R := I / R;', ['certain-failure']],
  ['is silent in code that never runs', 'I : Integer', 'if R > 0 then R := I / (R - R); end if;', []],
]);

check('intermediate-overflow', [
  ['marks operands that their type narrows', 'C : in out Counts', 'C := C * 3300 / 4095;',
    'C * 3300 is 0 .. 13,513,500 and overflows Counts (16 bits), for example when C = 10'],
  ['marks operands that a subtype narrows', 'S : Small', 'R := S * 1_000_000;',
    'S * 1_000_000 is 0 .. 100,000,000,000 and overflows Integer (32 bits), for example when S = 2148'],
  ['marks a type that fills its short base range', 'A, B : in out Level', 'A := (A + B) / 2;',
    ['intermediate-overflow']],
  ['looks through a conversion from a short type', 'B : Byte', 'R := Integer (B) * 2**24;', ['intermediate-overflow']],
  ['takes Natural for no narrowing', 'A, B : Natural', 'R := (A + B) / 2;', []],
  ['takes a range that all but fills its base for no narrowing', 'I : Integer',
    "declare subtype Index is Integer range Integer'First + 2 .. Integer'Last - 1; A : Index := I; "
    + 'begin R := (A + A) / 2; end;', []],
  ['needs every operand narrowed', 'S : Small; I : Integer', 'R := S * I / 2;', []],
  ['leaves a running sum alone', 'L : in out Level; C : in out Counts', 'L := L + 1; C := C * C;', []],
  ['is silent behind a guard', 'C : in out Counts', 'if C < 10 then C := C * 3300 / 4095; end if;', []],
]);

check('wrapping-guard', [
  ['marks a sum in a condition', 'B : Byte', 'if B + 2 <= 10 then null; end if;',
    'B + 2 is 2 .. 257 and wraps around in Byte (0 .. 255), for example when B = 254, '
    + 'and the test then sees a small value'],
  ['leaves the test for wrapping alone', 'A, B : Byte', 'if A + B < A then null; end if;', []],
  ['is silent where it cannot wrap', 'B : Byte', 'if B < 200 and then B + 2 <= 10 then null; end if;', []],
  ['is silent outside a condition', 'B : in out Byte', 'B := B + 2;', []],
]);

check('code-as-position', [
  ['marks a parameter', 'B : Byte; G : out Gain', "G := Gain'Val (B);",
    "'Val takes a position, and Gain has other codes: B is 0 .. 255 and leaves the positions of Gain (0 .. 2), "
    + 'for example when B = 3'],
  ['marks a register', 'G : out Gain', "G := Gain'Val (Register and 7);", ['code-as-position']],
  ['leaves a position alone', 'G : in out Gain', "G := Gain'Val (Gain'Pos (G) + 1);", []],
  ['leaves alone what cannot hold the codes', 'B : Byte; G : out Gain', "G := Gain'Val (B mod 4);", []],
]);

check('endless-loop', [
  ['marks a while loop', 'B : in out Byte', 'while B <= 255 loop B := B + 1; end loop;',
    'This loop cannot end by its test: B is always 0 .. 255, so B <= 255 is always True'],
  ['marks an exit', 'N : in out Natural', 'loop N := N - 1; exit when N < 0; end loop;',
    'This loop cannot end by its test: N is always 0 .. 2,147,483,647, so N < 0 is always False'],
  ['is silent where there is another way out', 'B : in out Byte',
    'while B <= 255 loop B := B + 1; exit when B = 0; end loop;', []],
]);

describe('possible-failure', () => {
  before(loadParser);
  const ON = { 'possible-failure': 'warning' };

  it('is off until it is given a severity', () => {
    assert.deepEqual(found('I : Integer', 'R := Table (I);'), []);
    const diagnostics = found('N : Natural', 'R := Table (N);', ON);
    assert.deepEqual(diagnostics.map(({ severity, message }) => `${severity}: ${message}`), [
      'warning: N is 0 .. 2,147,483,647 and leaves the bounds of Table (1 .. 10), for example when N = 0',
    ]);
  });

  it('repeats no note, and marks nothing that is only unproved', () => {
    assert.deepEqual(found('S : Small', 'R := S * 1_000_000;', ON).map(({ code }) => code), ['intermediate-overflow']);
    assert.deepEqual(found('S : Small', 'R := Table (Integer (Unseen));', ON), []);
  });
});

describe('possible-overflow', () => {
  before(loadParser);

  it('yields to the ranges at that point', () => {
    const codesOf = (statements) =>
      found('V : in out Volt', statements, { 'possible-overflow': 'hint' }).map(({ code }) => code);
    assert.deepEqual(codesOf('V := V * V;'), ['possible-overflow']);
    assert.deepEqual(codesOf('if V < 10.0 then V := V * V; end if;'), []);
  });
});

describe('a finding on a run-time check', () => {
  before(loadParser);

  it('yields to a handler in a child unit', () => {
    const codesWith = (handler: string) => diagnose(analyse(`package Top is end Top;
      procedure Top.P (X : out Integer) is Z : Integer := 0; begin X := 1 / Z; ${handler} end Top.P;`), {})
      .map(({ code }) => code);
    assert.deepEqual(codesWith(''), ['certain-failure']);
    assert.deepEqual(codesWith('exception when Constraint_Error => X := 0;'), []);
  });

  it('lasts through edits of another body', () => {
    const program = new Program({ target: builtInTarget('x86_64-linux'), edition: '2022' }, { find: () => undefined });
    for (const value of [1, 2, 3]) {
      const file = parse('/p.adb', `procedure P is
        procedure A (X : out Integer) is Z : Integer := 0; begin X := 1 / Z; end A;
        procedure B (X : out Integer) is begin X := ${value}; end B;
      begin null; end P;`);
      assert.deepEqual(diagnose(program.analyse(file), {}).map(({ code }) => code), ['certain-failure']);
    }
  });
});
