// Writes the code cache that launcher.js reads: the functions that V8 has compiled after a short editing session.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver/node';

const command = fileURLToPath(new URL('../dist/ada-numeric.js', import.meta.url));
const folder = new URL('warm-up/', import.meta.url);

// A cache is accepted only under the flags that it was made with.
const RUN_AND_SAVE = `
  v8.setFlagsFromString = () => {};
  const { script, cache } = require(process.argv[1]);
  process.on('exit', () => fs.writeFileSync(cache, zlib.gzipSync(script.createCachedData(), { level: 0 })));`;

const args = ['-e', RUN_AND_SAVE, command, 'lsp', '--no-cache'];
const server = spawn(process.execPath, args, { stdio: ['pipe', 'pipe', 'inherit'] });
const connection = createMessageConnection(server.stdout, server.stdin);
connection.listen();
await connection.sendRequest('initialize', { rootUri: folder.href, capabilities: {} });
await connection.sendNotification('initialized', {});
for (const file of ['meters.ads', 'meters.adb', '../../examples/power.ads'].map((name) => new URL(name, folder))) {
  const published = new Promise((resolve) => connection.onNotification('textDocument/publishDiagnostics', resolve));
  const textDocument = { uri: file.href, languageId: 'ada', version: 1, text: readFileSync(file, 'utf8') };
  await connection.sendNotification('textDocument/didOpen', { textDocument });
  await published;
  const lines = textDocument.text.split('\n');
  for (const [line, text] of lines.entries()) {
    const position = { line, character: text.indexOf(' / ') + 1 };
    if (position.character > 0) await connection.sendRequest('textDocument/hover', { textDocument, position });
  }
}
server.stdin.end();
await once(server, 'exit');
