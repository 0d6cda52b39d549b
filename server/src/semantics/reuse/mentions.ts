/** Where names occur in a text. That is far quicker to find than in its tree, most of which need not be read. */
import type { Span } from '../../syntax/tree';

/** Operator symbols are used without being spelled so, and wide letters have several spellings. */
export function isSearchable(key: string): boolean {
  return /^[a-z\d_]+$/.test(key);
}

/** The offsets, ascending. Those in strings count, and so do those in some comments. */
export function mentionsOf(keys: readonly string[], text: string, { start, end }: Span): number[] {
  if (keys.length === 0) return [];
  const matches = text.slice(start, end).matchAll(new RegExp(`\\b(?:${keys.join('|')})\\b`, 'gi'));
  return Array.from(matches, ({ index }) => start + index).filter((offset) => !isInComment(text, offset));
}

/** So far back, a long line costs no more than a short one. */
const LOOKBEHIND = 160;

/** Only where that is certain: two hyphens might be in a string. */
function isInComment(text: string, offset: number): boolean {
  return /[\n\r][^"%\n\r\f\v]*--[^\n\r\f\v]*$/.test(text.slice(Math.max(0, offset - LOOKBEHIND), offset));
}
