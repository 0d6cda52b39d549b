import { type Block, type Inline, isEmpty, isSequence, printable, type Row } from './document';

/** An underscore within a word is no markup, and nor is a lone `<` or `&`, so most text needs no backslash. */
const MARKUP = /[\\`*[\]~$]|<(?![ =])|&(?=[#\w]+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|:(?=\/\/)|(?<=www)\.|@/gu;
const BLOCK_MARKER = /^(?:[#>]|[-+=](?=[-= ]|$))|(?<=^\d+)[.)](?= |$)/;

export function toMarkdown(blocks: readonly Block[]): string {
  return blocks.filter((block) => !isEmpty(block)).map(blockMarkdown).join('\n\n');
}

function blockMarkdown(block: Block): string {
  switch (block.kind) {
    case 'heading':
      return `${'#'.repeat(block.level)} ${inlineMarkdown(block.text)}`;
    case 'paragraph':
      return block.lines.map(lineMarkdown).join('  \n');
    case 'steps':
      return block.items.map((item, index) => `${index + 1}. ${lineMarkdown(item)}`).join('\n');
    case 'table':
      return tableMarkdown(block.rows);
    case 'source': {
      const fence = fenceFor(block.text, 3);
      return `${fence}ada\n${block.text}\n${fence}`;
    }
    case 'image':
      return `![${escaped(block.description)}](data:image/svg+xml;base64,${Buffer.from(block.svg).toString('base64')})`;
  }
}

function tableMarkdown(rows: readonly Row[]): string {
  const columns = Array.from({ length: Math.max(...rows.map((row) => row.length)) }, (_, column) => column);
  const [first, ...rest] = rows.map((row) =>
    `| ${columns.map((column) => inlineMarkdown(row[column] ?? '').replaceAll('|', '\\|')).join(' | ')} |`);
  return [first, `|${':--|'.repeat(columns.length)}`, ...rest].join('\n');
}

function lineMarkdown(line: Inline): string {
  return inlineMarkdown(line).replace(BLOCK_MARKER, '\\$&');
}

function inlineMarkdown(inline: Inline): string {
  if (typeof inline === 'string') return escaped(inline);
  if (isSequence(inline)) return inline.map(inlineMarkdown).join('');
  switch (inline.kind) {
    case 'code': {
      const text = printable(inline.text);
      const fence = fenceFor(text, 1);
      return /^[` ]|[` ]$/.test(text) ? `${fence} ${text} ${fence}` : fence + text + fence;
    }
    case 'gutter':
      return '&emsp;';
    case 'strong':
      return `**${escaped(inline.text)}**`;
    case 'link':
      return `[${escaped(inline.text)}](${inline.uri.replaceAll('(', '%28').replaceAll(')', '%29')})`;
  }
}

function escaped(text: string): string {
  return printable(text).replace(MARKUP, '\\$&');
}

/** Longer than any run of backticks in the text. */
function fenceFor(text: string, shortest: number): string {
  return '`'.repeat((text.match(/`+/g) ?? []).reduce((length, run) => Math.max(length, run.length + 1), shortest));
}
