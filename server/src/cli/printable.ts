/** Keeps a user's text from steering the terminal. */

/** Control characters but the line feed, the other line separators, and what reverses the direction of text. */
const UNSAFE = /(?!\n)[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

const CONTROL_PICTURES = 0x2400;

/** Each unsafe character becomes one visible character, such as ␛. */
export function printable(text: string): string {
  return text.replace(UNSAFE, (character) => {
    if (character === '\t') return ' ';
    return character < ' ' ? String.fromCharCode(CONTROL_PICTURES + character.charCodeAt(0)) : '\uFFFD';
  });
}

/** For a file name or a message, which must not pass for two lines. */
export function printableLine(text: string): string {
  return printable(text).replaceAll('\n', '␊');
}

/** JSON escapes only some of the unsafe characters by itself. */
export function printableJson(value: unknown): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return `${JSON.stringify(value, undefined, 2).replace(UNSAFE, escape)}\n`;
}
