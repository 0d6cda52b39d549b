/** The spellings of identifiers and reserved words. Most recur, so the latest are remembered. */
import { keyOf } from '../names';
import { isLaterWord, kindOfWord } from './reserved';
import { copyOut, interned } from './strings';
import { SYMBOL, type Word } from './tokens';

const SLOTS = 1 << 14;

const recent = new Array<Word | undefined>(SLOTS).fill(undefined);

export function wordAt(text: string, start: number, end: number): Word {
  let hash = 0;
  for (let offset = start; offset < end; offset++) hash = (hash * 31 + text.charCodeAt(offset)) | 0;
  const slot = hash & (SLOTS - 1);
  const known = recent[slot];
  if (known?.text.length === end - start && text.startsWith(known.text, start)) return known;
  const spelling = copyOut(text, start, end);
  const key = interned(keyOf(spelling));
  const kind = spelling.includes('$') ? SYMBOL : kindOfWord(key);
  // GNAT's interpolated strings are read as words.
  const isIllFormed = /__|_$/.test(spelling) && !spelling.startsWith('f"');
  return (recent[slot] = { kind, text: spelling, key, isLater: isLaterWord(key), isIllFormed });
}
