import { setFlagsFromString } from 'node:v8';

/** Node 20's V8 has no quick optimizing compiler. Later ones have, and are left alone. */
let needsTuning = process.versions.v8.startsWith('11.');

/**
 * The analysis is many small functions, and runs at half speed until V8 has optimized them. With less inlining that
 * happens sooner. Call this after start-up: a changed flag makes V8 refuse its code caches.
 */
export function favourQuickOptimization(): void {
  if (needsTuning) setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  needsTuning = false;
}
