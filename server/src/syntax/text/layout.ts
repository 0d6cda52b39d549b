/** How tokens lie on their lines. Layout means nothing in Ada, so it is consulted only where the text is broken. */
import type { Tokens } from './tokens';

const TAB_WIDTH = 8;

/** The start of a line is looked for no further back, or a file of one line would take quadratic time. */
const LONGEST_LINE = 400;

export function startsLine(tokens: Tokens, index: number): boolean {
  return index === 0 || /[\n\r]/.test(tokens.text.slice(tokens.end(index - 1), tokens.start(index)));
}

/** The indentation of the line that a token is on. */
export function marginOf(tokens: Tokens, index: number): number {
  const { text } = tokens;
  let offset = tokens.start(index);
  const earliest = Math.max(0, offset - LONGEST_LINE);
  while (offset > earliest && text[offset - 1] !== '\n' && text[offset - 1] !== '\r') offset--;
  for (let margin = 0; ; offset++) {
    if (text[offset] === ' ') margin++;
    else if (text[offset] === '\t') margin += TAB_WIDTH - (margin % TAB_WIDTH);
    else if (text[offset] !== '\f') return margin;
  }
}
