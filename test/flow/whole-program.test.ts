import assert from 'node:assert/strict';
import { flowsOf } from '../../server/src/flow/flows';
import { hover } from '../../server/src/features/hover';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';
import { assertProgram } from './programs';

const SENSORS = [`package Sensors is
    function Read return Integer;
    function Scaled (Raw : Integer) return Integer;
    function Limit (X, Low, High : Integer) return Integer;
    procedure Split (X : Natural; Tens, Units : out Integer);
    function Depth (N : Natural) return Integer;
  end Sensors;`, `package body Sensors is
    Port : Integer with Volatile;
    function Read return Integer is begin return Port mod 1024; end;
    function Scaled (Raw : Integer) return Integer is begin return Raw * 5000 / 1023; end;
    function Limit (X, Low, High : Integer) return Integer is
    begin if X < Low then return Low; elsif X > High then return High; end if; return X; end;
    procedure Split (X : Natural; Tens, Units : out Integer) is begin Tens := X / 10; Units := X mod 10; end;
    function Depth (N : Natural) return Integer is
    begin if N = 0 then return 0; end if; return Integer'Min (Depth (N - 1) + 1, 9); end;
  end Sensors;`];

const client = (statements: string, declarations = '') => `with Sensors; use Sensors;
  procedure Client (X : Integer) is subtype Digit is Integer range 0 .. 9; D : Digit; A, B : Integer; ${declarations}
  begin ${statements}
  end Client;`;

/** A package with these declarations in its body, and with the visible procedures P, Q and R. */
const stateful = (body: string) => [
  'package S is procedure P; procedure Q; procedure R (X : Integer); end S;',
  `package body S is Table : array (0 .. 7) of Integer; procedure Unknown with Import; ${body}
  end S;`,
];

const READER = `procedure Q is begin
  Table (Head) := 0; -- raises
end;`;

