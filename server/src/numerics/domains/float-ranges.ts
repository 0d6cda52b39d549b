/** What the predefined floating point operations can give, with infinities and NaN as in IEEE 754 (RM G.2.1). */
import { Rational } from '../../exact/rational';
import type { FloatEvaluation, FloatFormat } from '../../target/target';
import { exponentOf, leastNormalized, leastPositive, machineRange, radixPower, toMantissa } from '../float-model';
import { toMultiple } from '../multiples';
import { type BasicOperator, exactResults, loosened, type Slack } from './exact-ranges';
import {
  absolute, type BoundedRange, covers, holdsZero, isNatural, join, joinAll, meet, NATURALS, negate, NUMBERS, numbersIn,
  pointAt, soleValue, UNBOUNDED, type ValueRange, withNaN,
} from './value-range';

export interface FloatArithmetic {
  readonly kind: 'float';
  readonly format: FloatFormat | undefined;
  /** For a generic formal type, the least of the formats that it can have. Its model intervals hold those of all. */
  readonly narrowest?: FloatFormat;
  readonly slack?: Slack;
  /** Absent if only the manual's model is known, in which a result is rounded either way. */
  readonly evaluation?: FloatEvaluation;
  readonly isGnat?: boolean;
  /** Of a trigonometric function that has that parameter. */
  readonly cycle?: ValueRange;
}

export const UNIT: BoundedRange = { first: Rational.MINUS_ONE, last: Rational.ONE };
export const FROM_ONE: ValueRange = { first: Rational.ONE, last: undefined };

export function modelOf({ format, narrowest }: FloatArithmetic): FloatFormat | undefined {
  return format ?? narrowest;
}

/** A result that overflows is still a number here, beyond the machine's. See `withOverflows`. */
export function floatResults(
  operator: BasicOperator, arithmetic: FloatArithmetic, left: ValueRange, right: ValueRange, divisorStep?: Rational,
): ValueRange {
  switch (operator) {
    case 'negate': return negate(left);
    case 'abs': return absolute(left);
    case 'min': case 'max': return selection(operator, arithmetic, left, right);
    case '**': return power(arithmetic, left, right);
    default: break;
  }
  const { format } = arithmetic;
  const orNaN = left.orNaN === true || right.orNaN === true || isInvalid(operator, left, right);
  // Zero has two signs, and so has its reciprocal.
  if (operator === '/' && holdsZero(right)) return withNaN(NUMBERS, orNaN);
  const results = overSigns(format, left, right, (a, b) => {
    const exact = exactResults(operator, a, b, divisorStep ?? (format && leastPositive(format)));
    return exact && roundedResults(operator, arithmetic, exact);
  });
  return withNaN(results ?? NUMBERS, orNaN);
}

export function mayBeInfinite({ first, last }: ValueRange): boolean {
  return !first || !last;
}

function isInvalid(operator: BasicOperator, a: ValueRange, b: ValueRange): boolean {
  switch (operator) {
    case '+': return (!a.first && !b.last) || (!a.last && !b.first);
    case '-': return (!a.first && !b.first) || (!a.last && !b.last);
    case '*': return (mayBeInfinite(a) && holdsZero(b)) || (holdsZero(a) && mayBeInfinite(b));
    case '/': return (mayBeInfinite(a) && mayBeInfinite(b)) || (holdsZero(a) && holdsZero(b));
    default: return false;
  }
}

/** Joins the results for the numbers of each sign. One that is not zero is at least the least machine number. */
export function overSigns(
  format: FloatFormat | undefined, left: ValueRange, right: ValueRange,
  results: (left: ValueRange, right: ValueRange) => ValueRange | undefined,
): ValueRange | undefined {
  const partsOf = (range: ValueRange): ValueRange[] => {
    if (!format || !range.isNonZero) return [numbersIn(range)];
    const positive = { first: leastPositive(format), last: undefined };
    const parts = [negate(positive), positive].flatMap((side) => meet(range, side) ?? []);
    return parts.length > 0 ? parts : [numbersIn(range)];
  };
  if (!left.isNonZero && !right.isNonZero) return results(numbersIn(left), numbersIn(right));
  return joinAll(partsOf(left).flatMap((a) => partsOf(right).map((b) => results(a, b))));
}

/** GNAT's `'Min` and `'Max` give the other operand where one is NaN. The manual leaves that open. */
function selection(operator: 'min' | 'max', { isGnat }: FloatArithmetic, a: ValueRange, b: ValueRange): ValueRange {
  const ofNumbers = exactResults(operator, numbersIn(a), numbersIn(b), undefined);
  const all = joinAll([ofNumbers, a.orNaN ? b : undefined, b.orNaN ? a : undefined]) ?? UNBOUNDED;
  return withNaN(all, isGnat ? a.orNaN === true && b.orNaN === true : a.orNaN === true || b.orNaN === true);
}

