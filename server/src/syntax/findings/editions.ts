/** Which edition a file asks for, and what it uses that not every edition has. */
import { type Edition, isAtLeast } from '../../target/edition';
import { parentRange, type UnitOutline } from '../phrases/library-items';
import { headerOf } from '../phrases/outline';
import type { Phrase } from '../phrases/phrase';
import { IDENTIFIER, type TokenRange, type Tokens } from '../text/tokens';
import type { FeatureUse } from '../tree';

const PRAGMAS = new Map<string | undefined, Edition>([
  ['ada_83', '83'], ['ada_95', '95'], ['ada_05', '2005'], ['ada_2005', '2005'], ['ada_12', '2012'],
  ['ada_2012', '2012'], ['ada_2020', '2022'], ['ada_2022', '2022'],
]);

/** GNAT switches at each pragma. Of several, the latest edition is the one that gives no false error. */
export function editionOf(tokens: Tokens, phrases: readonly Phrase[]): Edition | undefined {
  let latest: Edition | undefined;
  for (const { head, to, shape } of phrases) {
    const edition = to - head === 3 && shape?.root.type === 'pragma_g' ? PRAGMAS.get(tokens.key(head + 1)) : undefined;
    if (edition && (!latest || isAtLeast(edition, latest))) latest = edition;
  }
  return latest;
}

export function featureUses(tokens: Tokens, phrases: readonly Phrase[], units: readonly UnitOutline[]): FeatureUse[] {
  const uses: FeatureUse[] = [];
  const add = (range: TokenRange, feature: string, since: Edition): void => {
    const { start, end } = tokens.span(range);
    uses.push({ start, end, feature, since });
  };
  const word = (index: number): TokenRange => ({ from: index, to: index + 1 });

  let previous: Phrase | undefined;
  for (const phrase of phrases) {
    const { role, head, to, shape } = phrase;
    for (const use of shape?.features ?? []) add({ from: head + use.from, to: head + use.to }, use.feature, use.since);
    if (role === 'then' && to - head === 2) add(phrase, 'an asynchronous select statement', '95');
    else if (tokens.kind(head) === 'parallel') add(word(head), 'a parallel construct', '2022');
    else if (role === 'end' && namesRecord(tokens, phrase)) add(word(head + 2), 'a name after "end record"', '2022');
    else if (previous?.role === 'generic' && shape?.root.type.includes('renaming')) add(previous, 'a generic renaming', '95');
    previous = phrase;
  }

  for (const unit of units) {
    const { name, prefixes, items: [first] } = unit;
    const header = first && headerOf(first);
    const parent = parentRange(tokens, unit);
    if (!name || !header || prefixes.some(({ role }) => role === 'separate')) continue;
    if (parent.to > parent.from) add(name, 'a child unit', '95');
    else if (prefixes[0]) add(prefixes[0], 'a private library unit', '95');
    else if (header.shape?.root.type.includes('renaming')) add(name, 'a renaming as a library unit', '95');
  }
  return uses.sort((one, other) => one.start - other.start);
}

function namesRecord(tokens: Tokens, { head, to }: Phrase): boolean {
  return tokens.kind(head + 1) === 'record' && tokens.kind(head + 2) === IDENTIFIER && to > head + 3;
}
