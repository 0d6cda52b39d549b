import { keyOf } from './names';
import { parentRange, unitsOf } from './phrases/library-items';
import { headerOf, outlineOf } from './phrases/outline';
import { splitPhrases } from './phrases/split';
import { tokenize } from './text/lexer';

export interface ScannedUnit {
  /** In full and in lower case. That of a subunit starts with its parent's. */
  readonly name: string;
  readonly part: 'spec' | 'body';
}

/** Lists the compilation units in a text from its tokens alone. It needs no `loadParser`. */
export function scanUnits(text: string): ScannedUnit[] {
  const tokens = tokenize(text);
  return unitsOf(tokens, outlineOf(tokens, splitPhrases(tokens)).outermost).flatMap((unit): ScannedUnit | [] => {
    const { name, items, prefixes } = unit;
    const last = items.at(-1);
    if (!name || name.to === name.from || !last) return [];
    const { from, to } = parentRange(tokens, unit);
    const keys: string[] = [];
    for (let index = from; index < to; index += 2) keys.push(keyOf(tokens.spelling(index)));
    keys.push(keyOf(tokens.spelling(name.to - 1)));
    const { role, head } = headerOf(last);
    const isBody = role === 'subprogram' || tokens.kind(head + 1) === 'body' || prefixes.some((each) => each.role === 'separate');
    return { name: keys.join('.'), part: isBody ? 'body' : 'spec' };
  });
}
