/** What can still be told, from its tokens, about a phrase that has no tree. */
import { placeholderIn } from '../findings/templates';
import { MAX_EXPRESSION_DEPTH, MAX_NESTING, MAX_PHRASE_TOKENS } from '../limits';
import { nameRange } from '../phrases/heads';
import type { Flaw, Phrase } from '../phrases/phrase';
import { CHARACTER, depthChange, IDENTIFIER, oneOf, SYMBOL, type TokenRange, type Tokens } from '../text/tokens';
import type { Declaration, Identifier, Malformed } from '../tree';
import { identifierAt } from './occurrence';

const REASONS: Readonly<Record<Flaw, string>> = {
  'incomplete': 'its declaration is incomplete',
  'preprocessed': 'its declaration depends on gnatprep',
  'too-long': `its declaration is past the limit of ${MAX_PHRASE_TOKENS} tokens`,
  'too-nested': `its declaration is past the limit of ${MAX_NESTING} levels of nesting`,
  'too-deep': `its declaration is past the limit of ${MAX_EXPRESSION_DEPTH} chained operations`,
};

export function malformedPhrase(tokens: Tokens, phrase: Phrase, flaw = phrase.flaw ?? 'incomplete'): Malformed {
  const { start, end } = tokens.span(phrase);
  const first = tokens.kind(phrase.head);
  const names = declaredBy(tokens, phrase).map((index) => identifierAt(tokens, index));
  const open = first === 'use' || first === SYMBOL || placeholderIn(tokens, phrase) !== undefined;
  return { kind: 'malformed', start, end, names, open, reason: REASONS[flaw] };
}

/** For a sound formal or component in a generic unit or variant part that is not. */
export function asMalformed(node: Declaration): Malformed {
  if (node.kind === 'malformed') return node;
  const { start, end } = node;
  const names = node.kind === 'object' ? node.names : 'name' in node && node.kind !== 'pragma' ? [node.name] : [];
  return { kind: 'malformed', start, end, names, open: node.kind === 'use', reason: REASONS.incomplete };
}

function declaredBy(tokens: Tokens, phrase: Phrase): number[] {
  const { head, to } = phrase;
  const name = nameRange(tokens, phrase);
  const named = name.to > name.from ? [name.to - 1] : [];
  switch (tokens.kind(head)) {
    case IDENTIFIER: return leadingNames(tokens, phrase);
    case 'type': return [...named, ...enumerationLiterals(tokens, { from: name.to, to })];
    case 'for': return phrase.role === 'loop' ? [] : named;
    case 'with': return name.from > head + 1 ? named : [];
    case 'accept': return [];
    // Of the pragmas only this one changes a scalar type.
    case 'pragma': return tokens.key(head + 1) === 'convention' && tokens.kind(to - 3) === IDENTIFIER ? [to - 3] : [];
    default: return tokens.kind(head + 1) === 'body' || name.from === head ? [] : named;
  }
}

const AFTER_DEFINING_NAME = oneOf(': , renames is constant');

function leadingNames(tokens: Tokens, { head, to }: Phrase): number[] {
  const follows = (index: number): boolean => index + 1 < to && AFTER_DEFINING_NAME.has(tokens.kind(index + 1));
  // Two names in a row: a colon is missing, or the first is a misspelt `type`.
  if (head + 1 < to && tokens.kind(head + 1) === IDENTIFIER) return [follows(head + 1) ? head + 1 : head];
  if (!follows(head)) return [];
  const names = [head];
  for (let index = head + 2; index < to && tokens.kind(index - 1) === ','; index += 2) {
    if (tokens.kind(index) === IDENTIFIER) names.push(index);
  }
  return names;
}

function enumerationLiterals(tokens: Tokens, { from, to }: TokenRange): number[] {
  const open = tokens.kind(from) === 'is' ? from + 1 : from;
  const isDiscriminantPart = open === from && tokens.kinds.slice(from, to).includes(':');
  if (tokens.kind(open) !== '(' || isDiscriminantPart) return [];
  const literals: number[] = [];
  for (let index = open + 1; index < to && tokens.kind(index) !== 'with'; index++) {
    if (tokens.kind(index) === IDENTIFIER || tokens.kind(index) === CHARACTER) literals.push(index);
  }
  return literals;
}

const BEFORE_DEFINING_NAME = oneOf('( ; , for return when');

/** The parameters, discriminants or loop parameter that a header might declare inside its construct. */
export function namesInside(tokens: Tokens, { head, to }: Phrase): Identifier[] {
  const names: Identifier[] = [];
  for (let index = head + 1, depth = 0; index < to; depth += depthChange(tokens.kind(index++))) {
    if (tokens.kind(index) !== IDENTIFIER) continue;
    const previous = tokens.kind(index - 1);
    const next = tokens.kind(index + 1);
    const isListed = BEFORE_DEFINING_NAME.has(previous) && (depth > 0 || index === head + 1);
    if (next === ':' || isListed || previous === 'for') names.push(identifierAt(tokens, index));
  }
  return names;
}
