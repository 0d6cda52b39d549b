export const EDITIONS = ['83', '95', '2005', '2012', '2022'] as const;

export type Edition = (typeof EDITIONS)[number];

export const DEFAULT_EDITION: Edition = '2022';

export function isEdition(text: string): text is Edition {
  return (EDITIONS as readonly string[]).includes(text);
}

export function isAtLeast(edition: Edition, earliest: Edition): boolean {
  return EDITIONS.indexOf(edition) >= EDITIONS.indexOf(earliest);
}
