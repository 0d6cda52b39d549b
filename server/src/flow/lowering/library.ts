/** What is known of the subprograms of the predefined library (RM A.5.1, A.10, B.2). */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { ValueRange } from '../../numerics/domains/value-range';
import type { AdaEntity } from '../../semantics/entities';
import { isIntrinsic } from '../../semantics/expressions/static-calls';
import type { Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { arbitrary, compare, constant, mayBeNaN, operation } from '../terms';
import type { Context } from './context';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';

export { effectOfPredefined } from './library-effects';

const ELEMENTARY = /^ada\.numerics\.\w*elementary_functions$/;
const UNIT: ValueRange = { first: Rational.ONE.negated(), last: Rational.ONE };
/** A little past pi. */
const ANGLES: ValueRange = { first: Rational.of(-63, 20), last: Rational.of(63, 20) };

/** The unit whose text declares it: for an instance of a generic subprogram, that of the generic. */
function unitOf(entity: AdaEntity): string {
  const { inner, region, declaration } = entity.inherited?.from ?? entity;
  const instance = declaration.kind === 'instantiation' && !(inner instanceof Unknown) ? inner.instance : undefined;
  return (instance?.generic.region ?? region).unit.key;
}

export function lowerPredefinedFunction(
  context: Context, node: Expression, callee: AdaEntity, first: Term | undefined, second: Term | undefined,
): Term | undefined {
  const { subtype, name: { key, text } } = callee;
  if (!first || !isScalarSubtype(subtype)) return undefined;
  const { arithmetic, step } = domainOf(subtype);
  const source = { node, resolution: context.resolution };
  const unit = unitOf(callee);
  const isShift = /^(shift|rotate)_/.test(key)
    && (unit === 'interfaces' || isIntrinsic(callee.inherited?.from ?? callee));
  if (second && isShift) {
    if (key === 'shift_right_arithmetic' && arithmetic.kind === 'integer') {
      return operation('shift-right-arithmetic', arithmetic, first, second, source);
    }
    const operator = key === 'shift_left' ? 'shift-left' : key === 'shift_right' ? 'shift-right' : undefined;
    return operator && arithmetic.kind === 'modular'
      ? operation(operator, arithmetic, first, second, source)
      : anyValueOf(subtype.type.base, `${text} is not followed`);
  }
  if (!ELEMENTARY.test(unit) || second || arithmetic.kind !== 'float') return undefined;
  if (key === 'sqrt') {
    context.builder.assume(compare('<=', constant(Rational.ZERO, step), first));
    // RM G.2.4(6): the relative error is at most twice `Model_Epsilon`.
    const relative = arithmetic.format && Rational.of(arithmetic.format.radix).pow(2 - arithmetic.format.mantissa);
    const slack = relative && { relative, absolute: Rational.ZERO };
    return slack && operation('sqrt', { ...arithmetic, slack }, first, undefined, source);
  }
  const range = key === 'sin' || key === 'cos' || key === 'tanh' ? UNIT : key === 'arctan' ? ANGLES : undefined;
  const isFinite = !mayBeNaN(first, first.range) || first.kind === 'read';
  return range && isFinite ? arbitrary(range, step, `${text} is not followed`) : undefined;
}
