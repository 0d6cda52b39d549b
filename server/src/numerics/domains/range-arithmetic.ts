/** What the predefined operations can give for operands in given ranges (RM 4.5, G.2). No check is applied. */
import { TooLarge } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import type { Rounding } from '../accuracy';
import { type ElementaryOperator, isElementary } from '../elementary/functions';
import { elementaryResults } from '../elementary/results';
import { toMultiple } from '../multiples';
import { add, type BasicOperator, exactResults, loosened, rounded, type Slack } from './exact-ranges';
import { type FloatArithmetic, floatResults } from './float-ranges';
import { wrap } from './integer-ranges';
import { meet, NATURALS, negate, numbersIn, pointAt, UNBOUNDED, type ValueRange } from './value-range';

export { add, multiply, type Slack } from './exact-ranges';

export type RangeOperator = BasicOperator | ElementaryOperator;

/** How an exact result becomes a value of its type. What a generic formal type leaves open is absent. */
export type Arithmetic =
  | { readonly kind: 'integer' }
  | { readonly kind: 'modular'; readonly modulus: bigint | undefined }
  /** Also for an integer that a real value is converted to. A close result set is wider than the perfect one. */
  | { readonly kind: 'fixed'; readonly small?: Rational; readonly rounding: Rounding; readonly slack?: Slack }
  | FloatArithmetic;

export const INTEGER_ARITHMETIC: Arithmetic = { kind: 'integer' };

export function stepOf(arithmetic: Arithmetic): Rational | undefined {
  return arithmetic.kind === 'float' ? undefined : arithmetic.kind === 'fixed' ? arithmetic.small : Rational.ONE;
}

/**
 * Undefined if the operation always raises an exception.
 * @param divisorStep No divisor but zero is nearer to zero than this.
 */
export function applyOperator(
  operator: RangeOperator, arithmetic: Arithmetic, left: ValueRange, right = left, divisorStep?: Rational,
): ValueRange | undefined {
  try {
    if (isElementary(operator)) {
      return arithmetic.kind === 'float' ? elementaryResults(operator, arithmetic, left, right) : UNBOUNDED;
    }
    if (arithmetic.kind === 'float') return floatResults(operator, arithmetic, left, right, divisorStep);
    // What NaN is converted to is in no range.
    if (operator === 'conversion' && arithmetic.kind === 'fixed' && left.orNaN) return UNBOUNDED;
    return resultsInSteps(operator, arithmetic, numbersIn(left), numbersIn(right), divisorStep);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return arithmetic.kind === 'modular' ? wrap(UNBOUNDED, arithmetic.modulus) : UNBOUNDED;
  }
}

function resultsInSteps(
  operator: BasicOperator, arithmetic: Exclude<Arithmetic, FloatArithmetic>, left: ValueRange, right: ValueRange,
  divisorStep: Rational | undefined,
): ValueRange | undefined {
  if (arithmetic.kind === 'modular' && operator === 'not') {
    const last = arithmetic.modulus === undefined ? UNBOUNDED : pointAt(Rational.of(arithmetic.modulus - 1n));
    return wrap(add(last, negate(left)), arithmetic.modulus);
  }
  const exact = exactResults(operator, left, right, divisorStep);
  if (!exact) return undefined;
  switch (arithmetic.kind) {
    case 'integer': return operator === '/' ? rounded(exact, 'truncate') : exact;
    case 'modular': {
      if (operator === '/' || operator === 'shift-right') return meet(rounded(exact, 'truncate'), NATURALS);
      const cannotWrap = ['mod', 'rem', 'and', 'min', 'max', 'abs'].includes(operator);
      return cannotWrap ? exact : wrap(exact, arithmetic.modulus);
    }
    case 'fixed': {
      if (['+', '-', 'negate', 'abs', 'min', 'max'].includes(operator)) return exact;
      const { small, rounding, slack } = arithmetic;
      const direction = rounding === 'either' ? undefined : rounding === 'nearest' ? 'round' : 'truncate';
      const { first, last } = loosened(exact, slack);
      if (!small) return UNBOUNDED;
      return {
        first: first && toMultiple(first, small, direction ?? 'floor'),
        last: last && toMultiple(last, small, direction ?? 'ceiling'),
      };
    }
  }
}
