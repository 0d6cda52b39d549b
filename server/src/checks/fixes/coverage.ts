import type { Analysis, Subtype } from '../../semantics/model';
import type { Expression, Node } from '../../syntax/tree';
import { nodesIn } from './passages';

const covered = new WeakMap<Analysis, ReadonlySet<Subtype>>();

/**
 * Whether the choices of a `case` list all the values of a subtype. A wider one would leave some uncovered, which is
 * illegal (RM 5.4(7)) but gets no diagnostic.
 */
export function isCoveredByChoices(analysis: Analysis, subtype: Subtype): boolean {
  const subtypes = covered.get(analysis) ?? coveredSubtypes(analysis);
  covered.set(analysis, subtypes);
  return subtypes.has(subtype);
}

function coveredSubtypes(analysis: Analysis): Set<Subtype> {
  const subtypes = new Set<Subtype>();
  for (const node of nodesIn(analysis.file.units)) {
    const selector = exhaustedSelector(node);
    for (let each = selector && analysis.meaningOf(selector)?.subtype; each; each = each.parent) subtypes.add(each);
  }
  return subtypes;
}

function exhaustedSelector(node: Node): Expression | undefined {
  if (node.kind !== 'case' && node.kind !== 'case-expression' && node.kind !== 'variant-part') return undefined;
  const [selector, alternatives] = node.kind === 'variant-part'
    ? [node.discriminant, node.variants]
    : [node.selector, node.alternatives];
  return alternatives.at(-1)?.choices[0]?.kind === 'others' ? undefined : selector;
}
