/** What a real type does to a static value. */
import { roundedImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import type { Meaning } from '../../semantics/model';
import type { Inline } from '../presentation/document';
import { briefImage, exactImage, numberInline } from '../presentation/numbers';

/** Undefined if the value is stored as it is. */
export function roundingLine({ value, subtype }: Pick<Meaning, 'value' | 'subtype'>): Inline | undefined {
  const { exact, known: stored } = value ?? {};
  if (!exact || !(stored instanceof Rational) || !subtype) return undefined;
  const error = stored.minus(exact);
  return [
    `${subtype.name} stores `, numberInline(exact, true), ' as ', storedImage(stored),
    `, an error of ${briefImage(error, true)}`,
  ];
}

const STORED_DIGITS = 21;

/** With the digits that show how it differs from what was written. */
export function storedImage(stored: Rational): string {
  const exact = exactImage(stored, true);
  return exact === undefined || /[*]/.test(exact) ? roundedImage(stored, STORED_DIGITS) : exact;
}
