/** The quick fix that starts a justification. */
import type { Fix } from '../checks/diagnostic';
import { editToJustify } from '../checks/justifications/comments';
import { isJustified } from '../checks/justifications/justifications';
import { itemsAround } from '../checks/justifications/model';
import type { CheckKind } from '../flow/model';
import type { Analysis } from '../semantics/model';
import { lineAround } from '../syntax/text/line-around';
import type { Span } from '../syntax/tree';
import { checksWithin } from './run-time-checks';

/** One for each kind of check that could fail at a span, or else on its line, and one for all of them. */
export function justifyingFixes(analysis: Analysis, span: Span): Fix[] {
  const { file } = analysis;
  const places = [{ start: span.start, end: span.start }, span, lineAround(file.text, span.start)];
  const open = places.map((place) => checksWithin(analysis, place)
    .filter((check) => (check.proof ?? 'fails') === 'fails' && !isJustified(analysis, check)))
    .find(({ length }) => length > 0) ?? [];
  const firsts = open.filter(({ kind }, index) => open.findIndex((other) => other.kind === kind) === index);
  const fixOf = (kinds: readonly CheckKind[], node: Span): Fix => ({
    title: `Justify the ${kinds.join(' and ')} check${kinds.length > 1 ? 's' : ''}`,
    edits: [editToJustify(file, kinds, node)], isOnlyChoice: false,
  });
  const [first] = firsts;
  const itemOf = ({ start }: Span): unknown => itemsAround(file, start).at(-1);
  const areTogether = first && firsts.length > 1 && firsts.every(({ node }) => itemOf(node) === itemOf(first.node));
  return [
    ...firsts.map(({ kind, node }) => fixOf([kind], node)),
    ...areTogether ? [fixOf(firsts.map(({ kind }) => kind), first.node)] : [],
  ];
}
