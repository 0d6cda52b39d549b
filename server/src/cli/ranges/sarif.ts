/** The checks that are not safe, as results for a code scanning service. Each verdict is a rule. */
import { isLikely, isOpen, type Judgement } from '../../features/review/model';
import type { CheckKind } from '../../flow/model';
import { NO_ANCHOR } from '../check/anchors';
import type { SarifResult, SarifRule } from '../check/sarif';
import type { CheckRecord } from './records';

const RULES = {
  'fails': {
    summary: 'A run-time check fails whenever it is reached', severity: 'warning',
    help: 'Every execution that gets here raises Constraint_Error.',
  },
  'can-fail': {
    summary: 'Some inputs fail a run-time check', severity: 'information',
    help: 'Called with the example, the subprogram gets here and raises Constraint_Error. Test or narrow those inputs.',
  },
  'unproved': {
    summary: 'A run-time check could be neither proved nor failed', severity: 'hint',
    help: 'The message says what is not known. A narrower subtype, a contract or an assertion may settle it.',
  },
} as const;

export const VERDICT_RULES: readonly SarifRule[] = Object.entries(RULES).map(([id, { summary, severity, help }]) =>
  ({ id, summary, severity, clause: '11.5', help: { text: help } }));

const REFERENCES: Readonly<Record<CheckKind, string>> = {
  division: 'RM 11.5(13)', index: 'RM 11.5(14)', overflow: 'RM 11.5(16)', range: 'RM 11.5(17)',
  domain: 'RM A.5.1(19)',
  discriminant: 'RM 11.5(12)', length: 'RM 11.5(15)', precondition: 'RM 6.1.1(31)', postcondition: 'RM 6.1.1(35)',
  predicate: 'RM 3.2.4(31)', assertion: 'RM 11.4.2(18)',
};

export function sarifResultsOf(check: CheckRecord, isKnown: boolean | undefined): SarifResult[] {
  const { file, line, column, endLine, endColumn, kind, instance, likely, workspaceFixes } = check;
  const { fixes = [], anchor = NO_ANCHOR } = check;
  const trace = check.trace?.map((step) => ({ ...step, endLine: step.line, endColumn: step.column }));
  const judgements: readonly (Judgement & { target?: string })[] = check.otherTargets ?? [check];
  return judgements.flatMap((judgement) => {
    const { verdict, message = '', target, values, allowed, example, why } = judgement;
    const where = target !== undefined ? `On ${target}: ` : instance !== undefined ? `In ${instance}: ` : '';
    return !isOpen(verdict) ? [] : {
      file, line, column, endLine, endColumn, fixes, workspaceFixes, anchor, target, trace, isKnown,
      code: verdict, severity: RULES[verdict].severity, reference: REFERENCES[kind], message: where + message,
      isLikely: isLikely(check), properties: { kind, verdict, values, allowed, example, why, likely, instance },
    };
  });
}
