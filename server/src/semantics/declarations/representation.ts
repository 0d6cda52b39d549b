/** Finds and evaluates what clauses, aspects and pragmas specify for an entity (RM 13.1). */
import type { Rational } from '../../exact/rational';
import { type Known, Unknown } from '../../exact/unknown';
import { type AspectName, Representation, type RepresentationItem } from '../../numerics/representation';
import type { Aspect, Expression, Node } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import type { Entity, Specification } from '../model';
import { Place } from '../scopes/place';
import type { Clause, Region } from '../scopes/region';
import { CIRCULAR, numberOf } from '../values';
import { enumerationCodes } from './enumeration-clauses';
import { aspectsOf } from './ignored-items';

type Numeric = Exclude<AspectName, 'codes' | 'convention'>;

const NUMERIC = new Map<string, { readonly aspect: Numeric; readonly name: string }>([
  ['size', { aspect: 'size', name: 'Size' }],
  ['object_size', { aspect: 'objectSize', name: 'Object_Size' }],
  ['value_size', { aspect: 'valueSize', name: 'Value_Size' }],
  ['small', { aspect: 'small', name: 'Small' }],
  ['alignment', { aspect: 'alignment', name: 'Alignment' }],
  ['stream_size', { aspect: 'streamSize', name: 'Stream_Size' }],
  ['machine_radix', { aspect: 'machineRadix', name: 'Machine_Radix' }],
]);

export interface Item extends Specification {
  readonly aspect: AspectName;
  readonly name: string;
}

/** What an aspect, clause or pragma specifies, if it is something that bears on scalar values. */
export function itemOf(node: Aspect | Clause): Item | undefined {
  if (node.kind === 'malformed' || node.kind === 'record-clause') return undefined;
  if (node.kind === 'enumeration-clause') {
    return { aspect: 'codes', name: 'The representation', item: node, value: node.value };
  }
  const { key } = node.kind === 'aspect' ? node.mark : node.kind === 'pragma' ? node.name : node.designator;
  const value = node.kind === 'pragma' ? node.associations[0]?.value : node.value;
  const numeric = node.kind === 'pragma' ? undefined : NUMERIC.get(key);
  if (value && numeric) return { ...numeric, item: node, value };
  return value && key === 'convention' ? { aspect: 'convention', name: 'Convention', item: node, value } : undefined;
}

/** Every item for an entity, in source order, whether it is allowed or not. */
export function itemsOf(entity: AdaEntity): Item[] {
  const { declaration, region, name } = entity;
  const aspects = aspectsOf(entity);
  const clauses = region.clausesFor(name.key);
  if (aspects.length + clauses.length === 0) return [];
  return [...aspects, ...clauses.filter(({ start }) => start >= declaration.end)].flatMap((node) => itemOf(node) ?? []);
}

/** Why an entity cannot take an item; undefined if it can, or if there is no telling. */
export function refusal(entity: AdaEntity, { aspect, name }: Item): string | undefined {
  const { kind, declaration } = entity;
  const subject = entity.name.text;
  if (aspect === 'convention' || entity.unknown) return undefined;
  if (entity.isFormal) return `${name} cannot be specified for ${subject}, which is a generic formal`;
  if (entity.kind === 'type' && aspect !== 'alignment' && entity.subtype?.type.formal !== undefined) {
    return `${name} cannot be specified for ${subject}, which derives from a generic formal`;
  }
  if (!entity.isSubtype) {
    const isObject = declaration.kind === 'object' && ['variable', 'constant', 'component'].includes(declaration.role);
    const isSingleTask = kind === 'variable' && declaration.kind === 'type';
    if (aspect === 'alignment' || (aspect === 'size' && (isObject || isSingleTask))) return undefined;
    const allowed = aspect === 'size' ? 'a type or a plain object' : 'a type';
    return `${name} cannot be specified for ${subject}, which is not ${allowed}`;
  }
  if (kind === 'subtype' && aspect !== 'objectSize' && aspect !== 'valueSize') {
    return `${name} can only be specified for a first subtype, and ${subject} comes from a subtype declaration`;
  }
  const needed = { small: 'fixed', codes: 'enumeration', machineRadix: 'decimal' } as const;
  if (aspect !== 'small' && aspect !== 'codes' && aspect !== 'machineRadix') return undefined;
  const category = entity.subtype?.type.category;
  if (category === needed[aspect] || category === 'unknown') return undefined;
  const wanted = { small: 'an ordinary fixed point', codes: 'an enumeration', machineRadix: 'a decimal' }[aspect];
  return `${name} can only be specified for ${wanted} type, and ${subject} is not one`;
}

export function specificationsOf(entity: AdaEntity): Entity['specifications'] {
  const specifications: Entity['specifications'] = {};
  for (const item of itemsOf(entity)) if (!refusal(entity, item)) specifications[item.aspect] ??= item;
  return specifications;
}

/** The first item for each aspect that the entity can take, evaluated; of those before an offset, if one is given. */
export function representationOf(entity: AdaEntity, before = Infinity): Representation {
  const items: RepresentationItem[] = [];
  const lacks = (name: AspectName): boolean => items.every(({ aspect }) => aspect !== name);
  for (const item of itemsOf(entity)) {
    const { aspect, value } = item;
    if (item.item.start >= before || refusal(entity, item) || !lacks(aspect)) continue;
    const resolver = resolverFor(entity, item.item);
    if (aspect === 'codes') items.push({ aspect, value: enumerationCodes(resolver, entity, value) });
    else if (aspect !== 'convention') items.push({ aspect, value: specifiedNumber(resolver, entity, item) });
    else if (value.kind === 'identifier') items.push({ aspect, value: value.key });
  }
  const malformed = entity.region.clausesFor(entity.name.key).find((clause) => clause.kind === 'malformed');
  if (malformed) {
    const value = new Unknown(`a clause for ${entity.name.text} cannot be read: ${malformed.reason}`);
    const text = entity.region.unit.file.text.slice(malformed.start, malformed.end);
    const maySpecifySmall = !/'\s*(\w+_)?size/i.test(text) && entity.subtype?.type.category === 'fixed';
    if (!/'\s*small/i.test(text) && lacks('size')) items.push({ aspect: 'size', value });
    if (maySpecifySmall && lacks('small')) items.push({ aspect: 'small', value });
  }
  return items.length === 0 ? Representation.NONE : new Representation(items);
}

/** The names in an aspect are resolved at the end of its list of declarations (RM 13.1.1(11)). */
export function resolverFor({ region }: AdaEntity, item: Node): Resolver {
  return new Resolver(item.kind === 'aspect' ? endOfPart(region, item.start) : new Place(region, item.start));
}

/** The end of the visible part, if the offset lies in that, or else of the region. */
export function endOfPart(region: Region, offset: number): Place {
  return offset < region.privateStart ? new Place(region, region.privateStart) : region.end;
}

export function specifiedNumber(resolver: Resolver, entity: AdaEntity, { aspect, name, value }: Item): Known<Rational> {
  const expected = { class: aspect === 'small' ? 'real' : 'integer' } as const;
  const number = numberOf(resolver.requireStatic(value, expected, name, entity).value);
  return number === CIRCULAR ? reportCircular(resolver, entity, name, value) : number;
}

export function reportCircular(resolver: Resolver, subject: AdaEntity, name: string, value: Expression): Unknown {
  const message = `${name} of ${subject.name.text} cannot depend on ${subject.name.text} itself`;
  return resolver.reject('circular-definition', value, message, {
    subject, reference: resolver.clause('13.14(19)', '13.1'),
  });
}
