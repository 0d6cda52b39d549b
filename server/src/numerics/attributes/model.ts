/** The model numbers and safe numbers of Ada 83, which GNAT keeps with some other values (RM83 3.5.8, 3.5.10). */
import { bitLength } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import { ifKnown, type Known } from '../../exact/unknown';
import { defaultSmall } from '../fixed';
import { mantissa83 } from '../fixed-bounds';
import { binaryDigits, largestBinary, leastNormalized, machineRange, safeEmax83, safeRange83 } from '../float-model';
import { type Interval, intervalOf, magnitude } from '../intervals';
import { ifAllKnown, present } from '../known';
import { inSmalls } from '../multiples';
import type { Scalar } from '../scalar';
import { FLOAT, REAL, type ValueAttribute } from './rule';

function is83({ dialect }: Scalar): boolean {
  return dialect.edition === '83';
}

/** The range that the model numbers of a fixed point subtype cover. */
export function modelRange(scalar: Scalar): Known<Interval> {
  return intervalOf(is83(scalar) ? (scalar.modelRange ?? scalar.baseRange) : scalar);
}

export function mantissa(scalar: Scalar): Known<number> {
  if (scalar.kind === 'float') return ifKnown(present(scalar.digits), binaryDigits);
  return ifAllKnown([modelRange(scalar), small(scalar)], (bounds, step) => {
    if (is83(scalar)) return mantissa83(inSmalls(bounds, step));
    // GNAT lets the largest model number fall up to two smalls short of a bound, where the 1983 manual allows one.
    const largest = magnitude(bounds).over(step).truncate();
    return largest < 2n ? 0 : bitLength(largest - 2n);
  });
}

/** In Ada 83 a coarser delta gives a subtype a coarser small, unless small is specified. */
export function small(scalar: Scalar): Known<Rational> {
  if (scalar.kind === 'float') return ifKnown(mantissa(scalar), (bits) => Rational.powerOfTwo(-4 * bits - 1));
  if (!is83(scalar) || scalar.kind === 'decimal' || scalar.specified.small) return present(scalar.small);
  return ifAllKnown([present(scalar.delta), present(scalar.small)], (delta, step) => defaultSmall(delta).max(step));
}

function large(scalar: Scalar): Known<Rational> {
  return ifAllKnown([mantissa(scalar), small(scalar)], (bits, step) =>
    (scalar.kind === 'float' ? largestBinary(bits, 4 * bits) : largestBinary(bits, bits).times(step)));
}

function safeSmall(scalar: Scalar): Known<Rational> {
  if (!scalar.format) return present(scalar.small);
  return ifKnown(scalar.format, (format) =>
    (is83(scalar) ? Rational.powerOfTwo(-safeEmax83(format) - 1) : leastNormalized(format)));
}

function safeLarge(scalar: Scalar): Known<Rational> {
  if (!scalar.format) return scalar.baseRange.last;
  return ifKnown(scalar.format, (format) => (is83(scalar) ? safeRange83 : machineRange)(format).last);
}

export const MODEL_ATTRIBUTES: readonly ValueAttribute[] = [
  {
    name: 'Small', kinds: REAL, result: 'universal-real', clause: ['3.5.10(2)', '3.5.10'],
    summary: 'The smallest positive model number; for fixed point, the step between values',
    value: small,
  },
  {
    name: 'Large', kinds: REAL, result: 'universal-real', clause: ['RM83 3.5.10', '3.5.10'],
    summary: 'The largest model number',
    value: large,
  },
  {
    name: 'Mantissa', kinds: REAL, result: 'universal-integer', clause: ['RM83 3.5.10', '3.5.10'],
    summary: 'The binary digits in the mantissa of the model numbers',
    value: mantissa,
  },
  {
    name: 'Epsilon', kinds: FLOAT, result: 'universal-real', clause: ['RM83 3.5.8', '3.5.8'],
    summary: 'The distance from 1.0 to the next model number above',
    value: (scalar) => ifKnown(mantissa(scalar), (bits) => Rational.powerOfTwo(1 - bits)),
  },
  {
    name: 'Emax', kinds: FLOAT, result: 'universal-integer', clause: ['RM83 3.5.8', '3.5.8'],
    summary: 'The largest binary exponent of the model numbers',
    value: (scalar) => ifKnown(mantissa(scalar), (bits) => 4 * bits),
  },
  {
    name: 'Safe_Emax', kinds: FLOAT, result: 'universal-integer', clause: ['RM83 3.5.8', '3.5.8'],
    summary: 'The largest exponent of the safe numbers',
    value: (scalar) => ifKnown(present(scalar.format), (format) => (is83(scalar) ? safeEmax83(format) : format.emax)),
  },
  {
    name: 'Safe_Small', kinds: REAL, result: 'universal-real', clause: ['RM83 3.5.10', '3.5.10'],
    summary: 'The smallest positive safe number',
    value: safeSmall,
  },
  {
    name: 'Safe_Large', kinds: REAL, result: 'universal-real', clause: ['RM83 3.5.10', '3.5.10'],
    summary: 'The largest safe number',
    value: safeLarge,
  },
];
