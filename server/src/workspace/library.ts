import { basename } from 'node:path';
import { type Known, Unknown } from '../exact/unknown';
import type { FileAnalysis } from '../semantics/analysis/file-analysis';
import type { Analysis, LibraryUnit, UnitLibrary, UnseenCallers } from '../semantics/model';
import { Program } from '../semantics/program';
import { unitKey } from '../syntax/names';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Switches } from '../target/switches';
import type { Dialect, Target } from '../target/target';
import { attempt, UnreadableError } from './errors';
import { isConventional, type Part } from './file-names';
import { remember } from './maps';
import { folderOf } from './paths';
import { type Holder, type Search, spelled } from './search';
import type { Sources } from './sources';
import { idOf } from './unit-ids';

interface Lookup {
  readonly search: () => Holder;
  readonly holder: Holder;
}

interface Listing {
  readonly name: string | undefined;
  readonly folder: string | undefined;
  readonly names: readonly string[] | undefined;
}

/**
 * For the file that holds a unit, or for the names of the units below one. No name stands for all units. A file with an
 * unusual name that asks for the other part of its own unit adds that name, after a slash.
 */
export type Question = `${Part | 'descendants'} ${string}`;

/** Each keystroke in a `with` clause asks for another unit that is not there. After this many, start afresh. */
const MAX_MISSES = 1_000;

/**
 * The units that one search path leads to, and what has been worked out from them. It keeps each lookup that it has
 * answered, so that after a change it can tell whether all that work still stands.
 */
export class Library implements UnitLibrary {
  private readonly programs = new Map<Target, Map<Edition, Program>>();
  private readonly lookups = new Map<string, Lookup>();
  private readonly listings = new Map<string, Listing>();
  /** Files that decided an answer without becoming a dependency: rival versions, and those that gave no unit. */
  private readonly witnesses = new Set<string>();
  /** The files that serve more than their own bodies. */
  private readonly shared = new Set<string>();
  /** By the file that asked. */
  private readonly questions = new Map<string, Set<Question>>();
  private readonly rejected = new Map<string, Set<string>>();
  private misses = 0;

  constructor(
    private readonly search: Search, private readonly sources: Sources, readonly switchesOf: (path: string) => Switches,
    readonly unseenCallers: UnseenCallers,
  ) {}

  get size(): number {
    return [...this.programs.values()].flatMap((each) => [...each.values()]).reduce((sum, { size }) => sum + size, 0);
  }

  get isCluttered(): boolean {
    return this.misses > MAX_MISSES;
  }

  analyse(file: SourceFile, dialect: Dialect): Analysis {
    return this.programFor(dialect).analyse(file);
  }

  analyseTrial(file: SourceFile, dialect: Dialect): FileAnalysis {
    return this.programFor(dialect).analyseTrial(file);
  }

  descendantsOf(name: string | undefined, from: SourceFile): readonly string[] | undefined {
    this.note(`descendants ${name ?? ''}`, from);
    return this.list(name, folderOf(from.path));
  }

  /** Every source that a file can see. Undefined if there is no telling yet. */
  sourcesNear(from: SourceFile): string[] | undefined {
    return this.descendantsOf(undefined, from) && this.search.sourcesNear(folderOf(from.path));
  }

  find(name: string, part: Part, from: SourceFile): Known<LibraryUnit> | undefined {
    const found = this.unit(name, part, from);
    if (found !== undefined || part === 'body') return found;
    const body = this.unit(name, 'body', from);
    if (!body || body instanceof Unknown || (body.unit.item.kind === 'subprogram' && !body.unit.separate)) return body;
    this.reject(body.file.path, from);
    return undefined;
  }

  /** All that has been asked on behalf of a file, found or not. */
  askedBy(path: string): Iterable<Question> {
    return this.questions.get(path) ?? [];
  }

  /** The files that were read for it, and did not have what it needed. */
  rejectedFor(path: string): Iterable<string> {
    return this.rejected.get(path) ?? [];
  }

  /** As a file in a folder would get it. No source is parsed for this if the cache knows its units. */
  answer(question: Question, folder: string): Holder['path'] | readonly string[] {
    const [, kind, name = '', fileName] = /^(\w+) ([^/]*)(?:\/(.*))?/s.exec(question) ?? [];
    if (kind === 'spec' || kind === 'body') return this.holder(name, kind, folder, fileName);
    return this.list(name || undefined, folder);
  }

