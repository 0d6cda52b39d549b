import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { inPackage } from './cases';

/** The sections of docs/diagnostics.md, each example as a whole unit. */
export const SECTIONS = readFileSync(join(__dirname, '../../docs/diagnostics.md'), 'utf8')
  .replaceAll('\r\n', '\n').split(/^## /m).slice(1).map((section) => {
    const [, code, severity] = /^(.*)\n\n(\w+)/.exec(section);
    const [, example] = /```ada\n(.*?)\n```/s.exec(section);
    const text = example.startsWith('pragma') ? example : inPackage(example);
    return { code, severity: severity.toLowerCase(), text, hasFixes: /^Fixes:/m.test(section) };
  });
