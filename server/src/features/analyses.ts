import type { Analysis } from '../semantics/model';

/** Of one file: on the main target first, then on each of the others. */
export type Analyses = readonly [Analysis, ...Analysis[]];
