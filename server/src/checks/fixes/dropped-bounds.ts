/** The fix for a declared bound that is not a value of its fixed point type (RM 3.5.9(13)). */
import type { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { Declaration } from './declaration';
import { replace } from './patch';
import { type Proposal, scalarOf, type Site } from './site';

/** Says what the bound really is, as `1.0 - Step` if it can. */
export function writeActualBound(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const scalar = scalarOf(declaration?.entity.subtype);
  const part = declaration?.guiltyPart;
  if (!declaration || !site.guilty || (part !== 'low' && part !== 'high')) return [];
  const small = knownOrUndefined(scalar?.small);
  const actual = knownOrUndefined(part === 'low' ? scalar?.first : scalar?.last);
  if (!small || !actual) return [];
  // GNAT takes `-Step + Step` for a negative zero, and then chooses too small a base type.
  const text = !actual.isZero && declaration.valueOf(part)?.minus(actual).abs().equals(small)
    ? `${site.textOf(site.guilty)} ${part === 'low' ? '+' : '-'} ${stepText(site, declaration, small)}`
    : declaration.imageOf(part, actual);
  return [{ title: `Write the bound that the type has, ${text}`, edits: [replace(site.guilty, text)] }];
}

/** The author's own words for the small, if they make a universal term. */
function stepText(site: Site, declaration: Declaration, small: Rational): string {
  const written = [declaration.parts.small, declaration.parts.delta].find((node) => site.valueOf(node)?.equals(small));
  const isSum = written?.kind === 'unary' || (written?.kind === 'binary' && '+-'.includes(written.operator));
  const isUniversal = written && site.subtypeOf(written)?.type.entity === undefined;
  return isUniversal && !isSum ? site.textOf(written) : declaration.imageOf('delta', small);
}
