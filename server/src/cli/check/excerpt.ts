/** The source line of a finding, ready for a terminal. */
import type { LineMap } from '../../syntax/lines';
import type { Span } from '../../syntax/tree';
import { printable } from '../printable';

export interface Excerpt {
  readonly text: string;
  /** Where the guilty text starts and how wide it is, in the cells of a terminal. */
  readonly indent: number;
  readonly width: number;
}

/** Of a longer line, this much is shown of the guilty text and to each side of it. */
const MAX_LINE = 200;
const MAX_PART = 60;

const TAB_WIDTH = 8;
const ZERO_WIDTH = /[\p{Mn}\p{Me}\p{Cf}]/u;
const DOUBLE_WIDTH =
  /(?![\uFF61-\uFFDC])[\p{Ideographic}\p{sc=Hangul}\p{Emoji_Presentation}\u3000-\u30FF\uFF01-\uFF60\uFFE0-\uFFE6]/u;

/** Of a span over several lines, the first. */
export function excerptOf(lines: LineMap, { start, end }: Span): Excerpt {
  const { line, column } = lines.positionAt(start);
  const whole = lines.lineText(line);
  const endColumn = column + end - start;
  const parts = [whole.slice(0, column), whole.slice(column, endColumn), whole.slice(endColumn)] as const;
  const [before, guilty, after] = whole.length <= MAX_LINE ? parts : [tail(parts[0]), head(parts[1]), head(parts[2])];
  let text = '';
  let cells = 0;
  const append = (part: string): number => {
    for (const character of part) {
      const shown = character === '\t' ? ' '.repeat(TAB_WIDTH - (cells % TAB_WIDTH)) : printable(character);
      text += shown;
      cells += character === '\t' ? shown.length : widthOf(shown);
    }
    return cells;
  };
  const indent = append(before);
  const width = Math.max(1, append(guilty) - indent);
  append(after);
  return { text: text.trimEnd(), indent, width };
}

function widthOf(character: string): number {
  if (ZERO_WIDTH.test(character)) return 0;
  return DOUBLE_WIDTH.test(character) ? 2 : 1;
}

function head(text: string): string {
  return text.length > MAX_PART ? `${text.slice(0, MAX_PART)}...` : text;
}

function tail(text: string): string {
  return text.length > MAX_PART ? `...${text.slice(-MAX_PART)}` : text;
}
