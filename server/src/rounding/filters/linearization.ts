/** The computed value and the error of each quantity in a step, as linear forms in the states and the disturbances. */
import { Rational } from '../../exact/rational';
import { LinearForm } from '../../numerics/domains/linear-form';
import { remembered } from '../execution/paths';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { Computation } from '../quantities/operations';
import { Constant, type Enclosure, enclosureIn, NOWHERE, type Quantity } from '../quantities/quantity';
import { FloatRounding } from '../quantities/roundings';
import { Choice, Refinement } from '../quantities/tests';
import type { Form, Unknown } from './linear-system';
import { sourcesOf, type State, valueOperandsOf } from './state';

export interface Signal {
  readonly computed: Form;
  readonly error: Form;
}

/** The outcome of each test that selects between states. */
export type Mode = ReadonlyMap<Quantity, boolean>;

const ZERO: Form = LinearForm.constant(Rational.ZERO);
/** A factor is a coefficient if its exact value is known to so many bits. */
const COEFFICIENT_BITS = 20;

/** Each state stands for two unknowns: its computed value, and then its error. */
export class Linearization {
  /** The quantities that the states go into, in order. */
  readonly dependent = new Set<Quantity>();
  /** The clamps that are taken to let every value through, with the position of the operand. */
  readonly clamps = new Map<Quantity, number>();
  private readonly unknowns = new Map<string, Unknown>();
  private readonly signals = new Map<Mode, Map<Quantity, Signal | undefined>>();
  private readonly uses = new Map<Quantity, Quantity[]>();
  private readonly views = new Map<Quantity, Set<Quantity>>();
  private readonly roundings: readonly FloatRounding[];

  /** @param open The quantities among which a clamp is taken to let every value through. */
  constructor(
    private readonly states: readonly State[], quantities: readonly Quantity[],
    private readonly open: ReadonlySet<Quantity>,
  ) {
    for (const { id } of states) for (const part of ['computed', 'error']) this.unknown(`${id} ${part}`);
    for (const each of quantities) {
      const operands = valueOperandsOf(each);
      if (this.isState(each) || operands.some((operand) => this.dependent.has(operand))) this.dependent.add(each);
      if (each instanceof Refinement) continue;
      for (const { plain } of operands) remembered(this.uses, plain, () => []).push(each);
    }
    for (const state of states) remembered(this.uses, state.next.plain, () => []).push(state);
    this.roundings = [...new Set(sourcesOf(states.map(({ next }) => next)).flatMap((each) =>
      (each instanceof Computation && each.recipe.rounding instanceof FloatRounding ? each.recipe.rounding : [])))];
  }

  /** Undefined if it is not computed in that mode. */
  of(quantity: Quantity, mode: Mode): Signal | undefined {
    const known = remembered(this.signals, mode, () => new Map<Quantity, Signal | undefined>());
    return remembered(known, quantity, () => this.find(quantity, mode));
  }

  /** Of an operation before it is rounded. It is null if that is not linear. */
  unrounded(operation: Computation, mode: Mode): Signal | undefined | null {
    const { recipe: { operator }, operands } = operation;
    const [left = NOWHERE, right = NOWHERE] = operands;
    const use = (position: number): Signal | undefined => this.used(operation, position, mode);
    switch (operator) {
      case 'conversion': return use(0);
      case 'negate': return combined({ computed: ZERO, error: ZERO }, use(0), Rational.MINUS_ONE);
      case '+': return combined(use(0), use(1), Rational.ONE);
      case '-': return combined(use(0), use(1), Rational.MINUS_ONE);
      case '*': case '/': {
        const position = operator === '*' && this.coefficientIn(left) ? 1 : 0;
        const factor = this.coefficientIn(position === 0 ? right : left);
        if (!factor || (operator === '/' && (factor.computed.holdsZero || factor.exact.holdsZero))) return null;
        const signal = use(position);
        const [computed = Interval.ZERO, exact = Interval.ZERO] = [factor.computed, factor.exact]
          .map((each) => (operator === '/' ? each.reciprocal() : each));
        return signal && this.scaled(signal, { computed, exact }, operation, position === 0 ? left : right);
      }
      default: return null;
    }
  }

