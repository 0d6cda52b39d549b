import { oneOf, type TokenRange, type Tokens } from '../text/tokens';
import { endOfName } from './extent';
import type { Phrase } from './phrase';

const BEFORE_NAME = oneOf('with not overriding procedure function entry package task protected body type subtype accept for');

/** The name that follows the reserved words at the start of a phrase. It is empty if there is none yet. */
export function nameRange(tokens: Tokens, { head, to }: Phrase): TokenRange {
  let from = head;
  while (from < to && BEFORE_NAME.has(tokens.kind(from))) from++;
  return { from, to: Math.max(from, Math.min(to, endOfName(tokens, from))) };
}
