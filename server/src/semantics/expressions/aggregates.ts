/** Aggregates (RM 4.3), for the scalars in them. */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Aggregate, Association, Declaration, Expression, VariantPart } from '../../syntax/tree';
import { isAtLeast } from '../../target/edition';
import { discriminantsOf, hasComponentsOfRoot, selectFrom } from '../declarations/components';
import type { AdaEntity } from '../entities';
import { Place } from '../scopes/place';
import type { Region } from '../scopes/region';
import { SideTable } from '../side-table';
import { type AdaSubtype, type AdaType, isInteger } from '../types';
import { dynamicValue } from '../values';
import { ANY_COMPOSITE } from '../wildcards';
import {
  alternativeFor, type Coverage, reportOverlaps, resolveAlternatives, resolveChoice, staticChoice,
} from './choices';
import { withIterator } from './conditionals';
import { UNKNOWN_CONTEXT } from './expected';
import { visitName } from './interpret';
import { only, type Readings, type Resolved, result } from './readings';
import { Resolver } from './resolver';

export function aggregateReadings(resolver: Resolver, node: Aggregate): Readings {
  return only(ANY_COMPOSITE, (type) => {
    const category = type.covers ? 'unknown' : resolver.categoryOf(type);
    const { indices, component } = category === 'array' ? type.structure : {};
    if (node.ancestor) visitName(resolver, node.ancestor);
    if (indices && component) resolveArray(resolver, node, indices, component);
    else if (category === 'record' && !node.bracketed) resolveRecord(resolver, node, type);
    else for (const association of node.associations) resolveValue(resolver, association, undefined);
    return result(type.base, dynamicValue('an aggregate is not', node));
  });
}

function resolveValue(
  resolver: Resolver, { iterator, value }: Association, subtype: AdaSubtype | undefined, index?: AdaSubtype,
): Resolved {
  const resolve = (inner: Resolver): Resolved =>
    (subtype ? inner.resolveInto(value, subtype) : inner.resolve(value, UNKNOWN_CONTEXT));
  if (!iterator) return resolve(resolver);
  // Choices and iterators over containers have forms that are not modelled.
  const quiet = resolver.fresh({ reports: 'nothing', index: index && { iterator, subtype: index } });
  return withIterator(quiet, iterator, resolve);
}

/** RM 4.3.3 */
function resolveArray(
  resolver: Resolver, node: Aggregate, [index, ...inner]: readonly AdaSubtype[], component: AdaSubtype,
): void {
  const choices = node.associations.flatMap((association) => association.choices);
  const [sole] = choices;
  if (index && index.type.category !== 'unknown') {
    if (node.ancestor || choices.length === 1) {
      for (const choice of choices) {
        if (choice !== sole || sole.kind !== 'others') resolveChoice(resolver, choice, index);
      }
    } else {
      const covered = choices.flatMap((choice) =>
        staticChoice(resolver, choice, index, 'A choice that is not alone') ?? []);
      reportOverlaps(resolver, covered, index);
    }
  }
  for (const association of node.associations) {
    const { value, iterator } = association;
    if (inner.length === 0) resolveValue(resolver, association, component, index);
    else if (value.kind === 'aggregate' && !iterator) resolveArray(resolver, value, inner, component);
  }
}

/** RM 4.3.1 */
function resolveRecord(resolver: Resolver, node: Aggregate, type: AdaType): void {
  const given = new Map<AdaEntity, { node: Expression; resolved: Resolved }>();
  const positional = node.ancestor ? undefined : componentsInOrder(resolver, type, given);
  for (const association of node.associations) {
    const named = association.choices.flatMap((choice) => {
      const [entity] = choice.kind === 'identifier' ? selectFrom(type, choice.key, resolver.place) : [];
      if (entity) resolver.record(choice, { subtype: entity.subtype, entity, value: entity.value });
      return entity ?? [];
    });
    const components = association.choices.length > 0 ? named : [positional?.next().value];
    const resolved = resolveValue(
      resolver, association, components.length === 1 ? components[0]?.subtype : components[0]?.subtype?.type.base,
    );
    for (const component of components) if (component) given.set(component, { node: association.value, resolved });
    const [filled] = association.choices.length === 0 ? components : [];
    if (filled) recordPositional(resolver, association.value, filled, resolved);
  }
  // Going through the rest of the components checks the discriminants that govern them.
  while (positional?.next().done === false);
}

