/** Small edits of Ada text of the kinds that people make, most of which still parse. */
import fc from 'fast-check';
import { RESERVED_WORDS } from '../../server/src/target/edition';

export interface Mutation {
  kind: 'rename' | 'renumber' | 'delete line' | 'copy line' | 'cut';
  /** Where, and with what, as shares of the possibilities. */
  at: number;
  other: number;
}

const NUMBERS = ['0', '1', '1.0', '0.1', '300', '2**40', '(-1)'];

export const mutations = (kinds: Mutation['kind'][]) => fc.record({
  kind: fc.constantFrom(...kinds),
  at: fc.noBias(fc.nat()),
  other: fc.noBias(fc.nat()),
});

export function mutate(text: string, { kind, at, other }: Mutation): string {
  const tokens = [...text.matchAll(/--.*|"[^"\n]*"|'.'|\d[\w.#]*\w|\d|[a-z]\w*/gi)];
  const replace = (among: RegExpExecArray[], by: (index: number) => string) => {
    const token = among[at % among.length];
    return token
      ? text.slice(0, token.index) + by(at % among.length) + text.slice(token.index + token[0].length)
      : text;
  };
  if (kind === 'renumber') return replace(tokens.filter(([word]) => /^\d/.test(word)), () => NUMBERS[other % NUMBERS.length]);
  if (kind === 'rename') {
    const names = tokens.filter(([word]) => /^[a-z]/i.test(word) && !RESERVED_WORDS.has(word.toLowerCase()));
    return replace(names, (index) => names[Math.max(0, index - 1 - (other % 60))][0]);
  }
  if (kind === 'cut') {
    return text.slice(0, at % (text.length + 1)) + text.slice((at % (text.length + 1)) + (other % 12));
  }
  const lines = text.split('\n');
  if (kind === 'delete line') return lines.toSpliced(at % lines.length, 1).join('\n');
  return lines.toSpliced(other % lines.length, 0, lines[at % lines.length]).join('\n');
}
