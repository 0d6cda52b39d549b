/** Reads JSON that people write, and says what is wrong with it in their terms. */
import * as v from 'valibot';

export type JsonReading<T> = { readonly value: T } | { readonly problem: string };

export function readJson<T>(text: string, schema: v.GenericSchema<unknown, T>): JsonReading<T> {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch (error) {
    return { problem: `it is not JSON: ${error instanceof Error ? error.message : String(error)}` };
  }
  if (typeof data !== 'object' || data === null || Array.isArray(data)) return { problem: 'it must be a JSON object' };
  const result = v.safeParse(schema, data, { abortPipeEarly: true, message: (issue) => `must be ${expected(issue)}` });
  return result.success ? { value: result.output } : { problem: result.issues.map(describe).join('; ') };
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  string: 'a string', number: 'a number', boolean: 'true or false', Array: 'a list', Object: 'an object',
};

function expected(issue: v.BaseIssue<unknown>): string {
  if (issue.type === 'integer') return 'a whole number';
  const text = issue.expected ?? `a valid ${issue.type}`;
  return TYPE_NAMES[text] ?? text.replace('>=', 'at least ').replace('<=', 'at most ').replace(/^\((.*)\)$/, '$1');
}

function describe(issue: v.BaseIssue<unknown>): string {
  const steps = (issue.path ?? []).map(({ key }) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`));
  const key = JSON.stringify(steps.join('').replace(/^\./, ''));
  if (issue.expected === 'never') return `${key} is not a known key`;
  if (issue.input === undefined) return `${key} is missing`;
  return `${key} ${issue.message}, not ${JSON.stringify(issue.input).replace(/^(.{60}).+/su, '$1...')}`;
}
