/** Where the units for a source are. */
import { dirname } from 'node:path';
import type { ConfigurationFiles } from './configuration-files';
import { remember } from './maps';
import { ancestry, type Area, covers, isWithin, keyOfAreas } from './paths';
import type { Governance } from './projects/governance';
import type { ProjectSources } from './projects/sources';
import { isCommonGround } from './survey';
import type { UnitId } from './unit-ids';
import type { Exclusion } from './walk';

export interface Surroundings {
  /** The same for equal surroundings. */
  readonly key: string;
  /** The source folders that settings or project files give. */
  readonly sourceAreas: readonly Area[];
  /** They hold this source and all that it can need. */
  readonly isComplete: boolean;
  /** The roots and project folders that hold this source, the innermost first. */
  readonly homes: readonly string[];
  /** The files that the projects say hold a unit. There are several where the projects differ. */
  filesNamedFor(unit: UnitId): string[];
  /** One of the projects has this file as a source. */
  isBuilt(path: string): boolean;
  /** The projects have this file in their folders, and leave it out. */
  isLeftOut(path: string): boolean;
}

interface Context {
  readonly roots: readonly string[];
  /** `sourceDirs`, which beats every project. */
  readonly listed: readonly Area[];
  /** The files above the source that make a home of their folder. */
  readonly marks: readonly (string | undefined)[];
  readonly files: ConfigurationFiles;
  readonly isExcluded: Exclusion;
  /** The project that a flag or a setting names. */
  readonly chosen: string | undefined;
}

const numbers = new WeakMap<ProjectSources, number>();
let count = 0;

export function surroundingsOf(folder: string | undefined, governance: Governance, context: Context): Surroundings {
  const { roots, listed, marks, files, isExcluded, chosen } = context;
  const builds = listed.length > 0 ? [] : governance.compilations.map(({ build }) => build);
  // A file that its projects do not build goes with its neighbours, and not with what replaces them.
  const isBuilt = governance.standing === 'source' || governance.standing === 'unnamed';
  const members = [...new Set(builds.flatMap((build) => build.members))];
  const naming = isBuilt ? members.filter(({ isCertain }) => isCertain) : [];
  const areas = new Map([...listed, ...members.flatMap((each) => each.areas)]
    .map((area) => [keyOfAreas([area]), area]));
  const isComplete = listed.length > 0
    ? folder !== undefined && listed.some((area) => covers(area, folder))
    : naming.length > 0 && naming.length === members.length
      && builds.every(({ missing, problems }) => missing.length + problems.length === 0);
  const implied = [...marks, ...builds.map(({ main }) => main.file)]
    .flatMap((file) => (file === undefined || isCommonGround(dirname(file)) ? [] : [dirname(file)]));
  const homes = folder === undefined ? roots
    : [...new Set([...roots, ...implied])].filter((home) => isWithin(folder, home)).sort((a, b) => b.length - a.length);
  const projects = naming.map((each) => remember(numbers, each, () => count++));
  return {
    key: JSON.stringify([[...areas.keys()], isComplete, isComplete || homes, projects, chosen]),
    sourceAreas: [...areas.values()],
    isComplete,
    homes,
    filesNamedFor: (unit) => {
      const paths = naming.flatMap(({ listing }) => listing.units.get(unit) ?? []);
      const distinct = new Map([...new Set(paths)].map((path) => [files.keyOf(path), path]));
      return [...distinct.values()].filter((path) => !ancestry(path).some(isExcluded));
    },
    isBuilt: (path) => naming.some(({ listing }) => listing.sources.has(files.keyOf(path))),
    isLeftOut: (path) => {
      const key = naming.length > 0 ? files.keyOf(path) : '';
      return naming.some(({ listing }) => listing.leftOut.has(key))
        && !naming.some(({ listing }) => listing.sources.has(key));
    },
  };
}
