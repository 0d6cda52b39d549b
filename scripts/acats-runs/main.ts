/**
 * Runs the legal ACATS tests of GCC's sources under GNAT, and holds our verdicts against what happened.
 * Usage: npx tsx scripts/acats-runs/main.ts [--tests REGEX] [--every N] [--cache FOLDER] [--suite FOLDER]
 */
import { parseArgs } from 'node:util';
import { suiteOfGcc } from '../acats-suite';
import { grade, Tally } from './grading';
import { testsIn } from './suite';

/** The chapters of the core language. */
const CORE = '[ade]|c[2-9a-d]';
const TEXT = { type: 'string' } as const;

async function main(): Promise<void> {
  const { values: { tests = CORE, every = '1', cache, suite = suiteOfGcc() } } = parseArgs({
    options: { tests: TEXT, every: TEXT, cache: TEXT, suite: TEXT },
  });
  const tally = new Tally();
  for (const test of testsIn(suite, { pattern: tests, every: Number(every), cache })) {
    const known = tally.mistakes.length;
    await grade(tally, test);
    for (const mistake of tally.mistakes.slice(known)) console.log(mistake);
  }
  for (const each of tally.leftOut) console.log(`Left out: under GNAT, ${each}`);
  console.log(`${tally.tests} tests, ${tally.verdicts} verdicts on lines that ran, and ${tally.failures} checks that `
    + `failed, of which ${tally.notAnalysed} are listed as not analysed: ${tally.mistakes.length} mistakes`);
  for (const each of tally.wrongRuns) console.log(each);
  const whole = tally.halts.filter((why) => !why).length;
  console.log(`We ran ${tally.halts.length} ourselves, and ${whole} to the end: ${tally.wrongRuns.length} differences`);
  process.exitCode = tally.tests > 0 && tally.mistakes.length === 0 ? 0 : 1;
}

void main();
