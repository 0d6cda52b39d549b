import type { Span } from '../syntax/tree';
import type { Analyses } from './analyses';

export interface HoverOptions {
  readonly format: 'markdown' | 'text';
  /** Whether the client shows an image that Markdown gives as a data URI. */
  readonly images: boolean;
  /** The URI of a command that opens the report for an offset. Absent if the client follows no such links. */
  readonly reportLink?: (offset: number) => string;
}

export interface Hover {
  readonly span: Span;
  readonly text: string;
}

export declare function hover(analyses: Analyses, offset: number, options: HoverOptions): Hover | undefined;
