/** The rows that are measured on the command. */
import { folderWith } from '../../test/support/folders';
import { COMMAND } from '../../test/support/lsp-client';
import { bareParser, LIBRARY, read, SOURCES } from './library';
import { gcc, medianTime, peakMemory, run, time } from './measure';
import { memoryRow, type Row, timeRow } from './table';

function checkTime(folder: string): Promise<number> {
  return medianTime(3, () => run(process.execPath, COMMAND, 'check', folder));
}

export async function* checking(): AsyncGenerator<Row> {
  // gcc checks a declaration along with its body.
  const units = SOURCES.filter((path) => path.endsWith('.adb') || !SOURCES.includes(path.replace(/s$/, 'b')));
  const baseline = await time(() => units.forEach(gcc));
  const parser = await bareParser();
  const bareParse = await time(() => SOURCES.forEach((path) => parser.parse(read(path))?.delete()));
  const ours = await checkTime(LIBRARY);
  yield timeRow('`check` on the run-time library', { ours, against: 'gcc', baseline, limit: 1 / 4, bareParse });
  yield memoryRow('Its peak memory', peakMemory(process.execPath, COMMAND, 'check', LIBRARY), 500);
}

/** Four declarations, which lean on one another and on a named number that is declared before them. */
function declarations(n: number, before: string): string {
  return `   N${n} : constant := ${before} mod 1000 + 7;
   type I${n} is range 0 .. N${n} * 10;
   subtype S${n} is I${n} range 1 .. I${n}'Last - 1;
   type F${n} is delta 0.125 range 0.0 .. 1.0 * N${n};\n`;
}

function oneFile(count: number): Record<string, string> {
  const all = Array.from({ length: count / 4 }, (_, n) => declarations(n, n === 0 ? '1' : `N${n >> 1}`));
  return { 'p.ads': `package P is\n${all.join('')}end P;\n` };
}

function manyFiles(count: number): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, n) => {
    const [context, before] = n === 0 ? ['', '1'] : [`with P${n >> 1};\n`, `P${n >> 1}.N${n >> 1}`];
    return [`p${n}.ads`, `${context}package P${n} is\n${declarations(n, before)}end P${n};\n`];
  }));
}

export async function* scaling(): AsyncGenerator<Row> {
  for (const [what, count, generate] of [['declarations', 4000, oneFile], ['files', 500, manyFiles]] as const) {
    const baseline = await checkTime(folderWith(generate(count)));
    const ours = await checkTime(folderWith(generate(10 * count)));
    const [few, many] = [count, 10 * count].map((each) => each.toLocaleString('en'));
    yield timeRow(`\`check\` on ${many} ${what}`, { ours, against: `${few}:`, baseline, limit: 12 });
  }
}
