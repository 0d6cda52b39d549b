/** Finds and reads the files that configure sources, each once. */
import { basename, dirname, join } from 'node:path';
import { ProfileError, readTarget } from '../target/read';
import type { Target } from '../target/target';
import { ALIRE_FILE } from './alire';
import { type Disk, kindOf } from './disk';
import { attempt, ConfigurationError, UnreadableError } from './errors';
import { remember } from './maps';
import { ancestry } from './paths';
import { alireProjects, gprProjects, hasSourcesIn, isGprFile, type Project } from './project';
import { SETTINGS_FILE } from './settings';
import { type ChoicesReading, readChoices } from './settings-schema';

export interface SettingsFile extends ChoicesReading {
  readonly path: string;
}

export class ConfigurationFiles {
  private readonly names = new Map<string, readonly string[]>();
  private readonly settings = new Map<string, SettingsFile>();
  private readonly projects = new Map<string, readonly Project[]>();
  private readonly profiles = new Map<string, Target>();
  /** Every path asked about, found or not, and the folders above it. */
  private readonly consulted = new Set<string>();

  constructor(private readonly disk: Disk) {}

  /** Whether an answer given so far may change with a file or folder. */
  dependsOn(path: string): boolean {
    return this.consulted.has(path) || (isConfigurationFile(basename(path)) && this.names.has(dirname(path)));
  }

  nearestSettings(folder: string): SettingsFile | undefined {
    const home = ancestry(folder).find((each) => this.namesIn(each).includes(SETTINGS_FILE));
    if (home === undefined) return undefined;
    const path = join(home, SETTINGS_FILE);
    return remember(this.settings, path, () => {
      const text = this.read(path);
      return { path, ...(typeof text === 'string' ? readChoices(text) : { choices: undefined, problem: text.reason }) };
    });
  }

  /** The nearest projects that have sources in a folder. */
  nearestProjects(folder: string): readonly Project[] {
    for (const each of ancestry(folder)) {
      const projects = this.projectsIn(each).filter((project) => hasSourcesIn(project, folder));
      if (projects.length > 0) return projects;
    }
    return [];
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

  exists(path: string): boolean {
    this.consult(path);
    return kindOf(path) !== undefined;
  }

  private projectsIn(folder: string): readonly Project[] {
    return remember(this.projects, folder, () => {
      const read = (path: string): string | undefined => {
        const text = this.read(path);
        return typeof text === 'string' ? text : undefined;
      };
      const names = this.namesIn(folder);
      const files = names.filter(isGprFile).map((name) => join(folder, name));
      if (!names.includes(ALIRE_FILE)) return gprProjects(files, read);
      return alireProjects(join(folder, ALIRE_FILE), files, read);
    });
  }

  private namesIn(folder: string): readonly string[] {
    return remember(this.names, folder, () => {
      this.consult(folder);
      const entries = attempt(() => this.disk.list(folder));
      // A folder that cannot be listed may still let its files be read.
      if (entries instanceof UnreadableError) return kindOf(join(folder, SETTINGS_FILE)) ? [SETTINGS_FILE] : [];
      return entries.filter(({ name, isFolder }) => !isFolder && isConfigurationFile(name)).map(({ name }) => name);
    });
  }

  private read(path: string): string | UnreadableError {
    this.consult(path);
    return attempt(() => this.disk.read(path));
  }

  private consult(path: string): void {
    for (const each of ancestry(path)) this.consulted.add(each);
  }
}

function isConfigurationFile(name: string): boolean {
  return name === SETTINGS_FILE || name === ALIRE_FILE || isGprFile(name);
}
