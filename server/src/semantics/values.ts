import { Rational } from '../exact/rational';
import { type Known, Unknown } from '../exact/unknown';
import type { Span } from '../syntax/tree';
import type { Value } from './model';

/** Static, known not to be (RM 4.9), or neither because something is unknown. */
export interface Staticness {
  readonly isStatic: boolean | undefined;
  /** Unless static, why not: "Limit is a variable". */
  readonly why?: string;
  /** The part of an expression that is not static. */
  readonly culprit?: Span;
}

export interface Computed extends Value, Staticness {}

export const STATIC: Staticness = { isStatic: true };

export const CIRCULAR = new Unknown('it is defined in terms of itself');

export function staticValue(known: Known<Rational | string>): Computed {
  return { known, isStatic: true };
}

export function unknownValue(unknown: Unknown): Computed {
  return { known: unknown, isStatic: undefined, why: unknown.reason };
}

export function dynamicValue(why: string, culprit?: Span, known?: Known<Rational | string>): Computed {
  return { known: known ?? new Unknown(why), isStatic: false, why, culprit };
}

/** The value of something that is only as static as `staticness`. */
export function valueWith(staticness: Staticness, known?: Known<Rational | string>): Computed {
  const { isStatic, why, culprit } = staticness;
  return { known: known ?? new Unknown(why ?? 'its value is not worked out'), isStatic, why, culprit };
}

/** A whole is static if all its parts are, and not static if any is not. */
export function weakest(parts: readonly Staticness[]): Staticness {
  return parts.find((part) => part.isStatic === false) ?? parts.find((part) => !part.isStatic) ?? STATIC;
}

/** Moves the blame to the name through which something declared elsewhere is used. */
export function blaming(staticness: Staticness, culprit: Span): Staticness {
  return staticness.isStatic === false ? { isStatic: false, why: staticness.why, culprit } : staticness;
}

export function numberOf(value: Value): Known<Rational> {
  return typeof value.known === 'string' ? new Unknown('it is a string') : value.known;
}

/** The number, if it is both static and known. */
export function staticNumber(value: Value): Rational | undefined {
  return value.isStatic && value.known instanceof Rational ? value.known : undefined;
}

export function truth(condition: boolean): Rational {
  return condition ? Rational.ONE : Rational.ZERO;
}
