import { keyOf } from './names';
import { parentRange, type UnitOutline, unitsOf } from './phrases/library-items';
import { outlineOf } from './phrases/nesting';
import { headerOf } from './phrases/outline';
import { splitPhrases } from './phrases/split';
import { tokenize } from './text/lexer';
import type { Tokens } from './text/tokens';

export interface ScannedUnit {
  /** In full and in lower case. That of a subunit starts with its parent's. */
  readonly name: string;
  readonly part: 'spec' | 'body';
}

/** Lists the compilation units in a text from its tokens alone. It needs no `loadParser`. */
export function scanUnits(text: string): ScannedUnit[] {
  const tokens = tokenize(text);
  const { outermost } = outlineOf(tokens, splitPhrases(tokens));
  return unitsOf(tokens, outermost).flatMap((unit) => scanned(tokens, unit) ?? []);
}

function scanned(tokens: Tokens, unit: UnitOutline): ScannedUnit | undefined {
  const { name, items, isSeparate } = unit;
  const item = items.at(-1);
  if (!name || name.to === name.from || !item) return undefined;
  const { from, to } = parentRange(tokens, unit);
  const keys: string[] = [];
  for (let index = from; index < to; index += 2) keys.push(keyOf(tokens.spelling(index)));
  keys.push(keyOf(tokens.spelling(name.to - 1)));
  const { role, head } = headerOf(item);
  const isBody = isSeparate || role === 'subprogram' || tokens.kind(head + 1) === 'body';
  return { name: keys.join('.'), part: isBody ? 'body' : 'spec' };
}
