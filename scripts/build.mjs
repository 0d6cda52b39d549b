// Bundles the command (which is also the language server and its worker script) and the extension into dist/.
import { isAscii } from 'node:buffer';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { spreadAsAssign } from './spread-plugin.mjs';

const require = createRequire(import.meta.url);
const root = join(dirname(fileURLToPath(import.meta.url)), '..');
const dist = join(root, 'dist');

/** @type {import('esbuild').BuildOptions} */
const common = {
  absWorkingDir: root,
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'cjs',
  // Less text starts sooner. Names stay, so that a stack trace can be read.
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 200,
  logLevel: 'warning',
};

// V8 cannot tell that a code cache is stale.
rmSync(dist, { recursive: true, force: true });
mkdirSync(dist);
for (const wasm of ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-wasm/ada/tree-sitter-ada.wasm']) {
  copyFileSync(require.resolve(wasm), join(dist, basename(wasm)));
}

const bundle = join(dist, 'command.js');
const command = join(dist, 'ada-numeric.js');
copyFileSync(join(root, 'scripts/launcher.js'), command);
chmodSync(command, 0o755);

/** It stands for the digest of the bundle until there is a bundle. */
const NO_BUILD_ID = 'the-build-id-is-not-yet-known';

/** The cache of results keeps the entries of each build apart. */
function fillInBuildId() {
  const hash = createHash('sha256');
  for (const name of readdirSync(dist).sort()) hash.update(readFileSync(join(dist, name)));
  // The limit on the length of a line can break a string anywhere.
  const place = new RegExp([...NO_BUILD_ID].join(String.raw`(?:\\\n)?`), 'g');
  const text = readFileSync(bundle, 'latin1');
  if (!place.test(text)) throw new Error('The bundle has no place for its digest.');
  writeFileSync(bundle, text.replace(place, hash.digest('hex')));
}

const results = await Promise.allSettled([
  build({
    ...common,
    entryPoints: ['server/src/cli/main.ts'],
    outfile: bundle,
    plugins: [spreadAsAssign],
    // Its ES module needs `import.meta`, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': require.resolve('web-tree-sitter') },
    // The launcher runs it as a plain script, which has neither `require` nor `import()`.
    banner: { js: '(function (require, __filename, __dirname) {' },
    footer: { js: '})' },
    supported: { 'dynamic-import': false },
    define: { WASM_DIRECTORY: '__dirname', BUILD_ID: JSON.stringify(NO_BUILD_ID) },
  }),
  build({
    ...common,
    entryPoints: ['client/src/extension.ts'],
    outfile: join(dist, 'extension.js'),
    external: ['vscode'],
    // Nearly all of it is the library of the protocol.
    minifyIdentifiers: true,
  }),
]);
// esbuild has printed the cause.
if (results.some(({ status }) => status === 'rejected')) process.exitCode = 1;
else if (!isAscii(readFileSync(bundle))) throw new Error('The launcher needs ASCII: escape any other in a regex.');
else {
  fillInBuildId();
  await import('./code-cache.mjs');
}
