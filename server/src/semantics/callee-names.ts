/** What resolution knows a call by. In `F (1)` that is `F`, unless the parentheses index what `F` returns. */
import type { Expression } from '../syntax/tree';
import type { Resolution } from './model';

export function calleeNameOf(resolution: Resolution, node: Expression): Expression {
  if (node.kind !== 'apply') return node;
  const { prefix, associations } = node;
  const operands = resolution.operatorOf(prefix)?.operands ?? resolution.callOf(prefix)?.actuals.values() ?? [];
  // Either all the associations are actuals, or none is.
  for (const operand of operands) if (operand === associations[0]?.value) return prefix;
  return node;
}
