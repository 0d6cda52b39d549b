/** Looks for inputs that fail checks: bounds, constants of the body and their neighbours, and then the threshold. */
import { Rational } from '../../exact/rational';
import { nearestMultiple, pointAt } from '../../numerics/domains/value-range';
import type { FlowGraph } from '../graph';
import type { CheckSite, Input } from '../model';
import type { Variable } from '../storage';
import { Candidates, distinct } from './candidates';
import { type Environment, execute, LabelPositions, type Run } from './execution';

interface Choice {
  readonly variable: Variable;
  readonly candidates: Candidates;
  readonly value: Rational;
}

/** By the names of the inputs. */
type Choices = ReadonlyMap<string, Choice>;

interface Place {
  readonly weight: number;
  readonly count: number;
}

const RUNS_AT_ENDS = 5;
const MAX_RUNS = 160;
const MAX_COMBINATIONS = 4096;
/** A prime above that, so that the combinations are all tried, in a scattered order. */
const STRIDE = 7919;
const STEPS_PER_RUN = 10;
const MAX_CONSTANTS = 24;
/** For the search of one body, and again for the simplifying of one example. */
const MAX_STEPS = 60_000;
/** More would not be read. */
const MAX_INPUTS = 24;

export class ExampleSearch {
  private readonly found = new Map<CheckSite, Choices>();
  private readonly candidates = new Map<Variable, Candidates | undefined>();
  private readonly constants: readonly Rational[];
  private readonly places = new Map<string, Place>();
  private readonly labels = new LabelPositions();
  private combinations = 1;
  private maxRuns = 1;
  private runs = 0;
  private steps = 0;
  private seed = 1;

  constructor(
    private readonly graph: FlowGraph, private readonly environment: Pick<Environment, 'graphOf' | 'isSafe'>,
  ) {
    const bounds = [...graph.checks.values()].flatMap(({ allowed }) => [allowed?.first, allowed?.last]);
    const all = [...graph.constants, ...bounds.flatMap((each) => (each?.kind === 'constant' ? each.value : []))];
    this.constants = distinct(all).slice(0, MAX_CONSTANTS);
  }

  /** The runs are the same whichever check asks for them, so the answer does not depend on the order of asking. */
  canFail(site: CheckSite): boolean {
    while (!this.found.has(site) && this.runs < this.maxRuns && this.steps < MAX_STEPS) this.explore(this.runs++);
    return this.found.has(site);
  }

  /** Only the inputs that matter, each as near to zero as still fails. */
  exampleFor(site: CheckSite): Input[] | undefined {
    const found = this.canFail(site) ? this.found.get(site) : undefined;
    if (!found) return undefined;
    let choices = found;
    let steps = 0;
    const accept = (trial: Choices): boolean => {
      const run = steps < MAX_STEPS ? this.run((name) => trial.get(name)) : undefined;
      steps += run?.steps ?? 0;
      if (run?.failed.has(site)) choices = trial;
      return choices === trial;
    };
    for (const name of found.keys()) accept(new Map([...choices].filter(([other]) => other !== name)));
    for (const [name, choice] of choices) {
      simplify(choice, (value) => accept(new Map([...choices, [name, { ...choice, value }]])));
    }
    return [...choices].flatMap(([name, { value, variable: { location } }]) =>
      (location.subtype ? { name, value, subtype: location.subtype } : []));
  }

  private explore(round: number): void {
    const choices = new Map<string, Choice>();
    const { failed, steps } = this.run((name, variable) => {
      const candidates = choices.size < MAX_INPUTS && !choices.has(name) ? this.candidatesFor(variable) : undefined;
      const value = candidates && this.choose(name, candidates, round, choices);
      if (value) choices.set(name, { variable, candidates, value });
      return choices.get(name);
    });
    this.steps += steps + STEPS_PER_RUN;
    for (const site of failed) if (!this.found.has(site)) this.found.set(site, choices);
  }

  /** @param earlier What this run has chosen so far. */
  private choose(name: string, candidates: Candidates, round: number, earlier: Choices): Rational {
    const { first, last, simplest } = candidates;
    const place = this.placeOf(name, candidates);
    const bound = /'(First|Last)\b/.exec(name)?.[1];
    if (bound && (round < RUNS_AT_ENDS || (!place && this.draw() % 4 !== 0))) {
      // Most runs take a short array, and the first ones start it at the simplest index.
      const other = earlier.get(name.replace(`'${bound}`, bound === 'First' ? "'Last" : "'First"))?.value;
      const span = Rational.of((round % RUNS_AT_ENDS) - 1);
      if (other) return candidates.nearest(bound === 'Last' ? other.plus(span) : other.minus(span));
      if (round < RUNS_AT_ENDS) return bound === 'First' ? simplest : candidates.nearest(simplest.plus(span));
    }
    // The first runs take the same end of every range, and the next take opposite ends in turn.
    const ends = [last, first, simplest, ...earlier.size % 2 === 0 ? [last, first] : [first, last]];
    if (round < RUNS_AT_ENDS || !place) return ends[round] ?? candidates.pick(this.draw());
    return candidates.at(Math.floor(((round * STRIDE) % this.combinations) / place.weight) % place.count);
  }

  /** While the inputs have few combinations of values, each is a digit of a number, and every number is tried. */
  private placeOf(name: string, { count }: Candidates): Place | undefined {
    if (!this.places.has(name)) {
      const values = count?.isAbove(Rational.of(MAX_COMBINATIONS)) === false ? Number(count.numerator) : Infinity;
      this.places.set(name, { weight: this.combinations, count: values });
      this.combinations *= values;
      const isFew = this.combinations <= MAX_COMBINATIONS;
      this.maxRuns = isFew ? this.runs + this.combinations + RUNS_AT_ENDS : Math.max(MAX_RUNS, this.runs);
    }
    return this.combinations > MAX_COMBINATIONS ? undefined : this.places.get(name);
  }

  /** @param choose Gives an input its value. Without one, it can have any. */
  private run(choose: (name: string, variable: Variable) => Choice | undefined): Run {
    const inputFor: Environment['inputFor'] = (name, variable) => {
      const value = choose(name, variable)?.value;
      return value ? pointAt(value) : variable.range;
    };
    return execute(this.graph, { ...this.environment, inputFor, labels: this.labels });
  }

  private candidatesFor(variable: Variable): Candidates | undefined {
    if (!this.candidates.has(variable)) this.candidates.set(variable, Candidates.of(variable, this.constants));
    return this.candidates.get(variable);
  }

  /** Marsaglia's xorshift, so that every search of a body is the same. */
  private draw(): number {
    this.seed ^= this.seed << 13;
    this.seed ^= this.seed >>> 17;
    this.seed ^= this.seed << 5;
    return this.seed >>> 0;
  }
}

/** Doubles the distance from the simplest value until that fails, and then bisects. */
function simplify({ candidates, value }: Choice, fails: (value: Rational) => boolean): void {
  const { simplest, step } = candidates;
  const at = (distance: Rational): Rational =>
    candidates.nearest(value.isBelow(simplest) ? simplest.minus(distance) : simplest.plus(distance));
  let passing = Rational.ZERO;
  let failing = value.minus(simplest).abs();
  if (failing.isZero || fails(simplest)) return;
  for (let distance = step; distance.isBelow(failing); distance = distance.times(Rational.TWO)) {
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
