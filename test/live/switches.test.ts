import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { CASES, INPUTS, RESULTS, SWITCHES } from '../flow/switch-cases';
import { Folder } from '../workspace/folder';

describe('the recorded effects of switches', () => {
  const blocks = CASES.map(({ statement }, index) =>
    `begin ${statement} exception when Constraint_Error => Put_Line ("${index}"); end;`);
  const folder = new Folder({
    'main.adb': `with Ada.Text_IO; use Ada.Text_IO; procedure Main is
      ${RESULTS} ${INPUTS.map((input) => `${input} with Volatile;`).join(' ')}
    begin\n${blocks.join('\n')}\nend Main;`,
  });

  for (const written of SWITCHES) {
    it(`are GNAT's under ${written}`, () => {
      execFileSync('gnatmake', ['-q', '-f', 'main', '-cargs', '-gnata', '-gnatws', written], { cwd: folder.root });
      const raised = execFileSync(folder.path('main'), { encoding: 'utf8' }).match(/\d+/g);
      assert.deepEqual(
        raised.map((index) => CASES[index].statement),
        CASES.filter(({ raisesUnder }) => raisesUnder.includes(written)).map(({ statement }) => statement),
      );
    });
  }
});
