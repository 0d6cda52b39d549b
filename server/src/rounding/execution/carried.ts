/**
 * A variable that a loop carries from one pass to the next. Its range and error at the start of a pass are guessed, and
 * a guess stands once a pass from it shows, by induction, that it holds at the start of every other.
 */
import { TooLarge } from '../../exact/integers';
import type { Variable } from '../../flow/storage';
import { isBounded } from '../../numerics/domains/value-range';
import { Obstacle, type Origin } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { affineIn } from '../quantities/linear-forms';
import { Computation } from '../quantities/operations';
import { enclosureIn, Given, Inherited, Input, NOWHERE, type Quantity } from '../quantities/quantity';
import { Choice } from '../quantities/tests';
import { Tape } from '../tape';
import { formatOf } from './arithmetic';
import type { Cell, Reading } from './memory';

interface Guess {
  readonly exact: Interval;
  readonly error: ShortRational;
}

const { ZERO, ONE } = ShortRational;
/** After so many rounds a guess grows by a margin too; after so many it takes the whole subtype; and then it fails. */
const MARGIN_FROM = 3;
const SUBTYPE_FROM = 8;
const MAX_ROUNDS = 14;
const MARGIN = ShortRational.powerOfTwo(-5);

export class Carried<Scalar extends Pick<Variable, 'range' | 'step' | 'location'> = Variable> {
  private readonly start: Guess | Obstacle | undefined;
  private readonly limits: Interval | undefined;
  private guess: Guess | Obstacle | undefined;
  private head: Quantity = NOWHERE;
  /** Values whose errors the head inherits. */
  private sources: readonly Quantity[];

  /** @param trips The most passes that there can be. */
  constructor(
    readonly variable: Scalar, readonly reading: Reading, private readonly initial: Quantity,
    private readonly trips: bigint | undefined, private readonly origin: Origin,
  ) {
    const { whole } = initial;
    this.guess = this.start = whole instanceof Obstacle
      ? whole
      : whole && { exact: whole.exact, error: whole.error.magnitude };
    this.limits = isBounded(variable.range) ? Interval.of(variable.range) : undefined;
    this.sources = [initial];
  }

  cellAtHead(): Omit<Cell, 'time'> & { readonly value: Quantity } {
    const { guess, limits, variable: { step, location }, reading } = this;
    const isUnsteady = this.sources.some(({ traits }) => traits.isUnsteady);
    const traits = { step, format: formatOf(location.subtype), isUnsteady };
    if (!guess || guess instanceof Obstacle) this.head = new Given(guess);
    else {
      const error = Interval.within(guess.error);
      const values = guess.exact.plus(error).meet(limits ?? {});
      const computed = step ? values?.onGrid(ShortRational.of(step)) : values;
      if (!computed) this.head = NOWHERE;
      else if (error.isZero) this.head = new Input(computed, traits);
      else {
        const enclosure = { exact: guess.exact, computed, error, slopes: [], own: error };
        this.head = new Inherited(enclosure, traits, this.origin, this.sources);
      }
    }
    return { place: reading.place, reading, value: this.head };
  }

  /**
   * Whether the guess stands, given the value at the end of the pass. If not, it makes a wider one.
   * @param head What stood for the guess in the pass.
   */
  admits(end: Quantity, round: number, turning: Obstacle | undefined, head = this.head): boolean {
    this.head = head;
    const { guess, start } = this;
    const { whole } = end;
    if (!guess || !start || guess instanceof Obstacle || start instanceof Obstacle) return true;
    const wasUnsteady = this.head.traits.isUnsteady;
    this.sources = [this.initial, end];
    let next = turning ?? (whole instanceof Obstacle ? whole : this.implied(start, guess, end, round));
    if (next instanceof Obstacle && next.kind === 'overflow' && round > 0) next = this.accumulation();
    if (next === guess && (wasUnsteady === true || !end.traits.isUnsteady)) return true;
    this.guess = round >= MAX_ROUNDS && !(next instanceof Obstacle) ? this.accumulation() : next;
    return false;
  }

  private accumulation(): Obstacle {
    return new Obstacle('accumulation', undefined, this.origin.name, this.origin.span);
  }

