/** Linear forms that bound a term, so that what is known of the relations between variables applies to it. */
import { Rational } from '../../exact/rational';
import { LinearForm } from '../../numerics/domains/linear-form';
import {
  absolute, isBounded, isNatural, negate, soleValue, UNBOUNDED, type ValueRange,
} from '../../numerics/domains/value-range';
import { exponentOf, radixPower } from '../../numerics/float-model';
import type { Application, Term } from '../graph';
import type { Variable } from '../storage';
import type { Form, State } from './state';

/** With 1 the forms are at least the term, and with -1 at least its negation. */
export type Sign = 1 | -1;

export interface Operands {
  readonly state: State;
  valuesOf(term: Term): ValueRange | undefined;
  boundedValuesOf(term: Term): ValueRange | undefined;
  formsOf(term: Term, sign: Sign): readonly Form[];
}

const MAX_FORMS = 3;

export function opposite(sign: Sign): Sign {
  return sign === 1 ? -1 : 1;
}

/** Where nothing linear is known of it, the form is the end of its range. */
export function linearize(term: Term, sign: Sign, operands: Operands): readonly Form[] {
  if (term.kind === 'read') return formsOfVariable(term.variable, sign);
  if (term.kind === 'checked' && (term.raises || (!term.step && isBounded(operands.valuesOf(term) ?? UNBOUNDED)))) {
    return operands.formsOf(term.operand, sign);
  }
  const variable = term.kind === 'operation' && term.step ? term.variable : undefined;
  const own = variable && formsOfVariable(variable, sign);
  const forms = term.kind === 'operation' ? formsOfOperation(term, sign, operands) : undefined;
  const others = forms?.length ? forms : endOfRange(operands.valuesOf(term), sign);
  const all = own ? own.concat(others) : others;
  return all.length > MAX_FORMS ? all.slice(0, MAX_FORMS) : all;
}

function formsOfVariable(variable: Variable, sign: Sign): readonly Form[] {
  return sign === 1
    ? (variable.forms ??= [LinearForm.of(variable)])
    : (variable.negatedForms ??= [LinearForm.of(variable, Rational.MINUS_ONE)]);
}

function endOfRange(range: ValueRange | undefined, sign: Sign): Form[] {
  const end = sign === 1 ? range?.last : range?.first?.negated();
  return end ? [LinearForm.constant(end)] : [];
}

export function sumsOf(left: readonly Form[], right: readonly Form[]): Form[] {
  if (left.length === 1 && right.length === 1 && left[0] && right[0]) return [left[0].plus(right[0])];
  const sums: Form[] = [];
  for (const a of left) for (const b of right) sums.push(a.plus(b));
  return sums;
}

/** The forms of a floating point sum or difference before it is rounded. Undefined for any other operation. */
export function exactSumOf(
  { operator, left, right }: Application, operands: Operands,
): ((sign: Sign) => readonly Form[]) | undefined {
  const isFinite = (term: Term): boolean => isBounded(operands.valuesOf(term) ?? UNBOUNDED);
  if ((operator !== '+' && operator !== '-') || !right || !isFinite(left) || !isFinite(right)) return undefined;
  return (sign) =>
    sumsOf(operands.formsOf(left, sign), operands.formsOf(right, operator === '+' ? sign : opposite(sign)));
}

function formsOfOperation(term: Application, sign: Sign, operands: Operands): readonly Form[] {
  const { operator, arithmetic, left, right = left } = term;
  const forms = (operand: Term, direction: Sign = sign): readonly Form[] => operands.formsOf(operand, direction);
  const isProved = (form: Form): boolean => operands.state.entails(form);
  const a = operands.valuesOf(left);
  const b = operands.valuesOf(right);
  if (!a || !b || (arithmetic.kind === 'float' && (!isBounded(a) || !isBounded(b)))) return [];
  switch (operator) {
    case 'min': case 'max': {
      if ((operator === 'min') === (sign === 1)) return [...forms(left), ...forms(right)];
      const isGreater = (one: Term, other: Term): boolean =>
        sumsOf(forms(other), forms(one, opposite(sign))).some(isProved);
      return isGreater(left, right) ? forms(left) : isGreater(right, left) ? forms(right) : [];
    }
    case 'abs':
      if (isNatural(a) || isNatural(negate(a))) return forms(left, isNatural(a) ? sign : opposite(sign));
      return sign === 1 ? [] : [...forms(left, 1), ...forms(left, -1)];
    case 'negate': return arithmetic.kind === 'modular' ? [] : forms(left, opposite(sign));
    case '+': case '-': {
      const sums = (direction: Sign): Form[] =>
        sumsOf(forms(left, direction), forms(right, operator === '+' ? direction : opposite(direction)));
      if (arithmetic.kind === 'float') return withRounding(term, sign, sums(sign), operands);
      if (arithmetic.kind !== 'modular') return sums(sign);
      // A modular sum is linear as long as it does not wrap around.
      const { modulus } = arithmetic;
      const aboveLast = (last: bigint): Form[] => sums(1).map((sum) => sum.shifted(Rational.of(-last)));
      const excess = operator === '-' ? sums(-1) : modulus ? aboveLast(modulus - 1n) : [];
      return excess.some(isProved) ? sums(sign) : [];
    }
    default:
      if (arithmetic.kind === 'fixed' || arithmetic.kind === 'float') return formsOfReal(term, sign, a, b, operands);
      return formsOfInteger(term, sign, a, b, operands);
  }
}