/** RM G.2.1(11): a power is as accurate as that many multiplications, and for a negative exponent a division. */
function power(arithmetic: FloatArithmetic, base: ValueRange, exponent: ValueRange): ValueRange {
  const format = modelOf(arithmetic);
  const magnitude = absolute(base);
  if (soleValue(exponent)?.equals(Rational.TWO)) return floatResults('*', arithmetic, magnitude, magnitude);
  const model: FloatArithmetic = { ...arithmetic, evaluation: undefined };
  const ofNaturals = (naturals: ValueRange): ValueRange => {
    const exact = exactResults('**', numbersIn(base), naturals, undefined) ?? NUMBERS;
    const relative = format && naturals.last?.times(radixPower(format, 2 - format.mantissa));
    const results = relative?.isBelow(Rational.HALF)
      ? roundedOutward(format, loosened(exact, { relative, absolute: Rational.ZERO }))
      : signsOf(exact);
    // No rounding takes a product across 1.0.
    const side = [UNIT, FROM_ONE].find((each) => covers(each, numbersIn(base))) ?? NUMBERS;
    return meet(results, side) ?? results;
  };
  const positive = meet(exponent, NATURALS);
  const negative = meet(negate(exponent), FROM_ONE);
  const divisor = negative && ofNaturals(negative);
  const reciprocal = divisor
    && floatResults('/', model, pointAt(Rational.ONE), format ? withOverflows(divisor, machineRange(format)) : divisor);
  const results = joinAll([positive && ofNaturals(positive), reciprocal]) ?? NUMBERS;
  return base.orNaN ? withNaN(join(results, pointAt(Rational.ONE))) : results;
}

/** Whether the operation always gives the machine number nearest to its exact result. A product can be fused. */
export function roundsToNearest(operator: string, { format, evaluation, slack }: FloatArithmetic): boolean {
  return format?.rounds === true && format.radix === 2 && !slack
    && (evaluation === 'plain' || (evaluation === 'fused' && operator !== '*'));
}

export function roundedResults(operator: BasicOperator, arithmetic: FloatArithmetic, exact: ValueRange): ValueRange {
  const { format, slack } = arithmetic;
  if (!format || !roundsToNearest(operator, arithmetic)) {
    return roundedOutward(modelOf(arithmetic), loosened(exact, slack));
  }
  const nearest = (value: Rational, outward: 'floor' | 'ceiling'): Rational => {
    if (exponentOf(format, value) >= format.emin) return toMantissa(format, value, 'roundToEven');
    return toMultiple(value, leastPositive(format), format.denorm ? 'roundToEven' : outward);
  };
  const { first, last } = exact;
  return { first: first && nearest(first, 'floor'), last: last && nearest(last, 'ceiling') };
}

/** This covers every rounding mode, and results that are held in a wider format or fused. */
export function roundedOutward(format: FloatFormat | undefined, exact: ValueRange): ValueRange {
  if (!format) return signsOf(exact);
  const toward = (value: Rational, direction: 'floor' | 'ceiling'): Rational => {
    const exponent = exponentOf(format, value);
    if (exponent < format.emin) return toMultiple(value, leastNormalized(format), direction);
    const outward = toMantissa(format, value, direction);
    if (exponent < format.emax) return outward;
    // Just past the last machine number, the machine still rounds back to it.
    const nearest = toMantissa(format, value, format.rounds ? 'roundToEven' : 'truncate');
    return exponentOf(format, outward) > format.emax ? nearest : outward;
  };
  const { first, last } = exact;
  return { first: first && toward(first, 'floor'), last: last && toward(last, 'ceiling') };
}

/** All that is left of a range after a rounding of which nothing is known. */
export function signsOf(range: ValueRange): ValueRange {
  return isNatural(range) ? NATURALS : isNatural(negate(range)) ? negate(NATURALS) : NUMBERS;
}

/** A result past the finite numbers becomes the infinity on that side. */
export function withOverflows(results: ValueRange, finite: ValueRange): ValueRange {
  if (covers(finite, numbersIn(results)) && !mayBeInfinite(finite)) return results;
  const { first, last, isNonZero, orNaN } = results;
  const lowerEnd = (end: Rational | undefined, least?: Rational, most?: Rational): Rational | undefined => {
    if (!end || !least || !most) return end && end.sign >= 0 ? Rational.ZERO : undefined;
    return end.isBelow(least) ? undefined : end.min(most);
  };
  const opposite = negate(finite);
  return {
    first: lowerEnd(first, finite.first, finite.last),
    last: lowerEnd(last?.negated(), opposite.first, opposite.last)?.negated(),
    isNonZero, orNaN,
  };
}
