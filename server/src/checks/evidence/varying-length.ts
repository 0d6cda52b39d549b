/** A slice whose length varies goes where only one length will do, and nothing tests for that one. */
import { soleValue } from '../../numerics/domains/value-range';
import { unparenthesized } from '../../syntax/walk';
import type { Evidence, OpenCheck } from './open-check';
import { isTestedOpaquely } from './tests';

export function varyingLength(open: OpenCheck): Evidence | undefined {
  const { check } = open;
  const node = unparenthesized(check.node);
  const isSlice = node.kind === 'apply' && node.associations[0]?.value.kind === 'range';
  if (check.kind !== 'length' || !isSlice) return undefined;
  const needed = check.allowed && soleValue(check.allowed);
  return needed && open.onSomePath((path) => {
    if (path.failure.form.monomials.some(({ variable }) => variable.origin.kind === 'term')) return undefined;
    if (isTestedOpaquely(open, path, node) || !path.admits()) return undefined;
    return { reason: `its length varies, and nothing says that it is ${needed.toString()}` };
  });
}
