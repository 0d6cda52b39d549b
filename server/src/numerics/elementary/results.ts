/** What a call of an elementary function can return, for parameters in given ranges. */
import { Rational } from '../../exact/rational';
import type { FloatFormat } from '../../target/target';
import { multiply } from '../domains/exact-ranges';
import {
  type FloatArithmetic, FROM_ONE, mayBeInfinite, modelOf, overSigns, roundedOutward, roundedResults, signsOf, UNIT,
} from '../domains/float-ranges';
import {
  covers, joinAll, meet, NATURALS, negate, NUMBERS, soleValue, UNBOUNDED, type ValueRange, withNaN,
} from '../domains/value-range';
import { leastPositive, machineRange, radixPower } from '../float-model';
import { accuracyOf, type Application } from './accuracy';
import { over, RIGHT_HALF } from './enclosures';
import { ELEMENTARY_FUNCTIONS, type ElementaryOperator } from './functions';
import { shortened, TURNS_PER_RADIAN, TWO_PI } from './series';

/** Undefined if it always raises an exception. As for an operator, a result that overflows is still a number. */
export function elementaryResults(
  operator: ElementaryOperator, arithmetic: FloatArithmetic, left: ValueRange, right: ValueRange,
): ValueRange | undefined {
  const { angle, isBinary = false } = ELEMENTARY_FUNCTIONS[operator];
  const { format, cycle } = arithmetic;
  // With one parameter NaN, the other can still decide the result.
  const [a, b] = isBinary ? [left.orNaN ? UNBOUNDED : left, right.orNaN ? UNBOUNDED : right] : [left, NUMBERS];
  const results = overSigns(format, a, b, (first, second) => {
    const y = operator === 'log-base' ? meet(second, NATURALS) : second;
    return y && joinAll(partsInDomain(operator, format, first).map((x) =>
      computed({ operator, x, y, exact: exactValues(operator, cycle, x, y) }, arithmetic)));
  });
  const isInvalid = isBinary ? mayBeInfinite(a) && mayBeInfinite(b) : angle === 'parameter' && mayBeInfinite(a);
  const orNaN = isInvalid || a.orNaN === true || b.orNaN === true || cycle?.orNaN === true;
  return orNaN ? withNaN(results ?? NUMBERS) : results;
}

/** The machine numbers next to a pole stand in for it. */
function partsInDomain(operator: ElementaryOperator, format: FloatFormat | undefined, x: ValueRange): ValueRange[] {
  const { domain = NUMBERS, isSymmetric, poles = [] } = ELEMENTARY_FUNCTIONS[operator];
  const without = (parts: ValueRange[], pole: Rational): ValueRange[] => {
    const gap = !format ? Rational.ZERO : pole.isZero ? leastPositive(format) : radixPower(format, -format.mantissa);
    const sides = [{ first: undefined, last: pole.minus(gap) }, { first: pole.plus(gap), last: undefined }];
    return parts.flatMap((part) => sides.flatMap((side) => meet(part, side) ?? []));
  };
  const parts = isSymmetric ? [negate(domain), domain] : [domain];
  return poles.reduce(without, parts.flatMap((each) => meet(x, each) ?? []));
}

/** What a radian is in the measure of `Cycle`. */
function radianIn(cycle: ValueRange): ValueRange {
  return multiply(meet(cycle, NATURALS) ?? NATURALS, TURNS_PER_RADIAN);
}

function inTurns(angle: ValueRange, cycle: ValueRange | undefined): ValueRange {
  const sole = cycle && soleValue(cycle);
  // The quotient is left exact, as the multiples of a quarter cycle have exact results.
  if (sole?.sign === 1) return { first: angle.first?.over(sole), last: angle.last?.over(sole) };
  return cycle ? over(angle, meet(cycle, NATURALS) ?? NATURALS) : shortened(multiply(angle, TURNS_PER_RADIAN));
}

/** The parameters must be in the domain. */
export function exactValues(
  operator: ElementaryOperator, cycle: ValueRange | undefined, x: ValueRange, y: ValueRange,
): ValueRange {
  const { angle, values } = ELEMENTARY_FUNCTIONS[operator];
  const results = values(angle === 'parameter' ? inTurns(x, cycle) : x, y);
  return angle === 'result' && cycle ? multiply(results, radianIn(cycle)) : results;
}

/** By each parameter. */
export function exactSlopes(
  operator: ElementaryOperator, cycle: ValueRange | undefined, x: ValueRange, y: ValueRange,
): readonly ValueRange[] {
  const { angle, slopes } = ELEMENTARY_FUNCTIONS[operator];
  const inRadians = slopes(angle === 'parameter' ? inTurns(x, cycle) : x, y);
  const factor = cycle && (angle === 'parameter' ? over(TWO_PI, cycle) : radianIn(cycle));
  return factor ? inRadians.map((each) => multiply(each, factor)) : inRadians;
}

function computed(application: Application, arithmetic: FloatArithmetic): ValueRange {
  const { operator, exact } = application;
  const { cycle, isGnat } = arithmetic;
  const format = modelOf(arithmetic);
  // GNAT's root is that of IEEE 754.
  if (isGnat && operator === 'sqrt') return roundedResults('conversion', arithmetic, exact);
  // RM G.2.4(4) leaves the result of an overflow open, and far past one GNAT's is no infinity.
  const isOpen = (operator === 'sinh' || operator === 'cosh' || (!isGnat && operator === 'exp'))
    && !(format && covers(machineRange(format), exact));
  if (isOpen) return UNBOUNDED;
  const accuracy = accuracyOf(application, arithmetic);
  const limits = limitsOf(application, arithmetic);
  if (!accuracy) return limits;
  // RM A.5.1(37-42): wherever the exact result is known to be 0.0 or 1.0, it is prescribed.
  if (soleValue(exact)?.isInteger && covers(UNIT, exact) && !(cycle && isGnat) && operator !== 'log-base') return exact;
  const { relative, absolute, crossesZero } = accuracy;
  const margin = (end: Rational): Rational => end.abs().times(relative).plus(absolute);
  const { first, last } = exact;
  const results = roundedOutward(format, { first: first?.minus(margin(first)), last: last?.plus(margin(last)) });
  return [limits, crossesZero ? NUMBERS : signsOf(exact)].reduce((range, each) => meet(range, each) ?? range, results);
}

function limitsOf({ operator, y, exact }: Application, arithmetic: FloatArithmetic): ValueRange {
  const { cycle, isGnat } = arithmetic;
  const format = modelOf(arithmetic);
  const { limits = NUMBERS, angle } = ELEMENTARY_FUNCTIONS[operator];
  if (angle === 'result') {
    const quadrants = operator === 'arctan' && covers(NATURALS, y) ? RIGHT_HALF : limits;
    const whole = cycle && meet(cycle, NATURALS)?.last;
    if (!cycle) return roundedOutward(format, quadrants);
    // GNAT scales an angle in radians, which can take it past the end of a quadrant.
    const end = isGnat ? whole : whole?.times(quadrants === RIGHT_HALF ? Rational.of(1, 4) : Rational.HALF);
    return roundedOutward(format, { first: operator === 'arccos' ? Rational.ZERO : end?.negated(), last: end });
  }
  // No machine number is so near to a pole that the result overflows.
  if (operator === 'tan' && arithmetic.format && isGnat) return machineRange(arithmetic.format);
  const keepsSide = isGnat && (operator === 'exp' || operator === 'real-power');
  const side = keepsSide ? [UNIT, FROM_ONE].find((each) => covers(each, exact)) : undefined;
  return (side && meet(limits, side)) ?? limits;
}