function formsOfMultiple(operand: Term, factor: Rational, sign: Sign, operands: Operands): Form[] {
  return operands.formsOf(operand, factor.sign < 0 ? opposite(sign) : sign).map((form) => form.times(factor.abs()));
}

/** A scaling, a conversion or a whole part is linear but for its rounding. */
function formsOfReal(term: Application, sign: Sign, a: ValueRange, b: ValueRange, operands: Operands): readonly Form[] {
  const { operator, left, right = left } = term;
  if (a.orNaN === true || b.orNaN === true) return [];
  const rounded = (operand: Term, factor: Rational): Form[] =>
    withRounding(term, sign, formsOfMultiple(operand, factor, sign, operands), operands);
  const shifted = (by: Rational): Form[] => operands.formsOf(left, sign).map((form) => form.shifted(by));
  const x = soleValue(a);
  const y = soleValue(b);
  switch (operator) {
    case 'conversion': return rounded(left, Rational.ONE);
    case '*': return y ? rounded(left, y) : x ? rounded(right, x) : [];
    case '/': return y && !y.isZero ? rounded(left, y.reciprocal()) : [];
    case 'floor': return shifted(sign === 1 ? Rational.ZERO : Rational.ONE);
    case 'ceiling': return shifted(sign === 1 ? Rational.ONE : Rational.ZERO);
    case 'truncate': return shifted(isNatural(sign === 1 ? a : negate(a)) ? Rational.ZERO : Rational.ONE);
    case 'round': return shifted(Rational.HALF);
    default: return [];
  }
}

function withRounding(term: Application, sign: Sign, exact: readonly Form[], operands: Operands): Form[] {
  const results = exact.some(({ monomials }) => monomials.length > 0) ? operands.valuesOf(term) : undefined;
  const error = results && roundingError(term, sign === 1 ? results : negate(results));
  return error ? exact.map((form) => form.shifted(error)) : [];
}

/** The most that rounding adds to a result. Undefined where that is too much for a relation to be of use. */
function roundingError({ operator, arithmetic, left, right }: Application, results: ValueRange): Rational | undefined {
  if (arithmetic.kind === 'fixed') {
    const { small, rounding, slack } = arithmetic;
    if (!small || slack) return undefined;
    const isExact = operator === 'conversion' && (isWhole(left) ? Rational.ONE : left.step)?.over(small).isInteger;
    if (isExact === true || (rounding === 'toward-zero' && results.first?.sign === 1)) return Rational.ZERO;
    return rounding === 'nearest' ? small.times(Rational.HALF) : small;
  }
  const format = arithmetic.kind === 'float' && !arithmetic.slack ? arithmetic.format : undefined;
  const magnitude = isBounded(results) ? absolute(results).last : undefined;
  if (!format || !magnitude || magnitude.isZero) return undefined;
  const spacing = radixPower(format, Math.max(exponentOf(format, magnitude) - format.mantissa, format.emin - 1));
  if (!spacing.isBelow(Rational.ONE)) return undefined;
  const isScaledUp = operator === '*' && right?.kind === 'constant' && (right.value.exactLog(format.radix) ?? -1) >= 0;
  const isExact = isScaledUp || (operator === 'conversion' && left.step?.over(spacing).isInteger === true);
  return isExact ? Rational.ZERO : spacing;
}

function isWhole(term: Term): boolean {
  return term.kind === 'operation' && ['floor', 'ceiling', 'truncate', 'round'].includes(term.operator);
}

function formsOfInteger(
  term: Application, sign: Sign, a: ValueRange, b: ValueRange, operands: Operands,
): readonly Form[] {
  const { operator, arithmetic, left, right = left } = term;
  const scaled = (operand: Term, factor: Rational): Form[] => formsOfMultiple(operand, factor, sign, operands);
  const x = soleValue(a);
  const y = soleValue(b);
  switch (operator) {
    case '*': {
      const product = a.last && b.last?.times(a.last);
      if (arithmetic.kind === 'modular' && !(product && product.numerator < (arithmetic.modulus ?? 0n))) return [];
      return y ? scaled(left, y) : x ? scaled(right, x) : [];
    }
    case '/': {
      const dividend = operands.boundedValuesOf(left) ?? a;
      if (!y || y.sign <= 0) return sign === 1 && isNatural(dividend) && isNatural(b) ? operands.formsOf(left, 1) : [];
      // Truncation moves a quotient toward zero, by less than one.
      const isTowardZero = isNatural(sign === 1 ? dividend : negate(dividend));
      const slack = isTowardZero ? Rational.ZERO : Rational.ONE.minus(y.reciprocal());
      return scaled(left, y.reciprocal()).map((form) => form.shifted(slack));
    }
    case 'mod': case 'rem': {
      if (sign === -1 || !isNatural(operands.boundedValuesOf(right) ?? b)) return [];
      const belowDivisor = operands.formsOf(right, 1).map((form) => form.shifted(Rational.MINUS_ONE));
      return [...belowDivisor, ...isNatural(a) ? operands.formsOf(left, 1) : []];
    }
    case 'and': return sign === 1 ? [...operands.formsOf(left, 1), ...operands.formsOf(right, 1)] : [];
    case 'shift-right': return sign === 1 ? operands.formsOf(left, 1) : [];
    default: return [];
  }
}
