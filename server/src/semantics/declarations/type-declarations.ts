/** The type and first subtype that a type declaration makes (RM 3.2.1). */
import { Unknown } from '../../exact/unknown';
import { formalScalar } from '../../numerics/formal';
import type {
  AccessDefinition, ArrayDefinition, DerivedDefinition, FormalScalarDefinition, TypeDeclaration, TypeDefinition,
} from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { discreteRange } from '../expressions/ranges';
import { Resolver } from '../expressions/resolver';
import { Lazy } from '../lazy';
import type { Category } from '../model';
import { Place } from '../scopes/place';
import {
  AdaSubtype, AdaType, COMPOSITE, type Facts, type Structure, type Traits, unknownSubtype, whyUnknown,
} from '../types';
import { weakest } from '../values';
import { constrain } from './constraints';
import { designatedSubprogram } from './implicit-subprograms';
import { predicateOf } from './predicates';
import { scalarFacts } from './scalar-types';
import { nominalSubtype, subtypeIndicated, subtypeMark } from './subtypes';

const ASPECTS_THAT_ADD_TYPES = ['integer_literal', 'real_literal', 'string_literal'];

export function firstSubtype(entity: AdaEntity, node: TypeDeclaration): AdaSubtype {
  const { definition } = node;
  const name = entity.name.text;
  const actual = entity.region.instance?.actualFor(entity);
  if (actual) {
    const resolver = new Resolver(actual.place);
    const { expression } = actual;
    return expression.kind === 'subtype-indication'
      ? subtypeIndicated(resolver, expression)
      : subtypeMark(resolver, expression);
  }
  if (definition.kind === 'incomplete-definition'
    || (definition.kind === 'private-definition' && isDefaulted(entity))) {
    return unknownSubtype(new Unknown(`the full declaration of ${name} is not in sight`), name, entity);
  }

  const place = definitionPlace(entity, node);
  const traits = traitsOf(entity, node);
  if (definition.kind === 'derived-definition') return derivedSubtype(entity, definition, place, traits);
  const type = new AdaType(name, categoryOf(definition), entity, {
    ...traits, structure: structureOf(place, definition),
  });
  const elaborate = (): Facts => {
    if (definition.kind === 'formal-scalar-definition') return formalFacts(entity, definition);
    if (definition.kind === 'array-definition') return arrayFacts(type, definition, place);
    return scalarFacts(entity, definition);
  };
  return new AdaSubtype(type, name, entity, undefined, elaborate, predicateOf(entity));
}

/** The type of an object or component that is declared with an array or access definition. */
export function anonymousType(place: Place, definition: ArrayDefinition | AccessDefinition): AdaSubtype {
  const category = categoryOf(definition);
  const name = `an anonymous ${category} type`;
  const type = new AdaType(name, category, undefined, { structure: structureOf(place, definition) });
  const elaborate = (): Facts =>
    (definition.kind === 'array-definition' ? arrayFacts(type, definition, place) : COMPOSITE);
  return new AdaSubtype(type, name, undefined, undefined, elaborate);
}

/** A formal with no actual, in a true instance, takes a default that is not modelled. */
function isDefaulted({ isFormal, region }: AdaEntity): boolean {
  return isFormal && region.instance?.entity === region.owner && region.owner?.isFormal === false;
}

function definitionPlace(entity: AdaEntity, { discriminants, definition }: TypeDeclaration): Place {
  const inner = discriminants.length > 0 ? entity.inner : undefined;
  return inner && !(inner instanceof Unknown) ? new Place(inner, definition.start) : entity.place;
}

