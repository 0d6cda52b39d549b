import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import { FileAnalysis } from './analysis/file-analysis';
import { Environment } from './environment';
import type { UnitLibrary } from './model';
import { Recorder } from './recorder';
import { ResolvedFile } from './reuse/resolved-file';

/** People edit one or two files at a time, and each analysis that is kept takes memory. */
const MAX_KEPT = 4;

/** Analyses files for one dialect, sharing what it learns of the units that they depend on. */
export class Program {
  private readonly environments = new Map<Edition, Environment>();
  /** The last analyses of some files, for the next to reuse. The most recent is last. */
  private kept: ResolvedFile[] = [];

  constructor(readonly dialect: Dialect, private readonly library: UnitLibrary) {}

  /** The file need not be the library's version of its path. */
  analyse(file: SourceFile): FileAnalysis {
    const recorder = new Recorder();
    const environment = this.environmentFor(file.edition ?? this.dialect.edition);
    const last = this.kept.find(({ loaded }) => loaded.file.path === file.path);
    const previous = last?.loaded.file.edition === file.edition ? last : undefined;
    const resolved = environment.withFile(file, recorder, (loaded) => new ResolvedFile(loaded, recorder, previous));
    this.kept = [...this.kept.filter((each) => each !== last), resolved].slice(-MAX_KEPT);
    return new FileAnalysis(resolved);
  }

  /** Drops what is remembered of a file and of all that depend on it. Must be called when a file changes. */
  forget(path: string): void {
    for (const environment of this.environments.values()) environment.forget(path);
    this.kept = this.kept.filter((each) => each.loaded.file.path === path || !each.dependencies.has(path));
  }

  /** Frees the last analysis of a file that is not being edited. */
  release(path: string): void {
    this.kept = this.kept.filter(({ loaded }) => loaded.file.path !== path);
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
