/** GNAT moves the bounds of a fixed point type when it freezes it, and a type derived before that keeps the old ones. */
import type { Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import type { AdaEntity } from '../entities';
import type { AdaSubtype } from '../types';

/** Judged from the text, so that the answer is the same whichever file is being analysed (RM 13.14). */
export function isFrozenBefore({ type, entity }: AdaSubtype, heir: AdaEntity): boolean {
  const declared = type.entity;
  if (declared?.region.unit !== heir.region.unit) return true;
  const between = (each: AdaEntity): boolean =>
    each.declaration.start >= declared.declaration.end && each.declaration.start < heir.declaration.start;
  const keys = [declared.name.key, entity?.name.key];
  const regions = new Set([declared.region, ...heir.place.levels.map(({ region }) => region)]);
  return [...regions].some((region) => region.unit === heir.region.unit
    && region.entities.some((each) => between(each) && freezes(each.declaration, keys)));
}

function freezes(node: Node, keys: readonly (string | undefined)[]): boolean {
  const mentions = (part: Node): boolean => (part.kind === 'identifier' ? keys.includes(part.key) : childrenOf(part).some(mentions));
  switch (node.kind) {
    case 'unit-body': return true;
    case 'subprogram': return node.form === 'body' || node.form === 'stub';
    case 'object': case 'number': case 'instantiation': return mentions(node);
    case 'subtype': return node.indication.range !== undefined && mentions(node);
    case 'type': return node.definition.kind !== 'record-definition' && node.definition.kind !== 'array-definition' && mentions(node);
    default: return false;
  }
}
