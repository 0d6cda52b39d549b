/** The names through which some edits of declarations can be felt, found from the text alone. */
import type { Node, SourceFile } from '../../syntax/tree';
import type { FileEdits } from '../diagnostic';
import { nodesAround } from './passages';

const WORD = /--.*|"(?:[^"\r\n]|"")*"|[\p{L}\d_]+|\*\*|[/<>]=|[-+*/&<=>]/gu;

export class AffectedNames {
  private readonly keys = new Set<string>();

  constructor(changes: readonly FileEdits[]) {
    const around = changes.flatMap(({ file, edits }) => edits.flatMap(({ start }) => nodesAround(file, start)));
    for (const key of around.flatMap(keysDeclaredBy)) this.keys.add(key);
  }

  /** Their offsets. What a package declares in terms of one is affected too, here and in the files that follow. */
  usesIn(file: SourceFile): number[] {
    const offsets: number[] = [];
    for (const { 0: word, index } of file.text.matchAll(WORD)) {
      const key = word.toLowerCase();
      if (!this.keys.has(key) && !this.keys.has(`"${key}"`)) continue;
      offsets.push(index);
      const path = nodesAround(file, index);
      const isInBody = path.some((node) => node.kind === 'subprogram' && node.body !== undefined);
      for (const declared of isInBody ? [] : path.flatMap(keysDeclaredBy)) this.keys.add(declared);
    }
    return offsets;
  }
}

function keysDeclaredBy(node: Node): string[] {
  if (node.kind === 'object') return node.role === 'parameter' ? [] : node.names.map(({ key }) => key);
  return node.kind === 'type' || node.kind === 'subtype' || node.kind === 'subprogram' ? [node.name.key] : [];
}
