/** Which file holds a unit: the order in which places are tried, and what chooses between two versions. */
import { basename, dirname, join } from 'node:path';
import { Unknown } from '../exact/unknown';
import type { Catalogue } from './catalogue';
import { conventionalFileNames, likelyGnatNames, type Part } from './file-names';
import { type Area, isWithin, tree } from './paths';
import type { Sources } from './sources';
import type { Surroundings } from './surroundings';
import type { UnitId } from './unit-ids';
import type { UnitIndex } from './unit-index';

/** Places in groups. The first group that has a unit is the only one that counts for it. */
export type SearchPath = readonly (readonly Area[])[];

export interface Holder {
  /** The file; unknown if nothing chooses among several, or if it is too early to tell; undefined if there is none. */
  readonly path: string | Unknown | undefined;
  /** The files whose text took part in the choice. */
  readonly rivals: readonly string[];
}

/** The hierarchies of the standard library (RM A(2)). */
const STANDARD_LIBRARY = /^(ada|interfaces|system)(\.|$)/;

const NONE: Holder = { path: undefined, rivals: [] };

/** @param everything The roots and the files named, which a source among them falls back on. */
export function searchPath(
  { sourceAreas, isComplete, homes }: Surroundings, includeDirs: readonly string[], everything: readonly Area[],
): SearchPath {
  // A folder given with -I picks one version out of a tree that has several.
  const nearby = homes.flatMap((home) => [includeDirs.filter((dir) => isWithin(dir, home)).map(tree), [tree(home)]]);
  const groups = isComplete
    ? [sourceAreas, includeDirs.map(tree)]
    : [sourceAreas, ...nearby, includeDirs.map(tree), everything];
  return groups.filter((areas) => areas.length > 0);
}

export class Search {
  private readonly catalogues: readonly Catalogue[];

  constructor(
    path: SearchPath,
    private readonly surroundings: Surroundings,
    private readonly index: UnitIndex,
    private readonly sources: Sources,
  ) {
    this.catalogues = [...new Set(path.map((areas) => index.catalogue(areas)))];
  }

  /** @param folder That of the file that asks. It is tried first, unless a project names a file for the unit. */
  holder(name: string, part: Part, folder: string | undefined): Holder {
    const fileNames = conventionalFileNames(name, part);
    const id: UnitId = `${part} ${name}`;
    const isUsable = (path: string): boolean => !this.surroundings.isLeftOut(path);
    const holds = (path: string): boolean => isUsable(path) && this.sources.unitsInParsed(path).includes(id);
    const named = this.surroundings.filesNamedFor(id);
    if (named.length > 1 || named.some(holds)) return this.choose(name, named);
    const catalogues = [...this.catalogues];
    if (folder !== undefined) {
      const beside = this.index.catalogue([{ path: folder, recursive: false }]);
      while (!beside.isListed) beside.step();
      // The usual case, which needs no index.
      const found = fileNames.map((each) => beside.named(each).filter(holds)).find((paths) => paths.length > 0);
      if (found) return this.choose(name, found);
      const likely = likelyGnatNames(name, part);
      const guessed = likely && beside.namedLike(likely)
        .filter((path) => isUsable(path) && this.sources.unitsIn(path).includes(id));
      if (guessed?.length) return this.choose(name, guessed);
      catalogues.unshift(beside);
    }
    for (const catalogue of catalogues) {
      if (this.index.complete(catalogue)) {
        const found = catalogue.holders(id).filter(isUsable);
        if (found.length > 0) return this.choose(name, withoutStrays(found, fileNames));
      } else if (!isLeftToUs(name, fileNames, catalogue)) {
        return { path: new Unknown(`the search for ${spelled(name)} has not finished yet`), rivals: [] };
      }
    }
    return NONE;
  }

  /** The full names of the units below one, or of all. Undefined while the index is not complete. */
  descendantsOf(name: string | undefined, folder: string | undefined): string[] | undefined {
    const catalogues = this.completeCatalogues(folder);
    if (!catalogues) return undefined;
    const names = catalogues.flatMap(({ units }) => units.map((id) => id.slice(id.indexOf(' ') + 1)));
    return [...new Set(names.filter((each) => name === undefined || each.startsWith(`${name}.`)))].sort();
  }

  /** Every source that is searched from a folder. Undefined while the index is not complete. */
  sourcesNear(folder: string | undefined): string[] | undefined {
    const paths = this.completeCatalogues(folder)?.flatMap((each) => each.units.flatMap((id) => each.holders(id)));
    return paths && [...new Set(paths)].filter((path) => !this.surroundings.isLeftOut(path)).sort();
  }

  private completeCatalogues(folder: string | undefined): Catalogue[] | undefined {
    const beside = folder === undefined ? [] : [this.index.catalogue([{ path: folder, recursive: false }])];
    const catalogues = [...beside, ...this.catalogues];
    return catalogues.every((catalogue) => this.index.complete(catalogue)) ? catalogues : undefined;
  }

  /**
   * The other part of a file's own unit, in a file of the same name: `io__unix.ads` for `io__unix.adb`. Undefined if
   * there is none, or if the projects build the file and so say which goes with it.
   */
  twinOf(name: string, part: Part, folder: string, fileName: string): Holder | undefined {
    if (this.surroundings.isBuilt(join(folder, fileName))) return undefined;
    const beside = this.index.catalogue([{ path: folder, recursive: false }]);
    while (!beside.isListed) beside.step();
    const twin = fileName.toLowerCase().replace(/\.ad[sb]$/, part === 'spec' ? '.ads' : '.adb');
    const path = beside.named(twin).find((each) => this.sources.unitsInParsed(each).includes(`${part} ${name}`));
    return path === undefined ? undefined : { path, rivals: [] };
  }

  private choose(name: string, paths: string[]): Holder {
    const [path, ...others] = paths.sort();
    if (path === undefined || others.length === 0) return { path, rivals: [] };
    const text = this.sources.text(path);
    const other = others.find((each) => this.sources.text(each) !== text);
    if (other === undefined) return { path, rivals: paths };
    const where = `in ${briefly(path)} and in ${briefly(other)}`;
    const why = new Unknown(`unit ${spelled(name)} is ${where}, with nothing to choose between them`);
    return { path: why, rivals: paths };
  }
}

/** A predefined unit serves until the index is complete, unless a file's name suggests that the user has their own. */
function isLeftToUs(name: string, fileNames: readonly string[], catalogue: Catalogue): boolean {
  return STANDARD_LIBRARY.test(name) && fileNames.every((each) => catalogue.named(each).length === 0);
}

/** Within one folder, the file with the name that a compiler expects beats a stray copy such as `limits_old.ads`. */
function withoutStrays(paths: readonly string[], fileNames: readonly string[]): string[] {
  const rank = (path: string): number => {
    const index = fileNames.indexOf(basename(path).toLowerCase());
    return index < 0 ? fileNames.length : index;
  };
  const best = new Map<string, number>();
  for (const path of paths) best.set(dirname(path), Math.min(rank(path), best.get(dirname(path)) ?? Infinity));
  return paths.filter((path) => rank(path) === best.get(dirname(path)));
}

/** `Ada.Streams` for `ada.streams`. */
export function spelled(name: string): string {
  return name.replace(/(?<=^|[._])./gu, (letter) => letter.toUpperCase());
}

function briefly(path: string): string {
  return join(basename(dirname(path)), basename(path));
}
