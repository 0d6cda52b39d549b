/** What is known of the subprograms of the predefined library (RM B.2). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../../semantics/entities';
import { isIntrinsic } from '../../semantics/expressions/static-calls';
import type { Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { operation } from '../terms';
import type { Context } from './context';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';

export { effectOfPredefined } from './library-effects';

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
  const { arithmetic } = domainOf(subtype);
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
  return undefined;
}
