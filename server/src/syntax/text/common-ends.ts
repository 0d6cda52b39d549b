/** How many characters two versions of a text share at the start, and how many more at the end. */
export function commonEnds(one: string, other: string): { prefix: number; suffix: number } {
  const shortest = Math.min(one.length, other.length);
  const prefix = commonLength(one, other, shortest, 'start');
  return { prefix, suffix: commonLength(one, other, shortest - prefix, 'end') };
}

/** Compares in ever smaller blocks, which is far quicker than by characters. */
function commonLength(one: string, other: string, most: number, side: 'start' | 'end'): number {
  const block = (text: string, from: number, to: number): string =>
    (side === 'start' ? text.slice(from, to) : text.slice(text.length - to, text.length - from));
  const agree = (from: number, to: number): boolean => block(one, from, to) === block(other, from, to);
  let length = 0;
  for (let size = 4096; size >= 1; size /= 8) {
    while (length + size <= most && agree(length, length + size)) length += size;
  }
  return length;
}
