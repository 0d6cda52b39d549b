/** How far the result of an elementary function can be from the exact one (RM G.2.4), and GNAT's departures. */
import { Rational } from '../../exact/rational';
import type { FloatFormat } from '../../target/target';
import { add, multiply, type Slack } from '../domains/exact-ranges';
import { type FloatArithmetic, modelOf } from '../domains/float-ranges';
import { absolute, isBounded, meet, type ValueRange } from '../domains/value-range';
import { leastNormalized, leastPositive, radixPower } from '../float-model';
import { cot, log, over } from './enclosures';
import { ELEMENTARY_FUNCTIONS, type ElementaryOperator } from './functions';

export interface Accuracy extends Slack {
  /** The absolute error can give a result the wrong sign. */
  readonly crossesZero?: boolean;
  /** The manual allows less, and GNAT was measured to need this. */
  readonly isMeasured?: boolean;
}

/** A call, with the ranges of its parameters and of its exact results. */
export interface Application {
  readonly operator: ElementaryOperator;
  readonly x: ValueRange;
  readonly y: ValueRange;
  readonly exact: ValueRange;
}

const { ZERO, ONE, HALF } = Rational;

/** Undefined if nothing bounds the error. */
export function accuracyOf(application: Application, arithmetic: FloatArithmetic): Accuracy | undefined {
  const { cycle, isGnat } = arithmetic;
  const format = modelOf(arithmetic);
  const required = format && requiredError(application, format, cycle);
  if (!format || !required) return undefined;
  const extra = isGnat ? departureOf(application, format, cycle) : NONE;
  const relative = extra && required.plus(extra.relative);
  return extra && relative?.isBelow(HALF) ? { ...extra, relative, isMeasured: extra !== NONE } : undefined;
}

function epsilonOf(format: FloatFormat): Rational {
  return radixPower(format, 1 - format.mantissa);
}

function magnitudeOf(range: ValueRange): Rational | undefined {
  return absolute(range).last;
}

function requiredError(
  { operator, x, y }: Application, format: FloatFormat, cycle: ValueRange | undefined,
): Rational | undefined {
  const { epsilons, angle } = ELEMENTARY_FUNCTIONS[operator];
  // RM G.2.4(10)
  const threshold = radixPower(format, format.mantissa >> 1);
  if (angle === 'parameter' && !cycle && magnitudeOf(x)?.isAbove(threshold) !== false) return undefined;
  // RM G.2.4(9). The power of zero is exact.
  const bases = operator === 'real-power' && meet(x, { first: leastPositive(format), last: undefined });
  const growth = bases ? magnitudeOf(multiply(y, log(bases)))?.over(Rational.of(32)) : ZERO;
  return growth?.plus(Rational.of(epsilons)).times(epsilonOf(format));
}

const NONE: Accuracy = { relative: ZERO, absolute: ZERO };

/** What GNAT's library adds to the errors that the manual allows. `test/floats/points.ts` holds it to this. */
function departureOf(application: Application, format: FloatFormat, cycle?: ValueRange): Accuracy | undefined {
  const { operator, x, y } = application;
  const epsilon = epsilonOf(format);
  if (cycle) return departureWithCycle(application, format, cycle);
  switch (operator) {
    case 'real-power': {
      const relative = magnitudeOf(y)?.plus(Rational.of(8)).times(epsilon);
      return relative && { relative, absolute: ZERO };
    }
    case 'arcsinh': return { relative: ZERO, absolute: epsilon.times(Rational.TWO) };
    case 'arccosh': {
      const isNearOne = x.first?.isBelow(ONE.plus(rootOfEpsilon(format))) !== false;
      const digits = isNearOne ? (3 * format.mantissa) >> 2 : format.mantissa - 2;
      return { relative: ZERO, absolute: radixPower(format, -digits) };
    }
    case 'arctanh': {
      const distance = ONE.minus(magnitudeOf(x) ?? ONE).max(epsilon);
      return { relative: ZERO, absolute: epsilon.over(distance).pow(2).over(Rational.of(8)) };
    }
    default: return NONE;
  }
}

/** Or a little more. */
function rootOfEpsilon(format: FloatFormat): Rational {
  return radixPower(format, -((format.mantissa - 1) >> 1));
}

function departureWithCycle(
  { operator, x, exact }: Application, format: FloatFormat, cycle: ValueRange,
): Accuracy | undefined {
  const epsilons = (count: number): Rational => epsilonOf(format).times(Rational.of(count));
  const root = rootOfEpsilon(format);
  const tiny = { first: root.negated(), last: root };
  const relative = epsilons(4);
  const underflow = leastNormalized(format).times(Rational.of(8));
  switch (operator) {
    case 'sin': return { relative, absolute: underflow };
    case 'cos': {
      const turns = magnitudeOf(over(x, cycle));
      return turns && { relative, absolute: epsilons(4).times(turns.plus(ONE)), crossesZero: turns.isAbove(ONE) };
    }
    case 'tan': case 'cot': {
      // Next to a multiple of the cycle, its `Cot` is that of an angle in radians.
      if (operator === 'cot' && !isBounded(cot(over(add(x, tiny), cycle)))) return undefined;
      const steepness = magnitudeOf(exact)?.plus(ONE);
      return steepness && { relative: epsilons(16).times(steepness), absolute: epsilons(16), crossesZero: true };
    }
    default: {
      const isCoarse = operator === 'arccos' && meet(x, tiny) !== undefined;
      const part = isCoarse ? root.over(Rational.of(4)) : operator === 'arccos' ? epsilons(1) : underflow;
      return cycle.last && { relative, absolute: part.times(cycle.last).plus(underflow) };
    }
  }
}
