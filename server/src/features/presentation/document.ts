/** What a feature has to say, before it becomes Markdown or plain text. Only the renderers know any markup. */

/** A string is plain text, and stays so whatever characters it holds. */
export type Inline =
  | string
  | { readonly kind: 'code' | 'strong'; readonly text: string }
  | { readonly kind: 'gutter' }
  | { readonly kind: 'link'; readonly text: string; readonly uri: string }
  | readonly Inline[];

export type Row = readonly Inline[];

export type Block =
  | { readonly kind: 'heading'; readonly level: number; readonly text: Inline }
  | { readonly kind: 'paragraph'; readonly lines: readonly Inline[] }
  | { readonly kind: 'steps'; readonly items: readonly Inline[] }
  | { readonly kind: 'table'; readonly rows: readonly Row[] }
  | { readonly kind: 'source'; readonly text: string }
  | { readonly kind: 'image'; readonly description: string; readonly svg: string; readonly height: number };

/** Room beside a cell, as an editor's hover sets the columns of a table close together. */
export const GUTTER: Inline = { kind: 'gutter' };

export function code(text: string): Inline {
  return { kind: 'code', text };
}

export function strong(text: string): Inline {
  return { kind: 'strong', text };
}

export function link(text: string, uri: string): Inline {
  return { kind: 'link', text, uri };
}

export function heading(level: number, text: Inline): Block {
  return { kind: 'heading', level, text };
}

/** Each line starts afresh. Absent ones are left out. */
export function paragraph(...lines: (Inline | undefined)[]): Block {
  return { kind: 'paragraph', lines: lines.filter((line) => line !== undefined) };
}

/** The first row stands out. */
export function table(rows: readonly Row[]): Block {
  return { kind: 'table', rows };
}

/** Absent parts are left out. */
export function joined(parts: readonly (Inline | undefined)[], separator: string): Inline {
  return parts.filter((part) => part !== undefined).map((part, index) => (index === 0 ? part : [separator, part]));
}

export function isSequence(inline: Inline): inline is readonly Inline[] {
  return Array.isArray(inline);
}

export function isEmpty(block: Block): boolean {
  switch (block.kind) {
    case 'paragraph': return block.lines.length === 0;
    case 'steps': return block.items.length === 0;
    case 'table': return block.rows.length === 0;
    default: return false;
  }
}

/** Control characters could drive a terminal or end a table row, so they show as their codes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu, (character) =>
    `["${character.charCodeAt(0).toString(16).toUpperCase().padStart(character > '\xff' ? 4 : 2, '0')}"]`);
}

export function counted(count: number | bigint, noun: string): string {
  return `${count} ${noun}${Number(count) === 1 ? '' : 's'}`;
}
