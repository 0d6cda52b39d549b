/** Builds and runs legal ACATS tests with GNAT, and records the lines that ran and the exceptions that were raised. */
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { folderWith } from '../../test/support/folders';

export interface Place {
  readonly file: string;
  readonly line: number;
}

export interface Raised {
  readonly exception: string;
  readonly message: string;
  /** The lines of the test that were being executed, the innermost first. */
  readonly stack: readonly Place[];
}

export type Run =
  | { readonly outcome: 'passes'; readonly ran: Record<string, number[]>; readonly raised: readonly Raised[] }
  | { readonly outcome: 'does not build' | 'does not pass' | 'takes too long' };

const SECONDS = 20;
/** `ImpDef` imports a function in C, which one test calls. */
const NO_C_FUNCTION = '-Wl,--defsym=_cd30005_1=0';

/** `Report`, which every test names, is made to name this. One call writes a record, so tasks cannot interleave. */
const LOG = `package Exception_Log is pragma Elaborate_Body; end Exception_Log;
with Ada.Exceptions.Traceback; use Ada.Exceptions;
with GNAT.Exception_Actions, GNAT.OS_Lib, System.Address_Image;
package body Exception_Log is
   function Image (Calls : Traceback.Tracebacks_Array) return String is
     (if Calls'Length = 0 then ""
      else System.Address_Image (Calls (Calls'First)) & " " & Image (Calls (Calls'First + 1 .. Calls'Last)));
   procedure Log (E : Exception_Occurrence) is
      Text : constant String := ASCII.LF & "raised|" & Exception_Name (E) & "|" & Image (Traceback.Tracebacks (E))
        & "|" & Exception_Message (E) & ASCII.LF;
      Written : constant Integer := GNAT.OS_Lib.Write (GNAT.OS_Lib.Standerr, Text'Address, Text'Length);
   begin
      null;
   end Log;
begin
   GNAT.Exception_Actions.Register_Global_Action (Log'Access);
end Exception_Log;`;

function tool(cwd: string, name: string, args: readonly string[], timeout?: number) {
  const result = spawnSync(name, args, { cwd, encoding: 'latin1', maxBuffer: 2 ** 28, timeout, killSignal: 'SIGKILL' });
  if (result.error && result.signal === null) throw result.error;
  return result;
}

/** Compiles the units that tests share, and returns their folder. */
export function buildSupport(sources: string): string {
  const folder = folderWith({ 'log.ada': LOG });
  tool(folder, 'gnatchop', ['-q', '-w', 'log.ada', ...readdirSync(sources).map((name) => join(sources, name))]);
  const report = join(folder, 'report.adb');
  writeFileSync(report, `with Exception_Log; pragma Elaborate_All (Exception_Log); ${readFileSync(report, 'latin1')}`);
  const { status, stderr } = tool(folder, 'gnatmake', ['-q', '-c', '-gnatws', '-gnatE', 'report', 'tctouch', 'impdef']);
  if (status !== 0) throw new Error(`The support of ACATS does not compile: ${stderr}`);
  return folder;
}

/** @param sources The folder of one test's files. */
export function runTest(name: string, sources: string, support: string): Run {
  const files = readdirSync(sources).sort();
  const folder = folderWith(Object.fromEntries(files.map((file) => [file, readFileSync(join(sources, file))])));
  try {
    return runIn(folder, name, files, support);
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function runIn(folder: string, name: string, files: readonly string[], support: string): Run {
  tool(folder, 'gnatchop', ['-q', '-r', '-c', '-w', ...files]);
  const bodies = readdirSync(folder).sort();
  const main = [`${name}\\.adb`, `${name}.*m\\.adb`, `${name}.\\.adb`]
    .flatMap((pattern) => bodies.findLast((each) => new RegExp(`^${pattern}$`).test(each)) ?? [])[0];
  tool(folder, 'gnatmake', [
    '-q', '-gnat95', '-gnatws', '-gnatE', '-g', `-I${support}`, main ?? name, '-o', 'main',
    '-cargs', '--coverage', '-bargs', '-E', '-largs', '--coverage', '-no-pie', NO_C_FUNCTION,
  ]);
  if (!existsSync(join(folder, 'main'))) return { outcome: 'does not build' };
  const { stdout, stderr, signal } = tool(folder, join(folder, 'main'), [], SECONDS * 1000);
  if (signal === 'SIGKILL') return { outcome: 'takes too long' };
  if (!/^(====|!!!!|\+\+\+\+) /m.test(stdout)) return { outcome: 'does not pass' };
  return { outcome: 'passes', ran: linesThatRan(folder, files), raised: raisedIn(folder, stderr, files) };
}

interface Coverage {
  readonly files: readonly { file: string; lines: readonly { line_number: number; count: number }[] }[];
}

function linesThatRan(folder: string, files: readonly string[]): Record<string, number[]> {
  const counts = readdirSync(folder).filter((name) => name.endsWith('.gcda'));
  const covered = tool(folder, 'gcov', ['--stdout', '--json-format', ...counts]).stdout.split('\n').filter(Boolean)
    .flatMap((row) => (JSON.parse(row) as Coverage).files);
  return Object.fromEntries(files.map((name) => {
    const lines = covered.filter(({ file }) => file === name).flatMap((each) => each.lines);
    return [name, [...new Set(lines.filter(({ count }) => count > 0).map((each) => each.line_number))]];
  }));
}

function raisedIn(folder: string, log: string, files: readonly string[]): Raised[] {
  const records = [...new Set(log.split('\n').filter((row) => row.startsWith('raised|')))].map((row) => row.split('|'));
  const addresses = [...new Set(records.flatMap(([, , calls = '']) => calls.split(' ').filter(Boolean)))];
  const located = addresses.length > 0 ? tool(folder, 'addr2line', ['-s', '-e', 'main', ...addresses]).stdout : '';
  const places = new Map(located.split('\n').map((row, index) => {
    const [file = '', line = ''] = row.split(':');
    return [addresses[index], { file: originOf(join(folder, file)) ?? file, line: parseInt(line) }];
  }));
  return records.map(([, exception = '', calls = '', ...message]) => ({
    exception, message: message.join('|'),
    stack: calls.split(' ').flatMap((each) => places.get(each) ?? []).filter(({ file }) => files.includes(file)),
  }));
}

/** `addr2line` gives the line in the test's own file, but can name the unit's file that was cut from it. */
function originOf(path: string): string | undefined {
  const text = /\.ad[sb]$/.test(path) && existsSync(path) ? readFileSync(path, 'latin1') : '';
  return /^pragma Source_Reference \(\d+, "(.*)"\)/.exec(text)?.[1];
}
