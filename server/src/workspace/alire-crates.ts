/** Finds the dependencies of an Alire crate where Alire has put them. Nothing is fetched. */
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import {
  ALIRE_FILE, type AlireManifest, type Crate, type Pin, readAlire, readBuildInputs, readCacheFolder, readLockFile,
} from './alire';
import { allows } from './alire-versions';
import type { ConfigurationFiles } from './configuration-files';
import { isGprFile } from './paths';
import { editionNamed } from './pragmas';
import { agreed } from './projects/agreement';
import { ProjectError } from './projects/tree';

interface Release {
  readonly folder: string;
  readonly manifest: AlireManifest;
}

const CROSS_COMPILER = /^gnat_\w+_(?:elf|eabi)$/;
const RUN_TIME = /^(?:light|embedded)_/;

export function crateAt(home: string, files: ConfigurationFiles): Crate {
  const releaseAt = (folder: string): Release =>
    ({ folder, manifest: readAlire(files.text(join(folder, ALIRE_FILE)) ?? '') });
  const own = releaseAt(home);
  const { name = '', adaVersion, switches, problem } = own.manifest;
  const lockFile = files.text(join(home, 'alire', 'alire.lock')) ?? files.text(join(home, 'alire.lock'));
  const locked = readLockFile(lockFile ?? '');
  const releases = new Map([[name.toLowerCase(), own]]);
  const needed = new Set<string>();
  const add = (crate: string, { folder, manifest: { dependencies, pins } }: Release): void => {
    needed.add(crate);
    if (releases.has(crate)) return;
    const pin = pins.get(crate);
    const built = readBuildInputs(files.text(join(folder, 'alire', 'build_hash_inputs')) ?? '').get(crate);
    const found = pin?.path !== undefined || pin?.url !== undefined
      ? pinnedFolder(crate, pin, [folder, home], files)
      : cachedFolder(crate, { ...built, ...locked.get(crate) ?? pin }, dependencies.get(crate) ?? '*', home, files);
    if (found !== undefined) releases.set(crate, releaseAt(found));
  };
  // A crate knows the builds of its own dependencies, so those come before the rest of the lock file.
  for (const release of releases.values()) {
    const { pins, dependencies } = release.manifest;
    for (const crate of [...pins.keys(), ...dependencies.keys()]) add(crate, release);
    if (release === [...releases.values()].at(-1)) for (const crate of locked.keys()) add(crate, own);
  }
  const sole = (pattern: RegExp): string | undefined => agreed([...needed].filter((crate) => pattern.test(crate)));
  const compiler = sole(CROSS_COMPILER);
  const others = [...releases.values()].slice(1);
  const ownFiles = projectFilesOf(own, files);
  const dependencyFiles = others.flatMap((release) => projectFilesOf(release, files));
  const file = join(home, ALIRE_FILE);
  return {
    file,
    edition: editionNamed(/^(?:-gnat|ada)(\d+)$/i.exec(adaVersion ?? '')?.[1]),
    switches,
    toolchain: compiler === undefined ? undefined : { crate: compiler, target: targetOf(compiler) },
    runTime: sole(RUN_TIME)?.replaceAll('_', '-'),
    externals: Object.fromEntries([...others, own].flatMap(({ manifest }) => Object.entries(manifest.externals))),
    ownFiles,
    dependencyFiles,
    projectFiles: [...ownFiles, ...dependencyFiles],
    problem: problem && new ProjectError(file, problem.line, problem.cause).message,
  };
}

function targetOf(compiler: string): string {
  return compiler.replace(/^gnat_/, '').replaceAll('_', '-');
}

function projectFilesOf({ folder, manifest }: Release, files: ConfigurationFiles): string[] {
  const beside = files.namesIn(folder).filter(isGprFile);
  const usual = beside.filter((name) => name.toLowerCase() === `${manifest.name?.toLowerCase() ?? ''}.gpr`);
  const names = [manifest.projectFiles, usual].find(({ length }) => length > 0) ?? beside;
  return names.map((name) => files.resolve(folder, name));
}

