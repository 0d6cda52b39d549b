/** Computations nested deeper than this are restarted from the innermost, so that long chains need no deep stack. */
const MAX_NESTING = 40;

const running: Lazy<unknown>[] = [];
let pinned = 0;

class Postponed extends Error {
  constructor(readonly chain: readonly Lazy<unknown>[]) {
    super('postponed');
  }
}

/**
 * A result that is computed when first asked for and then remembered. One that needs itself gets `circular`.
 * The computation may be abandoned and run again, so its side effects must be idempotent.
 */
export class Lazy<T> {
  private state: 'waiting' | 'running' | 'done' = 'waiting';
  private result: T;

  constructor(private readonly compute: () => T, circular: T) {
    this.result = circular;
  }

  get(): T {
    if (this.state !== 'waiting') return this.result;
    if (running.length === 0) this.drive();
    else if (running.length < MAX_NESTING || pinned > 0) this.run();
    else throw new Postponed([...running, this]);
    return this.result;
  }

  private run(): void {
    this.state = 'running';
    running.push(this);
    try {
      this.result = this.compute();
      this.state = 'done';
    } catch (error) {
      // Deep expressions can fill the stack before the count does.
      throw isStackOverflow(error) && running.length > 1 && pinned === 0 ? new Postponed([...running]) : error;
    } finally {
      running.pop();
      if (this.state !== 'done') this.state = 'waiting';
    }
  }

  private drive(): void {
    const pending: Lazy<unknown>[] = [this];
    try {
      for (let next = pending.pop(); next; next = pending.pop()) {
        try {
          next.run();
        } catch (error) {
          if (!(error instanceof Postponed)) throw error;
          for (const lazy of error.chain) lazy.state = 'running';
          pending.push(...error.chain);
        }
      }
    } finally {
      for (const lazy of pending) lazy.state = 'waiting';
    }
  }
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof RangeError && error.message.includes('call stack');
}

/** For work in a short-lived region: a restart would make the region anew and never finish. */
export function withoutRestarts<T>(compute: () => T): T {
  pinned++;
  try {
    return compute();
  } finally {
    pinned--;
  }
}
