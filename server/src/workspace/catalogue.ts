import { basename } from 'node:path';
import { kindOf } from './disk';
import { UnreadableError } from './errors';
import { remember } from './maps';
import { type Area, hasSourceExtension, isWithin, tree } from './paths';
import type { Sources } from './sources';
import type { UnitId } from './unit-ids';
import type { Walk } from './walk';

/** Which files in some areas hold which units. It is built in small steps: first the list of files, then each file. */
export class Catalogue {
  /** The units of each file, or undefined until it is scanned. */
  private readonly files = new Map<string, readonly UnitId[] | undefined>();
  private readonly unscanned: string[] = [];
  private readonly byName = new Map<string, Set<string>>();
  private readonly byUnit = new Map<UnitId, Set<string>>();

  constructor(private readonly areas: readonly Area[], private readonly walk: Walk, private readonly sources: Sources) {
    for (const area of areas) {
      if (kindOf(area.path) === 'file') this.add(area.path);
      else walk.add(area);
    }
    for (const path of sources.openPaths) this.update(path);
  }

  get isListed(): boolean {
    return this.walk.isDone;
  }

  get isComplete(): boolean {
    return this.walk.isDone && this.unscanned.length === 0;
  }

  get progress(): { readonly done: number; readonly total: number } {
    return { done: Math.max(0, this.files.size - this.unscanned.length), total: this.files.size };
  }

  /** Lists one folder or scans one file. */
  step(): void {
    if (!this.walk.isDone) {
      const found = this.walk.step();
      if (!(found instanceof UnreadableError)) for (const path of found) this.add(path);
      return;
    }
    const path = this.unscanned.pop();
    if (path === undefined || !this.files.has(path)) return;
    const units = this.sources.unitsIn(path);
    this.files.set(path, units);
    for (const unit of units) remember(this.byUnit, unit, () => new Set()).add(path);
  }

  /** Among the files listed so far. The name is in lower case. */
  named(fileName: string): string[] {
    return [...this.byName.get(fileName) ?? []];
  }

  namedLike(pattern: RegExp): string[] {
    const found: string[] = [];
    for (const name of this.byName.keys()) if (pattern.test(name)) found.push(...this.named(name));
    return found;
  }

  /** Once it is complete. */
  get units(): UnitId[] {
    return [...this.byUnit.keys()];
  }

  /** Once it is complete. */
  holders(unit: UnitId): string[] {
    return [...this.byUnit.get(unit) ?? []];
  }

  /** Takes in that a file was created, changed or deleted. */
  update(path: string): void {
    this.remove(path);
    const belongs = (area: Area): boolean =>
      area.path === path || (hasSourceExtension(path) && this.walk.reaches(area, path));
    if (this.areas.some(belongs) && (this.sources.isOpen(path) || kindOf(path) === 'file')) this.add(path);
  }

  /** Takes in that a folder was created, replaced or deleted. */
  updateFolder(folder: string): void {
    const affected = this.areas.filter((area) => isWithin(area.path, folder));
    if (this.areas.some((area) => area.recursive && this.walk.reaches(area, folder))) affected.push(tree(folder));
    if (affected.length === 0) return;
    for (const path of [...this.files.keys()]) if (isWithin(path, folder)) this.update(path);
    this.walk.forget(folder);
    for (const area of affected) this.walk.add(area);
  }

  private add(path: string): void {
    if (this.files.has(path)) return;
    this.files.set(path, undefined);
    this.unscanned.push(path);
    remember(this.byName, basename(path).toLowerCase(), () => new Set()).add(path);
  }

  private remove(path: string): void {
    for (const unit of this.files.get(path) ?? []) leave(this.byUnit, unit, path);
    leave(this.byName, basename(path).toLowerCase(), path);
    this.files.delete(path);
  }
}

function leave<Key>(groups: Map<Key, Set<string>>, key: Key, path: string): void {
  const group = groups.get(key);
  if (group?.delete(path) && group.size === 0) groups.delete(key);
}
