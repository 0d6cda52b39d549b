/** The tokens of a text that differs little from one whose tokens are known. Only the lines that differ are read. */
import type { Span } from '../tree';
import { Lexer } from './lexer';
import { REACH, reserveLaterWords } from './reserved';
import { IDENTIFIER, Tokens } from './tokens';

export interface Revision {
  readonly tokens: Tokens;
  /** How many tokens at the start are the same in both versions, and how many at the end are but for their offsets. */
  readonly samePrefix: number;
  readonly sameSuffix: number;
}

export function revise(old: Tokens, text: string): Revision {
  const shift = text.length - old.text.length;
  const prefix = commonLength(old.text, text, Math.min(old.text.length, text.length), 'start');
  const suffix = commonLength(old.text, text, Math.min(old.text.length, text.length) - prefix, 'end');

  const changedLine = lineStart(text, prefix);
  const kept = firstIndex(old, (index) => old.start(index) >= changedLine);
  const resumed = kept === 0 ? 0 : old.end(kept - 1);
  const before = (spans: Span[]): Span[] => spans.filter(({ start }) => start < resumed);
  const tokens = new Tokens(
    text, old.kinds.slice(0, kept), old.starts.slice(0, kept), old.ends.slice(0, kept), old.words.slice(0, kept),
    before(old.directives), before(old.preprocessorLines));
  unreserve(tokens, Math.max(0, kept - 2));

  const lexer = new Lexer(tokens);
  let rest = firstIndex(old, (index) => old.start(index) > old.text.length - suffix);
  for (let offset = resumed; ; rest++) {
    const start = old.start(rest) + shift;
    offset = lexer.read(offset, start);
    const isInStep = offset === start && [1, 2].every((back) => tokens.kind(tokens.count - back) === old.kind(rest - back));
    if (isInStep || rest >= old.count) break;
  }

  const joined = join(tokens, old, rest, shift);
  unreserve(joined, 0);
  reserveLaterWords(joined);
  return { tokens: joined, samePrefix: Math.max(0, kept - REACH), sameSuffix: Math.max(0, old.count - rest - REACH) };
}

function join(head: Tokens, old: Tokens, from: number, shift: number): Tokens {
  const moved = (offsets: number[]): number[] => offsets.slice(from).map((offset) => offset + shift);
  const after = (spans: Span[]): Span[] =>
    spans.filter(({ start }) => start >= old.start(from)).map(({ start, end }) => ({ start: start + shift, end: end + shift }));
  return new Tokens(
    head.text, head.kinds.concat(old.kinds.slice(from)), head.starts.concat(moved(old.starts)),
    head.ends.concat(moved(old.ends)), head.words.concat(old.words.slice(from)),
    head.directives.concat(after(old.directives)), head.preprocessorLines.concat(after(old.preprocessorLines)));
}

/** Gives the later reserved words back the kind that the lexer gave them. */
function unreserve({ words, kinds }: Tokens, from: number): void {
  for (let index = from; index < words.length; index++) if (words[index]?.isLater) kinds[index] = IDENTIFIER;
}

function lineStart(text: string, offset: number): number {
  let start = offset;
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--;
  return start;
}

/** The first token that passes a test which all later ones pass too, or else the count. */
function firstIndex(tokens: Tokens, passes: (index: number) => boolean): number {
  let [low, high] = [0, tokens.count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** Compares in ever smaller blocks, which is far quicker than by characters. */
function commonLength(one: string, other: string, most: number, side: 'start' | 'end'): number {
  const block = (text: string, from: number, to: number): string =>
    (side === 'start' ? text.slice(from, to) : text.slice(text.length - to, text.length - from));
  let length = 0;
  for (let size = 4096; size >= 1; size /= 8) {
    while (length + size <= most && block(one, length, length + size) === block(other, length, length + size)) length += size;
  }
  return length;
}
