import type { Analysis } from '../semantics/model';
import type { Span } from '../syntax/tree';

export interface Completion {
  /** The designator, in the author's letter case. */
  readonly label: string;
  /** Its value, or the profile of a function. */
  readonly detail: string;
  readonly documentation: string;
  readonly kind: 'value' | 'function' | 'subtype';
}

export interface Completions {
  /** What has been typed of the designator, which an item replaces. */
  readonly span: Span;
  /** The most useful first. */
  readonly items: readonly Completion[];
}

export declare function completionsAt(analysis: Analysis, offset: number): Completions | undefined;
