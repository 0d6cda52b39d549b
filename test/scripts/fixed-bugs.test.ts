import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bugsIn, measure } from '../../scripts/fixed-bugs';
import { folderWith } from '../support/folders';

const HEADER = 'repository\tfix\tpath\tlines before\tlines after\n';

function isRoot(operator: string): string {
  return 'function Is_Root (Path : String) return Boolean is\nbegin\n'
    + `   return Path'Length > 0 ${operator} Path (Path'First) = '/';\nend Is_Root;\n`;
}

describe('scripts/fixed-bugs.ts', () => {
  let clones: string;
  before(() => (clones = folderWith()));

  it('sees a finding go away with the fix', () => {
    const clone = join(clones, 'paths');
    mkdirSync(clone);
    const git = (...args: string[]): string =>
      execFileSync('git', ['-C', clone, '-c', 'user.name=Test', '-c', 'user.email=', ...args], { encoding: 'utf8' });
    git('init', '--quiet');
    for (const operator of ['and', 'and then']) {
      writeFileSync(join(clone, 'is_root.adb'), isRoot(operator));
      git('add', '.');
      git('commit', '--quiet', '--message', operator);
    }
    const [bug] = bugsIn(`${HEADER}someone/paths\t${git('rev-parse', 'HEAD').trim()}\tis_root.adb\t3-3\t3-3\n`);
    assert.deepEqual(measure(bug, clones, join(clones, 'scratch')),
      { shown: ['eager-operator'], remaining: [], verdict: 'can-fail' });
  });

  it('names the line of the list that it cannot read, and the clone that is missing', () => {
    assert.throws(() => bugsIn(`${HEADER}a/b\t--output=x\tb.adb\t1-1\t1-1\n`), /^Error: Line 2 needs/);
    const [bug] = bugsIn(`${HEADER}a/b\t1234567\tb.adb\t1-1\t1-1\n`);
    assert.throws(() => measure(bug, clones, clones), /no clone of a\/b/);
  });
});
