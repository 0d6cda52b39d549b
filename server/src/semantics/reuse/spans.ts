import type { Span } from '../../syntax/tree';

/** The index of the first item whose offset is not below the given one. The offsets must ascend. */
export function firstReaching<Item>(items: readonly Item[], offset: number, offsetOf: (item: Item) => number): number {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    const item = items[middle];
    if (item !== undefined && offsetOf(item) < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The offsets must ascend. */
export function holdsAny({ start, end }: Span, offsets: readonly number[]): boolean {
  return (offsets[firstReaching(offsets, start, Number)] ?? Infinity) < end;
}

/** All of a span but some parts of it, which are in order. */
export function gapsAround(parts: readonly Span[], whole: Span): Span[] {
  return [whole.start, ...parts.map(({ end }) => end)]
    .map((start, index) => ({ start, end: parts[index]?.start ?? whole.end }));
}
