/** Fixes for a constraint of the wrong kind, or one that asks for more accuracy than there is (RM 3.2.2, J.3). */
import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import type { SubtypeIndication } from '../../syntax/tree';
import { Declaration } from './declaration';
import { numeralLike } from './numerals';
import { replace } from './patch';
import { least } from './search';
import { type Proposal, scalarOf, type Site } from './site';

export function useRightConstraint(site: Site): Proposal[] {
  const node = site.enclosing('subtype-indication');
  if (!node) return [];
  const { mark, range, associations } = node;
  const constraint = { start: mark.end, end: node.end };
  const [only, another] = associations ?? [];
  if (only?.value.kind === 'range' && !another) {
    const text = `${site.style.keyword('range')} ${site.textOf(only.value)}`;
    return [{ title: `Write ${text}`, edits: [replace(constraint, ` ${text}`)] }];
  }
  if (range && !node.digits && !node.delta && site.expected?.type.category === 'array') {
    const text = `${site.style.opening('')}${site.textOf(range)})`;
    return [{ title: `Write ${text.trim()}`, edits: [replace(constraint, text)] }];
  }
  return removeMisfit(node);
}

function removeMisfit({ mark, delta, digits, end }: SubtypeIndication): Proposal[] {
  const edits = [replace({ start: mark.end, end: (digits ?? delta)?.end ?? end }, '')];
  return [{ title: `Remove the ${delta ? 'delta ' : digits ? 'digits ' : ''}constraint`, edits, isGuess: true }];
}

/** The subtype mark's own digits or delta, or the constraint's in the declaration of the mark. */
export function matchAccuracy(site: Site): Proposal[] {
  const node = site.enclosing('subtype-indication');
  const part = node?.delta ? 'delta' : 'digits';
  const written = node?.[part];
  if (!node || !written) return [];
  const limits = site.analyses.flatMap((analysis) => {
    const limit = knownOrUndefined(scalarOf(analysis.meaningOf(node.mark)?.subtype)?.[part]);
    return typeof limit === 'number' ? Rational.of(limit) : limit ?? [];
  });
  if (limits.length === 0) return [];
  const limit = part === 'digits' ? least(limits) : limits.reduce((a, b) => a.max(b));
  const text = numeralLike(limit, part === 'delta', site.textOf(written));
  const parent = Declaration.of(site, site.subtypeOf(node.mark)?.entity);
  return [
    { title: `Use the ${part} of ${site.textOf(node.mark)}, ${text}`, edits: [replace(written, text)] },
    ...parent?.proposal(`Give ${parent.name} the ${part}`, part, site.valueOf(written)) ?? [],
  ];
}
