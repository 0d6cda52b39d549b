import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  // The analysis is many small functions, and runs at half speed until V8 has optimized them. That now comes sooner.
  '--max-inlined-bytecode-size-cumulative=100',
  // All of a first analysis lives long. V8 would then allocate every later one as old, though a keystroke ends it.
  '--no-allocation-site-pretenuring',
];

/** The flags are measured on Node 20's V8. Others are left alone. */
let needsTuning = process.versions.v8.startsWith('11.');

/** Call it only before heavy work: a changed flag makes V8 refuse its code caches, which slows a start. */
export function tuneForHeavyWork(): void {
  if (needsTuning) FLAGS.forEach((flag) => setFlagsFromString(flag));
  needsTuning = false;
}
