/**
 * Texts on disk, by key. An entry is a file that is replaced as a whole and has its key and a checksum inside, so runs
 * need no lock, and anything that is wrong with the folder or an entry is only a miss.
 */
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { replaceFile } from '../whole-file';
import type { CacheLocation } from './location';

/** The entries, and what a run that was killed leaves of one. No other file is ever deleted. */
const OWN_FILE = /^(?:[\da-f]{32}\.gz|\.[\da-f-]{36}\.tmp)$/;

const MAX_ENTRY_BYTES = 2 ** 28;

/** What a file takes on disk is a multiple of this. */
const BLOCK_BYTES = 4096;

/** The folder is measured about this often while as much is written as it may hold, and cut to this share. */
const MEASUREMENTS = 16;
const SHARE_KEPT = 0.75;

/** An entry that is used is marked as recent, but no more often than this. */
const TOUCH_INTERVAL_MS = 60 * 60 * 1000;

export function digestOf(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('hex').slice(0, 32);
}

export class Store {
  private readonly folder: string;
  private isWritable = true;

  constructor(private readonly location: CacheLocation) {
    this.folder = join(location.folder, 'entries');
  }

  read(key: string): string | undefined {
    const name = this.nameOf(key);
    try {
      const bytes = readRecent(join(this.folder, name));
      const text = gunzipSync(bytes, { maxOutputLength: MAX_ENTRY_BYTES }).toString();
      return text.startsWith(name) ? text.slice(name.length) : undefined;
    } catch {
      return undefined;
    }
  }

  write(key: string, text: string): void {
    if (!this.isWritable) return;
    const name = this.nameOf(key);
    const bytes = gzipSync(name + text, { level: 1 });
    const { maxBytes } = this.location;
    if (bytes.length > maxBytes * (1 - SHARE_KEPT)) return;
    try {
      fs.mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      replaceFile(join(this.folder, name), (descriptor) => fs.writeFileSync(descriptor, bytes));
    } catch (error) {
      // Any other cause, such as a full disk, will hold for the next entry too.
      this.isWritable = error instanceof Error && 'syscall' in error && error.syscall === 'rename';
    }
    // By chance, so that runs and threads need not share a count.
    if (Math.random() * maxBytes < MEASUREMENTS * onDisk(bytes.length)) this.trim();
  }

  /** Deletes the entries that have gone unused the longest. */
  private trim(): void {
    const entries = (quietly(() => fs.readdirSync(this.folder)) ?? []).filter((name) => OWN_FILE.test(name))
      .map((name) => join(this.folder, name))
      .flatMap((path) => {
        const stats = quietly(() => fs.lstatSync(path));
        return stats ? { path, size: onDisk(stats.size), used: stats.mtimeMs } : [];
      });
    let excess = entries.reduce((sum, { size }) => sum + size, 0) - SHARE_KEPT * this.location.maxBytes;
    for (const { path, size } of entries.sort((a, b) => a.used - b.used)) {
      if (excess <= 0) return;
      quietly(() => fs.unlinkSync(path));
      excess -= size;
    }
  }

  private nameOf(key: string): string {
    return `${digestOf(`${this.location.build} ${key}`)}.gz`;
  }
}

function readRecent(path: string): Buffer {
  // A pipe in its place must not block.
  const descriptor = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK);
  try {
    const stats = fs.fstatSync(descriptor);
    const bytes = Buffer.allocUnsafe(stats.isFile() && stats.size <= MAX_ENTRY_BYTES ? stats.size : 0);
    const now = new Date();
    if (now.getTime() - stats.mtimeMs > TOUCH_INTERVAL_MS) quietly(() => fs.futimesSync(descriptor, now, now));
    return bytes.subarray(0, fs.readSync(descriptor, bytes));
  } finally {
    fs.closeSync(descriptor);
  }
}

function onDisk(size: number): number {
  return Math.ceil(size / BLOCK_BYTES) * BLOCK_BYTES;
}

/** Another run may be deleting the same files. */
function quietly<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
