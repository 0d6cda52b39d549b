/** Fixes in a folder of sources, through the workspace as the editor and the command get them. */
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { fixesForEach } from '../../server/src/checks/fixes/fixes';
import { rangeFixesAt } from '../../server/src/checks/ranges/on-request';
import { Workspace } from '../../server/src/workspace/workspace';
import { applied } from './support';

export type Files = Record<string, string>;

export interface FixedFiles {
  title: string;
  /** Only those that it changes. */
  files: Files;
}

/** The fixes for the diagnostics and the checks where a file has some text, as the editor lists them. */
export async function fixesAt(files: Files, name: string, text: string, includeDirs = []): Promise<FixedFiles[]> {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'ada-numeric-')));
  try {
    for (const [file, content] of Object.entries(files)) {
      mkdirSync(dirname(join(root, file)), { recursive: true });
      writeFileSync(join(root, file), content);
    }
    const flags = { target: 'x86_64-linux' };
    const workspace = await Workspace.create({ flags, includeDirs: includeDirs.map((dir) => join(root, dir)) });
    workspace.setRoots([root]);
    const path = join(root, name);
    const start = files[name].lastIndexOf(text);
    if (start < 0) throw new Error(`${name} has no ${text}`);
    const span = { start, end: start + text.length };
    const context = workspace.fixContext(path);
    const touched = workspace.diagnostics(path).filter((each) => each.span.start <= span.end && start <= each.span.end);
    const fixes = [...fixesForEach(touched, context).flat(), ...rangeFixesAt(context, span)];
    return fixes.filter(({ title }, index) => fixes.findIndex((other) => other.title === title) === index)
      .map(({ title, edits, elsewhere = [] }) => ({
        title,
        files: Object.fromEntries([{ file: context.analyses[0].file, edits }, ...elsewhere]
          .filter((each) => each.edits.length > 0)
          .map(({ file, edits: own }) => [relative(root, file.path).replaceAll('\\', '/'), applied(file.text, own)])),
      }));
  } finally {
    rmSync(root, { recursive: true });
  }
}
