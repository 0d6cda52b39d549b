/** Groups the outermost items of a file into compilation units (RM 10.1.1). */
import { oneOf, type TokenRange, type Tokens } from '../text/tokens';
import { endOfName } from './extent';
import { nameRange } from './heads';
import { headerOf, type Item } from './outline';
import type { Phrase } from './phrase';
import { canBeInFormalPart } from './roles';

export class UnitOutline {
  readonly context: Item[] = [];
  /** `private` and `separate (Parent)`. */
  readonly prefixes: Phrase[] = [];
  /** The unit with its generic formal part; or, without a name, declarations and statements that are in no unit. */
  readonly items: Item[] = [];
  name: TokenRange | undefined;

  get isSeparate(): boolean {
    return this.prefixes.some(({ role }) => role === 'separate');
  }
}

const CONTEXT_WORDS = oneOf('with use pragma limited private');
const UNIT_WORDS = oneOf('package procedure function overriding not task protected');

export function unitsOf(tokens: Tokens, outermost: readonly Item[]): UnitOutline[] {
  const units: UnitOutline[] = [];
  let unit = new UnitOutline();
  const finish = (): void => {
    if (unit.items.length > 0) units.push(unit);
    unit = new UnitOutline();
  };
  let isGeneric = false;
  for (const item of outermost) {
    const phrase = headerOf(item);
    const { role } = phrase;
    const first = tokens.kind(phrase.head);
    const isPrefix = role === 'private' || role === 'separate';
    const startsUnit = isPrefix || role === 'generic' || first === 'with' || UNIT_WORDS.has(first);
    if (startsUnit && !isGeneric && unit.items.length > 0) finish();
    const isContext = role === 'simple' && CONTEXT_WORDS.has(first) && unit.items.length + unit.prefixes.length === 0;
    if (isContext) unit.context.push(item);
    else if (isPrefix && !isGeneric) unit.prefixes.push(phrase);
    else unit.items.push(item);
    isGeneric = role === 'generic' || (isGeneric && canBeInFormalPart(tokens, phrase));
    if (UNIT_WORDS.has(first)) {
      unit.name = nameRange(tokens, phrase);
      finish();
    }
  }
  finish();
  return units;
}

/** The name after `separate`, or else what precedes the last identifier of the unit's name. It may be empty. */
export function parentRange(tokens: Tokens, { prefixes, name }: UnitOutline): TokenRange {
  const separate = prefixes.find(({ role }) => role === 'separate');
  if (separate) return { from: separate.from + 2, to: Math.min(separate.to, endOfName(tokens, separate.from + 2)) };
  return name ? { from: name.from, to: name.to - 2 } : { from: 0, to: 0 };
}
