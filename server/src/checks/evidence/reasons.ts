/** Why a check is likely to fail, from whichever rule says so by default. */
import { flowAt } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import { isCodeAsPosition, isIntermediateOverflow } from '../ranges/findings';
import { EVIDENCE_RULES } from '../rules/evidence';
import { likelyFailures } from './likely';

export function reasonToExpect(analysis: Analysis, check: RunTimeCheck): string | undefined {
  if (check.proof !== undefined) return undefined;
  const failure = likelyFailures(analysis).get(check);
  if (failure && EVIDENCE_RULES[failure.kind].severity !== 'off') return failure.reason;
  if (isCodeAsPosition(analysis, check)) return `'Val takes a position, and ${check.subtype.name} has other codes`;
  const flow = check.kind === 'overflow' ? flowAt(analysis, check.node.start) : undefined;
  return flow && isIntermediateOverflow(analysis, check, flow) ? 'the range of every operand is narrowed' : undefined;
}
