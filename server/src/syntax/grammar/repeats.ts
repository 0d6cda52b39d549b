/**
 * A table repeats one shape of element thousands of times. The grammar is shown the first of each run, and the others
 * get copies of its tree.
 */
import { depthChange, type Kind, oneOf } from '../text/tokens';
import type { Syntax } from './syntax';
import type { Spelling } from './tree-sitter';

/** An element of a list, from the comma before it up to the one after it, and how many more like it follow. */
interface Run {
  readonly from: number;
  readonly to: number;
  copies: number;
}

/** Between two commas, these show that the commas are in different lists. */
const LIST_ENDS = oneOf('; : with in out');

export class Repeats {
  /** By the index of the comma after their first element. */
  private readonly runs = new Map<number, Run>();

  constructor(private readonly kinds: readonly Kind[]) {
    const outer: { comma?: number; run?: Run }[] = [];
    let list: (typeof outer)[number] = {};
    kinds.forEach((kind, index) => {
      if (depthChange(kind) > 0) {
        outer.push(list);
        list = {};
      } else if (depthChange(kind) < 0) list = outer.pop() ?? {};
      else if (LIST_ENDS.has(kind)) list = {};
      else if (kind === ',' && outer.length > 0) {
        list = { comma: index, run: list.comma === undefined ? undefined : this.extend(list.run, list.comma, index) };
      }
    });
  }

  /** The phrase without the repeated elements. */
  get spellings(): Spelling[] {
    const spellings: Spelling[] = [];
    for (let token = 0; token < this.kinds.length; token++) {
      const run = this.runs.get(token);
      if (run) token += run.copies * (run.to - run.from);
      spellings.push({ word: this.kinds[token] ?? '', token });
    }
    return spellings;
  }

  /** The tree of the whole phrase, from that of `spellings`. */
  restore(node: Syntax): Syntax {
    if (this.runs.size === 0 || node.children.length === 0) return node;
    const children: Syntax[] = [];
    for (const child of node.children) {
      const run = child.type === ',' ? this.runs.get(children.at(-1)?.to ?? -1) : undefined;
      if (run) {
        const element = children.slice(children.findLastIndex(({ from }) => from === run.from));
        for (let copy = 1; copy <= run.copies; copy++) {
          for (const part of element) children.push(moved(part, copy * (run.to - run.from)));
        }
      }
      children.push(this.restore(child));
    }
    return { ...node, children: children.slice() };
  }

  /** The run that an element belongs to: that of the element before it, or its own. */
  private extend(run: Run | undefined, from: number, to: number): Run {
    if (!run || to - from !== run.to - run.from) return { from, to, copies: 0 };
    for (let offset = 1; offset < to - from; offset++) {
      if (this.kinds[from + offset] !== this.kinds[run.from + offset]) return { from, to, copies: 0 };
    }
    run.copies++;
    this.runs.set(run.to, run);
    return run;
  }
}

function moved({ type, from, to, children }: Syntax, distance: number): Syntax {
  const copies = children.length === 0 ? children : children.map((child) => moved(child, distance));
  return { type, from: from + distance, to: to + distance, children: copies };
}
