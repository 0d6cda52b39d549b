/** What a hover would say otherwise on the `alsoTargets`. */
import type { Analysis } from '../../semantics/model';
import type { Analyses } from '../analyses';
import { type Difference, differences, factLabel } from '../facts/attributes';
import { contrasted } from '../facts/values';
import { type Inline, strong } from '../presentation/document';
import type { Card } from './card';

/** Some targets that differ from the main one in the same way, or not at all. */
export interface Contrast {
  readonly names: readonly string[];
  /** How the declaration's legality differs. */
  readonly legality: string | undefined;
  readonly changes: readonly Difference[];
}

/** @param errorOn Why the subject is illegal in an analysis, if it is. */
export function contrasts(
  [main, ...others]: Analyses, { facts }: Card, errorOn: (analysis: Analysis) => string | undefined,
): Contrast[] {
  if (!facts || others.length === 0) return [];
  const [here, isLegalHere] = [facts(main), errorOn(main) === undefined];
  const groups = new Map<string, Contrast>();
  for (const other of others) {
    const error = errorOn(other);
    const legality = error === undefined ? (isLegalHere ? undefined : 'legal') : `illegal. ${error}`;
    const changes = error === undefined ? differences(here, facts(other)) : [];
    const key = [legality, ...changes.map(changeImage)].join();
    groups.set(key, { names: [...groups.get(key)?.names ?? [], other.dialect.target.name], legality, changes });
  }
  return [...groups.values()];
}

export function isAlike({ legality, changes }: Contrast): boolean {
  return legality === undefined && changes.length === 0;
}

function changeImage({ name, before, after }: Difference): string {
  return `${factLabel(name)} ${contrasted(before, after)[1]}`;
}

/** @param mostValues Past this many, an attribute that differs is only named. */
export function contrastLine({ names, legality, changes }: Contrast, mostValues: number): Inline {
  const valued = [legality ?? [], changes.slice(0, mostValues).map(changeImage)].flat().join(', ');
  const named = changes.slice(mostValues).map(({ name }) => factLabel(name));
  const rest = named.length > 0 ? `; also different: ${named.join(', ')}` : '';
  return ['On ', strong(names.join(', ')), `: ${valued}${rest}`];
}
