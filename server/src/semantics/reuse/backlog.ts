import type { Node } from '../../syntax/tree';
import type { Judge } from './precedent';

/** The bodies and statements that are known to give no finding, and that nobody has asked about yet. */
export class Backlog {
  private waiting: { readonly node: Node; readonly walk: () => void }[] = [];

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
    const isDue = ({ node }: { node: Node }): boolean => offset === undefined || (node.start <= offset && offset <= node.end);
    if (!this.waiting.some(isDue)) return;
    const due = this.waiting.filter(isDue);
    this.waiting = this.waiting.filter((each) => !isDue(each));
    this.judge = undefined;
    for (const { walk } of due) walk();
  }
}
