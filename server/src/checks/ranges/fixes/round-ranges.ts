/** Finds a range with round ends that proves a check, by trying some on the program. */
import { Rational } from '../../../exact/rational';
import { type BoundedRange, covers, isBounded, rangeOfBounds } from '../../../numerics/domains/value-range';
import type { Subtype } from '../../../semantics/model';
import { isRealType } from '../../../semantics/types';
import { scalarOf, type Site } from '../../fixes/site';
import { numeralOf } from '../conditions';

/** No range of a floating point type is tried beyond this power of ten. */
const MAX_EXPONENT = 18;

/** 1, 2, 5, 10, 20 and so on, of which an integer type is given no range that ends at the first. */
function magnitudesBelow(limit: Rational, isReal: boolean): Rational[] {
  return Array.from({ length: MAX_EXPONENT + 1 }, (_, exponent) => Rational.TEN.pow(exponent))
    .flatMap((power) => [1, 2, 5].map((digit) => power.times(Rational.of(digit))))
    .filter((magnitude) => magnitude.isBelow(limit)).slice(isReal ? 0 : 1);
}

/** The widest of those tried. It takes up to three trials to find that there is none, and about six more otherwise. */
export function roundRangeWithin(subtype: Subtype, proves: (range: BoundedRange) => boolean): BoundedRange | undefined {
  const scalar = scalarOf(subtype);
  const whole = scalar && rangeOfBounds(scalar);
  if (!whole || !isBounded(whole)) return undefined;
  const isReal = isRealType(subtype.type.category);
  const limit = whole.first.abs().max(whole.last.abs());
  const magnitudes = [...magnitudesBelow(limit, isReal), limit];
  const floors = [whole.first, ...[Rational.ZERO, Rational.ONE].filter((floor) => floor.isAbove(whole.first))];
  for (const floor of floors) {
    const ranges = magnitudes
      .map((magnitude) => ({ first: floor.max(magnitude.negated()), last: whole.last.min(magnitude) }))
      .filter((range) => range.first.isBelow(range.last) && !covers(range, whole));
    if (!ranges[0] || !proves(ranges[0])) continue;
    let [good, bad] = [0, ranges.length];
    while (bad - good > 1) {
      const middle = (good + bad) >>> 1;
      if (proves(ranges[middle] ?? whole)) good = middle;
      else bad = middle;
    }
    return ranges[good];
  }
  return undefined;
}

/** A long bound that stays as it was goes by its attribute. */
export function rangeImage(site: Site, range: BoundedRange, own: Subtype, name = site.nameOf(own)): string {
  const scalar = scalarOf(own);
  return (['First', 'Last'] as const).map((attribute) => {
    const [bound, old] = attribute === 'First' ? [range.first, scalar?.first] : [range.last, scalar?.last];
    const numeral = numeralOf(bound, own);
    const isKept = name !== undefined && numeral.length > name.length && old instanceof Rational && old.equals(bound);
    return isKept ? `${name}'${site.style.attribute(attribute)}` : numeral;
  }).join(' .. ');
}
