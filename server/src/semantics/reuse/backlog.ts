import { firstReaching } from '../../syntax/search';
import type { Node } from '../../syntax/tree';
import type { Judge } from './precedent';

interface Waiting {
  readonly node: Node;
  walk: (() => void) | undefined;
}

/** The bodies and statements that are known to give no finding, and that nobody has asked about yet. */
export class Backlog {
  /** In source order, and none within another. */
  private readonly waiting: Waiting[] = [];
  private judge: Judge | undefined;

  /** The judge is then dropped: it holds on to the last analysis, and would chain every version in memory. */
  during(judge: Judge | undefined, walk: () => void): void {
    this.judge = judge;
    try {
      walk();
    } finally {
      this.judge = undefined;
    }
  }

  /** Walks a node now, unless that can wait. */
  offer(node: Node, walk: () => void): void {
    const { judge } = this;
    const verdict = judge?.(node);
    if (verdict === 'clean') {
      this.waiting.push({ node, walk });
      return;
    }
    this.judge = verdict;
    walk();
    this.judge = judge;
  }

  holds(offset: number): boolean {
    const next = this.waiting[firstReaching(this.waiting, offset, ({ node }) => node.end)];
    return next !== undefined && next.node.start <= offset;
  }

  /** Walks what holds an offset, or else everything. */
  catchUp(offset?: number): void {
    const index = offset === undefined ? 0 : firstReaching(this.waiting, offset, ({ node }) => node.end);
    for (const each of offset === undefined ? this.waiting.splice(0) : this.waiting.slice(index, index + 2)) {
      const { walk, node } = each;
      if (node.start > (offset ?? Infinity)) continue;
      each.walk = undefined;
      walk?.();
    }
  }
}
