/** Merges flags, `ada-numeric.json`, the editor's settings and project files into what applies to one source. */
import { basename, dirname, join, resolve } from 'node:path';
import { withErrorsOnly } from '../checks/diagnose';
import { Unknown } from '../exact/unknown';
import { builtInTarget, builtInTargets } from '../target/built-in';
import { DEFAULT_EDITION, type Edition } from '../target/edition';
import { commonSwitches, type Switches, withPragma } from '../target/switches';
import type { Target } from '../target/target';
import { ConfigurationFiles } from './configuration-files';
import { agreedEdition, TargetChooser } from './dialect-choice';
import type { Disk } from './disk';
import { ConfigurationError } from './errors';
import { exclusionOf } from './exclusion';
import { first, flagLayer, type Layer, layersOf, located, type Setup, whereSet } from './layers';
import { remember } from './maps';
import { type Area, folderOf, isGprFile, tree } from './paths';
import { type Pragmas, PRAGMAS_FILE } from './pragmas';
import type { Build } from './projects/build';
import { effectiveIn } from './projects/compilation';
import { type Governance, Projects, UNGOVERNED } from './projects/governance';
import { ProjectError } from './projects/tree';
import { RunTimeSearch } from './run-time-search';
import type { Settings, SettingsWarning } from './settings';
import { type Surroundings, surroundingsOf } from './surroundings';
import { isCommonGround, type Survey } from './survey';
import type { Exclusion } from './walk';

/** What the sources in one folder have in common. */
interface Place {
  readonly folder: string | undefined;
  readonly layers: readonly Layer[];
  readonly projects: Projects;
  /** The project that a flag or a setting names. */
  readonly chosen: { readonly path: string; readonly layer: Layer } | undefined;
  readonly settings: Map<Governance, Map<Edition | undefined, Settings>>;
  readonly surroundings: Map<Governance, Surroundings>;
}

const ADVICE = 'choose a project, a scenario or a target';

/** A snapshot: when the setup changes, or a file that it `dependsOn`, make another. */
export class Configuration {
  private readonly files: ConfigurationFiles;
  private readonly chooser: TargetChooser;
  private readonly places = new Map<string | undefined, Place>();
  private readonly scenarios = new Map<string, Projects>();
  private readonly governances = new Map<string, Governance>();
  private readonly exclusions = new Map<string, Exclusion>();

  constructor(disk: Disk, private readonly setup: Setup, private readonly survey: Survey) {
    this.files = new ConfigurationFiles(disk, setup.roots);
    this.chooser = new TargetChooser(this.files, new RunTimeSearch(this.files, survey, setup.roots));
  }

  dependsOn(path: string): boolean {
    return this.files.dependsOn(path);
  }

  /** Throws a `ConfigurationError` rather than guess at the target or the edition. */
  settings(path: string, impliedEdition?: Edition): Settings {
    const [place, governance] = [this.placeOf(folderOf(path)), this.governance(path)];
    const byEdition = remember(place.settings, governance, () => new Map<Edition | undefined, Settings>());
    return remember(byEdition, impliedEdition, () => this.merge(place, governance, impliedEdition));
  }

  /** Those of the projects that own a source. If the client's projects build it, their scenario applies. */
  switches(path: string, client: string): Switches {
    const { projects, chosen } = this.placeOf(folderOf(client));
    const isBuilt = folderOf(path) !== undefined && this.surroundings(client).isBuilt(path);
    const governance = isBuilt ? projects.governanceOf(path, chosen?.path) : this.governance(path);
    return this.switchesIn(this.placeOf(folderOf(path)).folder, governance);
  }

  /** A target as a flag names it. */
  namedTarget(name: string): Target {
    return this.target(name, flagLayer(this.setup));
  }

  governance(path: string): Governance {
    return remember(this.governances, path, () => {
      const { folder, projects, chosen } = this.placeOf(folderOf(path));
      if (folder === undefined) return UNGOVERNED;
      if (this.setup.namedProjects.includes(path)) return projects.governanceOf(path, path);
      return projects.governanceOf(folderOf(path) === undefined ? join(folder, 'untitled') : path, chosen?.path);
    });
  }

  /** Of a project file or an Alire manifest. */
  buildsOf(file: string): readonly (Build | ProjectError)[] {
    return this.placeOf(dirname(file)).projects.buildsOf(file);
  }

