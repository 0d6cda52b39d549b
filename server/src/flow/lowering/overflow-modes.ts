/** GNAT's overflow modes, in which the intermediate results of signed integer operators are computed wider. */
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { type Context, subtypeOf } from './context';
import { checkOverflow, type Conversion } from './conversions';
import { emitDoubt } from './subtypes';

export function isComputedWider({ switches: { overflowMode = 'strict' } }: Context, subtype?: AdaSubtype): boolean {
  return overflowMode !== 'strict' && subtype?.type.category === 'integer';
}

/** What to lower an operand of an operator, a comparison or a membership test with, so that it stays wide. */
export function asIntermediate(context: Context, operand: Expression): Conversion | undefined {
  const subtype = subtypeOf(context, operand);
  return subtype && isComputedWider(context, subtype) ? { target: subtype.type.base } : undefined;
}

export function checkIntermediate(context: Context, term: Term, node: Expression, subtype: AdaSubtype): Term {
  const { overflowMode } = context.switches;
  const { base, entity } = subtype.type;
  const widest = entity?.region.unit.standard.region.named('long_long_integer')?.[0]?.subtype;
  if (overflowMode === 'unknown' || !widest) {
    return checkOverflow(context, term, node, subtype, 'more than one overflow mode may apply here');
  }
  const [size, most] = [base, widest].map(({ knownScalar }) => knownScalar?.size);
  if (typeof size === 'number' && typeof most === 'number' && size > most) {
    const why = `GNAT's overflow modes can raise an exception for any value beyond ${widest.name}`;
    emitDoubt(context, term, { kind: 'overflow', node, subtype: base }, why);
    return term;
  }
  return overflowMode === 'minimized' ? checkOverflow(context, term, node, widest) : term;
}
