/** What the picture and the table of a record show: its bits if it is one word, and otherwise its bytes. */
import { isKnown } from '../../exact/unknown';
import { bits, max, min, nextPowerOfTwo, roundUp } from '../../layout/arithmetic';
import { endOf, type Extent } from '../../layout/component-clauses';
import { isBiasedIn } from '../../layout/encoding';
import type { DeclaredLayout } from '../../semantics/layouts/model';
import type { Target } from '../../target/target';
import { rangeImage } from '../facts/summary';
import { scalarOf } from '../facts/values';
import { counted } from '../presentation/document';
import type { TableRow } from '../pictures/small-table';
import type { Box, Strip } from '../pictures/strips';
import { COLOURS } from '../pictures/svg';
import {
  bitNumber, bitsImage, extentOfObject, gapsAmong, type Located, locatedIn, maskImage, shiftOf, spanImage, type Word,
  wordOf,
} from './words';

export interface Chart {
  readonly strips: readonly Strip[];
  readonly header: readonly string[];
  readonly rows: readonly TableRow[];
  /** The bits that no component of any variant has. */
  readonly unused: bigint | undefined;
}

interface Part extends Extent {
  readonly name?: string;
  readonly colour: string;
}

const PALETTE = [COLOURS.values, COLOURS.fraction, COLOURS.declared];
const MOST_STRIPS = 3;
const MOST_BOXES = 256;

export function chartOf(layout: DeclaredLayout, target: Target): Chart {
  if (!layout.record) return { strips: [], header: [], rows: [], unused: undefined };
  const located = locatedIn(layout).sort((a, b) => Number(a.offset - b.offset));
  const parts = located.map((each, index) =>
    ({ ...each, name: each.component.name, colour: PALETTE[index % PALETTE.length] ?? COLOURS.ink }));
  const size = extentOfObject(layout, target);
  const tag = layout.record.isTagged && isKnown(layout.storage)
    ? [{ name: '(tag)', offset: 0n, size: BigInt(target.addressSize), colour: COLOURS.ink }]
    : [];
  const isWhole = isKnown(layout.storage) ? !layout.placements.some(({ size: each, component: { storage } }) =>
    !isKnown(each) && isKnown(storage) && storage.isVariable) : located.length === layout.placements.length;
  const gaps = isWhole ? gapsAmong([...tag, ...parts], size) : undefined;
  const unused = gaps?.reduce((sum, gap) => sum + gap.size, 0n);
  const word = tag.length === 0 ? wordOf(layout, target) : undefined;
  if (word) {
    const rows = parts.map((part) =>
      ({ cells: [part.name, bitsImage(word, part), maskImage(word, part), valuesImage(part)], colour: part.colour }));
    const strips = lanesOf(parts).map((lane) => registerStrip(word, lane));
    return { strips, header: ['Field', 'Bits', 'Mask', 'Range'], rows, unused };
  }

  const unit = BigInt(target.storageUnit);
  const ranges = new Map<Part, string>(parts.map((part) => [part, valuesImage(part)]));
  const padding = (gaps ?? []).map((gap) => ({ ...gap, name: '(padding)', colour: COLOURS.ink }));
  const rows = [...tag, ...parts, ...padding].sort((a, b) => Number(a.offset - b.offset)).map((part): TableRow => ({
    cells: [part.name, placeImage(part, unit), `${part.size}`, ranges.get(part) ?? ''],
    colour: part.colour,
  })).concat(dependentRows(layout, unit));
  const isDrawn = isWhole && size > 0n && parts.length <= MOST_BOXES;
  const strips = isDrawn ? byteStrips(lanesOf([...tag, ...parts]), size, unit) : [];
  return { strips, header: ['Component', unit === 8n ? 'Bytes' : 'Units', 'Size', 'Range'], rows, unused };
}

/** The components whose size or place depends on a discriminant, and which so cannot be drawn. */
function dependentRows(layout: DeclaredLayout, unit: bigint): TableRow[] {
  return (isKnown(layout.storage) ? layout.placements : []).flatMap(({ component: { name, entity }, offset, size }) => {
    if ((isKnown(offset) && isKnown(size)) || layout.specified.isUncheckedUnion) return [];
    const place = isKnown(offset) ? `from ${offset / unit}` : 'varies';
    const cells = [name, place, isKnown(size) ? `${size}` : 'varies', entity.subtype?.name ?? ''];
    return { cells, colour: COLOURS.ink };
  });
}

