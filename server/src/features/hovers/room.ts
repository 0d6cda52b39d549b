/** Estimates, in pixels and for a wide font, of whether VS Code shows a hover without scrolling. */
import { type Block, type Inline, isEmpty, type Row } from '../presentation/document';
import { inlineText } from '../presentation/plain-text';

/** The least that VS Code allows a hover, less its padding. */
const ROOM = { width: 730, height: 242 };
const CHARACTER = { inText: 7.3, inTable: 8.8 };
const LINE = 19;
const MARGIN = 8;
const CELL = { width: 14, height: 4 };

export function fitsAcross(rows: readonly Row[]): boolean {
  const columns = rows[0]?.map((_, column) => Math.max(...rows.map((row) => inlineText(row[column] ?? '').length))) ?? [];
  return columns.reduce((width, length) => width + length * CHARACTER.inTable + CELL.width, 0) <= ROOM.width;
}

export function fitsDown(blocks: readonly Block[]): boolean {
  return blocks.filter((block) => !isEmpty(block)).reduce((sum, block) => sum + MARGIN + heightOf(block), -MARGIN) <= ROOM.height;
}

function heightOf(block: Block): number {
  const wrapped = (line: Inline): number => LINE * Math.ceil(inlineText(line).length * CHARACTER.inText / ROOM.width);
  switch (block.kind) {
    case 'paragraph': return block.lines.reduce<number>((sum, line) => sum + wrapped(line), 0);
    case 'table': return block.rows.reduce((sum, row) => sum + wrapped(row) + CELL.height, 2);
    case 'image': return block.height + CELL.height;
    default: return LINE;
  }
}
