/** Has GNAT build and run random programs, before and after each fix that is offered for them. */
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Random } from '../support/random';
import { type Files, fixesAt } from './across-files';
import { failingProgram } from './random-programs';

interface Version {
  seed: number;
  /** Absent for the program as it was. */
  title?: string;
  files: Files;
  isCertain?: boolean;
}

export interface Comparison {
  programs: number;
  fixes: number;
  /** Of those, the ones that edit another file than that of the check. */
  acrossFiles: number;
  faults: string[];
}

/** These move the check to `Drive`, which must then be named in the title. */
const NARROWING = /^(?:Add the precondition|Narrow|Declare)/;

export async function compareFixes(firstSeed: number, count: number): Promise<Comparison> {
  const versions: Version[] = [];
  const faults: string[] = [];
  let acrossFiles = 0;
  for (let seed = firstSeed; seed < firstSeed + count; seed++) {
    const { files, guilty, isCertain } = failingProgram(new Random(seed));
    const fixes = await fixesAt(files, 'work.adb', guilty);
    const across = fixes.filter((fix) => Object.keys(fix.files).some((name) => name !== 'work.adb'));
    if (across.length === 0) faults.push(`${seed}: no fix edits another file\n${Object.values(files).join('')}`);
    acrossFiles += across.length;
    versions.push({ seed, files, isCertain });
    for (const fix of fixes) versions.push({ seed, title: fix.title, files: { ...files, ...fix.files } });
  }
  const outcomes = runAll(versions);
  versions.forEach((version, index) => {
    const fault = faultOf(version, outcomes[2 * index], outcomes[2 * index + 1]);
    const { seed, title = 'as it was', files } = version;
    if (fault) faults.push(`${seed} ${title}: ${fault}\n${Object.values(files).join('')}`);
  });
  return { programs: count, fixes: versions.length - count, acrossFiles, faults };
}

/** An outcome is `returns`, or the message of the exception. */
function faultOf({ title, isCertain }: Version, harmless: string, failing: string): string | undefined {
  const isInWork = /^work_\d+\.adb/.test(failing);
  const isAsMeant = isInWork && (isCertain || harmless === 'returns');
  if (title === undefined) return isAsMeant ? undefined : `${harmless}; ${failing}`;
  if (harmless !== 'returns') return `harmless values give ${harmless}`;
  if (!NARROWING.test(title)) return failing === 'returns' ? undefined : failing;
  if (isInWork) return failing;
  return failing === 'returns' || title.includes('Drive (drive.adb:') ? undefined : 'Drive is not named';
}

/** Each version gets units of its own in one program. It throws if GNAT rejects any. */
function runAll(versions: readonly Version[]): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'ada-numeric-'));
  try {
    versions.forEach(({ files }, index) => {
      const numbered = (text: string) => text.replace(/\b(?:kinds|work|drive)\b/gi, `$&_${index}`);
      for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, numbered(name)), numbered(text));
    });
    const drivers = versions.map((_, index) => `Drive_${index}`);
    writeFileSync(join(cwd, 'main.adb'), `with Ada.Exceptions, Ada.Text_IO, ${drivers.join(',\n')};
      procedure Main is
        procedure Try (Drive : access procedure (Fails : Boolean)) is
        begin
          for Fails in Boolean loop
            begin
              Drive (Fails);
              Ada.Text_IO.Put_Line ("returns");
            exception
              when Error : others => Ada.Text_IO.Put_Line (Ada.Exceptions.Exception_Message (Error));
            end;
          end loop;
        end Try;
      begin
        ${drivers.map((name) => `Try (${name}'Access);`).join('\n')}
      end Main;`);
    execFileSync('gnatmake', ['-q', '-k', '-O0', '-gnat2022', '-gnata', '-gnatws', 'main.adb'], { cwd });
    return execFileSync(join(cwd, 'main'), { encoding: 'utf8' }).split('\n');
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
