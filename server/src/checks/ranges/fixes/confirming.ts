/** Finds the check that a diagnostic is of, and the same check again once a fix has been applied. */
import type { BodyFlow } from '../../../flow/body-flow';
import { flowAt } from '../../../flow/flows';
import type { RunTimeCheck } from '../../../flow/model';
import type { Analysis } from '../../../semantics/model';
import type { Span } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import type { Proposal, Site } from '../../fixes/site';
import { isWithin } from '../surroundings';

export interface Located {
  readonly flow: BodyFlow;
  readonly check: RunTimeCheck;
}

export function checkAt({ analysis, guilty, expected, diagnostic }: Site): Located | undefined {
  const flow = guilty && flowAt(analysis, guilty.start);
  const doubts = flow?.checks.filter((each) => each.node === guilty && each.subtype === expected && isInDoubt(each));
  const check = doubts?.find((each) => each === diagnostic.check) ?? doubts?.[0];
  return flow && check && { flow, check };
}

export function isInDoubt({ proof }: RunTimeCheck): boolean {
  return proof !== 'safe' && proof !== 'unreachable';
}

export function isSameSpan(a: Span, b: Span): boolean {
  return a.start === b.start && a.end === b.end;
}

/** Undefined if the body there is not followed. */
export function checksWithin(analysis: Analysis, span: Span): RunTimeCheck[] | undefined {
  const flow = flowAt(analysis, span.start);
  return flow?.gap === undefined ? flow?.checks.filter(({ node }) => isWithin(unparenthesized(node), span)) : undefined;
}

/** Every check of that value counts: to pass the first and fail the next is no fix. */
export function whenSafe(node: Span): NonNullable<Proposal['isConfirmed']> {
  return (analysis, patch) => {
    const span = patch.forward(node);
    const checks = checksWithin(analysis, span);
    return checks?.every((each) => each.proof === 'safe' || !isSameSpan(unparenthesized(each.node), span)) ?? false;
  };
}
