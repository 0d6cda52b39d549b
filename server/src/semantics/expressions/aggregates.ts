/** Aggregates (RM 4.3), for the scalars in them. */
import { Rational } from '../../exact/rational';
import type { Aggregate, Association, Declaration, Expression, VariantPart } from '../../syntax/tree';
import { isAtLeast } from '../../target/edition';
import { type AncestorPart, type Needed, neededBy, selectFrom } from '../declarations/components';
import { subtypeDenoted } from '../declarations/subtypes';
import type { AdaEntity } from '../entities';
import { declarationsIn } from '../scopes/inner-regions';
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
    const isExtension = category === 'record' && !node.isDelta;
    if (node.ancestor && !isExtension) visitName(resolver, node.ancestor);
    const ancestor = node.ancestor && isExtension ? resolveAncestor(resolver, node.ancestor) : undefined;
    if (indices && component) resolveArray(resolver, node, indices, component);
    else if (category === 'record' && !node.bracketed) resolveRecord(resolver, node, type, ancestor);
    else for (const association of node.associations) resolveValue(resolver, association, undefined);
    return result(type.base, dynamicValue('an aggregate is not', node));
  }, ({ subtype }) => (subtype && ['array', 'record'].includes(resolver.categoryOf(subtype.type)) ? 'yes' : 'maybe'));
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

function resolveAncestor(resolver: Resolver, node: Expression): AncestorPart {
  const mark = subtypeDenoted(resolver, node);
  return { subtype: mark ?? resolver.resolve(node, UNKNOWN_CONTEXT).subtype, isMark: mark !== undefined };
}

/** RM 4.3.1 */
function resolveRecord(resolver: Resolver, node: Aggregate, type: AdaType, ancestor: AncestorPart | undefined): void {
  const given = new Map<AdaEntity, { node: Expression; resolved: Resolved }>();
  const positional = node.isDelta ? undefined : componentsInOrder(resolver, neededBy(type, ancestor), given);
  for (const association of node.associations) {
    const named = association.choices.flatMap((choice) => {
      const [entity] = choice.kind === 'identifier' ? selectFrom(type, choice.key, resolver.place) : [];
      if (entity) resolver.record(choice, { subtype: entity.subtype, entity, value: entity.value });
      return entity ?? [];
    });
    const isOthers = association.choices[0]?.kind === 'others';
    const components = isOthers ? [...positional ?? []].filter((each) => !given.has(each))
      : association.choices.length > 0 ? named : [positional?.next().value];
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
function* componentsInOrder(resolver: Resolver, needed: Needed, given: Given): Generator<AdaEntity, undefined> {
  yield* needed.discriminants;
  for (const region of needed.regions) {
    const declaration = region.owner?.declaration;
    const items = declaration?.kind === 'type' ? declarationsIn(declaration) : undefined;
    if (!(yield* componentsOf(resolver, region, items, given))) return;
  }
}

/** Returns whether it gave them all. */
function* componentsOf(
  resolver: Resolver, region: Region, items: readonly Declaration[] | undefined, given: Given,
): Generator<AdaEntity, boolean> {
  for (const item of items ?? []) {
    if (item.kind === 'malformed') return false;
    if (item.kind === 'object') yield* item.names.flatMap((name) => region.entityOf(name) ?? []);
    if (item.kind === 'variant-part') {
      return yield* componentsOf(resolver, region, selectedVariant(resolver, region, item, given), given);
    }
  }
  return items !== undefined;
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
function selectedVariant(
  resolver: Resolver, region: Region, part: VariantPart, given: Given,
): readonly Declaration[] | undefined {
  const [discriminant] = region.named(part.discriminant.key) ?? [];
  const actual = discriminant && given.get(discriminant);
  if (!actual || !discriminant.subtype) return undefined;
  const coverage = coverageOf(part, discriminant, discriminant.subtype);
  const { value, subtype } = actual.resolved;
  if (value.isStatic !== false) {
    const index = value.known instanceof Rational ? alternativeFor(value.known, part.variants, coverage) : undefined;
    return index === undefined ? undefined : part.variants[index]?.components;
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
  return undefined;
}
