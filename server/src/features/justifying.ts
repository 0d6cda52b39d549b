/** The quick fix that starts a justification. */
import { editToJustify } from '../checks/justifications/comments';
import { isJustified } from '../checks/justifications/justifications';
import type { Fix } from '../checks/diagnostic';
import { checksWithin } from './run-time-checks';
import type { Analysis } from '../semantics/model';
import { lineAround } from '../syntax/text/line-around';
import type { Span } from '../syntax/tree';

/** One for each kind of check that could fail at a span, or else on its line. */
export function justifyingFixes(analysis: Analysis, span: Span): Fix[] {
  const { file } = analysis;
  const places = [{ start: span.start, end: span.start }, span, lineAround(file.text, span.start)];
  const open = places.map((place) => checksWithin(analysis, place)
    .filter((check) => (check.proof ?? 'fails') === 'fails' && !isJustified(analysis, check)))
    .find(({ length }) => length > 0) ?? [];
  return open.filter(({ kind }, index) => open.findIndex((other) => other.kind === kind) === index)
    .map(({ kind, node }) =>
      ({ title: `Justify the ${kind} check`, edits: [editToJustify(file, kind, node)], isOnlyChoice: false }));
}
