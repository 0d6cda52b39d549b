import assert from 'node:assert/strict';
import { folderWith } from '../support/folders';
import { startVsCode } from '../support/vscode';

const SCALE = `procedure Scale (Raw : Natural; Shown : out Natural) is
   type Counts is range 0 .. 4095;
   function Port return Counts with Import;
   Table  : constant array (Counts range 1 .. 8) of Natural := (others => 1);
   Sample : constant Counts := Counts (Raw mod 4096);
   Spare  : Natural := 0;
begin
   Shown := Natural (Counts'(Sample * 3300 / Counts'Last));
   Shown := Table (Port);
   if Spare > 0 then
      Shown := Shown + 1;
   elsif Raw = 7 then
      Shown := Raw / Spare;
   end if;
end Scale;
`;

describe('run-time checks in VS Code', function () {
  this.timeout(240_000);
  let vscode, window;
  before(async () => {
    vscode = await startVsCode({ settings: { 'adaNumeric.target': 'x86_64-linux' } });
    window = await vscode.open({ folder: folderWith({ 'scale.adb': SCALE }), file: 'scale.adb' });
    await window.status.waitFor();
  });
  after(() => vscode?.stop());

  /** Waits until the counts at the ends of the lines, which are no part of the text, say something or do not. */
  const untilCounted = (text: string, isShown = true) => window.page.waitForFunction(([wanted, expected]) =>
    [...globalThis.document.querySelectorAll('.editor-instance .view-line span')]
      .some((span) => globalThis.getComputedStyle(span, '::after').content.includes(wanted)) === expected,
      [text, isShown]);

  const underlines = () => window.page.locator('.editor-instance .view-overlays .cdr').evaluateAll((boxes) =>
    boxes.map((box) => globalThis.getComputedStyle(box))
      .map((style) => `${style.borderBottomWidth} ${style.borderBottomStyle}`));

  it('opens a hover with the range and the verdict', async () => {
    const hover = await window.hover(8, 37, 'can fail');
    assert.match(await hover.innerText(), /Sample \* 3300 is 0 \.\. 13,513,500 and overflows Counts \(16 bits\).*Raw = 10: can fail/);
    if (process.env.SCREENSHOTS) await window.page.screenshot({ path: `${process.env.SCREENSHOTS}/range-hover.png` });
  });

  it('marks each verdict in its own way, follows a fix, and clears the marks', async () => {
    await window.moveTo(1, 1);
    await window.run('Mark Run-Time Checks with Their Verdicts');
    for (const count of ['1 can fail', '1 unproved', 'unreachable', '1 fails', 'safe']) await untilCounted(count);
    const styles = await underlines();
    for (const style of ['1px solid', '1px dotted', '2px dotted', '2px dashed', '3px double']) {
      assert.ok(styles.includes(style), style);
    }
    if (process.env.SCREENSHOTS) await window.page.screenshot({ path: `${process.env.SCREENSHOTS}/marks.png` });

    await window.fix(8, 32, 'Compute in Integer');
    await untilCounted('can fail', false);
    await window.run('Mark Run-Time Checks with Their Verdicts');
    await untilCounted('safe', false);
  });
});
