/** `pragma Annotate (Tool, False_Positive | Intentional, Pattern, Reason)` and its aspect, as other tools read them. */
import type { CheckKind } from '../../flow/model';
import { nameKey } from '../../syntax/names';
import type { Association, Expression, Node, SourceFile } from '../../syntax/tree';
import { childrenOf, unparenthesized } from '../../syntax/walk';
import { pathsToWord } from '../../syntax/word-index';
import { isItem, type Justification, nextTokenAfter } from './model';

const TOOLS = new Map<string | undefined, Justification['tool']>([
  ['gnatprove', 'GNATprove'], ['gnatsas', 'GNAT SAS'], ['codepeer', 'GNAT SAS'],
]);

const CATEGORIES: readonly (string | undefined)[] = ['false_positive', 'intentional'];

/** How those tools' messages on each kind of check begin. For them, a domain is a precondition. */
export const MESSAGES: Readonly<Record<CheckKind, readonly string[]>> = {
  overflow: ['overflow check might fail', 'float overflow check might fail'],
  range: ['range check might fail'],
  index: ['array index check might fail'],
  division: ['divide by zero might fail'],
  domain: ['precondition might fail'],
  length: ['length check might fail'],
  discriminant: ['discriminant check might fail'],
  precondition: ['precondition might fail', 'user precondition'],
  postcondition: ['postcondition might fail', 'refined post might fail', 'contract case might fail'],
  predicate: ['predicate check might fail', 'predicate check might fail on default value'],
  assertion: [
    'assertion might fail', 'loop invariant might fail in first iteration', 'loop invariant might not be preserved',
  ],
};

export function annotationsIn(file: SourceFile): Justification[] {
  if (!/annotate/i.test(file.text)) return [];
  return file.units.flatMap((unit) => pathsToWord(file, 'annotate', unit)).flatMap((path) => {
    const [parent, node, name] = path.slice(-3);
    if (parent && node?.kind === 'aspect' && node.mark === name && node.value?.kind === 'aggregate') {
      const stated = read(node.value.associations);
      return stated ? { file, span: node, ...stated, subject: parent, reach: parent } : [];
    }
    const stated = node?.kind === 'pragma' && node.name === name ? read(node.associations) : undefined;
    return parent && node && stated ? { file, span: node, ...stated, ...subjectOf(file, node, parent) } : [];
  });
}

function read(associations: readonly Association[]): Pick<Justification, 'tool' | 'kinds' | 'reason'> | undefined {
  const values = associations.map(({ value }) => value);
  const [toolName, category] = values.slice(0, 2).map((value) => nameKey(value));
  const [pattern, reason] = values.slice(2).map(stringOf);
  const tool = TOOLS.get(toolName);
  if (!tool || !CATEGORIES.includes(category) || pattern === undefined || reason === undefined) return undefined;
  const kinds = (Object.keys(MESSAGES) as CheckKind[])
    .filter((kind) => MESSAGES[kind].some((message) => matches(pattern.toLowerCase(), message)));
  return kinds.length > 0 ? { tool, kinds, reason } : undefined;
}

function stringOf(expression: Expression): string | undefined {
  const node = unparenthesized(expression);
  if (node.kind === 'string') return node.value;
  const [left, right] = node.kind === 'binary' && node.operator === '&' ? [node.left, node.right].map(stringOf) : [];
  return left === undefined || right === undefined ? undefined : left + right;
}

/** A pattern is any part of a message, with `*` for any text. It may go on into the details that follow. */
function matches(pattern: string, message: string): boolean {
  let position = 0;
  return pattern.replace(/^\*+/, '').startsWith(message) || pattern.split('*').every((piece) => {
    const found = message.indexOf(piece, position);
    position = found + piece.length;
    return found >= 0;
  });
}

/** The item before it in its list. The first of a list is about what holds the list: of an `if`, the conditions. */
function subjectOf({ text }: SourceFile, pragma: Node, parent: Node): Pick<Justification, 'subject' | 'reach'> {
  const siblings = childrenOf(parent);
  for (let index = siblings.indexOf(pragma); index > 0; index--) {
    const [before, next] = [siblings[index - 1], siblings[index]];
    if (!before || !next) break;
    // A null statement has no node.
    if (/\bnull\s*;\s*$/i.test(text.slice(before.end, next.start).replace(/--.*/g, ''))) {
      return { subject: undefined, reach: pragma };
    }
    if (!isItem(before) || nextTokenAfter(text, before.end) !== next.start) break;
    if (before.kind !== 'pragma' || before.name.key !== 'annotate') return { subject: before, reach: before };
  }
  return { subject: parent.kind === 'unit' ? undefined : parent, reach: parent.kind === 'if' ? pragma : parent };
}
