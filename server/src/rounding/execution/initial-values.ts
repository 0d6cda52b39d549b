/** The expressions from which a scalar in an object gets its initial value, through aggregates and defaults. */
import { Rational } from '../../exact/rational';
import type { Source } from '../../flow/graph';
import { entityIn, resolutionOf, subtypeIn } from '../../flow/lowering/context';
import { domainOf } from '../../flow/lowering/scalars';
import { componentsOf } from '../../flow/lowering/stores';
import type { AdaEntity } from '../../semantics/entities';
import type { Resolution } from '../../semantics/model';
import { type AdaSubtype, isRealType } from '../../semantics/types';
import type { Aggregate, Association, Expression, Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { writtenValue } from '../written-values';
import { UNKNOWN_INDEX } from './places';

type Path = readonly string[];

/** One of them gives the value. There are none if nothing does, and it is undefined if they cannot be found. */
export type Initials = Source[] | undefined;

/** What a declaration gives as a whole: for a generic formal, that is its actual. */
function initialExpression(named: AdaEntity): Source | undefined {
  const entity = named.completion ?? named;
  const { declaration, region, subtype } = entity;
  const actual = region.instance?.actualFor(entity);
  const node = actual?.expression ?? (declaration.kind === 'object' ? declaration.value : undefined);
  return node && subtype && { node, resolution: resolutionOf(actual?.place ?? entity.place, node, { subtype }) };
}

/** Of an object, or of a component by default. */
export function initialsOf(entity: AdaEntity, path: Path): Initials {
  const { subtype } = entity.completion ?? entity;
  const source = initialExpression(entity);
  return source ? initialsIn(source, subtype, path) : defaultsOf(subtype, path);
}

export function defaultsOf(subtype: AdaSubtype | undefined, path: Path): Initials {
  const [step] = path;
  if (!subtype) return undefined;
  const { type } = subtype;
  const declaration = type.entity?.declaration;
  const hasDefault = declaration?.kind === 'type' && declaration.aspects.some(({ mark }) => /^default_/.test(mark.key));
  if (hasDefault || (type.parent && type.category !== 'record')) return undefined;
  if (step === undefined) return [];
  const { component, indices } = type.structure;
  if (indices) return defaultsOf(component, path.slice(indices.length));
  const named = componentsOf(type).find(({ name }) => `.${name.key}` === step);
  return named && initialsOf(named, path.slice(1));
}

/** @param subtype That of the object, which can give an array other bounds than its value has. */
export function initialsIn(source: Source, subtype: AdaSubtype | undefined, path: Path): Initials {
  const { node, resolution } = source;
  if (path.length === 0) return [source];
  if (node.kind === 'parenthesized' || node.kind === 'qualified') {
    return initialsIn({ node: node.kind === 'qualified' ? node.operand : node.inner, resolution }, subtype, path);
  }
  if (node.kind === 'aggregate') {
    return subtype && !node.ancestor ? partsOf(node, resolution, subtype, path) : undefined;
  }
  const array = node.kind === 'apply' ? constantNamed(node.prefix, resolution) : undefined;
  if (array && node.kind === 'apply' && subtype === array.subtype?.type.structure.component) {
    const indices = node.associations.map(({ value }) => resolution.meaningOf(value)?.value?.known);
    const steps = indices.map((each) => (each instanceof Rational ? each.toString() : UNKNOWN_INDEX));
    return initialsOf(array, [...steps, ...path]);
  }
  const constant = constantNamed(node, resolution);
  // An array can slide, so its elements are told apart only within one subtype.
  const isSame = constant?.subtype === subtype;
  return constant && initialsOf(constant, path.map((step) => (isSame || step.startsWith('.') ? step : UNKNOWN_INDEX)));
}

function constantNamed(node: Node, resolution: Resolution): AdaEntity | undefined {
  const isName = node.kind === 'identifier' || node.kind === 'selected';
  const entity = isName ? entityIn(resolution.meaningOf(node)) : undefined;
  const declaration = entity?.declaration;
  return declaration?.kind === 'object' && ['constant', 'formal'].includes(declaration.role) ? entity : undefined;
}

function partsOf(node: Aggregate, resolution: Resolution, subtype: AdaSubtype, path: Path, dimension = 0): Initials {
  const [step = '', ...rest] = path;
  const { component, indices } = subtype.type.structure;
  if (!indices) {
    const components = componentsOf(subtype.type);
    const position = components.findIndex(({ name }) => `.${name.key}` === step);
    const named = components[position];
    const declaration = subtype.type.root.entity?.declaration;
    if (!named || declaration?.kind !== 'type' || declaration.discriminants.length > 0) return undefined;
    const { value } = node.associations.find(({ choices }, place) => (choices.length === 0
      ? place === position
      : choices.some((each) => each.kind === 'others' || (each.kind === 'identifier' && each.key === named.name.key))))
      ?? {};
    return value?.kind === 'box'
      ? initialsOf(named, rest)
      : value && initialsIn({ node: value, resolution }, named.subtype, rest);
  }
  const found = associationsAt(node, resolution, subtype, dimension, Rational.parse(step)).map(({ value }) => {
    if (value.kind === 'box') return defaultsOf(component, path.slice(indices.length - dimension));
    if (dimension === indices.length - 1) return initialsIn({ node: value, resolution }, component, rest);
    return value.kind === 'aggregate' ? partsOf(value, resolution, subtype, rest, dimension + 1) : undefined;
  });
  return found.every((each) => each !== undefined) ? found.flat() : undefined;
}

/** Those that can give the element at an index. */
function associationsAt(
  { associations }: Aggregate, resolution: Resolution, subtype: AdaSubtype, dimension: number,
  index: Rational | undefined,
): readonly Association[] {
  const constrained = subtype.facts.indexRanges?.[dimension];
  const bounds = constrained ?? subtype.type.structure.indices?.[dimension];
  const first = bounds && domainOf(bounds).staticBounds?.first.range.first;
  if (!index || !first) return associations;
  const hasOthers = associations.at(-1)?.choices[0]?.kind === 'others';
  if (associations.every(({ choices, iterator }) => !iterator && choices.every(({ kind }) => kind === 'others'))) {
    const found = associations[Number(index.minus(first).numerator)] ?? (hasOthers ? associations.at(-1) : undefined);
    return found ? [found] : associations;
  }
  const chosen = associations.map(({ choices }) => choices.filter(({ kind }) => kind !== 'others')
    .map((choice) => resolution.meaningOf(choice)?.value?.known));
  const all = chosen.flat();
  if (associations.some(({ iterator }) => iterator)) return associations;
  if (!all.every((each) => each instanceof Rational)) return associations;
  const slides = constrained && !hasOthers && !all.some((each) => each.equals(first));
  if (slides || all.some((each) => constrained && each.isBelow(first))) return associations;
  const position = chosen.findIndex((values) => values.some((each) => each instanceof Rational && each.equals(index)));
  return position >= 0 ? associations.slice(position, position + 1) : hasOthers ? associations.slice(-1) : associations;
}

/** Whether a static value that its type cannot hold goes into a constant, at first hand or through others. */
export function holdsInexactValue(entity: AdaEntity, seen = new Set<AdaEntity>()): boolean {
  const source = seen.has(entity) ? undefined : initialExpression(entity);
  seen.add(entity);
  return source !== undefined && mentionsInexactValue(source.node, source.resolution, seen);
}

export function mentionsInexactValue(node: Node, resolution: Resolution, seen = new Set<AdaEntity>()): boolean {
  const meaning = resolution.meaningOf(node as Expression);
  const known = meaning?.value?.known;
  const subtype = subtypeIn(meaning);
  if (known instanceof Rational) {
    return subtype !== undefined && isRealType(subtype.type.category)
      && writtenValue(node as Expression, resolution)?.equals(known) !== true;
  }
  // What a box stands for is a default, which is not looked into.
  if (node.kind === 'box') return true;
  const constant = constantNamed(node, resolution);
  return constant
    ? holdsInexactValue(constant, seen)
    : childrenOf(node).some((child) => mentionsInexactValue(child, resolution, seen));
}
