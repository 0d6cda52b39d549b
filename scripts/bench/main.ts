// Measures the built command beside gcc and the bare parser, and prints a Markdown table.
// Name groups to run only those: npm run bench -- editing starting
import { availableParallelism, cpus, totalmem } from 'node:os';
import { checking, scaling } from './checking';
import { editing, starting } from './editing';
import { run } from './measure';
import { HEADER, markdown } from './table';

const GROUPS = new Map(Object.entries({ editing, starting, checking, scaling }));

// Loading certificates would slow the baseline, `node -e 0`, by half, and so flatter our start.
delete process.env.NODE_EXTRA_CA_CERTS;

async function main(names: readonly string[]): Promise<void> {
  const groups = names.map((name) => {
    const group = GROUPS.get(name);
    if (!group) throw new Error(`There is no group ${name}. There are ${[...GROUPS.keys()].join(', ')}.`);
    return group;
  });
  const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  console.log(`${machine}; Node ${process.versions.node}; GNAT ${run('gcc', '-dumpfullversion').trim()}\n\n${HEADER}`);
  for (const group of groups) for await (const row of group()) console.log(markdown(row));
}

void main(process.argv.length > 2 ? process.argv.slice(2) : [...GROUPS.keys()]);
