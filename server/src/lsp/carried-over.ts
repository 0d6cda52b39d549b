/** Keeps the findings of the rules that need flow in place after an edit, until those rules have run again. */
import { applySettings } from '../checks/diagnose';
import type { Diagnostic, RelatedPlace } from '../checks/diagnostic';
import { RULES, type RuleSettings } from '../checks/rules';
import { commonEnds } from '../syntax/text/common-ends';
import type { SourceFile, Span } from '../syntax/tree';

export interface FlowFindings {
  readonly text: string;
  readonly findings: readonly Diagnostic[];
}

/** They lose what leads back to their analysis, so as not to keep that in memory. */
export function flowFindingsAmong(diagnostics: readonly Diagnostic[], { text }: SourceFile): FlowFindings {
  const findings = diagnostics.filter(({ code }) => RULES[code].needsFlow)
    .map((found) => ({ ...found, fault: undefined, operation: undefined }));
  return { text, findings };
}

/** A finding goes if the edit cuts into one of its ends. */
export function carriedOver({ text, findings }: FlowFindings, file: SourceFile, rules: RuleSettings): FlowFindings {
  if (findings.length === 0) return { text: file.text, findings };
  const { prefix, suffix } = commonEnds(text, file.text);
  const [editEnd, growth] = [text.length - suffix, file.text.length - text.length];
  const moved = ({ start, end }: Span): Span | undefined => {
    if (end <= prefix) return { start, end };
    if (start >= editEnd) return { start: start + growth, end: end + growth };
    return start <= prefix && editEnd <= end && start < end + growth ? { start, end: end + growth } : undefined;
  };
  const movedPlace = (place: RelatedPlace): RelatedPlace | undefined => {
    if (place.file.path !== file.path) return place;
    const span = moved(place.span);
    return span && { ...place, file, span };
  };
  const kept = findings.flatMap((found) => {
    const [span, { related, trace }] = [moved(found.span), found];
    if (!span) return [];
    const steps = trace?.flatMap((each) => movedPlace(each) ?? []);
    return { ...found, span, related: related && movedPlace(related), trace: steps };
  });
  return { text: file.text, findings: applySettings(kept, file, rules) };
}