/** @param crates The folders of the crate that has the pin, and of the root crate. */
function pinnedFolder(
  name: string, pin: Pin, crates: readonly string[], files: ConfigurationFiles,
): string | undefined {
  const clone = pin.commit === undefined ? name : `${name}_${pin.commit.slice(0, 8)}`;
  const folders = pin.url === undefined
    ? [files.resolve(crates[0] ?? '', pin.path ?? '')]
    : crates.map((crate) => join(crate, 'alire', 'cache', 'pins', clone, pin.subdir ?? ''));
  return folders.find((folder) => files.exists(folder));
}

/** Undefined unless just one release fits, in the first cache where any does. */
function cachedFolder(
  name: string, pin: Pin, allowed: string, home: string, files: ConfigurationFiles,
): string | undefined {
  const commit = pin.commit?.slice(0, 8) ?? '';
  const fits = (folder: string): boolean => {
    // The crates of one repository share a folder, which has the repository's name.
    if (pin.subdir !== undefined && commit !== '') return folder.endsWith(`_${commit}`);
    const [, crate, version = '', id = ''] = /^(.+)_(\d+(?:\.\d+)*)_([^_]+)$/.exec(basename(folder)) ?? [];
    if (crate?.toLowerCase() !== name || !id.startsWith(commit)) return false;
    return allows(pin.version === undefined ? allowed : `=${pin.version}`, version);
  };
  const shared = sharedCache(files);
  const builds = (): string[] => {
    const all = files.subfolders(join(shared, 'builds')).filter(fits).flatMap((each) => files.subfolders(each));
    const named = all.filter((each) => basename(each) === pin.build);
    if (pin.build !== undefined) return named;
    const configured = all.map((each) => dirname(each) + configurationIn(join(each, pin.subdir ?? ''), name, files));
    return agreed(configured) === undefined ? all : all.slice(0, 1);
  };
  // A build folder has the generated configuration too. Of builds that differ, only the release is common to all.
  const searches = [
    () => files.subfolders(join(home, 'alire', 'cache', 'dependencies')).filter(fits),
    () => {
      const [releases, built] = [files.subfolders(join(shared, 'releases')).filter(fits), builds()];
      const isSame = built.length === 1
        && releases.every((each) => basename(each) === basename(dirname(built[0] ?? '')));
      return isSame || releases.length === 0 ? built : releases;
    },
  ];
  for (const search of searches) {
    const [folder, ...rivals] = search();
    if (folder !== undefined) return rivals.length === 0 ? join(folder, pin.subdir ?? '') : undefined;
  }
  return undefined;
}

/** The text of the files that Alire has generated for a crate. */
function configurationIn(build: string, name: string, files: ConfigurationFiles): string {
  const paths = files.subfolders(build).map((folder) => join(folder, `${name}_config`));
  return paths.flatMap((path) => [files.text(`${path}.ads`), files.text(`${path}.gpr`)]).join('');
}

/** That of Alire 2. */
function sharedCache(files: ConfigurationFiles): string {
  const { ALIRE_SETTINGS_DIR, ALR_CONFIG, LOCALAPPDATA, XDG_CONFIG_HOME, XDG_DATA_HOME } = process.env;
  const local = join(LOCALAPPDATA ?? join(homedir(), 'AppData', 'Local'), 'alire');
  const [settings, cache] = process.platform === 'win32' ? [join(local, 'settings'), join(local, 'cache')] : [
    join(XDG_CONFIG_HOME ?? join(homedir(), '.config'), 'alire'),
    join(XDG_DATA_HOME ?? join(homedir(), '.local', 'share'), 'alire'),
  ];
  const moved = ALIRE_SETTINGS_DIR ?? ALR_CONFIG;
  return readCacheFolder(files.text(join(moved ?? settings, 'settings.toml')) ?? '')
    ?? (moved === undefined ? cache : join(moved, 'cache'));
}
