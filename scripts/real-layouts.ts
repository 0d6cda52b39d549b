// Holds the layouts of the package specifications in some folders against those that GNAT reports.
// Usage: npx tsx scripts/real-layouts.ts TARGET INCLUDE_FOLDER FOLDER...
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { analyse, diagnosticsOf, loadParser } from '../test/support/analyse';
import { compileForLayouts } from '../test/support/gnat-layouts';
import { compareType, isComposite, layoutsByName, newVerdict } from '../test/support/layout-comparison';

/** The texts of the units that a file needs, found by GNAT's file names. */
function closureOf(name: string, folders: readonly string[], texts = new Map<string, string>()): Map<string, string> {
  const path = folders.map((folder) => join(folder, name)).find((each) => existsSync(each));
  if (path === undefined || texts.has(name)) return texts;
  const text = readFileSync(path, 'latin1');
  texts.set(name, text);
  const withed = [...text.matchAll(/^(?:private |limited )*with ([\w.]+)/gm)].map(([, unit = '']) => unit);
  const needed = [name.replace(/-?[^-]*$/, ''), ...withed.map((unit) => unit.toLowerCase().replaceAll('.', '-'))];
  for (const unit of needed) closureOf(`${unit}.ads`, folders, texts);
  return texts;
}

async function main([target, include, ...folders]: string[]): Promise<void> {
  if (target === undefined || include === undefined || folders.length === 0) {
    throw new Error('usage: npx tsx scripts/real-layouts.ts TARGET INCLUDE_FOLDER FOLDER...');
  }
  await loadParser();
  const total = { files: 0, notCompiled: 0, types: 0, wrong: 0, unknown: 0, falseErrors: 0 };
  // Families of chips repeat most of their files.
  const seen = new Set<string>();
  for (const folder of folders) {
    for (const name of readdirSync(folder).filter((each) => each.endsWith('.ads'))) {
      const [text = '', ...others] = closureOf(name, [folder, include]).values();
      const code = text.replace(/--.*/g, '').replace(/\s+/g, ' ');
      if (seen.has(code) || !/\b(record|array)\b/.test(code)) continue;
      seen.add(code);
      const { types } = compileForLayouts(target, resolve(folder, name), ['-gnatws', `-I${resolve(include)}`]);
      total[types ? 'files' : 'notCompiled']++;
      if (!types) continue;
      const analysis = analyse(text, { target, others });
      // GNAT leaves the parents of a child unit out of its names.
      const parents = name.slice(0, name.lastIndexOf('-') + 1).replaceAll('-', '.');
      const layouts = layoutsByName(analysis);
      const errors = diagnosticsOf(analysis).filter(({ severity }) => severity === 'error');
      const problems = errors.map(({ message }) => message);
      total.falseErrors += errors.length;
      for (const type of types) {
        const layout = layouts.get(parents + type.name.toLowerCase());
        if (!layout && !isComposite(type)) continue;
        const verdict = newVerdict();
        if (layout) compareType(layout, type, verdict);
        else verdict.unknown.push('it has no layout');
        total.types++;
        total.wrong += Math.min(verdict.wrong.length, 1);
        total.unknown += Math.min(verdict.unknown.length, 1);
        const [why] = verdict.unknown;
        problems.push(...verdict.wrong.slice(0, 1), ...why ? [`${type.name}: ${why}`] : []);
      }
      for (const problem of problems) console.log(`${join(folder, name)}: ${problem}`);
    }
  }
  console.log(total);
  if (total.wrong + total.falseErrors > 0 || total.types === 0) process.exitCode = 1;
}

void main(process.argv.slice(2));
