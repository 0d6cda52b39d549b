/** Whether a file needs two copies of one unit, whose types are then taken to differ. */
import { Unknown } from '../exact/unknown';
import type { UnitLibrary } from '../semantics/model';
import { isBody, nameKey, unitKey } from '../syntax/names';
import type { CompilationUnit, SourceFile } from '../syntax/tree';
import type { Part } from './file-names';
import { remember } from './maps';
import { idOf } from './unit-ids';

export interface Closure {
  /** The file and all that it depends on semantically (RM 10.1.1(26)). */
  readonly paths: readonly string[];
  readonly mixesVersions: boolean;
}

/** It goes by context clauses, and not by what has been analysed, so that it is the same in any order of asking. */
export function closureOf(start: SourceFile, library: UnitLibrary): Closure {
  const files = new Map([[start.path, start]]);
  const holders = new Map<string, Set<string>>();
  for (const file of files.values()) {
    for (const unit of file.units) {
      const id = idOf(unit);
      if (id !== undefined) remember(holders, id, () => new Set<string>()).add(file.path);
      for (const [name, part] of needsOf(unit)) {
        const isHere = file.units.some((each) => idOf(each) === `${part} ${name}`);
        const found = isHere ? undefined : library.find(name, part, file);
        if (found && !(found instanceof Unknown) && !files.has(found.file.path)) files.set(found.file.path, found.file);
      }
    }
  }
  return { paths: [...files.keys()], mixesVersions: [...holders.values()].some(({ size }) => size > 1) };
}

function needsOf(unit: CompilationUnit): (readonly [string, Part])[] {
  const withed = unit.context.flatMap((clause) => (clause.kind === 'with' ? clause.names : [])).map(nameKey);
  const parent = unit.parent && nameKey(unit.parent);
  if (unit.separate) return [...named(withed, 'spec'), ...named([parent], 'body')];
  return named([...withed, parent, isBody(unit) ? unitKey(unit) : undefined], 'spec');
}

function named(names: readonly (string | undefined)[], part: Part): (readonly [string, Part])[] {
  return names.flatMap((name) => (name === undefined ? [] : [[name, part] as const]));
}
