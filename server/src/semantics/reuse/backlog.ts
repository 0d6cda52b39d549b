import type { Node } from '../../syntax/tree';
import type { Judge } from './precedent';
import { firstReaching } from './search';

interface Waiting {
  readonly node: Node;
  walk: (() => void) | undefined;
}

/** The bodies and statements that are known to give no finding, and that nobody has asked about yet. */
export class Backlog {
  /** In source order, and none within another. */
  private readonly waiting: Waiting[] = [];

  constructor(private judge: Judge | undefined) {}

  /** Walks a node now, unless that can wait. */
  offer(node: Node, walk: () => void): void {
    const { judge } = this;
    const verdict = judge?.(node) ?? 'mixed';
    if (verdict === 'clean') {
      this.waiting.push({ node, walk });
      return;
    }
    if (verdict === 'affected') this.judge = undefined;
    walk();
    this.judge = judge;
  }

  /** Walks what holds an offset, or else everything. */
  catchUp(offset?: number): void {
    this.judge = undefined;
    const index = offset === undefined ? 0 : firstReaching(this.waiting, offset, ({ node }) => node.end);
    for (const each of offset === undefined ? this.waiting.splice(0) : this.waiting.slice(index, index + 2)) {
      const { walk, node } = each;
      if (node.start > (offset ?? Infinity)) continue;
      each.walk = undefined;
      walk?.();
    }
  }
}
