import type { Shape } from '../grammar/shapes';
import type { TokenRange } from '../text/tokens';

/** The header of a construct that runs to an `end`. */
export type Opener =
  | 'subprogram' | 'package' | 'unit-body' | 'concurrent' | 'record' | 'record-clause'
  | 'if' | 'case' | 'loop' | 'declare' | 'select' | 'do';

/** What starts another part of a construct. A `begin` that no construct awaits opens a block. */
export type Divider = 'begin' | 'private' | 'exception' | 'finally' | 'when' | 'elsif' | 'else' | 'or' | 'then' | 'and';

export type Role = 'simple' | 'formal' | 'generic' | 'separate' | Opener | Divider | 'end';

/** The limit that a phrase is past. */
export type Excess = 'too-long' | 'too-nested' | 'too-deep';

/** Why a phrase has no shape. */
export type Flaw = 'incomplete' | 'preprocessed' | Excess;

/**
 * The unit in which text is parsed: a declaration or statement that holds no other, or a header, divider or end of one
 * that does. A fault in one phrase stays in it.
 */
export interface Phrase extends TokenRange {
  readonly role: Role;
  /** Its first token after the name of a block or loop. The shape starts here. */
  readonly head: number;
  /** A phrase such as `begin` needs none. */
  readonly shape: Shape | undefined;
  readonly flaw: Flaw | undefined;
}
