/** Fixes for the clauses of records and arrays. One that moves a component is a guess: hardware may fix its place. */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import { max, roundUp } from '../../layout/arithmetic';
import { endOf, type Extent, extentOf } from '../../layout/component-clauses';
import { type Clause, componentsOf, type Violation } from '../../layout/model';
import { layoutOf } from '../../semantics/layouts/layouts';
import type { DeclaredComponent, DeclaredLayout } from '../../semantics/layouts/model';
import type { ComponentClause, Expression } from '../../syntax/tree';
import type { Edit } from '../diagnostic';
import { addClause, addPragma } from './layout-items';
import { numeralLike } from './numerals';
import { replace } from './patch';
import type { Proposal, Site } from './site';

/** A component clause, with the bits that it claims as it is written. */
interface Written extends Extent {
  readonly name: string;
  readonly node: ComponentClause;
  readonly clause: Clause;
}

function layoutAt({ analysis, diagnostic }: Site): DeclaredLayout | undefined {
  const layout = layoutOf(diagnostic.fault?.subject?.subtype, analysis.dialect.target);
  return layout && isKnown(layout) ? layout : undefined;
}

function violationAt(site: Site): Violation<DeclaredComponent> | undefined {
  return layoutAt(site)?.violations.find(({ message }) => message === site.diagnostic.fault?.message);
}

function storageUnit({ analysis }: Site): bigint {
  return BigInt(analysis.dialect.target.storageUnit);
}

function writtenOf(site: Site, component: DeclaredComponent | undefined): Written | undefined {
  const { name = '', node, clause } = component ?? {};
  return node && clause && isKnown(clause) ? { name, node, clause, ...extentOf(clause, storageUnit(site)) } : undefined;
}

function allWritten(site: Site): Written[] {
  const record = layoutAt(site)?.record;
  return record ? componentsOf(record).flatMap((component) => writtenOf(site, component) ?? []) : [];
}

function setNumber(site: Site, node: Expression, value: bigint): Edit {
  return replace(node, numeralLike(Rational.of(value), false, node.kind === 'numeric' ? site.textOf(node) : ''));
}

/** A clause that starts at bit 0 of its position goes on doing so where it can. Any other keeps its position. */
function rewrite(site: Site, { node, clause }: Written, { offset, size }: Extent): Edit[] {
  const unit = storageUnit(site);
  const position = clause.firstBit === 0n && offset % unit === 0n ? offset / unit : clause.position;
  const firstBit = offset - position * unit;
  const wanted = { position, firstBit, lastBit: firstBit + size - 1n };
  return (['position', 'firstBit', 'lastBit'] as const)
    .flatMap((part) => (wanted[part] === clause[part] ? [] : setNumber(site, node[part], wanted[part])));
}

/** Gives a component a new place, and moves those that follow it by as much as it takes from them. */
function makingRoom(site: Site, moved: Written, extent: Extent, stays?: Written): Edit[] {
  const later = allWritten(site).filter(({ node, offset }) =>
    node !== moved.node && node !== stays?.node && offset >= moved.offset);
  const lacking = later.reduce((most, { offset }) => max(most, endOf(extent) - offset), 0n);
  const unit = storageUnit(site);
  const shift = later.some(({ clause }) => clause.firstBit === 0n) ? roundUp(lacking, unit) : lacking;
  const shifts = later.flatMap((each) => rewrite(site, each, { offset: each.offset + shift, size: each.size }));
  return shifts.length > 0 ? [...rewrite(site, moved, extent), ...shifts] : [];
}

function placings(
  site: Site, title: string, moved: Written, extent: Extent, isGuess: boolean, stays?: Written,
): Proposal[] {
  const withRoom = makingRoom(site, moved, extent, stays);
  return [
    { title, edits: rewrite(site, moved, extent), isGuess },
    ...withRoom.length > 0
      ? [{ title: `${title}, and move the components after it`, edits: withRoom, isGuess: true }]
      : [],
  ];
}

