import type { Analysis } from '../../semantics/model';
import type { Facts } from '../facts/attributes';
import type { Block, Inline, Row } from '../presentation/document';

/** What one hover says on the main target, in the order that it says it. */
export interface Card {
  readonly lines: readonly (Inline | undefined)[];
  readonly rows?: readonly Row[];
  /** What a fixed point operation guarantees. It follows the lines, unless it can join that on the whole error. */
  readonly accuracy?: { readonly brief: Inline; readonly full: Inline };
  /** The range of results that a line gives of a function. */
  readonly returns?: string;
  readonly picture?: Block;
  readonly caveat?: string;
  /** It shows a number by the rules of both Ada 83 and GNAT, so its reader may want the other edition. */
  readonly differsByEdition?: boolean;
  /** What to hold against the other targets. */
  readonly facts?: (analysis: Analysis) => Facts;
}
