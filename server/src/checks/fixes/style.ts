/** How the author of a file writes, so that a fix reads as their own. */
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';

type Casing = 'upper' | 'lower' | 'mixed';

const COMMENTS_AND_TEXT = /--.*|'.'|"[^"\r\n]*"/g;

export class Style {
  /** The end of a line. */
  readonly newline: string;
  private readonly keywords: Casing;
  private readonly attributes: Casing;
  private readonly names: Casing;
  private readonly beforeParenthesis: string;

  constructor({ file, entities }: Analysis) {
    const code = file.text.replace(COMMENTS_AND_TEXT, '?');
    const count = (pattern: RegExp): number => code.match(pattern)?.length ?? 0;
    this.newline = /\r\n?|\n/.exec(file.text)?.[0] ?? '\n';
    this.keywords = casingOf(code.match(/\b(?:type|subtype|is|range|end)\b/gi), 'lower');
    const words = entities.map(({ name }) => name.text).filter((name) => /\p{L}{2}/u.test(name));
    this.names = casingOf(words, this.keywords === 'upper' ? 'upper' : 'mixed');
    this.attributes = casingOf(code.match(/(?<=\w')[a-z]\w+/gi), this.names);
    this.beforeParenthesis = count(/\w\(/g) > count(/\w(?<!\b(?:is|in|use|array|return)) \(/gi) ? '' : ' ';
  }

  /** @param words In lower case. */
  keyword(words: string): string {
    return this.keywords === 'mixed' ? words.replace(/\b\w/g, (letter) => letter.toUpperCase()) : cased(words, this.keywords);
  }

  /** Of an attribute or aspect, given in mixed case. */
  attribute(designator: string): string {
    return cased(designator, this.attributes);
  }

  /** Of a predefined entity, given in mixed case. */
  name(name: string): string {
    return cased(name, this.names);
  }

  /** What precedes the operand of a call or conversion. */
  opening(name: string): string {
    return `${name}${this.beforeParenthesis}(`;
  }
}

const styles = new SideTable<Analysis, Style>();

export function styleOf(analysis: Analysis): Style {
  const style = styles.get(analysis) ?? new Style(analysis);
  styles.set(analysis, style);
  return style;
}

/** That of most of the words. */
function casingOf(words: readonly string[] | null, otherwise: Casing): Casing {
  if (!words?.length) return otherwise;
  const most = (casing: Casing): boolean =>
    2 * words.filter((word) => word === cased(word, casing)).length > words.length;
  return most('upper') ? 'upper' : most('lower') ? 'lower' : 'mixed';
}

function cased(text: string, casing: Casing): string {
  return casing === 'upper' ? text.toUpperCase() : casing === 'lower' ? text.toLowerCase() : text;
}
