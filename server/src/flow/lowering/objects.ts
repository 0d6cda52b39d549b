/** What the name of an object stands for (RM 3.3, 8.5.1), and what can change it unseen. */
import type { AdaEntity } from '../../semantics/entities';
import { ANY } from '../../semantics/expressions/expected';
import { idOf } from '../../semantics/identifiers';
import { SideTable } from '../../semantics/side-table';
import type { AdaSubtype } from '../../semantics/types';
import type { ObjectDeclaration } from '../../syntax/tree';
import { isChangedByTask } from '../program/reach';
import type { Location, Root } from '../storage';
import { isInvariant, variablesIn } from '../terms';
import { type Context, elsewhere, MAX_DEPTH, resolutionOf, type Value } from './context';
import { traitsOf } from './initialization';
import { lowerValue } from './expressions';
import { isScalarSubtype } from './scalars';

/** Aspects, pragmas and clauses under which an object can change with no store to it (RM 13.3, B.1, B.3.3, C.6). */
const VOLATILITY = new Set([
  'volatile', 'atomic', 'shared', 'volatile_full_access', 'volatile_components', 'atomic_components', 'async_writers',
  'address', 'import', 'import_object', 'interface', 'unchecked_union',
]);

const volatility = new SideTable<AdaEntity, boolean>();

export function isVolatile(entity: AdaEntity): boolean {
  const { declaration, region, name } = entity;
  const isPlain = declaration.kind === 'object' && declaration.aspects.length === 0 && !entity.completion
    && !entity.partialView && region.clausesFor(name.key).length === 0;
  if (isPlain) return false;
  let known = volatility.get(entity);
  if (known === undefined) {
    known = [entity, entity.completion, entity.partialView].some((view) => view && isMarkedVolatile(view));
    volatility.set(entity, known);
  }
  return known;
}

/** RM C.6(17): tasks can signal through an atomic variable. One that lies at an address is the hardware's. */
export function isSignal(entity: AdaEntity): boolean {
  const keys = isVolatile(entity) ? itemKeysOf(entity) : [];
  return keys.some((key) => key === 'atomic' || key === 'shared')
    && !keys.some((key) => key === 'address' || key === 'import');
}

function isMarkedVolatile(entity: AdaEntity): boolean {
  return itemKeysOf(entity).some((key) => VOLATILITY.has(key));
}

/** Those of its aspects, pragmas and clauses. */
function itemKeysOf({ declaration, region, name }: AdaEntity): string[] {
  const aspects = 'aspects' in declaration ? declaration.aspects.map(({ mark }) => mark.key) : [];
  const clauses = region.clausesFor(name.key).map((clause) => {
    if (clause.kind === 'malformed') return 'volatile';
    return clause.kind === 'pragma' ? clause.name.key : clause.kind === 'attribute-clause' ? clause.designator.key : '';
  });
  return [...aspects, ...clauses];
}

export function hasVolatileType(subtype: AdaSubtype | undefined): boolean {
  for (let type = subtype?.type; type; type = type.parent) if (type.entity && isVolatile(type.entity)) return true;
  return false;
}

export function objectNamed(context: Context, entity: AdaEntity): Value {
  const identity = idOf(entity);
  const bound = context.locals?.get(entity.name) ?? context.bindings.get(identity);
  if (bound) return bound;
  const location = context.builder.storage.find(identity);
  if (location) return { subtype: location.subtype, location };
  const value = outerObject(context, entity.completion ?? entity);
  context.bindings.set(identity, value);
  return value;
}

type Traits = Partial<Omit<Root, 'identity' | 'id' | 'name' | 'isConstant'>>;

/** An object that the body itself declares. */
export function declareObject(context: Context, entity: AdaEntity, traits: Traits): Location {
  const root = rootOf(entity, traits);
  const isRacing = !root.isVolatile && !root.isConstant && isChangedByTask(context.analysis, entity);
  context.bindings.delete(root.identity);
  return context.builder.storage.add(isRacing ? { ...root, isVolatile: true } : root, entity.subtype);
}

