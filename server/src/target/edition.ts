export const EDITIONS = ['83', '95', '2005', '2012', '2022'] as const;

export type Edition = (typeof EDITIONS)[number];

export const DEFAULT_EDITION: Edition = '2022';

export function isEdition(text: string): text is Edition {
  return (EDITIONS as readonly string[]).includes(text);
}

export function isAtLeast(edition: Edition, earliest: Edition): boolean {
  return EDITIONS.indexOf(edition) >= EDITIONS.indexOf(earliest);
}

/** Those of Ada 83, and so of every edition (RM 2.9). */
export const RESERVED_WORDS: ReadonlySet<string> = new Set(`
  abort abs accept access all and array at begin body case constant declare delay delta digits do else elsif end entry
  exception exit for function generic goto if in is limited loop mod new not null of or others out package pragma
  private procedure raise range record rem renames return reverse select separate subtype task terminate then type use
  when while with xor`.trim().split(/\s+/));
