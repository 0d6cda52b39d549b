import type { Position, Range } from 'vscode-languageserver/node';
import { LineMap } from '../syntax/lines';
import type { Span } from '../syntax/tree';

/** What a client's columns can count, in our order of preference. */
export const ENCODINGS = ['utf-16', 'utf-8', 'utf-32'] as const;

export type Encoding = (typeof ENCODINGS)[number];

/** Converts between the offsets in a text and the client's positions. */
export class Coordinates {
  private lineMap: LineMap | undefined;

  constructor(readonly text: string, private readonly encoding: Encoding) {}

  position(offset: number): Position {
    const { line, column } = this.lines.positionAt(offset);
    if (this.encoding === 'utf-16') return { line, character: column };
    let character = 0;
    for (const each of this.lines.lineText(line).slice(0, column)) character += this.width(each);
    return { line, character };
  }

  offset({ line, character }: Position): number {
    if (this.encoding === 'utf-16') return this.lines.offsetAt({ line, column: character });
    let [column, left] = [0, character];
    for (const each of this.lines.lineText(line)) {
      left -= this.width(each);
      if (left < 0) break;
      column += each.length;
    }
    return this.lines.offsetAt({ line, column });
  }

  range({ start, end }: Span): Range {
    return { start: this.position(start), end: this.position(end) };
  }

  span(range: Range): Span {
    const [start, end] = [this.offset(range.start), this.offset(range.end)];
    return { start: Math.min(start, end), end: Math.max(start, end) };
  }

  private get lines(): LineMap {
    return (this.lineMap ??= new LineMap(this.text));
  }

  private width(codePoint: string): number {
    return this.encoding === 'utf-8' ? Buffer.byteLength(codePoint) : 1;
  }
}