  /** The project files that a user could choose for a source. */
  candidatesFor(path: string): string[] {
    const { folder, projects } = this.placeOf(folderOf(path));
    return folder === undefined ? [] : projects.candidatesFor(folder);
  }

  namedSourcesNear(folder: string): string[] {
    const { projects, chosen } = this.placeOf(folder);
    return projects.namedSourcesNear(folder, chosen?.path);
  }

  /** The manifest of the Alire crate that holds a source. */
  crateOf(path: string): string | undefined {
    const folder = folderOf(path);
    return folder && this.files.nearestCrate(folder)?.file;
  }

  surroundings(path: string): Surroundings {
    const [folder, governance] = [folderOf(path), this.governance(path)];
    const { layers, surroundings, chosen } = this.placeOf(folder);
    return remember(surroundings, governance, () => surroundingsOf(folder, governance, {
      roots: this.setup.roots,
      listed: this.sourceDirs(layers),
      marks: [...layers.map(({ file }) => file), folder && this.files.nearestCrate(folder)?.file],
      files: this.files,
      isExcluded: this.isExcluded,
      chosen: chosen?.path,
    }));
  }

  readonly isExcluded: Exclusion = (path) => remember(this.exclusions, dirname(path), () => {
    const exclude = first(this.placeOf(dirname(path)).layers, 'exclude');
    return exclusionOf(exclude?.value ?? [], exclude?.layer.base ?? '');
  })(path);

  /** A document with no file counts as lying in the root, if there is just one. */
  private placeOf(ownFolder: string | undefined): Place {
    return remember(this.places, ownFolder, () => {
      const { roots, namedProjects } = this.setup;
      const folder = ownFolder ?? (roots.length === 1 ? roots[0] : undefined);
      const layers = layersOf(folder, this.setup, this.files);
      const scenario = layers.reduce((values, { choices }) => ({ ...choices?.scenario, ...values }), {});
      const projects = remember(this.scenarios, JSON.stringify(scenario), () =>
        new Projects(this.files, this.survey, scenario, namedProjects));
      const project = first(namedProjects.length > 0 ? [flagLayer(this.setup)] : layers, 'project');
      const path = project && this.files.resolve(project.layer.base, project.value);
      const chosen = project && path !== undefined
        ? { path: isGprFile(path) || this.files.isFile(path) ? path : `${path}.gpr`, layer: project.layer }
        : undefined;
      return { folder, layers, projects, chosen, settings: new Map(), surroundings: new Map() };
    });
  }

  private merge(place: Place, governance: Governance, impliedEdition: Edition | undefined): Settings {
    const { folder, layers, projects, chosen } = place;
    const { compilations } = governance;
    const broken = layers.find(({ choices }) => !choices);
    if (broken) throw new ConfigurationError(located(broken, broken.problem ?? ''), broken.file);
    if (chosen && !this.files.isFile(chosen.path)) {
      throw new ConfigurationError(located(chosen.layer, `there is no project file ${chosen.path}`), chosen.layer.file);
    }
    const [target, runTime] = [first(layers, 'target'), first(layers, 'runtime')];
    const [edition, also] = [first(layers, 'edition'), first(layers, 'alsoTargets')];
    const pragmas = compilations.length === 0 ? this.pragmasFor(folder) : undefined;
    const choice = this.chooser.choose(compilations, {
      target: target && this.target(target.value, target.layer),
      runTime: runTime && { written: runTime.value, base: runTime.layer.base },
      folder: folder ?? '',
      pragmas,
      neighbour: target || !folder || compilations.length > 0 ? undefined : projects.crossCompilationNear(folder),
    });
    const crate = folder === undefined ? undefined : this.files.nearestCrate(folder);
    const implied = compilations.length > 0 ? agreedEdition(compilations, folder ?? '') : [pragmas, crate]
      .flatMap((each) => (each?.edition ? [{ value: each.edition, file: each.file }] : []))[0];
    const stated = implied instanceof Unknown ? undefined : implied;
    const others = new Set(also?.value.map((name) => this.target(name, also.layer)));
    const isPlain = (other: Target): boolean => other === builtInTarget(other.name);
    const rules = layers.reduce((nearer, { choices }) => ({ ...choices?.rules, ...nearer }), {});
    const { errorsOnly = false } = this.setup.flags;
    const { doubt } = choice;
    const byDefault = implied instanceof Unknown ? `the default, since ${implied.reason}` : 'the default';
    const ofHost = `that of this machine${doubt === undefined ? '' : `, since ${doubt}`}`;
    return {
      dialect: {
        target: choice.target,
        edition: edition?.value ?? stated?.value ?? impliedEdition ?? DEFAULT_EDITION,
        switches: this.switchesIn(folder, governance),
      },
      unseenCallers: first(layers, 'unseenCallers')?.value ?? 'exported',
      alsoTargets: [...others].filter((other) =>
        other !== choice.target && !(isPlain(other) && other.name === choice.target.name)),
      rules: errorsOnly ? withErrorsOnly(rules) : rules,
      errorsOnly,
      file: layers.find(({ origin }) => origin === 'file')?.file,
      origins: {
        target: target?.layer.origin ?? (choice.why === undefined ? 'default' : 'project'),
        edition: edition?.layer.origin ?? (stated ? 'project' : 'default'),
      },
      reasons: {
        target: target ? `set ${whereSet(target.layer)}` : choice.why ?? ofHost,
        edition: edition ? `set ${whereSet(edition.layer)}` : stated ? `set in ${basename(stated.file)}` : byDefault,
        project: chosen && `set ${whereSet(chosen.layer)}`,
      },
      runTime: choice.runTime,
      isTargetInDoubt: doubt !== undefined,
      rivalTargets: choice.rivals,
      statedSwitches: pragmas ? effectiveIn(pragmas) : compilations.flatMap(({ effective }) => effective),
      warnings: [
        ...this.warnings(place, governance),
        ...[crate?.problem, choice.caveat, doubt && `${doubt}, so the figures are for ${choice.target.name}; ${ADVICE}`]
          .flatMap((message) => (message === undefined ? [] : [{ message, isMistake: false }])),
      ],
    };
  }

