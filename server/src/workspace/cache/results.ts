/**
 * What a command or the server has found in a file, kept from one run to the next. An entry is found by the file's own
 * contents and settings. It lists what else its analysis read and looked up, and serves if all of that is as it was.
 */
import { dirname, isAbsolute, relative, resolve } from 'node:path';
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Library, Question } from '../library';
import { remember } from '../maps';
import { ancestry, isWithin } from '../paths';
import type { Settings } from '../settings';
import type { Sources } from '../sources';
import { isCommonGround } from '../survey';
import { digestOf, type Store } from './store';

/** What is wanted of a file. */
export interface Request {
  readonly path: string;
  /** All that the result depends on besides the sources and the settings, such as the format. */
  readonly options: unknown;
  /** How the result spells a path. It has them only under the keys `file` and `uri`. */
  readonly nameOf: (path: string) => string;
}

export interface Recalled<Result> {
  readonly result: Result;
  /** The other files that it rests on. */
  readonly dependencies: readonly string[];
}

/** How a file is analysed. */
export interface Subject {
  readonly settings: Settings;
  readonly library: Library;
  /** Paths are stored from this folder, so that they hold in another checkout. */
  readonly home: string;
  /** Whether its fixes may edit another file. */
  readonly isOwn: (path: string) => boolean;
}

/** Its paths are portable. */
interface Reads {
  /** The file itself is first. */
  readonly files: readonly string[];
  readonly questions: readonly (readonly [folder: string, questions: readonly Question[]])[];
}

interface Heading extends Reads {
  /** Of what the files held, and of the answers. */
  readonly digest: string;
  /** The answers that `isOwn` gave. */
  readonly owned: readonly (readonly [string, boolean])[];
}

/** The result's text has the position in `files` in place of each name. */
const NAME = /"(file|uri)":("(?:[^"\\]|\\.)*")/g;
const POSITION = /"(file|uri)":#(\d+)/g;

/** The settings that only explain the others, and name files of one checkout. */
const EXPLANATIONS: readonly (keyof Settings)[] = [
  'file', 'origins', 'reasons', 'runTime', 'statedSwitches', 'warnings',
];

export class ResultCache {
  private readonly settings = new WeakMap<Settings, string>();
  private readonly views = new WeakMap<Library, Map<string, View>>();

  constructor(private readonly store: Store, private readonly sources: Sources) {}

  recall<Result>(request: Request, subject: Subject): Recalled<Result> | undefined {
    const view = this.viewOf(subject);
    const entry = this.store.read(this.keyOf(request, subject));
    if (entry === undefined) return undefined;
    const end = entry.indexOf('\n');
    const heading = JSON.parse(entry.slice(0, end)) as Heading;
    if (view.digestOf(heading) !== heading.digest) return undefined;
    if (heading.owned.some(([file, isOwn]) => subject.isOwn(view.pathOf(file)) !== isOwn)) return undefined;
    const paths = heading.files.map((file) => view.pathOf(file));
    const names = new Map<string, string>();
    const text = entry.slice(end).replace(POSITION, (_, key: string, position: string) =>
      `"${key}":${remember(names, position, () => JSON.stringify(request.nameOf(paths[Number(position)] ?? '')))}`);
    return { result: JSON.parse(text) as Result, dependencies: paths.slice(1) };
  }

  /** @param result Plain data. */
  keep(
    request: Request, subject: Subject, { result, dependencies }: Recalled<unknown>,
    ownership: ReadonlyMap<string, boolean> = new Map(),
  ): void {
    const view = this.viewOf(subject);
    const paths = [...new Set([request.path, ...dependencies])];
    // A document that has no file has no folder either.
    if (!paths.every((path) => isAbsolute(path))) return;
    const byFolder = new Map<string, Set<Question>>();
    for (const path of paths) {
      const questions = remember(byFolder, dirname(path), () => new Set<Question>());
      for (const question of subject.library.askedBy(path)) questions.add(question);
    }
    const reads: Reads = {
      files: paths.map((path) => view.portable(path)),
      questions: [...byFolder].map(([folder, questions]) => [view.portable(folder), [...questions]]),
    };
    const positions = new Map<string, number>();
    const text = JSON.stringify(result).replace(NAME, (whole, key: string, name: string) => {
      const spelled: unknown = JSON.parse(name);
      const position = remember(positions, name, () => paths.findIndex((path) => request.nameOf(path) === spelled));
      return position < 0 ? whole : `"${key}":#${position}`;
    });
    const owned = [...ownership].map(([path, isOwn]) => [view.portable(path), isOwn] as const);
    const heading: Heading = { ...reads, digest: view.digestOf(reads), owned };
    this.store.write(this.keyOf(request, subject), `${JSON.stringify(heading)}\n${text}`);
  }

  private keyOf({ path, options }: Request, subject: Subject): string {
    const settings = remember(this.settings, subject.settings, () => digestOf(textOf(subject.settings)));
    return JSON.stringify([options, settings, this.viewOf(subject).portable(path), this.sources.digestOf(path)]);
  }

  private viewOf({ library, home }: Subject): View {
    const views = remember(this.views, library, () => new Map<string, View>());
    return remember(views, home, () => new View(library, this.sources, home));
  }
}

/** One library as seen from one folder. A library gives the same answers for as long as it lives. */
class View {
  private readonly portables = new Map<string, string>();
  private readonly files = new Map<string, { readonly path: string; switches?: string }>();
  private readonly answers = new Map<string, Map<Question, string>>();
  /** What lies outside it, as the compiler's library does, stays in its place when the checkout moves. */
  private readonly checkout: string;

  constructor(private readonly library: Library, private readonly sources: Sources, private readonly home: string) {
    this.checkout = ancestry(home).findLast((folder) => !isCommonGround(folder)) ?? home;
  }

  portable(path: string): string {
    return remember(this.portables, path, () => (isWithin(path, this.checkout) ? relative(this.home, path) : path));
  }

  pathOf(portable: string): string {
    return this.fileAt(portable).path;
  }

  digestOf({ files, questions }: Reads): string {
    const parts: string[] = [];
    for (const portable of files) {
      const file = this.fileAt(portable);
      file.switches ??= JSON.stringify(this.library.switchesOf(file.path));
      parts.push(this.sources.digestOf(file.path), file.switches);
    }
    for (const [folder, asked] of questions) {
      const answers = remember(this.answers, folder, () => new Map<Question, string>());
      for (const question of asked) parts.push(remember(answers, question, () => this.answer(question, folder)));
    }
    return digestOf(parts.join('\0'));
  }

  private answer(question: Question, folder: string): string {
    const answer = this.library.answer(question, this.pathOf(folder));
    if (typeof answer === 'string') return `file ${this.portable(answer)}`;
    return answer instanceof Unknown ? `unknown ${answer.reason}` : answer ? digestOf(answer.join()) : 'none';
  }

  private fileAt(portable: string): { readonly path: string; switches?: string } {
    return remember(this.files, portable, () => ({ path: resolve(this.home, portable) }));
  }
}

function textOf(settings: Settings): string {
  const decisive = Object.entries(settings).filter(([key]) => !EXPLANATIONS.some((each) => each === key));
  return JSON.stringify(decisive, (_, value: unknown) =>
    (typeof value === 'bigint' || value instanceof Rational ? value.toString() : value));
}
