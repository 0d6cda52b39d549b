/** Text to tokens (RM 2), with the replacement characters of J.2 and GNAT's bracket notation. It accepts any text. */
import { MAX_FILE_SIZE } from '../limits';
import { decodeBrackets } from '../names';
import { reserveLaterWords } from './reserved';
import { CHARACTER, IDENTIFIER, INVALID, type Kind, NUMBER, oneOf, STRING, SYMBOL, TICK, Tokens } from './tokens';
import { wordAt } from './words';

const BRACKETS = String.raw`\["(?:[\da-f]{2}){1,4}"\]`;
const sticky = (pattern: string): RegExp => new RegExp(pattern, 'iy');

const REST_OF_LINE = /[^\n\r\f\v]*/y;
const DIRECTIVE = /--[ \t]*ada-numeric:/iy;
const PREPROCESSOR_LINE = /#[ \t]*(?:if|elsif|else|end)\b[^\n\r]*/iy;
const WIDE_SPACE = /[\s\u0085]/;
const WORD_PART = sticky(String.raw`[\w$]+|[^\0-\x7f\s\u0085]+|${BRACKETS}`);
const LONE_BRACKETS = sticky(String.raw`${BRACKETS}(\w|\[")?`);
const CHARACTER_LITERAL = sticky(String.raw`'(?:[^\n\r]|[\ud800-\udbff][\udc00-\udfff]|${BRACKETS})'`);
const INTERPOLATION = /f"(?:\\.|\{[^{}\n\r]*\}|[^"{\\\n\r])*"/y;
const STRING_BRACKETS = sticky(BRACKETS);
const EXPONENT = String.raw`(?:e[+-](?=\d))?\w*`;
const FRACTION = String.raw`(?:\.(?!\.)\w*)?`;
/** It takes in whatever is joined to a literal, so that a malformed one is still one token. */
const NUMERIC_LITERAL = sticky([
  String.raw`[\d_]+:[\da-f_]+(?:\.[\da-f_]+)?[:#]${EXPONENT}`,
  String.raw`\w+#\w*${FRACTION}(?:[#:]${EXPONENT})?`,
  String.raw`\w*${FRACTION}(?:(?<=e)[+-]\d\w*)?`,
].join('|'));

const codeOf = (first: number, second: number): number => first * 0x80 + second;

const DELIMITERS = new Array<Kind | undefined>(codeOf(0x80, 0)).fill(undefined);
for (const delimiter of oneOf('& ( ) * + , - . / : ; < = > | [ ] @ => .. ** := /= >= <= << >> <>')) {
  DELIMITERS[codeOf(delimiter.charCodeAt(0), delimiter.charCodeAt(1) || 0)] = delimiter;
}
DELIMITERS[codeOf('!'.charCodeAt(0), 0)] = '|';

/** After one of these an apostrophe is a tick, as in `Character'('a')`. */
const NAME_ENDS = oneOf(`${IDENTIFIER} ${STRING} ${CHARACTER} ${SYMBOL} ) ] @`);
const RESERVED_DESIGNATORS = oneOf('access delta digits mod');

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isLetter = (code: number): boolean => (code | 0x20) >= 0x61 && (code | 0x20) <= 0x7a;
/** Old systems end or pad a file with Ctrl-Z or NUL. */
const isBlank = (code: number): boolean => code === 0x20 || (code >= 9 && code <= 13) || code === 0x1a || code === 0;

/** Text past the limit on a file's size is left unread. */
export function tokenize(text: string): Tokens {
  const tokens = new Tokens(text.slice(0, MAX_FILE_SIZE));
  new Lexer(tokens).read(0, tokens.text.length);
  reserveLaterWords(tokens);
  return tokens;
}

/** Adds to some tokens. How a token is read depends only on its own line and on the kinds of the two before it. */
export class Lexer {
  private readonly text: string;

  constructor(private readonly tokens: Tokens) {
    this.text = tokens.text;
  }

  /** Reads whatever starts before `end`, and returns the offset after it. */
  read(start: number, end: number): number {
    const { text } = this;
    let offset = start;
    while (offset < end) {
      const code = text.charCodeAt(offset);
      if (isBlank(code)) offset++;
      else if (isLetter(code)) offset = this.word(offset);
      else if (isDigit(code)) offset = this.number(offset);
      else offset = this.other(offset);
    }
    return offset;
  }

  // Each of the following reads what starts at an offset, and returns the offset after it.

