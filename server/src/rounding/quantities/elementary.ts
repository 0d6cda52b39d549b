/** A call of an elementary function: how it passes on the errors of its parameters, and what it adds (RM G.2.4). */
import type { FloatArithmetic } from '../../numerics/domains/float-ranges';
import { absolute, covers, holdsZero, isBounded, meet, type ValueRange } from '../../numerics/domains/value-range';
import { accuracyOf } from '../../numerics/elementary/accuracy';
import { ELEMENTARY_FUNCTIONS, type ElementaryOperator } from '../../numerics/elementary/functions';
import { elementaryResults, exactSlopes, exactValues } from '../../numerics/elementary/results';
import { Obstacle, type ObstacleKind, type Origin } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { type Enclosure, type Outcome, type Quantity, Strict } from './quantity';
import type { FloatRounding } from './roundings';

type Passing = Pick<Enclosure, 'slopes' | 'own'>;

export class Elementary extends Strict {
  constructor(
    private readonly operator: ElementaryOperator, private readonly arithmetic: FloatArithmetic,
    private readonly rounding: FloatRounding, operands: readonly Quantity[], origin: Origin,
  ) {
    super(operands, { format: arithmetic.format, isUnsteady: arithmetic.evaluation === 'extended' }, origin);
  }

  protected combine(left: Enclosure, right: Enclosure): Outcome {
    const { operator, arithmetic } = this;
    const { domain, isSymmetric } = ELEMENTARY_FUNCTIONS[operator];
    // A computed parameter outside the domain has raised an exception.
    const x = domain && !isSymmetric ? meet(left.computed.toRange(), domain) : left.computed.toRange();
    const parameter = x && isBounded(x) ? Interval.of(x) : undefined;
    const written = parameter && left.exact.meet(parameter.minus(left.error));
    if (!x || !parameter || !written) return undefined;
    const around = parameter.join(written).toRange();
    if (domain && !covers(domain, isSymmetric ? absolute(around) : around)) return this.obstacle('outside-domain');

    const y = right.computed.toRange();
    const unrounded = exactValues(operator, arithmetic.cycle, x, y);
    const exact = left.error.isZero && right.error.isZero
      ? unrounded
      : exactValues(operator, arithmetic.cycle, written.toRange(), right.exact.toRange());
    if (!isBounded(unrounded) || !isBounded(exact)) return this.obstacle('pole');
    const accuracy = accuracyOf({ operator, x, y, exact: unrounded }, arithmetic);
    const results = elementaryResults(operator, arithmetic, x, y);
    if (!results) return undefined;
    if (!accuracy || !isBounded(results)) return this.obstacle(accuracy ? 'overflow' : 'no-accuracy');
    const passing = this.passing(around, left, right);
    if (!passing) return this.obstacle('pole');

    const slack = Interval.of(unrounded).times(Interval.within(ShortRational.of(accuracy.relative)))
      .plus(Interval.within(ShortRational.of(accuracy.absolute)));
    const own = this.rounding.apply(Interval.of(unrounded).plus(slack), { lowestBit: -Infinity }).own
      .plus(slack).plus(passing.own);
    const { slopes } = passing;
    const error = slopes.reduce((sum, slope, index) => sum.plus(slope.times((index === 0 ? left : right).error)), own);
    const computed = Interval.of(results).meet(Interval.of(exact).plus(error));
    return computed && { exact: Interval.of(exact), computed, error, slopes, own };
  }

  /** By the mean value theorem. Undefined if the function has a pole or a jump between the two values. */
  private passing(x: ValueRange, left: Enclosure, right: Enclosure): Passing | undefined {
    const { operator, arithmetic: { cycle } } = this;
    const none = this.operands.map(() => Interval.ZERO);
    if (left.error.isZero && right.error.isZero) return { slopes: none, own: Interval.ZERO };
    const y = right.computed.join(right.exact).toRange();
    if (operator === 'arctan' && holdsZero(x) && y.first.sign <= 0) return undefined;
    const slopes = exactSlopes(operator, cycle, x, y).map((slope, index) => {
      if ((index === 0 ? left : right).error.isZero) return Interval.ZERO;
      return isBounded(slope) ? Interval.of(slope) : undefined;
    });
    if (slopes.every((each) => each !== undefined)) return { slopes, own: Interval.ZERO };
    // Where a function is steepest at the end of its domain, no error changes it by more than it does there.
    const { domain, poles, isBinary } = ELEMENTARY_FUNCTIONS[operator];
    const start = poles || isBinary ? undefined : domain?.first;
    const near = domain && start && meet(domain, { first: start, last: start.plus(left.error.magnitude.toRational()) });
    const values = near && exactValues(operator, cycle, near, y);
    return values && isBounded(values) ? { slopes: none, own: Interval.within(Interval.of(values).width) } : undefined;
  }

  private obstacle(kind: ObstacleKind): Obstacle {
    return new Obstacle(kind, this.origin?.node);
  }
}
