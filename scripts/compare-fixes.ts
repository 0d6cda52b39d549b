/** `npx tsx scripts/compare-fixes.ts [COUNT [SEED]]`: holds the fixes across files against GNAT. */
import { compareFixes } from '../test/fixes/gnat-comparison';

const [count = 300, seed = 1] = process.argv.slice(2).map(Number);

void compareFixes(seed, count).then(({ programs, fixes, acrossFiles, faults }) => {
  for (const fault of faults) console.log(fault);
  console.log(`${programs} programs, ${fixes} fixes, ${acrossFiles} of them across files: ${faults.length} faults`);
  process.exitCode = faults.length > 0 ? 1 : 0;
});
