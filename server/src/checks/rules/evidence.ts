/** Checks that something in the program makes likely to fail. There is one rule for each kind of evidence. */
import { evidentFix, findingsOfKind } from '../evidence/findings';
import type { EvidenceKind } from '../evidence/likely';
import { inInstancesToo } from '../ranges/instances';
import { defineRules, type Rule } from './rule';

function rule(kind: EvidenceKind, summary: string, more: Partial<Rule> = {}): Rule {
  return {
    summary, severity: 'information', clause: '11.5', clause83: '11.1',
    find: inInstancesToo((analysis) => findingsOfKind(analysis, kind)),
    needsFlow: true,
    fixes: [evidentFix],
    ...more,
  };
}

export const EVIDENCE_RULES = defineRules<EvidenceKind>({
  'loose-guard': rule('loose-guard', 'A test lets through a value that fails a check'),
  'eager-operator': rule('eager-operator', 'A test guards nothing, because "and" or "or" evaluates both operands', {
    clause: '4.5.1', clause83: '4.5.1',
  }),
  'short-array': rule('short-array', 'An array may be too short for what is read of it'),
  'stored-value': rule('stored-value', 'A value that the body stores fails a later check'),
  'special-result': rule('special-result', 'A result that stands for "none" fails a check'),
  'negative-difference': rule('negative-difference', 'A difference of inputs may be negative'),
  'narrowed-value': rule('narrowed-value', 'A value from outside is put into a much narrower type'),
  'raw-position': rule('raw-position', "'Val is given a byte from outside that nothing has tested"),
  'late-widening': rule('late-widening', 'A product is widened only after it is computed'),
  'long-sum': rule('long-sum', 'A sum in a loop has no room for all its terms'),
  'varying-length': rule('varying-length', 'A slice of varying length goes where one length is needed'),
  'rounded-conversion': rule('rounded-conversion', 'A conversion that rounds is taken for a floor', {
    clause: '4.6(33)', clause83: '4.6',
  }),
});
