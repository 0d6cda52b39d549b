import assert from 'node:assert/strict';
import { readTarget } from '../../server/src/target/read';
import { loadParser } from '../support/analyse';
import { given } from './support';

const TYPES = `
  type Eighths is delta 0.125 range -100.0 .. 100.0;
  type Quarters is delta 0.25 range -10.0 .. 10.0;
  type Wide is delta 0.125 range -100_000.0 .. 100_000.0;
  type Tenths is delta 0.1 range -100.0 .. 100.0 with Small => 0.1;
  type Thirds is delta 1.0 / 3.0 range -100.0 .. 100.0 with Small => 1.0 / 3.0;
  type Cents is delta 0.01 digits 9;
  type Dimes is delta 0.1 digits 9;
  subtype Large is Eighths range 90.0 .. 100.0;
  E : Eighths; Q : Quarters; T : Tenths; H : Thirds; C : Cents; L : Large; F : Float; N : Integer range -9 .. 9;`;

const profile = (changes: object) =>
  readTarget('profile.json', JSON.stringify({ format: 1, extends: 'x86_64-linux', ...changes }));

describe('fixed point accuracy', () => {
  before(loadParser);
  const of = (expression: string, target?) => given(TYPES, { target }).accuracy(expression);
  const permitted = (expression: string): string[] => of(expression).permitted.map(String);
  const decided = (expression: string): string => `${of(expression).resultSet} ${of(expression).ratio}`;

  it('G.2.3(3): adding, absolute value and comparison are exact', () => {
    for (const expression of ['T + T', 'T - T', 'abs T', 'T < T']) {
      assert.deepEqual([of(expression).resultSet, String(of(expression).worstError)], ['exact', '0'], expression);
    }
    assert.deepEqual(permitted("Tenths'(0.1) + Tenths'(0.2)"), ['3/10']);
  });

  it('G.2.3(4): an operation and its conversion, explicit or implicit, are one', () => {
    assert.deepEqual(permitted("Wide (Eighths'(0.375) * Eighths'(0.375))"), ['1/8', '1/4']);
    const { operations } = given(`${TYPES} W : Wide := E * Q; X : Wide := Wide (E * Q);`).analysis;
    assert.deepEqual(operations.map(({ operator, accuracy }) => `${operator} ${accuracy.ratio}`), ['* 1/4', '* 1/4']);
  });

  it('G.2.3(5): a floating point result follows G.2.1, and a decimal one is a single value', () => {
    const { resultSet, results, permitted: values } = of("Float (Eighths'(1.0) / Eighths'(3.0))");
    assert.deepEqual([resultSet, values], ['float', undefined]);
    // 2**25 / 3 is 11184810.67.
    assert.deepEqual([String(results.first), String(results.last)], ['5592405/16777216', '11184811/33554432']);
    assert.equal(of('Float (T * T)').worstError, undefined);
    assert.equal(permitted("Cents (Cents'(1.0) / Cents'(3.0))").length, 1);
  });

  it('G.2.3(6): a universal real operand is not converted', () => {
    assert.deepEqual(permitted("Eighths (Eighths'(80.0) * 0.1)"), ['8']);
  });

  it('G.2.3(7): the sets are defined by the exact result, for a conversion too', () => {
    assert.deepEqual(permitted("Quarters (Eighths'(0.375))"), ['1/4', '1/2']);
    assert.deepEqual(permitted("Quarters (Eighths'(0.75) / Eighths'(2.0))"), ['1/4', '1/2']);
  });

  it('G.2.3(8): an ordinary fixed point result is in multiples of its small, not of its delta', () => {
    const { resultSmall, rounding } = given(`${TYPES} type R is delta 0.1 range -9.0 .. 9.0;`).accuracy('R (E * Q)');
    assert.deepEqual([String(resultSmall), rounding], ['1/16', 'either']);
  });

  it('G.2.3(9): a multiple of small is the only perfect result', () => {
    assert.deepEqual(permitted("Eighths (Eighths'(1.5) * Quarters'(0.25))"), ['3/8']);
  });

  it('G.2.3(10): otherwise the multiples just below and just above are', () => {
    assert.deepEqual(permitted("Eighths (Eighths'(-0.125) * Quarters'(0.25))"), ['-1/8', '0']);
    assert.equal(String(of('Wide (E * Q)').worstError), '1/8');
  });

  it('G.2.3(11): the close result set of an ordinary type has no width that we know', () => {
    const { resultSet, worstError, overflow, perfectOverflow } = of('Wide (T * H)');
    assert.deepEqual([resultSet, worstError, overflow, perfectOverflow], ['close', undefined, 'unknown', 'never']);
  });

  it('G.2.3(12): a decimal result is in multiples of its delta', () => {
    assert.equal(String(of('Dimes (C * C)').resultSmall), '1/10');
  });

  it('G.2.3(13): a multiple of a decimal small is the only perfect result', () => {
    assert.deepEqual(permitted("Cents (Cents'(1.5) * Cents'(0.5))"), ['3/4']);
    assert.deepEqual(permitted("Cents'Round (Cents'(1.5) * Cents'(0.5))"), ['3/4']);
  });

  it('G.2.3(14): otherwise it is truncated toward zero, or rounded with ties away from zero', () => {
    assert.deepEqual(permitted("Dimes (Cents'(-1.5) * Cents'(0.5))"), ['-7/10']);
    assert.deepEqual(permitted("Dimes'Round (Cents'(-1.5) * Cents'(0.5))"), ['-4/5']);
    assert.deepEqual(permitted("Dimes'Round (Cents'(1.48) * Cents'(0.5))"), ['7/10']);
    assert.equal(String(of("Dimes'Round (C * C)").worstError), '1/20');
  });

  it('G.2.3(15): the close result set of a decimal type has no width that we know', () => {
    assert.deepEqual([of('Cents (H * E)').resultSet, of('Cents (H * E)').worstError], ['close', undefined]);
  });

  it('G.2.3(16): an integer result is rounded', () => {
    assert.equal(of('Integer (E * Q)').rounding, 'nearest');
  });

  it('G.2.3(17): an integer is the only perfect result', () => {
    assert.deepEqual(permitted("Integer (Eighths'(1.5) * Quarters'(2.0))"), ['3']);
  });

  it('G.2.3(18): otherwise the nearest integer is, with ties away from zero', () => {
    assert.deepEqual(permitted("Integer (Eighths'(1.25) * Quarters'(2.0))"), ['3']);
    assert.deepEqual(permitted("Integer (Eighths'(-1.25) * Quarters'(2.0))"), ['-3']);
    assert.deepEqual(permitted("Integer (Eighths'(1.125) * Quarters'(2.0))"), ['2']);
  });

  it('G.2.3(19): the close result set of an integer type has no width that we know', () => {
    assert.deepEqual([of('Integer (T / H)').resultSet, of('Integer (T / H)').worstError], ['close', undefined]);
  });

  it('G.2.3(20): an integer result has a small of 1.0', () => {
    assert.equal(decided('Integer (E * Q)'), 'perfect 1/32');
  });

  it('G.2.3(21): smalls are compatible if their ratio is an integer or the reciprocal of one', () => {
    assert.deepEqual(
      ['Wide (E * Q)', 'Wide (E / Q)', 'Tenths (T * H)', 'Wide (T * H)', 'Wide (T / H)', 'Thirds (T / T)'].map(decided),
      ['perfect 1/4', 'perfect 4', 'perfect 1/3', 'close 4/15', 'close 12/5', 'perfect 3'],
    );
  });

  it("G.2.3(22): a universal real operand needs a factorization within the target's limit", () => {
    const limited = profile({ factorizationLimit: '1000' });
    const outcome = (expression: string): string =>
      `${of(expression, limited).resultSet} ${of(expression, limited).multiple}`;
    assert.deepEqual(
      ['Wide (E * 0.001)', 'Wide (E * 0.999)', 'Wide (E * 1.001)', 'Wide (E / 1.001)', 'Wide (0.3 / E)'].map(outcome),
      ['perfect 1', 'perfect 999', 'close 1001', 'close 1001', 'perfect 96'],
    );
    assert.equal(of('Wide (E * 1.001)').resultSet, 'perfect');
  });

  it('G.2.3(23): an integer operand has a small of 1.0, and the result has the fixed point type', () => {
    assert.deepEqual(['H * N', 'N * H', 'H / N'].map(decided), ['perfect 1', 'perfect 1', 'perfect 1']);
    assert.equal(String(of('H * N').worstError), '0');
    assert.deepEqual(permitted("Eighths'(1.0) / 3"), ['1/4', '3/8']);
    assert.deepEqual(permitted("Cents'(2.0) / 3"), ['33/50']);
  });

  it('G.2.3(24): a conversion is a multiplication by 1.0, but from floating point it is only close', () => {
    assert.deepEqual(
      ['Quarters (E)', 'Tenths (E)', 'Thirds (N)', 'Integer (T)'].map(decided),
      ['perfect 1/2', 'close 5/4', 'perfect 3', 'perfect 1/10'],
    );
    assert.equal(of('Eighths (F)').resultSet, 'close');
    assert.deepEqual([of('Eighths (0.3)').resultSet, ...permitted('Eighths (0.3)')], ['perfect', '1/4', '3/8']);
  });

  it('G.2.3(25): overflow is a matter of the base range, not of the subtype', () => {
    const verdicts = (expression: string): string => `${of(expression).overflow} ${of(expression).leavesSubtype}`;
    assert.deepEqual(
      ['Wide (E * E)', 'Eighths (E * Q)', 'Eighths (E * E)', 'Eighths (L * L)'].map(verdicts),
      ['never never', 'never possible', 'possible possible', 'certain certain'],
    );
    // The least divisor is one small.
    assert.deepEqual([String(of('Wide (E / Q)').results.last), of('Wide (E / Q)').dividesByZero], ['400', 'possible']);
  });

  it('G.2.3(26): with Machine_Overflows, overflow raises or gives a permitted result', () => {
    assert.equal(of('Eighths (E * E)').machineOverflows, true);
  });

  it('G.2.3(27): without it, the result is implementation defined', () => {
    const careless = profile({ fixed: { rounds: false, overflows: false } });
    assert.equal(of('Eighths (E * E)', careless).machineOverflows, false);
    assert.equal(of('Integer (E * E)', careless).machineOverflows, true);
  });
});
