import assert from 'node:assert/strict';
import { explanationText } from '../../server/src/features/explain-text';
import { reportAt } from '../../server/src/features/report';
import { assertLines, at, type Setting, TILT, VOLT } from './cursor';

function report(snippet: string, setting?: Setting) {
  const { analyses, offset } = at(snippet, setting);
  return reportAt(analyses, offset);
}

describe('the report on a type', () => {
  for (const use of [
    'V : |Volt;', '|V : Volt;', "N : constant := Volt'|Small;", 'V : Volt := |1.0;', 'V : Volt; W : Volt := V |* V;',
  ]) {
    it(`opens from ${use}`, () => assert.equal(report(`${VOLT} ${use}`)?.title, 'P.Volt'));
  }

  it('is absent where there is no scalar subtype', () => assert.equal(report('|N : constant := 1;'), undefined));

  it('quotes the declaration with its clauses', () => {
    const { markdown } = report("   type |T is\n     range 0 .. 9;\n   X : Integer;\n   for T'Size use 8;")!;
    assert.ok(markdown.includes("```ada\ntype T is\n  range 0 .. 9;\nfor T'Size use 8;\n```"), markdown);
  });

  it('gives every attribute exactly', () => {
    const { markdown } = report('X : |Long_Float;')!;
    assert.ok(markdown.includes("| `'Last` | 2¹⁰²⁴ − 2⁹⁷¹ ≈ 1.79769E308 |"), markdown);
    assert.ok(markdown.includes("| `'Machine_Emin` | -1021 |"), markdown);
  });

  it('has the derivation that explain prints for the name', () => {
    const { analyses, offset } = at(`${TILT} X : |Tilt;`);
    const steps = reportAt(analyses, offset)!.markdown.replaceAll('\\', '').match(/^\d\. .*/gm)!;
    assert.match(steps[0], /'Small is 0\.0625.*delta, 0\.1/);
    assertLines(explanationText(analyses[0], 'p.ads', 'tilt'), steps);
  });

  it('sets the targets side by side, with one column for those that agree', () => {
    const { markdown } = report('X : |Long_Integer;', { also: ['arm-linux', 'riscv64-linux', 'vax-vms'] })!;
    assertLines(markdown, [
      '| | x86_64-linux, riscv64-linux | arm-linux, vax-vms |', "| `'Size` | 64 | 32 |", '## Assumed of vax-vms',
    ]);
  });

  it('says on which of them the declaration is illegal', () => {
    assert.match(report('type |T is digits 18;', { also: ['arm-linux'] })!.markdown, /\| Legal \| yes \| no: .*15/);
  });
});
