/** Whole lines of a file, for fixes that add, move or remove them. */
import type { Span } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { insert } from './patch';
import type { Site } from './site';

export function startOfLine(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && !'\r\n'.includes(text.charAt(start - 1))) start--;
  return start;
}

/** Undefined if something precedes the offset on its line. */
export function indentationAt({ text }: Site, offset: number): string | undefined {
  const before = text.slice(startOfLine(text, offset), offset);
  return before.trim() === '' ? before : undefined;
}

/** With its indentation, its comment and the end of its line, if it has the line to itself. */
export function withItsLine(site: Site, { start, end }: Span): Span {
  const rest = /[ \t]*(?:--.*)?(?:\r\n?|\n)/y;
  rest.lastIndex = end;
  const isAlone = indentationAt(site, start) !== undefined && rest.test(site.text);
  return isAlone ? { start: startOfLine(site.text, start), end: rest.lastIndex } : { start, end };
}

/** Puts some text before what starts at an offset: on a line of its own, if that has one. */
export function insertBefore(site: Site, offset: number, text: string): Edit {
  const indentation = indentationAt(site, offset);
  return insert(offset, indentation === undefined ? `${text} ` : `${text}${site.style.newline}${indentation}`);
}

/** Puts some text after a construct: on a line of its own, if that ends one. */
export function insertAfter(site: Site, { start, end }: Span, text: string): Edit {
  const rest = /[ \t]*(?:--.*)?(?=[\r\n])/y;
  rest.lastIndex = end;
  if (!rest.test(site.text)) return insert(end, ` ${text}`);
  const [indentation] = /^[ \t]*/.exec(site.text.slice(startOfLine(site.text, start), start)) ?? [''];
  return insert(rest.lastIndex, `${site.style.newline}${indentation}${text}`);
}

/** Puts lines with an indentation of their own above a word such as `begin` or `end`. */
export function insertAbove(
  site: Site, offset: number, lines: readonly string[], indentation: string | undefined,
): Edit {
  if (indentation === undefined || indentationAt(site, offset) === undefined) {
    return insert(offset, `${lines.join(' ')} `);
  }
  return insert(startOfLine(site.text, offset), lines.map((line) => indentation + line + site.style.newline).join(''));
}

/** The comments on the lines above a declaration belong to it. */
export function startOfComments({ text }: Site, offset: number): number {
  const lineStart = (from: number): number => text.lastIndexOf('\n', from - 1) + 1;
  let start = offset;
  while (lineStart(start) > 1 && text.slice(lineStart(start), start).trim() === '') {
    const above = lineStart(lineStart(start) - 1);
    const indentation = /^[ \t]*(?=--)/.exec(text.slice(above, start))?.[0];
    if (indentation === undefined) break;
    start = above + indentation.length;
  }
  return start;
}
