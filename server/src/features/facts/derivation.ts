import { derive } from '../../numerics/derivation';
import type { Scalar } from '../../numerics/scalar';
import type { Subtype } from '../../semantics/model';
import { rangeImage, subtypeName } from './summary';
import { scalarOf } from './values';

/** How the attributes of a subtype come about, a sentence at a time, each with its clause. */
export function derivationOf(subtype: Subtype, scalar: Scalar): string[] {
  const steps = derive(scalar).map(({ text, reference }) => `${text.replace(/\.$/, '')} (${reference}).`);
  const { parent } = subtype;
  if (!parent) return steps;
  const inherited = scalarOf(parent);
  const relation = parent.type === subtype.type ? 'a subtype of' : 'derived from';
  const range = inherited ? `, whose range is ${rangeImage(inherited, inherited)}` : '';
  return [`It is ${relation} ${subtypeName(parent)}${range}.`, ...steps];
}
