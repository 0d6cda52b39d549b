import { dirname } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import type { Diagnostic } from '../checks/diagnostic';
import type { FixContext } from '../checks/fixes/fixes';
import type { Analysis } from '../semantics/model';
import { loadParser } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Switches } from '../target/switches';
import type { Dialect, Target } from '../target/target';
import type { CacheLocation } from './cache/location';
import { type Recalled, type Request, ResultCache, type Subject } from './cache/results';
import { Store } from './cache/store';
import { UnitCache } from './cache/units';
import { Configuration } from './configuration';
import { Disk, kindOf } from './disk';
import { hasSameOwner } from './editable';
import { Library } from './library';
import { type MissingUnit, missingUnitsOf } from './missing-units';
import { SourceNeighbours } from './neighbours';
import { ancestry, folderOf, hasSourceExtension, isWithin, tree } from './paths';
import type { Build } from './projects/build';
import type { Governance } from './projects/governance';
import type { ProjectError } from './projects/tree';
import { Report } from './report';
import { Results } from './results';
import { Search, searchPath } from './search';
import { type Choices, type Settings, SETTINGS_FILE } from './settings';
import { type ChoicesReading, readEditorChoices } from './settings-schema';
import { Sources } from './sources';
import { FOLDER_ALLOWANCE, Survey } from './survey';
import { type ProgressReport, UnitIndex } from './unit-index';
import { Walk } from './walk';

/** Polling sees to the rest: files with other names that settings or projects name, and folders that go as a whole. */
export const WATCHED_FILES = `**/{${[
  '*.[aA][dD][aAbBcCsS]', '*.[aA]', '*.[gG][pP][rR]', '*.atp', '*.ada-target.json',
  SETTINGS_FILE, 'alire.toml', 'alire.lock',
].join()}}`;

/** How many folders the search for projects lists at a time in the background. */
const SURVEY_SLICE = 50;

export interface WorkspaceOptions {
  /** They beat every other setting. */
  readonly flags?: Choices;
  /** More folders to look units up in. */
  readonly includeDirs?: readonly string[];
  /** Files given by name. They find one another's units, as the files under the roots do. */
  readonly namedFiles?: readonly string[];
  /** Project files and Alire manifests given by name. They govern their sources before any others do. */
  readonly namedProjects?: readonly string[];
  /** A lookup never waits for a large index: the unit is unknown until `index` has run. */
  readonly indexInBackground?: boolean;
  /** By default nothing is kept on disk. */
  readonly cache?: CacheLocation;
}

/**
 * The one way in for the editor and the command. A path is absolute, or is the URI of a document that has no file.
 * Changes are only noted; the work waits for the next question. A question throws a `ConfigurationError` if the target
 * or edition cannot be told, and an `UnreadableError` if the file is neither open nor readable.
 */
export class Workspace {
  private readonly disk = new Disk();
  private readonly sources: Sources;
  private readonly results: Results;
  private readonly cache: ResultCache | undefined;
  private readonly units: UnitIndex;
  private readonly editor = new Map<string | undefined, ChoicesReading>();
  private roots: readonly string[] = [];
  private survey: Survey;
  private configuration: Configuration;
  /** Sources whose text has changed since the last question. */
  private readonly edited = new Set<string>();
  private hasIndexChanged = false;

  static async create(options: WorkspaceOptions = {}): Promise<Workspace> {
    await loadParser();
    return new Workspace(options);
  }

  private constructor(private readonly options: WorkspaceOptions) {
    const store = options.cache && new Store(options.cache);
    this.sources = new Sources(this.disk, store && new UnitCache(store));
    this.results = new Results(this.sources);
    this.cache = store && new ResultCache(store, this.sources);
    this.survey = this.newSurvey();
    this.configuration = this.configure();
    this.units = new UnitIndex(this.sources, () => this.newWalk(), options.indexInBackground ?? false);
  }

  // Changes

  setRoots(folders: readonly string[]): void {
    if (folders.join('\0') === this.roots.join('\0')) return;
    this.roots = [...folders];
    this.reconfigure();
  }

  /** @param section The `adaNumeric` settings, as the editor sends them, for one root or else for all other files. */
  setEditorSettings(section: unknown, root?: string): void {
    const reading = readEditorChoices(section);
    const before = this.editor.get(root) ?? this.editor.get(undefined) ?? readEditorChoices({});
    this.editor.set(root, reading);
    if (JSON.stringify(reading) !== JSON.stringify(before)) this.reconfigure();
  }

  /** @param impliedEdition What the document's language says, if no setting does. */
  open(path: string, text: string, impliedEdition?: Edition): void {
    this.sources.open(path, text, impliedEdition);
    this.replaced(path);
  }

