import { type Block, type Inline, isEmpty, isSequence, printable, type Row } from './document';

/** Pictures are left out. */
export function toText(blocks: readonly Block[]): string {
  return blocks.filter((block) => !isEmpty(block)).flatMap(blockText).join('\n\n');
}

export function inlineText(inline: Inline): string {
  if (typeof inline === 'string') return printable(inline);
  if (isSequence(inline)) return inline.map(inlineText).join('');
  return inline.kind === 'gutter' ? '' : printable(inline.text);
}

/** One line for each row, with the cells in columns. The last cell of a row widens no column. */
export function alignedRows(rows: readonly Row[]): string[] {
  const cells = rows.map((row) => row.map(inlineText));
  const widths: number[] = [];
  for (const row of cells) {
    row.slice(0, -1).forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return cells.map((row) => row.map((cell, column) => cell.padEnd(widths[column] ?? 0)).join('  ').trimEnd());
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => `   ${line}`);
}

function blockText(block: Block): string[] {
  switch (block.kind) {
    case 'heading': return [inlineText(block.text)];
    case 'paragraph': return [block.lines.map(inlineText).join('\n')];
    case 'steps': return [indented(block.items.map((item, index) => `${index + 1}. ${inlineText(item)}`)).join('\n')];
    case 'table': return [indented(alignedRows(block.rows)).join('\n')];
    case 'source': return [indented(block.text.split('\n').map(printable)).join('\n')];
    case 'image': return [];
  }
}
