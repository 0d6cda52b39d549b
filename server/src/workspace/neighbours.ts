/** The sources around one that is being fixed, and scratch copies of their program to try the fix on. */
import type { Neighbours, SourceText } from '../checks/fixes/neighbours';
import { Unknown } from '../exact/unknown';
import type { Analysis, UnitLibrary } from '../semantics/model';
import { Program } from '../semantics/program';
import { parse } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import { isGenerated } from './editable';
import { remember } from './maps';
import type { Report } from './report';
import type { Sources } from './sources';
import { idOf } from './unit-ids';

export class SourceNeighbours implements Neighbours {
  /** The answers that `isOwn` has given. */
  readonly owned = new Map<string, boolean>();
  /** The files that the fixes rest on. A new caller can appear in any, so a search for dependents reads them all. */
  readonly read = new Set<string>();
  private texts: readonly SourceText[] | undefined;

  /** @param isOwn Whether a file is of the same author as the one that is being fixed. */
  constructor(
    private readonly report: Report, private readonly sources: Sources,
    private readonly isOwn: (path: string) => boolean,
  ) {}

  isEditable({ path, text }: SourceFile): boolean {
    this.read.add(path);
    return !isGenerated(path, text) && remember(this.owned, path, () => this.isOwn(path));
  }

  /** A unit that depends on another spells its name, so the text tells without a tree. It errs towards too many. */
  dependentsOf(files: readonly SourceFile[]): SourceText[] | undefined {
    const { library, file: own } = this.report;
    this.texts ??= library.sourcesNear(own)?.map((path) => ({ path, text: this.sources.text(path) ?? '' }));
    if (!this.texts) return undefined;
    for (const { path } of this.texts) this.read.add(path);
    const found = new Map<string, SourceText>(files.map((file) => [file.path, file]));
    for (let layer: readonly SourceText[] = files; layer.length > 0;) {
      const names = layer.flatMap(({ path }) => this.namesOffered(path, files));
      const mention = new RegExp(`(?<![\\p{L}\\d_])(?:${names.join('|')})(?![\\p{L}\\d_])`, 'iu');
      layer = names.length === 0 ? [] : this.texts.filter(({ path, text }) => !found.has(path) && mention.test(text));
      for (const source of layer) found.set(source.path, source);
    }
    return [...found.values()].slice(files.length);
  }

  withTexts(texts: ReadonlyMap<string, string>): (path: string) => readonly Analysis[] {
    const { library, settings: { dialect, alsoTargets } } = this.report;
    const files = new Map([...texts].map(([path, text]) => [path, parse(path, text)]));
    const scratch: UnitLibrary = {
      find: (name, part, from) => {
        const found = library.find(name, part, from);
        if (!found || found instanceof Unknown) return found;
        this.read.add(found.file.path);
        const file = files.get(found.file.path);
        const unit = file?.units.find((each) => idOf(each) === idOf(found.unit));
        return file ? unit && { file, unit } : found;
      },
      switchesOf: library.switchesOf,
      descendantsOf: (name, from) => library.descendantsOf(name, from),
      unseenCallers: library.unseenCallers,
    };
    const programs = [dialect.target, ...alsoTargets].map((target) => new Program({ ...dialect, target }, scratch));
    const analyses = new Map<string, Analysis[]>();
    return (path) => remember(analyses, path, () =>
      programs.map((program) => program.analyse(files.get(path) ?? this.sources.file(path))));
  }

  /** Only subunits see into a body, and they name it as their parent. An edited subprogram body is its own profile. */
  private namesOffered(path: string, edited: readonly SourceFile[]): string[] {
    const isSubprogram = edited.some((file) =>
      file.path === path && file.units.some(({ item }) => item.kind === 'subprogram'));
    return this.sources.unitsIn(path).map((id) => {
      const [part, name = ''] = id.split(' ');
      const last = name.slice(name.lastIndexOf('.') + 1).replace(/[^\p{L}\d_]/gu, '.');
      return part === 'spec' || isSubprogram ? last : String.raw`separate\s*\([^)]*${last}`;
    });
  }
}
