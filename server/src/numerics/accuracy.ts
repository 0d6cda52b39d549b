/** What the manual guarantees of a fixed point operation (RM G.2.3). */
import { abs } from '../exact/integers';
import { Rational } from '../exact/rational';
import { isKnown, type Known, Unknown } from '../exact/unknown';
import { modelInterval, safeRange } from './float-model';
import { type Interval, intervalOf, leaves, magnitude, outcomes, type Certainty } from './intervals';
import { allKnown } from './known';
import { toMultiple } from './multiples';
import type { Bounds, Scalar } from './scalar';

export type { Certainty } from './intervals';

export type Operator = '*' | '/' | 'conversion' | '+' | '-' | 'abs' | 'comparison';

export interface Operand {
  /** Absent for universal_real, or for universal_integer if `isInteger`. */
  readonly scalar?: Scalar;
  readonly isInteger?: boolean;
  readonly value?: Rational;
  /** The values that it can have, if they are not those of `scalar`. */
  readonly range?: Bounds;
}

/** An operation together with its conversion, which count as one (RM G.2.3(4)). */
export interface Problem {
  readonly operator: Operator;
  readonly operands: readonly Operand[];
  /** The subtype converted or assigned to; for a comparison, that of the operands. */
  readonly result: Scalar;
  /** Whether the conversion is `T'Round`. */
  readonly rounds: boolean;
}

export interface Accuracy {
  readonly resultSet: 'perfect' | 'close' | 'float' | 'exact';
  /** Of each operand: 1 for an integer, none for a float, and for a universal real that of its best factorization. */
  readonly smalls: readonly (Rational | undefined)[];
  /** 1 for an integer result, and none for a floating point one. */
  readonly resultSmall?: Rational;
  /** `l * r / s` or `l / (r * s)`. The smalls are compatible if this or its reciprocal is an integer. */
  readonly ratio?: Rational;
  /** The least multiple in a factorization of the universal real operand. */
  readonly multiple?: bigint;
  /** Which neighbours of an inexact result the perfect result set holds. */
  readonly rounding: Rounding;
  /** No permitted result is further than this from the exact one. Absent where the implementation chooses. */
  readonly worstError?: Rational;
  /** The range of the perfect result sets, or of the model intervals for a floating point result. */
  readonly results: Bounds;
  /** The perfect result set, ascending, if the values of the operands are known. */
  readonly permitted?: readonly Rational[];
  /** Whether permitted results leave the base range. A close result set has no stated width, so never `never`. */
  readonly overflow: Certainty;
  /** The same for the perfect result set alone; it differs from `overflow` only for a close result set. */
  readonly perfectOverflow: Certainty;
  readonly leavesSubtype: Certainty;
  readonly dividesByZero: Certainty;
  /** If true, an overflow raises `Constraint_Error` or gives a permitted result (RM G.2.3(26-27)). */
  readonly machineOverflows: Known<boolean>;
  /** The paragraph that decided the result set, for example `RM G.2.3(21)`. */
  readonly reference: string;
}

export type Rounding = 'either' | 'toward-zero' | 'nearest';

type Decision = Pick<Accuracy, 'resultSet' | 'smalls' | 'ratio' | 'multiple' | 'reference'>;