  private switchesIn(folder: string | undefined, { compilations }: Governance): Switches {
    if (compilations.length === 0) return (this.pragmasFor(folder)?.all ?? []).reduce(withPragma, {});
    return commonSwitches(compilations.map(({ effects }) => effects));
  }

  /** GNAT reads `gnat.adc` by itself only where no project governs. */
  private pragmasFor(folder: string | undefined): Pragmas | undefined {
    const path = folder === undefined ? undefined : this.files.nearest(PRAGMAS_FILE, folder);
    const applies = path !== undefined && (dirname(path) === folder || !isCommonGround(dirname(path)));
    return applies ? this.files.pragmas(path) : undefined;
  }

  private target(name: string, layer: Layer): Target {
    const path = resolve(layer.base, name);
    const target = builtInTarget(name) ?? this.files.profile(path);
    if (target) return target;
    const names = builtInTargets().map((each) => each.name).join(', ');
    const cause = `unknown target ${JSON.stringify(name)}: it is none of ${names}, and there is no file ${path}`;
    throw new ConfigurationError(located(layer, cause), layer.file);
  }

  private sourceDirs(layers: readonly Layer[]): Area[] {
    const dirs = first(layers, 'sourceDirs');
    return dirs?.value.map((name) => tree(resolve(dirs.layer.base, name.replace(/\*\*\/?$/, '')))) ?? [];
  }

  private warnings({ folder, layers, projects, chosen }: Place, { compilations }: Governance): SettingsWarning[] {
    const mistakes = layers.flatMap((layer) => (layer.problem === undefined ? [] : [located(layer, layer.problem)]));
    const dirs = first(layers, 'sourceDirs');
    const missing = this.sourceDirs(layers).filter(({ path }) => !this.files.exists(path))
      .flatMap(({ path }) => (dirs ? [located(dirs.layer, `"sourceDirs" names ${path}, which is not there`)] : []));
    const ofChosen = chosen ? projects.buildsOf(chosen.path).filter((each) => each instanceof ProjectError) : [];
    const isSearched = folder !== undefined && !chosen && this.setup.namedProjects.length === 0;
    const others = [
      ...compilations.flatMap(({ build }) => build.problems), ...isSearched ? projects.problemsFor(folder) : [],
    ];
    const without = ({ message }: ProjectError): string => `${message}; the analysis goes on without this project`;
    return [
      ...[...mistakes, ...ofChosen.map(without)].map((message) => ({ message, isMistake: true })),
      ...[...missing, ...new Set(others.map(without))].map((message) => ({ message, isMistake: false })),
    ];
  }
}
