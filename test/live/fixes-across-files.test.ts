/** `PROGRAMS=300` runs the full comparison. */
import assert from 'node:assert/strict';
import { compareFixes } from '../fixes/gnat-comparison';
import { seedOr } from '../support/random';

describe('GNAT, on the fixes across files,', function () {
  this.timeout(3_600_000);

  it('compiles each fixed program, and the check no longer fails', async () => {
    const { programs, fixes, acrossFiles, faults } = await compareFixes(seedOr(1), Number(process.env.PROGRAMS ?? 20));
    console.log(`\n${programs} programs: ${fixes} fixes, ${acrossFiles} of them across files`);
    assert.deepEqual(faults, []);
    assert.ok(acrossFiles >= programs, `only ${acrossFiles} fixes`);
  });
});
