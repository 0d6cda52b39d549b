/** What a hover would say otherwise on the `alsoTargets`. */
import { isKnown } from '../../exact/unknown';
import type { Analysis, Entity } from '../../semantics/model';
import type { Analyses } from '../analyses';
import { differences, factLabel } from '../facts/attributes';
import { errorIn } from '../facts/declarations';
import { brief, contrasted } from '../facts/values';
import { code, type Inline, joined, strong } from '../presentation/document';
import { inlineText } from '../presentation/plain-text';
import type { Card } from './card';

export interface Contrast {
  /** One for each set of targets that differ in the same way. */
  readonly lines: readonly Inline[];
  /** The names of the targets that do not differ. */
  readonly alike: readonly string[];
}

export function contrast(
  [main, ...others]: Analyses, { facts }: Card, entityOn: (analysis: Analysis) => Entity | undefined,
): Contrast {
  if (!facts || others.length === 0) return { lines: [], alike: [] };
  const errorOn = (analysis: Analysis): string | undefined => {
    const entity = entityOn(analysis);
    return entity && errorIn(analysis, entity)?.message;
  };
  const [here, errorHere] = [facts(main), errorOn(main)];
  const groups = new Map<string, { names: string[]; text: Inline }>();
  for (const other of others) {
    const error = errorOn(other);
    const changes = differences(here, facts(other)).map(({ name, before, after }) => {
      const [was, is] = contrasted(before, after);
      return [code(factLabel(name)), isKnown(before) ? ` ${was} → ${is}` : ` ${brief(after)}`];
    });
    const text = error !== undefined && error !== errorHere ? ['illegal. ', error]
      : joined([errorHere !== undefined && error === undefined ? 'legal' : undefined, ...changes], ', ');
    const key = inlineText(text);
    groups.set(key, { names: [...groups.get(key)?.names ?? [], other.dialect.target.name], text });
  }
  const alike = groups.get('')?.names ?? [];
  groups.delete('');
  return { lines: [...groups.values()].map(({ names, text }) => ['On ', strong(names.join(', ')), ': ', text]), alike };
}
