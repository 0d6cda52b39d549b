/** A tree of files for a test. */
import { mkdirSync, mkdtempSync, realpathSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let scratch: string | undefined;

export class Folder {
  readonly root: string;

  /** @param files Contents by relative path. An object is written as JSON. */
  constructor(files: object = {}) {
    if (!scratch) {
      const made = (scratch = realpathSync(mkdtempSync(join(tmpdir(), 'ada-numeric-'))));
      process.on('exit', () => rmSync(made, { recursive: true, force: true }));
    }
    this.root = mkdtempSync(join(scratch, 'tree-'));
    for (const [name, content] of Object.entries(files)) this.write(name, content);
  }

  path(name: string): string {
    return join(this.root, name);
  }

  write(name: string, content: unknown): string {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    const isData = typeof content !== 'string' && !Buffer.isBuffer(content);
    writeFileSync(this.path(name), isData ? JSON.stringify(content) : content as string | Buffer);
    return this.path(name);
  }

  remove(name: string): string {
    rmSync(this.path(name), { recursive: true, force: true });
    return this.path(name);
  }

  rename(from: string, to: string): string[] {
    renameSync(this.path(from), this.path(to));
    return [this.path(from), this.path(to)];
  }

  link(name: string, target: string): void {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    symlinkSync(target, this.path(name));
  }
}