  change(path: string, text: string): void {
    this.sources.change(path, text);
    for (const each of [path, ...this.sources.aliasesOf(path)]) this.edited.add(each);
  }

  close(path: string): void {
    this.sources.close(path);
    this.replaced(path);
    this.results.trim();
  }

  /** Files or folders that were created, changed or deleted. A renaming is both its paths. */
  filesChanged(paths: readonly string[]): void {
    for (const path of paths.filter((each) => !this.sources.isOpen(each))) {
      const kind = kindOf(path);
      if (kind !== 'folder' && (hasSourceExtension(path) || this.sources.isKnown(path))) this.replaced(path);
      else if (kind !== 'file') this.replacedFolder(path);
    }
    const hasSurveyChanged = paths.filter((path) => this.survey.update(path)).length > 0;
    if (hasSurveyChanged || paths.some((path) => this.configuration.dependsOn(path))) {
      // Of all files, only the settings can change which folders are searched.
      this.reconfigure(paths.some((path) => path.endsWith(SETTINGS_FILE)) ? this.newSurvey() : this.survey);
    }
    this.resumeIndexing();
  }

  /** Looks for changes to all that it has read, where nothing else reports them. */
  rescan(): void {
    const paths = this.disk.takeChanges();
    if (paths.length > 0) this.filesChanged(paths);
  }

  /** The open documents whose results may have changed since the last call, the edited ones first. */
  takeStale(): string[] {
    const edited = [...this.edited].reverse();
    this.settle();
    const paths = [...new Set([...edited, ...this.results.stale])].filter((path) => this.sources.isOpen(path));
    this.results.stale.clear();
    return paths;
  }

  get needsIndex(): boolean {
    return !this.units.isComplete || this.survey.isPending;
  }

  /** Completes the index without keeping the thread for long. Some documents may be stale afterwards. */
  async index(report?: ProgressReport): Promise<void> {
    let hasFoundMore = false;
    while (this.survey.isPending) {
      await setImmediate();
      if (this.survey.advance(SURVEY_SLICE)) hasFoundMore = true;
    }
    if (hasFoundMore) this.reconfigure(this.survey);
    await this.units.build(report);
    this.resumeIndexing();
  }

  // Questions

  settings(path: string): Settings {
    return this.configuration.settings(path, this.sources.impliedEdition(path));
  }

  /** The projects that govern a source, and how each compiles it. */
  governance(path: string): Governance {
    return this.configuration.governance(path);
  }

  /** False if projects have the file in their folders, and all leave it out. */
  isSource(path: string): boolean {
    return this.governance(path).standing !== 'left-out';
  }

  /** Of a project file or an Alire manifest. */
  buildsOf(file: string): readonly (Build | ProjectError)[] {
    return this.configuration.buildsOf(file);
  }

  /** The project files that a user could choose for a source, the nearest first. */
  projectFilesFor(path: string): string[] {
    return this.configuration.candidatesFor(path);
  }

  isExcluded(path: string): boolean {
    return ancestry(path).some(this.configuration.isExcluded);
  }

  missingUnits(path: string): MissingUnit[] {
    const { file, library } = this.report(path);
    return missingUnitsOf(file, library);
  }

  /** A built-in target, or a profile by its path from the current folder. */
  target(name: string): Target {
    return this.configuration.namedTarget(name);
  }

  file(path: string): SourceFile {
    this.settle();
    return this.sources.file(path);
  }

  /** By default on the file's own target and edition. */
  analysis(path: string, dialect?: Dialect): Analysis {
    return this.report(path).analysis(dialect);
  }

  /** On each of the `alsoTargets`. */
  otherAnalyses(path: string): Analysis[] {
    return this.report(path).otherAnalyses();
  }

  /** As the user sees them, in source order. */
  diagnostics(path: string): readonly Diagnostic[] {
    return this.report(path).diagnostics();
  }

  /** For what is done in stages. It is good until the next change. */
  report(path: string): Report {
    this.settle();
    return this.results.report(path, () => {
      const settings = this.settings(path);
      return new Report(this.sources.file(path), settings, this.library(path));
    });
  }

  fixContext(path: string): FixContext {
    const report = this.report(path);
    report.neighbours ??= new SourceNeighbours(report, this.sources, (other) => this.hasSameOwner(other, path));
    return report.fixContext();
  }

  /** A search for sources that honours `exclude`. */
  newWalk(): Walk {
    return new Walk(this.disk, this.configuration.isExcluded);
  }

  /** The sources in a folder, at any depth, that a walk passes over: projects give them other suffixes. */
  otherSourcesIn(folder: string): string[] {
    const walk = this.newWalk();
    return [...new Set(this.configuration.namedSourcesNear(folder))].filter((path) =>
      !hasSourceExtension(path) && walk.reaches(tree(folder), path) && this.governance(path).standing === 'source');
  }