export function resizeComponent(site: Site): Proposal[] {
  const { component, part, needed } = violationAt(site) ?? {};
  const written = writtenOf(site, component);
  if (!written || part !== 'bits' || needed === undefined) return [];
  const title = `Give ${written.name} ${needed} bit${needed === 1n ? '' : 's'}`;
  return placings(site, title, written, { offset: written.offset, size: needed }, false);
}

export function alignComponent(site: Site): Proposal[] {
  const { component, part, needed } = violationAt(site) ?? {};
  const written = writtenOf(site, component);
  if (!written || part !== 'position' || needed === undefined) return [];
  const offset = roundUp(written.offset, needed);
  const title = `Move ${written.name} to position ${offset / storageUnit(site)}`;
  return placings(site, title, written, { offset, size: written.size }, true);
}

/** Data sheets write the highest bit first. */
export function swapBits(site: Site): Proposal[] {
  const written = writtenOf(site, violationAt(site)?.component);
  if (!written || written.size >= 0n) return [];
  const { firstBit, lastBit } = written.node;
  const edits = [replace(firstBit, site.textOf(lastBit)), replace(lastBit, site.textOf(firstBit))];
  return [{ title: 'Put the lower bit first', edits }];
}

export function useObjectSize({ guilty, style }: Site): Proposal[] {
  if (guilty?.kind !== 'attribute') return [];
  const edits = [replace(guilty.designator, style.name('Object_Size'))];
  return [{ title: "Use 'Object_Size", edits, changesValue: true }];
}

export function separateComponents(site: Site): Proposal[] {
  const { component, other } = violationAt(site) ?? {};
  const [first, second] = [writtenOf(site, other), writtenOf(site, component)];
  if (!first || !second) return [];
  const size = second.offset - first.offset;
  const title = `End ${first.name} where ${second.name} starts`;
  const isRoomy = size > 0n && size >= (other?.need?.plain ?? 0n);
  return [
    ...isRoomy ? [{ title, edits: rewrite(site, first, { offset: first.offset, size }), isGuess: true }] : [],
    ...placings(
      site, `Move ${second.name} past ${first.name}`, second, { offset: endOf(first), size: second.size }, true, first,
    ),
  ];
}

const NAMES = { size: 'Size', objectSize: 'Object_Size', alignment: 'Alignment', componentSize: 'Component_Size' };

export function useNeededNumber(site: Site): Proposal[] {
  const { part, needed } = violationAt(site) ?? {};
  if (part !== 'size' && part !== 'objectSize' && part !== 'alignment' && part !== 'componentSize') return [];
  const value = layoutAt(site)?.sources[part]?.value;
  if (!value || needed === undefined) return [];
  return [{ title: `Set ${NAMES[part]} to ${needed}`, edits: [setNumber(site, value, needed)] }];
}

export function packType(site: Site): Proposal[] {
  const layout = layoutAt(site);
  const item = layout?.sources.size ?? layout?.sources.objectSize;
  if (!layout || !item || layout.specified.isPacked || layout.specified.componentSize !== undefined) return [];
  return [{ title: `Pack ${item.entity.name.text}`, edits: [addPragma(site, item, 'Pack')] }];
}

export function fillWord(site: Site): Proposal[] {
  const { sources } = layoutAt(site) ?? {};
  const { needed, component } = violationAt(site) ?? {};
  if (!sources?.isAtomic || needed === undefined || component) return [];
  const written = [sources.size?.value, sources.objectSize?.value].filter((value) => value !== undefined);
  const edits = written.length > 0
    ? written.map((value) => setNumber(site, value, needed))
    : [addClause(site, sources.isAtomic, 'Size', String(needed))];
  return [{ title: `Set Size to ${needed}`, edits }];
}

export function specifyStorageOrder(site: Site): Proposal[] {
  const item = layoutAt(site)?.sources.bitOrder;
  if (!item?.value || !site.analysis.dialect.target.gnat) return [];
  const edits = [addClause(site, item, 'Scalar_Storage_Order', site.textOf(item.value))];
  return [{ title: 'Swap the bytes too, with Scalar_Storage_Order', edits, isGuess: true }];
}
