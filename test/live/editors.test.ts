/** Drives Neovim and Emacs with the very set-up that the manual gives. */
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { folderWith } from '../support/folders';
import { COMMAND } from '../support/lsp-client';

const SOURCE = `package Power is
   type Volt is delta 0.125 range 0.0 .. 255.0;
   Größe : Volt := 12;
end Power;
`;

function setUpFor(language) {
  return new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync('docs/editors.md', 'utf8'))[1];
}

/** The editor's script writes what it saw to seen.json, and saves the source. */
function assertServes(files, editor, ...args) {
  const folder = folderWith({ 'power.ads': SOURCE, ...files });
  symlinkSync(COMMAND, join(folder, 'ada-numeric'));
  const env = { PATH: folder + delimiter + process.env.PATH, HOME: folder, LANG: 'C.UTF-8' };
  execFileSync(editor, args, { cwd: folder, env, stdio: 'pipe', timeout: 100_000 });
  const { hover, marked } = JSON.parse(readFileSync(join(folder, 'seen.json'), 'utf8'));
  assert.match(hover, /Small.*0\.125[^]*Large.*255\.875/);
  assert.doesNotMatch(hover, /data:|command:/);
  assert.equal(marked, '12');
  assert.equal(readFileSync(join(folder, 'power.ads'), 'utf8'), SOURCE.replace(':= 12', ':= 12.0'));
}

describe('other editors', function () {
  this.timeout(120_000);

  it('Neovim hovers, marks an error and applies its fix', () => {
    const script = join(__dirname, 'scripts/neovim.lua');
    assertServes({ 'init.lua': setUpFor('lua') }, 'nvim', '--headless', '-u', 'init.lua', 'power.ads', '-S', script);
  });

  it('Emacs hovers, marks an error and applies its fix', () => {
    const script = join(__dirname, 'scripts/emacs.el');
    assertServes({ 'init.el': setUpFor('elisp') }, 'emacs', '--batch', '-l', 'init.el', '-l', script);
  });
});
