/**
 * How fast a value changes with each input, by the name of the input. For a sum that is exact, and for a product it is
 * the tangent. It only steers the search: what it suggests is then run.
 */
import { bitLength } from '../../exact/integers';
import type { Rational } from '../../exact/rational';

export type Slopes = ReadonlyMap<string, Rational>;

/** The latest inputs are kept. */
const MAX_INPUTS = 8;
/** A loop can make a slope ever longer. */
const MAX_BITS = 256;

export function combined(
  left: Slopes | undefined, leftFactor: Rational, right?: Slopes, rightFactor = leftFactor,
): Slopes | undefined {
  if (!right && (!left || (leftFactor.isInteger && leftFactor.numerator === 1n))) return left;
  const sum = new Map<string, Rational>();
  for (const [name, slope] of left ?? []) sum.set(name, slope.times(leftFactor));
  for (const [name, slope] of right ?? []) {
    const term = slope.times(rightFactor);
    sum.set(name, sum.get(name)?.plus(term) ?? term);
  }
  for (const [name, slope] of sum) {
    if (slope.isZero || sum.size > MAX_INPUTS || isLong(slope)) sum.delete(name);
  }
  return sum.size > 0 ? sum : undefined;
}

function isLong({ numerator, denominator, isInteger }: Rational): boolean {
  const isShort = isInteger && numerator < 0x7fff_ffffn && numerator > -0x7fff_ffffn;
  return !isShort && bitLength(numerator) + bitLength(denominator) > MAX_BITS;
}
