/** Finds where a word stands, without reading the bodies that do not hold it. */
import { keyOf } from './names';
import { firstReaching } from './search';
import type { Node, SourceFile, Span } from './tree';
import { childrenOf } from './walk';

const WORD = /(?:[\p{L}\p{N}\p{M}\p{Pc}]|\["[\da-f]+"\])+/giu;

const indices = new WeakMap<SourceFile, Map<string, number[]>>();

/** The offsets of an identifier or a reserved word, by its key. Some may be in comments and strings. */
export function offsetsOfWord(file: SourceFile, key: string, { start, end }: Span): number[] {
  const offsets = indexOf(file).get(key) ?? [];
  return offsets.slice(firstReaching(offsets, start, Number), firstReaching(offsets, end, Number));
}

/** For each of those within a node, the nodes that hold it, from that one inwards. */
export function pathsToWord(file: SourceFile, key: string, root: Node): Node[][] {
  const offsets = offsetsOfWord(file, key, root);
  const paths: Node[][] = [];
  const descend = (path: Node[], node: Node, from: number, to: number): void => {
    let next = from;
    for (const child of childrenOf(node)) {
      for (; next < to && (offsets[next] ?? 0) < child.start; next++) paths.push(path);
      const first = next;
      while (next < to && (offsets[next] ?? 0) < child.end) next++;
      if (next > first) descend([...path, child], child, first, next);
      if (next === to) return;
    }
    for (; next < to; next++) paths.push(path);
  };
  if (offsets.length > 0) descend([root], root, 0, offsets.length);
  return paths;
}

function indexOf(file: SourceFile): Map<string, number[]> {
  let index = indices.get(file);
  if (index) return index;
  indices.set(file, (index = new Map<string, number[]>()));
  for (const { 0: word, index: offset } of file.text.matchAll(WORD)) {
    const key = keyOf(word);
    const offsets = index.get(key);
    if (offsets) offsets.push(offset);
    else index.set(key, [offset]);
  }
  return index;
}