/** The range of a scalar, or the name of the subtype where that says more. */
function valuesImage({ component: { entity }, size }: Located): string {
  const { subtype } = entity;
  const scalar = scalarOf(subtype);
  if (!scalar || !isKnown(scalar.first) || !isKnown(scalar.last)) return subtype?.name ?? '';
  const isPredefined = subtype?.entity?.subtype === subtype && !subtype?.entity?.file;
  const isLong = scalar.kind === 'float' || subtype?.type.name.endsWith('Character') === true
    || (isPredefined && size > 16n);
  if (isLong) return subtype?.name ?? '';
  return `${rangeImage(scalar, scalar)}${isBiasedIn(scalar, size) ? ', biased' : ''}`;
}

/** `4 .. 7` in storage units, or `4, bits 0 .. 2` */
export function placeImage({ offset, size }: Extent, unit: bigint): string {
  const [position, firstBit] = [offset / unit, offset % unit];
  if (firstBit === 0n && size % unit === 0n) return spanImage(position, position + max(size / unit, 1n) - 1n);
  return `${position}, bit${size > 1n ? 's' : ''} ${spanImage(firstBit, firstBit + max(size, 1n) - 1n)}`;
}

/** Variants share bits, so each part goes in the first lane that has room. The parts are in order. */
function lanesOf(parts: readonly Part[]): Part[][] {
  const lanes: Part[][] = [[]];
  for (const part of parts.filter(({ size }) => size > 0n)) {
    const lane = lanes.find((each) => endOf(each.at(-1) ?? { offset: 0n, size: 0n }) <= part.offset);
    if (lane) lane.push(part);
    else if (lanes.length < MOST_STRIPS) lanes.push([part]);
  }
  return lanes;
}

function withGaps(lane: readonly Part[], size: bigint): Part[] {
  return [...lane, ...gapsAmong(lane, size).map((gap) => ({ ...gap, colour: COLOURS.ink }))];
}

/** The most significant bit is on the left. */
function registerStrip(word: Word, lane: readonly Part[]): Strip {
  const boxes = withGaps(lane, word.size).map((part): Box => {
    const low = shiftOf(word, part);
    const high = low + part.size - 1n;
    const numbers = [`${bitNumber(word, high)}`, `${bitNumber(word, low)}`] as const;
    const { name, colour } = part;
    return { start: Number(word.size - 1n - high), length: Number(part.size), name, numbers, colour };
  });
  return { cells: Number(word.size), boxes: boxes.sort((a, b) => a.start - b.start) };
}

/** One lane wraps, and several each take a row. A box is numbered with the storage unit that it starts in. */
function byteStrips(lanes: readonly Part[][], size: bigint, unit: bigint): Strip[] {
  const wrapped = max(16n * unit, nextPowerOfTwo(roundUp(size, 2n * unit) / (2n * unit)) * unit);
  const row = lanes.length > 1 ? size : min(size, wrapped);
  // A cell is a bit, or in a vast record a share of its row.
  const cells = min(row, 4096n);
  const cellAt = (offset: bigint): number => Number(offset * cells / row);
  return lanes.flatMap((lane) => {
    const parts = withGaps(lane, size).sort((a, b) => Number(a.offset - b.offset));
    return Array.from({ length: Number(roundUp(size, row) / row) }, (_, index): Strip => {
      const start = BigInt(index) * row;
      const boxes = parts.flatMap((part): Box[] => {
        const [first, end] = [max(part.offset, start), min(endOf(part), start + row)];
        const numbers = [first % unit === 0n ? `${first / unit}` : '', ''] as const;
        const length = cellAt(end - start) - cellAt(first - start);
        const { name, colour } = part;
        return end > first ? [{ start: cellAt(first - start), length, name, numbers, colour }] : [];
      });
      return { cells: Number(cells), boxes };
    });
  });
}

export function unusedImage({ unused }: Chart, isWord: boolean, unit: bigint): string | undefined {
  if (!unused) return undefined;
  if (isWord) return `${bits(unused)} unused`;
  return `${unit === 8n && unused % unit === 0n ? counted(unused / unit, 'byte') : bits(unused)} of padding`;
}
