/** Merges flags, `ada-numeric.json`, the editor's settings and project files into what applies to one folder. */
import { homedir, tmpdir } from 'node:os';
import { dirname, resolve } from 'node:path';
import { builtInTarget, builtInTargets, hostTarget } from '../target/built-in';
import { DEFAULT_EDITION, type Edition } from '../target/edition';
import type { Target } from '../target/target';
import { ConfigurationFiles } from './configuration-files';
import type { Disk } from './disk';
import { ConfigurationError } from './errors';
import { exclusionOf } from './exclusion';
import { remember } from './maps';
import { type Area, covers, isWithin, tree } from './paths';
import { builtInNameFor, type Project } from './project';
import type { Choices, Origin, Settings, SettingsWarning } from './settings';
import type { ChoicesReading } from './settings-schema';
import type { Exclusion } from './walk';

/** What the user gives besides files. */
export interface Setup {
  /** Their paths are relative to the current folder. */
  readonly flags: Choices;
  /** The folders open in the editor, or named in the command. */
  readonly roots: readonly string[];
  /** The editor's settings by root, and under `undefined` those for everything else. */
  readonly editor: ReadonlyMap<string | undefined, ChoicesReading>;
}

/** Where the units for the sources in one folder are. */
export interface Surroundings {
  /** The source folders that settings or project files give. */
  readonly sourceAreas: readonly Area[];
  /** They hold this folder and all that its sources can need. */
  readonly isComplete: boolean;
  /** The roots and project folders that hold this folder, the innermost first. */
  readonly homes: readonly string[];
}

interface Layer extends ChoicesReading {
  readonly origin: Origin;
  /** What its paths are relative to. */
  readonly base: string;
  readonly file?: string;
}

/** A snapshot: when the setup changes, or a file that it `dependsOn`, make another. */
export class Configuration {
  private readonly files: ConfigurationFiles;
  private readonly layers = new Map<string | undefined, readonly Layer[]>();
  private readonly resolved = new Map<string, Settings>();
  private readonly exclusions = new Map<string, Exclusion>();

  constructor(disk: Disk, private readonly setup: Setup) {
    this.files = new ConfigurationFiles(disk);
  }

  dependsOn(path: string): boolean {
    return this.files.dependsOn(path);
  }

  /** Throws a `ConfigurationError` rather than guess at the target or the edition. */
  settings(folder: string | undefined, impliedEdition?: Edition): Settings {
    return remember(this.resolved, `${impliedEdition ?? ''} ${folder ?? ''}`, () => {
      const layers = this.layersOf(folder);
      const broken = layers.find(({ choices }) => !choices);
      if (broken) throw new ConfigurationError(located(broken, broken.problem ?? ''), broken.file);
      const [target, edition, also] = [first(layers, 'target'), first(layers, 'edition'), first(layers, 'alsoTargets')];
      const main = target ? this.target(target.value, target.layer) : hostTarget(process.platform, process.arch);
      const others = new Set(also?.value.map((name) => this.target(name, also.layer)));
      return {
        dialect: { target: main, edition: edition?.value ?? impliedEdition ?? DEFAULT_EDITION },
        alsoTargets: [...others].filter((other) => other !== main),
        rules: layers.reduce((rules, { choices }) => ({ ...choices?.rules, ...rules }), {}),
        file: layers.find(({ origin }) => origin === 'file')?.file,
        origins: { target: target?.layer.origin ?? 'default', edition: edition?.layer.origin ?? 'default' },
        warnings: this.warnings(folder, layers),
      };
    });
  }

  /** A target as a flag names it. */
  namedTarget(name: string): Target {
    return this.target(name, this.flagLayer());
  }

