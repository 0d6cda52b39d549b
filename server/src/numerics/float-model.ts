/** The machine numbers, model numbers and safe numbers of a floating point format (RM A.5.3, G.2.1; RM83 3.5.7). */
import { bitLength, power } from '../exact/integers';
import { Rational } from '../exact/rational';
import { ifKnown, type Known } from '../exact/unknown';
import type { Edition } from '../target/edition';
import type { FloatFormat, Target } from '../target/target';
import { boundsOf, type Interval } from './intervals';
import { present } from './known';
import { type Direction, toMultiple } from './multiples';
import type { Bounds, Scalar } from './scalar';

export function radixPower({ radix }: FloatFormat, exponent: number | bigint): Rational {
  return Rational.of(radix).pow(exponent);
}

/** Of the canonical form, whose fraction is at least `1 / radix` and below 1. */
export function exponentOf(format: FloatFormat, value: Rational): number {
  return value.isZero ? 0 : value.floorLog(format.radix) + 1;
}

/** Keeps the digits of the mantissa, whatever the exponent. */
export function toMantissa(format: FloatFormat, value: Rational, direction: Direction): Rational {
  return toMultiple(value, radixPower(format, exponentOf(format, value) - format.mantissa), direction);
}

/** The machine number for a static value (RM 4.9(38)). Like GNAT, this truncates below the normalized numbers. */
export function machineNumber(format: FloatFormat, value: Rational, nearest: Direction = 'roundToEven'): Rational {
  const rounded = toMantissa(format, value, format.rounds ? nearest : 'truncate');
  return exponentOf(format, rounded) >= format.emin ? rounded : toMultiple(rounded, leastPositive(format), 'truncate');
}

export function leastNormalized(format: FloatFormat): Rational {
  return radixPower(format, format.emin - 1);
}

export function leastPositive(format: FloatFormat): Rational {
  return format.denorm ? radixPower(format, format.emin - format.mantissa) : leastNormalized(format);
}

export function machineRange(format: FloatFormat): Interval {
  return symmetric(radixPower(format, format.emax).minus(radixPower(format, format.emax - format.mantissa)));
}

/** The format whose numbers every other one has, if there is one and they are all of a kind. */
export function narrowestFormat({ floats }: Target): FloatFormat | undefined {
  return floats.find((least) => floats.every(({ radix, mantissa, emin, emax, overflows }) => radix === least.radix
    && mantissa >= least.mantissa && emin <= least.emin && emax >= least.emax && overflows === least.overflows));
}

function symmetric(last: Rational): Interval {
  return { first: last.negated(), last };
}

/** RM G.2.2(5): `Safe_First .. Safe_Last`. */
export function safeRange({ format }: Scalar): Bounds {
  return boundsOf(ifKnown(present(format), machineRange));
}

/** RM G.2.1(4): the least interval between model numbers that holds the values. */
export function modelInterval(scalar: Scalar, { first, last }: Interval): Known<Interval> {
  return ifKnown(present(scalar.format), (format) => {
    const outward = (value: Rational, direction: Direction): Rational =>
      exponentOf(format, value) < format.emin
        ? toMultiple(value, leastNormalized(format), direction)
        : toMantissa(format, value, direction);
    return { first: outward(first, 'floor'), last: outward(last, 'ceiling') };
  });
}

/** RM83 3.5.7(6): B, the integer next above `D * log(10) / log(2) + 1`. */
export function binaryDigits(digits: number): number {
  return bitLength(power(10n, BigInt(digits))) + 1;
}

/** The largest number with that many binary digits and that exponent. */
export function largestBinary(mantissa: number, emax: number): Rational {
  return Rational.powerOfTwo(emax).minus(Rational.powerOfTwo(emax - mantissa));
}

/** RM83 3.5.7(9): the largest E for which the format has every binary exponent in `-E .. E`. */
export function safeEmax83(format: FloatFormat): number {
  return Math.min(radixPower(format, format.emax).floorLog(2), radixPower(format, 1 - format.emin).floorLog(2) - 1);
}

export function safeRange83(format: FloatFormat): Interval {
  return symmetric(largestBinary(binaryDigits(digitsOf(format, '83')), safeEmax83(format)));
}

/** Ada 83 also asks for exponents up to `4 * B`, which can leave a format fewer digits than its mantissa has. */
export function digitsOf(format: FloatFormat, edition: Edition): number {
  if (edition !== '83') return format.digits;
  const emax = safeEmax83(format);
  let { digits } = format;
  while (digits > 1 && 4 * binaryDigits(digits) > emax) digits--;
  return digits;
}
