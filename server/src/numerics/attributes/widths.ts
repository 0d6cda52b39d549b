/** How much room the images of a subtype take (RM 3.5(39), 3.5.10). */
import { Rational } from '../../exact/rational';
import { ifKnown, type Known } from '../../exact/unknown';
import { leastPositive, machineRange } from '../float-model';
import { type Interval, intervalOf, isNull, magnitude } from '../intervals';
import { ifAllKnown, present } from '../known';
import { isFixedPoint, type Scalar } from '../scalar';
import { DISCRETE, FIXED, SCALAR, type ValueAttribute } from './rule';

/** With the sign or space before it. */
function wholePartWidth(range: Interval): number {
  return magnitude(range).max(Rational.ONE).floorLog(10) + 2;
}

/** The least positive N for which `10**N * Delta` is at least one. */
export function aft({ delta }: Scalar): Known<number> {
  return ifKnown(present(delta), (known) => Math.max(1, -known.floorLog(10)));
}

/** GNAT goes by the size of an object; on another machine the format decides. */
function exponentDigits({ dialect, objectSize, format }: Scalar): Known<number> {
  if (dialect.target.gnat) return ifKnown(objectSize, (bits) => (bits <= 32 ? 2 : bits <= 64 ? 3 : 4));
  return ifKnown(present(format), (known) => {
    const furthest = Math.max(machineRange(known).last.floorLog(10), -leastPositive(known).floorLog(10));
    return Math.max(2, String(furthest).length);
  });
}

function width(scalar: Scalar): Known<number> {
  return ifKnown(intervalOf(scalar), (range) => {
    if (isNull(range)) return 0;
    if (scalar.literals) return scalar.literals.width(Number(range.first.numerator), Number(range.last.numerator));
    if (isFixedPoint(scalar.kind)) return ifKnown(aft(scalar), (places) => wholePartWidth(range) + 1 + places);
    if (!scalar.digits) return wholePartWidth(range);
    return ifAllKnown([scalar.digits, exponentDigits(scalar)], (digits, exponent) =>
      '-.E+'.length + Math.max(digits, 2) + exponent);
  });
}

export const WIDTH_ATTRIBUTES: readonly ValueAttribute[] = [
  {
    name: 'Fore', kinds: FIXED, result: 'universal-integer', clause: ['3.5.10(4)', '3.5.10'],
    summary: 'The characters needed before the point, with the sign',
    value: (scalar) => ifKnown(intervalOf(scalar), wholePartWidth),
  },
  {
    name: 'Aft', kinds: FIXED, result: 'universal-integer', clause: ['3.5.10(5)', '3.5.10'],
    summary: 'The decimal digits needed after the point',
    value: aft,
  },
  {
    name: 'Width', kinds: SCALAR, kinds83: DISCRETE, result: 'universal-integer', clause: ['3.5(39)', '3.5.5'],
    summary: 'The length of the longest image',
    value: width,
  },
  {
    name: 'Wide_Width', kinds: SCALAR, result: 'universal-integer', clause: ['3.5(38)'], isRedundant: true,
    summary: 'The length of the longest wide image',
    value: width,
  },
  {
    name: 'Wide_Wide_Width', kinds: SCALAR, result: 'universal-integer', clause: ['3.5(37.1)'], isRedundant: true,
    summary: 'The length of the longest wide wide image',
    value: width,
  },
];
