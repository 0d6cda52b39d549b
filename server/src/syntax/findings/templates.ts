/** Files that another tool turns into Ada. */
import type { Phrase } from '../phrases/phrase';
import type { Tokens } from '../text/tokens';
import type { Span, SyntaxFinding } from '../tree';

/** How Jinja, Mustache, ERB, PHP, the shell, Autoconf, CMake and Templates Parser mark what they replace. */
const PLACEHOLDER = /\{[{%#]|<[%?]|\$[{(]|@[@_]?[A-Za-z]\w*@/y;

/** The first placeholder in a phrase that does not parse. */
export function placeholderIn(tokens: Tokens, { from, to, flaw }: Phrase): Span | undefined {
  for (let index = from; flaw === 'incomplete' && index < to; index++) {
    const start = (PLACEHOLDER.lastIndex = tokens.start(index));
    if (PLACEHOLDER.test(tokens.text)) return { start, end: PLACEHOLDER.lastIndex };
  }
  return undefined;
}

/** One error stands for all that are in a template, which say nothing of the Ada that it makes. */
export function templateFinding(tokens: Tokens, phrases: readonly Phrase[]): SyntaxFinding | undefined {
  for (const phrase of phrases) {
    const span = placeholderIn(tokens, phrase);
    if (!span) continue;
    const mark = tokens.text.slice(span.start, span.end);
    const message = `"${mark}" is not Ada: this file looks like a template, and gets no other syntax error`;
    return { ...span, code: 'malformed-declaration', message };
  }
  return undefined;
}
