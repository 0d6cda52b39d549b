/** Changes one value of a JSON file that people write, and leaves its comments and layout as they are. */
import { createScanner, type Node, type ParseError, parseTree } from 'jsonc-parser/lib/esm/main.js';

type Path = readonly [string, ...string[]];

/** Undefined if the text is not a JSON object, or if the path leads through some other value. */
export function withMember(text: string, path: Path, value: unknown): string | undefined {
  const errors: ParseError[] = [];
  const root = parseTree(text, errors, { allowTrailingComma: true });
  return root && errors.length === 0 ? setIn(text, root, path, value) : undefined;
}

function setIn(text: string, object: Node, path: Path, value: unknown): string | undefined {
  const [key, next, ...rest] = path;
  if (object.type !== 'object') return undefined;
  const present = object.children?.findLast(({ children }) => children?.[0]?.value === key)?.children?.[1];
  if (!present) return withProperty(text, object, propertyOf(path, value));
  if (next !== undefined) return setIn(text, present, [next, ...rest], value);
  return text.slice(0, present.offset) + JSON.stringify(value) + text.slice(endOf(present));
}

function propertyOf([key, next, ...rest]: Path, value: unknown): string {
  const image = next === undefined ? JSON.stringify(value) : `{ ${propertyOf([next, ...rest], value)} }`;
  return `${JSON.stringify(key)}: ${image}`;
}

/** It comes last, after any comments, and has a line of its own if the closing brace has one. */
function withProperty(text: string, object: Node, property: string): string {
  const last = object.children?.at(-1);
  const brace = endOf(object) - 1;
  // Not `trimEnd`: it takes the byte A0, which ends some letters, for a space.
  let end = brace;
  while (' \t\r\n'.includes(text.charAt(end - 1))) end--;
  const commaAt = last ? endOf(last) : end;
  const hasTrailingComma = last !== undefined && isCommaNext(text.slice(commaAt, brace));
  const head = text.slice(0, commaAt) + (last && !hasTrailingComma ? ',' : '') + text.slice(commaAt, end);
  const newLine = /\r\n?|\n/.exec(text.slice(end, brace))?.[0];
  const indent = (last && indentOf(text, last.offset)) ?? (indentOf(text, brace) ?? '') + indentUnitOf(text);
  const added = (newLine === undefined ? ' ' : newLine + indent) + property + (hasTrailingComma ? ',' : '');
  return head + added + (!last && end === brace ? ' ' : '') + text.slice(end);
}

function isCommaNext(text: string): boolean {
  const scanner = createScanner(text, true);
  scanner.scan();
  return text[scanner.getTokenOffset()] === ',';
}

/** Undefined if something else comes before the offset on its line. */
function indentOf(text: string, offset: number): string | undefined {
  return /(?:^|[\r\n])([ \t]*)$/.exec(text.slice(0, offset))?.[1];
}

function indentUnitOf(text: string): string {
  return /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
}

function endOf({ offset, length }: Node): number {
  return offset + length;
}
