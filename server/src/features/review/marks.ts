/** The verdicts as an editor marks them. */
import { justificationsOf } from '../../checks/justifications/justifications';
import { cannotFail, type CheckKind, type Verdict } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import type { Span } from '../../syntax/tree';
import { type LanguageCheck, markedSpan, messageOn } from '../run-time-checks';
import { listingOf } from './listing';

export interface Mark {
  readonly span: Span;
  readonly kind: CheckKind;
  readonly verdict: Verdict;
  readonly message: string;
  /** Where the verdict is that of one instance. */
  readonly instance?: string;
  /** The reason that its justification gives. */
  readonly justified?: string;
}

/** In source order. */
export function marksOf(analysis: Analysis): Mark[] {
  const { own, instances } = listingOf(analysis);
  const here = instances.filter((each) => each.analysis.file === analysis.file);
  return [
    ...own.map((check) => ({ check, mark: markOf(analysis, check) })),
    ...here.flatMap(({ analysis: text, name, checks }) =>
      checks.map((check) => ({ check, mark: { ...markOf(text, check), instance: name } }))),
  ].sort(({ check: { node: a } }, { check: { node: b } }) => a.start - b.start || a.end - b.end)
    .map(({ mark }) => mark);
}

function markOf(analysis: Analysis, check: LanguageCheck): Mark {
  const { kind, verdict } = check;
  const [justification] = cannotFail(check) ? [] : justificationsOf(analysis, check);
  const mark = { span: markedSpan(check), kind, verdict, message: messageOn(analysis, check) };
  return justification ? { ...mark, justified: justification.reason } : mark;
}
