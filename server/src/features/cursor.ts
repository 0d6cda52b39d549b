/** What the text under the cursor is. */
import { isExpression } from '../syntax/constructs';
import { COMMENT_OR_LITERAL } from '../syntax/text/excerpt';
import { lineAround } from '../syntax/text/line-around';
import type { Expression, Identifier, Node, SourceFile, Span } from '../syntax/tree';
import { pathTo } from '../syntax/walk';

export { excerpt } from '../syntax/text/excerpt';
export { isExpression, lineAround };

export function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset <= end;
}

/** The nodes around an offset, innermost first; none in a comment. */
export function nodesAt(file: SourceFile, offset: number): Node[] {
  return isInCode(file.text, offset, true) ? pathTo(file, offset).reverse() : [];
}

/** The identifier under the cursor, and the expanded name that it ends if it is a selector. */
export function nameAt([node, parent]: readonly Node[]): { identifier: Identifier; name: Expression } | undefined {
  if (node?.kind !== 'identifier') return undefined;
  return { identifier: node, name: parent?.kind === 'selected' && parent.selector === node ? parent : node };
}

/** Whether an offset is outside comments and, unless they count as code, outside string and character literals. */
export function isInCode(text: string, offset: number, literalsCount: boolean): boolean {
  const line = lineAround(text, offset);
  const column = offset - line.start;
  return !Array.from(text.slice(line.start, line.end).matchAll(COMMENT_OR_LITERAL)).some(({ 0: token, index }) => {
    if (token.startsWith('--')) return index <= column;
    const isOpen = token.startsWith('"') && (token.length === 1 || !token.endsWith('"'));
    return !literalsCount && index < column && (isOpen || column < index + token.length);
  });
}

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;

/** The word that holds an offset or ends at it. It is empty if there is none. */
export function wordAround(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (WORD_CHARACTER.test(text.charAt(start - 1))) start--;
  while (WORD_CHARACTER.test(text.charAt(end))) end++;
  return { start, end };
}
