import { isAbsolute, relative } from 'node:path';
import { globMatcher } from './globs';
import type { Exclusion } from './walk';

/** As in `.gitignore`, a pattern with no slash before its end matches at any depth, and any other from the base. */
export function exclusionOf(patterns: readonly string[], base: string): Exclusion {
  const globs = patterns.flatMap((written) => {
    const isUnderBase = isAbsolute(written) && written.startsWith(base);
    const pattern = (isUnderBase ? `/${relative(base, written)}` : written).replaceAll('\\', '/').replace(/\/$/, '');
    const glob = pattern.includes('/') ? pattern.replace(/^\.?\//, '') : `**/${pattern}`;
    return glob === '' ? [] : [glob];
  });
  if (globs.length === 0) return () => false;
  const matches = globMatcher(globs);
  return (path) => matches(relative(base, path).replaceAll('\\', '/'));
}