  /** The file that a with clause leads to. */
  holderOf(name: string, from: SourceFile): Holder['path'] {
    return this.lookUp(name, 'spec', from) ?? this.lookUp(name, 'body', from);
  }

  specificationOf(name: string, from: SourceFile): Holder['path'] {
    return this.lookUp(name, 'spec', from);
  }

  forget(path: string): void {
    for (const byEdition of this.programs.values()) for (const program of byEdition.values()) program.forget(path);
  }

  /** Frees what only a later edit of a file would use. */
  release(path: string): void {
    for (const byEdition of this.programs.values()) for (const program of byEdition.values()) program.release(path);
  }

  isShared(path: string): boolean {
    return this.shared.has(path);
  }

  hasWitness(path: string): boolean {
    return this.witnesses.has(path);
  }

  /** Whether every lookup so far would get the same answer now. */
  isCurrent(): boolean {
    const summary = ({ path, rivals }: Holder): string =>
      [path instanceof Unknown ? path.reason : path, ...rivals].join();
    return [...this.lookups.values()].every(
      ({ search, holder }) => summary(search()) === summary(holder),
    ) && [...this.listings.values()].every(
      ({ name, folder, names }) => this.search.descendantsOf(name, folder)?.join() === names?.join(),
    );
  }

  private programFor(dialect: Dialect): Program {
    const byEdition = remember(this.programs, dialect.target, () => new Map<Edition, Program>());
    return remember(byEdition, dialect.edition, () => new Program(dialect, this));
  }

  private unit(name: string, part: Part, from: SourceFile): Known<LibraryUnit> | undefined {
    const path = this.lookUp(name, part, from);
    if (typeof path !== 'string') return path;
    if (part === 'body' || !from.units.some((unit) => unitKey(unit) === name)) this.shared.add(path);
    const found = this.unitIn(path, name, part);
    if (found instanceof Unknown) {
      this.witnesses.add(path);
      this.reject(path, from);
    }
    return found;
  }

  private lookUp(name: string, part: Part, from: SourceFile): Holder['path'] {
    const isOwn = from.units.some((unit) => unitKey(unit) === name);
    const fileName = isOwn && !isConventional(basename(from.path), name) ? basename(from.path) : undefined;
    this.note(`${part} ${name}${fileName === undefined ? '' : `/${fileName}`}`, from);
    return this.holder(name, part, folderOf(from.path), fileName);
  }

  private note(question: Question, from: SourceFile): void {
    remember(this.questions, from.path, () => new Set<Question>()).add(question);
  }

  private reject(path: string, from: SourceFile): void {
    remember(this.rejected, from.path, () => new Set<string>()).add(path);
  }

  private list(name: string | undefined, folder: string | undefined): Listing['names'] {
    return remember(this.listings, `${name ?? ''} ${folder ?? ''}`, () =>
      ({ name, folder, names: this.search.descendantsOf(name, folder) })).names;
  }

  private holder(name: string, part: Part, folder: string | undefined, fileName = ''): Holder['path'] {
    return remember(this.lookups, `${part} ${name} ${fileName}/${folder ?? ''}`, () => {
      const search = (): Holder => (folder && fileName ? this.search.twinOf(name, part, folder, fileName) : undefined)
        ?? this.search.holder(name, part, folder);
      const holder = search();
      for (const rival of holder.rivals) this.witnesses.add(rival);
      if (typeof holder.path !== 'string') this.misses++;
      return { search, holder };
    }).holder.path;
  }

  private unitIn(path: string, name: string, part: Part): Known<LibraryUnit> {
    const file = attempt(() => this.sources.file(path));
    const where = `${basename(path)}, which holds unit ${spelled(name)},`;
    if (file instanceof UnreadableError) return new Unknown(`${where} cannot be read: ${file.reason}`);
    const [unit, again] = file.units.filter((each) => idOf(each) === `${part} ${name}`);
    if (!unit) return new Unknown(`${where} cannot be parsed`);
    return again ? new Unknown(`${where} holds it twice`) : { file, unit };
  }
}
