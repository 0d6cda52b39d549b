/**
 * Holds what is said of floating point against GNAT's code: the elementary functions at single arguments, and then
 * randomly generated computations with infinities and NaN.
 * Usage: npx tsx scripts/compare-floats.ts [COMPUTATIONS [ARGUMENTS]], with the seed in SEED
 */
import { compareWithGnat } from '../test/floats/comparison';
import { comparePoints } from '../test/floats/points';
import { loadParser } from '../test/support/analyse';
import { seedOr } from '../test/support/random';

async function main([count = '1000', points = '2000']: string[]): Promise<void> {
  if (!/^\d+$/.test(count + points)) throw new Error('the arguments are two counts');
  await loadParser();
  const single = comparePoints(seedOr(1), Number(points));
  const tally = compareWithGnat(seedOr(1), Number(count));
  const mistakes = [...single.mistakes, ...tally.mistakes];
  for (const each of mistakes) console.log(each);
  const { computations, nonFinite, safe, neverFailing, failing, examples, bounds } = tally;
  console.log(`${single.results} results of single calls: ${single.mistakes.length} are outside their ranges.`);
  console.log(`${computations} computations: ${tally.mistakes.length} wrong verdicts, ranges, examples and bounds.`);
  console.log(`${failing} lines fail, and ${nonFinite} give an infinity or NaN.`);
  console.log(`${safe} of the ${neverFailing} that never fail are safe.`);
  console.log(`${examples} examples were run, and ${bounds} results have a bound on their error.`);
  if (mistakes.length > 0) process.exitCode = 1;
}

void main(process.argv.slice(2));