  surroundings(folder: string | undefined): Surroundings {
    if (folder === undefined) return { sourceAreas: [], isComplete: false, homes: this.setup.roots };
    const layers = this.layersOf(folder);
    const projects = this.files.nearestProjects(folder);
    const listed = this.sourceDirs(layers);
    const implied = [layers.find(({ origin }) => origin === 'file')?.file, ...projects.map(({ file }) => file)]
      .flatMap((file) => (file === undefined || isCommonGround(dirname(file)) ? [] : [dirname(file)]));
    const homes = new Set([...this.setup.roots, ...implied].filter((home) => isWithin(folder, home)));
    return {
      sourceAreas: listed.length > 0 ? listed : projects.flatMap(({ areas }) => areas),
      isComplete: listed.length > 0
        ? listed.some((area) => covers(area, folder))
        : projects.length > 0 && projects.every(({ isComplete }) => isComplete),
      homes: [...homes].sort((a, b) => b.length - a.length),
    };
  }

  readonly isExcluded: Exclusion = (path) => remember(this.exclusions, dirname(path), () => {
    const exclude = first(this.layersOf(dirname(path)), 'exclude');
    return exclusionOf(exclude?.value ?? [], exclude?.layer.base ?? '');
  })(path);

  /** In order of precedence. A document with no file counts as lying in the root, if there is just one. */
  private layersOf(ownFolder: string | undefined): readonly Layer[] {
    return remember(this.layers, ownFolder, () => {
      const { roots, editor } = this.setup;
      const folder = ownFolder ?? (roots.length === 1 ? roots[0] : undefined);
      const [root] = roots.filter((each) => isWithin(folder ?? '', each)).sort((a, b) => b.length - a.length);
      const file = folder === undefined ? undefined : this.files.nearestSettings(folder);
      const ofEditor = editor.get(root) ?? editor.get(undefined);
      const layers: (Layer | undefined)[] = [
        this.flagLayer(),
        file && { ...file, origin: 'file', base: dirname(file.path), file: file.path },
        ofEditor && { ...ofEditor, origin: 'editor', base: root ?? roots[0] ?? folder ?? process.cwd() },
        folder === undefined ? undefined : projectLayer(this.files.nearestProjects(folder), folder),
      ];
      return layers.filter((layer) => layer !== undefined);
    });
  }

  private flagLayer(): Layer {
    return { origin: 'flag', choices: this.setup.flags, base: process.cwd() };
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

  private warnings(folder: string | undefined, layers: readonly Layer[]): SettingsWarning[] {
    const mistakes = layers.flatMap((layer) => (layer.problem === undefined ? [] : [located(layer, layer.problem)]));
    const dirs = first(layers, 'sourceDirs');
    const missing = this.sourceDirs(layers).filter(({ path }) => !this.files.exists(path))
      .flatMap(({ path }) => (dirs ? [located(dirs.layer, `"sourceDirs" names ${path}, which is not there`)] : []));
    const projects = folder === undefined || first(layers, 'target') ? [] : this.files.nearestProjects(folder);
    const unmatched = projects.flatMap(({ file, target }) => (target === undefined || builtInNameFor(target) ? [] : [
      `${file}: no built-in target matches "${target}", so the figures are for the default one; set a target profile`,
    ]));
    return [
      ...mistakes.map((message) => ({ message, isMistake: true })),
      ...[...missing, ...unmatched].map((message) => ({ message, isMistake: false })),
    ];
  }
}

function first<Key extends keyof Choices>(
  layers: readonly Layer[], key: Key,
): { readonly value: NonNullable<Choices[Key]>; readonly layer: Layer } | undefined {
  for (const layer of layers) {
    const value = layer.choices?.[key];
    if (value !== undefined) return { value, layer };
  }
  return undefined;
}

/** Projects that share a folder imply only what they agree on. */
function projectLayer(projects: readonly Project[], base: string): Layer {
  const agreed = <T>(values: T[]): T | undefined => (new Set(values).size === 1 ? values[0] : undefined);
  const target = agreed(projects.map((project) => builtInNameFor(project.target ?? '')));
  return { origin: 'project', base, choices: { target, edition: agreed(projects.map(({ edition }) => edition)) } };
}

function located({ origin, file }: Layer, cause: string): string {
  if (origin === 'editor') return `The editor's adaNumeric settings: ${cause}`;
  return file === undefined ? cause : `${file}: ${cause}`;
}

/** A settings file here holds someone's defaults; it does not make one project of all that lies below. */
function isCommonGround(folder: string): boolean {
  return isWithin(homedir(), folder) || isWithin(tmpdir(), folder);
}
