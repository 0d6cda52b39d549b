/** The table of the elementary functions: their domains, poles and ranges (RM A.5.1), and their accuracy (RM G.2.4). */
import { Rational } from '../../exact/rational';
import { add, multiply } from '../domains/exact-ranges';
import { FROM_ONE, UNIT } from '../domains/float-ranges';
import { NATURALS, negate, type ValueRange } from '../domains/value-range';
import {
  arccos, arccosh, arcsin, arcsinh, arctan, arctanh, CIRCLE, cos, cosh, cot, exp, log, minus, ONE, over, power,
  RIGHT_HALF, sin, sinh, sqrt, square, tan, tanh, UPPER_HALF,
} from './enclosures';
import { scaled } from './series';

export interface ElementaryFunction {
  /** Of the first parameter (RM A.5.1(19-27)). Outside it, `Argument_Error` is raised. */
  readonly domain?: ValueRange;
  /** The domain is that of the parameter's magnitude. */
  readonly isSymmetric?: boolean;
  /** The values of the first parameter at which there is no result (RM A.5.1(28-33)). */
  readonly poles?: readonly Rational[];
  /** No result is outside its model interval, whatever the error (RM A.5.1(12-15), G.2.4(14-18)). */
  readonly limits?: ValueRange;
  /** The greatest relative error, as a multiple of `Model_Epsilon` (RM G.2.4(5-9)). */
  readonly epsilons: number;
  /** Which of them is measured by `Cycle`. Here a parameter is in whole turns, and a result in radians. */
  readonly angle?: 'parameter' | 'result';
  readonly isBinary?: boolean;
  /** Finite parameters can make its result overflow. */
  readonly isUnbounded?: boolean;
  readonly values: (x: ValueRange, y: ValueRange) => ValueRange;
  /** The partial derivatives, with an angle counted in radians. */
  readonly slopes: (x: ValueRange, y: ValueRange) => readonly ValueRange[];
}

const AT_ZERO = [Rational.ZERO];
const AT_ONES = [Rational.MINUS_ONE, Rational.ONE];

const inverse = (x: ValueRange): ValueRange => over(ONE, x);
const oneMinusSquare = (x: ValueRange): ValueRange => minus(ONE, square(x));
const onePlusSquare = (x: ValueRange): ValueRange => add(ONE, square(x));

const TABLE = {
  'sqrt': {
    domain: NATURALS, limits: NATURALS, epsilons: 2,
    values: sqrt, slopes: (x) => [inverse(scaled(sqrt(x), Rational.TWO))],
  },
  'log': { domain: NATURALS, poles: AT_ZERO, epsilons: 4, values: log, slopes: (x) => [inverse(x)] },
  'log-base': {
    domain: NATURALS, poles: AT_ZERO, epsilons: 4, isBinary: true,
    values: (x, base) => over(log(x), log(base)),
    slopes: (x, base) => [inverse(multiply(x, log(base))), negate(over(log(x), multiply(base, square(log(base)))))],
  },
  'exp': { limits: NATURALS, epsilons: 4, isUnbounded: true, values: exp, slopes: (x) => [exp(x)] },
  'real-power': {
    domain: NATURALS, limits: NATURALS, epsilons: 4, isBinary: true, isUnbounded: true,
    values: power,
    slopes: (x, y) => [multiply(y, power(x, minus(y, ONE))), multiply(power(x, y), log(x))],
  },
  'sin': { limits: UNIT, epsilons: 2, angle: 'parameter', values: sin, slopes: (x) => [cos(x)] },
  'cos': { limits: UNIT, epsilons: 2, angle: 'parameter', values: cos, slopes: (x) => [negate(sin(x))] },
  'tan': { epsilons: 4, isUnbounded: true, angle: 'parameter', values: tan, slopes: (x) => [onePlusSquare(tan(x))] },
  'cot': {
    poles: AT_ZERO, epsilons: 4, isUnbounded: true, angle: 'parameter',
    values: cot, slopes: (x) => [negate(onePlusSquare(cot(x)))],
  },
  'arcsin': {
    domain: UNIT, limits: RIGHT_HALF, epsilons: 4, angle: 'result',
    values: arcsin, slopes: (x) => [inverse(sqrt(oneMinusSquare(x)))],
  },
  'arccos': {
    domain: UNIT, limits: UPPER_HALF, epsilons: 4, angle: 'result',
    values: arccos, slopes: (x) => [negate(inverse(sqrt(oneMinusSquare(x))))],
  },
  'arctan': {
    limits: CIRCLE, epsilons: 4, angle: 'result', isBinary: true,
    values: arctan, slopes: (y, x) => [x, negate(y)].map((each) => over(each, add(square(x), square(y)))),
  },
  'sinh': { epsilons: 8, isUnbounded: true, values: sinh, slopes: (x) => [cosh(x)] },
  'cosh': { limits: FROM_ONE, epsilons: 8, isUnbounded: true, values: cosh, slopes: (x) => [sinh(x)] },
  'tanh': { limits: UNIT, epsilons: 8, values: tanh, slopes: (x) => [oneMinusSquare(tanh(x))] },
  'coth': {
    poles: AT_ZERO, epsilons: 8, isUnbounded: true,
    values: (x) => inverse(tanh(x)), slopes: (x) => [oneMinusSquare(inverse(tanh(x)))],
  },
  'arcsinh': { epsilons: 8, values: arcsinh, slopes: (x) => [inverse(sqrt(onePlusSquare(x)))] },
  'arccosh': {
    domain: FROM_ONE, limits: NATURALS, epsilons: 8,
    values: arccosh, slopes: (x) => [inverse(sqrt(minus(square(x), ONE)))],
  },
  'arctanh': {
    domain: UNIT, poles: AT_ONES, epsilons: 8, values: arctanh, slopes: (x) => [inverse(oneMinusSquare(x))],
  },
  'arccoth': {
    domain: FROM_ONE, isSymmetric: true, poles: AT_ONES, epsilons: 8,
    values: (x) => arctanh(inverse(x)), slopes: (x) => [inverse(oneMinusSquare(x))],
  },
} as const satisfies Record<string, ElementaryFunction>;

/** `Arccot` is `Arctan` with its parameters exchanged, and `real-power` is the `"**"` of the package. */
export type ElementaryOperator = keyof typeof TABLE;

export const ELEMENTARY_FUNCTIONS: Readonly<Record<ElementaryOperator, ElementaryFunction>> = TABLE;

export function isElementary(operator: string): operator is ElementaryOperator {
  return Object.hasOwn(TABLE, operator);
}