function rootOf(entity: AdaEntity, traits: Traits): Root {
  const { role = 'local', isReference, isInput, why, hasHiddenConstraint } = traits;
  const { name, declaration, subtype } = entity;
  const isAliased = isReference === true || (declaration.kind === 'object'
    && ((declaration.aliased && !isConstant(entity)) || traitsOf(subtype).mayReferToItself));
  const id = idOf(entity);
  return {
    identity: id, id, name: name.text, role, isConstant: isConstant(entity), isReference, isInput, why,
    entity, hasHiddenConstraint, isShared: isAliased || traits.isShared === true, isAliased,
    isVolatile: traits.isVolatile ?? (isVolatile(entity) || hasVolatileType(subtype)),
  };
}

/** Of an object that the text of a body does not name. */
export function rootOfOuter(entity: AdaEntity): Root {
  return rootOf(entity, outerTraits(entity));
}

function outerTraits(entity: AdaEntity): Traits {
  const { subtype, name } = entity;
  const isAlias = isAnotherName(entity);
  const isFixed = isConstant(entity) && !mayBeByReference(entity);
  return {
    role: 'global', isShared: !isFixed, isReference: mayBeByReference(entity),
    why: isFixed ? undefined : `too little is known of what other code stores in ${name.text}`,
    // What it is another name for is not known, so a store to anything can change it.
    isVolatile: isAlias || undefined,
    hasHiddenConstraint: isAlias && subtype === subtype?.type.base,
  };
}

function isConstant({ declaration }: AdaEntity): boolean {
  if (declaration.kind === 'iterator') return declaration.over === 'in';
  return declaration.kind === 'object'
    && (declaration.role === 'constant' || declaration.role === 'discriminant' || declaration.mode === 'in');
}

/** RM 6.2: a composite parameter can be another name for its actual, and so can an aliased one. */
export function mayBeByReference({ declaration, subtype }: AdaEntity): boolean {
  const isByCopy = isScalarSubtype(subtype) || subtype?.type.category === 'access';
  return declaration.kind === 'object' && declaration.role === 'parameter' && (!isByCopy || declaration.aliased);
}

function isAnotherName({ declaration }: AdaEntity): boolean {
  if (declaration.kind === 'iterator') return declaration.over === 'of';
  return declaration.kind === 'object'
    && (declaration.role === 'renaming' || (declaration.role === 'formal' && declaration.mode !== 'in'));
}

function outerObject(context: Context, entity: AdaEntity): Value {
  const { declaration, subtype } = entity;
  const isAlias = isAnotherName(entity);
  const initial = declaration.kind === 'object' && !isVolatile(entity)
    ? initialValue(context, entity, declaration)
    : undefined;
  if (initial && isAlias) return initial;
  if (isConstant(entity) && (initial?.term ?? initial?.components ?? initial?.elements ?? initial?.table)) {
    return { ...initial, subtype };
  }
  const location = declareObject(context, entity, outerTraits(entity));
  return { subtype, location, bounds: initial?.bounds };
}

/** What a declaration elsewhere gives an object, if that cannot have changed since. */
function initialValue(context: Context, entity: AdaEntity, { role, value }: ObjectDeclaration): Value | undefined {
  const { subtype } = entity;
  const hasBounds = subtype?.type.category === 'array' && !subtype.facts.indexRanges;
  const isOfUse = role === 'constant' || role === 'renaming' || (role === 'variable' && hasBounds);
  if (!value || !subtype || !isOfUse || context.depth >= MAX_DEPTH) return undefined;
  const expected = subtype.type.category === 'unknown' ? ANY : { subtype };
  const resolution = resolutionOf(entity.place, value, expected);
  const inner = elsewhere(context, resolution, { isContract: true });
  const [found, instructions] = context.builder.capture(() => lowerValue(inner, value, { subtype }));
  if (!instructions.every(({ kind }) => kind === 'evaluate')) return undefined;
  if (role !== 'renaming') return unchanging(found);
  const { location } = found;
  const isSame = location?.isTracked && !location.isDereferenced && variablesIn(...location.indices).length === 0;
  return isSame ? found : undefined;
}

/** The part of a value that no store can change. */
export function unchanging({ subtype, term, bounds, components, elements, table, designated }: Value): Value {
  const kept = components && [...components].map(([key, each]) => [key, unchanging(each)] as const);
  const isFixed = elements?.kind === 'arbitrary' || (elements !== undefined && isInvariant(elements));
  return {
    subtype, table, designated,
    term: term && isInvariant(term) ? term : undefined,
    bounds: bounds?.every(({ first, last }) => isInvariant(first) && isInvariant(last)) ? bounds : undefined,
    components: kept && new Map(kept),
    elements: isFixed ? elements : undefined,
  };
}
