/**
 * Holds the outputs of GNAT's code for seeded stable filters against our ranges and errors over time.
 * Usage: npx tsx scripts/compare-filters.ts [COUNT], with the seed in SEED
 */
import { loadParser } from '../test/support/analyse';
import { compareFilters, quantileOf } from '../test/support/filter-comparison';
import { seedOr } from '../test/support/random';

async function main([count = '200']: string[]): Promise<void> {
  if (!/^[1-9]\d*$/.test(count)) throw new Error('the argument is a count');
  await loadParser();
  const outcomes = compareFilters(seedOr(1), Number(count));
  const faulty = outcomes.filter(({ fault }) => fault !== undefined);
  for (const { text, fault = '' } of faulty) console.log(`${text}\n-- ${fault}\n`);
  console.log(`${outcomes.length} filters: ${faulty.length} have no bound, or exceed one.`);
  for (const [ratio, name] of [['rangeRatio', 'Range to worst output'], ['errorRatio', 'Error to textbook']] as const) {
    const [median, largest] = [0.5, 1].map((share) => quantileOf(outcomes, ratio, share).toFixed(3));
    console.log(`${name}: median ${median}, largest ${largest}`);
  }
  if (faulty.length > 0) process.exitCode = 1;
}

void main(process.argv.slice(2));
