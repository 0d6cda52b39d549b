/** The bounds of a subtype that may have a predicate (RM 3.2.4(26), 3.5.5(7.1)). */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import type { Attribute } from '../../syntax/tree';
import { isAtLeast } from '../../target/edition';
import { satisfiesPredicates } from '../declarations/predicates';
import { type AdaSubtype, isDiscrete, whyUnknown } from '../types';
import { valueWith } from '../values';
import { prefixOf, rejectPrefix } from './attribute-prefixes';
import { isVague } from './expected';
import { only, type Readings, result, unreadable } from './readings';
import type { Resolver } from './resolver';

/** How many values are put to a predicate in search of one that it takes. */
const MAX_TRIES = 1_000;

/** `First`, `Last` and `Range` say nothing of the values. Only a question from outside the program may still ask. */
export function checkPlainBound(resolver: Resolver, node: Attribute, subtype: AdaSubtype): void {
  if (!subtype.predicate || resolver.options.recorder) return;
  const message = `${subtype.name} has a predicate, and so no '${node.designator.text}`;
  const details = { span: node.prefix, conflict: subtype.entity, reference: 'RM 3.2.4(26)' };
  resolver.reject('attribute-prefix', node, message, details);
}

/** `First_Valid` and `Last_Valid` */
export function validBoundReadings(resolver: Resolver, node: Attribute): Readings {
  const prefix = prefixOf(resolver, node);
  const { subtype } = prefix;
  const reference = 'RM 3.5.5(7.1)';
  if (isVague(subtype.type) || !isAtLeast(resolver.edition, '2012')) return unreadable(whyUnknown(subtype));
  if (prefix.object || !isDiscrete(resolver.categoryOf(subtype.type))) {
    return unreadable(rejectPrefix(resolver, node, prefix, 'a discrete subtype', reference));
  }
  const isStatic = subtype.staticness.isStatic !== false;
  const bound = isStatic ? validBound(subtype, node.designator.key === 'first_valid') : undefined;
  if (bound) return only(subtype.type, () => result(subtype.type.base, valueWith(subtype.staticness, bound)));
  const message = `'${node.designator.text} needs a static subtype with a value, and ${subtype.name} is not one`;
  return unreadable(resolver.reject('attribute-prefix', node, message, { span: node.prefix, reference }));
}

/** Undefined if the subtype has no value. */
function validBound(subtype: AdaSubtype, isFirst: boolean): Known<Rational> | undefined {
  const { first, last } = subtype.knownScalar ?? {};
  if (!(first instanceof Rational) || !(last instanceof Rational)) return whyUnknown(subtype);
  for (let tries = 0; tries < MAX_TRIES; tries++) {
    const value: Rational = isFirst ? first.plus(Rational.of(tries)) : last.minus(Rational.of(tries));
    if (!value.isWithin(first, last)) return undefined;
    const satisfies = satisfiesPredicates(subtype, value);
    if (satisfies !== false) return satisfies === true ? value : satisfies;
  }
  return new Unknown(`the predicate of ${subtype.name} leaves out more than ${MAX_TRIES} values at that end`);
}
