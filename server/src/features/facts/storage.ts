/** What a real type does to a static value. */
import { decimalImage, roundedImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import type { Meaning } from '../../semantics/model';
import { briefImage, describedImage } from '../presentation/numbers';

/** Undefined if the value is stored as it is. */
export function roundingLine({ value, subtype }: Pick<Meaning, 'value' | 'subtype'>): string | undefined {
  const { exact, known: stored } = value ?? {};
  if (!exact || !(stored instanceof Rational) || !subtype) return undefined;
  const error = briefImage(stored.minus(exact), true);
  return `${subtype.name} stores ${describedImage(exact, true)} as ${storedImage(stored)}, an error of ${error}`;
}

/** A `Long_Float` near 1.0 has this many characters in full. */
const LONGEST = 60;
const STORED_DIGITS = 24;

/** With the digits that show how it differs from what was written. */
export function storedImage(stored: Rational): string {
  const exact = decimalImage(stored, LONGEST);
  return exact !== undefined && exact.length <= LONGEST ? exact : roundedImage(stored, STORED_DIGITS);
}
