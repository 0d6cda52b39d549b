/** The body itself stores a value, often a default for "not found", that fails the check if it is still there. */
import type { Store, Term } from '../../flow/graph';
import { allWithin } from '../../flow/loop-summary';
import type { Span } from '../../syntax/tree';
import { nodesIn } from '../fixes/passages';
import type { Evidence, OpenCheck } from './open-check';
import { areConsistent } from './paths/consistency';
import { isTestedOpaquely } from './tests';
import { limitClause, lineOf, textOf } from './words';

/** On a longer way, something that is not followed may well keep the value from the check. That takes an example. */
const MAX_CHOICES = 6;

export function storedValue(open: OpenCheck): Evidence | undefined {
  const { analysis, check } = open;
  if (!['index', 'range', 'division'].includes(check.kind)) return undefined;
  return zeroElement(open) ?? open.onSomePath((path) => {
    const [store, other] = path.stores;
    if (!store || other || areConsistent(path.success)) return undefined;
    if (isTestedOpaquely(open, path, check.node) || !path.admits()) return undefined;
    if (choicesBetween(open, store.span) > MAX_CHOICES && check.verdict !== 'can-fail') return undefined;
    const stored = `line ${lineOf(analysis, store.span)} sets ${store.name} to ${textOf(analysis, store.node)}`;
    return { reason: `${stored}${limitClause(open, open.isAbove(path))}`, cause: store };
  });
}

function choicesBetween({ flow, check: { node } }: OpenCheck, store: Span): number {
  return [...nodesIn([flow.entity.declaration])]
    .filter(({ kind, start }) => ['if', 'case', 'loop'].includes(kind) && store.end <= start && start < node.start)
    .length;
}

/** Paths do not follow an element from one loop to the next, so this asks only whether the body stores a zero. */
function zeroElement(open: OpenCheck): Evidence | undefined {
  const { analysis, check, flow: { graph }, lowered } = open;
  const divisor = check.kind === 'division' ? unconverted(lowered.value) : undefined;
  const { root, hasIndices } = (divisor?.kind === 'read' ? divisor.variable.location : undefined) ?? {};
  if (!hasIndices || root?.role !== 'local' || open.paths.some((path) => isTestedOpaquely(open, path, check.node))) {
    return undefined;
  }
  const zeros = [...allWithin(graph.instructions)]
    .flatMap(([each]): Store['parts'] => (each.kind === 'store' && !each.isDeclaration ? each.parts : []))
    .filter(({ variable, term }) => variable.location.root === root && term.kind === 'constant' && term.value.isZero);
  const [store] = [...graph.results].find(([{ span }, term]) =>
    span.end < check.node.start && zeros.some((zero) => zero.term === term)) ?? [];
  return store && { reason: `line ${lineOf(analysis, store.span)} sets ${store.name} to zero`, cause: store };
}

function unconverted(term: Term): Term {
  if (term.kind === 'checked') return unconverted(term.operand);
  return term.kind === 'operation' && term.operator === 'conversion' ? unconverted(term.left) : term;
}
