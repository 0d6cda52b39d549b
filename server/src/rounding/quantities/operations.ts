/** The arithmetic operations: how each passes on the errors of its operands, and what it adds. */
import { bitLength } from '../../exact/integers';
import type { Rational } from '../../exact/rational';
import { Obstacle, type Origin } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { commonStep, Constant, type Enclosure, type Outcome, type Quantity, Strict, type Traits } from './quantity';
import { FixedRounding, type FloatRounding, type Rounded, type Shape } from './roundings';

export type Operator = '+' | '-' | '*' | '/' | 'negate' | 'abs' | 'min' | 'max' | 'conversion' | 'sqrt' | 'power';

export interface Recipe {
  readonly operator: Operator;
  /** Absent if the result is exact. */
  readonly rounding?: FixedRounding | FloatRounding;
  /** Before it is rounded, the result can be off by this part of itself, and by `absolute`. */
  readonly slack?: { readonly relative: ShortRational; readonly absolute: ShortRational };
  /** The operands have the floating point format of the result, or a narrower one. */
  readonly keepsFormat?: boolean;
}

/** An operation before its rounding. `computed` is its exact result on the computed operands. */
type Unrounded = Pick<Enclosure, 'exact' | 'computed' | 'slopes' | 'isSelection'> & { readonly own?: Interval };

const { ZERO, ONE, MINUS_ONE, UNIT } = Interval;
const EITHER_SIGN = ONE.join(MINUS_ONE);

export class Computation extends Strict {
  /** What is known of its results before they are rounded, from more than the enclosures of its operands. */
  limits: Pick<Enclosure, 'computed' | 'error'> | undefined;
  private digits: readonly Digits[] | undefined;

  constructor(readonly recipe: Recipe, operands: readonly Quantity[], traits: Traits, origin?: Origin) {
    super(operands, traits, origin);
  }

  protected combine(left: Enclosure, right: Enclosure): Outcome {
    const result = this.unrounded(left, right);
    if (!result || result instanceof Obstacle) return result;
    const { exact, slopes, isSelection } = result;
    const { limits } = this;
    const rounded = this.rounded((limits && result.computed.meet(limits.computed)) ?? result.computed, left, right);
    const own = rounded.own.plus(result.own ?? ZERO);
    const inherited = isSelection
      ? left.error.join(right.error)
      : left.error.times(slopes[0] ?? ZERO).plus(right.error.times(slopes[1] ?? ZERO));
    const error = ((limits && inherited.meet(limits.error)) ?? inherited).plus(own);
    const computed = rounded.computed.meet(exact.plus(error));
    if (!computed) return undefined;
    const narrowed = error.isZero ? computed : (limits && exact.meet(computed.minus(error))) ?? exact;
    return { exact: narrowed, computed, error, slopes, own, isSelection };
  }

  private unrounded(a: Enclosure, b: Enclosure): Unrounded | Obstacle | undefined {
    const both = (operate: (left: Interval, right: Interval) => Interval, ...slopes: Interval[]): Unrounded => {
      const computed = operate(a.computed, b.computed);
      const exact = a.exact === a.computed && b.exact === b.computed ? computed : operate(a.exact, b.exact);
      return { exact, computed, slopes };
    };
    const [left, right] = this.operands;
    const { operator } = this.recipe;
    switch (operator) {
      case 'conversion': return both((x) => x, ONE);
      case 'negate': return both((x) => x.negated(), MINUS_ONE);
      case '+': return both((x, y) => x.plus(y), ONE, ONE);
      case '-': return both((x, y) => x.minus(y), ONE, MINUS_ONE);
      case '*': {
        const isSquare = left?.plain === right?.plain;
        // Either operand can be taken as computed and the other as exact. The computed range is the better known.
        const slopes = left instanceof Constant ? [b.computed, a.exact] : [b.exact, a.computed];
        return both((x, y) => (isSquare ? x.pow(2n) : x.times(y)), ...slopes);
      }
      case '/': {
        if (b.computed.holdsZero || b.exact.holdsZero) return new Obstacle('zero-divisor', this.origin?.node);
        const reciprocal = b.computed.reciprocal();
        const computed = a.computed.times(reciprocal);
        const exactReciprocal = b.exact === b.computed ? reciprocal : b.exact.reciprocal();
        const ofDivisor = b.error.isZero ? ZERO : computed.times(exactReciprocal).negated();
        return { exact: a.exact.times(exactReciprocal), computed, slopes: [exactReciprocal, ofDivisor] };
      }
      case 'power': {
        const lower = b.computed.minus(ONE).max(ZERO);
        return both(powers, powers(a.exact.join(a.computed), lower).times(b.computed), ZERO);
      }
      case 'abs': {
        const { first, last } = a.exact.join(a.computed);
        return both((x) => x.abs(), first.sign >= 0 ? ONE : last.sign <= 0 ? MINUS_ONE : EITHER_SIGN);
      }
      case 'min': case 'max': {
        const operate = (x: Interval, y: Interval): Interval => x[operator](y);
        const wins = (x: Enclosure, y: Enclosure): boolean =>
          (operator === 'min' ? isNeverAbove(x, y) : isNeverAbove(y, x));
        if (wins(a, b)) return both(operate, ONE, ZERO);
        return wins(b, a) ? both(operate, ZERO, ONE) : { ...both(operate, UNIT, UNIT), isSelection: true };
      }
      case 'sqrt': return this.squareRoot(a);
    }
  }

