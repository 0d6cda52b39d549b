/** V8's defaults suit neither a quick start nor a keystroke. A changed flag voids code caches: load code first. */
import { setFlagsFromString } from 'node:v8';

/** The flags are measured on Node 20's V8. Others are left alone. */
let canTune = process.versions.v8.startsWith('11.');

export function tuneForQuickStart(): void {
  if (!canTune) return;
  // Optimizing takes time from the first results, and ends too late to help them.
  setFlagsFromString('--no-turbofan');
  // No WebAssembly function has this index, so none is ever optimized. The parser can do without, since it reads each
  // shape of phrase only once.
  setFlagsFromString('--wasm-tier-up-filter=999999');
}

export function tuneForHeavyWork(): void {
  if (!canTune) return;
  canTune = false;
  setFlagsFromString('--turbofan');
  // The analysis is many small functions, and runs at half speed until they are optimized. That now comes sooner.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=100');
  // All of a first analysis lives long. V8 would then allocate every later one as old, though a keystroke ends it.
  setFlagsFromString('--no-allocation-site-pretenuring');
}
