/**
 * Reserved words (RM 2.9). One that came after Ada 83 is reserved only where its neighbours show that it is meant so,
 * which lets one tree serve every edition.
 */
import { RESERVED_WORDS } from '../../target/edition';
import { interned } from './strings';
import { IDENTIFIER, type Kind, oneOf, STRING, type Tokens } from './tokens';

export function kindOfWord(key: string): Kind {
  return RESERVED_WORDS.has(key) ? key : IDENTIFIER;
}

/** Gives the kind of the token at a distance from the word. Later reserved words ahead are still identifiers. */
type Neighbours = (distance: number) => Kind;

const AFTER_ABSTRACT = oneOf(`${IDENTIFIER} ${STRING} new limited with ; <>`);
const AFTER_ALIASED = oneOf(`${IDENTIFIER} constant array access not in out`);
const AFTER_PROTECTED = oneOf(`${IDENTIFIER} type body procedure function`);
const AFTER_TAGGED = oneOf('limited private record null or with ;');
const AFTER_UNTIL = oneOf(`${IDENTIFIER} ${STRING} (`);
const AFTER_FINALLY = oneOf(`${IDENTIFIER} if case for while loop declare begin null pragma raise delay`);
const BEFORE_PARALLEL = oneOf('; : >> => [ begin loop then else do');
const INTERFACE_KINDS = oneOf('limited task protected synchronized');

const followsIs = (at: Neighbours): boolean => at(-1) === 'is' && at(-3) !== 'subtype';

const IS_MEANT = new Map<string, (at: Neighbours) => boolean>(Object.entries({
  abstract: (at) => followsIs(at) && AFTER_ABSTRACT.has(at(1)),
  aliased: (at) => (at(-1) === ':' || at(-1) === 'of') && AFTER_ALIASED.has(at(1)),
  protected: (at) => AFTER_PROTECTED.has(at(1)),
  requeue: (at) => at(1) === IDENTIFIER,
  tagged: (at) => (followsIs(at) || at(-1) === 'abstract') && AFTER_TAGGED.has(at(1)),
  until: (at) => at(-1) === 'delay' && AFTER_UNTIL.has(at(1)),
  interface: (at) =>
    at(-1) === 'is' ? at(-3) === 'type' : INTERFACE_KINDS.has(at(-1)) && at(-2) === 'is' && at(-4) === 'type',
  overriding: (at) => at(1) === 'procedure' || at(1) === 'function' || at(1) === 'entry',
  synchronized: (at) => (at(-1) === 'is' || at(-1) === 'abstract') && (at(1) === 'new' || at(1) === IDENTIFIER),
  some: (at) => at(-1) === 'for' && at(1) === IDENTIFIER,
  parallel: (at) => BEFORE_PARALLEL.has(at(-1)) && startsParallel(at),
  // An extension of GNAT's.
  finally: (at) => at(-1) === ';' && AFTER_FINALLY.has(at(1)),
} satisfies Record<string, (at: Neighbours) => boolean>));

/** No kind depends on tokens further away. The furthest follows the chunk specification of a parallel loop. */
export const REACH = 64;

function startsParallel(at: Neighbours): boolean {
  const next = at(at(1) === '(' ? afterParentheses(at) : 1);
  return next === 'for' || (at(-1) !== ':' && at(-1) !== '[' && (next === 'do' || next === 'with'));
}

function afterParentheses(at: Neighbours): number {
  for (let distance = 2, depth = 1; distance < REACH - 1; distance++) {
    if (at(distance) === '(') depth++;
    else if (at(distance) === ')' && --depth === 0) return distance + 1;
  }
  return 0;
}

export function isLaterWord(key: string): boolean {
  return IS_MEANT.has(key);
}

/** Gives each later word the kind that it is meant to have. */
export function reserveLaterWords(tokens: Tokens): void {
  const { words, kinds } = tokens;
  const later: number[] = [];
  for (let index = 0; index < words.length; index++) if (words[index]?.isLater) later.push(index);
  for (const index of later) kinds[index] = IDENTIFIER;
  for (const index of later) {
    const key = tokens.key(index) ?? '';
    if (IS_MEANT.get(key)?.((distance) => tokens.kind(index + distance))) kinds[index] = interned(key);
  }
}
