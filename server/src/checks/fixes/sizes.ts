/** Fixes for `Size`, `Object_Size` and `Value_Size` (RM 13.3). */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { Declaration, type SizeAspect, SIZES } from './declaration';
import { numeralLike } from './numerals';
import { replace } from './patch';
import { firstFrom } from './search';
import { type Proposal, scalarOf, type Site } from './site';

const NAMES: Readonly<Record<SizeAspect, string>> = { size: 'Size', objectSize: 'Object_Size', valueSize: 'Value_Size' };

/** The least legal size above the one written, or failing that the greatest. */
export function useLegalSize(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const aspect = SIZES.find((each) => each === declaration?.guiltyPart);
  const written = site.valueOf(site.guilty);
  if (!declaration) return sizeOfObject(site);
  if (!aspect || !written) return [];
  const { integers, floats } = site.analysis.dialect.target;
  const widest = Math.max(...integers.map(({ size }) => size), ...floats.map(({ objectSize }) => objectSize));
  const start = Number(written.max(Rational.ZERO).min(Rational.of(widest)).floor());
  const legal = (bits: number): Rational | false => declaration.fits({ [aspect]: Rational.of(bits) }) && Rational.of(bits);
  const size = firstFrom(start, widest, legal) ?? firstFrom(start, 0, legal);
  return declaration.proposal(`${size?.isAbove(written) ? 'Raise' : 'Lower'} ${NAMES[aspect]} to`, aspect, size);
}

function sizeOfObject(site: Site): Proposal[] {
  const { guilty, diagnostic: { fault } } = site;
  const size = scalarOf(fault?.subject?.subtype ?? fault?.expected)?.objectSize;
  if (!guilty || size === undefined || !isKnown(size)) return [];
  const text = numeralLike(Rational.of(size), false, site.textOf(guilty));
  return [{ title: `Set Size to ${text}`, edits: [replace(guilty, text)] }];
}
