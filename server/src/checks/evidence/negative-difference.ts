/** The difference of two inputs goes into a subtype with no negative values, and nothing compares the two. */
import type { Evidence, OpenCheck } from './open-check';
import type { Symbol } from './paths/model';
import { isTested, isTestedOpaquely } from './tests';
import { arrayBoundedBy, arrayIn, limitClause } from './words';

export function negativeDifference(open: OpenCheck): Evidence | undefined {
  const { check, lowered } = open;
  const least = lowered.allowed?.first;
  if (check.kind !== 'range' || arrayIn(open) || least?.kind !== 'constant' || least.value.sign < 0) return undefined;
  return open.onSomePath((path) => {
    const { monomials } = path.failure.form;
    const [greater, lesser] = [1, -1].map((sign) => monomials.find(({ coefficient }) => coefficient.sign === sign));
    if (monomials.length !== 2 || !greater || !lesser || open.isAbove(path)) return undefined;
    const [minuend, subtrahend] = [greater, lesser].map(({ variable }) => inputNamed(variable));
    if (minuend === undefined || subtrahend === undefined || isTested(path)) return undefined;
    if (isTestedOpaquely(open, path, check.node) || !path.admits()) return undefined;
    const reason = `nothing keeps ${subtrahend} from being above ${minuend}${limitClause(open, false)}`;
    return { reason, cause: lesser.variable };
  });
}

function inputNamed(symbol: Symbol): string | undefined {
  const { origin } = symbol;
  if (origin.kind !== 'entry' || origin.variable.location.root.role !== 'parameter') return undefined;
  const { root, parent } = origin.variable.location;
  if (!parent) return root.name;
  return arrayBoundedBy(symbol, 'Last') && !parent.parent ? `${root.name}'Length` : undefined;
}
