/** Finds the projects that govern each source. */
import { basename, dirname, join } from 'node:path';
import { ALIRE_FILE } from '../alire';
import type { ConfigurationFiles } from '../configuration-files';
import { readGpr } from '../gpr';
import { remember } from '../maps';
import { ancestry, isGprFile, isWithin } from '../paths';
import type { Survey } from '../survey';
import { type Build, buildsOf } from './build';
import { type Claim, Claims } from './claims';
import { type Compilation, compilationOf, switchesKey } from './compilation';
import { Loader, type Scenario } from './loader';
import { textOf } from './project';
import type { ProjectSources } from './sources';
import { ProjectError } from './tree';
import { knownIn } from './values';

/**
 * How a file stands to its projects. One that is `unnamed` lies in a source folder, but is not saved yet or is not
 * named as a source is. One that is `outside` lies in no source folder.
 */
export type Standing = 'source' | 'unnamed' | 'left-out' | 'outside';

/** One object serves for all the files that are governed alike. */
export interface Governance {
  readonly standing: Standing;
  readonly compilations: readonly Compilation[];
}

/** What some project files come to. */
interface Group {
  readonly builds: readonly Build[];
  readonly claims: Claims;
  /** The builds that are for another machine than the usual host. */
  readonly cross: readonly Build[];
  /** Each with the folders that it might have governed. */
  readonly errors: readonly { readonly error: ProjectError; readonly homes: readonly string[] }[];
}

/** Other scenarios are tried for this many projects, and this many times for each. */
const MAX_VARIANTS = 16;

const HOSTED = /^native$|^x86_64-.*(linux|mingw|windows|darwin)/;

export const UNGOVERNED: Governance = { standing: 'outside', compilations: [] };

/** The projects in one scenario. Each is evaluated when first needed, and once. */
export class Projects {
  private readonly loader: Loader;
  private readonly evaluated = new Map<string, readonly (Build | ProjectError)[]>();
  private readonly groups = new Map<readonly string[] | string, Group>();
  private readonly variants = new Map<Build, Claims>();
  private readonly claims = new Map<string, readonly Claim[]>();
  private readonly compilations = new Map<Build, Map<ProjectSources, Map<string, Compilation>>>();
  private readonly numbers = new Map<Compilation, number>();
  private readonly governances = new Map<string, Governance>();

  /** @param named The projects given as paths of a command. They come before those that a search finds. */
  constructor(
    private readonly files: ConfigurationFiles,
    private readonly survey: Survey,
    scenario: Scenario,
    private readonly named: readonly string[],
  ) {
    this.loader = new Loader(files, scenario);
  }

  /** Of a project file, or of the projects of an Alire manifest. */
  buildsOf(file: string): readonly (Build | ProjectError)[] {
    return remember(this.evaluated, file, () => {
      const crate = this.files.nearestCrate(dirname(file));
      if (basename(file) !== ALIRE_FILE) return buildsOf(file, this.loader, crate);
      return (crate?.ownFiles ?? []).flatMap((each) => this.buildsOf(each));
    });
  }

  /** @param chosen The project that a flag or a setting names. It governs even what it does not name. */
  governanceOf(path: string, chosen: string | undefined): Governance {
    const folder = dirname(path);
    const { builds, claims: ofChosen } = this.group(chosen === undefined ? [] : [chosen], chosen ?? '');
    const claims = remember(this.claims, `${chosen ?? ''}\0${folder}`, () =>
      (builds.length > 0 ? ofChosen.on(folder) : this.search(folder)));
    if (claims.length === 0) return this.governance('outside', rootsOf(builds), path);
    const key = this.files.keyOf(path);
    const sources = claims.filter(({ owner }) => owner.listing.sources.has(key));
    if (sources.length > 0) return this.governance('source', sources, path);
    const open = claims.filter(({ owner }) => !owner.listing.leftOut.has(key) || !owner.isCertain);
    return open.length > 0 ? this.governance('unnamed', open, path) : this.governance('left-out', claims, path);
  }

  /** The project files that a user could choose for the sources in a folder, the nearest first. */
  candidatesFor(folder: string): string[] {
    return nearestFirst([...new Set([...this.above(folder), ...this.survey.projectFiles])], folder, (file) => file);
  }

  /** The sources of those projects near a folder that have a package `Naming`. */
  namedSourcesNear(folder: string, chosen: string | undefined): string[] {
    const groups = [this.group(chosen === undefined ? [] : [chosen], chosen ?? ''), this.group(this.named)];
    const builds = [...groups, ...this.near(folder), this.group(this.survey.projectFilesAround(folder))]
      .flatMap((group) => group.builds);
    return [...new Set(builds.flatMap(({ members }) => members))].filter(({ hasNaming }) => hasNaming)
      .flatMap(({ listing }) => [...listing.sources.values()].map(({ path }) => path));
  }

