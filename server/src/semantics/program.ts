import { Unknown } from '../exact/unknown';
import { isBody, unitKey } from '../syntax/names';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import { FileAnalysis } from './analysis/file-analysis';
import { Environment, type LoadedFile } from './environment';
import type { Declared, OtherUnits, UnitLibrary } from './model';
import { Recorder } from './recorder';
import { ResolvedFile } from './reuse/resolved-file';

/** People edit one or two files at a time, and each analysis that is kept takes memory. */
const MAX_KEPT = 4;

/** Analyses files for one dialect, sharing what it learns of the units that they depend on. */
export class Program {
  private readonly environments = new Map<Edition, Environment>();
  /** By path. There is one for each file, so that a body is the same to all its callers and to itself. */
  private readonly analyses = new Map<string, FileAnalysis>();
  /** The last analyses of some files, for the next to reuse. The most recent is last. */
  private kept: ResolvedFile[] = [];

  constructor(readonly dialect: Dialect, private readonly library: UnitLibrary) {}

  analyse(file: SourceFile): FileAnalysis {
    const { resolved, otherUnits } = this.known(file) ?? this.share(this.resolve(file, this.previousOf(file)));
    this.keep(resolved);
    return new FileAnalysis(resolved, otherUnits);
  }

  /** Of a version that the library does not have, such as one with a fix applied. It leaves no trace in other files. */
  analyseTrial(file: SourceFile): FileAnalysis {
    const analysis = this.resolve(file, this.previousOf(file));
    const { loaded } = analysis.resolved;
    loaded.environment.drop([loaded]);
    this.keep(analysis.resolved);
    return analysis;
  }

  /** How many names and expressions the shared analyses have resolved, as a measure of the memory that they take. */
  get size(): number {
    let size = 0;
    for (const { resolved } of this.analyses.values()) size += resolved.recorder.meanings.size;
    return size;
  }

  /** Drops what is remembered of a file and of all that depend on it. Must be called when a file changes. */
  forget(path: string): void {
    for (const environment of this.environments.values()) environment.forget(path);
    this.drop(path);
    this.kept = this.kept.filter((each) => each.loaded.file.path === path || !each.dependencies.has(path));
  }

  /** Frees the last analysis of a file that is not being edited, unless another has looked into it. */
  release(path: string): void {
    this.kept = this.kept.filter(({ loaded }) => loaded.file.path !== path);
    const importers = [...this.analyses.get(path)?.resolved.loaded.importers ?? []];
    if (!importers.some(({ recorder }) => recorder)) this.drop(path);
  }

  private known(file: SourceFile): FileAnalysis | undefined {
    const analysis = this.analyses.get(file.path);
    return analysis?.file === file && !analysis.resolved.loaded.isForgotten ? analysis : undefined;
  }

  private share(analysis: FileAnalysis): FileAnalysis {
    const { path } = analysis.file;
    if (this.analyses.has(path)) this.drop(path);
    this.analyses.set(path, analysis);
    return analysis;
  }

  private drop(path: string): void {
    const loaded = this.analyses.get(path)?.resolved.loaded;
    loaded?.environment.drop([loaded]);
    for (const [each, { resolved }] of this.analyses) if (resolved.loaded.isForgotten) this.analyses.delete(each);
  }

  private previousOf({ path, edition }: SourceFile): ResolvedFile | undefined {
    return this.kept.find(({ loaded: { file } }) => file.path === path && file.edition === edition);
  }

  private keep(resolved: ResolvedFile): void {
    const { path } = resolved.loaded.file;
    this.kept = [...this.kept.filter(({ loaded }) => loaded.file.path !== path), resolved].slice(-MAX_KEPT);
  }

  private resolve(file: SourceFile, previous: ResolvedFile | 'on demand' | undefined): FileAnalysis {
    const recorder = new Recorder();
    const environment = this.environmentFor(file.edition ?? this.dialect.edition);
    return this.analysisOf(
      environment.withFile(file, recorder, (loaded) => new ResolvedFile(loaded, recorder, previous)),
    );
  }

  /** Apart from `resolve`, where a closure would keep the previous analysis alive, and so all before it. */
  private analysisOf(resolved: ResolvedFile): FileAnalysis {
    const analysis: FileAnalysis = new FileAnalysis(resolved, this.otherUnitsOf(resolved.loaded, () => analysis));
    return analysis;
  }

  private otherUnitsOf(asker: LoadedFile, own: () => FileAnalysis): OtherUnits {
    const { library } = this;
    const analysisOf = (file: SourceFile): FileAnalysis => {
      if (file.path === asker.file.path) return own();
      const analysis = this.known(file) ?? this.share(this.resolve(file, 'on demand'));
      asker.dependOn(analysis.resolved.loaded);
      return analysis;
    };
    const find = (name: string, part: 'spec' | 'body'): Declared | undefined => {
      const holds = ({ units }: SourceFile): number =>
        units.findLastIndex((unit) => unitKey(unit) === name && (isBody(unit) || unit.separate) === (part === 'body'));
      const found = holds(asker.file) < 0 ? library.find(name, part, asker.file) : asker;
      const analysis = found && !(found instanceof Unknown) ? analysisOf(found.file) : undefined;
      const entity = analysis?.resolved.loaded.units[holds(analysis.file)]?.entity;
      return entity && { analysis, entity };
    };
    return {
      analysisOf, find, unseenCallers: library.unseenCallers ?? 'exported',
      descendantsOf: (name) => library.descendantsOf?.(name, asker.file),
    };
  }

  private environmentFor(edition: Edition): Environment {
    let environment = this.environments.get(edition);
    if (!environment) {
      environment = new Environment({ ...this.dialect, edition }, this.dialect.edition, this.library);
      this.environments.set(edition, environment);
    }
    return environment;
  }
}