export function assess(problem: Problem): Known<Accuracy> {
  const { result } = problem;
  const resultSmall = smallOf({ scalar: result });
  if (!isKnown(resultSmall)) return resultSmall;
  const smalls = problem.operands.map(smallOf);
  const unknown = smalls.find((small) => small instanceof Unknown);
  if (unknown) return unknown;
  const decision = decide(problem, smalls.filter(isKnown), resultSmall);
  if (!isKnown(decision)) return decision;

  const rounding = roundingOf(problem);
  const widen = (exact: Interval): Known<Interval> =>
    resultSmall ? perfectResults(exact, resultSmall, rounding) : modelInterval(result, exact);
  const { exact, dividesByZero } = outcomes(problem.operator, problem.operands.map(valuesOf), decision.smalls[1]);
  const pieces = isKnown(exact) ? allKnown(exact.map(widen)) : exact;
  const isBounded = decision.resultSet === 'float' ? hasModelInterval(problem) : decision.resultSet !== 'close';
  const hedged = (verdict: Certainty): Certainty => (isBounded ? verdict : WITHOUT_A_WIDTH[verdict]);
  const perfectOverflow = leaves(pieces, result.kind === 'float' ? safeRange(result) : result.baseRange);
  const hull = isKnown(pieces) ? hullOf(pieces) : { first: pieces, last: pieces };
  const isSingle = problem.operator !== 'comparison' && problem.operands.every(({ value }) => value);
  return {
    ...decision,
    resultSmall,
    rounding,
    worstError: isBounded ? worstError(problem, decision, resultSmall, hull) : undefined,
    results: hull,
    permitted: isSingle && resultSmall ? endsOf(hull) : undefined,
    overflow: problem.operator === 'comparison' ? 'never' : hedged(perfectOverflow),
    perfectOverflow: problem.operator === 'comparison' ? 'never' : perfectOverflow,
    leavesSubtype: problem.operator === 'comparison' ? 'never' : hedged(leaves(pieces, result)),
    dividesByZero,
    machineOverflows: machineOverflows(result),
  };
}

/** RM G.2.3(11, 15, 19): the close result set holds the perfect one, and any number of values around it. */
const WITHOUT_A_WIDTH: Readonly<Record<Certainty, Certainty>> = {
  never: 'unknown', possible: 'possible', certain: 'possible', unknown: 'unknown',
};

function paragraph(number: number): string {
  return `RM G.2.3(${number})`;
}

/** RM G.2.3(20, 23): an integer counts as fixed point with a small of 1.0. */
function smallOf({ scalar, isInteger }: Operand): Known<Rational | undefined> {
  if (!scalar) return isInteger ? Rational.ONE : undefined;
  return scalar.kind === 'float' ? undefined : (scalar.small ?? Rational.ONE);
}

function isIntegral({ scalar, isInteger }: Operand): boolean {
  return scalar ? scalar.kind === 'integer' || scalar.kind === 'modular' : isInteger === true;
}

/** RM G.2.3(21) */
export function isCompatible(ratio: Rational): boolean {
  return ratio.isInteger || ratio.numerator === 1n;
}

function decide(problem: Problem, smalls: Decision['smalls'], s: Rational | undefined): Known<Decision> {
  const { operator, operands } = problem;
  if (!s) return { resultSet: 'float', smalls, reference: paragraph(5) };
  if (operator !== '*' && operator !== '/' && operator !== 'conversion') {
    return { resultSet: 'exact', smalls, reference: paragraph(3) };
  }
  const [l, r] = smalls;
  const byRatio = (ratio: Rational, number: number): Decision =>
    ({ resultSet: isCompatible(ratio) ? 'perfect' : 'close', smalls, ratio, reference: paragraph(number) });
  if (operator === 'conversion') {
    if (l) return byRatio(l.over(s), 24);
    if (isIntegral({ scalar: problem.result })) return { resultSet: 'perfect', smalls, reference: 'RM 4.6(33)' };
    return { resultSet: operands[0]?.scalar ? 'close' : 'perfect', smalls, reference: paragraph(24) };
  }
  if (l && r) return byRatio(ratioOf(operator, l, r, s), operands.some(isIntegral) ? 23 : 21);
  return factorize(problem, smalls, s);
}

function ratioOf(operator: Operator, l: Rational, r: Rational, s: Rational): Rational {
  return (operator === '/' ? l.over(r) : l.times(r)).over(s);
}

