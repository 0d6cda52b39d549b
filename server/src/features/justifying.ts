/** The quick fix that starts a justification. */
import type { Fix } from '../checks/diagnostic';
import { editToJustify } from '../checks/justifications/comments';
import { isJustified } from '../checks/justifications/justifications';
import { itemsAround } from '../checks/justifications/model';
import { cannotFail, type CheckKind } from '../flow/model';
import type { Analysis } from '../semantics/model';
import { lineAround } from '../syntax/text/line-around';
import type { Node, Span } from '../syntax/tree';
import { checksWithin, type LanguageCheck } from './run-time-checks';

/** One for each kind of check that could fail at a span, or else on its line, and one for all in its statement. */
export function justifyingFixes(analysis: Analysis, span: Span): Fix[] {
  const { file } = analysis;
  const openAt = (place: Span): LanguageCheck[] =>
    checksWithin(analysis, place).filter((check) => !cannotFail(check) && !isJustified(analysis, check));
  const itemOf = ({ node }: LanguageCheck): Node | undefined => itemsAround(file, node.start).at(-1);
  const fixOf = (kinds: readonly CheckKind[], { node }: LanguageCheck): Fix => ({
    title: `Justify the ${kinds.join(' and ')} check${kinds.length > 1 ? 's' : ''}`,
    edits: [editToJustify(file, kinds, node)], isOnlyChoice: false,
  });
  const places = [{ start: span.start, end: span.start }, span, lineAround(file.text, span.start)];
  const open = places.map(openAt).find(({ length }) => length > 0) ?? [];
  const [first] = open;
  const item = first && itemOf(first);
  const kinds = new Set((item ? openAt(item) : []).filter((check) => itemOf(check) === item).map(({ kind }) => kind));
  return [
    ...open.filter(({ kind }, index) => open.findIndex((other) => other.kind === kind) === index)
      .map((check) => fixOf([check.kind], check)),
    ...first && kinds.size > 1 ? [fixOf([...kinds], first)] : [],
  ];
}
