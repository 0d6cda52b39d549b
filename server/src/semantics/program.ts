import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import { FileAnalysis } from './analysis/file-analysis';
import { Environment } from './environment';
import type { Analysis, UnitLibrary } from './model';
import { Recorder } from './recorder';

/** Analyses files for one dialect, sharing what it learns of the units that they depend on. */
export class Program {
  private readonly environments = new Map<Edition, Environment>();

  constructor(readonly dialect: Dialect, private readonly library: UnitLibrary) {}

  /** The file need not be the library's version of its path. The result is not remembered. */
  analyse(file: SourceFile): Analysis {
    const recorder = new Recorder();
    const environment = this.environmentFor(file.edition ?? this.dialect.edition);
    return environment.withFile(file, recorder, (loaded) => new FileAnalysis(loaded, recorder));
  }

  /** Drops what is remembered of a file and of all that depend on it. */
  forget(path: string): void {
    for (const environment of this.environments.values()) environment.forget(path);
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
