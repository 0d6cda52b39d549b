// Measures the built command beside gcc and the bare parser, and prints a Markdown table.
// Name groups to run only those, and repeat them with --runs: npm run bench -- --runs 5 editing starting
import { availableParallelism, cpus, totalmem } from 'node:os';
import { parseArgs } from 'node:util';
import { folderWith } from '../../test/support/folders';
import { again, checking, edited, errors, ranges } from './checking';
import { editing, memory, starting } from './editing';
import { run } from './measure';
import { scaling } from './scaling';
import { HEADER, markdown, type Sample } from './table';

const GROUPS = new Map(Object.entries({
  checking, again, edited, errors, ranges, editing, starting, memory, scaling,
}));

// Loading certificates would slow the baseline, `node -e 0`, by half, and so flatter our start.
delete process.env.NODE_EXTRA_CA_CERTS;

// The servers share one of their own, as a user's do.
process.env.ADA_NUMERIC_CACHE = folderWith();

async function main(): Promise<void> {
  const { values, positionals } = parseArgs({ options: { runs: { type: 'string' } }, allowPositionals: true });
  const runs = Number(values.runs ?? 1);
  if (!Number.isInteger(runs) || runs < 1) throw new Error('--runs takes a whole number, 1 or more.');
  const groups = (positionals.length > 0 ? positionals : [...GROUPS.keys()]).map((name) => {
    const group = GROUPS.get(name);
    if (!group) throw new Error(`There is no group ${name}. There are ${[...GROUPS.keys()].join(', ')}.`);
    return group;
  });
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}; Node ${process.versions.node}; GNAT ${run('gcc', '-dumpfullversion').trim()}\n\n${HEADER}`);
  for (const group of groups) {
    const rows = new Map<string, Sample[]>();
    for (let count = 0; count < runs; count++) {
      for await (const sample of group()) rows.set(sample.work, [...rows.get(sample.work) ?? [], sample]);
    }
    for (const samples of rows.values()) console.log(markdown(samples));
  }
}

void main();
