// Takes the pictures of the README, the extension's page and the walkthrough again, in one session of real VS Code.
// Usage, with pngquant installed: npm run package && npx tsx scripts/page-screenshots.ts
import { execFileSync } from 'node:child_process';
import { resolve } from 'node:path';
import { startVsCode } from '../test/support/vscode';

const PICTURES = [
  { name: 'bug-hover', file: 'options.adb', line: 8, column: 36, linesAbove: 5, hasText: 'can fail' },
  { name: 'hover', file: 'power.ads', line: 18, column: 10, linesAbove: 2, hasText: 'Small' },
  { name: 'overflow-hover', file: 'sensor.adb', line: 7, column: 18, linesAbove: 4, hasText: 'for example' },
  { name: 'register-hover', file: 'timer.ads', line: 8, column: 10, linesAbove: 5, hasText: 'Prescale' },
];

const SETTINGS = {
  'adaNumeric.target': 'x86_64-linux', 'editor.hover.above': false, 'editor.lightbulb.enabled': 'off',
  'editor.lineNumbers': 'off', 'editor.stickyScroll.enabled': false,
};

const LINE_HEIGHT = 19;
const MARGIN = 10;

async function main(): Promise<void> {
  const vscode = await startVsCode({ settings: SETTINGS });
  try {
    for (const { name, file, line, column, linesAbove, hasText } of PICTURES) {
      const window = await vscode.open({ folder: resolve(__dirname, '../examples'), file, width: 1400, scale: 1.25 });
      await window.status.waitFor();
      const hover = await window.hover(line, column, hasText);
      await window.page.waitForTimeout(1000);
      const [box, text] = [await hover.boundingBox(), await window.lines(/\S/).first().boundingBox()];
      if (!box || !text) throw new Error('The hover has closed');
      const [x, y] = [text.x - MARGIN, box.y - linesAbove * LINE_HEIGHT - 1];
      const clip = { x, y, width: box.x + box.width + MARGIN - x, height: box.y + box.height + 1 - y };
      const path = resolve(__dirname, `../docs/images/${name}.png`);
      await window.page.screenshot({ path, clip });
      // A palette makes it a third of the size, and the extension holds most pictures twice.
      execFileSync('pngquant', ['--force', '--nofs', '--strip', '--output', path, path]);
    }
  } finally {
    await vscode.stop();
  }
}

void main();
