/**
 * GitHub's `primaryLocationLineHash`. Its uploader works the value out for itself, and warns of one that differs.
 * The hash of a line is a polynomial, modulo 2 ** 64, in the 100 characters from its start that are not blanks.
 */

const WINDOW = 100;
const RADIX = 37n;
const END_OF_FILE = '\uFFFF';

/** The weight that a character would have just before the window. */
const PAST_WINDOW = BigInt.asUintN(64, RADIX ** BigInt(WINDOW));

/** One for each line. Equal hashes are numbered in order. */
export function lineHashes(text: string): string[] {
  const dense = text.replace(/\r\n?/g, '\n').replace(/[ \t]+/g, '') + END_OF_FILE;
  const codeAt = (index: number): bigint => BigInt(dense.charCodeAt(index) || 0);
  const counts = new Map<bigint, number>();
  const hashes: string[] = [];
  let hash = 0n;
  for (let start = 1 - WINDOW; start < dense.length; start++) {
    hash = BigInt.asUintN(64, hash * RADIX + codeAt(start + WINDOW - 1) - codeAt(start - 1) * PAST_WINDOW);
    if (start !== 0 && dense[start - 1] !== '\n') continue;
    const ordinal = (counts.get(hash) ?? 0) + 1;
    counts.set(hash, ordinal);
    hashes.push(`${hash.toString(16)}:${ordinal}`);
  }
  return hashes;
}
