import type { Edition } from '../target/edition';
import type { UnseenCallers } from '../semantics/model';

/** The flags of every command that analyses Ada. Their paths are relative to the current folder. */
export interface SourceOptions {
  readonly target?: string;
  readonly edition?: Edition;
  readonly alsoTarget?: readonly string[];
  readonly include?: readonly string[];
  readonly project?: string;
  readonly scenario?: Readonly<Record<string, string>>;
  readonly runtime?: string;
  readonly unseenCallers?: UnseenCallers;
  readonly errorsOnly?: boolean;
  readonly cache?: boolean;
}

export interface Formatted<More extends string = never> {
  readonly format: 'text' | 'json' | More;
}