describe('values across the program', () => {
  before(loadParser);

  it('follow results and out values, for the values of each call', () => assertProgram([...SENSORS, client(`
    D := Scaled (Read) / 501; -- safe
    D := Limit (X, 0, 9); -- safe
    D := Limit (X, 0, 10); -- raises
    Split (abs (X mod 100), A, B);
    D := A; -- safe
    D := B; -- safe
    D := Depth (abs (X / 2)); -- safe`)]));

  it('follow what a test in a callee has shown', () => assertProgram(stateful(`Count : Natural := 0;
    function Is_Full return Boolean is begin return Count = 8; end;
    procedure Advance is begin
      Count := Count + 1; -- safe
    end;
    procedure P is begin if not Is_Full then
      Table (Count) := 1; -- safe
      Advance; end if; end;
    procedure Q is begin Count := 0; end;
    procedure R (X : Integer) is null;`)));

  it('are not those of one body where a call dispatches', () => assertProgram([`package T is
      type Root is tagged null record; function Size (R : Root) return Integer;
    end T;`, 'package body T is function Size (R : Root) return Integer is begin return 1; end; end T;',
  `with T; procedure Use_It (Own : T.Root; Other : T.Root'Class) is D : Integer range 0 .. 9; begin
      D := T.Size (Own); -- safe
      D := T.Size (Other); -- raises
      D := Other.Size; -- raises
    end;`]));

  it('are those of the right one among overloads for a type and its class', () => assertProgram([
    `package T is type Root is tagged null record;
      function Size (R : Root'Class; N : Integer) return Integer; function Size (R : Root; N : Integer) return Integer;
    end T;`, `package body T is function Size (R : Root; N : Integer) return Integer is begin return 1; end;
      function Size (R : Root'Class; N : Integer) return Integer is begin return N; end; end T;`,
    `with T; procedure Use_It (Own : T.Root'Class; N : Integer) is D : Integer range 0 .. 9; begin
      D := T.Size (Own, N); -- raises
    end;`]));

  describe('of a subprogram that only seen code calls', () => {
    const helper = (mark: string, more = '') => stateful(`procedure Put (I : Integer) is begin
        Table (I) := 0; -- ${mark}
      end; ${more}
      procedure P is begin Put (1); end; procedure Q is begin Put (7); end; procedure R (X : Integer) is null;`);

    it('are those that its callers pass', () => assertProgram(helper('safe')));
    it('are any with unseen callers', () => assertProgram(helper('raises'), { unseenCallers: 'all' }));
    it('are any once its access is taken', () =>
      assertProgram(helper('raises', "Hook : access procedure (I : Integer) := Put'Access;")));
    it('are any if an instance can take it by default', () => assertProgram(helper('raises', `
      generic with procedure Put (I : Integer) is <>; procedure G; procedure G is begin Put (9); end;
      procedure Nine is new G;`)));
    it('are any if it is exported', () => assertProgram(helper('raises', 'pragma Export (C, Put);')));
    it('are any if a subunit is missing', () => assertProgram(helper('raises', 'procedure Away is separate;')));
    it('include those of a subunit', () => assertProgram([
      ...helper('raises', 'procedure Away (I : Integer) is separate;'),
      'separate (S) procedure Away (I : Integer) is begin Put (I); end;']));

    it('include those that it passes to itself', () => assertProgram(stateful(`
      procedure Down (I : Integer) is begin
        Table (I) := 0; -- safe
        if I > 0 then Down (I - 1); end if; end;
      procedure Up (I : Integer) is begin
        Table (I) := 0; -- raises
        if I < 9 then Up (I + 1); end if; end;
      procedure P is begin Down (7); end; procedure Q is begin Up (0); end; procedure R (X : Integer) is null;`)));

    it('are those of the whole program if there are no unseen callers', () => {
      const files = (mark: string) => ['package V is procedure Set (I : Integer); end V;',
        `package body V is D : Integer range 0 .. 9; procedure Set (I : Integer) is begin
          D := I; -- ${mark}
        end; end V;`, 'with V; procedure Main is begin V.Set (3); end;'];
      assertProgram(files('safe'), { unseenCallers: 'none' });
      assertProgram(files('raises'));
    });
  });

  describe('of package state', () => {
    it('hold between calls, though not within one', () => assertProgram(stateful(`Head : Natural := 0;
      procedure P is begin
        Table (Head) := 0; -- safe
        Head := Head + 1; if Head > 7 then Head := 0; end if; end;
      procedure Q is begin Unknown;
        Table (Head) := 0; -- safe
      end;
      procedure R (X : Integer) is begin if X in 2 .. 5 then Head := X; end if; end;`)));

    it('keep their relations', () => assertProgram(stateful(`Top, Limit : Natural := 0; Room : Natural := 0;
      procedure P is begin if Top < Limit then Top := Top + 1; end if; end;
      procedure Q is begin if Top > 0 then Top := Top - 1; end if;
        Room := Limit - Top; -- safe
      end;
      procedure R (X : Integer) is begin if X >= Limit then Limit := X; end if; end;`)));

    const broken = {
      'an exception leaves': "procedure R (X : Integer) is begin Head := 8; Table (X) := 0; Head := 0; end;",
      'a call back can see': 'procedure R (X : Integer) is begin Head := 8; Unknown; Head := 0; end;',
      'a visible subprogram is called with': 'procedure R (X : Integer) is begin Head := X; P; Head := 0; end;',
      'a helper raises with': `procedure Check (X : Integer) is begin if X = 3 then raise Program_Error; end if; end;
        procedure R (X : Integer) is begin Head := 8; Check (X); Head := 0; end;`,
      'a helper lets a call back see': `procedure Set is begin Head := 8; Unknown; end;
        procedure R (X : Integer) is begin Set; Head := 0; exception when others => Head := 0; end;`,
      'an out parameter is given': `procedure Get (I : out Natural) with Import;
        procedure R (X : Integer) is begin Get (Head); end;`,
      'an access value stores': `Way : access Natural := Head'Unrestricted_Access;
        procedure R (X : Integer) is begin Way.all := 8; end;`,
      'elaboration stores': 'procedure R (X : Integer) is null; begin Head := Table (0);',
      'a subunit that is missing may store': 'procedure R (X : Integer) is separate;',
    };
    for (const [name, writer] of Object.entries(broken)) {
      it(`include what ${name}`, () =>
        assertProgram(stateful(`Head : Natural := 0; ${READER} procedure P is begin Q; end; ${writer}`)));
    }

    it('include what a visible subprogram stores whose body is not matched to it', () => assertProgram([
      'package S is procedure Q; procedure Each (Action : access procedure); end S;',
      `package body S is Table : array (0 .. 7) of Integer; Head : Natural := 0; ${READER}
        procedure Each (Action : access procedure) is begin Head := 8; end; end S;`]));

    it('include what a child unit stores', () => {
      const files = (mark: string, stored: number) => ['package K is procedure Q; private Head : Natural := 0; end K;',
        `package body K is Table : array (0 .. 7) of Integer; procedure Q is begin
          Table (Head) := 0; -- ${mark}
        end; end K;`, `procedure K.Set is begin Head := ${stored}; end;`];
      assertProgram(files('safe', 7));
      assertProgram(files('raises', 8).map((text) => text.replace('Head := 8', 'Head := Head + 1')));
    });

    it('hold in a protected object, where so does a barrier', () => assertProgram([`package L is
        type Message is record V : Integer; end record;
        protected type Queue is procedure Push; entry Pop (M : out Message); private Count : Natural := 0; end;
      end L;`, `package body L is procedure Log with Import; protected body Queue is
        procedure Push is D : Integer range 0 .. 8; begin if Count < 8 then Count := Count + 1; end if;
          D := Count; -- safe
        end;
        entry Pop (M : out Message) when Count > 0 is begin M := (V => 0); Log;
          Count := Count - 1; -- safe
        end;
      end Queue; end L;`]));
  });

  describe('of private components', () => {
    const stack = (mark: string, more: string) => [`package Stacks is
        type Stack is private;
        procedure Push (S : in out Stack); procedure Other (S, T : in out Stack; X : Integer);
      private
        type Cells is array (0 .. 7) of Integer;
        type Stack is record Head : Natural := 0; Data : Cells; end record;
      end Stacks;`, `package body Stacks is
        procedure Push (S : in out Stack) is begin
          S.Data (S.Head) := 0; -- ${mark}
          S.Head := S.Head + 1; if S.Head = 8 then S.Head := 0; end if; end;
        type Many is array (1 .. 3) of Stack; All_Three : Many; function Pick return Integer with Import;
        procedure Other (S, T : in out Stack; X : Integer) is begin ${more} end;
      end Stacks;`];

    it('are those that their writers store', () =>
      assertProgram(stack('safe', 'S := T; T.Head := X mod 8; All_Three (X) := (Head => 3, Data => <>);')));
    for (const writer of [
      'T.Head := X;', 'S := (X, T.Data);', 'All_Three (Pick).Head := X;',
      'for E of All_Three loop E.Head := X; end loop;',
      'declare H : Natural renames S.Head; begin H := X; end;', 'All_Three := (others => (Head => X, others => <>));',
    ]) it(`include ${writer}`, () => assertProgram(stack('raises', writer)));
  });

  describe('of an instance', () => {
    const GENERIC = `generic type T is range <>; function Twice (X : T) return T;
      function Twice (X : T) return T is begin
        if X = 0 then
          return X; -- safe
        end if;
        return X * 2; end;`;

    it('are not needed where the generic unit keeps an index below a formal', () => assertProgram([
      'generic Size : Positive; package Ring is procedure Put; end Ring;',
      `package body Ring is Data : array (0 .. Size - 1) of Integer; Head : Natural := 0; procedure Put is begin
        Data (Head) := 0; -- safe
        Head := (Head + 1) mod Size; end; end Ring;`]));

    it('count the calls of a visible subprogram from outside the instance', () => assertProgram([
      'generic package Latch is procedure Set; function Level return Integer; end Latch;',
      `package body Latch is V : Integer := 1;
        procedure Set is begin V := 10; end;
        function Level return Integer is begin return V; end;
      end Latch;`,
      'package P is procedure Arm; procedure Show; end P;',
      `with Latch; package body P is package L is new Latch; D : Integer range 0 .. 9;
        procedure Arm is begin L.Set; end;
        procedure Show is begin
          D := L.Level; -- raises
        end;
      end P;`]));

    it('follow its actuals', () => assertProgram([GENERIC, `with Twice; procedure Main (X : Integer) is
        function Double is new Twice (Integer); D : Integer range 0 .. 9; begin
        D := Double (X mod 5); -- safe
      end;`]));

    it('follow the subprograms that are its actuals', () => assertProgram([
      `generic with function Source return Integer; function Next return Integer;
       function Next return Integer is begin return Source + 1; end;`,
      `with Next; procedure Main is function Three return Integer is begin return 3; end;
        function Four is new Next (Three); D : Integer range 4 .. 4; begin
        D := Four; -- safe
      end;`]));

    it('give a warning at the instantiation that makes a check fail', () => assertProgram([
      `generic Size : Natural; function Share (X : Integer) return Integer;
       function Share (X : Integer) return Integer is Parts : Natural := Size; begin return X / Parts; end;`,
      `with Share; package Shares is
        function Half is new Share (2);
        function None is new Share (0); -- warns
      end;`]));
  });

  describe('that make a callee fail', () => {
    it('give one warning, at the outermost call', () => assertProgram([...SENSORS, client(`
      if X = 1 then
        A := Scaled (1_000_000); -- warns
      elsif X = 2 then
        A := Through (999_999); -- warns
      elsif X = 3 then
        A := Ratio (X - 3); -- warns
      end if;
      begin A := Scaled (2_000_000); exception when Constraint_Error => null; end;`,
    `function Through (V : Integer) return Integer is begin return Scaled (V); end;
      function Ratio (V : Integer) return Integer is (100 / V);`)]));

    it('are traced to the check', () => {
      const [{ message, trace }] = diagnosticsOf(analyse(client('A := Scaled (1_000_000);'), { others: SENSORS }));
      assert.match(message, /^This call always fails: in Scaled, Raw \* 5000 is 5,000,000,000 and always overflows/);
      assert.deepEqual(trace.map(({ file, span }) => file.text.slice(span.start, span.end)),
        ['Scaled (1_000_000)', 'Raw * 5000']);
      assert.equal(trace[0].message, 'Raw is 1,000,000 here');
    });
  });

  it('are told in the hover on a subprogram and on state', () => {
    const hoverOn = (text: string, others: string[], word: string) =>
      hover([analyse(text, { others })], text.lastIndexOf(word), { format: 'text', images: false }).text;
    const main = client('A := Scaled (Read);');
    assert.match(hoverOn(main, SENSORS, 'Read'), /Read returns 0 \.\. 1023/);
    // 2**31 / 5000 is 429,496.7.
    assert.match(hoverOn(main, SENSORS, 'Scaled'), /is safe for Raw in -429,496 \.\. 429,496/);
    const [spec, body] = stateful(`Head : Natural := 0;
      procedure P is begin Head := (Head + 1) mod 8; end; procedure Q is begin P; end;
      procedure R (X : Integer) is null;`);
    assert.match(hoverOn(body, [spec], 'Q'), /^Q changes Head/);
    assert.match(hoverOn(body, [spec], 'Head'), /Head is 0 \.\. 7 between calls; it is written in P \(line 2\)/);
  });

  it('come for a long chain of calls, and for expression functions that multiply', () => {
    const chain = Array.from({ length: 1500 }, (_, n) =>
      `function F${n + 1} return Integer is begin return F${n}; end;`);
    assertProgram([`procedure Main is function F0 return Integer is begin return 3; end; ${chain.join(' ')}
      D : Integer range 0 .. 9; begin
      D := F1500; -- safe
      end;`]);
    const nested = Array.from({ length: 10 }, (_, n) =>
      `function G${n + 1} (V : Integer) return Integer is
        (G${n} (V) + G${n} (V + 1) + G${n} (V + 2) + G${n} (V + 3));`);
    const flows = flowsOf(analyse(`procedure Main (X : in out Integer) is
      function G0 (V : Integer) return Integer is (V + 1); ${nested.join(' ')} begin X := G10 (X); end;`));
    assert.ok(flows.every(({ gap, graph }) => gap === undefined && graph.size < 2000));
  });
});
