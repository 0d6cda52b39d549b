import assert from 'node:assert/strict';
import { reproductionAt } from '../../server/src/features/reproduce/reproduce';
import { checksWithin, messageOn } from '../../server/src/features/run-time-checks';
import { analyse, loadParser } from '../support/analyse';
import { BODY, MARKS, SPECIFICATION } from './example-cases';
import { assertVerdicts } from './marked';

describe('examples', () => {
  let analysis;
  before(async () => {
    await loadParser();
    analysis = analyse(BODY, { others: [SPECIFICATION] });
  });

  for (const { line, span, example, obstacle } of MARKS) {
    it(`fail line ${line} ${example}`, () => {
      const messages = checksWithin(analysis, span).filter(({ verdict }) => verdict === 'can-fail')
        .map((check) => messageOn(analysis, check));
      assert.ok(messages.some((message) => message.endsWith(example)), messages.join('\n'));
      const { why } = reproductionAt(analysis, span);
      assert.ok(obstacle ? why?.includes(obstacle) : why === undefined, why);
    });
  }

  it('are the same in any order of asking', () => {
    const said = (marks) => {
      const fresh = analyse(BODY, { others: [SPECIFICATION] });
      return marks.map(({ span }) => checksWithin(fresh, span).map((check) => messageOn(fresh, check)));
    };
    const some = MARKS.slice(-10);
    assert.deepEqual(said(some.toReversed()).reverse(), said(some));
  });
});

const UNCERTAIN = {
  'a body that is missing': `
    function F (N : Natural) return Natural is
    begin
      Unknown;
      return 10 / N; -- division unproved
    end F;`,
  'the order of two operands': `
    function F return Integer is
      X : Integer := 1;
      function Zero return Integer is begin X := 0; return 0; end Zero;
      Y : constant Integer := Integer'Max (Zero, X);
    begin
      return 1 / Y; -- division unproved
    end F;`,
  'which of two lines fails first': `
    function F (N : Small) return Integer is
      (100 / N -- division unproved
       + 200 / N); -- division unproved`,
  'a variable that has no value': `
    function F return Integer is
      X : Small;
    begin
      return 100 / X; -- division unproved
    end F;`,
  'whether a record is passed by copy': `
    function F return Percent is
      Both : Pair := (1, 1);
      procedure Clear (P : in out Pair; Seen : out Percent) is begin P.A := 0; Seen := Both.A; end Clear;
      Seen : Percent;
    begin
      Clear (Both, Seen);
      return 100 / Seen; -- division unproved
    end F;`,
  'the state of a private type that no call can bring about': `
    package Evens is
      type Even is private;
      procedure Step (E : in out Even);
      function Inverse (E : Even) return Integer;
    private
      type Even is record Value : Integer := 0; end record;
    end Evens;
    package body Evens is
      procedure Step (E : in out Even) is begin E.Value := (E.Value + 2) mod 8; end Step;
      function Inverse (E : Even) return Integer is (100 / (E.Value mod 8 - 3)); -- division unproved
    end Evens;`,
  'how many temporaries a controlled result passes through': `
    function F return Integer is
      Count : Integer := 0;
      package Counting is
        type Tracked is new Ada.Finalization.Controlled with null record;
        overriding procedure Adjust (T : in out Tracked);
      end Counting;
      package body Counting is
        overriding procedure Adjust (T : in out Tracked) is begin Count := 1; end Adjust;
      end Counting;
      function Make return Counting.Tracked is (Ada.Finalization.Controlled with null record);
      Made : Counting.Tracked renames Make;
    begin
      return 1 / Count; -- division unproved
    end F;`,
  'a value that no caller passes': `
    function Odd (N : Small) return Integer is (100 / (N - 2)); -- division unproved
    Total : Integer := 0;
    procedure Count is begin for I in 0 .. 3 loop Total := Odd (2 * I + 1); end loop; end Count;
    begin Count;`,
};

describe('no example rests on', () => {
  before(loadParser);
  for (const [name, text] of Object.entries(UNCERTAIN)) {
    const unseenCallers = name.includes('no caller') ? 'exported' : 'all';
    it(name, () =>
      assertVerdicts(text, { unseenCallers, others: ['with Ada.Finalization; package Test is end Test;'] }));
  }
});
