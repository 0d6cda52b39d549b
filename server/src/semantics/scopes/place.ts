import type { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../entities';
import type { Category } from '../model';
import type { AdaType } from '../types';
import type { Denotation } from './lookup';
import type { Region } from './region';

/** A point in a region. It sees what is declared before it there and in the regions around. */
export class Place {
  private cachedLevels: readonly Place[] | undefined;
  private cachedNames: Map<string, Denotation> | undefined;

  /** @param outer The place in the region around, where that is not the one at which this region starts. */
  constructor(readonly region: Region, readonly offset: number, readonly outer = region.parent) {}

  /** Itself and each enclosing place, out to `Standard`. */
  get levels(): readonly Place[] {
    return (this.cachedLevels ??= levelsFrom(this));
  }

  get names(): Map<string, Denotation> {
    return (this.cachedNames ??= new Map<string, Denotation>());
  }

  isWithin(region: Region): boolean {
    for (const level of this.levels) if (level.region === region) return true;
    return false;
  }

  /** Why a unit that could hide the declarations of a region cannot be seen, if one cannot. */
  missingUnitWithin(outer: Region): Unknown | undefined {
    return this.levels.find(({ region }) => region === outer || region.missing)?.region.missing;
  }

  /** `private` wherever the full view of the type or an ancestor is out of sight (RM 7.3.1). */
  categoryOf(type: AdaType): Category {
    // The generic was checked against its formals; an instance is only evaluated.
    if (type.fullViews.length === 0 || this.region.instance || type.category === 'unknown') return type.category;
    for (const full of type.fullViews) if (!this.sees(full)) return 'private';
    return type.category;
  }

  sees(entity: AdaEntity): boolean {
    const { region: home, name: { start } } = entity;
    for (const { region, offset } of this.levels) if (region === home && offset > start) return true;
    return false;
  }
}

function levelsFrom(start: Place): Place[] {
  const levels: Place[] = [];
  let seesPrivate = false;
  let outermost = start.region;
  for (let place: Place | undefined = start; place; place = place.outer) {
    outermost = place.region;
    levels.push(place);
    if (outermost.spec) levels.push(outermost.spec.end);
    seesPrivate ||= outermost.privateStart < place.offset;
  }
  for (const place of outermost.unit.surroundings(seesPrivate)) levels.push(place);
  return levels;
}
