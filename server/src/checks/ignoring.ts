/** The comment `-- ada-numeric: ignore CODE`, which silences a code on its line. */
import { tokenize } from '../syntax/text/lexer';
import { lineAround } from '../syntax/text/line-around';
import type { SourceFile, Span } from '../syntax/tree';
import type { Diagnostic, Edit } from './diagnostic';

/** Its codes end where another comment starts, so it can share a line with a remark or with another directive. */
const IGNORE = /--[ \t]*ada-numeric:\s*ignore((?:[\s,]+\w+(?:-\w+)*)*)/gi;

const GAP = '  ';

export function ignoredIn({ text, directives }: SourceFile): (diagnostic: Diagnostic) => boolean {
  const lines = directives.map(({ start, end }) => ({
    start: lineAround(text, start).start,
    end,
    codes: [...text.slice(start, end).matchAll(IGNORE)].flatMap(([, list = '']) => list.toLowerCase().split(/[\s,]+/)),
  }));
  return ({ code, span }) =>
    lines.some(({ start, end, codes }) => start <= span.start && span.start <= end && codes.includes(code));
}

/** Adds the code to the comment of its line, or else writes one. */
export function editToIgnore(file: SourceFile, { code, span }: Diagnostic): Edit {
  const directive = directiveOnLine(file, span.start);
  const [list] = directive ? file.text.slice(directive.start, directive.end).trimEnd().matchAll(IGNORE) : [];
  return directive && list
    ? insertion(directive.start + list.index + list[0].length, `${list[1] ? ',' : ''} ${code}`)
    : editToEndLineWith(file, span.start, `-- ada-numeric: ignore ${code}`);
}

/** Puts a directive after the code of a line. */
export function editToEndLineWith(file: SourceFile, offset: number, comment: string): Edit {
  const { text } = file;
  const directive = directiveOnLine(file, offset);
  if (directive) {
    return insertion(directive.start + text.slice(directive.start, directive.end).trimEnd().length, GAP + comment);
  }
  // Only the start of a comment makes a directive, so ours goes before a remark that is there already.
  const line = lineAround(text, offset);
  const codeEnd = line.start + (tokenize(text.slice(line.start, line.end)).ends.at(-1) ?? 0);
  const remark = text.slice(codeEnd, line.end).indexOf('--');
  return remark < 0 ? insertion(codeEnd, GAP + comment) : insertion(codeEnd + remark, comment + GAP);
}

function directiveOnLine({ text, directives }: SourceFile, offset: number): Span | undefined {
  const line = lineAround(text, offset);
  return directives.find(({ start }) => line.start <= start && start < line.end);
}

function insertion(offset: number, text: string): Edit {
  return { start: offset, end: offset, text };
}
