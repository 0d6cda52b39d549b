/**
 * The quantities behind one value, in order. A pass forward encloses each of them, and a pass backward finds how much
 * of each rounding arrives at the value. Where an error arrives by two ways with opposite signs, it cancels.
 */
import { Obstacle, type Origin } from './model';
import { Interval } from './numbers/interval';
import { ShortRational } from './numbers/short-rational';
import {
  coneOf, type Enclosure, enclosureIn, Inherited, Input, type Outcome, type Quantity, withoutError,
} from './quantities/quantity';
import { Refinement } from './quantities/tests';

/** An interval for each input. */
export type Box = readonly Interval[];

/**
 * What a backward pass does at a value that is one of its operands. `cut` takes its whole error as its own, `both` goes
 * on to each operand, and `worst` to that with the larger error, which tells where errors arise but is no bound.
 */
type Selections = 'cut' | 'both' | 'worst';

const { ZERO } = ShortRational;

export class Tape {
  readonly quantities: readonly Quantity[];
  /** Those that have more than one value. */
  readonly inputs: readonly Input[];
  private readonly operands: readonly (readonly number[])[];

  constructor(root: Quantity) {
    this.quantities = coneOf([root]);
    const positions = new Map(this.quantities.map((each, position) => [each, position]));
    this.operands = this.quantities.map(({ operands }) => operands.map((each) => positions.get(each) ?? 0));
    this.inputs = this.quantities.filter((each): each is Input => each instanceof Input && !each.range.isPoint);
  }

  /** The values of the inputs that matter. One that is only used where a test has narrowed it needs no others. */
  get domain(): Box {
    const needed = new Map<Quantity, Interval>();
    for (const user of this.quantities.toReversed()) {
      user.operands.forEach((operand, index) => {
        const narrowed = index === 0 && user instanceof Refinement
          ? needed.get(user) ?? enclosureIn(user.whole)?.computed
          : undefined;
        const values = operand.plain instanceof Input ? narrowed ?? enclosureIn(operand.whole)?.computed : undefined;
        if (values) needed.set(operand, needed.get(operand)?.join(values) ?? values);
      });
    }
    return this.inputs.map((each) => needed.get(each) ?? each.range);
  }

  /** That of the value itself is the last. Without a box, they hold for all inputs. */
  outcomesIn(box?: Box): Outcome[] {
    const outcomes = this.quantities.map(({ whole }) => whole);
    if (!box) return outcomes;
    const isChanged: boolean[] = [];
    let next = 0;
    this.quantities.forEach((quantity, position) => {
      const operands = this.operands[position] ?? [];
      const values = quantity === this.inputs[next] ? box[next++] : undefined;
      isChanged.push(values ? values !== this.inputs[next - 1]?.range : operands.some((each) => isChanged[each]));
      if (isChanged[position]) outcomes[position] = values
        ? withoutError(values)
        : quantity.outcomeFor(operands.map((each) => outcomes[each]));
    });
    return outcomes;
  }

  errorFrom(outcomes: readonly Outcome[]): ShortRational | Obstacle | undefined {
    const last = outcomes.at(-1);
    if (!last || last instanceof Obstacle) return last;
    if (last.error.isZero) return ZERO;
    let sum = Interval.ZERO;
    this.backward(outcomes, 'cut', (_, share) => void (sum = sum.plus(share)));
    return (sum.meet(last.error) ?? sum).magnitude;
  }

  /** What each origin weighs in the error. */
  weights(outcomes: readonly Outcome[]): Map<Origin, ShortRational> {
    const weights = new Map<Origin, ShortRational>();
    this.backward(outcomes, 'worst', (quantity, share) => {
      const { origin } = quantity;
      if (origin) weights.set(origin, share.magnitude.plus(weights.get(origin) ?? ZERO).shortened('ceiling'));
    });
    return weights;
  }

  /** For all inputs, the error is at most `gain` times that of one quantity, and `rest`. */
  dependenceOn(source: Quantity): { gain: ShortRational; rest: ShortRational } {
    let gain = ZERO;
    let rest = Interval.ZERO;
    this.backward(this.outcomesIn(), 'both', (quantity, share, sensitivity) => {
      if (quantity === source) gain = sensitivity.magnitude;
      else rest = rest.plus(share);
    }, source);
    return { gain, rest: rest.magnitude };
  }

  /** Visits each quantity that adds an error, with what arrives of that and the factor by which it does. */
  private backward(
    outcomes: readonly Outcome[], selections: Selections,
    visit: (quantity: Quantity, share: Interval, sensitivity: Interval) => void, watched?: Quantity,
  ): void {
    const count = this.quantities.length;
    const sensitivities = new Array<Interval | undefined>(count);
    /** The sums of the magnitudes over the uses, for a value that each use may see rounded in another way. */
    const spreads = new Array<Interval | undefined>(count);
    sensitivities[count - 1] = Interval.ONE;
    for (let position = count - 1; position >= 0; position--) {
      const quantity = this.quantities[position];
      const sensitivity = sensitivities[position];
      const enclosure = enclosureIn(outcomes[position]);
      if (!quantity || !sensitivity || !enclosure) continue;
      const spread = spreads[position] ?? sensitivity;
      const isCut = enclosure.isSelection === true && selections === 'cut';
      const own = isCut ? enclosure.error : enclosure.own;
      const factor = quantity.traits.isUnsteady ? spread : sensitivity;
      if (!own.isZero || quantity === watched) visit(quantity, factor.times(own), factor);
      if (isCut) continue;
      const operands = this.operands[position] ?? [];
      const slopes = enclosure.isSelection && selections === 'worst'
        ? worstOf(enclosure, operands.map((each) => outcomes[each]))
        : enclosure.slopes;
      operands.forEach((operand, index) => {
        const slope = slopes[index];
        const isWatched = watched !== undefined;
        if (!slope || slope.isZero || (!isWatched && enclosureIn(outcomes[operand])?.error.isZero !== false)) return;
        const passed = sensitivity.times(slope);
        sensitivities[operand] = sensitivities[operand]?.plus(passed) ?? passed;
        if (!this.quantities[operand]?.traits.isUnsteady) return;
        const use = Interval.within((own.isZero ? factor.times(slope) : passed).magnitude);
        spreads[operand] = spreads[operand]?.plus(use) ?? use;
      });
    }
  }
}

function worstOf({ slopes }: Enclosure, operands: readonly Outcome[]): Interval[] {
  const errors = operands.map((each, index) =>
    (slopes[index]?.isZero ? undefined : enclosureIn(each)?.error.magnitude) ?? ZERO);
  const worst = errors.indexOf(errors.reduce((a, b) => a.max(b)));
  return errors.map((_, index) => (index === worst ? Interval.ONE : Interval.ZERO));
}

/** The quantities that a value rests on, with those of the earlier passes of loops. */
export function ancestryOf(roots: readonly Quantity[]): Set<Quantity> {
  const all = new Set(roots);
  for (const each of all) {
    for (const source of each instanceof Inherited ? each.sources : each.operands) all.add(source);
  }
  return all;
}
