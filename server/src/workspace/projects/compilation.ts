/** What a build tells the compiler about one source. */
import { basename, dirname } from 'node:path';
import { type Known, Unknown } from '../../exact/unknown';
import type { Edition } from '../../target/edition';
import { imageOfPragma, separateSwitches, type Switches, withPragma, withSwitch } from '../../target/switches';
import type { Toolchain } from '../alire';
import type { ConfigurationFiles } from '../configuration-files';
import { globMatcher } from '../globs';
import { remember } from '../maps';
import { fileKey } from '../paths';
import { editionOfSwitch, type Pragmas } from '../pragmas';
import type { Build } from './build';
import { attributeKey, attributeOf, indexesOf, type Project, TARGET_OF_BUILD, textOf } from './project';
import type { ProjectSources } from './sources';
import { OTHERS } from './tree';
import { knownIn, type Text, unknownIn } from './values';

/** A value, with the file that states it. */
export interface Stated<T> {
  readonly value: T;
  readonly file: string;
}

export interface Compilation {
  readonly build: Build;
  /** The project that has the source. */
  readonly owner: ProjectSources;
  /** As GNAT names it. Undefined for the host. */
  readonly target: Known<string> | undefined;
  /** The cross compiler that the crate depends on, unless the project names its target outright. */
  readonly toolchain: Toolchain | undefined;
  /** A name, or a path from the folder of the file. */
  readonly runTime: Stated<Text> | undefined;
  /** The path that `-gnateT` gives. */
  readonly targetFile: string | undefined;
  readonly switches: readonly string[];
  /** What the switches and the pragmas come to. */
  readonly effects: Switches;
  /** Those that have some effect, as they are written. */
  readonly effective: readonly Stated<string>[];
  readonly edition: Stated<Edition> | undefined;
  /** From the global file, then the local one. */
  readonly pragmas: readonly Pragmas[];
}

/** Each key of `Switches` that is for some files, with the test of a name. The one declared last comes first. */
const fileSwitches = new WeakMap<Project, { readonly key: string; readonly matches: (name: string) => boolean }[]>();

const NONE: Switches = {};

const GENERAL_SWITCHES = ['ada', OTHERS].map((index) => attributeKey('compiler', 'switches', index));

/** The attribute of package `Compiler` that applies to a file. All files with the same one compile alike. */
export function switchesKey(project: Project, path: string): string {
  const indexes = (): string[] => indexesOf(project, "compiler'switches").map(([index]) => index).reverse();
  const own = remember(fileSwitches, project, () => indexes().map((index) => ({
    key: attributeKey('compiler', 'switches', index),
    matches: /[*?[]/.test(index) ? globMatcher([index]) : (name: string) => fileKey(name) === fileKey(index),
  })));
  return own.find(({ matches }) => matches(basename(path)))?.key
    ?? GENERAL_SWITCHES.find((key) => project.bindings.has(key)) ?? "compiler'default_switches(ada)";
}

export function effectiveIn({ all, file }: Pick<Pragmas, 'all' | 'file'>): Stated<string>[] {
  return all.filter((each) => withPragma(NONE, each) !== NONE).map((each) => ({ value: imageOfPragma(each), file }));
}

export function compilationOf(
  build: Build, owner: ProjectSources, key: string, files: ConfigurationFiles,
): Compilation {
  const { main, crate } = build;
  const { project } = owner;
  const ownCrate = files.nearestCrate(dirname(project.file));
  const stated = (from: Project, attribute: string | undefined): Stated<string>[] =>
    knownIn(from.bindings.get(attribute ?? '')?.value).map((value) => ({ value, file: from.file }));
  const ofBuilder = ['switches(ada)', `switches(${OTHERS})`, 'default_switches(ada)']
    .map((attribute) => `builder'${attribute}`).find((each) => main.bindings.has(each));
  // In the order in which gprbuild passes them. The last of a kind wins.
  const lists = [[main, ofBuilder], [main, "builder'global_compilation_switches(ada)"], [project, key]] as const;
  const areAllKnown = !lists.some(([from, attribute]) => unknownIn(from.bindings.get(attribute ?? '')?.value));
  const switches = [
    // Until Alire has generated the crate's configuration, only the manifest tells what it will have.
    ...ownCrate && !areAllKnown ? ownCrate.switches.map((value) => ({ value, file: ownCrate.file })) : [],
    ...lists.flatMap(([from, attribute]) => stated(from, attribute)),
  ];
  const separate = switches.flatMap((each) => separateSwitches(each.value).map((value) => ({ ...each, value })));
  const byDefault: Switches = areAllKnown ? { encoding: 'latin-1' } : {};
  const argumentOf = (prefix: RegExp): Stated<string> | undefined => switches.filter(({ value }) => prefix.test(value))
    .map(({ value, file }) => ({ value: value.replace(prefix, ''), file })).at(-1);
  const fromCompiler = (written: string): string => {
    const bases = [files.resolve(dirname(project.file), knownIn(attributeOf(project, "'object_dir")).join(''))];
    const paths = [...bases, dirname(project.file)].map((base) => files.resolve(base, written));
    return paths.find((path) => files.isFile(path)) ?? paths[0] ?? written;
  };
  const pragmaFile = (from: Project, ...attributes: string[]): string[] => {
    const binding = attributes.map((attribute) => from.bindings.get(attribute)).find(Boolean);
    return binding ? knownIn(binding.value).map((written) => files.resolve(binding.base, written)) : [];
  };
  const pragmas = [
    ...separate.flatMap(({ value }) => /^-gnatec=?(.+)/.exec(value)?.[1] ?? []).map(fromCompiler),
    ...pragmaFile(main, "builder'global_configuration_pragmas", "builder'global_config_file(ada)"),
    ...pragmaFile(project, "compiler'local_configuration_pragmas", "compiler'local_config_file(ada)"),
  ].flatMap((path) => files.pragmas(path) ?? []);
  const editions = [
    ...ownCrate?.edition ? [{ value: ownCrate.edition, file: ownCrate.file }] : [],
    ...separate.map(({ value, file }) => ({ value: editionOfSwitch(value), file })),
    ...pragmas.map(({ edition, file }) => ({ value: edition, file })),
  ];
  const target = textOf(main, "'target");
  const written = textOf(main, "'runtime(ada)");
  const runTime = written instanceof Unknown ? crate?.runTime ?? written : written;
  const targetFile = argumentOf(/^-gnateT=?/);
  return {
    build,
    owner,
    target: target === TARGET_OF_BUILD || target === 'native' ? undefined : target,
    toolchain: typeof target === 'string' ? undefined : crate?.toolchain,
    runTime: argumentOf(/^--RTS=/) ?? (runTime === undefined ? undefined : { value: runTime, file: main.file }),
    targetFile: targetFile && fromCompiler(targetFile.value),
    switches: switches.map(({ value }) => value),
    effects: pragmas.flatMap(({ all }) => all)
      .reduce(withPragma, separate.map(({ value }) => value).reduce(withSwitch, byDefault)),
    effective: [...separate.filter(({ value }) => withSwitch(NONE, value) !== NONE), ...pragmas.flatMap(effectiveIn)],
    edition: editions.findLast((each): each is Stated<Edition> => each.value !== undefined),
    pragmas,
  };
}
