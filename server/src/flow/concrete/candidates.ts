import { Rational } from '../../exact/rational';
import { nearestMultiple } from '../../numerics/domains/value-range';
import { machineNumber } from '../../numerics/float-model';
import type { FloatFormat } from '../../target/target';

/** A search tells apart at least two to this power of the values of a floating point range. */
const FLOAT_BITS = 10;
/** A range with no more values than this is drawn from evenly. */
const FEW_VALUES = Rational.of(64);

/** The values that an input can be given. */
export class Candidates {
  /** The one that an example prefers. */
  readonly simplest: Rational;
  /** Between neighbours; for floating point, between the values that a search tells apart. */
  readonly step: Rational;

  constructor(
    readonly first: Rational, readonly last: Rational, preferred = Rational.ZERO,
    step: Rational | undefined = Rational.ONE, readonly format?: FloatFormat,
  ) {
    const width = last.minus(first);
    this.step = format ? Rational.powerOfTwo(width.isZero ? 0 : Math.min(0, width.floorLog(2) - FLOAT_BITS)) : step;
    this.simplest = preferred.max(first).min(last);
  }

  /** A value of the subtype, on one side of a number if there is one. */
  nearest(value: Rational, direction: 'floor' | 'ceiling' = 'floor'): Rational {
    const { format, step, first, last } = this;
    if (!value.isWithin(first, last)) return value.max(first).min(last);
    const held = !format
      ? nearestMultiple(value, step, direction)
      : value.isZero ? value : machineNumber(format, value, direction);
    return held.max(first).min(last);
  }

  /** @param draw From 0 up to 2 ** 32. It gives an end, a value near the simplest, or one of any magnitude. */
  pick(draw: number): Rational {
    const { first, last, simplest, step } = this;
    const [kind, rest] = [draw % 8, draw >>> 3];
    const count = last.minus(first).over(step).plus(Rational.ONE);
    if (kind < 2) return kind === 0 ? last : first;
    if (count.isInteger && !count.isAbove(FEW_VALUES)) {
      return first.plus(step.times(Rational.of(rest % Number(count.numerator))));
    }
    if (kind < 5) {
      return this.nearest(simplest.plus((this.format ? Rational.HALF : step).times(Rational.of((rest % 9) - 2))));
    }
    const reach = (draw & 8 && first.isBelow(simplest) ? first : last).minus(simplest);
    const bits = reach.isZero ? 0 : Math.max(0, reach.over(step).floorLog(2));
    const share = Rational.of(2 ** 15 + (draw >>> 17), 2 ** 16).over(Rational.powerOfTwo((draw >>> 4) % (bits + 1)));
    return this.nearest(simplest.plus(nearestMultiple(reach.times(share), step, 'floor')));
  }
}
