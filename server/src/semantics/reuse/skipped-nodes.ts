import { firstReaching } from '../../syntax/search';
import type { Node } from '../../syntax/tree';
import type { Filter } from './reuse';

interface Skipped {
  readonly node: Node;
  readonly isPostponed: boolean;
  walk: (() => void) | undefined;
}

/** The bodies, declarations and statements that the walk over a file has left for later. */
export class SkippedNodes {
  /** Those that were offered, and have been resolved. */
  readonly walked: Node[] = [];
  /** In source order, and none within another. */
  private readonly all: Skipped[] = [];
  private waiting = 0;
  private filter: Filter | undefined;

  /** The filter is then dropped: it holds on to the last analysis, and would chain every version in memory. */
  during(filter: Filter | undefined, walk: () => void): void {
    this.filter = filter;
    try {
      walk();
    } finally {
      this.filter = undefined;
    }
  }

  get isFiltering(): boolean {
    return this.filter !== undefined;
  }

  /** Walks a node now, unless that can wait. Tells whether it did. */
  offer(node: Node, walk: () => void): boolean {
    const { filter } = this;
    const choice = filter?.(node);
    if (typeof choice === 'string') {
      this.all.push({ node, walk, isPostponed: choice === 'postponed' });
      this.waiting++;
      return false;
    }
    this.filter = choice;
    this.walked.push(node);
    walk();
    this.filter = filter;
    return true;
  }

  /** Those that the complete analysis must take up, or those that it need not. */
  nodes(arePostponed: boolean): Node[] {
    return this.all.filter(({ isPostponed }) => isPostponed === arePostponed).map(({ node }) => node);
  }

  /** Whether an offset is in a node that is not resolved yet. */
  holds(offset: number): boolean {
    const next = this.all[firstReaching(this.all, offset + 1, endOf)];
    return next?.walk !== undefined && next.node.start <= offset;
  }

  /** Walks what holds an offset, or else everything. */
  catchUp(offset?: number): void {
    if (this.waiting === 0) return;
    const index = offset === undefined ? 0 : firstReaching(this.all, offset, endOf);
    for (const each of offset === undefined ? this.all : this.all.slice(index, index + 2)) {
      if (each.node.start <= (offset ?? Infinity)) this.takeUp(each);
    }
  }

  /** Walks the postponed nodes, and pauses after each. */
  catchUpPostponed(): Generator<void> {
    return this.catchUpInSteps(({ isPostponed }) => isPostponed);
  }

  * catchUpInSteps(isWanted: (skipped: Skipped) => boolean): Generator<void> {
    for (const each of this.all) {
      if (!each.walk || !isWanted(each)) continue;
      this.takeUp(each);
      yield;
    }
  }

  private takeUp(skipped: Skipped): void {
    const { node, walk } = skipped;
    if (!walk) return;
    // A walk that throws stays undone, so that its node is never taken to be clean.
    this.offer(node, walk);
    skipped.walk = undefined;
    this.waiting--;
  }
}

function endOf({ node }: Skipped): number {
  return node.end;
}
