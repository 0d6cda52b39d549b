import type { Analysis } from '../semantics/model';
import type { SourceFile, Span } from '../syntax/tree';

export interface Definition {
  /** The name under the cursor. */
  readonly origin: Span;
  readonly file: SourceFile;
  readonly name: Span;
  readonly declaration: Span;
}

export declare function definitionAt(analysis: Analysis, offset: number): Definition | undefined;
