import assert from 'node:assert/strict';
import fc from 'fast-check';
import { rangeFixesAt } from '../../server/src/checks/ranges/on-request';
import { Rational } from '../../server/src/exact/rational';
import { pointAt } from '../../server/src/numerics/domains/value-range';
import type { ElementaryOperator } from '../../server/src/numerics/elementary/functions';
import { exactSlopes, exactValues } from '../../server/src/numerics/elementary/results';
import { applied, examine } from '../fixes/support';
import { boundIn } from '../rounding/support';
import { analyse, diagnosticsOf, loadParser } from '../support/analyse';

const decimal = (text: string) => Rational.of(BigInt(text.replace('.', '')), 10n ** BigInt(text.split('.')[1]!.length));
const at = (operator: ElementaryOperator, x: Rational, y = x) =>
  exactValues(operator, undefined, pointAt(x), pointAt(y));

/** From Python's decimal arithmetic with 70 digits: by Taylor series, and for an inverse by bisection. */
const VALUES: [ElementaryOperator, string, string][] = [
  ['sqrt', '2.0', '1.414213562373095048801688724209698079'],
  ['log', '10.0', '2.302585092994045684017991454684364208'],
  ['exp', '-2.5', '0.082084998623898795169528674467159808'],
  ['sin', '10.0', '-0.544021110889369813404747661851377282'],
  ['cos', '2.0', '-0.416146836547142386997568229500762190'],
  ['tan', '1.0', '1.557407724654902230506974807458360173'],
  ['cot', '2.0', '-0.457657554360285763750277410432047276'],
  ['arcsin', '0.75', '0.848062078981481008052944338998418080'],
  ['arccos', '-0.9', '2.690565841793530805917998747485151058'],
  ['sinh', '1.5', '2.129279455094817496834387494677631649'],
  ['cosh', '0.5', '1.127625965206380785226225161402672013'],
  ['tanh', '0.5', '0.462117157260009758502318483643672549'],
  ['coth', '2.0', '1.037314720727548095877809764767820712'],
  ['arcsinh', '-3.0', '-1.818446459232066823483698963560708994'],
  ['arccosh', '3.0', '1.762747174039086050465218649959584618'],
  ['arctanh', '0.5', '0.549306144334054845697622618461262852'],
  ['arccoth', '3.0', '0.346573590279972654708616060729088284'],
];

describe('the enclosures of the elementary functions', () => {
  for (const [operator, argument, value] of VALUES) {
    it(`hold ${operator} (${argument}) to 35 digits`, () => {
      const { first, last } = at(operator, decimal(argument));
      for (const end of [first!, last!]) assert.ok(end.minus(decimal(value)).abs().isBelow(Rational.TEN.pow(-35)));
    });
  }

  it('keep the digits of a tiny result', () => {
    const tiny = Rational.powerOfTwo(-1000);
    for (const operator of ['sin', 'tan', 'arcsin', 'sinh', 'tanh', 'arcsinh', 'arctanh'] as const) {
      const { first, last } = at(operator, tiny);
      assert.ok(last!.minus(first!).isBelow(tiny.times(Rational.powerOfTwo(-120))), operator);
    }
  });

  it('hold over a range each value and each slope between its ends', () => fc.assert(fc.property(
    fc.constantFrom(...VALUES), fc.integer({ min: 2, max: 200 }), fc.integer({ min: 1, max: 99 }),
    ([operator, argument], width, percent) => {
      const first = decimal(argument);
      const range = { first, last: first.plus(Rational.of(width, 1000)) };
      const inner = first.plus(Rational.of(width * percent, 100_000));
      const [whole, [slope], value] = [
        exactValues(operator, undefined, range, range), exactSlopes(operator, undefined, range, range),
        at(operator, inner).first!,
      ];
      const secant = value.minus(at(operator, first).first!).over(inner.minus(first));
      return value.isWithin(whole.first!, whole.last!) && secant.isWithin(slope!.first!, slope!.last!);
    }), { seed: 5, numRuns: 150 }));
});

describe('an elementary function', () => {
  before(loadParser);
  const unit = (declarations: string) => `with Ada.Numerics.Elementary_Functions; use Ada.Numerics.Elementary_Functions;
    package P is subtype Unit is Float range -1.0 .. 1.0; ${declarations} end P;`;
  const said = (parameters: string, expression: string) =>
    diagnosticsOf(analyse(unit(`function F (${parameters}) return Float is (${expression});`)))
      .map(({ code, message }) => `${code}: ${message}`);

  it('gets a note where the ranges or a difference let an argument out of its domain', () => {
    assert.deepEqual(said('X : Unit', 'Sqrt (X)'), [
      'outside-domain: X is -1.0 .. 1.0 and leaves the domain of Sqrt (at least 0.0), for example when '
      + 'X = -0.001953125, which raises Argument_Error',
    ]);
    assert.match(said('X, Y : Float', 'Sqrt (X - Y)').join(), /^outside-domain/);
    assert.match(said('X : Unit', 'Log (abs X)').join(), /is at a pole of Log.*raises Constraint_Error$/);
    assert.deepEqual(said('X : Float', 'Sqrt (X)'), []);
  });

  it('gets a warning where it always fails, and a division by zero says that it raises nothing', () => {
    assert.deepEqual(said('X : Unit', 'Sqrt (-1.0)'), [
      'certain-failure: -1.0 is never in the domain of Sqrt (at least 0.0), so Argument_Error will be raised',
    ]);
    assert.deepEqual(said('X : Unit', '1.0 / (X * 0.0)'), [
      'certain-failure: The divisor X * 0.0 is always zero, which gives an infinity or NaN and no exception',
    ]);
  });

  it('is mended by a clamp, unless that leads to a pole', () => {
    const fixed = (name: string) => {
      const text = unit(`function F (A, B : Unit) return Float is (${name} (Sin (A) * Sin (B) + Cos (A) * Cos (B)));`);
      const start = text.indexOf('Sin (A)');
      return rangeFixesAt(examine(text).context, { start, end: start }).filter(({ title }) => title.startsWith('Clamp'))
        .map((fix) => applied(text, fix.edits));
    };
    assert.match(fixed('Arccos').join(), /Arccos \(Float'Max \(-1.0, Float'Min \(1.0, Sin \(A\) .* Cos \(B\)\)\)\)\);/);
    assert.deepEqual(fixed('Arctanh'), []);
  });

  it('has the error that the manual allows, and passes on that of its argument', () => {
    const inEpsilons = (expression: string) =>
      boundIn(`function F (X : Octave) return Float is (${expression});`).times(Rational.powerOfTwo(23));
    // 4 epsilons of e ** 2, and a unit in the last place of a number from 4 to 8
    assert.ok(inEpsilons('Exp (X)').isWithin(decimal('33.5'), decimal('33.6')));
    // X / 3.0 is off by a quarter of an epsilon, which the slope of 1.95 adds to 4 * 1.95 + 1
    assert.ok(inEpsilons('Exp (X / 3.0)').isWithin(decimal('9.2'), decimal('9.3')));
  });
});
