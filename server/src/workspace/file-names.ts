/** The names that compilers expect of a unit's file. They say where to look first; the text says what a file holds. */

export type Part = 'spec' | 'body';

const SHORT_LENGTH = 8;

/** Without regard to letter case, the most telling first. */
export function conventionalFileNames(unit: string, part: Part): string[] {
  const extension = part === 'spec' ? 'ads' : 'adb';
  const stem = unit.replaceAll('.', '-');
  return [...new Set([`${stem}.${extension}`, `${shortened(stem)}.${extension}`])];
}

/** As GNAT fits a name in eight characters: `ada-text_io` is `a-textio`. */
function shortened(stem: string): string {
  const root = /^(?:ada|gnat|interfaces|system)-/.exec(stem)?.[0];
  if (root === undefined && stem.length <= SHORT_LENGTH) return stem;
  const prefix = root === undefined ? '' : `${root.charAt(0)}-`;
  const words = stem.slice(root?.length).replaceAll('wide_wide', 'z').split(/[-_]/);
  const lengths = words.map((word) => Math.min(word.length, SHORT_LENGTH));
  for (let excess = lengths.reduce((sum, length) => sum + length, prefix.length) - SHORT_LENGTH; excess > 0; excess--) {
    const longest = Math.max(...lengths);
    lengths[lengths.indexOf(longest)] = longest - 1;
  }
  return prefix + words.map((word, index) => word.slice(0, lengths[index])).join('');
}
