import assert from 'node:assert/strict';
import { Rational } from '../../server/src/exact/rational';
import { hover } from '../../server/src/features/hover';
import { errorRecord, filteredValues } from '../../server/src/features/rounding/records';
import { flowAt } from '../../server/src/flow/flows';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';
import { assertNear } from './support';

const unit = (body: string, visible = '') => `
package P is
   type Q is delta 2.0 ** (-8) range -1000.0 .. 1000.0;
   subtype Sample is Q range -100.0 .. 100.0;
   subtype Unit is Float range -1.0 .. 1.0;
   subtype Count is Integer range 0 .. 1000;
   type Word is mod 2 ** 32;
   ${visible}
end P;
package body P is
${body}
end P;`;

/** Of the result on the line that ends in `--!`. */
function resultIn(body: string, visible?: string) {
  const text = unit(body, visible);
  const analysis = analyse(text);
  const offset = text.indexOf('; --!');
  const { graph, results } = flowAt(analysis, offset);
  const result = results.find(({ span }) => span.end === offset + 1);
  const { record } = errorRecord(analysis, graph, result);
  const error = record.errorOverTime === undefined ? undefined : Rational.parse(record.errorOverTime);
  return { ...record, overTime: error, values: filteredValues(analysis, graph, result) };
}

const LEAK = 'Avg := Avg + (X - Avg) / 64; --!';
const smoother = (statements: string, others = '', declaration = 'Avg : Q := 0.0;') =>
  `${declaration}\nprocedure Step (X : Sample; Go : Boolean) is begin\n${statements}\nend Step;\n${others}`;

/** Its response is 1, 0, -1/2, 0, 1/4 and so on, so its peak gain is 2. */
const RINGING = 'Y := X - Y2 / 2; --!\nY2 := Y1; Y1 := Y;';
const ringer = (others = '', statements = RINGING) =>
  `Y1, Y2 : Q := 0.0;\nprocedure Step (X : Sample; Y : out Q) is begin\n${statements}\nend Step;\n${others}`;