  private squareRoot(operand: Enclosure): Unrounded | Obstacle | undefined {
    const natural = operand.computed.meet({ first: ShortRational.ZERO });
    if (!natural) return undefined;
    const radicand = operand.exact.meet(natural.minus(operand.error));
    if (!radicand) return undefined;
    if (radicand.first.sign < 0) return new Obstacle('negative-root', this.origin?.node);
    const computed = natural.sqrt();
    const exact = radicand.sqrt();
    const sum = computed.plus(exact);
    // Near zero the slope has no bound, but two roots never differ by more than the root of the difference.
    const most = operand.error.abs().sqrt().last;
    return most.isBelow(sum.first)
      ? { exact, computed, slopes: [sum.reciprocal()] }
      : { exact, computed, slopes: [ZERO], own: Interval.within(most) };
  }

  private rounded(results: Interval, left: Enclosure, right: Enclosure): Rounded {
    const { rounding, slack } = this.recipe;
    if (!rounding) return { computed: results, own: ZERO };
    const loose = slack && Interval.within(slack.relative);
    const widened = loose ? results.times(ONE.plus(loose)).plus(Interval.within(slack.absolute)) : results;
    const { computed, own } = rounding instanceof FixedRounding
      ? rounding.apply(widened)
      : rounding.apply(widened, slack ? { lowestBit: -Infinity } : this.shape(left, right));
    return { computed, own: loose ? own.plus(results.times(loose)).plus(Interval.within(slack.absolute)) : own };
  }

  private shape(a: Enclosure, b: Enclosure): Shape {
    const [left, right = left] = (this.digits ??= this.operands.map(digitsOf));
    const { operator, keepsFormat } = this.recipe;
    if (!left || !right) return { lowestBit: -Infinity };
    const low = lowestBitOf(left, a);
    const other = lowestBitOf(right, b);
    const { scale } = right;
    switch (operator) {
      case 'conversion': return { lowestBit: low, fits: keepsFormat };
      case '*': return { lowestBit: low + other, fits: keepsFormat && (scale ?? left.scale) !== undefined };
      case '/': return { lowestBit: low - (scale ?? Infinity), fits: keepsFormat && scale !== undefined };
      case '+': case '-': {
        const areSteady = !left.isUnsteady && !right.isUnsteady;
        const near = areSteady ? a.computed.magnitude.min(b.computed.magnitude) : undefined;
        return { lowestBit: Math.min(low, other), near, fits: a.computed.isZero || b.computed.isZero };
      }
      default: return { lowestBit: -Infinity };
    }
  }
}

/** A power is monotonic in exponents of one parity, which are not negative. */
function powers(base: Interval, exponents: Interval): Interval {
  const least = exponents.first.toInteger('ceiling');
  const most = exponents.last.toInteger('floor');
  const ends = least >= most ? [least] : [least, least + 1n, most - 1n, most];
  return ends.map((each) => base.pow(each)).reduce((a, b) => a.join(b));
}

function isNeverAbove(low: Enclosure, high: Enclosure): boolean {
  return !high.computed.first.isBelow(low.computed.last) && !high.exact.first.isBelow(low.exact.last);
}

/** What is known of the binary digits of an operand, whatever its range. */
interface Digits extends Traits {
  /** Its values are multiples of two to this power. */
  readonly lowestBit: number;
  /** It is a constant whose magnitude is two to this power. */
  readonly scale: number | undefined;
}

function digitsOf(quantity: Quantity): Digits {
  const { traits } = quantity;
  const step = traits.step && ShortRational.of(traits.step);
  const lowestBit = step?.denominator === 1n ? step.exponent : -Infinity;
  const isScale = quantity instanceof Constant && step?.numerator === 1n && step.denominator === 1n;
  return { ...traits, lowestBit, scale: isScale ? lowestBit : undefined };
}

/** Zero is a multiple of anything. */
const BIT_OF_ZERO = 1_000_000;

/** The same within a range: a machine number that is large has no low digits. */
function lowestBitOf({ lowestBit, format, isUnsteady }: Digits, { computed }: Enclosure): number {
  if (computed.isZero) return BIT_OF_ZERO;
  if (format?.radix !== 2 || isUnsteady) return lowestBit;
  const exponent = computed.holdsZero ? format.emin : Math.max(computed.leastMagnitude.floorLog() + 1, format.emin);
  return Math.max(lowestBit, exponent - format.mantissa);
}

/** A step that is longer than this says too little to be worth its cost. */
const MAX_STEP_BITS = 256;

/** What the results of an operation are multiples of, before they are rounded. */
export function stepOf(operator: Operator, [left, right]: readonly Quantity[]): Rational | undefined {
  const a = left?.traits.step;
  const b = right?.traits.step;
  let step = operator === 'conversion' ? a : operator === '*' ? b && a?.times(b) : undefined;
  if (operator === '+' || operator === '-') step = commonStep(a, b);
  if (operator === '/' && right instanceof Constant && b?.isZero === false) step = a?.over(b);
  return step && bitLength(step.numerator * step.denominator) <= MAX_STEP_BITS ? step : undefined;
}
