/** The checks of floating point arithmetic, whose failure on most targets gives an infinity (RM G.2.1(12)). */
import { readLiteral } from '../../exact/literals';
import { Rational } from '../../exact/rational';
import { modelOf, roundedOutward, withOverflows } from '../../numerics/domains/float-ranges';
import { NON_ZERO, numbersIn, pointAt, soleValue } from '../../numerics/domains/value-range';
import { machineRange } from '../../numerics/float-model';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Actual, Check, Comparison, Term } from '../graph';
import type { CheckSite } from '../model';
import { ALWAYS, and, arbitrary, checked, compare, constant, maybe, operation, read, within } from '../terms';
import { type Context, entityOf, subtypeOf } from './context';
import { domainOf } from './scalars';
import { isMarked } from './subprograms';
import { boundsOf } from './subtypes';

export const FLOAT_ZERO = constant(Rational.ZERO, undefined);

/** Whether it is known that an overflow or a division by zero raises nothing. */
export function givesInfinity({ switches }: Context, { type }: AdaSubtype): boolean {
  const { arithmetic } = domainOf(type.base);
  return arithmetic.kind === 'float' && modelOf(arithmetic)?.overflows === false && !switches.checksFloatOverflow;
}

/** For a check that `pragma Suppress` does not bear on. */
export function emitFloatCheck(
  { builder, isReported }: Context, check: Pick<Check, 'passes' | 'value' | 'allowed'>, site: CheckSite,
): void {
  const failure = site.caveat !== undefined ? 'unspecified' : site.consequence === 'infinity' ? 'nothing' : 'raises';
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
  const { arithmetic } = domainOf(base);
  const format = arithmetic.kind === 'float' ? modelOf(arithmetic) : undefined;
  if (arithmetic.kind !== 'float' || !format) return term;
  const value = onFiniteOperands(term, operands);
  const finite = machineRange(format);
  const allowed = { first: constant(finite.first, undefined), last: constant(finite.last, undefined) };
  const keepsMagnitude = term.kind === 'operation' && (term.operator === 'negate' || term.operator === 'abs'
    || (term.operator === 'conversion' && operands.type === base.type));
  const passes = keepsMagnitude ? ALWAYS : within(value, allowed.first, allowed.last);
  const caveat = arithmetic.format || keepsMagnitude ? undefined : `it depends on the actual for ${base.name}`;
  const site = { kind: 'overflow', node, subtype: base, consequence: 'infinity', caveat } as const;
  emitFloatCheck(context, { passes, value, allowed }, site);
  return keepsMagnitude ? term : checked(term, finite, false);
}

function onFiniteOperands(term: Term, { type }: AdaSubtype): Term {
  if (term.kind !== 'operation' || type.category !== 'float') return term;
  const { operator, arithmetic, left, right, source, subtype } = term;
  const numbers = numbersIn(domainOf(type.base).range);
  const finite = (operand: Term): Term => (operand.step ? operand : checked(operand, numbers));
  const second = right && (operator === '/' ? checked(finite(right), NON_ZERO) : finite(right));
  return operation(operator, arithmetic, finite(left), second, source, subtype);
}

/** A literal or a named number of a generic formal type, which rounds it in a way that is not known. */
export function constantOfFormalType(context: Context, node: Expression): Term | undefined {
  const subtype = subtypeOf(context, node);
  const arithmetic = subtype?.type.category === 'float' ? domainOf(subtype).arithmetic : undefined;
  if (arithmetic?.kind !== 'float' || !arithmetic.narrowest) return undefined;
  const entity = entityOf(context, node);
  const named = entity?.kind === 'number' ? entity.value?.known : undefined;
  const exact = node.kind === 'numeric' ? readLiteral(node.text)?.value : named;
  if (!(exact instanceof Rational)) return undefined;
  const range = withOverflows(roundedOutward(arithmetic.narrowest, pointAt(exact)), machineRange(arithmetic.narrowest));
  if (soleValue(range)) return constant(exact, undefined);
  return arbitrary(range, undefined, `it depends on the actual for ${subtype?.name ?? 'its type'}`);
}

/** What is read from a device or a file is finite. What a foreign function computes, such as `sqrtf`, need not be. */
export function assumeFiniteFromOutside(context: Context, callee: AdaEntity, actuals: readonly Actual[]): void {
  const results = actuals.flatMap(({ location, isWritten }) => (isWritten ? location?.variable : undefined) ?? [])
    .filter(({ range, limits }) => range !== limits);
  if (results.length === 0 || actuals.some(({ term }) => term && !term.step)) return;
  const isPredefined = callee.region.unit.isPredefined && callee.declaration.kind !== 'instantiation';
  if (!isPredefined && !['import', 'interface'].some((key) => isMarked(callee, key))) return;
  for (const variable of results) {
    const { first, last } = variable.range;
    const condition = first && last && within(read(variable), constant(first, undefined), constant(last, undefined));
    if (condition) context.builder.emit({ kind: 'assume', condition, isGiven: true });
  }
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