  private other(start: number): number {
    const { text } = this;
    const first = text.charAt(start);
    switch (first) {
      case '-': return text[start + 1] === '-' ? this.comment(start) : this.delimiter(start);
      case '"': case '%': return this.string(start, first);
      case "'": return this.apostrophe(start);
      case '.':
        return isDigit(text.charCodeAt(start + 1)) && !this.followsName() ? this.number(start) : this.delimiter(start);
      case '[': return this.startsBracketedWord(start) ? this.word(start) : this.delimiter(start);
      case '$': return this.add(SYMBOL, start, this.endOfWord(start + 1));
      case '#': return this.preprocessorLine(start);
      default:
        if (first < '\x80') return this.delimiter(start);
        return WIDE_SPACE.test(first) ? start + 1 : this.word(start);
    }
  }

  private word(start: number): number {
    const end = this.endOfInterpolation(start) ?? this.endOfWord(start);
    const word = wordAt(this.text, start, end);
    this.tokens.add(word.kind === IDENTIFIER || this.isSelector(word.kind) ? IDENTIFIER : word.kind, start, end, word);
    return end;
  }

  /** GNAT's `f"{X} items"` is read as a name, which nothing declares, and so has an unknown value. */
  private endOfInterpolation(start: number): number | undefined {
    const end = this.text.charCodeAt(start + 1) === 0x22 ? this.match(INTERPOLATION, start) : -1;
    return end < 0 ? undefined : end;
  }

  private endOfWord(start: number): number {
    let end = start;
    let code = this.text.charCodeAt(end);
    while (isLetter(code) || code === 0x5f || isDigit(code)) code = this.text.charCodeAt(++end);
    if (code < 0x80 && code !== 0x5b && code !== 0x24) return end;
    for (let next = end; next >= 0; next = this.match(WORD_PART, end)) end = next;
    return end;
  }

  /** `X.all` and `X'Access` are read like any other selector and attribute. */
  private isSelector(kind: Kind): boolean {
    const previous = this.tokens.kind(this.tokens.count - 1);
    return previous === TICK ? RESERVED_DESIGNATORS.has(kind) : previous === '.' && kind === 'all';
  }

  /** `["03C0"]` is a letter, but `["12"]` an aggregate of one string. */
  private startsBracketedWord(start: number): boolean {
    LONE_BRACKETS.lastIndex = start;
    const found = LONE_BRACKETS.exec(this.text);
    return found !== null && (found[1] !== undefined || /^(?![a-z])[\p{Lu}\p{Ll}]/iu.test(decodeBrackets(found[0])));
  }

  private number(start: number): number {
    return this.add(NUMBER, start, this.match(NUMERIC_LITERAL, start));
  }

  private string(start: number, quote: string): number {
    const { text } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== '\n' && text[end] !== '\r') {
      if (text[end] !== quote) end = text[end] === '[' ? Math.max(end + 1, this.match(STRING_BRACKETS, end)) : end + 1;
      else if (text[end + 1] === quote) end += 2;
      else return this.add(STRING, start, end + 1);
    }
    return this.add(INVALID, start, end);
  }

  private apostrophe(start: number): number {
    const end = this.followsName() ? -1 : this.match(CHARACTER_LITERAL, start);
    return end < 0 ? this.add(TICK, start, start + 1) : this.add(CHARACTER, start, end);
  }

  private delimiter(start: number): number {
    const first = this.text.charCodeAt(start);
    const second = this.text.charCodeAt(start + 1);
    const compound = second > 0x20 && second < 0x80 ? DELIMITERS[codeOf(first, second)] : undefined;
    if (compound) return this.add(compound, start, start + 2);
    return this.add(DELIMITERS[codeOf(first, 0)] ?? INVALID, start, start + 1);
  }

  private comment(start: number): number {
    const end = this.match(REST_OF_LINE, start);
    if (this.match(DIRECTIVE, start) >= 0) this.tokens.directives.push({ start, end });
    return end;
  }

  private preprocessorLine(start: number): number {
    const end = this.match(PREPROCESSOR_LINE, start);
    if (end < 0) return this.add(INVALID, start, start + 1);
    this.tokens.preprocessorLines.push({ start, end });
    return end;
  }

  private followsName(): boolean {
    const last = this.tokens.count - 1;
    const kind = this.tokens.kind(last);
    return NAME_ENDS.has(kind) || (kind === 'range' && this.tokens.kind(last - 1) === TICK);
  }

  private add(kind: Kind, start: number, end: number): number {
    this.tokens.add(kind, start, end);
    return end;
  }

  /** Where the match ends, or -1. */
  private match(pattern: RegExp, start: number): number {
    pattern.lastIndex = start;
    return pattern.test(this.text) ? pattern.lastIndex : -1;
  }
}
