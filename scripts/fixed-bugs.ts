/**
 * Runs the built command on bugs that projects later fixed, before and after each fix.
 * Usage: npx tsx scripts/fixed-bugs.ts LIST.tsv CLONES [--keep FOLDER] [--shown-only]
 * CLONES holds a clone of each repository, under the last part of its name. docs/likely-bugs.md describes the list.
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { type Finding, jsonOf } from './command';

/** The first and the last. */
type Lines = readonly [number, number];

export interface Bug {
  readonly repository: string;
  readonly fix: string;
  readonly path: string;
  readonly before: Lines;
  readonly after: Lines;
}

interface Place {
  readonly file: string;
  readonly line: number;
  readonly endLine?: number;
}

type Diagnostic = Finding & Place & { readonly trace?: readonly Place[] };

type Check = Place & { readonly verdict: string };

interface Outcome {
  /** The codes of the warnings and notes at the bug. */
  readonly shown: readonly string[];
  /** Those that are still there after the fix. */
  readonly remaining: readonly string[];
  /** The worst of the checks at the bug. */
  readonly verdict: string;
}

const VERDICTS = ['fails', 'can-fail', 'unproved', 'safe', 'unreachable'];

export function bugsIn(list: string): Bug[] {
  return list.split(/\r?\n/).flatMap((row, index) => {
    if (index === 0 || row.trim() === '') return [];
    const [repository = '', fix = '', path = '', ...rest] = row.split('\t');
    const [before, after] = rest.map((field) => /^(\d+)-(\d+)$/.exec(field));
    if (!/^[\da-f]{7,40}$/.test(fix) || !before || !after) {
      throw new Error(`Line ${index + 1} needs a repository, a commit, a path and two ranges of lines, such as 7-9.`);
    }
    const linesOf = ([, first, last]: RegExpExecArray): Lines => [Number(first), Number(last)];
    return { repository, fix, path, before: linesOf(before), after: linesOf(after) };
  });
}

/** Without the project files, which in old commits seldom load outside the build of their day. */
function sourcesAt(clone: string, commit: string, scratch: string): string {
  const folder = join(scratch, `${basename(clone)}-${commit.replace('^', '-parent')}`);
  if (existsSync(folder)) return folder;
  mkdirSync(scratch, { recursive: true });
  const partial = mkdtempSync(`${folder}-`);
  const archive = execFileSync('git', ['-C', clone, 'archive', commit, '--', '*.ad[sb]'], { maxBuffer: 2 ** 30 });
  execFileSync('tar', ['-x', '-C', partial], { input: archive });
  renameSync(partial, folder);
  return folder;
}

function isAt({ file, line, endLine = line }: Place, path: string, [first, last]: Lines): boolean {
  return file.endsWith(path) && line <= last && first <= endLine;
}

function shownAt(folder: string, path: string, lines: Lines): string[] {
  const { diagnostics } = jsonOf(['check', '-I', folder, join(folder, path)]) as { diagnostics: Diagnostic[] };
  const shown = diagnostics.filter((each) => ['warning', 'information'].includes(each.severity)
    && [each, ...each.trace ?? []].some((place) => isAt(place, path, lines)));
  return [...new Set(shown.map(({ code }) => code))];
}

function verdictAt(folder: string, path: string, lines: Lines): string {
  const { checks } = jsonOf(['ranges', '-I', folder, join(folder, path)]) as { checks: Check[] };
  const here = checks.filter((check) => isAt(check, path, lines));
  return VERDICTS.find((verdict) => here.some((check) => check.verdict === verdict)) ?? 'no check';
}

export function measure(bug: Bug, clones: string, scratch: string, hasVerdict = true): Outcome {
  const clone = resolve(clones, basename(bug.repository));
  if (!existsSync(clone)) throw new Error(`There is no clone of ${bug.repository} at ${clone}.`);
  const before = sourcesAt(clone, `${bug.fix}^`, scratch);
  const shown = shownAt(before, bug.path, bug.before);
  const after = shown.length > 0 ? shownAt(sourcesAt(clone, bug.fix, scratch), bug.path, bug.after) : [];
  return {
    shown, remaining: shown.filter((code) => after.includes(code)),
    verdict: hasVerdict ? verdictAt(before, bug.path, bug.before) : '',
  };
}

function main(): void {
  const { positionals: [list, clones], values } = parseArgs({
    allowPositionals: true, options: { 'keep': { type: 'string' }, 'shown-only': { type: 'boolean' } },
  });
  if (!list || !clones) throw new Error('Name the list of bugs, and the folder that holds the clones.');
  const bugs = bugsIn(readFileSync(list, 'utf8'));
  const scratch = values.keep === undefined ? mkdtempSync(join(tmpdir(), 'fixed-bugs-')) : resolve(values.keep);
  try {
    const outcomes = bugs.map((bug) => {
      const outcome = measure(bug, clones, scratch, !values['shown-only']);
      const { shown, remaining, verdict } = outcome;
      const codes = shown.map((code) => (remaining.includes(code) ? `${code} (also after the fix)` : code));
      console.log([bug.fix.slice(0, 8), `${basename(bug.path)}:${bug.before[0]}`, verdict, ...codes].join('\t'));
      return outcome;
    });
    const shown = outcomes.filter((each) => each.shown.length > 0);
    const mended = shown.filter(({ remaining }) => remaining.length === 0);
    const withExample = outcomes.filter(({ verdict }) => verdict === 'fails' || verdict === 'can-fail');
    console.log(`${shown.length} of ${bugs.length} are shown by default; ${mended.length} of those go with the fix.`);
    if (!values['shown-only']) console.log(`${withExample.length} always fail or have an example.`);
  } finally {
    if (values.keep === undefined) rmSync(scratch, { recursive: true });
  }
}

if (require.main === module) main();
