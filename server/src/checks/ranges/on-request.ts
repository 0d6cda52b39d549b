/** Checks that have no squiggle still have fixes, for a user who asks. */
import { flowAt } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import type { Span } from '../../syntax/tree';
import type { Diagnostic, Fix } from '../diagnostic';
import { type FixContext, fixesForEach } from '../fixes/fixes';
import { touch } from '../fixes/patch';
import { findingOn } from './findings';
import { isInDoubt } from './fixes/confirming';

/** Each costs some analyses of the file. */
const MAX_CHECKS = 4;

/** Those of the checks at a span that are not safe, the innermost first. */
export function rangeFixesAt(context: FixContext, span: Span): Fix[] {
  const [analysis] = context.analyses;
  const checks = (analysis && flowAt(analysis, span.start)?.checks) ?? [];
  const touched = checks.filter((check) => isInDoubt(check) && touch(check.context ?? check.node, span))
    .sort((a, b) => a.node.end - a.node.start - (b.node.end - b.node.start));
  const fixes = fixesForChecks(context, touched.slice(0, MAX_CHECKS)).flat();
  return fixes.filter(({ title }, index) => fixes.findIndex((other) => other.title === title) === index);
}

export function fixesForChecks(context: FixContext, checks: readonly RunTimeCheck[]): Fix[][] {
  const [analysis] = context.analyses;
  return analysis ? fixesForEach(checks.map((check) => diagnosticOn(analysis, check)), context) : [];
}

export function diagnosticOn(analysis: Analysis, check: RunTimeCheck): Diagnostic {
  const code = 'possible-failure';
  const finding = findingOn(analysis, check);
  const { span, message } = finding;
  return { code, severity: 'hint', span, message, reference: '', fault: { ...finding, code }, check };
}
