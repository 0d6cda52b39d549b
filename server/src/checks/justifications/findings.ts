/** The comments that justify nothing. An annotation may still serve the tool that it was written for. */
import { postconditionsCheckedElsewhere } from '../../flow/contract-proofs';
import { flowsOf, instancesIn } from '../../flow/flows';
import { cannotFail, type RunTimeCheck } from '../../flow/model';
import type { Analysis } from '../../semantics/model';
import { lineAround } from '../../syntax/text/line-around';
import type { Span } from '../../syntax/tree';
import type { Diagnostic } from '../diagnostic';
import type { Proposal, Site } from '../fixes/site';
import { isWithin } from '../ranges/surroundings';
import type { Finding } from '../rules/rule';
import { commentsIn } from './comments';
import { justificationsIn, justificationsOf } from './justifications';
import { type Justification, reaches } from './model';

export function unclearJustifications({ file }: Analysis): Finding[] {
  return commentsIn(file).flatMap((each) => ('problem' in each ? { span: each.span, message: each.problem } : []));
}

export function unusedJustifications(analysis: Analysis): Finding[] {
  const { file } = analysis;
  const comments = justificationsIn(file).filter(({ tool }) => tool === 'ada-numeric');
  if (comments.length === 0) return [];
  const covered = new Map<Justification, RunTimeCheck[]>(comments.map((each) => [each, []]));
  for (const text of [analysis, ...instancesIn(analysis)]) {
    for (const check of [...flowsOf(text).flatMap(({ checks }) => checks), ...postconditionsCheckedElsewhere(text)]) {
      for (const each of justificationsOf(text, check)) covered.get(each)?.push(check);
    }
  }
  // A call that makes its callee fail has the warning, and text that is not understood may hold any check.
  const others: Span[] = [...file.problems, ...flowsOf(analysis).flatMap(({ unresolved, failingCalls, gap, entity }) =>
    [...unresolved, ...failingCalls.map(({ node }) => node), ...gap === undefined ? [] : [entity.declaration]])];
  const mayBeUsed = (each: Justification): boolean =>
    others.some((span) => reaches(each, span) || isWithin(each.span, span));
  return [...covered].filter(([each, checks]) => checks.every(cannotFail) && !mayBeUsed(each))
    .map(([{ span, kinds }, { length }]) => ({
      span,
      message: length === 0
        ? `This justification covers nothing: its statement or declaration has no ${kinds.join(' or ')} check`
        : `This justification is not needed: no ${kinds.join(' or ')} check that it covers can fail`,
    }));
}

/** A justification may be needed on another target only. */
export function withoutNeededElsewhere(found: readonly Diagnostic[], others: readonly Analysis[]): Diagnostic[] {
  const isOfUnused = ({ code }: Diagnostic): boolean => code === 'unused-justification';
  const elsewhere = found.some(isOfUnused) ? others.map(unusedJustifications) : [];
  return found.filter((each) =>
    !isOfUnused(each) || elsewhere.every((unused) => unused.some(({ span }) => span.start === each.span.start)));
}

/** With its line, if nothing else is on that. */
export function removeJustification({ analysis: { file: { text } }, diagnostic: { span } }: Site): Proposal[] {
  const [first, last] = [lineAround(text, span.start), lineAround(text, span.end)];
  const [before, after] = [text.slice(first.start, span.start), text.slice(span.end, last.end)];
  const removed = after.trim() !== '' ? { start: span.start, end: last.end - after.trimStart().length }
    : before.trim() !== '' ? { start: first.start + before.trimEnd().length, end: last.end }
      : { start: first.start, end: last.end + (text.startsWith('\r\n', last.end) ? 2 : 1) };
  return [{ title: 'Remove the justification', edits: [{ ...removed, text: '' }] }];
}
