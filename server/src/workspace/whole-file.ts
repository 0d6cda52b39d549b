/** Writes a file so that it has either its old contents or the new, whatever fails and whoever reads. */
import { randomUUID } from 'node:crypto';
import * as fs from 'node:fs';
import { dirname, join, resolve } from 'node:path';

/**
 * For a file of the user's: it keeps its permissions, a link to it stays a link, and one that is read-only is refused.
 * Throws the system's error.
 */
export function writeWhole(path: string, contents: string | Uint8Array): void {
  const before = fs.statSync(path, { throwIfNoEntry: false });
  // A device or a pipe has no contents to lose, and must not be replaced.
  if (before && !before.isFile()) {
    fs.writeFileSync(path, contents);
    return;
  }
  if (before) fs.accessSync(path, fs.constants.W_OK);
  replaceFile(destinationOf(path), (descriptor) => {
    fs.writeFileSync(descriptor, contents);
    if (before) keepAccess(descriptor, before);
    fs.fsyncSync(descriptor);
  });
}

/** Fills a new file beside the old one, and renames it. */
export function replaceFile(path: string, fill: (descriptor: number) => void): void {
  const temporary = join(dirname(path), `.${randomUUID()}.tmp`);
  const descriptor = fs.openSync(temporary, 'wx');
  try {
    try {
      fill(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
}

/** Where links lead, also if nothing is there yet. */
function destinationOf(path: string): string {
  const isLink = fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink();
  return isLink ? destinationOf(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path))) : path;
}

function keepAccess(descriptor: number, { mode, uid, gid }: fs.Stats): void {
  try {
    fs.fchmodSync(descriptor, mode);
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    // Only root can give a file away, and some file systems have no permissions.
  }
}
