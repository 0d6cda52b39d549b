/** Which locations can be the same storage. */
import { idOf } from '../semantics/identifiers';
import type { Location, Selector, Variable } from './storage';
import { keyOf } from './term-equality';

export function selectorKey(selector: Selector): string | undefined {
  if (selector.kind !== 'element') return selector.kind === 'component' ? selector.key : 'all';
  const keys = selector.indices.map((index) => keyOf(index));
  return keys.includes(undefined) ? undefined : `(${keys.join()})`;
}

/** For two locations in one object. */
function mayOverlap(target: Location, other: Location): boolean {
  return target.path.every((selector, depth) => {
    const theirs = other.path[depth];
    if (selector.kind === 'component') return theirs?.kind === 'component' && theirs.key === selector.key;
    if (selector.kind !== 'element' || theirs?.kind !== 'element') return selector.kind === theirs?.kind;
    return !selector.indices.some((index, position) => {
      const rival = theirs.indices[position];
      return index.kind === 'constant' && rival?.kind === 'constant' && !index.value.equals(rival.value);
    });
  });
}

/** For two locations that are reached by different names. An access value can designate any aliased object. */
export function mayAlias(target: Location, other: Location): boolean {
  if ([target, other].some(({ root, isDereferenced }) => !isDereferenced && !root.isAliased)) return false;
  if (target.isDereferenced || other.isDereferenced) return !areDistinctComponents(target, other);
  if (target.root === other.root || (!target.root.isReference && !other.root.isReference)) return false;
  if ((isScalarObject(target) && other.parent) || (isScalarObject(other) && isComposite(target.whole))) return false;
  const [ours, theirs] = [target, other].map(({ subtype }) => subtype?.type.root.entity);
  const differInType = target.variable !== undefined && ours && theirs && idOf(ours) !== idOf(theirs);
  return !differInType && !areDistinctComponents(target, other);
}

/** It is no part of anything, and has no parts. */
function isScalarObject({ parent, variable, root }: Location): boolean {
  return !parent && variable !== undefined && !root.isReference;
}

function isComposite({ subtype }: Location): boolean {
  return subtype?.type.category === 'record' || subtype?.type.category === 'array';
}

/** A store to a scalar component changes no other component of a record of the same type. */
function areDistinctComponents(target: Location, other: Location): boolean {
  const ours = target.selector;
  const theirs = other.selector;
  return target.variable !== undefined && ours?.kind === 'component' && theirs?.kind === 'component'
    && ours.key !== theirs.key && target.parent?.subtype?.type === other.parent?.subtype?.type;
}

/** One location for all that differ only in indices that are not constant. A store to any affects the same. */
export function representativeOf(target: Location): Location {
  const { parent, selector } = target;
  if (!parent || !selector) return target;
  const isAnywhere = ({ selector: own }: Location): boolean =>
    own?.kind === 'element' && own.indices.every(({ kind }) => kind !== 'constant');
  const whole = representativeOf(parent);
  const like = isAnywhere(target) ? whole.movingParts?.find(isAnywhere) : whole.parts?.get(selectorKey(selector) ?? '');
  return like && !like.variable === !target.variable && like.subtype === target.subtype ? like : target;
}

export function isMoving(selector: Selector): boolean {
  return selector.kind === 'element' && selector.indices.some(({ kind }) => kind !== 'constant');
}

/** Adds the variables at or within a location, which is at some depth on a path that may be the target's. */
export function addOverlapping(found: Set<Variable>, location: Location, target: Location, depth: number): void {
  const { variable, parts, movingParts = [] } = location;
  if (variable && mayOverlap(target, location)) found.add(variable);
  if (!parts) return;
  const selector = target.path[depth];
  const key = selector && !isMoving(selector) ? selectorKey(selector) : undefined;
  const same = key === undefined ? undefined : parts.get(key);
  if (same) addOverlapping(found, same, target, depth + 1);
  for (const part of key === undefined ? parts.values() : movingParts) addOverlapping(found, part, target, depth + 1);
}
