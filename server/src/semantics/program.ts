import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import { FileAnalysis } from './analysis/file-analysis';
import { Environment } from './environment';
import type { Analysis, UnitLibrary } from './model';
import { Recorder } from './recorder';
import type { Precedent } from './reuse/precedent';

/** People edit one or two files at a time, and each precedent keeps a tree alive. */
const MAX_PRECEDENTS = 4;

/** Analyses files for one dialect, sharing what it learns of the units that they depend on. */
export class Program {
  private readonly environments = new Map<Edition, Environment>();
  /** The most recent last. */
  private precedents: Precedent[] = [];

  constructor(readonly dialect: Dialect, private readonly library: UnitLibrary) {}

  /** The file need not be the library's version of its path. */
  analyse(file: SourceFile): Analysis {
    const recorder = new Recorder();
    const environment = this.environmentFor(file.edition ?? this.dialect.edition);
    const precedent = this.precedents.find((each) =>
      each.file.path === file.path && each.file.edition === file.edition);
    const analysis = environment.withFile(file, recorder, (loaded) => new FileAnalysis(loaded, recorder, precedent));
    const others = this.precedents.filter((each) => each.file.path !== file.path);
    this.precedents = [...others, analysis.precedent].slice(-MAX_PRECEDENTS);
    return analysis;
  }

  /** Drops what is remembered of a file and of all that depend on it. Must be called when a file changes. */
  forget(path: string): void {
    for (const environment of this.environments.values()) environment.forget(path);
    this.precedents = this.precedents.filter(({ dependencies }) => !dependencies().has(path));
  }

  private environmentFor(edition: Edition): Environment {
    let environment = this.environments.get(edition);
    if (!environment) {
      environment = new Environment({ target: this.dialect.target, edition }, this.dialect.edition, this.library);
      this.environments.set(edition, environment);
    }
    return environment;
  }
}
