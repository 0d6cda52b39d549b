/** How the exact result of one operation becomes a value of its type (RM G.2.1, G.2.3; RM83 4.5.7). */
import { bitLength } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import type { Rounding as FixedDirection } from '../../numerics/accuracy';
import { binaryDigits, digitsOf, leastNormalized, safeEmax83 } from '../../numerics/float-model';
import type { Direction } from '../../numerics/multiples';
import type { Dialect, FloatFormat } from '../../target/target';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { commonStep } from './quantity';

export interface Rounded {
  readonly computed: Interval;
  /** What the rounding adds. */
  readonly own: Interval;
}

/** What is known of the results before they are rounded, besides their range. */
export interface Shape {
  /** They are multiples of two to this power. */
  readonly lowestBit: number;
  /** They have no more digits than the format, as when a value of it is doubled. */
  readonly fits?: boolean;
  /** Some number of the format is no further from each than this. */
  readonly near?: ShortRational;
}

const DIRECTIONS = { 'either': undefined, 'nearest': 'round', 'toward-zero': 'truncate', 'down': 'floor' } as const;

export class FixedRounding {
  private readonly small: ShortRational;
  private readonly most: ShortRational;
  private readonly direction: Direction | undefined;

  /**
   * @param step The exact results are multiples of this, and so come only so near to the next multiple of the small.
   */
  constructor(small: Rational, rounding: FixedDirection | 'down', step: Rational | undefined) {
    const grain = commonStep(step, small);
    const below = grain ? small.minus(grain) : small;
    this.small = ShortRational.of(small);
    this.most = ShortRational.of(rounding === 'nearest' ? below.min(small.times(Rational.HALF)) : below);
    this.direction = DIRECTIONS[rounding];
  }

  get isExact(): boolean {
    return this.most.isZero;
  }

  apply(results: Interval): Rounded {
    if (this.isExact) return { computed: results, own: Interval.ZERO };
    const computed = results.toMultiples(this.small, this.direction);
    const isTruncated = this.direction === 'truncate';
    const allowed = Interval.between(
      isTruncated && results.last.sign <= 0 ? ShortRational.ZERO : this.most.negated(),
      this.direction === 'floor' || (isTruncated && results.first.sign >= 0) ? ShortRational.ZERO : this.most,
    );
    return { computed, own: allowed.meet(computed.minus(results)) ?? allowed };
  }
}

/** `model` is anywhere in the model interval. The others round to nearest, at once or perhaps later or never. */
export type FloatMode = 'nearest' | 'perhaps' | 'twice' | 'model';

/** How an operation of a format is rounded in a dialect. */
export function floatModeOf({ target, edition }: Dialect, format: FloatFormat, isProduct: boolean): FloatMode {
  if (edition === '83' || !format.rounds || format.radix !== 2) return 'model';
  const { floatEvaluation } = target;
  if (floatEvaluation === 'plain') return 'nearest';
  const isWidest = target.floats.every(({ mantissa }) => mantissa <= format.mantissa);
  return floatEvaluation !== 'fused' && !isWidest ? 'twice' : isProduct ? 'perhaps' : 'nearest';
}

export class FloatRounding {
  /** In bits. */
  readonly precision: number;
  /** Numbers below two to this power have fewer digits, or none. */
  private readonly leastExponent: number;
  private readonly isGradual: boolean;
  private readonly isBinary: boolean;
  /** The most that is lost, in units of the last place. */
  private readonly loss: ShortRational;
  /** Absent if the target does not say how a tie goes. */
  private readonly nearest: Direction | undefined;

  constructor({ target, edition }: Dialect, format: FloatFormat, readonly mode: FloatMode) {
    const { radix, mantissa, denorm } = format;
    const is83 = edition === '83';
    this.precision = is83 ? binaryDigits(digitsOf(format, edition)) : bitLength(BigInt(radix) ** BigInt(mantissa - 1));
    this.leastExponent = is83 ? -safeEmax83(format) - 1 : -leastNormalized(format).reciprocal().floorLog(2);
    this.isGradual = denorm && mode !== 'model';
    this.nearest = target.gnat && 'roundToEven';
    const wider = Math.min(...target.floats.map((each) => each.mantissa).filter((each) => each > mantissa));
    const first = mode === 'twice' ? ShortRational.powerOfTwo(mantissa - wider - 1) : ShortRational.ZERO;
    this.loss = mode === 'model' ? ShortRational.ONE : ShortRational.powerOfTwo(-1).plus(first);
    this.isBinary = radix === 2;
  }

  /** No result in the normal range is further from the exact one than this part of it. */
  get relativeError(): ShortRational {
    return this.loss.scaled(1 - this.precision);
  }

  /** Nor is one below that range further than this. */
  get underflowError(): ShortRational {
    return this.isGradual
      ? this.relativeError.scaled(this.leastExponent)
      : ShortRational.powerOfTwo(this.leastExponent);
  }

  apply(results: Interval, { lowestBit, fits, near }: Shape): Rounded {
    const { magnitude, leastMagnitude } = results;
    if (magnitude.isZero) return { computed: results, own: Interval.ZERO };
    // A power of two is not rounded, so the widest gap is the one just below it.
    const log = magnitude.floorLog();
    const exponent = magnitude.compare(ShortRational.powerOfTwo(log)) === 0 ? log - 1 : log;
    const lastPlace = exponent + 1 - this.precision;
    const mayUnderflow = lowestBit < this.leastExponent + (this.isGradual ? 1 - this.precision : 0)
      && (leastMagnitude.isZero || leastMagnitude.floorLog() < this.leastExponent);
    const isHeld = this.isBinary && (fits === true || lowestBit >= lastPlace);
    if (isHeld && !mayUnderflow) return { computed: results, own: Interval.ZERO };

    let most = isHeld ? ShortRational.ZERO : this.loss.scaled(lastPlace);
    if (near && this.mode === 'nearest') most = most.min(near);
    const allowed = Interval.within(mayUnderflow && (isHeld || lastPlace <= this.leastExponent)
      ? most.max(this.underflowError)
      : most);
    if (!this.isBinary) return { computed: results.plus(allowed), own: allowed };
    const computed = Interval.between(this.round(results.first, 'floor'), this.round(results.last, 'ceiling'));
    return { computed, own: allowed.meet(computed.minus(results)) ?? allowed };
  }

  private round(value: ShortRational, outward: Direction): ShortRational {
    if (value.isZero) return value;
    const exponent = value.floorLog();
    const isFlushed = exponent < this.leastExponent && !this.isGradual;
    const lastPlace = isFlushed ? this.leastExponent : Math.max(exponent, this.leastExponent) + 1 - this.precision;
    const direction = this.mode === 'nearest' && !isFlushed ? this.nearest ?? outward : outward;
    return new ShortRational(value.scaled(-lastPlace).toInteger(direction), lastPlace);
  }
}