/** RM G.2.3(6, 22): a universal real operand is the least possible multiple of a compatible small. */
function factorize({ operator, operands, result }: Problem, [l, r]: Decision['smalls'], s: Rational): Known<Decision> {
  const other = l ?? r;
  const universal = operands[l ? 1 : 0];
  if (!other || universal?.scalar) return new Unknown('the operands are not of fixed point types');
  if (!universal?.value) return new Unknown('the value of the universal real operand is unknown');
  const reference = paragraph(22);
  if (universal.value.isZero) return { resultSet: 'perfect', smalls: [l, r], multiple: 0n, reference };
  const v = universal.value.abs();
  const whole = ratioOf(operator, l ?? v, r ?? v, s);
  const multiple = isCompatible(whole) ? 1n : operator === '/' && l ? whole.denominator : abs(whole.numerator);
  const small = v.over(Rational.of(multiple));
  return {
    resultSet: multiple < result.dialect.target.factorizationLimit ? 'perfect' : 'close',
    smalls: [l ?? small, r ?? small],
    ratio: ratioOf(operator, l ?? small, r ?? small, s),
    multiple,
    reference,
  };
}

/** RM G.2.3(10, 14, 18) */
function roundingOf({ result, rounds }: Problem): Rounding {
  if (result.kind === 'fixed' || result.kind === 'float') return 'either';
  return result.kind === 'decimal' && !rounds ? 'toward-zero' : 'nearest';
}

/** RM G.2.3(7-18). Every rounding is monotonic, so the ends of an interval decide. */
function perfectResults({ first, last }: Interval, s: Rational, rounding: Rounding): Interval {
  const nearby = (v: Rational, outward: 'floor' | 'ceiling'): Rational =>
    toMultiple(v, s, rounding === 'either' ? outward : rounding === 'nearest' ? 'round' : 'truncate');
  return { first: nearby(first, 'floor'), last: nearby(last, 'ceiling') };
}

/** RM G.2.1(10): the implementation defines the result interval unless every small is a power of the radix. */
function hasModelInterval({ operands, result }: Problem): boolean {
  const { format } = result;
  return operands.every(({ scalar }) => {
    const small = scalar?.small;
    return !small || (format && isKnown(format) && isKnown(small) && small.exactLog(format.radix) !== undefined);
  });
}

function worstError(problem: Problem, decision: Decision, s: Rational | undefined, hull: Bounds): Rational | undefined {
  const { resultSet, ratio } = decision;
  if (!s) return widestModelInterval(problem.result, hull);
  // A product of multiples of the smalls is then a multiple of the result's small.
  if (resultSet === 'exact' || (problem.operator !== '/' && ratio?.isInteger)) return Rational.ZERO;
  return roundingOf(problem) === 'nearest' ? s.times(Rational.HALF) : s;
}

/** Model numbers are furthest apart just inside the result of greatest magnitude. */
function widestModelInterval(result: Scalar, hull: Bounds): Rational | undefined {
  const ends = intervalOf(hull);
  if (!isKnown(ends)) return undefined;
  const largest = magnitude(ends);
  const { format } = result;
  if (!format || !isKnown(format)) return undefined;
  const inside = largest.minus(largest.times(Rational.of(format.radix).pow(-format.mantissa - 1)));
  const around = modelInterval(result, { first: inside, last: inside });
  return isKnown(around) ? around.last.minus(around.first) : undefined;
}

function valuesOf({ value, range, scalar }: Operand): Known<Interval> {
  if (value) return { first: value, last: value };
  const bounds = range ?? scalar;
  return bounds ? intervalOf(bounds) : new Unknown('an operand of a universal type can have any value');
}

function hullOf(pieces: readonly Interval[]): Interval {
  return pieces.reduce((a, b) => ({ first: a.first.min(b.first), last: a.last.max(b.last) }));
}

function endsOf(bounds: Bounds): Rational[] | undefined {
  const ends = intervalOf(bounds);
  if (!isKnown(ends)) return undefined;
  return ends.first.equals(ends.last) ? [ends.first] : [ends.first, ends.last];
}

function machineOverflows({ kind, format, dialect }: Scalar): Known<boolean> {
  if (format) return isKnown(format) ? format.overflows : format;
  // The overflow check of an integer type is not optional (RM 3.5.4(20)).
  return kind === 'fixed' || kind === 'decimal' ? dialect.target.fixed.overflows : true;
}
