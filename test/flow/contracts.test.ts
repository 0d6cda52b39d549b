import assert from 'node:assert/strict';
import { checksOf, messageOn } from '../../server/src/features/run-time-checks';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';
import { analysed, assertVerdicts } from './marked';

const CASES = {
  'holds each call to the precondition': `
    function Half (X : Integer) return Percent with Import, Pre => X in 0 .. 200;
    function F return Percent is (Half (1000)); -- precondition fails
    function G (N : Small) return Percent is (Half (N)); -- precondition can-fail N = -1
    function H (N : Small) return Percent is (Half (N + 10)); -- safe`,
  'does so for an expression function and a default': `
    function Ratio (A : Small; B : Small := 0) return Integer is (A / B) with Pre => B /= 0;
    function F return Integer is (Ratio (1)); -- precondition fails
    function G return Integer is (Ratio (1, 2)); -- safe`,
  'finds the precondition of an instance, and of what is inherited or class-wide': `
    generic type T is range <>; function Before (X : T) return T with Pre => X > T'First;
    function Before (X : T) return T is (X - 1);
    function Lower is new Before (Natural);
    package Objects is
      type Root is tagged null record;
      procedure Set (O : Root; V : Integer) is null with Pre => V >= 0;
      procedure Put (O : Root; V : Integer) is null with Pre'Class => V >= 0;
      type Child is new Root with null record;
    end Objects; use Objects;
    function F return Natural is (Lower (0)); -- precondition fails
    function G return Natural is (Lower (1)); -- safe
    procedure P (C : Child) is begin Set (C, -1); end; -- precondition fails
    procedure Q (R : Root'Class) is begin Put (R, -1); end; -- precondition fails
    procedure S (R : Root'Class) is begin Set (R, 1); end; -- safe`,
  'checks the parts of a conjunction in turn': `
    procedure Copy (R : Row; N : Integer) with Import, Pre => N > 0 and then (N <= R'Length and R'First = 1);
    procedure P (Data : Row; N : Small) with Pre => Data'Length = 10 and Data'First = 1 is
    begin
      if N > 0 then
        Copy (Data, N); -- safe
        Copy (Data (2 .. 10), N - 1); -- precondition unproved; precondition fails
      end if;
    end P;`,
  'does not take a raise expression for a proof': `
    procedure Set (X : Integer) with Import, Pre => X > 0 or else raise Program_Error;
    procedure Put (X : Integer) with Import, Pre => (if X > 0 then True else raise Program_Error);
    procedure P (N : Small) is
    begin
      Set (N); -- precondition can-fail N = 0
      Put (N - 5); -- precondition unproved
    end P;`,
  'holds a body to its postcondition': `
    function Limit (X : Small) return Integer with
      Post => Limit'Result <= 5 -- safe
        and then Limit'Result >= 0; -- postcondition can-fail X = -1
    function Limit (X : Small) return Integer is
    begin
      return Integer'Min (X, 5);
    end Limit;
    procedure Step (X : in out Percent) with Pre => X < 100,
      Post => X = X'Old + 1 is -- safe
    begin
      X := X + 1;
    end Step;`,
  'knows the bounds of a result': `
    function Padded (S : String) return String with Pre => S'Length < 99,
      Post => Padded'Result'Length = S'Length + 1 -- safe
        and then Padded'Result'First = 2 is -- postcondition fails
    begin
      return ' ' & S;
    end Padded;`,
  'judges each return on its own': `
    function Magnitude (X : Small) return Natural with
      Post => (if X < 0 then Magnitude'Result = -X else Magnitude'Result = X) is -- safe
    begin
      if X < 0 then return -X; end if;
      return X;
    end Magnitude;
    procedure Order (A, B : in out Percent) with
      Post => (A = A'Old and B = B'Old) or (A = B'Old and B = A'Old) is -- safe
      Kept : constant Percent := A;
    begin
      if A > B then A := B; B := Kept; end if;
    end Order;`,
  'checks the consequence of the case that applies': `
    function Same (X : Small) return Small with Contract_Cases =>
      (X > 0 => Same'Result > 0, -- safe
       others => Same'Result < 0) is -- postcondition can-fail X = 0
    begin
      return X;
    end Same;`,
  'checks an assertion, and then assumes it': `
    procedure P (N : Small; X : out Percent) is
    begin
      pragma Assert (N >= 0); -- assertion can-fail N = -1
      X := Percent (N); -- safe
      pragma Assert (X <= 10); -- safe
      pragma Assert (X > 10); -- assertion fails
    end P;`,
  'checks a call of Assert as it does the pragma': `
    procedure P (N : Small) is
    begin
      Ada.Assertions.Assert (N <= 10); -- safe
      Ada.Assertions.Assert (N > 10, "too small"); -- assertion fails
    end P;`,
  'takes an assertion of False to say that a place is never reached': `
    procedure P (N : Small) is
    begin
      if N > 10 then
        pragma Assert (False); -- unreachable
      elsif Any = 3 then
        pragma Assert (False); -- assertion unproved
      end if;
    end P;`,
  'checks a predicate where a value enters its subtype': `
    subtype Even is Percent with Dynamic_Predicate => Even mod 2 = 0;
    subtype Ordered is Pair with Dynamic_Predicate => Ordered.A <= Ordered.B;
    function F (N : Percent) return Even is (N); -- predicate can-fail N = 1
    function G (N : Even) return Even is (N); -- safe
    function H (N : Percent) return Ordered is (0, N); -- safe
    function I return Ordered is (2, 1); -- predicate fails
    type Sized (N : Even) is null record;
    procedure P (N : Percent) is S : Sized (N); begin null; end; -- predicate can-fail N = 1`,
  'checks a record again once a component has been changed': `
    subtype Ordered is Pair with Dynamic_Predicate => Ordered.A <= Ordered.B;
    procedure Grow (O : in out Ordered) is -- safe
    begin
      O.B := 100;
    end Grow;
    procedure Clear (O : in out Ordered) is -- predicate fails
    begin
      O.A := 1;
      O.B := 0;
    end Clear;`,
};

