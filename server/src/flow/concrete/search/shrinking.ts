/** Makes a failing run as small as it can be: few calls, short arrays, and values near the simplest. */
import { Rational } from '../../../exact/rational';
import { nearestMultiple } from '../../../numerics/domains/value-range';
import type { Candidates } from '../candidates';
import type { Surroundings } from '../frame';
import type { Choice } from '../inputs';
import type { Failure } from '../machine';
import { keyOfRepetitions, type Run, runTrial, type Trial } from '../trial';
import { MAX_STEPS_OF_RUN } from './plan';
import type { Finding } from './search';

const MAX_STEPS = 60_000;
const ORDER: readonly Choice['role'][] = ['option', 'times', 'null', 'first', 'length', 'value'];

export interface Shrunk {
  readonly run: Run;
  readonly failure: Failure;
  /** The keys of the inputs that can have any value. */
  readonly irrelevant: ReadonlySet<string>;
}

export function shrink(surroundings: Surroundings, found: Finding, isWanted: (failure: Failure) => boolean): Shrunk {
  let best = { run: found.run, failure: found.failure };
  let steps = 0;
  const attempt = (trial: Trial): typeof best | undefined => {
    if (steps >= MAX_STEPS) return undefined;
    const run = runTrial(surroundings, trial, Math.max(MAX_STEPS_OF_RUN, found.run.machine.steps));
    steps += run.machine.steps + 10;
    const failure = (found.isUnhandled ? run.unhandled : run.machine.failures).find(isWanted);
    return failure && { run, failure };
  };
  const accept = (trial: Trial): boolean => {
    const outcome = attempt(trial);
    if (outcome) best = outcome;
    return outcome !== undefined;
  };
  const changed = (key: string, value: Rational | undefined, { steps: calls, choices } = best.run.trial): Trial =>
    ({ steps: calls, choices: new Map([...choices, [key, value]]) });

  for (const step of best.run.trial.steps) {
    const { steps: all, choices } = best.run.trial;
    if (all.length > 1) accept({ steps: all.filter((each) => each !== step), choices });
  }
  best.run.trial.steps.forEach((step, position) => {
    const count = best.run.counts[position];
    if (count && best.run.trial.choices.has(keyOfRepetitions(step))) {
      accept(changed(keyOfRepetitions(step), Rational.of(count)));
    }
  });
  // To make one input simpler can let another be.
  for (let round = 0, before: Run | undefined; round < 3 && before !== best.run; round++) {
    before = best.run;
    for (const [key] of [...before.machine.inputs.made].sort(([, a], [, b]) =>
      ORDER.indexOf(a.role) - ORDER.indexOf(b.role))) {
      const { value, candidates } = best.run.machine.inputs.made.get(key) ?? {};
      if (value && candidates) simplify(candidates, value, (simpler) => accept(changed(key, simpler)));
    }
  }
  const irrelevant = new Set<string>();
  let open = best.run.trial;
  for (const [key, { role }] of best.run.machine.inputs.made) {
    const trial = role === 'value' ? changed(key, undefined, open) : undefined;
    if (trial && attempt(trial)) irrelevant.add(key);
    if (trial && irrelevant.has(key)) open = trial;
  }
  return { ...best, irrelevant };
}

/** Doubles the distance from the simplest value until that fails, and then bisects. */
function simplify(candidates: Candidates, value: Rational, fails: (value: Rational) => boolean): void {
  const { simplest, step } = candidates;
  const at = (distance: Rational): Rational =>
    candidates.nearest(value.isBelow(simplest) ? simplest.minus(distance) : simplest.plus(distance));
  let passing = Rational.ZERO;
  let failing = value.minus(simplest).abs();
  if (failing.isZero || fails(simplest)) return;
  // What the solver gives is most often the threshold itself.
  const isThreshold = !candidates.format && !fails(at(failing.minus(step)));
  for (let distance = step, count = 0; distance.isBelow(failing); distance = distance.times(Rational.TWO)) {
    if (isThreshold && ++count > 3) return;
    if (fails(at(distance))) failing = distance;
    else passing = distance;
  }
  for (;;) {
    const middle = nearestMultiple(passing.plus(failing).times(Rational.HALF), step, 'floor');
    if (!middle.isAbove(passing) || at(middle).equals(at(passing)) || at(middle).equals(at(failing))) return;
    if (fails(at(middle))) failing = middle;
    else passing = middle;
  }
}
