/** Groups the outermost items of a file into compilation units (RM 10.1.1). */
import { oneOf, type TokenRange, type Tokens } from '../text/tokens';
import { endOfName } from './extent';
import { nameRange } from './heads';
import { headerOf, type Item } from './outline';
import type { Phrase } from './phrase';

export interface UnitOutline {
  readonly context: Item[];
  /** `private` and `separate (Parent)`. */
  readonly prefixes: Phrase[];
  /** The unit with its generic formal part; or, without a name, declarations and statements that are in no unit. */
  readonly items: Item[];
  name?: TokenRange;
}

const CONTEXT_WORDS = oneOf('with use pragma limited private');
const UNIT_WORDS = oneOf('package procedure function overriding not task protected');

export function unitsOf(tokens: Tokens, outermost: readonly Item[]): UnitOutline[] {
  const units: UnitOutline[] = [];
  let unit: UnitOutline = { context: [], prefixes: [], items: [] };
  const finish = (): void => {
    units.push(unit);
    unit = { context: [], prefixes: [], items: [] };
  };
  let isGeneric = false;
  for (const item of outermost) {
    const phrase = headerOf(item);
    const first = tokens.kind(phrase.head);
    const isPrefix = phrase.role === 'private' || phrase.role === 'separate';
    const isContext = CONTEXT_WORDS.has(first) && phrase.role === 'simple';
    const isLoose = unit.items.length > 0 && !isGeneric;
    if (isLoose && (isPrefix || phrase.role === 'generic' || UNIT_WORDS.has(first) || (isContext && first === 'with'))) finish();
    if (isPrefix && !isGeneric) unit.prefixes.push(phrase);
    else if (isContext && unit.items.length + unit.prefixes.length === 0) unit.context.push(item);
    else unit.items.push(item);
    isGeneric = phrase.role === 'generic' || (isGeneric && (phrase.role === 'formal' || first === 'use' || first === 'pragma'));
    if (UNIT_WORDS.has(first)) {
      unit.name = nameRange(tokens, phrase);
      finish();
    }
  }
  if (unit.items.length > 0) finish();
  return units;
}

/** The name after `separate`, or else what precedes the last identifier of the unit's name. It may be empty. */
export function parentRange(tokens: Tokens, { prefixes, name }: UnitOutline): TokenRange {
  const separate = prefixes.find(({ role }) => role === 'separate');
  if (separate) return { from: separate.from + 2, to: Math.min(separate.to, endOfName(tokens, separate.from + 2)) };
  return name ? { from: name.from, to: name.to - 2 } : { from: 0, to: 0 };
}
