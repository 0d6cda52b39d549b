import { IncrementalParser, parse } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import { isUnmarkedUtf8 } from './decode';
import type { Disk } from './disk';
import { attempt, UnreadableError } from './errors';
import { Links } from './links';
import { remember } from './maps';
import { isWithin } from './paths';
import { idsInText, idsInTree, type UnitId } from './unit-ids';

interface Document {
  text: string;
  tree?: SourceFile;
  readonly parser: IncrementalParser;
  readonly impliedEdition: Edition | undefined;
}

/** The text, the units and the tree of each source. An open document stands in for its file. */
export class Sources {
  /** How many characters have been scanned for units: a measure of the work done on the index. */
  scannedSize = 0;
  /** The semicolons in the closed files whose trees are kept: a measure of memory that comments do not inflate. */
  retained = 0;
  private readonly documents = new Map<string, Document>();
  private readonly trees = new Map<string, SourceFile>();
  private readonly units = new Map<string, readonly UnitId[]>();
  private readonly links = new Links();

  constructor(private readonly disk: Disk) {}

  get openPaths(): string[] {
    return [...this.documents.keys()];
  }

  isOpen(path: string): boolean {
    return this.documents.has(path);
  }

  impliedEdition(path: string): Edition | undefined {
    return this.documents.get(path)?.impliedEdition;
  }

  open(path: string, text: string, impliedEdition: Edition | undefined): void {
    this.close(path);
    this.links.note(path);
    this.documents.set(path, { text, parser: new IncrementalParser(), impliedEdition });
  }

  change(path: string, text: string): void {
    const document = this.documents.get(path);
    if (!document) throw new Error(`${path} is not open`);
    document.text = text;
    document.tree = undefined;
  }

  close(path: string): void {
    this.documents.delete(path);
  }

  /** The closed sources that are this file under another path. They have its text while it is open. */
  aliasesOf(path: string): string[] {
    return this.links.aliasesOf(path).filter((each) => !this.isOpen(each));
  }

  /** The same object until the source changes or is released. Throws an `UnreadableError`. */
  file(path: string): SourceFile {
    const document = this.documents.get(path);
    if (document) return (document.tree ??= document.parser.parse(path, document.text));
    return remember(this.trees, path, () => {
      const tree = parse(path, this.read(path));
      this.retained += semicolonsIn(tree.text);
      return tree;
    });
  }

  /** Undefined if it cannot be read. */
  text(path: string): string | undefined {
    const text = this.documents.get(path)?.text ?? this.trees.get(path)?.text ?? attempt(() => this.read(path));
    return text instanceof UnreadableError ? undefined : text;
  }

  /** Whether its characters beyond ASCII are stored in a way that a compiler can only read as the editor does. */
  isReadAsShown(path: string): boolean {
    const bytes = /\P{ASCII}/u.test(this.text(path) ?? '') ? attempt(() => this.disk.readBytes(path)) : undefined;
    return bytes instanceof Buffer && !isUnmarkedUtf8(bytes);
  }

  unitsIn(path: string): readonly UnitId[] {
    return remember(this.units, path, () => {
      if (this.isOpen(path) || this.trees.has(path)) return idsInTree(this.file(path));
      const text = this.text(path) ?? '';
      this.scannedSize += text.length;
      return idsInText(text);
    });
  }

  /** For a file whose tree is about to be needed, so that its text is read only once. */
  unitsInParsed(path: string): readonly UnitId[] {
    if (!this.units.has(path)) attempt(() => this.file(path));
    return this.unitsIn(path);
  }

  /** The files in a folder, at any depth, of which something is remembered. */
  knownIn(folder: string): string[] {
    return [...new Set([...this.units.keys(), ...this.trees.keys()])].filter((path) => isWithin(path, folder));
  }

  isKnown(path: string): boolean {
    return this.units.has(path) || this.trees.has(path);
  }

  forget(path: string): void {
    this.units.delete(path);
    this.release(path);
  }

  /** Forgets a source that has changed, and tells whether it still holds the units that it was known to. */
  reload(path: string): boolean {
    const before = this.units.get(path);
    this.forget(path);
    return before === undefined || before.join() === this.unitsIn(path).join();
  }

  /** Frees the tree of a closed file. */
  release(path: string): void {
    this.retained -= semicolonsIn(this.trees.get(path)?.text ?? '');
    this.trees.delete(path);
  }

  /** Frees the trees of all closed files. */
  releaseAll(): void {
    for (const path of this.trees.keys()) this.release(path);
  }

  private read(path: string): string {
    this.links.note(path);
    const open = this.documents.size > 0 ? this.links.aliasesOf(path).find((each) => this.isOpen(each)) : undefined;
    return this.documents.get(open ?? path)?.text ?? this.disk.read(path);
  }
}

function semicolonsIn(text: string): number {
  let count = 0;
  for (let index = text.indexOf(';'); index >= 0; index = text.indexOf(';', index + 1)) count++;
  return count;
}
