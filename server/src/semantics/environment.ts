/** The units known for one dialect (RM 10.1.4), remembered by file until something that they depend on changes. */
import { Unknown } from '../exact/unknown';
import { isBody } from '../syntax/names';
import { parse } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect } from '../target/target';
import { Budget } from './budget';
import { switchesIn } from './configuration-pragmas';
import type { UnitLibrary } from './model';
import { predefinedUnit } from './predefined/units';
import type { Recorder } from './recorder';
import { placeholderUnit, Unit } from './scopes/unit';
import { Standard, standardText } from './standard';

/** One version of a file, with the units that it has asked for. */
export class LoadedFile {
  readonly units: readonly Unit[];
  readonly imports = new Set<LoadedFile>();
  readonly importers = new Set<LoadedFile>();
  isForgotten = false;
  private readonly found = new Map<string, Unit>();

  constructor(
    readonly environment: Environment,
    readonly file: SourceFile,
    readonly dialect: Dialect,
    readonly isPredefined: boolean,
    readonly recorder?: Recorder,
  ) {
    this.units = file.units.map((node) => new Unit(this, node));
  }

  find(key: string, text: string, part: 'spec' | 'body', asker: Unit): Unit {
    // A file can hold several versions of a unit, each replacing the one before.
    const own = this.units.filter((unit) => unit.key === key && isBody(unit.node) === (part === 'body'));
    const nearest = own.findLast((unit) => unit.node.start <= asker.node.start) ?? own[0];
    if (nearest) return nearest;
    let unit = this.found.get(`${part} ${key}`);
    if (!unit) this.found.set(`${part} ${key}`, (unit = this.findElsewhere(key, text, part)));
    return unit;
  }

  dependOn(other: LoadedFile): void {
    this.imports.add(other);
    if (!this.isForgotten) other.importers.add(this);
  }

  /** What an expression is resolved in where a file holds no unit. */
  placeholder(): Unit {
    return new Unit(this, placeholderUnit('', ''));
  }

  private findElsewhere(key: string, text: string, part: 'spec' | 'body'): Unit {
    const subprogram = this.units.find((unit) => unit.key === key && unit.node.item.kind === 'subprogram');
    const candidate = this.environment.find(key, part, this);
    // Our version of a predefined unit lacks the private part that its body relies on.
    const isStandIn = candidate instanceof Unit && candidate.isPredefined
      && this.units.some((unit) => unit.key === key);
    const found = isStandIn ? undefined : candidate;
    if (found instanceof Unit && (!subprogram || !found.isBody)) return found;
    const why = found instanceof Unknown ? found : new Unknown(`unit ${text} cannot be found`);
    return subprogram ?? new Unit(this, placeholderUnit(key, text), why);
  }
}

export class Environment {
  readonly standard: Standard;
  readonly budget = new Budget();
  private readonly files = new Map<string, LoadedFile>();
  /** While one file is analysed: its own copy, and new copies of those that were resolved against the shared one. */
  private trial: { readonly files: Map<string, LoadedFile>; readonly replaced: ReadonlySet<LoadedFile> } | undefined;
  private readonly predefined = new Map<string, Unit | undefined>();

  /** @param otherEdition That of the files that name none themselves. */
  constructor(
    readonly dialect: Dialect, private readonly otherEdition: Edition, private readonly library: UnitLibrary,
  ) {
    const unit = this.loadPredefined('standard', standardText(dialect));
    if (!unit) throw new Error('package Standard does not parse');
    this.standard = new Standard(unit);
  }

  find(key: string, part: 'spec' | 'body', importer: LoadedFile): Unit | Unknown | undefined {
    // Predefined units name only each other, so nothing that they remember can go out of date.
    const found = importer.isPredefined || key === 'ascii' ? undefined : this.library.find(key, part, importer.file);
    if (found instanceof Unknown) return found;
    if (!found) return part === 'spec' ? this.findPredefined(key) : undefined;
    const loaded = this.load(found.file);
    importer.dependOn(loaded);
    // The file under analysis may be a trial version, with other nodes.
    return loaded.units.find(({ node }) => node === found.unit)
      ?? loaded.units.find((unit) => unit.key === key && unit.isBody === isBody(found.unit));
  }

  /** Runs `work` with this version of a file in place of any other. It is forgotten when what it depends on is. */
  withFile<Result>(file: SourceFile, recorder: Recorder, work: (loaded: LoadedFile) => Result): Result {
    const loaded = new LoadedFile(this, file, this.dialectOf(file, this.dialect.edition), false, recorder);
    const files = new Map([[file.path, loaded]]);
    this.trial = { files, replaced: withDependents([this.files.get(file.path)]) };
    try {
      return work(loaded);
    } finally {
      this.trial = undefined;
    }
  }

  forget(path: string): void {
    this.drop([this.files.get(path)]);
  }

  /** Forgets some files, and all that depend on them. */
  drop(files: readonly (LoadedFile | undefined)[]): void {
    for (const each of withDependents(files)) {
      each.isForgotten = true;
      const { environment: { files: shared }, file: { path } } = each;
      if (shared.get(path) === each) shared.delete(path);
      for (const imported of each.imports) imported.importers.delete(each);
    }
  }

  private load(file: SourceFile): LoadedFile {
    const { trial } = this;
    const tried = trial?.files.get(file.path);
    if (tried) return tried;
    const known = this.files.get(file.path);
    const isReplaced = known !== undefined && trial?.replaced.has(known) === true;
    if (known?.file === file && !isReplaced) return known;
    if (!isReplaced) this.drop([known]);
    const loaded = new LoadedFile(this, file, this.dialectOf(file, file.edition ?? this.otherEdition), false);
    (isReplaced ? trial.files : this.files).set(file.path, loaded);
    return loaded;
  }

  private dialectOf(file: SourceFile, edition: Edition): Dialect {
    const { target, switches = {} } = this.dialect;
    return { target, edition, switches: switchesIn(file, this.library.switchesOf?.(file.path) ?? switches) };
  }

  private findPredefined(key: string): Unit | undefined {
    if (key === 'standard') return this.standard.region.unit;
    if (!this.predefined.has(key)) {
      const text = predefinedUnit(key, this.dialect);
      this.predefined.set(key, text === undefined ? undefined : this.loadPredefined(key, text));
    }
    return this.predefined.get(key);
  }

  private loadPredefined(key: string, text: string): Unit | undefined {
    return new LoadedFile(this, parse(`predefined:${key}`, text), this.dialect, true).units[0];
  }
}

function withDependents(files: readonly (LoadedFile | undefined)[]): Set<LoadedFile> {
  const all = new Set(files.filter((file) => file !== undefined));
  for (const each of all) for (const importer of each.importers) all.add(importer);
  return all;
}
