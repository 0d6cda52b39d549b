/** Names as values: objects, components, elements and dereferences (RM 4.1). */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Apply, Expression, Identifier, Selected } from '../../syntax/tree';
import { selectFrom } from '../declarations/components';
import { streamAttribute } from '../declarations/implicit-subprograms';
import { subtypeDenoted } from '../declarations/subtypes';
import type { AdaEntity } from '../entities';
import { checkSelector } from '../names/selectors';
import { soleEntity } from '../scopes/lookup';
import { unresolved } from '../scopes/names';
import { type AdaSubtype, type AdaType, isScalar, whyUnknown } from '../types';
import { type Computed, dynamicValue } from '../values';
import { attributeReadings, takesArguments } from './attributes';
import { callReadings } from './calls';
import type { Callees } from './candidates';
import { conversionReadings } from './conversions';
import { ANY, ANY_VALUE, ANY_VARIABLE, type Expected, isVague, UNKNOWN_CONTEXT } from './expected';
import { characterReadings, fromUniversal, interpolationReadings } from './literals';
import { noValue } from './misfits';
import { designatedCallees, operationsOf } from './object-operations';
import { operatorCallReadings } from './operators';
import { resolveLeniently } from './range-checks';
import { discreteRange, isRange } from './ranges';
import { bestFit, only, type Reading, type Readings, type Resolved, result, unreadable } from './readings';
import { indexingReadings } from './references';
import type { Resolver } from './resolver';

export function nameReadings(resolver: Resolver, node: Identifier | Selected): Readings {
  if (node.kind === 'identifier' && node.key.startsWith('f"')) return interpolationReadings(resolver, node);
  const denotation = calleesOf(resolver, node);
  if (node.kind === 'selected') {
    if (node.selector.key.startsWith("'")) return characterReadings(resolver, node, node.selector.text);
    const designated = node.selector.key === 'all' ? designatedCallees(resolver, node) : undefined;
    if (designated) return callReadings(resolver, node, designated, []);
    if (!denotation) return componentReadings(resolver, node);
  }
  const entity = denotation && soleEntity(denotation);
  if (!entity) {
    return denotation ? callReadings(resolver, node, denotation, []) : unreadable(unresolved(node, denotation));
  }
  if (denotation.isPremature) return unreadable(resolver.reportPremature(node, entity));
  // Lookup trusts a missing unit not to hide `Positive` or a library unit. Where a value is wanted, it evidently does.
  const isNoValue = node.kind === 'identifier' && (entity.isSubtype || entity.kind === 'package');
  const missing = isNoValue ? resolver.place.missingUnitWithin(entity.region) : undefined;
  if (missing) return unreadable(unresolved(node, { entities: [], open: missing }));
  return objectReadings(resolver, node, entity);
}

/** What a direct or expanded name denotes, or the operations of an object that a selector names. */
export function calleesOf(resolver: Resolver, node: Expression): Callees | undefined {
  const denotation = resolver.denote(node);
  if (denotation) return denotation;
  const attribute = node.kind === 'attribute' ? streamAttribute(resolver, node) : undefined;
  if (attribute) return { entities: [attribute] };
  return node.kind === 'selected' ? operationsOf(resolver, node) : undefined;
}

function objectReadings(resolver: Resolver, node: Expression, entity: AdaEntity): Readings {
  const { subtype } = entity;
  const { instance } = resolver.options;
  if (subtype && instance?.of === entity) return only(subtype.type, () => result(subtype.type.base, instance.value));
  if (entity.isSubtype && subtype && isScalar(subtype.type.category)) return noValue(resolver, node, 'a subtype');
  const isException = entity.declaration.kind === 'exception';
  if (isException || (entity.kind === 'package' && !entity.region.missing)) {
    return noValue(resolver, node, isException ? 'an exception' : 'a package');
  }
  if (!subtype || entity.isSubtype) return unreadable(new Unknown(`${entity.name.text} is not a value`));
  const readings = only(subtype.type, (type) => {
    const own = entity.value ?? dynamicValue(`${entity.name.text} is a variable`);
    const value: Computed = { known: own.known, isStatic: own.isStatic, why: own.why, culprit: node };
    return entity.kind === 'number'
      ? result(type.base, fromUniversal(resolver, node, value, type), entity)
      : result(subtype, value, entity);
  });
  // So every named number of a circle gives the same reason, whichever is asked first.
  return entity.kind === 'number' && isVague(subtype.type) ? { ...readings, open: whyUnknown(subtype) } : readings;
}

