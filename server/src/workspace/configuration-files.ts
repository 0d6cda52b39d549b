/** Finds and reads the files that configure sources, each once. */
import { basename, dirname, join } from 'node:path';
import { ProfileError, readTarget } from '../target/read';
import type { Target } from '../target/target';
import { ALIRE_FILE, type Crate } from './alire';
import { crateAt } from './alire-crates';
import { type Disk, type Entry, identityOf, kindOf } from './disk';
import { attempt, ConfigurationError, UnreadableError } from './errors';
import { remember } from './maps';
import { ancestry, fileKey, hasSourceExtension, isGprFile, isWithin, resolveWritten, spelledFrom } from './paths';
import { type Pragmas, PRAGMAS_FILE, readPragmas } from './pragmas';
import { parseProject } from './projects/parser';
import { ProjectError, type ProjectTree } from './projects/tree';
import { SETTINGS_FILE } from './settings';
import { type ChoicesReading, readChoices } from './settings-schema';

export interface SettingsFile extends ChoicesReading {
  readonly path: string;
}

type NameTest = (name: string) => boolean;

export class ConfigurationFiles {
  private readonly listings = new Map<string, readonly Entry[]>();
  private readonly names = new Map<string, readonly string[]>();
  private readonly texts = new Map<string, string | UnreadableError>();
  private readonly settings = new Map<string, SettingsFile>();
  private readonly trees = new Map<string, ProjectTree>();
  private readonly pragmaFiles = new Map<string, Pragmas>();
  private readonly crates = new Map<string, Crate>();
  private readonly profiles = new Map<string, Target>();
  private readonly realFolders = new Map<string, string>();
  private readonly resolved = new Map<string, string>();
  /** Every path asked about, found or not, and the folders above it. */
  private readonly consulted = new Set<string>();
  /** The folders whose files or subfolders were asked for, with what tells the name of a source there. */
  private readonly searched = new Map<string, NameTest[]>();

  constructor(private readonly disk: Disk, private readonly roots: readonly string[]) {}

  /** Whether an answer given so far may change with a file or folder. */
  dependsOn(path: string): boolean {
    const [folder, name] = [dirname(path), basename(path)];
    if (this.consulted.has(path) || (isConfigurationFile(name) && this.names.has(folder))) return true;
    const tests = this.searched.get(folder);
    if (!tests) return false;
    const [entry, kind] = [this.list(folder).find((each) => each.name === name), kindOf(path)];
    if ((entry === undefined) === (kind === undefined)) return false;
    return kind === 'folder' || entry?.isFolder === true || tests.some((isSource) => isSource(name));
  }

  // What files say

  nearestSettings(folder: string): SettingsFile | undefined {
    const path = this.nearest(SETTINGS_FILE, folder);
    return path === undefined ? undefined : remember(this.settings, path, () => {
      const text = this.read(path);
      return { path, ...(typeof text === 'string' ? readChoices(text) : { choices: undefined, problem: text.reason }) };
    });
  }

  nearestCrate(folder: string): Crate | undefined {
    const path = this.nearest(ALIRE_FILE, folder);
    return path === undefined ? undefined : this.crateIn(dirname(path));
  }

  crateIn(folder: string): Crate | undefined {
    if (!this.namesIn(folder).includes(ALIRE_FILE)) return undefined;
    return remember(this.crates, folder, () => crateAt(folder, this));
  }

  /** Throws a `ProjectError`. */
  projectTree(path: string): ProjectTree {
    return remember(this.trees, path, () => {
      const text = this.read(path);
      if (text instanceof UnreadableError) throw new ProjectError(path, undefined, `cannot read it: ${text.reason}`);
      return parseProject(path, text);
    });
  }

  pragmas(path: string): Pragmas | undefined {
    const text = this.text(path);
    return text === undefined ? undefined : remember(this.pragmaFiles, path, () => readPragmas(path, text));
  }

