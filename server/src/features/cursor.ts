/** What the text under the cursor is. */
import type { Expression, Identifier, Node, SourceFile, Span } from '../syntax/tree';
import { pathTo } from '../syntax/walk';

const EXPRESSIONS: ReadonlySet<Node['kind']> = new Set<Expression['kind']>([
  'identifier', 'numeric', 'string', 'character', 'selected', 'attribute', 'apply', 'qualified', 'unary', 'binary',
  'membership', 'parenthesized', 'aggregate', 'if-expression', 'case-expression', 'quantified', 'declare-expression',
  'allocator', 'range', 'subtype-indication', 'null', 'others', 'box', 'target-name', 'raise', 'opaque',
]);

export function isExpression(node: Node): node is Expression {
  return EXPRESSIONS.has(node.kind);
}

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

/** A tick after a name or a parenthesis starts an attribute, and any other a character literal. */
const COMMENT_OR_LITERAL = /--.*|"[^"]*"?|(?<![\p{L}\p{N})\]])'.'/gu;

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

/** Without its terminator. */
export function lineAround(text: string, offset: number): Span {
  const isTerminator = (index: number): boolean => text[index] === '\n' || text[index] === '\r';
  let [start, end] = [offset, offset];
  while (start > 0 && !isTerminator(start - 1)) start--;
  while (end < text.length && !isTerminator(end)) end++;
  return { start, end };
}

const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;

/** The word that holds an offset or ends at it. It is empty if there is none. */
export function wordAround(text: string, offset: number): Span {
  let [start, end] = [offset, offset];
  while (WORD_CHARACTER.test(text.charAt(start - 1))) start--;
  while (WORD_CHARACTER.test(text.charAt(end))) end++;
  return { start, end };
}

const EXCERPT_LENGTH = 48;

/** Source text on one line, without its comments, and with the middle left out if it is long. */
export function excerpt({ text }: Pick<SourceFile, 'text'>, { start, end }: Span, length = EXCERPT_LENGTH): string {
  const code = text.slice(start, end).replace(COMMENT_OR_LITERAL, (token) => (token.startsWith('--') ? '' : token));
  const characters = Array.from(code.replace(/\s+/g, ' ').trim());
  if (characters.length <= length) return characters.join('');
  return `${characters.slice(0, length / 2).join('')}…${characters.slice(1 - length / 2).join('')}`;
}
