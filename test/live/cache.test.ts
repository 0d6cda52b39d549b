import { seedOr } from '../support/random';
import { compareCachedRuns } from '../workspace/cached-runs';

describe('results from the cache, over more changes', () => {
  for (let run = 0; run < Number(process.env.RUNS ?? 3); run++) {
    const seed = seedOr(102) + run;
    it(`equal fresh ones with seed ${seed}`, () => compareCachedRuns(seed, 20)).timeout(300_000);
  }
});
