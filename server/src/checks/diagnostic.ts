import type { RunTimeCheck } from '../flow/model';
import type { Fault } from '../semantics/faults';
import type { Operation } from '../semantics/model';
import type { SourceFile, Span } from '../syntax/tree';
import type { RuleCode, Severity } from './rules';

export interface RelatedPlace {
  readonly file: SourceFile;
  readonly span: Span;
  readonly message: string;
}

export interface Diagnostic {
  readonly code: RuleCode;
  readonly severity: Severity;
  readonly span: Span;
  readonly message: string;
  /** The clause, for example `RM 3.5.7(6)`. */
  readonly reference: string;
  /** The declaration that it conflicts with. */
  readonly related?: RelatedPlace;
  /** The way from the cause to the check that fails. */
  readonly trace?: readonly RelatedPlace[];
  /** Only on a finding from another target. */
  readonly target?: string;
  /** What it came from, for its fixes. */
  readonly fault?: Omit<Fault, 'code'> & { readonly code: RuleCode };
  readonly operation?: Operation;
  /** The one that it is of, where one expression has several. */
  readonly check?: RunTimeCheck;
}

export interface Edit extends Span {
  readonly text: string;
}

export interface FileEdits {
  readonly file: SourceFile;
  /** In order and not overlapping. */
  readonly edits: readonly Edit[];
}

export interface Fix {
  readonly title: string;
  /** In the diagnostic's own file, in order and not overlapping. */
  readonly edits: readonly Edit[];
  /** Absent unless it edits other files. */
  readonly elsewhere?: readonly FileEdits[];
  /** It leaves the author no choice to make, so "fix all" may apply it. */
  readonly isOnlyChoice: boolean;
}
