import assert from 'node:assert/strict';
import { Rational } from '../../server/src/exact/rational';
import { realResultsOf } from '../../server/src/rounding/errors';
import { originPhrase, phraseText } from '../../server/src/rounding/wording';
import { builtInTarget } from '../../server/src/target/built-in';
import { analyse, loadParser } from '../support/analyse';
import { accuracyIn, assertNear, boundIn, obstacleIn, two } from './support';

const of = (parameters: string, result: string, expression: string) =>
  `function F (${parameters}) return ${result} is (${expression});`;
/** `Float'(0.1)` is 13421773 / 2**27. */
const TENTH_ERROR = Rational.of(13_421_773, 2 ** 27).minus(Rational.of(1, 10));

describe('the rounding error of an expression', () => {
  before(loadParser);

  describe('in fixed point', () => {
    for (const [name, parameters, result, expression, error] of [
      ['is none in a sum', 'A, B : Low', 'Volt', 'A + B - 3 * A', '0'],
      ['is a small, less the step of the exact products', 'A, B : Low', 'Volt', 'A * B', '7/64'],
      ['grows with a later factor', 'A : Low', 'Volt', 'A / 4 * 8', '3/4'],
      ['is none where the quotient is a multiple of the small', 'A : Low', 'Volt', 'A * 8 / 4', '0'],
      ['counts a literal as written', 'A : Low', 'Volt', 'A + 0.2', '3/40'],
      ['is below a cent when a decimal is truncated', 'P : Price; R : Rate', 'Money', 'P * R', '9999/1000000'],
      ["is half a cent with 'Round", 'P : Price; R : Rate', 'Money', "Money'Round (P * R)", '1/200'],
      ['knows that two truncations lean the same way', 'P, Q : Price', 'Money', 'P / 2 - Q / 2', '1/200'],
    ]) {
      it(name, () => assert.equal(boundIn(of(parameters, result, expression)).toString(), error));
    }

    it('follows constants and named numbers to their literals', () => {
      const constants = 'K : constant Volt := 0.2; Twice : constant := 2 * K; L : constant Volt := Twice;';
      assert.equal(boundIn(`${constants} ${of('A : Low', 'Volt', 'A + L')}`).toString(), '3/20');
    });

    it('follows the constants and expression functions of another unit', () => {
      const others = [
        `package P is type T is delta 0.125 range 0.0 .. 9.0; K : constant T := 0.2;
         function G (X : T) return T is (X / 2 + K); end;`,
      ];
      const analysis = analyse('with P; function F (X : P.T) return P.T is begin return P.G (X); end;', { others });
      const [{ site, errors }] = realResultsOf(analysis);
      const { error, shares } = errors.of(site);
      assert.equal(error.toString(), '11/80');
      assert.deepEqual(shares.map(({ origin }) => phraseText(originPhrase(analysis.file, origin))), [
        'K in another unit', 'X / 2 in another unit',
      ]);
    });

    it('shares the bound out among its origins', () => {
      const { analysis, accuracy } = accuracyIn(of('A, B : Low', 'Volt', 'A / 2 * 3 + B / 2'));
      const shares = accuracy.shares.map(({ origin: { node }, error }) =>
        `${analysis.file.text.slice(node.start, node.end)}: ${error}`);
      assert.deepEqual(shares, ['A / 2: 3/16', 'B / 2: 1/16']);
    });

    const CLOSE =
      `type Tenths is delta 0.1 range 0.0 .. 9.0; for Tenths'Small use 0.1; ${of('T : Tenths', 'Volt', 'Volt (T)')}`;

    it('is only measured for a close result set, and only with GNAT', () => {
      assert.deepEqual(accuracyIn(CLOSE).accuracy.measured.map(({ measured }) => measured), ['smalls']);
      assert.equal(obstacleIn(CLOSE, { target: 'vax-vms' }), 'Volt (T) is only in the close result set');
    });
  });

  describe('in floating point', () => {
    const SUM = of('X, Y : Octave', 'Float', 'X + Y');

    for (const [name, expression, error] of [
      ['is half a unit in the last place', 'X + Y', two(-23)],
      ['is none when a value is doubled', 'X * 2.0', Rational.ZERO],
      ['is none when near values are subtracted', 'X - Y', Rational.ZERO],
      ['is none when a value is widened and narrowed', 'Float (Long_Float (X))', Rational.ZERO],
      ['follows a quotient', 'X / Y', two(-24)],
    ] as const) {
      it(name, () => assert.equal(boundIn(of('X, Y : Octave', 'Float', expression)).toString(), error.toString()));
    }

    it('counts an inexact literal', () => {
      assertNear(boundIn(of('X : Octave', 'Float', 'X * 0.1')), two(-27).plus(TENTH_ERROR.times(Rational.TWO)));
    });

    const CANCELLED =
      'function F (X, Y : Octave) return Float is P : constant Float := X * Y; begin return P - P; end;';

    it('lets an error cancel, unless one use can be fused or extended and the other not', () => {
      assert.ok(boundIn(CANCELLED).isBelow(two(-23).plus(two(-40))));
      for (const target of ['aarch64-linux', 'x86-linux']) assert.ok(!boundIn(CANCELLED, { target }).isBelow(two(-22)));
    });

    it('allows for rounding twice on a target with extended registers, or where that is not known', () => {
      const unknown = { ...builtInTarget('x86_64-linux'), floatEvaluation: undefined };
      for (const target of ['x86-linux', unknown]) assert.ok(boundIn(SUM, { target }).isAbove(two(-23)));
    });

    it('is a whole unit on a target that does not round', () => {
      assert.equal(boundIn(SUM, { target: 'mil-std-1750a' }).toString(), two(-21).toString());
    });

    it('follows the model intervals of operands and result in Ada 83', () => {
      const body = 'function F (X, Y : Octave) return Float is begin return X + Y; end;';
      assert.equal(boundIn(body, { edition: '83' }).toString(), two(-20).plus(two(-20)).plus(two(-19)).toString());
    });

    it('bounds a root, even at zero', () => {
      assertNear(boundIn(of('X : Octave', 'Float', 'Sqrt (X)')), two(-22).times(Rational.of(14_142, 10_000))
        .plus(two(-23)));
      assertNear(boundIn(of('X : Unit', 'Float', 'Sqrt (1.0 - X * X)')), Rational.of(172, 1_000_000), 50);
    });

    it('follows a power with an exponent that varies', () => {
      const bound =
        boundIn(`subtype Months is Natural range 0 .. 4; ${of('X : Octave; N : Months', 'Float', 'X ** N')}`);
      assert.ok(bound.isWithin(two(-21), two(-18)));
    });

    it('uses a precondition that relates two inputs', () => {
      assert.ok(boundIn('function F (X, Y : Octave) return Float is (1.0 / (X - Y)) with Pre => X > Y + 0.5;')
        .isBelow(two(-22)));
    });

    it('is a whole unit where a conversion to an integer can go another way', () => {
      assert.equal(boundIn(of('X : Octave', 'Float', 'Float (Integer (X * 3.3))')).toString(), '1');
      assert.equal(boundIn(of('X : Octave', 'Float', "Float (Integer (X)) + Float'Floor (X)")).toString(), '0');
    });

    for (const [parameters, expression, cause] of [
      ['X, Y : Unit', 'X / Y', 'the divisor of X / Y can be zero'],
      ['X, Y : Float', 'X * Y', 'X * Y can overflow'],
      [
        'X : Octave', 'Sqrt (X * 1.1 - 2.0)',
        'the argument of Sqrt (X * 1.1 - 2.0) can be negative in exact arithmetic',
      ],
      ['X : Octave', 'Tan (X)', 'Tan (X) can be at a pole or a jump of the function'],
      ['X : Float', 'Sin (X)', 'nothing is promised of the accuracy of Sin (X) for such arguments'],
    ]) {
      it(`has no bound where ${cause}`, () => assert.equal(obstacleIn(of(parameters, 'Float', expression)), cause));
    }
  });
});