describe('a filter', () => {
  before(loadParser);

  for (const [where, body] of [
    ['package state', smoother(LEAK)],
    ['a step that can be left out', smoother(`if Go then ${LEAK}\nend if;`)],
    ['a step that can start afresh', smoother(`if Go then Avg := X; else ${LEAK}\nend if;`)],
    ['state that the first step sets', smoother(`if Go then Avg := X; else ${LEAK}\nend if;`, '', 'Avg : Q;')],
    ['state that is reset', smoother(LEAK, 'procedure Set (V : Sample) is begin Avg := V; end Set;')],
    [
      'state that a caller sets first',
      smoother(LEAK, 'procedure Run is begin Avg := 1.0; for I in 1 .. 9 loop Step (1.0, True); end loop; end Run;'),
    ],
    ['a step that calls other code', smoother(`Log; ${LEAK}`, '', 'Avg : Q := 0.0; procedure Log with Import;')],
    [
      'a record',
      `type R is record Avg : Q := 0.0; end record;
       procedure Step (F : in out R; X : Sample) is Avg : Q renames F.Avg; begin ${LEAK}\nend Step;`,
    ],
    [
      'one of several channels',
      `Avg : array (1 .. 8) of Q := (others => 0.0);
       procedure Step (C : Positive; X : Sample) is begin Avg (C) := Avg (C) + (X - Avg (C)) / 64; --!\nend Step;`,
    ],
    [
      'a loop',
      `type Row is array (Positive range <>) of Sample;
       procedure Run (Xs : Row) is Avg : Q := 0.0; begin for X of Xs loop ${LEAK}\nend loop; end Run;`,
    ],
    [
      'a loop that goes on from the last call',
      `type Row is array (Positive range <>) of Sample; Avg : Q := 0.0;
       procedure Run (Xs : Row) is begin for X of Xs loop ${LEAK}\nend loop; end Run;`,
    ],
  ]) {
    it(`of the first order settles within 63 smalls, on ${where}`, () => {
      // Any caller can make a step that the specification declares.
      const visible = /procedure Step \(X.*?\)/.exec(body)?.[0].concat(';');
      const { errorOverTime, values } = resultIn(body, visible);
      assert.equal(errorOverTime, '63/256');
      assertNear(values.last, Rational.of(100));
    });
  }

  for (const [form, body] of [
    ['direct form I', ringer()],
    ['a reset of all its states', ringer('procedure Reset is begin Y1 := 0.0; Y2 := 0.0; end Reset;')],
    ['the transposed form', ringer('', 'Y := X + Y1; --!\nY1 := Y2; Y2 := -(Y / 2);')],
    ['a clamp that is never reached', ringer('', `${RINGING} Y1 := Q'Min (Y1, 300.0);`)],
    [
      'an array that a loop shifts',
      `Z : array (1 .. 2) of Q := (others => 0.0);
       procedure Step (X : Sample; Y : out Q) is begin Y := X - Z (2) / 2; --!
       for I in reverse 2 .. 2 loop Z (I) := Z (I - 1); end loop; Z (1) := Y; end Step;`,
    ],
    [
      'a loop over a buffer',
      `type Row is array (Positive range <>) of Q;
       procedure Run (B : in out Row) is Y, Y1, Y2 : Q := 0.0; X : Sample; begin
       for I in B'Range loop X := B (I); ${RINGING} B (I) := Y; end loop; end Run;`,
    ],
  ]) {
    it(`of the second order has its peak gain, in ${form}`, () => {
      const { overTime, values } = resultIn(body);
      assertNear(overTime, Rational.of(1, 256));
      assertNear(values.last, Rational.of(200));
      assertNear(values.first.negated(), Rational.of(200));
    });
  }

  it('can hold its coefficient in its record', () => {
    const { overTime, values } = resultIn(`type R is record K : Q := 0.5; Y1, Y2 : Q := 0.0; end record;
      procedure Step (F : in out R; X : Sample; Y : out Q) is begin Y := X - Q (F.K * F.Y2); --!
      F := (F.K, Y, F.Y1); end Step;`);
    assertNear(values.last, Rational.of(200));
    // The product of two variables can lose 255/256 of a small.
    assertNear(overTime, Rational.of(2 * 255, 256 * 256));
  });

  it('in floating point is bounded, though its type is not', () => {
    const { overTime, values } = resultIn(`Y1, Y2 : Float := 0.0;
      procedure Step (X : Unit; Y : out Float) is begin Y := X - 0.5 * Y2; --!\nY2 := Y1; Y1 := Y; end Step;`);
    assertNear(values.last, Rational.TWO);
    assert.ok(overTime.isWithin(Rational.powerOfTwo(-23), Rational.powerOfTwo(-21)));
  });

  it('on integers counts a division or a shift as a rounding', () => {
    for (const body of [
      'Sum : Integer := 0; procedure Step (X : Count) is begin Sum := Sum - Sum / 16 + X; --!\nend Step;',
      `function Shift_Right (W : Word; N : Natural) return Word with Import, Convention => Intrinsic; Sum : Word := 0;
       procedure Step (X : Count) is begin Sum := Sum + Word (X) - Shift_Right (Sum, 4); --!\nend Step;`,
    ]) {
      const { errorOverTime, values } = resultIn(body);
      assert.deepEqual([errorOverTime, values.last.toString()], ['15', '16015']);
    }
  });

  it('on signed integers has an arithmetic shift round down', () => {
    const { errorOverTime, values } = resultIn(`type I is range -2 ** 31 .. 2 ** 31 - 1;
      function Shift_Right_Arithmetic (W : I; N : Natural) return I with Import, Convention => Intrinsic; Y : I := 0;
      procedure Step (X : Count) is begin Y := Y + Shift_Right_Arithmetic (I (X) - 500 - Y, 4); --!\nend Step;`);
    assert.deepEqual([errorOverTime, values.first.toString(), values.last.toString()], ['15', '-515', '500']);
  });

  it('that saturates is bounded if it has one state', () => {
    const body = smoother("Avg := Q'Min (Avg + (X - Avg) / 64, 50.0); --!");
    // Induction adds a margin of 1/32 to its guess.
    assertNear(resultIn(body).overTime, Rational.of(63, 256), 4);
  });

  it('whose coefficient varies is bounded if it has one state', () => {
    const { overTime, values } = resultIn(`subtype Share is Q range 0.25 .. 0.5; Avg : Q := 0.0;
      procedure Step (X : Sample; K : Share) is begin Avg := Avg + Q (K * (X - Avg)); --!\nend Step;`);
    assertNear(overTime, Rational.of(4 * 255, 256 * 256), 4);
    assert.ok(values.last.isWithin(Rational.of(100), Rational.of(400)));
  });

  it('starts from its initial value, and from what it is set to', () => {
    assertNear(resultIn(smoother(LEAK, '', 'Avg : Q := 640.0;')).values.last, Rational.of(631));
    assertNear(resultIn(smoother(LEAK, 'procedure Set is begin Avg := 640.0; end Set;')).values.last, Rational.of(631));
  });

  for (const [cause, body, why, visible] of [
    ['it is unstable', ringer('', RINGING.replace('/ 2', '* 2')), /is unstable/],
    ['it does not decay', smoother('Avg := Avg + X / 64; --!'), /does not decay/],
    ['it has no initial value', smoother(LEAK, '', 'Avg : Q;'), /initial value of Avg is not known/],
    ['it is visible', smoother(LEAK, '', ''), /Avg can also be changed by other code/, 'Avg : Q := 0.0;'],
    ['something scales it', smoother(LEAK, 'procedure Up is begin Avg := Avg * 2; end Up;'), /changed on line/],
    ['a reset leaves a state out', ringer('procedure Reset is begin Y1 := 0.0; end Reset;'), /changed on line/],
    [
      'a caller sets it between steps',
      smoother(LEAK, 'procedure Run is begin Avg := 900.0; Step (1.0, True); Avg := 0.0; end Run;'), /changed on line/,
    ],
    ['a subunit can change it', smoother(LEAK, 'procedure Up is separate;'), /changed on line/],
    [
      'an access to it is kept',
      smoother(LEAK, "Link : access Q := Avg'Access;", 'Avg : aliased Q := 0.0;'), /changed on line/,
    ],
  ] as const) {
    it(`has no bound over time where ${cause}`, () => {
      const { errorOverTime, whyNoErrorOverTime, values } = resultIn(body, visible);
      assert.equal(errorOverTime, undefined);
      assert.match(whyNoErrorOverTime, why);
      assert.ok(values.last.isAbove(Rational.of(500)));
    });
  }

  it('in a record that other units can change has a bound with a condition, and its subtype as its range', () => {
    const { errorOverTime, errorAssumes, values } = resultIn(
      'procedure Step (F : in out R; X : Sample) is begin F.A := F.A + (X - F.A) / 64; --!\nend Step;',
      'type R is record A : Q := 0.0; end record;',
    );
    assert.deepEqual([errorOverTime, errorAssumes], ['63/256', ['over time, no other unit changes the parts of F']]);
    assert.ok(values.last.isAbove(Rational.of(900)));
  });

  it('keeps the range of its subtype where an exception can leave another value in its state', () => {
    const { errorAssumes, values } = resultIn(
      smoother(`if Go then Avg := 900.0; raise Program_Error; end if; ${LEAK}`),
    );
    assert.deepEqual(errorAssumes, ['over time, no exception interrupts a step']);
    assert.ok(values.last.isAbove(Rational.of(880)));
  });

  it('is none on a parameter of an enclosing body, which can start from anything', () => {
    const { errorOverTime } = resultIn(
      `procedure Outer (Avg : in out Q) is ${smoother(`if Go then Avg := X; else ${LEAK}\nend if;`, '', '')}
       begin null; end Outer;`,
    );
    assert.equal(errorOverTime, undefined);
  });

  it('is in the hover', () => {
    const at = (text: string, mark: string) =>
      hover([analyse(text)], text.indexOf(mark), { format: 'text', images: false }).text;
    assert.match(at(unit(smoother(LEAK)), LEAK), /Over time it settles within 63 smalls \(0.25\) of the exact filter/);
    assert.match(at(unit(ringer()), RINGING), /peak gain 2.0, so this needs one more bit than its input/);
  });

  it('meets a requirement over time, and one on a step says that it is no more', () => {
    const messages = (requirement: string) =>
      diagnosticsOf(analyse(unit(smoother(LEAK.replace('--!', `-- ada-numeric: ${requirement}`)))))
        .filter(({ code }) => /requirement|error/.test(code)).map(({ message }) => message).join();
    assert.equal(messages('error over time <= 63 smalls'), '');
    assert.match(messages('error over time <= 62 smalls'), /over time cannot be shown .* its bound is 63 smalls/);
    assert.match(messages('error <= 1 small'), /covers only one step of Avg. Over time it settles within 63 smalls/);
  });
});
