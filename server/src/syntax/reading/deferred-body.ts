import type { Body } from '../tree';

/** A body that is read when a part of it is first asked for. */
export class DeferredBody implements Body {
  constructor(private source: Body | (() => Body)) {}

  get declarations(): Body['declarations'] {
    return this.toJSON().declarations;
  }

  get statements(): Body['statements'] {
    return this.toJSON().statements;
  }

  get handlers(): Body['handlers'] {
    return this.toJSON().handlers;
  }

  /** As plain data, like the rest of a tree. */
  toJSON(): Body {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }
}
