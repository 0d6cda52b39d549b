/** The one helper of these tests: a snippet with `|` at the cursor becomes analyses and an offset. */
import assert from 'node:assert/strict';
import type { Analyses } from '../../server/src/features/analyses';
import { Program } from '../../server/src/semantics/program';
import { builtInTarget } from '../../server/src/target/built-in';
import { analyse, loadParser, type Options } from '../support/analyse';

before(loadParser);

export interface Setting extends Options {
  /** More targets. On these the snippet sees only the predefined units. */
  also?: string[];
}

/** A snippet that is no unit becomes the inside of `package P`. */
export function unit(snippet: string): string {
  return /^\s*(with|package|procedure|pragma)\b/i.test(snippet) ? snippet : `package P is\n${snippet}\nend P;\n`;
}

export function analysesOf(text: string, setting: Setting = {}): Analyses {
  const main = analyse(text, setting);
  const onTarget = (name: string) =>
    new Program({ ...main.dialect, target: builtInTarget(name)! }, { find: () => undefined }).analyse(main.file);
  return [main, ...(setting.also ?? []).map(onTarget)];
}

/** The cursor is the first `|`. */
export function at(snippet: string, setting: Setting = {}) {
  const marked = unit(snippet);
  const offset = marked.indexOf('|');
  assert.ok(offset >= 0, 'the snippet has no cursor');
  const text = marked.replace('|', '');
  const analyses = analysesOf(text, setting);
  return { analyses, analysis: analyses[0], offset, text };
}

/** The lines that are not blank, each with its runs of spaces as one. */
export function linesOf(text: string): string[] {
  return text.split('\n').map((line) => line.trim().replace(/ +/g, ' ')).filter((line) => line !== '');
}

export function assertLines(text: string, expected: readonly string[]): void {
  const lines = linesOf(text);
  for (const line of expected) assert.ok(lines.includes(line), `no line "${line}" in:\n${lines.join('\n')}`);
}

export const VOLT = 'type Volt is delta 0.125 range 0.0 .. 255.0;';
export const TILT = 'type Tilt is delta 0.1 range -1.57 .. 1.57;';
