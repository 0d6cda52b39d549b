/** The large parts of a tree, read when first asked for. */
import type { Body, CaseStatement } from '../tree';

class Deferred<Part extends Body | CaseStatement> {
  /** The function is dropped once it has run, and with it the tokens that it reads. */
  constructor(private source: Part | (() => Part)) {}

  protected get part(): Part {
    if (typeof this.source === 'function') this.source = this.source();
    return this.source;
  }

  /** As plain data, like the rest of a tree. */
  toJSON(): Part {
    return this.part;
  }
}

export class DeferredBody extends Deferred<Body> implements Body {
  get declarations(): Body['declarations'] {
    return this.part.declarations;
  }

  get statements(): Body['statements'] {
    return this.part.statements;
  }

  get handlers(): Body['handlers'] {
    return this.part.handlers;
  }
}

export class DeferredCase extends Deferred<CaseStatement> implements CaseStatement {
  readonly kind = 'case';

  constructor(readonly start: number, readonly end: number, read: () => CaseStatement) {
    super(read);
  }

  get selector(): CaseStatement['selector'] {
    return this.part.selector;
  }

  get alternatives(): CaseStatement['alternatives'] {
    return this.part.alternatives;
  }
}
