import type { Analysis } from '../semantics/model';
import type { Span } from '../syntax/tree';

export interface HintSwitches {
  /** The value of a computed bound or named number. */
  readonly values: boolean;
  /** A small that differs from its delta. */
  readonly smalls: boolean;
  /** The stored value of a literal that its fixed point type cannot hold. */
  readonly literals: boolean;
}

export interface Hint {
  readonly offset: number;
  readonly label: string;
  readonly tooltip: string;
}

export declare function hintsIn(analysis: Analysis, span: Span, switches: HintSwitches): Hint[];