  // The cache on disk

  /** What was kept for the same request, if nothing that it rests on has changed. */
  recall<Result>(request: Request): Recalled<Result> | undefined {
    this.settle();
    return this.cache?.recall(request, this.subject(request.path));
  }

  /** @param result Plain data that has just been worked out from the report on the file. */
  keep<Result>(request: Request, result: Result): Recalled<Result> {
    const report = this.report(request.path);
    const kept = { result, dependencies: report.filesRead() };
    // A lookup may have given up, and the work will then be done again.
    const isFinal = !this.options.indexInBackground || !this.needsIndex;
    if (isFinal) this.cache?.keep(request, this.subject(request.path), kept, report.neighbours?.owned);
    return kept;
  }

  private subject(path: string): Subject {
    const home = this.configuration.surroundings(path).homes.at(-1) ?? dirname(path);
    const isOwn = (other: string): boolean => this.hasSameOwner(other, path);
    return { settings: this.settings(path), library: this.library(path), home, isOwn };
  }

  private hasSameOwner(path: string, fixed: string): boolean {
    const { includeDirs = [], namedFiles = [] } = this.options;
    return !this.isExcluded(path) && hasSameOwner(path, fixed, {
      homes: [...this.roots, ...namedFiles, ...this.configuration.surroundings(fixed).homes],
      includeDirs,
      compilationsOf: (source) => this.governance(source).compilations,
      crateOf: (source) => this.configuration.crateOf(source),
    });
  }

  // Keeping results true

  /** Sources with the same surroundings share one. */
  private library(source: string): Library {
    const folder = folderOf(source);
    const { includeDirs = [], namedFiles = [] } = this.options;
    // A stray file that is opened beside a workspace has nothing to do with it.
    const isStray = namedFiles.length === 0 && !this.roots.some((root) => isWithin(folder ?? root, root));
    const surroundings = this.configuration.surroundings(source);
    const { unseenCallers } = this.settings(source);
    return this.results.library(`${isStray} ${unseenCallers} ${surroundings.key}`, () => {
      const path = searchPath(surroundings, includeDirs, isStray ? [] : [...this.roots, ...namedFiles].map(tree));
      const search = new Search(path, surroundings, this.units, this.sources);
      return new Library(search, this.sources, (other) => this.switches(other, source), unseenCallers);
    });
  }

  private switches(path: string, client: string): Switches {
    const switches = this.configuration.switches(path, client);
    return this.sources.isReadAsShown(path) ? { ...switches, isReadAsShown: true } : switches;
  }

  private replaced(path: string): void {
    for (const each of [path, ...this.sources.aliasesOf(path)]) {
      this.edited.add(each);
      this.sources.forget(each);
      this.updateIndex(each);
    }
  }

  private replacedFolder(folder: string): void {
    for (const path of this.sources.knownIn(folder)) if (!this.sources.isOpen(path)) this.edited.add(path);
    for (const catalogue of this.units.all) catalogue.updateFolder(folder);
    this.hasIndexChanged = true;
  }

  private updateIndex(path: string): void {
    if (folderOf(path) === undefined) return;
    for (const catalogue of this.units.all) catalogue.update(path);
    this.hasIndexChanged = true;
  }

  /** Lookups that had to give up get another try. */
  private resumeIndexing(): void {
    this.units.renewAllowance();
    this.hasIndexChanged = true;
  }

  /** Drops what the changes since the last question can have affected. */
  private settle(): void {
    for (const path of this.edited) {
      this.results.dropFor(path);
      if (!this.sources.reload(path)) this.updateIndex(path);
    }
    this.edited.clear();
    if (this.hasIndexChanged) this.results.dropOutdated();
    this.hasIndexChanged = false;
  }

  private configure(): Configuration {
    const { flags = {}, namedProjects = [] } = this.options;
    return new Configuration(this.disk, { flags, namedProjects, roots: this.roots, editor: this.editor }, this.survey);
  }

  private newSurvey(): Survey {
    const newWalk = (isWanted: (name: string) => boolean): Walk =>
      new Walk(this.disk, (path) => this.configuration.isExcluded(path), isWanted);
    const { namedProjects = [], indexInBackground } = this.options;
    const roots = [...this.roots, ...namedProjects.map((file) => dirname(file))];
    return new Survey(roots, newWalk, indexInBackground ? FOLDER_ALLOWANCE : Infinity);
  }

  private reconfigure(survey = this.newSurvey()): void {
    this.survey = survey;
    this.configuration = this.configure();
    this.results.dropAll();
    this.units.clear();
    this.units.renewAllowance();
    for (const path of this.sources.openPaths) this.results.stale.add(path);
  }
}