  /** Undefined if there is no such file. Throws a `ConfigurationError` if it cannot be used. */
  profile(path: string): Target | undefined {
    if (!this.exists(path)) return undefined;
    return remember(this.profiles, path, () => {
      const text = this.read(path);
      if (text instanceof UnreadableError) throw new ConfigurationError(text.message, path);
      try {
        return readTarget(path, text);
      } catch (error) {
        throw error instanceof ProfileError ? new ConfigurationError(error.message, path) : error;
      }
    });
  }

  /** Undefined if it cannot be read. */
  text(path: string): string | undefined {
    const text = this.read(path);
    return typeof text === 'string' ? text : undefined;
  }

  // Where files are

  /** The configuration file of this name in a folder, or in the nearest above it that has one. */
  nearest(name: string, folder: string): string | undefined {
    const home = ancestry(folder).find((each) => this.namesIn(each).includes(name));
    return home === undefined ? undefined : join(home, name);
  }

  exists(path: string): boolean {
    this.consult(path);
    return kindOf(path) !== undefined;
  }

  isFile(path: string): boolean {
    this.consult(path);
    return kindOf(path) === 'file';
  }

  /** The configuration files in a folder. */
  namesIn(folder: string): readonly string[] {
    return remember(this.names, folder, () =>
      this.list(folder).filter(({ name, isFolder }) => !isFolder && isConfigurationFile(name)).map(({ name }) => name));
  }

  /** The files that pass the test, or that have the extension of a source. */
  sourceNames(folder: string, isSource: NameTest): string[] {
    const test = (name: string): boolean => hasSourceExtension(name) || isSource(name);
    remember(this.searched, folder, () => []).push(test);
    return this.list(folder).filter(({ name, isFolder }) => !isFolder && test(name)).map(({ name }) => name);
  }

  subfolders(folder: string): string[] {
    remember(this.searched, folder, () => []);
    return this.list(folder).filter(({ name, isFolder }) => isFolder && name !== '.git')
      .map(({ name }) => join(folder, name));
  }

  /** A path that a project file writes. What lies in a root is spelled from that root, whatever links lead to it. */
  resolve(base: string, written: string): string {
    return remember(this.resolved, `${base}\0${written}`, () => {
      const [plain, real] = [resolveWritten(base, written), resolveWritten(this.realFolder(base), written)];
      // After a link, `..` leads to the parent of what it links to.
      const isElsewhere = plain !== real && kindOf(real) !== undefined && identityOf(plain) !== identityOf(real);
      const path = isElsewhere ? real : plain;
      if (this.roots.some((root) => isWithin(path, root) && path.startsWith(root))) return path;
      return spelledFrom(this.roots.map((root) => [root, this.realFolder(root)]), identityOf(path)) ?? path;
    });
  }

  realFolder(folder: string): string {
    return remember(this.realFolders, folder, () => identityOf(folder));
  }

  /** The same for every way to one entry of a folder. */
  keyOf(path: string): string {
    return fileKey(join(this.realFolder(dirname(path)), basename(path)));
  }

  private list(folder: string): readonly Entry[] {
    return remember(this.listings, folder, () => {
      this.consult(folder);
      const entries = attempt(() => this.disk.list(folder));
      if (!(entries instanceof UnreadableError)) return entries;
      // A folder that cannot be listed may still let its files be read.
      return kindOf(join(folder, SETTINGS_FILE)) ? [{ name: SETTINGS_FILE, isFolder: false, isLink: false }] : [];
    });
  }

  private read(path: string): string | UnreadableError {
    return remember(this.texts, path, () => {
      this.consult(path);
      return attempt(() => this.disk.read(path));
    });
  }

  private consult(path: string): void {
    if (!this.consulted.has(path)) for (const each of ancestry(path)) this.consulted.add(each);
  }
}

function isConfigurationFile(name: string): boolean {
  return name === SETTINGS_FILE || name === ALIRE_FILE || name === PRAGMAS_FILE || isGprFile(name);
}
