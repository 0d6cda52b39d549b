/** `s := A * s + B * w`, and the values that a linear form in `s` can have after any number of steps. */
import { Rational } from '../../exact/rational';
import type { LinearForm } from '../../numerics/domains/linear-form';
import { Interval } from '../numbers/interval';
import type { Quantity } from '../quantities/quantity';
import { Responses, type Vector } from './responses';
import type { Matrix } from './stability';

/** A state, whose `id` is its position, or else a disturbance: an input or a rounding, which differs at each step. */
export interface Unknown {
  readonly id: number;
  /** Of a disturbance, as far as the enclosures show them now. Undefined if they have no bound. */
  readonly values?: () => Interval | undefined;
  /** Of an input, what it is the computed value of. */
  readonly input?: Quantity;
}

export type Form = LinearForm<Unknown>;

/** What drives a system. */
export interface Drive {
  readonly initial: readonly Interval[];
  readonly valuesOf: (disturbance: Unknown) => Interval;
  /** It leaves out the constants, as a gain does. */
  readonly isHomogeneous?: boolean;
}

export class LinearSystem {
  readonly matrix: Matrix;
  private readonly responses: Responses;
  private readonly columns = new Map<Unknown, Rational[]>();

  /** @param next The value of each state after a step. */
  constructor(private readonly next: readonly Form[]) {
    this.matrix = next.map((form) => this.weightsOf(form));
    this.responses = new Responses(this.matrix);
    for (const { variable } of next.flatMap(({ monomials }) => monomials)) {
      if (!variable.values) continue;
      this.columns.set(variable, next.map((form) => form.coefficientOf(variable) ?? Rational.ZERO));
    }
  }

  /** Of the part of a form that is in the states. Throws `TooSlow`. */
  valuesOf(form: Form, drive: Drive): Interval {
    const weights = this.weightsOf(form);
    const [state, other] = weights.flatMap(({ isZero }, index) => (isZero ? [] : index));
    if (state === undefined) return Interval.ZERO;
    const alone = other === undefined ? this.firstOrder(state, drive) : undefined;
    if (alone) return alone.times(Interval.exactly(weights[state] ?? Rational.ZERO));

    const forced = [...this.columns].map(([disturbance, column]) => [column, drive.valuesOf(disturbance)] as const);
    if (!drive.isHomogeneous) forced.push([this.next.map(({ constant }) => constant), Interval.ONE]);
    const parts = forced.filter(([, values]) => !values.isZero).map(([column, values]) => {
      // Each step may take the end of the range that suits the sign of its weight. Before the first, it adds nothing.
      const { first: negative, last: positive } = this.responses.of(weights, column).sums;
      const reach = values.join(Interval.ZERO);
      return reach.times(Interval.at(positive)).plus(reach.times(Interval.at(negative)));
    });
    return [...parts, ...this.fromStart(weights, drive)].reduce((a, b) => a.plus(b), Interval.ZERO);
  }

  /** The response to the middle of the initial values, and to how far each can be from it. */
  private fromStart(weights: Vector, { initial }: Drive): Interval[] {
    const middles = initial.map(({ first, last }) => first.plus(last).scaled(-1).toRational());
    return [
      this.responses.of(weights, middles).extremes,
      ...initial.flatMap(({ isPoint, width }, index) => (isPoint
        ? []
        : this.responses.of(weights, this.responses.unit(index)).extremes.times(Interval.within(width.scaled(-1))))),
    ];
  }

  /** A state that keeps a part of itself, and takes nothing from the others, moves straight towards its limits. */
  private firstOrder(state: number, drive: Drive): Interval | undefined {
    const [form, initial, row = []] = [this.next[state], drive.initial[state], this.matrix[state]];
    const kept = row[state] ?? Rational.ZERO;
    if (!form || !initial || kept.sign < 0 || row.some(({ isZero }, index) => !isZero && index !== state)) {
      return undefined;
    }
    return initial.join(directPartOf(form, drive).times(Interval.exactly(Rational.ONE.minus(kept).reciprocal())));
  }

  private weightsOf({ monomials }: Form): Rational[] {
    const weights = this.next.map(() => Rational.ZERO);
    for (const { variable, coefficient } of monomials) if (!variable.values) weights[variable.id] = coefficient;
    return weights;
  }
}

/** The values of the part of a form that is not in the states. */
export function directPartOf({ monomials, constant }: Form, drive: Omit<Drive, 'initial'>): Interval {
  return monomials.filter(({ variable }) => variable.values).reduce(
    (sum, { variable, coefficient }) => sum.plus(drive.valuesOf(variable).times(Interval.exactly(coefficient))),
    drive.isHomogeneous ? Interval.ZERO : Interval.exactly(constant),
  );
}