function traitsOf(entity: AdaEntity, node: TypeDeclaration): Traits {
  const { definition } = node;
  const partial = entity.partialView?.declaration;
  const aspects = partial?.kind === 'type' ? [...partial.aspects, ...node.aspects] : node.aspects;
  const literals = definition.kind === 'enumeration-definition' ? definition.literals : undefined;
  return {
    isTagged: ('tagged' in definition && definition.tagged)
      || ('extension' in definition && definition.extension !== undefined)
      || (definition.kind === 'concurrent-definition' && definition.progenitors.length > 0),
    isCharacter: literals?.some(({ key }) => key.startsWith("'")),
    isBoolean: literals && entity.region.unit.isStandard && entity.name.key === 'boolean',
    matchesAnyType: aspects.some(({ mark }) => ASPECTS_THAT_ADD_TYPES.includes(mark.key)),
    hasDimensions: node.aspects.some(({ mark }) => mark.key === 'dimension_system'),
    isPrivate: partial?.kind === 'type' && partial.definition.kind !== 'incomplete-definition',
    formal: entity.isFormal ? `${entity.name.text} is a generic formal type` : undefined,
  };
}

function categoryOf(definition: Exclude<TypeDefinition, DerivedDefinition>): Category {
  switch (definition.kind) {
    case 'enumeration-definition': return 'enumeration';
    case 'integer-definition': return 'integer';
    case 'modular-definition': return 'modular';
    case 'float-definition': return 'float';
    case 'fixed-definition': return definition.digits ? 'decimal' : 'fixed';
    case 'formal-scalar-definition': return definition.category;
    case 'array-definition': return 'array';
    case 'access-definition': return 'access';
    case 'concurrent-definition': return 'concurrent';
    case 'record-definition': case 'interface-definition': return 'record';
    case 'private-definition': case 'incomplete-definition': return 'private';
  }
}

/** RM 3.4 */
function derivedSubtype(entity: AdaEntity, definition: DerivedDefinition, place: Place, traits: Traits): AdaSubtype {
  const name = entity.name.text;
  const parent = subtypeMark(new Resolver(place), definition.parent.mark);
  if (parent.type.category === 'unknown') return unknownSubtype(whyUnknown(parent), name, entity);
  const type = new AdaType(name, parent.type.category, entity, { ...traits, parent: parent.type });
  const elaborate = (): Facts => {
    const { category } = type;
    if (!entity.isFormal) return constrain(new Resolver(place), parent, definition.parent, entity);
    const isScalarFormal = parent.scalar !== undefined && category !== 'unknown';
    return isScalarFormal ? formalFacts(entity, { category: parent.knownScalar?.kind ?? 'discrete' }) : COMPOSITE;
  };
  return new AdaSubtype(type, name, entity, parent, elaborate, predicateOf(entity));
}

function formalFacts(
  entity: AdaEntity,
  { category }: { category: FormalScalarDefinition['category'] | 'enumeration' },
): Facts {
  const why = new Unknown(`${entity.name.text} is a generic formal type`);
  const scalar = formalScalar(category === 'discrete' ? 'enumeration' : category, why, entity.region.unit.dialect);
  return { scalar, staticness: { isStatic: false, why: why.reason } };
}

function arrayFacts(type: AdaType, node: ArrayDefinition, place: Place): Facts {
  const { indices } = node;
  const isUnconstrained = indices.some((index) => index.kind === 'subtype-indication' && index.range?.kind === 'box');
  if (isUnconstrained) return COMPOSITE;
  const indexRanges = type.structure.indices ?? [];
  const staticness = weakest(indexRanges.map((range) => range.staticness));
  return { scalar: undefined, staticness, indexRanges, constraint: { node, place } };
}

function structureOf(place: Place, definition: TypeDefinition): Lazy<Structure> | undefined {
  if (definition.kind === 'access-definition') {
    const { designated, profile } = definition;
    return new Lazy<Structure>(() => ({
      designated: designated && subtypeIndicated(new Resolver(place), designated),
      subprogram: profile && designatedSubprogram(place, definition, profile),
    }), {});
  }
  if (definition.kind !== 'array-definition') return undefined;
  return new Lazy<Structure>(() => {
    const resolver = new Resolver(place);
    const indices = definition.indices.map((index) => discreteRange(resolver, index));
    return { indices, component: nominalSubtype(resolver, definition.component) };
  }, {});
}