describe('verdicts on contracts', () => {
  before(loadParser);
  for (const [name, text] of Object.entries(CASES)) {
    it(name, () => assertVerdicts(text, { others: ['with Ada.Assertions; package Test is end Test;'] }));
  }

  const warningsIn = (text) => diagnosticsOf(analysed(text)).filter(({ code }) => code === 'certain-failure')
    .map(({ message }) => message);

  it('names the exception that a certain failure raises', () => {
    assert.deepEqual(warningsIn(`
      Overrun : exception;
      procedure Set (X : Integer) with Import, Pre => X > 0;
      procedure Put (X : Integer) with Import, Pre => X > 0 or else raise Overrun;
      procedure A is begin Set (0); end A;
      procedure B is begin Put (0); end B;
      procedure C is Tag : Row (1 .. 2); begin Tag := (1, 2, 3); end C;`), [
      'X is 0 and never satisfies the precondition X > 0 of Set, so Assertion_Error will be raised if assertions '
      + 'are enabled',
      'X is 0 and never satisfies the precondition X > 0 of Put, so Overrun will be raised if assertions are '
      + 'enabled',
      'The length of (1, 2, 3) is 3 and never matches that of Tag, which is 2, so Constraint_Error will be raised',
    ]);
  });

  it('gives no warning where the failure is handled, nor checks an assumption', () => {
    assert.deepEqual(warningsIn(`
      procedure Set (X : Integer) with Import, Pre => X > 0;
      Assertion_Error : exception;
      procedure A is begin Set (0); exception when Assertion_Error => null; end A;
      procedure B (N : Small) is begin pragma Assume (N > 10); end B;`), []);
  });

  it('blames the body whose specification is in another file', () => {
    const analysis = analyse('package body P is function F (X : Natural) return Integer is (X); end P;', {
      others: ["package P is function F (X : Natural) return Integer with Post => F'Result < 0; end P;"],
    });
    const [check, other] = checksOf(analysis).filter(({ kind }) => kind === 'postcondition');
    assert.equal(other, undefined);
    assert.equal(analysis.file.text.slice(check.node.start, check.node.end), 'F');
    assert.match(messageOn(analysis, check), / and never satisfies the postcondition F'Result < 0 of F$/);
  });

  it('takes no pragma of the specification for one on a function of the body', () => {
    const spec = `package P is function F (X : Integer) return Integer;
      procedure Other (X : Integer) with Import; pragma Precondition (X < 0); end;`;
    // It ends between Other and its pragma.
    const body = 'package body P is function F (X : Integer) return Integer is (X + 1); end;';
    const checks = checksOf(analyse(body, { others: [spec] }));
    assert.equal(checks.find(({ kind }) => kind === 'overflow').verdict, 'can-fail');
  });

  it('gives that verdict on the condition too', () => {
    const analysis = analyse("package P is function F (X : Integer) return Integer with Post => F'Result > 0; end P;", {
      others: ['package body P is function F (X : Integer) return Integer is (X); end P;'],
    });
    assert.deepEqual(checksOf(analysis).map(({ node, kind, verdict, example }) =>
      [analysis.file.text.slice(node.start, node.end), kind, verdict, `${example[0].name} = ${example[0].value}`]),
    [["F'Result > 0", 'postcondition', 'can-fail', 'X = 0']]);
  });
});