  /** Why the projects that might have governed a folder cannot be used. */
  problemsFor(folder: string): ProjectError[] {
    return this.near(folder).flatMap(({ errors }) => errors)
      .filter(({ homes }) => homes.some((home) => isWithin(folder, home))).map(({ error }) => error);
  }

  /** How the nearest project that is for another machine compiles its sources. */
  crossCompilationNear(folder: string): Compilation | undefined {
    const builds = nearestFirst(this.near(folder).flatMap(({ cross }) => cross), folder, ({ main }) => main.file);
    return this.governance('outside', rootsOf(builds.slice(0, 1)), '').compilations[0];
  }

  /** The first of these searches to find a project is the only one that counts. */
  private search(folder: string): Claim[] {
    const searches = [
      () => [this.group(this.named).claims],
      () => this.near(folder).map(({ claims }) => claims),
      () => [this.group(this.survey.projectFilesAround(folder)).claims],
      () => this.near(folder).flatMap(({ builds }) => builds.slice(0, MAX_VARIANTS))
        .map((each) => this.variantsOf(each)),
    ];
    for (const search of searches) {
      const claims = search().flatMap((each) => each.on(folder));
      if (claims.length > 0) return claims;
    }
    return [];
  }

  /** The projects under the roots, and those above the folder that are not. */
  private near(folder: string): Group[] {
    const above = this.above(folder).filter((file) => !this.survey.has(file));
    return [this.group(above, above.join('\0')), this.group(this.survey.projectFiles)];
  }

  private above(folder: string): string[] {
    return [...new Set(ancestry(folder).flatMap((each) => [
      ...this.files.namesIn(each).filter(isGprFile).map((name) => join(each, name)),
      ...this.files.crateIn(each)?.ownFiles ?? [],
    ]))];
  }

  /** @param key Needed unless the list is always the same object. */
  private group(projectFiles: readonly string[], key: readonly string[] | string = projectFiles): Group {
    return remember(this.groups, key, () => {
      const builds = withoutAggregated(projectFiles.flatMap((file) => this.buildsOf(file)).filter(isBuild));
      const isCross = ({ main }: Build): boolean => knownIn(textOf(main, "'target")).some((name) => !HOSTED.test(name));
      return {
        builds,
        claims: new Claims(builds, this.files),
        cross: builds.filter(isCross),
        errors: projectFiles.flatMap((file) => this.buildsOf(file)
          .flatMap((error) => (isBuild(error) ? [] : { error, homes: this.likelyHomes(error.file) }))),
      };
    });
  }

  private likelyHomes(file: string): string[] {
    const written = readGpr(this.files.text(file) ?? '').attributes.get('source_dirs')?.literals ?? [];
    return ['.', ...written].map((name) => this.files.resolve(dirname(file), name.replace(/\*\*.?$/, '')));
  }

  /** The build with one scenario variable changed, of those that the user has left to their defaults. */
  private variantsOf(build: Build): Claims {
    return remember(this.variants, build, () => {
      const changes = build.scenario.flatMap(({ name, value, isGiven, choices = [] }) =>
        choices.filter((choice) => !isGiven && choice !== value).map((choice) => ({ [name]: choice })));
      const builds = changes.slice(0, MAX_VARIANTS)
        .flatMap((change) => buildsOf(build.main.file, this.loader.with(change), build.crate));
      return new Claims(builds.filter(isBuild), this.files);
    });
  }

  private governance(standing: Standing, claims: readonly Claim[], path: string): Governance {
    if (claims.length === 0) return UNGOVERNED;
    const compilations = claims.map(({ build, owner }) => {
      const key = switchesKey(owner.project, path);
      const byOwner = remember(this.compilations, build, () => new Map<ProjectSources, Map<string, Compilation>>());
      const byKey = remember(byOwner, owner, () => new Map<string, Compilation>());
      return remember(byKey, key, () => compilationOf(build, owner, key, this.files));
    });
    const numbers = compilations.map((each) => remember(this.numbers, each, () => this.numbers.size));
    return remember(this.governances, `${standing} ${numbers.join()}`, () => ({ standing, compilations }));
  }
}

function isBuild(outcome: Build | ProjectError): outcome is Build {
  return !(outcome instanceof ProjectError);
}

function rootsOf(builds: readonly Build[]): Claim[] {
  return builds.flatMap((build) => build.members.slice(0, 1).map((owner) => ({ build, owner })));
}

function nearestFirst<T>(items: readonly T[], folder: string, fileOf: (item: T) => string): T[] {
  const steps = ancestry(folder);
  return items.map((item) => ({ item, distance: steps.findIndex((step) => isWithin(fileOf(item), step)) }))
    .sort((a, b) => a.distance - b.distance).map(({ item }) => item);
}

/** An aggregate sets the scenario of its projects, so their own defaults do not count. Their own targets do. */
function withoutAggregated(builds: readonly Build[]): Build[] {
  const aggregated = new Set(builds.filter(({ main, root }) => main !== root).map(({ root }) => root.file));
  return builds.filter(({ main, root }) => main !== root || !aggregated.has(root.file) || root.bindings.has("'target"));
}
