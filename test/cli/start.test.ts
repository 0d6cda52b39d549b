import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { folderWith } from '../support/folders';
import { COMMAND } from '../support/lsp-client';

describe('a server whose grammar is missing', () => {
  for (const args of [['lsp'], ['lsp', '--stdio']]) {
    it(`names the file and exits with 2, on ${args.join(' ')}`, () => {
      const folder = folderWith();
      cpSync(dirname(COMMAND), folder, { recursive: true, filter: (path) => !path.endsWith('tree-sitter-ada.wasm') });
      const command = join(folder, basename(COMMAND));
      const { status, stderr } = spawnSync(process.execPath, [command, ...args], { encoding: 'utf8' });
      assert.match(stderr, /^ada-numeric: .*tree-sitter-ada\.wasm'\n$/);
      assert.equal(status, 2);
    });
  }
});
