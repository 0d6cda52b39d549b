/** Every run-time check of a file with its verdict, for the `ranges` command and for the marks in an editor. */
import { plain, sentenceOn } from '../checks/ranges/wording';
import type { BodyFlow } from '../flow/body-flow';
import { postconditionsCheckedElsewhere } from '../flow/contract-proofs';
import { flowAt, flowsOf } from '../flow/flows';
import { cannotFail, type CheckKind, type RunTimeCheck } from '../flow/model';
import type { Analysis } from '../semantics/model';
import type { Expression, Span } from '../syntax/tree';

/** One that the language makes. */
export interface LanguageCheck extends RunTimeCheck {
  readonly kind: CheckKind;
}

/** A check that cannot fail on the main target, as it is on another. */
export interface ForeignCheck {
  readonly analysis: Analysis;
  readonly check: LanguageCheck;
}

/** In source order. */
export function checksOf(analysis: Analysis): LanguageCheck[] {
  return [...flowsOf(analysis), { checks: postconditionsCheckedElsewhere(analysis) }].flatMap(checksIn)
    .sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
}

/** Those that start within a span, or with an empty span those around it, innermost first. */
export function checksWithin(analysis: Analysis, { start, end }: Span): LanguageCheck[] {
  const flows = new Set([start, end, (start + end) >>> 1].flatMap((offset) => flowAt(analysis, offset) ?? []));
  const checks = [...flows].flatMap(checksIn);
  if (start < end) return checks.filter(({ node }) => start <= node.start && node.start <= end);
  return checks.filter(({ node }) => node.start <= start && start <= node.end)
    .sort((a, b) => (a.node.end - a.node.start) - (b.node.end - b.node.start));
}

export function checksIn({ checks }: Pick<BodyFlow, 'checks'>): LanguageCheck[] {
  return checks.filter((check): check is LanguageCheck => check.kind !== 'wrap');
}

/** Orders a check that only extreme values fail after the others. */
export function extremeLast(a: RunTimeCheck, b: RunTimeCheck): number {
  return Number(a.execution?.isExtreme ?? false) - Number(b.execution?.isExtreme ?? false);
}

export function messageOn(analysis: Analysis, check: RunTimeCheck): string {
  const { why } = check;
  return plain(sentenceOn(analysis, check)) + (why === undefined ? '' : `, because ${why}`);
}

/** The operator, where there is one, and else the value that is checked. */
export function markedSpan({ kind, node, context }: RunTimeCheck): Span {
  const operation = kind === 'overflow' ? node : kind === 'division' ? context : undefined;
  const { start, end } = operation && 'operatorSpan' in operation ? operation.operatorSpan : node;
  return { start, end };
}

/** The checks that cannot fail here, and are not safe on some other targets. All the analyses share one tree. */
export function foreignChecks(
  checks: readonly LanguageCheck[], others: readonly Analysis[],
): Map<LanguageCheck, ForeignCheck[]> {
  const found = new Map<LanguageCheck, ForeignCheck[]>();
  for (const analysis of others) {
    const theirs = byNode(flowsOf(analysis).filter(({ gap }) => gap === undefined).flatMap(checksIn));
    for (const [node, ours] of byNode(checks)) {
      for (const own of ours.filter(cannotFail)) {
        const isAlike = ({ kind, context }: LanguageCheck): boolean => kind === own.kind && context === own.context;
        const check = theirs.get(node)?.filter(isAlike)[ours.filter(isAlike).indexOf(own)];
        if (check && !cannotFail(check)) found.set(own, [...found.get(own) ?? [], { analysis, check }]);
      }
    }
  }
  return found;
}

export function byNode(checks: readonly LanguageCheck[]): Map<Expression, LanguageCheck[]> {
  const groups = new Map<Expression, LanguageCheck[]>();
  for (const check of checks) groups.set(check.node, [...groups.get(check.node) ?? [], check]);
  return groups;
}
