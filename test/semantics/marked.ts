/** Ada text in which `«code guilty text»` marks each expected error or warning. */
import assert from 'node:assert/strict';
import { analyse, diagnosticsOf, type Options } from '../support/analyse';

const MARK = /«([a-z-]+) ([^»]*)»/g;

export function unmarked(text: string) {
  return text.replace(MARK, '$2');
}

/** Marks what the analysis finds, so that a difference shows in place. */
export function marked(text: string, options?: Options) {
  const found = diagnosticsOf(analyse(text, options))
    .filter(({ severity }) => severity === 'error' || severity === 'warning');
  return found.reduceRight((result, { code, span: { start, end } }) =>
    `${result.slice(0, start)}«${code} ${result.slice(start, end)}»${result.slice(end)}`, text);
}

export function assertMarks(text: string, options?: Options) {
  assert.equal(marked(unmarked(text), options), text);
}