  private find(quantity: Quantity, mode: Mode): Signal | undefined {
    const [first = NOWHERE, second = NOWHERE] = quantity.operands;
    const { id } = quantity;
    if (quantity === NOWHERE) return undefined;
    if (this.isState(quantity)) return { computed: this.unknown(`${id} computed`), error: this.unknown(`${id} error`) };
    if (quantity instanceof Constant) {
      const { stored, written } = quantity;
      return { computed: ZERO.shifted(stored), error: ZERO.shifted(stored.minus(written)) };
    }
    if (quantity instanceof Choice && mode.has(first.plain)) {
      return this.of(mode.get(first.plain) ? quantity.ifTrue : quantity.ifFalse, mode);
    }
    if (quantity instanceof Refinement) {
      const isNarrowedInput = !this.dependent.has(quantity)
        && enclosureIn(quantity.whole)?.computed !== enclosureIn(first.whole)?.computed;
      return isNarrowedInput ? this.input(quantity) : this.of(first, mode);
    }
    if (!(quantity instanceof Computation)) return this.input(quantity);
    const isClamp = ['min', 'max'].includes(quantity.recipe.operator)
      && this.dependent.has(first) !== this.dependent.has(second);
    if (isClamp && this.open.has(quantity)) {
      const position = this.dependent.has(first) ? 0 : 1;
      this.clamps.set(quantity, position);
      return this.used(quantity, position, mode);
    }
    const signal = this.unrounded(quantity, mode);
    if (signal === null) return this.input(quantity);
    return quantity.recipe.rounding ? this.disturbed(signal, `${id} rounding`, quantity, ({ own }) => own) : signal;
  }

  /** What is not linear is one more input, however it is narrowed where it is used. */
  private input(view: Quantity): Signal {
    const views = remembered(this.views, view.plain, () => new Set<Quantity>()).add(view);
    const part = (name: 'computed' | 'error'): Form => this.unknown(`${view.plain.id} input ${name}`, () => {
      const all = [...views].filter(({ whole }) => whole).map(({ whole }) => enclosureIn(whole)?.[name]);
      return all.length === 0 ? Interval.ZERO : all.reduce((a, b) => a && b && a.join(b));
    }, name === 'computed' ? view.plain : undefined);
    return { computed: part('computed'), error: part('error') };
  }

  /** Each of several uses of an unsteady value may see it rounded in another way. */
  private used(user: Quantity, position: number, mode: Mode): Signal | undefined {
    const operand = user.operands[position] ?? NOWHERE;
    const signal = this.of(operand, mode);
    const { plain } = operand;
    const isUnsteady = this.isState(plain)
      ? this.states.some(({ next }) => next.traits.isUnsteady && !this.isState(next.plain))
      : plain.traits.isUnsteady && (this.uses.get(plain)?.length ?? 0) > 1;
    if (!isUnsteady) return signal;
    return this.disturbed(signal, `${user.id} use ${position}`, operand, ({ computed }) => Interval.within(
      this.roundings.reduce((most, { relativeError, underflowError }) =>
        most.max(computed.magnitude.times(relativeError).plus(underflowError).scaled(1)), ShortRational.ZERO),
    ));
  }

  /** A factor that is not quite known counts as its middle, and the rest as a disturbance. */
  private scaled(
    { computed, error }: Signal, factor: Pick<Enclosure, 'computed' | 'exact'>, { id }: Quantity, operand: Quantity,
  ): Signal | undefined {
    const [stored, written] = [middleOf(factor.computed), middleOf(factor.exact)];
    const product = {
      computed: computed.times(stored), error: computed.times(stored.minus(written)).plus(error, written),
    };
    if (factor.computed.isPoint && factor.exact.isPoint) return product;
    const ofExact = this.disturbance(`${id} exact factor`, operand, ({ exact }) =>
      Interval.exactly(written).minus(factor.exact).times(exact));
    return this.disturbed({ ...product, error: product.error.plus(ofExact) }, `${id} factor`, operand, (values) =>
      factor.computed.minus(Interval.exactly(stored)).times(values.computed));
  }

  private coefficientIn(factor: Quantity): Enclosure | undefined {
    const whole = this.dependent.has(factor) ? undefined : enclosureIn(factor.whole);
    return whole?.exact.magnitude.isBelow(whole.exact.width.scaled(COEFFICIENT_BITS)) ? undefined : whole;
  }

  /** With something that the computed value gains, and the exact one does not. */
  private disturbed(
    signal: Signal | undefined, key: string, quantity: Quantity, valuesOf: (enclosure: Enclosure) => Interval,
  ): Signal | undefined {
    const form = this.disturbance(key, quantity, valuesOf);
    return combined(signal, { computed: form, error: form }, Rational.ONE);
  }

  private disturbance(key: string, quantity: Quantity, valuesOf: (enclosure: Enclosure) => Interval): Form {
    return this.unknown(key, () => {
      const enclosure = enclosureIn(quantity.whole);
      return enclosure ? valuesOf(enclosure) : quantity.whole ? undefined : Interval.ZERO;
    });
  }

  private unknown(key: string, values?: Unknown['values'], input?: Quantity): Form {
    return LinearForm.of(remembered(this.unknowns, key, () => ({ id: this.unknowns.size, values, input })));
  }

  private isState(quantity: Quantity): boolean {
    return (this.states as readonly Quantity[]).includes(quantity);
  }
}

function combined(a: Signal | undefined, b: Signal | undefined, factor: Rational): Signal | undefined {
  return a && b && { computed: a.computed.plus(b.computed, factor), error: a.error.plus(b.error, factor) };
}

function middleOf({ first, last }: Interval): Rational {
  return first.plus(last).scaled(-1).toRational();
}
