/** The names that compilers expect of a unit's file. They say where to look first; the text says what a file holds. */

export type Part = 'spec' | 'body';

const EXTENSIONS = { spec: 'ads', body: 'adb' };
const SHORT_LENGTH = 8;

/** Without regard to letter case, the most telling first. */
export function conventionalFileNames(unit: string, part: Part): string[] {
  const extension = EXTENSIONS[part];
  const stem = unit.replaceAll('.', '-');
  return [...new Set([`${stem}.${extension}`, `${shortened(stem)}.${extension}`])];
}

export function isConventional(fileName: string, unit: string): boolean {
  return (['spec', 'body'] as const).some((part) => conventionalFileNames(unit, part).includes(fileName.toLowerCase()));
}

/** Some of GNAT's own files break its rule, but they still start as it says: `s-os_lib.ads` for `s-oslib.ads`. */
export function likelyGnatNames(unit: string, part: Part): RegExp | undefined {
  const start = /^[agis]-[a-z]/.exec(shortened(unit.replaceAll('.', '-')))?.[0];
  return start === undefined ? undefined : new RegExp(`^${start}.*\\.${EXTENSIONS[part]}$`);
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
