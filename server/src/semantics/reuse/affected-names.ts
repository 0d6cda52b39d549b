/** The names whose meaning an edit of some declarations can have changed. It errs toward too many. */
import { nameKey } from '../../syntax/names';
import type { Expression, Node, Span } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { phrasesOf } from './difference';

const MAX_NAMES = 200;
const PLAIN_NAME = /^[a-z\d_]+$/;

/** Whether a part of the text mentions such a name. */
export type Mentions = (span: Span) => boolean;

/**
 * Undefined if the edit can change what is not named at all: operators, use clauses and inheritance act at a distance.
 * @param scope The declarations that can see the changed ones.
 * @param elsewhere The text of another file, which can name a type that this one completes (RM 3.10.1(3)).
 */
export function affectedNames(
  changed: readonly Node[], scope: readonly Node[], text: string, elsewhere: string,
): Mentions | undefined {
  const keys = new Set<string>();
  let others = scope.flatMap(visibleParts);
  for (let affected = changed; ;) {
    for (const node of affected) {
      const own = namesGivenMeaning(node);
      if (!own || (node.kind === 'type' && patternOf([node.name.key]).test(elsewhere))) return undefined;
      for (const key of own) keys.add(key);
    }
    if (keys.size > MAX_NAMES || ![...keys].every((key) => PLAIN_NAME.test(key))) return undefined;
    if (keys.size === 0) return () => false;
    const pattern = patternOf([...keys]);
    const mentions: Mentions = ({ start, end }) => pattern.test(text.slice(start, end));
    affected = others.filter((node) => mentions(headerOf(node)));
    if (affected.length === 0) return mentions;
    const done = new Set(affected);
    others = others.filter((node) => !done.has(node));
  }
}

function patternOf(keys: readonly string[]): RegExp {
  return new RegExp(`\\b(?:${keys.map((key) => key.replace(/\W/g, '.')).join('|')})\\b`, 'i');
}

/** A package's declarations each stand for themselves, and the package does too, for instances and use clauses. */
function visibleParts(node: Node): Node[] {
  return node.kind === 'package' ? [node, ...phrasesOf(node).flatMap(visibleParts)] : [node];
}

/** What the outside sees of a body. */
function headerOf(node: Node): Span {
  return node.kind === 'subprogram' || node.kind === 'unit-body'
    ? { start: node.start, end: phrasesOf(node)[0]?.start ?? node.end }
    : node;
}

function namesGivenMeaning(node: Node): string[] | undefined {
  const ofName = (name: Expression | undefined): string[] => (name && nameKey(name)?.split('.')) ?? [];
  switch (node.kind) {
    case 'use': case 'with': case 'unit':
      return undefined;
    case 'malformed':
      return node.open ? undefined : node.names.map(({ key }) => key);
    case 'type':
      return node.definition.kind === 'derived-definition' ? undefined : declaredWithin(node);
    case 'package': {
      const inner = phrasesOf(node).map(namesGivenMeaning);
      return inner.includes(undefined) ? undefined : [node.name.key, ...inner.flatMap((keys) => keys ?? [])];
    }
    case 'subtype': case 'subprogram': case 'unit-body': case 'instantiation': case 'unit-renaming':
      return [node.name.key];
    case 'number': case 'object': case 'exception':
      return node.names.map(({ key }) => key);
    case 'attribute-clause': case 'enumeration-clause': case 'record-clause':
      return ofName(node.target);
    case 'pragma':
      return node.name.key === 'provide_shift_operators'
        ? undefined
        : node.associations.flatMap(({ value }) => ofName(value));
    default:
      return [];
  }
}

/** A type with its literals, components and entries. A character literal takes its type from a name near it. */
function declaredWithin(node: Node): string[] {
  if (node.kind === 'enumeration-definition') {
    return node.literals.flatMap(({ key }) => (key.startsWith("'") ? [] : key));
  }
  const own = 'names' in node ? node.names : 'name' in node ? [node.name] : [];
  return [...own.flatMap((name) => nameKey(name) ?? []), ...childrenOf(node).flatMap(declaredWithin)];
}
