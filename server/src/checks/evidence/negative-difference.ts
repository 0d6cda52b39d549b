/** The difference of two inputs goes into a subtype with no negative values, and nothing compares the two. */
import { nodesIn } from '../fixes/passages';
import type { Evidence, OpenCheck } from './open-check';
import type { Symbol } from './paths/model';
import { isTested, isTestedOpaquely } from './tests';
import { arrayBoundedBy, arrayIn, limitClause, textOf } from './words';

export function negativeDifference(open: OpenCheck): Evidence | undefined {
  const { check, lowered } = open;
  const least = lowered.allowed?.first;
  if (check.kind !== 'range' || arrayIn(open) || least?.kind !== 'constant' || least.value.sign < 0) return undefined;
  return open.onSomePath((path) => {
    const { monomials } = path.failure.form;
    const [greater, lesser] = [1, -1].map((sign) => monomials.find(({ coefficient }) => coefficient.sign === sign));
    if (monomials.length !== 2 || !greater || !lesser || open.isAbove(path)) return undefined;
    const [minuend, subtrahend] = [greater, lesser].map(({ variable }) => inputNamed(open, variable));
    if (minuend === undefined || subtrahend === undefined || isTested(path)) return undefined;
    if (isTestedOpaquely(open, path, check.node) || !path.admits()) return undefined;
    const reason = `nothing compares ${subtrahend} with ${minuend}${limitClause(open, false)}`;
    return { reason, cause: lesser.variable };
  });
}

/** Components are left out: the code that sets them keeps them in order. */
function inputNamed({ analysis, check }: OpenCheck, symbol: Symbol): string | undefined {
  const { origin } = symbol;
  const array = arrayBoundedBy(symbol, 'Last');
  if (origin.kind === 'call' && array) {
    const lengths = [...nodesIn([check.node])].filter((each) => each.kind === 'attribute');
    return lengths[0]?.designator.key === 'length' && lengths.length === 1 ? textOf(analysis, lengths[0]) : undefined;
  }
  const location = origin.kind === 'entry' ? array ?? origin.variable.location : undefined;
  if (location?.root.role !== 'parameter' || location.parent) return undefined;
  return array ? `${location.root.name}'Length` : location.root.name;
}
