/** Reads an Alire manifest and its lock file. What depends on the platform is left out. */
import { parse } from 'toml';
import type { Edition } from '../target/edition';

export const ALIRE_FILE = 'alire.toml';

export interface AlireManifest {
  readonly name: string | undefined;
  /** Relative to the manifest. None if it leaves them to the default, which lies beside it. */
  readonly projectFiles: readonly string[];
  /** Such as `Ada12`, if every build profile has the same one. */
  readonly adaVersion: string | undefined;
  /** Those that every build profile has, of the kinds that change results. */
  readonly switches: readonly string[];
  /** The versions that are allowed, by crate. */
  readonly dependencies: ReadonlyMap<string, string>;
  readonly pins: ReadonlyMap<string, Pin>;
  /** The values that it gives to scenario variables. */
  readonly externals: Readonly<Record<string, string>>;
  /** Why it cannot be read. It then implies nothing. */
  readonly problem?: { readonly line: number | undefined; readonly cause: string };
}

/** What fixes the sources of a dependency. */
export interface Pin {
  readonly path?: string;
  readonly version?: string;
  readonly url?: string;
  readonly commit?: string;
  readonly subdir?: string;
  /** Which of the release's builds. */
  readonly build?: string;
}

/** A crate that is a cross compiler. */
export interface Toolchain {
  readonly crate: string;
  /** As GNAT names it. */
  readonly target: string;
}

/** A manifest with its dependencies, as far as they are on this machine. */
export interface Crate {
  readonly file: string;
  readonly edition: Edition | undefined;
  readonly switches: readonly string[];
  /** If it depends on just one. */
  readonly toolchain: Toolchain | undefined;
  /** The name of the run-time library, if it depends on just one. */
  readonly runTime: string | undefined;
  readonly externals: Readonly<Record<string, string>>;
  readonly ownFiles: readonly string[];
  readonly dependencyFiles: readonly string[];
  /** Both kinds. */
  readonly projectFiles: readonly string[];
  readonly problem: string | undefined;
}

/** What the words of `[build-switches]` stand for. */
const SWITCHES: Readonly<Record<string, Readonly<Record<string, readonly string[]>>>> = {
  runtime_checks: { none: ['-gnatp'], overflow: ['-gnatp', '-gnato'], everything: ['-gnato'] },
  source_encoding: { utf_8: ['-gnatW8'] },
  ada_version: { gnat_extensions: ['-gnatX'] },
};

const PROFILES = ['development', 'validation', 'release'];

export function readAlire(text: string): AlireManifest {
  const { table, problem } = tableOf(text);
  const switches = member(table, 'build-switches');
  const versionIn = (profile: string): string | undefined => texts(member(switches, profile, 'ada_version')).at(-1);
  const versions = new Set(PROFILES.map((each) => versionIn(each) ?? versionIn('*')));
  const [usual = [], ...others] = PROFILES.map((profile) => switchesIn(switches, profile));
  return {
    name: texts(member(table, 'name'))[0],
    projectFiles: texts(member(table, 'project-files')),
    adaVersion: versions.size === 1 ? [...versions][0] : undefined,
    switches: usual.filter((each) => others.every((other) => other.includes(each))),
    dependencies: new Map(textEntries(member(table, 'depends-on')).map(([name, set]) => [name.toLowerCase(), set])),
    pins: new Map(entries(member(table, 'pins')).map(([name, pin]) => [name.toLowerCase(), pinOf(pin)])),
    externals: Object.fromEntries(textEntries(member(table, 'gpr-set-externals'))),
    problem,
  };
}

/** The release that Alire chose for each crate. */
export function readLockFile(text: string): Map<string, Pin> {
  const states = [member(tableOf(text).table, 'solution', 'state')].flat();
  return new Map(states.flatMap((state) => texts(member(state, 'crate')).map((name): [string, Pin] => {
    const release = member(state, 'release');
    return [name.toLowerCase(), { ...pinOf(member(release, 'origin')), version: texts(member(release, 'version'))[0] }];
  })));
}

/** From `alire/build_hash_inputs`: the version of each direct dependency, and the name of the folder of its build. */
export function readBuildInputs(text: string): Map<string, Pin> {
  return new Map([...text.matchAll(/^dependency:(\w+)=([^=\s]+)=(\w+)/gm)]
    .map(([, name = '', version, build]) => [name.toLowerCase(), { version, build }]));
}

/** The folder that Alire's settings name for its cache. */
export function readCacheFolder(text: string): string | undefined {
  const { table } = tableOf(text);
  return texts(member(table, 'cache', 'dir') ?? member(table, 'cache.dir'))[0];
}

function switchesIn(table: unknown, profile: string): string[] {
  const byKind = new Map([...entries(member(table, '*')), ...entries(member(table, profile))]
    .map(([kind, value]) => [kind.toLowerCase(), texts(value)]));
  return [...byKind].flatMap(([kind, words]) =>
    words.flatMap((word) => (word.startsWith('-') ? word : texts(member(SWITCHES, kind, word.toLowerCase())))));
}

function pinOf(pin: unknown): Pin {
  if (typeof pin === 'string') return { version: pin };
  const [path, version, url, commit, subdir] = ['path', 'version', 'url', 'commit', 'subdir']
    .map((key) => texts(member(pin, key))[0]);
  return { path, version, url, commit, subdir };
}

function tableOf(text: string): Pick<AlireManifest, 'problem'> & { readonly table: unknown } {
  try {
    return { table: parse(text) };
  } catch (error) {
    const line = member(error, 'line') ?? member(error, 'location', 'start', 'line');
    return { table: {}, problem: { line: typeof line === 'number' ? line : undefined, cause: 'this is not TOML' } };
  }
}

/** Of a table, or of each table in an array. */
function entries(value: unknown): [string, unknown][] {
  return [value].flat().flatMap((each) => (typeof each === 'object' && each !== null ? Object.entries(each) : []));
}

function textEntries(value: unknown): [string, string][] {
  return entries(value).filter((entry): entry is [string, string] => typeof entry[1] === 'string');
}

/** Keys match in any letter case. */
function member(value: unknown, ...keys: string[]): unknown {
  return keys.reduce((table, key) => entries(table).find(([name]) => name.toLowerCase() === key)?.[1], value);
}

function texts(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}
