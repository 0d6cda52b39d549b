/** What cannot be resolved or evaluated. It never produces a diagnostic. */
export class Unknown {
  /** @param reason Completes "unknown, because ...", for example "Limit is a variable". */
  constructor(readonly reason: string) {}
}

export type Known<T> = T | Unknown;

export function isKnown<T>(value: Known<T>): value is T {
  return !(value instanceof Unknown);
}

export function ifKnown<T, Result>(value: Known<T>, compute: (value: T) => Known<Result>): Known<Result> {
  return value instanceof Unknown ? value : compute(value);
}

export function knownOrUndefined<T>(value: Known<T>): T | undefined {
  return value instanceof Unknown ? undefined : value;
}
