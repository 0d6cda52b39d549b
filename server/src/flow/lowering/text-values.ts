/** `T'Value (S)`, which raises an exception unless the string is the image of a value of the type (RM 3.5(52-55)). */
import { Rational } from '../../exact/rational';
import { valueOfImage } from '../../numerics/attributes/images';
import { FailedCheck } from '../../numerics/attributes/rule';
import { type AdaSubtype, isDiscrete } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import type { Term } from '../graph';
import { ALWAYS, constant, maybe, NEVER } from '../terms';
import { mayHavePutImage } from './arrays';
import { type Context, meaningOf, subtypeOf } from './context';
import { lowerValue } from './expressions';
import { anyValueOf, domainOf } from './scalars';
import { emitCheck } from './subtypes';

export function lowerValueAttribute(context: Context, node: Expression, text: Expression, { type }: AdaSubtype): Term {
  const { base } = type;
  lowerValue(context, text);
  const known = meaningOf(context, text)?.value?.known;
  const outcome = typeof known === 'string' && base.knownScalar ? valueOfImage(base.knownScalar, known) : undefined;
  const isRead = outcome instanceof Rational;
  const value = isRead ? constant(outcome, domainOf(base).step) : anyValueOf(base, "'Value can give any value");
  const passes = outcome instanceof FailedCheck ? NEVER
    : isRead || isOwnImage(context, text, base) ? ALWAYS : maybe('the characters of a string are not followed');
  emitCheck(context, { passes, value }, { kind: 'range', node, subtype: base, requirement: { kind: 'image' } });
  return value;
}

/** The image of a real value is rounded, and can lie outside its type. */
function isOwnImage(context: Context, text: Expression, { type }: AdaSubtype): boolean {
  const inner = unparenthesized(text);
  const attribute = inner.kind === 'apply' ? inner.prefix : inner;
  const isImage = attribute.kind === 'attribute' && attribute.designator.key === 'image';
  return isImage && subtypeOf(context, attribute.prefix)?.type === type && isDiscrete(type.category)
    && !mayHavePutImage(type);
}
