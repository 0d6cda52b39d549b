/**
 * GNAT settles the bounds of a fixed point type, and the size that a convention gives, when it freezes the type. One
 * that is derived before then keeps the earlier numbers.
 * Freezing (RM 13.14) is judged here from the text, so that the answer is the same whichever file is being analysed.
 */
import type { Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import type { AdaEntity } from '../entities';
import type { Region } from '../scopes/region';
import type { AdaSubtype } from '../types';

/** In place of a name, for a body, which freezes everything. */
const EVERYTHING = '';

/** For each name, where the declarations start that freeze what it denotes. */
const freezingPoints = new WeakMap<Region, Map<string, number[]>>();

export function isFrozenBefore({ type, entity }: AdaSubtype, heir: AdaEntity): boolean {
  const declared = type.entity;
  const { unit } = heir.region;
  if (declared?.region.unit !== unit) return true;
  const isBetween = (offset: number): boolean => offset >= declared.declaration.end && offset < heir.declaration.start;
  const keys = [EVERYTHING, declared.name.key, entity?.name.key ?? EVERYTHING];
  return [declared.region, ...heir.place.levels.map(({ region }) => region)]
    .some((region) => region.unit === unit && keys.some((key) => pointsIn(region).get(key)?.some(isBetween)));
}

function pointsIn(region: Region): Map<string, number[]> {
  let points = freezingPoints.get(region);
  if (points) return points;
  freezingPoints.set(region, (points = new Map<string, number[]>()));
  for (const declaration of new Set(region.entities.map((entity) => entity.declaration))) {
    for (const key of frozenBy(declaration)) {
      const offsets = points.get(key) ?? [];
      offsets.push(declaration.start);
      points.set(key, offsets);
    }
  }
  return points;
}

function frozenBy(node: Node): string[] {
  switch (node.kind) {
    case 'unit-body': return [EVERYTHING];
    case 'subprogram': return node.form === 'body' || node.form === 'stub' ? [EVERYTHING] : [];
    case 'object': case 'number': case 'instantiation': return namesIn(node);
    case 'subtype': return node.indication.range ? namesIn(node) : [];
    case 'type': return ['record-definition', 'array-definition'].includes(node.definition.kind) ? [] : namesIn(node);
    default: return [];
  }
}

function namesIn(node: Node): string[] {
  return node.kind === 'identifier' ? [node.key] : childrenOf(node).flatMap(namesIn);
}
