/** What stands before the tick of an attribute (RM 4.1.4). */
import type { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Attribute } from '../../syntax/tree';
import { subtypeDenoted } from '../declarations/subtypes';
import type { AdaSubtype } from '../types';
import { ANY, describeCategory } from './expected';
import type { Resolved } from './readings';
import type { Resolver } from './resolver';

export interface Prefix {
  readonly subtype: AdaSubtype;
  /** Absent if the prefix denotes the subtype itself. */
  readonly object?: Resolved;
}

export function prefixOf(resolver: Resolver, { prefix }: Attribute): Prefix {
  const subtype = subtypeDenoted(resolver, prefix);
  if (subtype) return { subtype };
  const object = resolver.resolve(prefix, ANY);
  return { subtype: object.subtype, object };
}

/** @param needed For example "a discrete subtype". */
export function rejectPrefix(
  resolver: Resolver, node: Attribute, { subtype, object }: Prefix, needed: string, reference?: string,
): Unknown {
  const kind = describeCategory(resolver.categoryOf(subtype.type));
  const found = object ? `a value of ${subtype.type.entity ? subtype.name : kind}` : kind;
  const message = `'${node.designator.text} needs ${needed}, but ${nameText(node.prefix)} is ${found}`;
  const details = { span: node.prefix, expected: subtype, conflict: object?.entity ?? subtype.entity, reference };
  return resolver.reject('attribute-prefix', node, message, details);
}
