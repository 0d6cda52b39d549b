/** The rows that compare `check` on generated sources with `check` on a tenth as much. */
import { folderWith } from '../../test/support/folders';
import { COMMAND } from '../../test/support/lsp-client';
import { run, time } from './measure';
import type { Sample } from './table';

type Files = Record<string, string>;

function times(count: number, text: (n: number) => string, separator = ''): string {
  return Array.from({ length: count }, (_, n) => text(n)).join(separator);
}

/** Four declarations, which lean on one another and on a named number that is declared before them. */
function declarations(n: number, before: string): string {
  return `   N${n} : constant := ${before} mod 1000 + 7;
   type I${n} is range 0 .. N${n} * 10;
   subtype S${n} is I${n} range 1 .. I${n}'Last - 1;
   type F${n} is delta 0.125 range 0.0 .. 1.0 * N${n};\n`;
}

function oneFile(count: number): Files {
  return { 'p.ads': `package P is\n${times(count / 4, (n) => declarations(n, n === 0 ? '1' : `N${n >> 1}`))}end P;\n` };
}

function manyFiles(count: number): Files {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => {
    const [context, before] = n === 0 ? ['', '1'] : [`with P${n >> 1};\n`, `P${n >> 1}.N${n >> 1}`];
    return [`p${n}.ads`, `${context}package P${n} is\n${declarations(n, before)}end P${n};\n`];
  }));
}

/** Each five statements have a variable of their own, a branch, a loop, and checks that only ranges can prove. */
function longBody(count: number): Files {
  return {
    'p.adb': `procedure P (A : in out String; N : in out Integer) is
   type Level is range 0 .. 100;
${times(count / 5, (n) => `   V${n} : Level := ${n % 50};\n`)}begin
${times(count / 5, (n) => `   if N in A'Range then
      V${n} := (V${n} + V${n >> 1}) / 2;
   end if;
   for I in A'Range loop
      A (I) := Character'Val (V${n});
   end loop;
   N := N / 2 + Integer (V${n});\n`)}end P;\n`,
  };
}

/** Each component has a clause, a place in two aggregates and an assignment. */
function wideRecord(count: number): Files {
  return {
    'p.adb': `procedure P is
   type Level is range 0 .. 100;
   type R is record
${times(count, (n) => `      C${n} : Level := ${n % 100};\n`)}   end record;
   for R use record
${times(count, (n) => `      C${n} at ${n} range 0 .. 7;\n`)}   end record;
   X : R := (${times(count, (n) => `C${n} => ${n % 100}`, ',\n      ')});
   Y : R := (${times(count, (n) => `${n % 100}`, ',\n      ')});
begin
${times(count, (n) => `   X.C${n} := Y.C${n} / 2 + 1;\n`)}end P;\n`,
  };
}

function sharedLiteral(count: number): Files {
  return {
    'p.adb': `procedure P is
${times(count, (n) => `   type E${n} is (None, Only_${n});\n   X${n} : E${n} := None;\n`)}begin
${times(count, (n) => `   if X${n} = None then\n      X${n} := None;\n   end if;\n`)}end P;\n`,
  };
}

export const CASES = [
  ['declarations', 4000, oneFile],
  ['files', 500, manyFiles],
  ['statements in one body', 2000, longBody],
  ['components of one record', 1000, wideRecord],
  ['enumeration types that share a literal', 1000, sharedLiteral],
] as const;

function checkTime(files: Files): Promise<number> {
  const folder = folderWith(files);
  return time(() => run(process.execPath, COMMAND, 'check', '--no-cache', folder));
}

export async function* scaling(): AsyncGenerator<Sample> {
  for (const [what, count, generate] of CASES) {
    const [baseline, ours] = [await checkTime(generate(count)), await checkTime(generate(10 * count))];
    const [few, many] = [count, 10 * count].map((each) => each.toLocaleString('en'));
    yield { work: `\`check\` on ${many} ${what}`, ours, against: `${few}:`, baseline, limit: 12 };
  }
}
