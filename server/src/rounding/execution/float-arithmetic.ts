/** The quantities for floating point operations, in one dialect. */
import { Rational } from '../../exact/rational';
import type { Application as OperationTerm } from '../../flow/graph';
import type { FloatArithmetic as Arithmetic } from '../../numerics/domains/float-ranges';
import { soleValue } from '../../numerics/domains/value-range';
import type { ElementaryOperator } from '../../numerics/elementary/functions';
import type { Dialect, FloatFormat } from '../../target/target';
import { Obstacle, type Origin } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { settled } from '../quantities/choices';
import { Elementary } from '../quantities/elementary';
import { Computation, type Operator, type Recipe, stepOf } from '../quantities/operations';
import { Constant, enclosureIn, Given, NOWHERE, type Quantity } from '../quantities/quantity';
import { type FloatMode, floatModeOf, FloatRounding } from '../quantities/roundings';
import { remembered } from './paths';

const { ZERO, ONE } = ShortRational;
const MAX_EXPONENT = 4096n;

interface FloatRecipe extends Recipe {
  readonly rounding: FloatRounding;
}

/** For the results of one format. */
export class FloatArithmetic {
  private readonly roundings = new Map<FloatMode, FloatRounding>();

  constructor(private readonly dialect: Dialect, private readonly format: FloatFormat) {}

  operation(term: OperationTerm, operator: Operator, operands: readonly Quantity[], origin: Origin): Quantity {
    const [left = NOWHERE, right = NOWHERE] = operands;
    if (operator === 'power') return this.power(left, right, origin);
    if (operator === 'sqrt' || origin.measured) {
      // RM G.2.4(6) allows a root twice `Model_Epsilon`. GNAT takes up to three steps to scale a fixed point value.
      const rounding = this.rounding('model');
      const relative = ShortRational.powerOfTwo((operator === 'sqrt' ? 2 : 3) - rounding.precision);
      return this.rounded({ operator, rounding, slack: { relative, absolute: ZERO } }, operands, origin);
    }
    const isOfFloats = !term.left.step && !term.right?.step;
    const isFromInteger = operator === 'conversion' && term.left.step?.equals(Rational.ONE) === true;
    const rounding = isOfFloats || isFromInteger ? this.usualRounding(operator === '*') : this.rounding('model');
    if (operator !== 'conversion' || !isOfFloats) {
      return this.rounded({ operator, rounding, keepsFormat: isOfFloats }, operands, origin);
    }
    // A value that is widened keeps the digits that it had.
    const { format, isUnsteady } = left.traits;
    const keepsFormat = format !== undefined && format.mantissa <= this.format.mantissa;
    const held = keepsFormat && !isUnsteady ? format : this.format;
    return this.rounded({ operator, rounding, keepsFormat }, operands, origin, held);
  }

  elementary(
    operator: ElementaryOperator, arithmetic: Arithmetic, operands: readonly Quantity[], origin: Origin,
  ): Quantity {
    // Any other cycle, such as `2.0 * Pi`, has an error of its own.
    if (arithmetic.cycle && !soleValue(arithmetic.cycle)?.isInteger) {
      return new Given(new Obstacle('not-followed', origin.node));
    }
    return settled(new Elementary(operator, arithmetic, this.rounding('model'), operands, origin));
  }

  /** RM83 4.5.7(5): an operand stands for its model interval. */
  inModelInterval(value: Quantity, origin: Origin): Quantity {
    // That it is a machine number says nothing here, as a model number has fewer digits.
    const operand = settled(new Computation({ operator: 'conversion' }, [value], { step: value.traits.step }));
    return this.rounded({ operator: 'conversion', rounding: this.rounding('model') }, [operand], origin);
  }

  /** RM 4.5.6(11), G.2.1(11): so many multiplications in any order, and for a negative exponent a division. */
  private power(base: Quantity, exponent: Quantity, origin: Origin): Quantity {
    const range = exponent.isExact ? enclosureIn(exponent.whole)?.computed : undefined;
    const [least = -1n, most = 1n] = [range?.first.toInteger('ceiling'), range?.last.toInteger('floor')];
    if (least < -MAX_EXPONENT || most > MAX_EXPONENT || (least < 0n && most > 0n)) {
      return new Given(new Obstacle('not-followed', origin.node, 'a power whose exponent can have so many values'));
    }
    const one = new Constant(Rational.ONE);
    const rounding = this.usualRounding(true);
    if (least < 0n) {
      const opposite = settled(new Computation({ operator: 'negate' }, [exponent], exponent.traits));
      return this.rounded({ operator: '/', rounding }, [one, this.power(base, opposite, origin)], origin);
    }
    if (least === most && most < 2n) return most === 0n ? one : base;
    if (least === most && most === 2n) return this.rounded({ operator: '*', rounding }, [base, base], origin);
    const growth = Interval.at(ONE.plus(rounding.relativeError)).pow(most > 2n ? most - 2n : 0n).last;
    const slack = { relative: growth.minus(ONE), absolute: rounding.underflowError.times(new ShortRational(most, 1)) };
    return this.rounded({ operator: 'power', rounding, slack }, [base, exponent], origin);
  }

  private rounded(recipe: FloatRecipe, operands: readonly Quantity[], origin: Origin, format = this.format): Quantity {
    const { operator, rounding: { mode }, slack } = recipe;
    const unrounded = slack || format.radix !== 2 ? undefined : stepOf(operator, operands);
    const binary = unrounded && ShortRational.of(unrounded);
    const step = binary?.denominator === 1n ? Rational.powerOfTwo(binary.exponent) : undefined;
    const hasUnsteadyOperand = operands.some(({ traits }) => traits.isUnsteady);
    // A sum is rounded even where it is fused. A scaling can hand on a product that is not.
    const isUnsteady = mode !== 'nearest' || (hasUnsteadyOperand && operator !== '+' && operator !== '-');
    const traits = { format, isUnsteady, step: mode === 'model' ? undefined : step };
    const result = settled(new Computation(recipe, operands, traits, origin));
    const isHeld = isUnsteady && !hasUnsteadyOperand && enclosureIn(result.whole)?.own.isZero === true;
    return isHeld ? settled(new Computation(recipe, operands, { format, step }, origin)) : result;
  }

  private usualRounding(isProduct: boolean): FloatRounding {
    return this.rounding(floatModeOf(this.dialect, this.format, isProduct));
  }

  private rounding(mode: FloatMode): FloatRounding {
    return remembered(this.roundings, mode, () => new FloatRounding(this.dialect, this.format, mode));
  }
}
