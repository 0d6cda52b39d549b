/** Values and ranges as a sentence shows them. */
import { decimalImage, numberImage, powerOfTwoImage, roundedImage } from '../../exact/images';
import { bitLength } from '../../exact/integers';
import type { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { numbersIn, soleValue, type ValueRange } from '../../numerics/domains/value-range';
import { literalAt } from '../../numerics/values';
import type { Subtype } from '../../semantics/model';
import { isRealType } from '../../semantics/types';

/** Past the first an integer is better known by its power of two, and past the second by its leading digits. */
const FAMILIAR_BITS = 40;
const READABLE_BITS = 80;
const FLOAT_LENGTH = 12;

export function literalOf(value: Rational, subtype: Subtype | undefined): string | undefined {
  const scalar = subtype?.scalar && knownOrUndefined(subtype.scalar);
  return scalar && literalAt(scalar, value);
}

/** `MON`, `13,513,500`, `2**63 - 1` or `≈ 3.40282E38`. With no subtype it is a plain number. */
export function valueText(value: Rational, subtype: Subtype | undefined): string {
  const category = subtype?.type.category ?? 'integer';
  if (category === 'float') {
    const decimal = bitLength(value.numerator) <= READABLE_BITS ? decimalImage(value, FLOAT_LENGTH) : undefined;
    return decimal !== undefined && decimal.length <= FLOAT_LENGTH ? decimal : roundedImage(value);
  }
  if (isRealType(category) || !value.isInteger) return numberImage(value, true);
  return literalOf(value, subtype) ?? integerText(value);
}

function integerText(value: Rational): string {
  const bits = bitLength(value.numerator);
  const power = bits > FAMILIAR_BITS ? powerOfTwoImage(value, false) : undefined;
  if (power !== undefined && !power.includes(' 2**')) return power;
  if (bits > READABLE_BITS) return roundedImage(value);
  const digits = value.toString();
  return /\d{5}/.test(digits) ? digits.replace(/\B(?=(\d{3})+$)/g, ',') : digits;
}

/** `0 .. 9`, `7` or `at least 0`. Undefined if neither end is known. */
export function rangeText(range: ValueRange, subtype: Subtype | undefined): string | undefined {
  const numbers = range.orNaN && subtype?.type.category === 'float' && rangeText(numbersIn(range), subtype);
  if (numbers) return `${numbers} or NaN`;
  const [first, last] = [range.first, range.last].map((end) => end && valueText(end, subtype));
  if (first === undefined) return last === undefined ? undefined : `at most ${last}`;
  if (last === undefined) return `at least ${first}`;
  if (soleValue(range)) return first;
  const hasGap = range.isNonZero === true && range.first?.sign === -1 && range.last?.sign === 1;
  return `${first} .. ${last}${hasGap ? ' but not zero' : ''}`;
}
