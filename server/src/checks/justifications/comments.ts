/** The comment `-- ada-numeric: justified KIND: REASON`. */
import type { CheckKind } from '../../flow/model';
import { lineAround } from '../../syntax/text/line-around';
import type { SourceFile, Span } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import type { Edit } from '../diagnostic';
import { editToEndLineWith } from '../ignoring';
import { MESSAGES } from './annotations';
import { isItem, itemsAround, type Justification, nextTokenAfter } from './model';

/** It ends where another comment starts. */
const JUSTIFIED = /--[ \t]*ada-numeric:[ \t]*justified\b(.*?)(?=--|$)/gi;

/** The comments below one, as long as their text is indented further than usual. */
const CONTINUATION = /(?:(?:\r\n?|\n)[ \t]*--[ \t]{3,}(?!ada-numeric:)\S.*)*/iy;

const KINDS = Object.keys(MESSAGES) as CheckKind[];

/** A comment that justifies nothing, though it seems to. */
export interface UnclearComment {
  readonly span: Span;
  readonly problem: string;
}

export function commentsIn(file: SourceFile): (Justification | UnclearComment)[] {
  const { text } = file;
  return file.directives.flatMap((comment) =>
    [...text.slice(comment.start, comment.end).trimEnd().matchAll(JUSTIFIED)].map((match) => {
      const start = comment.start + match.index;
      CONTINUATION.lastIndex = start + match[0].length;
      const rest = CONTINUATION.exec(text)?.[0] ?? '';
      const span = { start, end: start + (match[0] + rest).trimEnd().length };
      const stated = read((match[1] ?? '') + rest.replace(/\s*[\r\n]\s*--\s*/g, ' '));
      return 'problem' in stated
        ? { span, ...stated }
        : { file, span, tool: 'ada-numeric' as const, ...stated, ...subjectOf(file, comment) };
    }));
}

function read(stated: string): Pick<Justification, 'kinds' | 'reason'> | { problem: string } {
  const [list = '', ...rest] = stated.split(':');
  const words = list.split(/[\s,]+/).filter((word) => word !== '' && !/^checks?$/i.test(word));
  const kinds = words.flatMap((word) => KINDS.find((kind) => kind === word.toLowerCase()) ?? []);
  const reason = rest.join(':').trim();
  if (kinds.length === 0 || kinds.length < words.length) {
    return { problem: `A justification is written "justified KIND: REASON", and the kinds are ${KINDS.join(', ')}` };
  }
  if (reason === '') return { problem: 'This justification counts once it has a reason after its colon' };
  return { kinds, reason };
}

/** After code, the statement or declaration which that belongs to. On a line of its own, all of the next one. */
function subjectOf(file: SourceFile, comment: Span): Pick<Justification, 'subject' | 'reach'> {
  const { text } = file;
  const line = lineAround(text, comment.start);
  const code = text.slice(line.start, comment.start).trimEnd();
  if (code !== '') return { subject: itemsAround(file, line.start + code.length - 1).at(-1), reach: line };
  const next = nextTokenAfter(text, comment.end);
  const around = itemsAround(file, next);
  const following = around.find(({ start }) => start === next);
  return { subject: following ?? around.at(-1), reach: following ?? comment };
}

/** A comment that lacks only its reason. Above a compound statement it would cover more than the check's own. */
export function editToJustify(file: SourceFile, kinds: readonly CheckKind[], { start }: Span): Edit {
  const { text } = file;
  const comment = `-- ada-numeric: justified ${kinds.join(', ')}: `;
  const item = itemsAround(file, start).at(-1);
  const line = lineAround(text, item?.start ?? start);
  const indentation = text.slice(line.start, item?.start);
  if (!item || indentation.trim() !== '' || childrenOf(item).some(isItem)) {
    return editToEndLineWith(file, start, comment);
  }
  const terminator = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  return { start: line.start, end: line.start, text: indentation + comment + terminator };
}
