/** A selector that names no component of its prefix (RM 4.1.3). */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Selected } from '../../syntax/tree';
import { ancestryOf } from '../declarations/ancestry';
import type { AdaEntity } from '../entities';
import { describeCategory, isVague } from '../expressions/expected';
import type { Resolver } from '../expressions/resolver';
import { lookup } from '../scopes/lookup';
import type { Place } from '../scopes/place';
import type { AdaType } from '../types';
import { closestNames, didYouMean } from './spelling';
import { malformedTextOf } from './unseen';

/** Call it only if the selector was not found in the type of the prefix, which has been dereferenced. */
export function checkSelector(resolver: Resolver, node: Selected, type: AdaType): Unknown | undefined {
  const { key, text } = node.selector;
  const category = resolver.categoryOf(type);
  if (!resolver.checksNames || category === 'concurrent' || category === 'access' || !type.entity) return undefined;
  const { types, open } = ancestryOf(type);
  const ancestors = types.flatMap(({ entity }) => entity ?? []);
  if (open || types.some(isVague) || ancestors.some((each) => mayOffer(each, key, resolver.place))) return undefined;
  // A tagged type's subprograms can be called through an object, and with GNAT's extensions so can any type's.
  if (lookup(resolver.place, key).entities.some(({ kind }) => kind === 'subprogram')) return undefined;
  const components = ancestors.flatMap(({ inner }) => (inner instanceof Unknown ? [] : inner.entities));
  const suggestions = category === 'record' ? closestNames(text, components.map(({ name }) => name.text)) : [];
  // A tagged type's operations can come from more places than are searched, so only a near miss is reported.
  if (type.isTagged && suggestions.length === 0) return undefined;
  const message = category === 'record'
    ? `Type ${type.name} has no component ${text}${didYouMean(suggestions)}`
    : `${nameText(node.prefix)} has no component ${text}: ${type.name} is ${describeCategory(category)}`;
  const details = { span: node.selector, conflict: type.entity, suggestions, reference: 'RM 4.1.3' };
  return resolver.reject('undefined-name', node, message, details);
}

function mayOffer({ inner, region, isFormal }: AdaEntity, key: string, place: Place): boolean {
  if (inner instanceof Unknown || inner.named(key) || inner.gap || malformedTextOf(inner) !== '') return true;
  const isModelled = region.unit.isPredefined && !region.unit.isStandard;
  if (region.gap || (isFormal && region.instance) || (isModelled && place.isWithin(region))) return true;
  return region.named(key)?.some(({ kind, unknown }) => kind === 'subprogram' || unknown) ?? false;
}
