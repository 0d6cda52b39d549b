import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';

let parent;

/** A new folder with these texts, by relative path. It is deleted when the process ends. */
export function folderWith(files = {}) {
  if (!parent) {
    parent = realpathSync(mkdtempSync(join(tmpdir(), 'ada-numeric-test-')));
    process.on('exit', () => rmSync(parent, { recursive: true, force: true, maxRetries: 3 }));
  }
  const folder = mkdtempSync(join(parent, 'case-'));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}
