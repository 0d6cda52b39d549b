/** Arranges a hover so that VS Code shows it without scrolling. */
import { type Block, GUTTER, type Inline, isEmpty, paragraph, type Row, table } from '../presentation/document';
import { inlineText } from '../presentation/plain-text';
import { fitsWhenWrapped, IN_HOVER } from '../presentation/widths';
import type { Card } from './card';
import { type Contrast, contrastLine } from './other-targets';

const MOST_VALUES = 9;

/** The fullest that fits: the picture is the first to go, and then the values on the other targets. */
export function layOut(card: Card, others: readonly Contrast[], footer: Inline, isRich: boolean): Block[] {
  const { lines, accuracy, rows = [], picture } = card;
  const layout = (pictures: Block[], mostValues: number): Block[] => [
    paragraph(...lines, accuracy?.full),
    table(isRich ? rows.map(withGutters) : rows),
    ...pictures,
    paragraph(...others.map((each) => contrastLine(each, mostValues)), footer),
  ];
  const fuller = [...isRich && picture ? [layout([picture], MOST_VALUES)] : [], layout([], MOST_VALUES)];
  return fuller.find(fitsDown) ?? layout([], 1);
}

/** A row is one label with its text, or several pairs of a label and a value. */
function withGutters(row: Row): Row {
  if (row.length === 2) return row.map((cell, column) => (column === 0 ? [cell, GUTTER] : cell));
  return row.map((cell, column) => (column > 0 && column % 2 === 0 ? [GUTTER, cell] : cell));
}

/** In pixels, for a wide font. The room is the least that VS Code allows a hover, less its padding. */
const ROOM = { width: 730, height: 242 };
const CHARACTER = { inText: 7.3, inTable: 8.8 };
const LINE = 19;
const MARGIN = 8;
const CELL = { width: 14, height: 4 };

/** Whether no cell wraps in a wide editor, and none is clipped in a narrow one. */
export function fitsAcross(rows: readonly Row[]): boolean {
  if (!fitsWhenWrapped(rows.map(withGutters), IN_HOVER)) return false;
  const lengths = rows.map((row) => row.map((cell) => inlineText(cell).length));
  const columns = lengths[0]?.map((_, column) => Math.max(...lengths.map((row) => row[column] ?? 0))) ?? [];
  return columns.reduce((width, length) => width + length * CHARACTER.inTable + CELL.width, 0) <= ROOM.width;
}

function fitsDown(blocks: readonly Block[]): boolean {
  const shown = blocks.filter((block) => !isEmpty(block));
  return shown.reduce((sum, block) => sum + MARGIN + heightOf(block), -MARGIN) <= ROOM.height;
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
