import assert from 'node:assert/strict';
import { compareFixes } from '../fixes/gnat-comparison';
import { seedOr } from '../support/random';

describe('GNAT, on the fixes across files,', function () {
  this.timeout(300_000);

  it('compiles each fixed program, and the check no longer fails', async () => {
    const { programs, acrossFiles, faults } = await compareFixes(seedOr(1), 20);
    assert.deepEqual(faults, []);
    assert.ok(acrossFiles >= programs, `only ${acrossFiles} fixes`);
  });
});
