/** The large parts of a tree, read when first asked for. `toJSON` gives them as plain data, like the rest. */
import type { Body, CaseStatement } from '../tree';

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

  toJSON(): Body {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }
}

export class DeferredCase implements CaseStatement {
  readonly kind = 'case';

  constructor(readonly start: number, readonly end: number, private source: CaseStatement | (() => CaseStatement)) {}

  get selector(): CaseStatement['selector'] {
    return this.toJSON().selector;
  }

  get alternatives(): CaseStatement['alternatives'] {
    return this.toJSON().alternatives;
  }

  toJSON(): CaseStatement {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }
}
