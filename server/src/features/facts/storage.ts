/** What a real type does to a static value. */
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
    `${subtype.name} stores `, numberInline(exact, true), ' as ', storedInline(stored),
    `, an error of ${briefImage(error, true)}`,
  ];
}

/** Six digits would show a floating point 0.1 as just that, and hide the point. */
export function storedInline(stored: Rational): string {
  const exact = exactImage(stored, true);
  return exact === undefined || /[*/]/.test(exact) ? briefImage(stored, true, undefined, 21) : exact;
}
