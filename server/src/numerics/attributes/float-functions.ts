/** The primitive functions of a floating point type (RM A.5.3). A static argument need not be a machine number. */
import { numberImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import { ifKnown } from '../../exact/unknown';
import type { FloatFormat } from '../../target/target';
import { exponentOf, leastPositive, machineNumber, radixPower, toMantissa } from '../float-model';
import { present } from '../known';
import { type Direction, toMultiple } from '../multiples';
import { type AttributeType, FailedCheck, FLOAT, type FunctionAttribute } from './rule';

/** The nearest machine number above, or below, the value. */
export function adjacentNumber(format: FloatFormat, value: Rational, side: 1 | -1): Rational {
  if (side < 0) return adjacentNumber(format, value.negated(), 1).negated();
  // No two machine numbers near the value are closer than this.
  const least = leastPositive(format);
  const finest = radixPower(format, exponentOf(format, value) - format.mantissa - 1);
  const step = value.isZero || (format.denorm && finest.isBelow(least)) ? least : finest;
  const above = toMultiple(value, step, 'floor').plus(step);
  return exponentOf(format, above) < format.emin
    ? toMultiple(above, least, 'ceiling')
    : toMantissa(format, above, 'ceiling');
}

function model(format: FloatFormat, value: Rational): Rational {
  return toMantissa(format, value, format.rounds ? 'round' : 'truncate');
}

function exponent(format: FloatFormat, value: Rational): number {
  return exponentOf(format, model(format, value));
}

function scaling(format: FloatFormat, value: Rational, adjustment: Rational): Rational {
  return value.isZero ? value : value.times(radixPower(format, adjustment.numerator));
}

function fraction(format: FloatFormat, value: Rational): Rational {
  return scaling(format, model(format, value), Rational.of(-exponent(format, value)));
}

function remainder(format: FloatFormat, value: Rational, divisor: Rational): Rational | FailedCheck {
  if (divisor.isZero) return new FailedCheck('The divisor of Remainder is zero');
  // GNAT divides by the model number, and then chooses the nearer multiple by the exact divisor.
  const step = model(format, divisor.abs());
  const quotient = value.abs().over(step).truncate();
  const rest = value.abs().minus(step.times(Rational.of(quotient)));
  const excess = rest.times(Rational.TWO).compare(divisor.abs());
  const nearest = excess > 0 || (excess === 0 && quotient % 2n === 1n) ? rest.minus(divisor.abs()) : rest;
  return value.sign < 0 ? nearest.negated() : nearest;
}

function adjacent(format: FloatFormat, value: Rational, towards: Rational): Rational {
  const side = towards.compare(value);
  return side === 0 ? value : adjacentNumber(format, value, side);
}

function leadingPart(format: FloatFormat, value: Rational, digits: Rational): Rational | FailedCheck {
  if (digits.sign <= 0) {
    return new FailedCheck(`Leading_Part needs a positive number of digits, not ${numberImage(digits, false)}`);
  }
  const kept = Number(digits.min(Rational.of(format.mantissa)).numerator);
  return toMultiple(value, radixPower(format, exponent(format, value) - kept), 'truncate');
}

type Compute = (format: FloatFormat, ...args: Rational[]) => Rational | FailedCheck;

function toWhole(direction: Direction): Compute {
  return (_, value) => Rational.of(value[direction]());
}

function primitive(
  name: string,
  paragraph: string,
  summary: string,
  compute: Compute,
  second?: AttributeType,
): FunctionAttribute {
  return {
    name, summary, kinds: FLOAT, clause: [`A.5.3(${paragraph})`],
    parameters: second ? ['self', second] : ['self'],
    result: name === 'Exponent' ? 'universal-integer' : 'self',
    apply: ({ format }, ...args) => ifKnown(present(format), (known) => compute(known, ...args)),
  };
}

export const FLOAT_FUNCTIONS: readonly FunctionAttribute[] = [
  primitive('Floor', '30', 'The largest whole number that is not above a value', toWhole('floor')),
  primitive('Ceiling', '33', 'The smallest whole number that is not below a value', toWhole('ceiling')),
  primitive('Rounding', '36', 'The nearest whole number, with ties away from zero', toWhole('round')),
  primitive('Unbiased_Rounding', '39', 'The nearest whole number, with ties to even', toWhole('roundToEven')),
  primitive('Machine_Rounding', '41.1', 'The nearest whole number, with ties as the machine likes', toWhole('round')),
  primitive('Truncation', '42', 'The whole number next to a value toward zero', toWhole('truncate')),
  primitive('Machine', '60', 'The machine number for a value', (format, value) => machineNumber(format, value)),
  primitive('Model', '68', 'The model number for a value', model),
  primitive('Exponent', '18', 'The exponent of a value', (format, value) => Rational.of(exponent(format, value))),
  primitive('Fraction', '21', 'A value with its exponent set to zero', fraction),
  primitive(
    'Compose', '24', 'A value with its exponent replaced',
    (format, value, power) => scaling(format, fraction(format, value), power), 'universal-integer',
  ),
  primitive('Scaling', '27', 'A value times a power of the radix', scaling, 'universal-integer'),
  primitive('Leading_Part', '54', 'The first digits of a value, in the radix', leadingPart, 'universal-integer'),
  primitive('Remainder', '45', 'A value less the nearest multiple of another', remainder, 'self'),
  primitive('Adjacent', '48', 'The machine number next to a value, toward another', adjacent, 'self'),
  primitive(
    'Copy_Sign', '51', 'A value with the sign of another',
    (_, value, sign) => (sign.sign < 0 ? value.abs().negated() : value.abs()), 'self',
  ),
];
