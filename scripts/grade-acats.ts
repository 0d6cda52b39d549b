/** Grades `ada-numeric check` on a folder of ACATS B-tests: `npm run acats -- FOLDER [OPTIONS OF CHECK]`. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { grade } from './acats-markers';
import { errorsIn } from './command';

const PASS_MARK = 95;
const B_TEST = /^b.*\.(ada|a|am|ads|adb|dep)$/i;

const [folder, ...options] = process.argv.slice(2);
if (folder === undefined) {
  console.error('usage: npm run acats -- FOLDER [--edition YEAR] [--target NAME]');
  process.exit(2);
}
const tests = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => B_TEST.test(basename(name))).sort().map((name) => resolve(join(folder, name)));
if (tests.length === 0) {
  console.error(`${folder} holds no B-test`);
  process.exit(2);
}

const errors = errorsIn([...tests, '-I', folder, ...options]);
let [marked, missed, flagged] = [0, 0, 0];
for (const test of tests) {
  const own = errors.filter(({ file }) => resolve(file) === test);
  const result = grade(readFileSync(test, 'latin1'), own.map(({ line }) => line));
  marked += result.marked;
  missed += result.missed.length;
  flagged += result.flagged.length;
  for (const line of result.missed) console.log(`${basename(test)}:${line}: marked error not found`);
  for (const { line, message } of own.filter((error) => result.flagged.includes(error.line))) {
    console.log(`${basename(test)}:${line}: legal line flagged: ${message}`);
  }
}
const found = marked - missed;
const share = marked === 0 ? 0 : (100 * found) / marked;
console.log(`${tests.length} tests: ${found} of ${marked} marked errors found (${share.toFixed(1)}%), `
  + `${flagged} legal lines flagged`);
process.exitCode = share >= PASS_MARK && flagged === 0 ? 0 : 1;
