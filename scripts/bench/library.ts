/** The input of the benchmark, and the parser alone on it. */
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Language, Parser } from 'web-tree-sitter';
import { run } from './measure';

/** GNAT's run-time library. */
export const LIBRARY = run('gcc', '-print-file-name=adainclude').trim();

export const SOURCES = readdirSync(LIBRARY).filter((name) => /\.ad[sb]$/.test(name)).map((name) => join(LIBRARY, name));

export function read(path: string): string {
  return readFileSync(path, 'utf8');
}

export async function bareParser(): Promise<Parser> {
  await Parser.init();
  return new Parser().setLanguage(await Language.load(require.resolve('tree-sitter-wasm/ada/tree-sitter-ada.wasm')));
}
