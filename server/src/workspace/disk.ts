/** All reading of files and folders. It remembers what it saw, so that it can later tell what has changed. */
import * as fs from 'node:fs';
import { join } from 'node:path';
import { MAX_FILE_SIZE } from '../syntax/limits';
import { decode } from './decode';
import { attempt, BinaryFileError, UnreadableError } from './errors';

export interface Entry {
  readonly name: string;
  /** Itself, or what it links to. */
  readonly isFolder: boolean;
  readonly isLink: boolean;
}

interface Sighting {
  readonly stamp: string;
  /** Of a folder. */
  readonly names?: readonly string[];
}

/** In any encoding these are more characters than the parser reads, so it still reports its limit. */
const MAX_BYTES = 4 * (MAX_FILE_SIZE + 2);

const LARGE_FOLDER = 200;

/** A folder that changed less long ago can change again and keep its stamp. */
const COARSEST_STAMP_MS = 3_000;

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'no such file or folder',
  ENOTDIR: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ELOOP: 'it is a loop of symbolic links',
  ENAMETOOLONG: 'the name is too long',
};

export class Disk {
  private readonly seen = new Map<string, Sighting>();
  /** The searches for settings, projects and units each list the folder of a source. */
  private readonly largeFolders = new Map<string, { readonly stamp: string; readonly entries: readonly Entry[] }>();

  /** Throws an `UnreadableError`. */
  read(path: string): string {
    return textOf(path, this.readBytes(path));
  }

  /** Throws an `UnreadableError`. */
  readBytes(path: string): Buffer {
    return reading(path, () => {
      const stats = statOrUndefined(path);
      this.see(path, { stamp: stampOf(stats) });
      // Opening a pipe or a device could block for ever.
      if (stats && !stats.isFile()) {
        throw new UnreadableError(path, stats.isDirectory() ? 'it is a folder' : 'it is not a regular file');
      }
      return stats && stats.size > MAX_BYTES ? readStart(path) : fs.readFileSync(path);
    });
  }

  /** Sorted by name. Throws an `UnreadableError`. */
  list(folder: string): readonly Entry[] {
    const stats = statOrUndefined(folder);
    const stamp = stampOf(stats);
    const known = this.largeFolders.get(folder);
    if (known?.stamp === stamp && this.seen.has(folder)) return known.entries;
    const entries = this.readFolder(folder, stamp);
    // What a link leads to can change while its folder does not.
    const isSettled = stats && Date.now() - stats.ctimeMs > COARSEST_STAMP_MS && !entries.some(({ isLink }) => isLink);
    if (isSettled && entries.length > LARGE_FOLDER) this.largeFolders.set(folder, { stamp, entries });
    return entries;
  }

  private readFolder(folder: string, stamp: string): Entry[] {
    let found: fs.Dirent[] = [];
    try {
      found = reading(folder, () => fs.readdirSync(folder, { withFileTypes: true }));
    } finally {
      this.see(folder, { stamp, names: found.map(({ name }) => name) });
    }
    return found.sort((a, b) => (a.name < b.name ? -1 : 1)).map((entry) => {
      const isLink = entry.isSymbolicLink();
      const isFolder = isLink ? kindOf(join(folder, entry.name)) === 'folder' : entry.isDirectory();
      return { name: entry.name, isFolder, isLink };
    });
  }

  /** What was created, changed or deleted among the files read and the folders listed, since the last call. */
  takeChanges(): string[] {
    const changes: string[] = [];
    for (const [path, before] of [...this.seen]) {
      const stats = statOrUndefined(path);
      if (stampOf(stats) === before.stamp) continue;
      this.seen.delete(path);
      if (before.names && stats?.isDirectory()) changes.push(...this.relist(path, before.names));
      else changes.push(path);
    }
    return changes;
  }

  private relist(folder: string, before: readonly string[]): string[] {
    try {
      const [old, now] = [new Set(before), new Set(this.list(folder).map(({ name }) => name))];
      return [...old, ...now].filter((name) => old.has(name) !== now.has(name)).map((name) => join(folder, name));
    } catch {
      return [folder];
    }
  }

  /** The first sighting stands: whoever read then has not yet heard of a change. */
  private see(path: string, sighting: Sighting): void {
    if (!this.seen.has(path)) this.seen.set(path, sighting);
  }
}

/** Throws a `BinaryFileError`. */
export function textOf(path: string, bytes: Buffer): string {
  const text = decode(bytes);
  if (text === undefined) throw new BinaryFileError(path);
  return text;
}

/** After following links. Undefined if there is nothing there. */
export function kindOf(path: string): 'folder' | 'file' | undefined {
  const stats = statOrUndefined(path);
  return stats && (stats.isDirectory() ? 'folder' : 'file');
}

/** Why `kindOf` found nothing. */
export function problemWith(path: string): string {
  const stats = attempt(() => reading(path, () => fs.statSync(path)));
  return stats instanceof UnreadableError ? stats.reason : 'it has only just appeared';
}

export function sizeOf(path: string): number {
  return statOrUndefined(path)?.size ?? 0;
}

/** The same for every path that leads to one file or folder. */
export function identityOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    return path;
  }
}

function statOrUndefined(path: string): fs.Stats | undefined {
  try {
    return fs.statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function stampOf(stats: fs.Stats | undefined): string {
  return stats ? `${stats.ino} ${stats.size} ${stats.ctimeMs}` : '';
}

function readStart(path: string): Buffer {
  const descriptor = fs.openSync(path, 'r');
  try {
    const bytes = Buffer.allocUnsafe(MAX_BYTES);
    const start = bytes.subarray(0, fs.readSync(descriptor, bytes));
    // Half a character at the end would make UTF-8 pass for Latin-1.
    return start.subarray(0, start.findLastIndex((byte) => byte < 0x80) + 1 || start.length);
  } finally {
    fs.closeSync(descriptor);
  }
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Error && 'code' in error)) throw error;
    throw new UnreadableError(path, REASONS[String(error.code)] ?? error.message);
  }
}
