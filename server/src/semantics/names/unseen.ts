/** The reasons to doubt a lookup that found nothing: some text that could declare the name has not been read. */
import type { Identifier, Node, SourceFile } from '../../syntax/tree';
import { pathTo } from '../../syntax/walk';
import type { Place } from '../scopes/place';
import type { Region } from '../scopes/region';
import type { Unit } from '../scopes/unit';
import { SideTable } from '../side-table';

/** What looks like a defining name or a statement's name. It errs toward too many. */
const DEFINING = /\b(?:(?:sub)?type|procedure|function|package|entry|task|protected|for|all|some)\s+(\w+)|<<\s*(\w+)|\b(\w+)(?=\s*:(?!=))/gi;
/** Text with one of these words can make names visible that it does not spell. */
const INDIRECT = /\b(?:new|use|with|renames)\b/i;
const UNLISTED: readonly Node['kind'][] = ['malformed', 'opaque', 'label'];

const definitions = new WeakMap<SourceFile, Map<string, number[]>>();
const malformedTexts = new SideTable<Region, string>();

/** @param within The package, if the name is the selector of an expanded name. */
export function mayBeDeclaredUnseen({ key }: Identifier, place: Place, within: Region | undefined): boolean {
  const { unit } = place.region;
  if (!isWhollySeen(place) || isKnownToGnat(key, unit, within) || mayBeUnlistedChild(key, unit)) return true;
  const packages = within
    ? [within]
    : place.levels.flatMap(({ region }) => region.uses.flatMap((use) => use.package ?? []));
  if (packages.some(({ libraryKey }) => libraryKey === 'system') && extendsSystem(place)) return true;
  const regions = [...place.levels.map(({ region }) => region), ...packages];
  // A syntax error can end a package early, or stand for text that a tool fills in.
  if (regions.some(({ unit: { file } }) => file !== unit.file && file.problems.length > 0)) return true;
  if (regions.some((region) => isExtensible(region) || malformedTextOf(region).toLowerCase().includes(key))) {
    return true;
  }
  return regions.some((region) => INDIRECT.test(malformedTextOf(region))) || isDefinedAside(key, unit.file);
}

/** A missing parent or specification has with and use clauses of its own, and so may a context that is malformed. */
export function isWhollySeen(place: Place): boolean {
  return place.levels.every(({ region }) => !region.missing && !region.gap
    && !(region === region.unit.context && malformedTextOf(region) !== '')
    && !(region.libraryKey && region.unit.isPredefined));
}

/**
 * The manual lets a compiler add to these. Only GNAT's additions are known, and Ada 83 was written for others. GNAT's
 * own units grow with each release.
 */
function isExtensible({ unit: { isPredefined, dialect }, libraryKey = '' }: Region): boolean {
  const isOfGnat = dialect.target.gnat !== undefined && dialect.edition !== '83';
  return isPredefined && (isOfGnat ? /^gnat\b/ : /^(?:system|interfaces|gnat)\b/).test(libraryKey);
}

/** `pragma Extend_System` brings in the names of DEC Ada, among others. */
function extendsSystem({ levels, region }: Place): boolean {
  return region.unit.dialect.target.gnat?.extendsSystem === true || levels.some((level) =>
    level.region.unit.node.context.some((item) => item.kind === 'pragma' && item.name.key === 'extend_system'));
}

/**
 * GNAT declares the wide characters and strings in Ada 83 too, and its `continue;` looks like a call. An instance in
 * any unit that this one depends on can leave `Ada.Streams` visible.
 */
function isKnownToGnat(key: string, { dialect }: Unit, within: Region | undefined): boolean {
  return dialect.target.gnat !== undefined
    && (/^(?:(?:wide_)+(?:character|string)|continue)$/.test(key)
      || (key === 'streams' && within?.libraryKey === 'ada'));
}

/** The child of a generic unit is named through an instance (RM 10.1.1(19)), and GNAT lets a renaming be a parent. */
function mayBeUnlistedChild(key: string, viewer: Unit): boolean {
  return viewer.parentsMentionedWith(key).some(({ entity: { kind, declaration }, missing }) =>
    missing !== undefined || kind === 'generic' || declaration.kind === 'unit-renaming');
}

export function malformedTextOf(region: Region): string {
  let text = malformedTexts.get(region);
  if (text === undefined) {
    const { file } = region.unit;
    text = region.declarations
      .flatMap(({ kind, start, end }) => (kind === 'malformed' ? file.text.slice(start, end) : []))
      .join('\n');
    malformedTexts.set(region, text);
  }
  return text;
}

/**
 * Regions list neither labels nor what malformed statements declare, and a syntax error can end a region early. The
 * text is searched because most of the tree need not be read after an edit.
 */
function isDefinedAside(key: string, file: SourceFile): boolean {
  const offsets = definitionsIn(file).get(key) ?? [];
  if (offsets.length > 0 && file.problems.length > 0) return true;
  return offsets.slice(0, 8).some((offset) => {
    const node = pathTo(file, offset).findLast(({ kind }) => kind !== 'identifier');
    if (node?.kind === 'loop' || node?.kind === 'block') return node.label?.key === key;
    return node !== undefined && UNLISTED.includes(node.kind);
  });
}

function definitionsIn(file: SourceFile): Map<string, number[]> {
  let offsets = definitions.get(file);
  if (offsets) return offsets;
  definitions.set(file, (offsets = new Map<string, number[]>()));
  for (const match of file.text.matchAll(DEFINING)) {
    const key = (match[1] ?? match[2] ?? match[3] ?? '').toLowerCase();
    const known = offsets.get(key) ?? [];
    known.push(match.index + match[0].length - 1);
    offsets.set(key, known);
  }
  return offsets;
}

/** A tree of sources often holds a cut-down run-time library beside programs that are built with the full one. */
export function mayBeOfOtherRunTime(region: Region | undefined): boolean {
  return region !== undefined && !region.unit.isPredefined && region.libraryKey?.startsWith('ada.') === true;
}
