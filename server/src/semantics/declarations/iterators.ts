/** What a loop over an array, a container or an iterator gives its parameter (RM 5.5.1, 5.5.2). */
import { isKnown, Unknown } from '../../exact/unknown';
import type { Iterator } from '../../syntax/tree';
import { prefixedViews } from '../expressions/object-operations';
import { Resolver } from '../expressions/resolver';
import { type AdaSubtype, type AdaType, unknownSubtype, whyUnknown } from '../types';
import { aspectOfType } from './ancestry';
import { endOfPart } from './representation';
import { subtypeDenoted } from './subtypes';

export function iteratedSubtype(resolver: Resolver, whole: AdaSubtype, over: Iterator['over']): AdaSubtype {
  const { type } = whole;
  if (type.category === 'unknown') return unknownSubtype(whyUnknown(whole));
  const subtype = over === 'of' ? elementOf(resolver, type) : cursorOf(resolver, type);
  return subtype ?? unknownSubtype(new Unknown('it iterates over something that is not known'));
}

function elementOf(resolver: Resolver, type: AdaType): AdaSubtype | undefined {
  if (resolver.categoryOf(type) === 'array') return type.structure.component;
  const { value, owner } = aspectOfType(type, 'iterator_element') ?? {};
  return value && owner
    ? subtypeDenoted(new Resolver(endOfPart(owner.region, value.start), { reports: 'nothing' }), value)
    : resultOfIterable(type, 'element');
}

function cursorOf({ place }: Resolver, type: AdaType): AdaSubtype | undefined {
  return resultOfIterable(type, 'first') ?? prefixedViews(type, 'first', place).entities[0]?.subtype;
}

/** GNAT's aspect `Iterable` names the functions that the loop calls. */
function resultOfIterable(type: AdaType, role: 'first' | 'element'): AdaSubtype | undefined {
  const { value, owner } = aspectOfType(type, 'iterable') ?? {};
  const name = (value?.kind === 'aggregate' ? value.associations : [])
    .find(({ choices: [choice] }) => choice?.kind === 'identifier' && choice.key === role)?.value;
  const named = name?.kind === 'identifier' ? owner?.region.named(name.key) : undefined;
  return named?.find(({ profile }) => isKnown(profile) && profile.parameters.length === (role === 'first' ? 1 : 2)
    && profile.parameters[0]?.subtype.type.entity === (owner?.completion ?? owner))?.subtype;
}
