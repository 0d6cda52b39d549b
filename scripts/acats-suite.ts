/** Finds the Ada conformity suite, which is no part of this repository, and makes its files ready to be checked. */
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { folderWith } from '../test/support/folders';

export const NO_SUITE = 'Left out: ACATS names no folder of the Ada conformity suite (see docs/conformance.md)';

const GCC_SOURCE = '/usr/src/gcc-12';
const SOURCE = /\.(ada|a|am|au|ads|adb|dep|tst)$/i;

/** The variable `ACATS`, or else `../shared/acats` if that exists. A variable that names nothing is an error. */
export function acatsFolder(): string | undefined {
  const { ACATS: named } = process.env;
  if (named && !existsSync(named)) throw new Error(`ACATS is ${named}, which does not exist`);
  const usual = resolve(__dirname, '../../shared/acats');
  return named ? resolve(named) : existsSync(usual) ? usual : undefined;
}

/** The legal tests that GCC's sources hold, in a folder that is deleted when the process ends. */
export function suiteOfGcc(): string {
  const archive = existsSync(GCC_SOURCE) && readdirSync(GCC_SOURCE).find((name) => /^gcc-12.*\.tar\.xz$/.test(name));
  if (!archive) throw new Error(`${GCC_SOURCE} has nothing from gcc-12-source: install that Debian package`);
  const folder = folderWith();
  execFileSync('tar', [
    '-xJf', join(GCC_SOURCE, archive), '-C', folder, '--strip-components=5', '--wildcards', '*/gcc/testsuite/ada/acats',
  ]);
  return folder;
}

/** The paths of the sources, at any depth, whose names match. */
export function sourcesIn(folder: string, pattern: RegExp): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => SOURCE.test(name) && pattern.test(basename(name))).sort().map((name) => join(folder, name));
}

/** Each line of the suite's `macro.dfs` is a name and its value. */
export function macrosOf(definitions: string): Map<string, string> {
  const lines = [...definitions.matchAll(/^([A-Z]\w*)[ \t]*(.*?)[ \t]*\r?$/gm)];
  return new Map(lines.map(([, name = '', value = '']) => [name, value]));
}

export function expandMacros(text: string, macros: ReadonlyMap<string, string>): string {
  return text.replace(/\$(\w+)/g, (macro, name: string) => macros.get(name.toUpperCase()) ?? macro);
}

/** What GCC's copy leaves to its own scripts, for x86_64-linux. Only tests of interfacing need the object file. */
function forThisMachine(text: string): string {
  return text.replace(/pragma Linker_Options \("ACATS4GNATDIR.*/, '').replaceAll('ACATS4GNATBIT', '64')
    .replaceAll('ACATS4GNATMAXINT', String(2n ** 127n - 1n)).replaceAll('ACATS4GNATMININT', String(-(2n ** 127n)));
}

export interface Staged {
  /** The copy of each test file, by its own name. */
  readonly tests: ReadonlyMap<string, string>;
  /** The folder of the units that tests share. */
  readonly support: string;
}

/**
 * Copies tests under names that `check` takes for Ada, with their macros expanded. The files of one test share their
 * first seven characters, and get a folder to themselves, since another test may have units of the same names.
 */
export function stage(folder: string, paths: readonly string[]): Staged {
  const definitions = join(folder, 'support/macro.dfs');
  const macros = macrosOf(existsSync(definitions) ? readFileSync(definitions, 'latin1') : '');
  const textOf = (path: string): Buffer => {
    const text = readFileSync(path, 'latin1');
    return Buffer.from(forThisMachine(/\.tst$/i.test(path) ? expandMacros(text, macros) : text), 'latin1');
  };
  const copy = (files: readonly string[], nameOf: (name: string) => string): string =>
    folderWith(Object.fromEntries(files.map((path) => [nameOf(basename(path)), textOf(path)])));

  const nameOfTest = (name: string): string => `${name.slice(0, 7)}/${name}.ada`;
  const root = copy(paths, nameOfTest);
  const shared = sourcesIn(folder, /^(f\w{5,7}|rep\w+|impdef\w?|tctouch|spprt13s|checkfil|enumchek|lencheck)\./i);
  return {
    tests: new Map(paths.map((path) => [basename(path), join(root, nameOfTest(basename(path)))])),
    support: copy(shared, (name) => `${name}.ada`),
  };
}
