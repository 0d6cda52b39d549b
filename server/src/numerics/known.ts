/** Computing with several numbers, any of which may be unknown. */
import { isKnown, type Known, Unknown } from '../exact/unknown';

type AllKnown<Values extends readonly unknown[]> = { [Index in keyof Values]: Exclude<Values[Index], Unknown> };

/** The result of `compute`, or else the first of the values that is unknown. */
export function ifAllKnown<const Values extends readonly unknown[], Result>(
  values: Values,
  compute: (...values: AllKnown<Values>) => Known<Result>,
): Known<Result> {
  return values.find((value) => value instanceof Unknown) ?? compute(...(values as AllKnown<Values>));
}

export function allKnown<T>(values: readonly Known<T>[]): Known<T[]> {
  return values.find((value) => value instanceof Unknown) ?? values.filter(isKnown);
}

/** A number that only some kinds of type have. */
export function present<T>(value: Known<T> | undefined): Known<T> {
  return value ?? NOT_OF_THIS_KIND;
}

const NOT_OF_THIS_KIND = new Unknown('this kind of type does not have it');