/** RM 4.1(9) */
export function dereferenced(resolver: Resolver, type: AdaType): AdaType {
  return designatedBy(resolver, type)?.type ?? type;
}

export function designatedBy(resolver: Resolver, type: AdaType): AdaSubtype | undefined {
  const designated = resolver.categoryOf(type) === 'access' ? type.structure.designated : undefined;
  const incomplete = designated?.type.category === 'unknown' ? designated.entity : undefined;
  if (incomplete?.kind !== 'type') return designated;
  // RM 3.10.1(3): a type that is incomplete in a private part can be completed in the body.
  const body = resolver.place.levels.find(({ region }) => region.spec === incomplete.region);
  const full = body?.region.named(incomplete.name.key)
    ?.find(({ kind, name }) => kind === 'type' && name.start < body.offset);
  return full?.subtype ?? designated;
}

/** The readings of a name that picks something out of its prefix. A prefix of an unknown type leaves it open. */
function partReadings(
  resolver: Resolver,
  node: Selected | Apply,
  partOf: (prefix: AdaType) => { subtype: AdaSubtype; complete(): Resolved } | undefined,
): Readings {
  const prefixes = resolver.readingsOf(node.prefix);
  const list: Reading[] = [];
  let { open } = prefixes;
  let lacking: Reading | undefined;
  const misuse = misuseOfScalar(resolver, node);
  if (misuse) return unreadable(misuse);
  for (const prefix of prefixes.list) {
    const part = prefix.type.covers || isVague(prefix.type) ? undefined : partOf(prefix.type);
    if (!part) {
      if (prefix.type.covers || isVague(dereferenced(resolver, prefix.type))) {
        open ??= whyNoPart(resolver, node, prefix, false);
      }
      lacking ??= prefix;
      continue;
    }
    const complete = (_: AdaType, { isWritten }: Expected): Resolved => {
      resolver.adopt(node.prefix, prefix, isWritten && prefix.type.category !== 'access' ? ANY_VARIABLE : ANY);
      return part.complete();
    };
    list.push({ type: part.subtype.type, isDoubtful: prefix.isDoubtful, complete });
  }
  if (open || list.length > 0) return { list, open };
  const isSole = prefixes.list.length === 1 && !lacking?.isDoubtful;
  return unreadable(lacking ? whyNoPart(resolver, node, lacking, isSole) : unresolved(node, undefined));
}

function whyNoPart(resolver: Resolver, node: Selected | Apply, prefix: Reading, isSole: boolean): Unknown {
  const isComponent = node.kind === 'selected' && node.selector.key !== 'all';
  if (prefix.type.category === 'unknown') {
    return whyUnknown(resolver.adopt(node.prefix, prefix, isComponent ? ANY_VALUE : UNKNOWN_CONTEXT).subtype);
  }
  const designated = designatedBy(resolver, prefix.type);
  if (designated?.type.category === 'unknown') return whyUnknown(designated);
  const error = isComponent && isSole ? checkSelector(resolver, node, designated?.type ?? prefix.type) : undefined;
  return error ?? unresolved(node, undefined);
}

function misuseOfScalar(resolver: Resolver, node: Selected | Apply): Unknown | undefined {
  const denotation = node.kind === 'apply' || node.selector.key === 'all' ? resolver.denote(node.prefix) : undefined;
  const entity = denotation && soleEntity(denotation);
  const type = entity?.value && !denotation?.isPremature ? entity.subtype?.type : undefined;
  if (!entity || !type || !isScalar(resolver.categoryOf(type))) return undefined;
  // A type with an unknown parent may inherit a subprogram that hides it.
  if (resolver.place.levels.some(({ region }) => region.inheritance?.unknown)) return undefined;
  const misuse = node.kind === 'apply' ? 'indexed or called' : 'dereferenced';
  const message = `${entity.name.text} is scalar, and so cannot be ${misuse}`;
  return resolver.reject('wrong-class', node.prefix, message, {
    conflict: entity, reference: resolver.clause('4.1', '4.1'),
  });
}

