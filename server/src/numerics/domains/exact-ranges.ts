/** The operations of mathematics on ranges of numbers, before anything is rounded or wraps around. */
import { Rational } from '../../exact/rational';
import type { Direction } from '../multiples';
import { bitwise, remainder, shift } from './integer-ranges';
import {
  absolute, holdsZero, isBounded, isNatural, joinAll, meet, NATURALS, negate, NUMBERS, pointAt, soleValue,
  type ValueRange,
} from './value-range';

export type BasicOperator =
  | '+' | '-' | '*' | '/' | 'mod' | 'rem' | '**' | 'negate' | 'abs' | 'min' | 'max' | 'conversion'
  | 'and' | 'or' | 'xor' | 'not' | 'shift-left' | 'shift-right' | 'shift-right-arithmetic'
  | 'floor' | 'ceiling' | 'truncate' | 'round';

/** How far a result can be from the exact one before it is rounded. */
export interface Slack {
  readonly relative: Rational;
  readonly absolute: Rational;
}

const MAX_EXPONENT = Rational.of(1024);

/** Undefined if the divisor is always zero. */
export function exactResults(
  operator: BasicOperator, left: ValueRange, right: ValueRange, divisorStep: Rational | undefined,
): ValueRange | undefined {
  switch (operator) {
    case '+': return add(left, right);
    case '-': return add(left, negate(right));
    case '*': return multiply(left, right);
    case '/': return divide(left, right, divisorStep);
    case '**': return power(left, right);
    case 'mod': case 'rem': return remainder(operator, left, right);
    case 'negate': return negate(left);
    case 'abs': return absolute(left);
    case 'min': return minimum(left, right);
    case 'max': return negate(minimum(negate(left), negate(right)));
    case 'conversion': case 'not': return left;
    case 'and': case 'or': case 'xor': return bitwise(operator, left, right);
    case 'shift-left': case 'shift-right': return shift(operator, left, right);
    case 'shift-right-arithmetic': {
      const quotients = divide(left, shift('shift-left', pointAt(Rational.ONE), right), Rational.ONE);
      return quotients && rounded(quotients, 'floor');
    }
    case 'floor': case 'ceiling': case 'truncate': case 'round': return rounded(left, operator);
  }
}

export function add(a: ValueRange, b: ValueRange): ValueRange {
  return { first: a.first && b.first?.plus(a.first), last: a.last && b.last?.plus(a.last) };
}

export function multiply(a: ValueRange, b: ValueRange): ValueRange {
  const x = soleValue(a);
  const y = soleValue(b);
  if (x && y) return pointAt(x.times(y));
  if (x?.isZero === true || y?.isZero === true) return pointAt(Rational.ZERO);
  if (isNatural(a) && isNatural(b)) {
    const isNonZero = !holdsZero(a) && !holdsZero(b);
    return { first: a.first && b.first?.times(a.first), last: a.last && b.last?.times(a.last), isNonZero };
  }
  if (!isBounded(a) || !isBounded(b)) return unboundedProduct(a, b);
  const p = a.first.times(b.first);
  const q = a.first.times(b.last);
  const r = a.last.times(b.first);
  const s = a.last.times(b.last);
  return { first: p.min(q).min(r).min(s), last: p.max(q).max(r).max(s), isNonZero: !holdsZero(a) && !holdsZero(b) };
}

function unboundedProduct(a: ValueRange, b: ValueRange): ValueRange {
  const [signed, other] = isNatural(b) ? [a, b] : [b, a];
  const positive = meet(signed, NATURALS);
  const negative = meet(negate(signed), NATURALS);
  return joinAll([positive && multiply(other, positive), negative && negate(multiply(other, negative))]) ?? NUMBERS;
}

export function divide(left: ValueRange, right: ValueRange, step?: Rational): ValueRange | undefined {
  const byPositive = (dividend: ValueRange, divisor: ValueRange): ValueRange | undefined => {
    const part = meet(divisor, { first: step ?? Rational.ZERO, last: undefined, isNonZero: true });
    if (!part) return undefined;
    const last = part.first?.isZero === false ? part.first.reciprocal() : undefined;
    return multiply(dividend, { first: part.last?.reciprocal() ?? Rational.ZERO, last });
  };
  return joinAll([byPositive(left, right), byPositive(negate(left), negate(right))]);
}

/** A power is monotonic in its base on each side of zero, and in exponents of one parity. */
function power(base: ValueRange, exponent: ValueRange): ValueRange {
  if (!isBounded(base) || !isBounded(exponent) || !isNatural(exponent) || exponent.last.isAbove(MAX_EXPONENT)) {
    const grows = isNatural(exponent) && base.first?.isBelow(Rational.ONE) === false;
    const isEven = soleValue(exponent)?.times(Rational.HALF).isInteger === true;
    return grows ? { first: Rational.ONE, last: undefined } : isNatural(base) || isEven ? NATURALS : NUMBERS;
  }
  const low = exponent.first.numerator;
  const high = exponent.last.numerator;
  const exponents = low === high ? [low] : [low, low + 1n, high - 1n, high];
  const bases = [base.first, base.last, ...base.first.sign < 0 && base.last.sign > 0 ? [Rational.ZERO] : []];
  const powers = bases.flatMap((each) => exponents.map((n) => each.pow(n)));
  return { first: powers.reduce((a, b) => a.min(b)), last: powers.reduce((a, b) => a.max(b)) };
}

function minimum(a: ValueRange, b: ValueRange): ValueRange {
  return { first: a.first && b.first?.min(a.first), last: a.last && b.last ? a.last.min(b.last) : a.last ?? b.last };
}

export function rounded({ first, last }: ValueRange, direction: Direction): ValueRange {
  return { first: first && Rational.of(first[direction]()), last: last && Rational.of(last[direction]()) };
}

/** An exact zero stays one. */
export function loosened(range: ValueRange, slack: Slack | undefined): ValueRange {
  if (!slack) return range;
  const margin = (end: Rational): Rational => (end.isZero ? end : end.abs().times(slack.relative).plus(slack.absolute));
  const { first, last } = range;
  return { first: first?.minus(margin(first)), last: last?.plus(margin(last)) };
}
