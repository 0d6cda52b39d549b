/** Binary search, for what is kept in source order. */

/** The first index that passes a test which all later ones pass too, or else the count. */
export function firstPassing(count: number, passes: (index: number) => boolean): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The index of the first item whose offset is not below the given one. The offsets must ascend. */
export function firstReaching<Item>(items: readonly Item[], offset: number, offsetOf: (item: Item) => number): number {
  return firstPassing(items.length, (index) => offsetOf(items[index] as Item) >= offset);
}

/** The last of some items in source order that starts at or before an offset. */
export function lastStartingBy<Item extends { readonly start: number }>(
  items: readonly Item[], offset: number,
): Item | undefined {
  return items[firstReaching(items, offset + 1, ({ start }) => start) - 1];
}
