import assert from 'node:assert/strict';
import { Rational } from '../../server/src/exact/rational';
import { Unknown } from '../../server/src/exact/unknown';
import type { Accuracy } from '../../server/src/numerics/accuracy';
import { parseExpression } from '../../server/src/syntax/parser';
import { packageOf } from '../numerics/differences';
import { drawOperation, type DrawnOperation, programFor } from '../numerics/operations';
import { analyse, loadParser } from '../support/analyse';
import { run } from '../support/gnat';
import { Random, seedOr } from '../support/random';

interface Trial {
  text: string;
  /** Undefined if it raised `Constraint_Error`. */
  result?: Rational;
  ofVariables: Accuracy;
  ofValues: Accuracy;
}

function trialOf(operation: DrawnOperation, printed: string): Trial {
  const { declarations, expression, withValues, resultSmall } = operation;
  const text = `${declarations}\nR := ${expression}; -- gave ${printed}`;
  const analysis = analyse(packageOf(declarations));
  const [ofVariables, ofValues] = [expression, withValues].map((each) => {
    const accuracy = analysis.evaluate(parseExpression(each)).operation?.accuracy;
    assert.ok(accuracy && !(accuracy instanceof Unknown), `no accuracy for ${each} in\n${text}`);
    return accuracy;
  });
  const result = printed === 'overflow' ? undefined : Rational.of(BigInt(printed)).times(resultSmall);
  return { text, result, ofVariables, ofValues };
}

describe('fixed point operations that GNAT compiles and runs', function () {
  this.timeout(600_000);
  let trials: Trial[];

  const check = (least: number, applies: (trial: Trial) => unknown, holds: (trial: Trial) => unknown): void => {
    const chosen = trials.filter(applies);
    assert.equal(chosen.filter((trial) => !holds(trial)).map(({ text }) => text).join('\n\n'), '');
    assert.ok(chosen.length >= least, `only ${chosen.length} operations test this`);
  };

  before(async () => {
    await loadParser();
    const random = new Random(seedOr(1));
    const operations = Array.from({ length: 1500 }, () => drawOperation(random));
    const printed = run(programFor(operations), ['-gnato']).trim().split('\n');
    trials = operations.map((operation, index) => trialOf(operation, printed[index].trim()));
  });

  it('give a result in our set wherever we say "perfect" or "exact"', () => check(
    700,
    ({ result, ofVariables }) => result && ofVariables.resultSet !== 'close',
    ({ result, ofValues }) => ofValues.permitted.some((each) => each.equals(result)),
  ));

  it('stay within our range of results', () => check(
    700,
    ({ result, ofVariables }) => result && ofVariables.resultSet !== 'close',
    ({ result, ofVariables: { results } }) => result.isWithin(results.first, results.last),
  ));

  it('do not overflow where we say that they cannot', () => check(
    700,
    ({ ofVariables, ofValues }) => ofVariables.overflow === 'never' || ofValues.overflow === 'never',
    ({ result }) => result,
  ));

  it('do not overflow where even their perfect results cannot, though only close ones are promised', () => check(
    20,
    ({ ofVariables }) => ofVariables.resultSet === 'close' && ofVariables.perfectOverflow === 'never',
    ({ result }) => result,
  ));

  it('overflow where we say that they must', () => check(
    100,
    ({ ofValues }) => ofValues.overflow === 'certain',
    ({ result }) => !result,
  ));
});