  /** It is `guess` itself if that holds. */
  private implied(start: Guess, guess: Guess, end: Quantity, round: number): Guess | Obstacle {
    const whole = enclosureIn(end.whole);
    if (!whole) return guess;
    const margin = round < MARGIN_FROM ? ZERO : MARGIN;
    let { error, exact } = guess;
    if (error.isBelow(whole.error.magnitude)) {
      const ways = [...alternativesOf(end)].filter(({ plain }) => plain !== this.head)
        .map((each) => new Tape(each).dependenceOn(this.head));
      const [gain = ZERO, rest = ZERO] = (['gain', 'rest'] as const)
        .map((part) => ways.reduce((all, way) => all.max(way[part]), ZERO));
      const most = recurrence(start.error, gain, rest, this.trips);
      // Where the range is still growing, or the gain is only an estimate, one more pass may be all that is needed.
      if (!most && round >= MARGIN_FROM) return this.accumulation();
      const needed = most ?? whole.error.magnitude;
      if (error.isBelow(needed)) error = needed.plus(needed.times(margin)).shortened('ceiling');
    }
    const widest = this.limits?.plus(Interval.within(error));
    if (!exact.covers(whole.exact) && !(widest && exact.covers(widest))) {
      const linear = this.rangeOfRecurrence(start.exact, end);
      if (!linear || !exact.covers(linear)) {
        const grown = exact.join(linear ?? whole.exact);
        const padded = grown.plus(Interval.within(grown.width.times(margin)));
        const isEndless = round >= SUBTYPE_FROM
          || (!linear && round >= MARGIN_FROM && this.variable.step !== undefined);
        exact = (isEndless ? widest : widest && padded.meet(widest)) ?? padded;
      }
    }
    return error === guess.error && exact === guess.exact ? guess : { exact, error };
  }

  /** Where each pass multiplies the exact value by something and adds something. */
  private rangeOfRecurrence(start: Interval, end: Quantity): Interval | undefined {
    const { factor, rest } = affineIn(this.head, end) ?? {};
    if (!factor || !rest) return undefined;
    if (factor.first.sign >= 0 && factor.last.isBelow(ONE)) {
      return start.join(rest.times(Interval.ONE.minus(factor).reciprocal()));
    }
    if (Interval.ONE.covers(factor)) {
      const steps = this.trips === undefined
        ? undefined
        : Interval.between(ZERO, new ShortRational(this.trips - 1n, 0));
      return steps ? start.plus(rest.times(steps)) : this.limits;
    }
    const most = recurrence(start.magnitude, factor.magnitude, rest.magnitude, this.trips);
    return most && Interval.within(most);
  }
}

/** The error of a choice or a clamp is no larger than that of one of these. */
function alternativesOf(value: Quantity): Set<Quantity> {
  const all = new Set([value]);
  const selections = new Set<Quantity>();
  for (const each of all) {
    const { plain } = each;
    const isClamp = plain instanceof Computation && ['min', 'max'].includes(plain.recipe.operator);
    const operands = plain instanceof Choice ? [plain.ifTrue, plain.ifFalse] : isClamp ? plain.operands : [];
    if (operands.length > 0) selections.add(each);
    for (const operand of operands) all.add(operand);
  }
  return new Set([...all].filter((each) => !selections.has(each) && enclosureIn(each.whole)));
}

/** The most that `x := gain * x + rest` gives at the start of a pass. Undefined if nothing bounds it. */
function recurrence(
  start: ShortRational, gain: ShortRational, rest: ShortRational, trips: bigint | undefined,
): ShortRational | undefined {
  const steps = trips === undefined ? undefined : trips - 1n;
  const added = steps === undefined ? undefined : start.plus(rest.times(new ShortRational(steps, 0)));
  if (gain.isBelow(ONE)) {
    const limit = start.max(rest.over(ONE.minus(gain)));
    return (added ? limit.min(added) : limit).shortened('ceiling');
  }
  if (steps === undefined || gain.compare(ONE) === 0) {
    return added ?? (rest.isZero && gain.compare(ONE) === 0 ? start : undefined);
  }
  try {
    const power = Interval.at(gain).pow(steps).last;
    return start.times(power).plus(rest.times(power.minus(ONE)).over(gain.minus(ONE))).shortened('ceiling');
  } catch (error) {
    if (error instanceof TooLarge) return undefined;
    throw error;
  }
}