function componentReadings(resolver: Resolver, node: Selected): Readings {
  const { key } = node.selector;
  return partReadings(resolver, node, (prefix) => {
    const [entity] = key === 'all' ? [] : selectFrom(dereferenced(resolver, prefix), key, resolver.place);
    const subtype = key === 'all' ? designatedBy(resolver, prefix) : entity?.subtype;
    if (!subtype || entity?.isOverloadable) return undefined;
    const what = entity ? 'a component' : 'a dereference';
    return { subtype, complete: () => result(subtype, dynamicValue(`${nameText(node)} is ${what}`, node), entity) };
  });
}

export function applyReadings(resolver: Resolver, node: Apply): Readings {
  const { prefix, associations } = node;
  const target = subtypeDenoted(resolver, prefix);
  if (target) return conversionReadings(resolver, node, target);
  if (prefix.kind === 'attribute' && takesArguments(prefix)) return attributeReadings(resolver, prefix, node);

  const callees = calleesOf(resolver, prefix);
  if (!callees || soleEntity(callees)) return appliedValueReadings(resolver, node, false);
  const symbol = prefix.kind === 'selected' ? prefix.selector : prefix;
  if (symbol.kind === 'identifier' && symbol.key.startsWith('"')) {
    return operatorCallReadings(resolver, node, symbol, callees);
  }

  const calls = callReadings(resolver, prefix, callees, associations);
  // `F (1)` may also index what a call with no parameters returns.
  const mayBeIndexed = ({ subtype }: AdaEntity): boolean => subtype !== undefined && !isScalar(subtype.type.category);
  const canIndex = prefix.kind !== 'attribute' && callees.entities.some(mayBeIndexed);
  const results = canIndex ? resolver.readingsOf(prefix).list : [];
  if (results.length === 0) return calls;
  const elements = appliedValueReadings(resolver, node, calls.list.length > 0);
  const isVagueResult = results.some(({ type }) => isVague(type));
  if (elements.list.length === 0 && !isVagueResult && calls.list.length > 0) return calls;
  const open = calls.list.length > 0 ? calls.open ?? elements.open : callees.open ?? elements.open;
  return { list: [...calls.list, ...elements.list], open };
}

/**
 * The prefix is a value: an array, a container or an access to a subprogram.
 * @param hasOthers It can also be a call, and so is no indexing unless the indices fit.
 */
function appliedValueReadings(resolver: Resolver, node: Apply, hasOthers: boolean): Readings {
  const designated = designatedCallees(resolver, node.prefix);
  if (designated) return callReadings(resolver, node, designated, node.associations);
  return indexingReadings(resolver, node) ?? elementReadings(resolver, node, hasOthers);
}

/** RM 4.1.1, 4.1.2 */
function elementReadings(resolver: Resolver, node: Apply, mustFit: boolean): Readings {
  const indices = node.associations.map(({ value }) => value);
  const [first] = indices;
  if (!first || node.associations.some(({ choices }) => choices.length > 0)) {
    return unreadable(unresolved(node, undefined));
  }
  const isSlice = indices.length === 1 && isRange(resolver, first);

  const readings = partReadings(resolver, node, (prefix) => {
    const array = dereferenced(resolver, prefix);
    const { indices: subtypes, component } = resolver.categoryOf(array) === 'array' ? array.structure : {};
    if (!component || subtypes?.length !== indices.length) return undefined;
    const misfits = (index: Expression, position: number): boolean =>
      bestFit(resolver.place, resolver.readingsOf(index), { subtype: subtypes[position] }) === 'no';
    if (mustFit && !isSlice && indices.some(misfits)) return undefined;
    const subtype = isSlice ? array.base : component;
    const complete = (): Resolved => {
      indices.forEach((index, position) => {
        const range = subtypes[position];
        if (isSlice) discreteRange(resolver, index, range?.type.base);
        else if (range) resolveLeniently(resolver, index, range);
      });
      return result(subtype, dynamicValue(`${nameText(node)} is ${isSlice ? 'a slice' : 'an array element'}`, node));
    };
    return { subtype, complete };
  });
  const open = readings.open ?? (indices.length === 1 && !isSlice ? doubtAboutSlice(resolver, first) : undefined);
  return open || readings.list.length > 1
    ? { list: readings.list.map((reading) => ({ ...reading, isDoubtful: true })), open }
    : readings;
}

/** A name that cannot be resolved may be a subtype, which would make a slice. */
function doubtAboutSlice(resolver: Resolver, index: Expression): Unknown | undefined {
  const denotation = resolver.denote(index);
  return denotation?.entities.length === 0 ? unresolved(index, denotation) : undefined;
}
