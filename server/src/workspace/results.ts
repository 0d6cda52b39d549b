import type { Library } from './library';
import { remember } from './maps';
import type { Report } from './report';
import type { Sources } from './sources';

/** In kilobytes, of which a parsed semicolon takes about one, and a resolved expression with its flow a little more. */
const BUDGET = 150_000;
const SIZE_OF_EXPRESSION = 1.5;
/** What so few files need between them would only be worked out again for the next. */
const FEW_REPORTS = 20;

/** All that has been worked out from the sources, kept until a change can affect it or it takes too much memory. */
export class Results {
  /** The open documents that have lost their report. */
  readonly stale = new Set<string>();
  private readonly libraries = new Map<string, Library>();
  /** Of the open documents, and of the closed file last asked about. */
  private readonly reports = new Map<string, Report>();
  private budget = BUDGET;
  private reportsSinceTrim = 0;

  constructor(private readonly sources: Sources) {}

  library(key: string, make: () => Library): Library {
    return remember(this.libraries, key, make);
  }

  report(path: string, make: () => Report): Report {
    return remember(this.reports, path, () => {
      this.releaseClosed();
      this.reportsSinceTrim++;
      return make();
    });
  }

  /** Drops what rests on the text of a source. */
  dropFor(path: string): void {
    if (this.sources.isOpen(path)) this.stale.add(path);
    this.dropLibraries((library) => library.hasWitness(path) || library.isCluttered);
    this.forget(path);
  }

  /** Drops what rests on a lookup that the index would now answer differently. */
  dropOutdated(): void {
    this.dropLibraries((library) => !library.isCurrent());
  }

  dropAll(): void {
    this.dropLibraries(() => true);
  }

  trim(): void {
    const resolved = [...this.libraries.values()].reduce((sum, { size }) => sum + size, 0);
    const retained = this.sources.retained + SIZE_OF_EXPRESSION * resolved;
    if (retained <= this.budget) return;
    if (this.reportsSinceTrim <= FEW_REPORTS) {
      this.budget = 1.5 * retained;
      return;
    }
    this.dropAll();
    this.sources.releaseAll();
    this.reportsSinceTrim = 0;
  }

  /** Frees the closed file last asked about. One that others have needed stays, because the next are likely to. */
  private releaseClosed(): void {
    for (const path of this.reports.keys()) {
      if (this.sources.isOpen(path)) continue;
      this.reports.delete(path);
      for (const library of this.libraries.values()) library.release(path);
      if (![...this.libraries.values()].some((library) => library.isShared(path))) {
        this.forget(path);
        this.sources.release(path);
      }
      this.trim();
    }
  }

  private forget(path: string): void {
    this.dropReports((report) => report.file.path === path || report.dependsOn(path));
    for (const library of this.libraries.values()) library.forget(path);
  }

  private dropLibraries(isObsolete: (library: Library) => boolean): void {
    for (const [key, library] of this.libraries) {
      if (!isObsolete(library)) continue;
      this.libraries.delete(key);
      this.dropReports((report) => report.library === library);
    }
  }

  private dropReports(isObsolete: (report: Report) => boolean): void {
    for (const [path, report] of this.reports) {
      if (!isObsolete(report)) continue;
      this.reports.delete(path);
      if (this.sources.isOpen(path)) this.stale.add(path);
    }
  }
}
