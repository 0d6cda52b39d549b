/** Which edition a file asks for, and what it uses that not every edition has. */
import { type Edition, isAtLeast } from '../../target/edition';
import type { Feature } from '../grammar/features';
import { parentRange, type UnitOutline } from '../phrases/library-items';
import { headerOf } from '../phrases/outline';
import type { Phrase } from '../phrases/phrase';
import { IDENTIFIER, type Tokens } from '../text/tokens';
import type { FeatureUse } from '../tree';

const PRAGMAS = new Map<string | undefined, Edition>([
  ['ada_83', '83'], ['ada_95', '95'], ['ada_05', '2005'], ['ada_2005', '2005'], ['ada_12', '2012'],
  ['ada_2012', '2012'], ['ada_2020', '2022'], ['ada_2022', '2022'],
]);

/** GNAT switches at each pragma. Of several, the latest edition is the one that gives no false error. */
export function editionOf(tokens: Tokens, phrases: readonly Phrase[]): Edition | undefined {
  let latest: Edition | undefined;
  for (const { head, to, shape } of phrases) {
    if (shape?.root.type !== 'pragma_g') continue;
    const name = tokens.key(head + 1);
    // GNAT's extensions come with the latest edition.
    const isExtended = name === 'extensions_allowed' && tokens.key(head + 3) !== 'off';
    const edition = isExtended ? '2022' : to - head === 3 ? PRAGMAS.get(name) : undefined;
    if (edition && (!latest || isAtLeast(edition, latest))) latest = edition;
  }
  return latest;
}

export function featureUses(tokens: Tokens, phrases: readonly Phrase[], units: readonly UnitOutline[]): FeatureUse[] {
  const uses: FeatureUse[] = [];
  const add = ({ from, to, feature, since }: Feature, head = 0): void => {
    uses.push({ start: tokens.start(head + from), end: tokens.end(head + to - 1), feature, since });
  };
  phrases.forEach((phrase, index) => {
    for (const feature of phrase.shape?.features ?? []) add(feature, phrase.head);
    const feature = featureOfPhrase(tokens, phrase, phrases[index + 1]);
    if (feature) add(feature);
  });
  for (const feature of units.flatMap((unit) => featureOfUnit(tokens, unit) ?? [])) add(feature);
  return uses.sort((one, other) => one.start - other.start);
}

const isRenaming = (phrase: Phrase | undefined): boolean => phrase?.shape?.root.type.includes('renaming') ?? false;

/** What its shape does not show. */
function featureOfPhrase(tokens: Tokens, { role, head, to }: Phrase, next: Phrase | undefined): Feature | undefined {
  if (role === 'then' && to === head + 2) return { from: head, to, feature: 'an asynchronous select', since: '95' };
  if (role === 'generic' && isRenaming(next)) return { from: head, to, feature: 'a generic renaming', since: '95' };
  if (tokens.kind(head) === 'parallel') {
    return { from: head, to: head + 1, feature: 'a parallel construct', since: '2022' };
  }
  const isNamed = role === 'end' && to > head + 3 && tokens.kind(head + 2) === IDENTIFIER;
  return isNamed && tokens.kind(head + 1) === 'record'
    ? { from: head + 2, to: head + 3, feature: 'a name after "end record"', since: '2022' }
    : undefined;
}

function featureOfUnit(tokens: Tokens, unit: UnitOutline): Feature | undefined {
  const { name, prefixes: [prefix], items: [item] } = unit;
  if (!name || !item || unit.isSeparate) return undefined;
  const parent = parentRange(tokens, unit);
  if (parent.to > parent.from) return { ...name, feature: 'a child unit', since: '95' };
  if (prefix) return { from: prefix.from, to: prefix.to, feature: 'a private library unit', since: '95' };
  return isRenaming(headerOf(item)) ? { ...name, feature: 'a renaming as a library unit', since: '95' } : undefined;
}
