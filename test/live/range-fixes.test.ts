import assert from 'node:assert/strict';
import { CASES, fixedVersions, NARROWING } from '../ranges/cases';
import { loadParser } from '../support/analyse';
import { run } from '../support/gnat';

/** A version of some declarations, with the calls to make and how each must end. */
interface Trial {
  title: string;
  declarations: string;
  calls: [call: string, outcome: 'returns' | 'raises' | 'refused', result?: string][];
}

function blockOf({ declarations, calls }: Trial): string {
  const tries = calls.map(([call, , result = call]) => `begin
      Put_Line (if ${call} = ${result} then "returns" else "differs");
    exception
      when Constraint_Error => Put_Line ("raises");
      when Ada.Assertions.Assertion_Error => Put_Line ("refused");
    end;`);
  return `declare\n${declarations}\nbegin\n${tries.join('\n')}\nend;`;
}

describe('GNAT, on the fixes for run-time checks,', function () {
  this.timeout(120_000);
  before(loadParser);

  it('raises before each, and not after it; and a narrowing refuses just what raised', () => {
    const trials = CASES.flatMap((each): Trial[] => {
      const { name, declarations, failing, result, inside = [], outside = [] } = each;
      const ending = (calls, outcome) => calls.map((call) => [call, outcome]);
      const fixes = fixedVersions(each);
      assert.ok(fixes.length > 0, name);
      const calls = [...ending([failing, ...outside], 'raises'), ...ending(inside, 'returns')];
      return [
        { title: name, declarations, calls },
        ...fixes.map((fix): Trial => ({
          ...fix,
          calls: NARROWING.test(fix.title)
            ? [...ending(inside, 'returns'), ...ending(outside, fix.title.startsWith('Add') ? 'refused' : 'raises')]
            : [[failing, 'returns', fix.title.endsWith('(changes the value)') ? undefined : result]],
        })),
      ];
    });
    const source = `with Ada.Assertions; with Ada.Text_IO; use Ada.Text_IO; with Interfaces; use Interfaces;
      procedure Main is begin\n${trials.map(blockOf).join('\n')}\nend Main;\n`;
    const outcomes = run(source, ['-gnata']).trim().split('\n');
    const labels = trials.flatMap(({ title, calls }) => calls.map(([call]) => `${title}: ${call}`));
    const expected = trials.flatMap(({ calls }) => calls.map(([, outcome]) => outcome));
    const labelled = (list) => list.map((outcome, index) => `${labels[index]} ${outcome}`);
    assert.deepEqual(labelled(outcomes), labelled(expected));
  });
});
