interface Annotation {
  readonly table: object;
  value: unknown;
  readonly next: Annotation | undefined;
}

/** What has room for the entries of side tables. */
export interface Annotated {
  annotations?: Annotation;
}

/**
 * What a pass has worked out about some objects. It serves as a `WeakMap`, but keeps each value in its key: V8's young
 * collector frees no value of a `WeakMap`, nor anything that the value leads to, and most lead to a whole analysis.
 */
export class SideTable<Key extends Annotated, Value> {
  get(key: Key): Value | undefined {
    return this.entryOf(key)?.value as Value | undefined;
  }

  has(key: Key): boolean {
    return this.entryOf(key) !== undefined;
  }

  set(key: Key, value: Value): void {
    const entry = this.entryOf(key);
    if (entry) entry.value = value;
    else key.annotations = { table: this, value, next: key.annotations };
  }

  private entryOf({ annotations }: Key): Annotation | undefined {
    let entry = annotations;
    while (entry && entry.table !== this) entry = entry.next;
    return entry;
  }
}
