/**
 * The impulse responses of `s := A * s`, summed with a bound on what is left out.
 *
 * A response is worked out in fixed point until it has died down. What each step drops, and the state that is left at
 * the end, are the residue: the true response is the one worked out, and the response to that. So if G holds the summed
 * magnitudes of the responses from state to state, and r is the largest residue, G is at most its estimate and r * G.
 */
import { abs, gcd } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import { remembered } from '../execution/paths';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { type Matrix, reachedFrom } from './stability';

export type Vector = readonly Rational[];

/** What an output makes of an impulse, over all later steps. */
export interface Response {
  /** The sum of its negative values, and that of its positive ones. */
  readonly sums: Interval;
  /** Its least and greatest values, with zero. */
  readonly extremes: Interval;
}

export class TooSlow extends Error {}

const BITS = 192;
/** A response ends when it has fallen by so many bits. */
const DECAY = 44n;
const MAX_STEPS = 60_000;
/** The products that all the responses of one filter may take. */
const BUDGET = 40_000_000;
const { ZERO, ONE } = ShortRational;

/** A vector with a common denominator, and without its zeros. */
interface Row {
  readonly terms: readonly (readonly [index: number, numerator: bigint])[];
  readonly denominator: bigint;
}

interface Trajectory {
  readonly states: readonly (readonly bigint[])[];
  readonly residues: readonly ShortRational[];
  readonly reached: ReadonlySet<number>;
  readonly responses: Map<string, Response>;
}

export class Responses {
  private readonly rows: readonly Row[];
  private readonly trajectories = new Map<string, Trajectory>();
  private knownGains: ShortRational[][] | undefined;
  private work = 0;

  constructor(private readonly matrix: Matrix) {
    this.rows = matrix.map(rowOf);
  }

  /** Of `output * s`, where `s` starts as `impulse`. Throws `TooSlow`. */
  of(output: Vector, impulse: Vector): Response {
    const [outputScale, impulseScale] = [output, impulse].map((vector) => vector.find(({ isZero }) => !isZero));
    if (!outputScale || !impulseScale) return { sums: Interval.ZERO, extremes: Interval.ZERO };
    // Most vectors are multiples of a few.
    const trajectory = this.trajectoryFrom(impulse.map((each) => each.over(impulseScale)));
    const weights = output.map((each) => each.over(outputScale));
    const { sums, extremes } = remembered(trajectory.responses, weights.join(), () => {
      const estimate = this.estimate(rowOf(weights), trajectory);
      const margin = Interval.within(this.margin(weights, trajectory));
      return { sums: estimate.sums.plus(margin), extremes: estimate.extremes.plus(margin) };
    });
    const scale = Interval.exactly(outputScale.times(impulseScale));
    return { sums: sums.times(scale), extremes: extremes.times(scale) };
  }

  unit(index: number): Vector {
    return this.matrix.map((_, other) => (other === index ? Rational.ONE : Rational.ZERO));
  }

  private trajectoryFrom(impulse: Vector): Trajectory {
    return remembered(this.trajectories, impulse.join(), () => {
      const reached = reachedFrom(this.matrix, impulse.flatMap(({ isZero }, index) => (isZero ? [] : index)));
      const size = this.rows.reduce((count, { terms }) => count + terms.length + 1, 0);
      const states: bigint[][] = [];
      let state = impulse.map(({ numerator, denominator }) => (numerator << BigInt(BITS)) / denominator);
      const least = state.reduce((total, each) => total + abs(each), 0n) >> DECAY;
      while (states.length < MAX_STEPS && state.some((each) => abs(each) > least)) {
        const last = state;
        states.push(last);
        state = this.rows.map((row) => product(row, last) / row.denominator);
        this.spend(size);
      }
      const dropped = BigInt(states.length + 1);
      const residues = state.map((left, index) => (reached.has(index) ? fromFixed(abs(left) + dropped) : ZERO));
      return { states, residues, reached, responses: new Map() };
    });
  }

  private estimate(output: Row, { states }: Trajectory): Response {
    let [negative, positive, least, greatest] = [0n, 0n, 0n, 0n];
    this.spend(states.length * output.terms.length);
    for (const state of states) {
      const value = product(output, state);
      if (value < 0n) negative += value;
      else positive += value;
      if (value < least) least = value;
      if (value > greatest) greatest = value;
    }
    const between = (first: bigint, last: bigint): Interval =>
      Interval.between(fromFixed(first, output.denominator), fromFixed(last, output.denominator));
    return { sums: between(negative, positive), extremes: between(least, greatest) };
  }

  /** The most that the response to the residue adds up to. */
  private margin(output: Vector, { residues, reached }: Trajectory): ShortRational {
    return total(residues.flatMap((residue, from) => output.map((weight, to) => (reached.has(to)
      ? residue.times(this.gains[from]?.[to] ?? ZERO).times(ShortRational.of(weight.abs()))
      : ZERO))));
  }

  /** Bounds on G, from each state to each. */
  private get gains(): ShortRational[][] {
    if (this.knownGains) return this.knownGains;
    const trajectories = this.matrix.map((_, from) => this.trajectoryFrom(this.unit(from)));
    const estimates = trajectories.map((trajectory) =>
      this.matrix.map((_, to) => this.estimate(rowOf(this.unit(to)), trajectory).sums.width));
    const residue = trajectories.map(({ residues }) => total(residues)).reduce((a, b) => a.max(b));
    if (!residue.scaled(4).isBelow(ONE)) throw new TooSlow();
    const excess = estimates.flat().reduce((a, b) => a.max(b)).times(residue).over(ONE.minus(residue));
    return (this.knownGains = estimates.map((row) => row.map((each) => each.plus(excess).shortened('ceiling'))));
  }

  private spend(work: number): void {
    if ((this.work += work) > BUDGET) throw new TooSlow();
  }
}

function rowOf(vector: Vector): Row {
  const denominator = vector.reduce((all, each) => all / gcd(all, each.denominator) * each.denominator, 1n);
  const terms = vector.flatMap((each, index) =>
    (each.isZero ? [] : [[index, each.numerator * (denominator / each.denominator)] as const]));
  return { terms, denominator };
}

function product({ terms }: Row, state: readonly bigint[]): bigint {
  let sum = 0n;
  for (const term of terms) sum += term[1] * (state[term[0]] ?? 0n);
  return sum;
}

function fromFixed(value: bigint, denominator = 1n): ShortRational {
  return new ShortRational(value, -BITS, denominator);
}

function total(terms: readonly ShortRational[]): ShortRational {
  return terms.reduce((a, b) => a.plus(b).shortened('ceiling'), ZERO);
}
