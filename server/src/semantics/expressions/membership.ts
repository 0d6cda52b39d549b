/** Membership tests (RM 4.5.2). */
import { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import type { Expression, Membership } from '../../syntax/tree';
import { satisfiesPredicates } from '../declarations/predicates';
import { type AdaSubtype, isScalar } from '../types';
import { type Computed, numberOf, STATIC, type Staticness, truth, valueWith, weakest } from '../values';
import { describeCategory } from './expected';
import { visitName } from './interpret';
import { settle } from './range-checks';
import { isRange, resolveRange, type ResolvedRange, sharedType, subtypeOfRange } from './ranges';
import { only, type Readings, result } from './readings';
import type { Resolver } from './resolver';

export function membershipReadings(resolver: Resolver, node: Membership): Readings {
  const boolean = resolver.standard.subtype('boolean');
  return only(boolean.type, () => result(boolean, test(resolver, node)));
}

function test(resolver: Resolver, node: Membership): Computed {
  const type = sharedType(resolver, [node.tested, ...node.choices]);
  if (type instanceof Unknown) {
    for (const part of [node.tested, ...node.choices]) visitName(resolver, part);
    return valueWith({ isStatic: undefined, why: type.reason });
  }
  const category = resolver.categoryOf(type);
  const range = type.covers || isScalar(category) ? undefined : node.choices.find(({ kind }) => kind === 'range');
  if (range && [node.tested, range].every((part) => sharedType(resolver, [part]) === type)) {
    const message = `A range needs a scalar type, but ${type.name} is ${describeCategory(category)}`;
    resolver.reject('wrong-class', range, message, { reference: resolver.clause('3.5(5)', '3.5') });
  }
  const tested = resolver.operand(node.tested, { subtype: type.base });
  const choices: ResolvedRange[] = [];
  let found: Known<boolean> = false;
  for (const choice of node.choices) {
    // RM 4.9(32.6)
    const isSkipped: boolean = resolver.isUnevaluated || (found !== false && tested.value.isStatic !== false);
    const standsAlone = tested.value.isStatic === false && node.choices.length === 1;
    const range = resolver.while('isUnevaluated', isSkipped, () =>
      resolveChoice(resolver, choice, type.base, standsAlone));
    choices.push(range);
    if (found === false) found = contains(resolver, range, choice, numberOf(tested.value));
  }
  const staticness = weakest([
    tested.value, ...choices.map((choice) => choice.staticness), ownStaticness(resolver, node, type.base),
  ]);
  if (staticness.isStatic === false) settle(resolver, node.tested, tested, type.base);
  return valueWith(staticness, found instanceof Unknown ? found : truth(found !== node.negated));
}

function ownStaticness(resolver: Resolver, node: Membership, { type }: AdaSubtype): Staticness {
  if (resolver.edition === '83') return { isStatic: false, why: 'in Ada 83 a membership test is not', culprit: node };
  return isScalar(resolver.categoryOf(type)) ? STATIC : { isStatic: undefined, why: 'it does not test a scalar' };
}

/** @param standsAlone Its bounds must be in the base range (RM 4.9(35)). GNAT lets those in a list of choices pass. */
function resolveChoice(resolver: Resolver, node: Expression, subtype: AdaSubtype, standsAlone: boolean): ResolvedRange {
  if (node.kind !== 'range' && isRange(resolver, node)) return resolveRange(resolver, node, subtype);
  const [low, high = low] = (node.kind === 'range' ? [node.low, node.high] : [node])
    .map((bound) => (standsAlone ? resolver.resolve(bound, { subtype }) : resolver.operand(bound, { subtype })).value);
  if (!low || !high) throw new Error('a choice has a bound');
  return { bounds: { first: numberOf(low), last: numberOf(high) }, staticness: weakest([low, high]) };
}

function contains(
  resolver: Resolver, { bounds }: ResolvedRange, choice: Expression, value: Known<Rational>,
): Known<boolean> {
  const { first, last } = bounds;
  if (value instanceof Unknown) return value;
  if ((first instanceof Rational && value.isBelow(first)) || (last instanceof Rational && value.isAbove(last))) {
    return false;
  }
  if (first instanceof Unknown) return first;
  if (last instanceof Unknown) return last;
  const subtype = choice.kind !== 'range' && isRange(resolver, choice) ? subtypeOfRange(resolver, choice) : undefined;
  return subtype ? satisfiesPredicates(subtype, value) : true;
}
