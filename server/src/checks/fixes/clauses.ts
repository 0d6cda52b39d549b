/** Adding and removing representation clauses and aspects, in the layout of the lines around them. */
import type { Node, Span } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { replace } from './patch';
import type { Proposal, Site } from './site';

/** The text on its lines before and after a span. */
function margins({ text }: Site, span: Span): { before: string; after: string } {
  let [start, end] = [span.start, span.end];
  while (start > 0 && !'\r\n'.includes(text.charAt(start - 1))) start--;
  while (end < text.length && !'\r\n'.includes(text.charAt(end))) end++;
  return { before: text.slice(start, span.start), after: text.slice(span.end, end) };
}

function clauseText({ style }: Site, subject: string, value: string): string {
  return `${style.keyword('for')} ${subject} ${style.keyword('use')} ${value};`;
}

/** Puts declarations after another: each on a line of its own if that one ends its line. It rewrites the semicolon. */
function addAfter(site: Site, declaration: Node, additions: readonly string[]): Edit {
  const { before, after } = margins(site, declaration);
  const endsLine = /^\s*(--.*)?$/.test(after);
  const separator = endsLine ? `${site.style.newline}${/^[ \t]*/.exec(before)?.[0] ?? ''}` : ' ';
  const kept = { start: declaration.end - 1, end: declaration.end + (endsLine ? after.length : 0) };
  return replace(kept, [site.textOf(kept), ...additions].join(separator));
}

/** @param subject For example `Volt'Small`. */
export function addClause(site: Site, declaration: Node, subject: string, value: string): Edit {
  return addAfter(site, declaration, [clauseText(site, subject, value)]);
}

export function removeSpecification(site: Site): Proposal[] {
  const item = site.enclosing('attribute-clause', 'enumeration-clause', 'aspect');
  if (!item) return [];
  if (item.kind !== 'aspect') return [{ title: 'Remove this clause', edits: [removeLine(site, item)], isGuess: true }];
  const owner = site.parentOf(item);
  const aspects = owner && 'aspects' in owner ? owner.aspects : [];
  const span = aspects.length > 1 ? inList(aspects, item) : withKeyword(site, item);
  return span ? [{ title: 'Remove this aspect', edits: [replace(span, '')], isGuess: true }] : [];
}

function removeLine(site: Site, node: Node): Edit {
  const { before, after } = margins(site, node);
  if (before.trim() !== '' || after.trim() !== '') {
    return replace({ start: node.start, end: node.end + after.length - after.trimStart().length }, '');
  }
  const end = node.end + after.length;
  return replace({ start: node.start - before.length, end: end + (site.text.startsWith('\r\n', end) ? 2 : 1) }, '');
}

/** An element with the comma before it, or the first with the comma after it. */
export function inList(list: readonly Span[], element: Span): Span {
  const index = list.indexOf(element);
  const previous = list[index - 1];
  if (previous) return { start: previous.end, end: element.end };
  return { start: element.start, end: list[1]?.start ?? element.end };
}

/** Aspects together with the `with` before them, unless a comment comes between. */
function withKeyword({ text }: Site, aspects: Span): Span | undefined {
  const head = text.slice(0, aspects.start).trimEnd();
  if (head.slice(-4).toLowerCase() !== 'with') return undefined;
  const start = head.slice(0, -4).trimEnd().length;
  return /--.*$/.test(text.slice(Math.max(0, start - 200), start)) ? undefined : { start, end: aspects.end };
}

const ALSO_ATTRIBUTES = ['size', 'small', 'object_size', 'value_size', 'alignment', 'component_size', 'machine_radix'];

/** Before Ada 2012 only a clause specifies these. */
export function useClauses(site: Site): Proposal[] {
  const declaration = site.enclosing('type', 'subtype', 'object');
  const [first, last] = [declaration?.aspects[0], declaration?.aspects.at(-1)];
  const span = first && last && withKeyword(site, { start: first.start, end: last.end });
  if (!declaration || !span || site.diagnostic.span.start < span.start) return [];
  const names = declaration.kind === 'object' ? declaration.names : [declaration.name];
  if (!declaration.aspects.every(({ mark }) => ALSO_ATTRIBUTES.includes(mark.key))) return [];
  const texts = names.flatMap((name) => declaration.aspects.flatMap(({ mark, value }) =>
    (value ? clauseText(site, `${name.text}'${mark.text}`, site.textOf(value)) : [])));
  const addition = addAfter(site, declaration, texts);
  return [{
    title: texts.length === 1 ? 'Write the aspect as a clause' : 'Write the aspects as clauses',
    edits: [replace({ start: span.start, end: addition.end }, addition.text)],
  }];
}
