/** `T'Size / Storage_Unit`, which is often taken for the room that an object of `T` has (RM 13.3(44-50)). */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Attribute, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { ancestryOf } from '../declarations/ancestry';
import { subtypeDenoted } from '../declarations/subtypes';
import { definiteSize } from '../layouts/objects';
import { staticNumber } from '../values';
import type { Operand } from './range-checks';
import type { Resolver } from './resolver';

export function checkSizeInUnits(resolver: Resolver, node: Expression, [bits, divisor]: readonly Operand[]): void {
  const { target } = resolver.dialect;
  const unit = BigInt(target.storageUnit);
  const found = bits && sizeIn(bits.node);
  if (!found || !resolver.checksNames || !target.gnat) return;
  if (!divisor || !staticNumber(divisor.resolved.value)?.equals(Rational.of(unit))) return;
  const subtype = subtypeDenoted(resolver, found.attribute.prefix);
  // An author who has specified the size knows it, and most likely wants that of the bits on a wire.
  if (!subtype || ancestryOf(subtype.type).types.some(({ entity }) => entity?.specifications.size)) return;
  const size = resolver.recorder?.meaningOf(found.attribute)?.value?.known;
  const objectSize = definiteSize(subtype, 'objectSize', target);
  if (!(size instanceof Rational) || !isKnown(objectSize)) return;
  const units = (size.numerator + (found.roundsUp ? unit - 1n : 0n)) / unit;
  if (units >= objectSize / unit) return;
  const name = nameText(found.attribute.prefix);
  const message = `${name}'Size is ${size.numerator} bits, which makes ${units} bytes here, but an object of ${name} `
    + `has ${objectSize / unit} bytes. 'Object_Size gives the size of an object`;
  resolver.warn('size-of-type', node, message, { expression: found.attribute, conflict: subtype.entity });
}

/** The attribute in `T'Size`, `T'Size + 7` or `Count * T'Size`. */
function sizeIn(written: Expression): { attribute: Attribute; roundsUp: boolean } | undefined {
  const node = unparenthesized(written);
  if (node.kind === 'attribute' && node.designator.key === 'size') return { attribute: node, roundsUp: false };
  if (node.kind !== 'binary' || !['+', '-', '*'].includes(node.operator)) return undefined;
  const found = sizeIn(node.left) ?? (node.operator === '*' ? sizeIn(node.right) : undefined);
  return found && { ...found, roundsUp: found.roundsUp || node.operator === '+' };
}
