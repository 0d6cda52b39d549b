import { randomUUID } from 'node:crypto';
import { IncrementalParser, parse } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import { digestOf } from './cache/store';
import type { UnitCache } from './cache/units';
import { isReadAsShown } from './decode';
import { type Disk, textOf } from './disk';
import { attempt, UnreadableError } from './errors';
import { Links } from './links';
import { remember } from './maps';
import { isWithin } from './paths';
import { idsInText, idsInTree, type UnitId } from './unit-ids';

interface Document {
  text: string;
  tree?: SourceFile;
  digest?: string;
  readonly parser: IncrementalParser;
  readonly impliedEdition: Edition | undefined;
}

/** What the bytes of a file were when it was read. */
interface Contents {
  /** Empty if there is no cache. */
  readonly digest: string;
  readonly isReadAsShown: boolean;
}

const UNREADABLE: Contents = { digest: 'unreadable', isReadAsShown: false };

/** The text, the units and the tree of each source. An open document stands in for its file. */
export class Sources {
  /** How many characters have been scanned for units: a measure of the work done on the index. */
  scannedSize = 0;
  /** The semicolons in the closed files whose trees are kept: a measure of memory that comments do not inflate. */
  retained = 0;
  private readonly documents = new Map<string, Document>();
  private readonly trees = new Map<string, SourceFile>();
  private readonly units = new Map<string, readonly UnitId[]>();
  private readonly contents = new Map<string, Contents>();
  private readonly links = new Links();

  constructor(private readonly disk: Disk, private readonly cache?: UnitCache) {}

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
    document.tree = document.digest = undefined;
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
    // A keystroke should not wait for the disk.
    const text = this.documents.get(path)?.text;
    return (text === undefined || /\P{ASCII}/u.test(text)) && this.contentsOf(path).isReadAsShown;
  }

  /** Of the very text that is analysed. An open document that is saved in UTF-8 has that of its file. */
  digestOf(path: string): string {
    const document = this.documentFor(path);
    return document ? (document.digest ??= digestOf(document.text)) : this.contentsOf(path).digest;
  }

  unitsIn(path: string): readonly UnitId[] {
    return remember(this.units, path, () => this.cachedUnits(path, () => this.scan(path)));
  }

  /** For a file whose tree is about to be needed, so that its text is read only once. */
  unitsInParsed(path: string): readonly UnitId[] {
    return remember(this.units, path, () => this.cachedUnits(path, () => {
      attempt(() => this.file(path));
      return this.scan(path);
    }));
  }

  /** The files in a folder, at any depth, of which something is remembered. */
  knownIn(folder: string): string[] {
    return [...new Set([...this.units.keys(), ...this.trees.keys(), ...this.contents.keys()])]
      .filter((path) => isWithin(path, folder));
  }

  isKnown(path: string): boolean {
    return this.units.has(path) || this.trees.has(path) || this.contents.has(path);
  }

  forget(path: string): void {
    this.units.delete(path);
    this.contents.delete(path);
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

  private cachedUnits(path: string, find: () => UnitId[]): UnitId[] {
    if (!this.cache || this.isOpen(path)) return find();
    const known = this.cache.recall(this.digestOf(path));
    if (known) return known;
    const units = find();
    this.cache.keep(this.digestOf(path), units);
    return units;
  }

  private scan(path: string): UnitId[] {
    if (this.isOpen(path) || this.trees.has(path)) return idsInTree(this.file(path));
    const text = this.text(path) ?? '';
    this.scannedSize += text.length;
    return idsInText(text);
  }

  /** The one that is open for a file, under this path or another. */
  private documentFor(path: string): Document | undefined {
    if (this.documents.size === 0 || this.isOpen(path)) return this.documents.get(path);
    return this.documents.get(this.links.aliasesOf(path).find((each) => this.isOpen(each)) ?? path);
  }

  private read(path: string): string {
    this.links.note(path);
    return this.documentFor(path)?.text ?? textOf(path, this.readBytes(path));
  }

  private contentsOf(path: string): Contents {
    if (!this.contents.has(path)) attempt(() => this.readBytes(path));
    return this.contents.get(path) ?? UNREADABLE;
  }

  private readBytes(path: string): Buffer {
    this.links.note(path);
    const bytes = attempt(() => this.disk.readBytes(path));
    const now = bytes instanceof UnreadableError
      ? UNREADABLE
      : { digest: this.cache ? digestOf(bytes) : '', isReadAsShown: isReadAsShown(bytes) };
    // If it has changed between two readings, results may rest on both versions, and so no digest stands for them.
    const isSame = now.digest === (this.contents.get(path) ?? now).digest;
    this.contents.set(path, isSame ? now : { ...now, digest: randomUUID() });
    if (bytes instanceof UnreadableError) throw bytes;
    return bytes;
  }
}

function semicolonsIn(text: string): number {
  let count = 0;
  for (let index = text.indexOf(';'); index >= 0; index = text.indexOf(';', index + 1)) count++;
  return count;
}