function recordPositional(resolver: Resolver, node: Expression, { name }: AdaEntity, resolved: Resolved): void {
  const { subtype, value: { known } } = resolved;
  const isLiteral = node.kind === 'numeric' && isInteger(subtype.type.category) && known instanceof Rational;
  const literal = isLiteral ? known : undefined;
  resolver.recorder?.positionalValues.push({ start: node.start, component: name.key, literal });
}

type Given = ReadonlyMap<AdaEntity, { readonly node: Expression; readonly resolved: Resolved }>;

/** As far as the order is certain. Each discriminant has been given by the time that a variant needs it. */
function* componentsInOrder(resolver: Resolver, type: AdaType, given: Given): Generator<AdaEntity, undefined> {
  const { entity } = type.root;
  const region = entity?.inner;
  const definition = entity?.declaration.kind === 'type' ? entity.declaration.definition : undefined;
  if (!region || region instanceof Unknown || definition?.kind !== 'record-definition') return;
  if (!hasComponentsOfRoot(type)) return;
  yield* discriminantsOf(type);
  yield* componentsOf(resolver, region, definition.components, given);
}

function* componentsOf(
  resolver: Resolver, region: Region, items: readonly Declaration[], given: Given,
): Generator<AdaEntity, undefined> {
  for (const item of items) {
    if (item.kind === 'malformed') return;
    if (item.kind === 'object') yield* item.names.flatMap((name) => region.entityOf(name) ?? []);
    if (item.kind === 'variant-part') {
      yield* componentsOf(resolver, region, selectedVariant(resolver, region, item, given), given);
    }
  }
}

const coverages = new SideTable<AdaEntity, Map<VariantPart, Coverage>>();

export function coverageOf(part: VariantPart, discriminant: AdaEntity, subtype: AdaSubtype): Coverage {
  const known = coverages.get(discriminant) ?? new Map<VariantPart, Coverage>();
  const place = new Place(discriminant.region, part.start);
  const coverage = known.get(part)
    ?? resolveAlternatives(new Resolver(place, { reports: 'nothing' }), subtype, part.variants);
  coverages.set(discriminant, known.set(part, coverage));
  return coverage;
}

/** RM 4.3.1(17) */
function selectedVariant(resolver: Resolver, region: Region, part: VariantPart, given: Given): readonly Declaration[] {
  const [discriminant] = region.named(part.discriminant.key) ?? [];
  const actual = discriminant && given.get(discriminant);
  if (!actual || !discriminant.subtype) return [];
  const coverage = coverageOf(part, discriminant, discriminant.subtype);
  const { value, subtype } = actual.resolved;
  if (value.isStatic !== false) {
    const index = value.known instanceof Rational ? alternativeFor(value.known, part.variants, coverage) : undefined;
    return index === undefined ? [] : part.variants[index]?.components ?? [];
  }
  // Ada 2022 also allows a value whose static subtype lies within one variant.
  const { first, last } = subtype.knownScalar ?? {};
  const edges = first instanceof Rational && last instanceof Rational && !subtype.predicate
    ? [first, last, ...coverage.flat().flatMap((each) => (each?.first.isWithin(first, last) ? [each.first] : []))]
    : [];
  const selected = new Set(edges.map((edge) => alternativeFor(edge, part.variants, coverage)));
  if (!isAtLeast(resolver.edition, '2022') || (selected.size > 1 && !selected.has(undefined))) {
    const message = `${discriminant.name.text} selects a variant, so its value must be static, `
      + `but ${value.why ?? 'it is not'}`;
    const reference = resolver.clause('4.3.1(17)', '4.3.1');
    resolver.reject('not-static', actual.node, message, { span: value.culprit ?? actual.node, reference });
  }
  return [];
}
