/** Reports an expression that cannot have the type that its context asks for. */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { type AdaType, isInteger, isNumeric, isRealType, isScalar, UNKNOWN_TYPE } from '../types';
import { staticNumber, unknownValue } from '../values';
import { isRoot } from '../wildcards';
import { ANY, describeCategory, describeType, type Expected, isUnknownContext, type TypeClass } from './expected';
import { resolveParts } from './interpret';
import { only, type Readings, type Resolved, unknownResult } from './readings';
import type { Details, Resolver } from './resolver';

const NOT_RESOLVED = new Unknown('it does not fit its context');

const CLASSES: Record<TypeClass, string> = {
  integer: 'an integer',
  real: 'a real',
  numeric: 'a numeric',
  discrete: 'a discrete',
  boolean: 'a Boolean',
  any: 'any',
};

export function reportMisfit(resolver: Resolver, node: Expression, { list }: Readings, expected: Expected): Resolved {
  const [first] = list;
  const wanted = expected.subtype?.type;
  const isScalarHere = (type: AdaType): boolean => isScalar(resolver.categoryOf(type));
  const concernsScalars = !wanted || isScalarHere(wanted) || list.every(({ type }) => isScalarHere(type));
  if (!first || !concernsScalars) return resolveParts(resolver, node, NOT_RESOLVED);

  const reading = list.find(({ origin }) => origin === 'root') ?? (list.length === 1 ? first : undefined);
  const own = reading && resolver.fresh({ reports: 'nothing' }).resolve(node, ANY);
  const found = own ?? resolveParts(resolver, node, NOT_RESOLVED);
  const details: Details = { expected: expected.subtype, value: staticNumber(found.value), conflict: wanted?.entity };
  const why = wanted
    ? rejectType(resolver, node, reading?.type, wanted, details)
    : rejectClass(resolver, node, reading?.type, expected.class ?? 'any', details);
  return { subtype: found.subtype, entity: found.entity, value: unknownValue(why) };
}

/** A name that is not a value is only wrong where the context is known to need one. */
export function noValue(resolver: Resolver, node: Expression, what: string): Readings {
  const fact = `${nameText(node)} is ${what}`;
  return only(UNKNOWN_TYPE, (_, expected) => unknownResult(isUnknownContext(expected) && !expected.isValue
    ? new Unknown(fact)
    : resolver.reject('wrong-class', node, `Expected a value, but ${fact}`)));
}

function rejectType(
  resolver: Resolver, node: Expression, actual: AdaType | undefined, wanted: AdaType, details: Details,
): Unknown {
  const category = resolver.categoryOf(wanted);
  if (actual && isRoot(actual) && isNumeric(category) && isInteger(category) !== isInteger(actual.category)) {
    const [needed, given] = isInteger(category) ? ['an integer', 'a real'] : ['a real', 'an integer'];
    const message = `${wanted.entity ? `Type ${wanted.name}` : 'This'} needs ${needed} value, not ${given}`;
    return resolver.reject('literal-class', node, message, details);
  }
  const message = `Expected ${describeType(wanted)}, ${describeFound(actual, wanted)}`;
  return resolver.reject('type-mismatch', node, message, details);
}

function describeFound(actual: AdaType | undefined, wanted: AdaType): string {
  if (!actual) return 'which no meaning of this expression has';
  if (actual.name === wanted.name && actual.entity) return `found the distinct type ${actual.entity.fullName}`;
  if (!isRoot(actual) || actual.category !== 'universal-real' || !isNumeric(wanted.category)) {
    return `found ${describeType(actual)}`;
  }
  return wanted.category === 'float'
    ? 'but a floating point type has no operator that mixes reals and integers'
    : 'but a fixed point type has no ** operator';
}

function rejectClass(
  resolver: Resolver, node: Expression, actual: AdaType | undefined, typeClass: TypeClass, details: Details,
): Unknown {
  const category = actual?.entity ? `, ${describeCategory(resolver.categoryOf(actual))}` : '';
  const found = actual ? `found ${describeType(actual)}${category}` : 'which no meaning of this expression has';
  const isUntyped = actual?.covers && (typeClass === 'real' || typeClass === 'numeric') && isRealType(actual.category);
  const message = isUntyped
    ? 'Nothing says which fixed point type this has: convert or qualify it'
    : `Expected a value of ${CLASSES[typeClass]} type, ${found}`;
  return resolver.reject(typeClass === 'boolean' ? 'type-mismatch' : 'wrong-class', node, message, details);
}
