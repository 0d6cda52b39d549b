/**
 * Holds the verdicts and ranges of randomly generated programs of several packages against GNAT's code.
 * Usage: npm run build && npx tsx scripts/compare-programs.ts [COUNT] [--missed] [--write FOLDER]
 * SEED is the number of the first program. `--missed` lists the lines that we say too little of, and `--write` only
 * writes the programs.
 */
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { compareWithGnat, programNumbered, sourcesOf } from '../test/programs/comparison';
import { seedOr } from '../test/support/random';

const { values: { missed, write }, positionals: [count = '500'] } = parseArgs({
  options: { missed: { type: 'boolean' }, write: { type: 'string' } }, allowPositionals: true,
});
if (!/^\d+$/.test(count)) throw new Error(`${count} is no count of programs`);

if (write === undefined) {
  const tally = compareWithGnat(seedOr(1), Number(count));
  const { programs, mistakes, unconfirmed, safe, neverFailing, shown, failing } = tally;
  const share = (part: number, whole: number): string => `${part} of ${whole} (${(100 * part / whole).toFixed(1)}%)`;
  for (const each of missed ? [...tally.missed, ...unconfirmed] : []) console.log(each);
  for (const each of mistakes) console.log(`WRONG ${each}`);
  console.log(`${programs} programs: ${mistakes.length} wrong verdicts and ranges.`);
  console.log(`Lines that never fail and are safe: ${share(safe, neverFailing)}.`);
  console.log(`Lines that no run made fail, though they have an example: ${unconfirmed.length}.`);
  console.log(`Lines that fail and get "fails" or an example: ${share(shown, failing)}.`);
  if (mistakes.length > 0) process.exitCode = 1;
} else {
  mkdirSync(write, { recursive: true });
  const programs = Array.from({ length: Number(count) }, (_, index) => programNumbered(seedOr(1) + index));
  for (const [file, text] of Object.entries(sourcesOf(...programs))) writeFileSync(join(write, file), text);
}
