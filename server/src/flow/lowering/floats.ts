/** The checks of floating point arithmetic, whose failure on most targets gives an infinity (RM G.2.1(12)). */
import { Rational } from '../../exact/rational';
import { NON_ZERO } from '../../numerics/domains/value-range';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Check, Comparison, Term } from '../graph';
import type { CheckSite } from '../model';
import { and, checked, compare, constant, maybe, operation, within } from '../terms';
import type { Context } from './context';
import { domainOf } from './scalars';
import { boundsOf } from './subtypes';

export const FLOAT_ZERO = constant(Rational.ZERO, undefined);

/** Whether it is known that an overflow or a division by zero raises nothing. */
export function givesInfinity({ switches }: Context, { type }: AdaSubtype): boolean {
  const { arithmetic } = domainOf(type.base);
  return arithmetic.kind === 'float' && arithmetic.format?.overflows === false && !switches.checksFloatOverflow;
}

/** For a check that `pragma Suppress` does not bear on. */
export function emitFloatCheck(
  { builder, isReported }: Context, check: Pick<Check, 'passes' | 'value' | 'allowed'>, site: CheckSite,
): void {
  const failure = site.excuse !== undefined ? 'unspecified' : site.consequence === 'infinity' ? 'nothing' : 'raises';
  const exception = site.consequence === 'argument-error' ? 'unknown' : undefined;
  if (isReported) builder.check({ ...check, failure, exception, site });
  else if (failure !== 'nothing') builder.check({ ...check, failure, exception });
}

export function watchDivisor(context: Context, divisor: Term, site: Omit<CheckSite, 'kind'>): void {
  const passes = compare('/=', divisor, FLOAT_ZERO);
  emitFloatCheck(context, { passes, value: divisor }, { ...site, kind: 'division', consequence: 'infinity' });
}

/**
 * The result as the machine gives it. Only finite operands can overflow, so an infinity is blamed on the operation that
 * makes it and not on all that follow.
 * @param operands Their subtype, if it is not that of the result.
 */
export function watchOverflow(
  context: Context, term: Term, node: Expression, { type: { base } }: AdaSubtype, operands = base,
): Term {
  const value = onFiniteOperands(term, operands);
  const allowed = boundsOf(context, base);
  const site = { kind: 'overflow', node, subtype: base, consequence: 'infinity' } as const;
  emitFloatCheck(context, { passes: within(value, allowed.first, allowed.last), value, allowed }, site);
  return checked(term, domainOf(base).range, false);
}

export function onFiniteOperands(term: Term, { type }: AdaSubtype): Term {
  if (term.kind !== 'operation' || type.category !== 'float') return term;
  const { operator, arithmetic, left, right, source, subtype } = term;
  const finite = (operand: Term): Term => (operand.step ? operand : checked(operand, domainOf(type.base).range));
  const second = right && (operator === '/' ? checked(finite(right), NON_ZERO) : finite(right));
  return operation(operator, arithmetic, finite(left), second, source, subtype);
}

/** After `A /= B` or `A > B`, a program goes on to divide by `A - B`. */
export function withDifferences({ builder }: Context, comparison: Comparison, operands: AdaSubtype | undefined): Term {
  const { left, right } = comparison;
  const arithmetic = operands && domainOf(operands.type.base).arithmetic;
  const isOfSign = [left, right].some((each) => each.kind === 'constant' && each.value.isZero);
  if (arithmetic?.kind !== 'float' || !arithmetic.format?.denorm || isOfSign) return comparison;
  const differences = [operation('-', arithmetic, left, right), operation('-', arithmetic, right, left)];
  return { ...comparison, differences: differences.map((each) => builder.remembered(each)) };
}

/** RM 13.9.2: `'Valid` is false of an infinity and of NaN. Where it is asked, a value from outside may be one. */
export function validityOf(context: Context, term: Term, subtype: AdaSubtype): Term {
  const { first, last } = boundsOf(context, subtype.type.base);
  return and(within(term, first, last), maybe("'Valid is not followed"));
}
