/** Checks real, legal Ada for false errors, and holds the bounds in it against GNAT: `npm run real`. */
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { suiteOfGcc } from '../acats-suite';
import { errorsIn } from '../command';
import { confirmBounds } from './bounds';

const REQUIRED_SHARE = 98;
const LIBRARIES = '/usr/share/ada/adainclude';

function entriesOf(folder: string, pattern: RegExp, from: string): string[] {
  const names = readdirSync(folder).filter((name) => pattern.test(name));
  if (names.length === 0) throw new Error(`${folder} has nothing from ${from}: install that Debian package`);
  return names.sort().map((name) => join(folder, name));
}

/** Following values finds no error and takes most of the time, so only one run does it. */
function hasNoError(title: string, args: readonly string[], followsValues = false): boolean {
  const errors = errorsIn(followsValues ? args : ['--errors-only', ...args]);
  for (const { file, line, message } of errors) console.log(`${file}:${line}: ${message}`);
  console.log(`${title}: ${errors.length} errors`);
  return errors.length === 0;
}

function acatsHasNoError(runTime: string): boolean {
  const folder = suiteOfGcc();
  const chapters = entriesOf(join(folder, 'tests'), /^c/, 'gcc-12-source');
  const mains = chapters.flatMap((each) =>
    readdirSync(each).filter((name) => name.endsWith('.am')).map((name) => join(each, name)));
  const args = [...chapters, ...mains, '-I', join(folder, 'support')];
  return [
    hasNoError('Legal ACATS tests', args),
    hasNoError("Legal ACATS tests, with GNAT's own library units", [...args, '-I', runTime]),
  ].every(Boolean);
}

async function boundsHold(title: string, folders: readonly string[], searched: readonly string[]): Promise<boolean> {
  const { confirmed, lacking, wrong, uncompiled } = await confirmBounds(folders, searched);
  const total = confirmed + lacking.length + wrong.length;
  const share = (100 * (total - lacking.length)) / total;
  for (const line of [...lacking, ...wrong]) console.log(line);
  console.log(`${title}: bounds for ${share.toFixed(1)}% of ${total} static scalar subtypes, `
    + `${wrong.length} differ from GNAT; ${uncompiled} more are in files that GNAT does not compile alone`);
  return share >= REQUIRED_SHARE && wrong.length === 0;
}

async function main(): Promise<boolean> {
  const runTime = execFileSync('gcc', ['-print-file-name=adainclude'], { encoding: 'utf8' }).trim();
  const libraries = [
    ...entriesOf(LIBRARIES, /^xmlada/, 'libxmlada-*-dev'), ...entriesOf(LIBRARIES, /^gnatcoll/, 'libgnatcoll*-dev'),
  ];
  const searched = [...entriesOf(LIBRARIES, /./, 'libgnatcoll*-dev'), runTime];
  return [
    hasNoError("GNAT's run-time library", [runTime]),
    hasNoError('XML/Ada and GNATColl', libraries, true),
    hasNoError('XML/Ada and GNATColl, with all that they use', [
      ...libraries, ...searched.flatMap((each) => ['-I', each]),
    ]),
    acatsHasNoError(runTime),
    await boundsHold("GNAT's run-time library", [runTime], []),
    await boundsHold('XML/Ada and GNATColl', libraries, searched),
  ].every(Boolean);
}

void main().then((isClean) => {
  process.exitCode = isClean ? 0 : 1;
});
