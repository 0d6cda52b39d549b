/** A scalar subtype as numbers alone. Every value is a rational; that of an enumeration literal is its position. */
import type { Rational } from '../exact/rational';
import type { Known } from '../exact/unknown';
import type { Dialect, FloatFormat } from '../target/target';
import type { AspectName, Aspects } from './representation';

export type ScalarKind = 'enumeration' | 'integer' | 'modular' | 'float' | 'fixed' | 'decimal';

export interface Bounds {
  readonly first: Known<Rational>;
  readonly last: Known<Rational>;
}

/** The literals of an enumeration type. Those of the character types are computed, not listed. */
export interface Literals {
  readonly count: number;
  /** `MON`, `'a'` or `NUL`. */
  imageAt(position: number): string;
  positionOf(image: string): number | undefined;
  /** The length of the longest image from one position to another. */
  width(first: number, last: number): number;
}

export interface Scalar extends Bounds {
  readonly kind: ScalarKind;
  readonly dialect: Dialect;
  readonly baseRange: Bounds;
  /** Absent if this is the base subtype. */
  readonly base?: Scalar;
  /** The range as written, here or in the subtype that it is inherited from, before a real type moves its bounds. */
  readonly declaredRange?: Bounds;
  /** The range that decides the model numbers of a fixed point subtype in Ada 83, if it is not the base range. */
  readonly modelRange?: Bounds;
  readonly size: Known<number>;
  readonly objectSize: Known<number>;
  /** The object size that decides its alignment, if a `Value_Size` has since made objects larger. */
  readonly alignedSize?: Known<number>;
  /** Values are stored as their distance from the lower bound, to fit a specified size. */
  readonly isBiased?: boolean;
  /** What is specified for it or inherited by it. */
  readonly specified: Aspects;
  readonly literals?: Literals;
  readonly modulus?: Known<Rational>;
  readonly digits?: Known<number>;
  /** The machine's format for a floating point type. */
  readonly format?: Known<FloatFormat>;
  readonly delta?: Known<Rational>;
  /** The step between the machine numbers of a fixed point type. */
  readonly small?: Known<Rational>;
  /** The small by which GNAT counts its size, if it was declared before a `Small` aspect took effect. */
  readonly earlySmall?: Known<Rational>;
}

/** A range, digits or delta constraint. The bounds are values of the type, already rounded to it. */
export interface Constraint {
  readonly range?: Bounds;
  readonly digits?: Known<Rational>;
  readonly delta?: Known<Rational>;
  /** Whether the bounds and the constrained subtype are all static. A bound can be known without being static. */
  readonly isStatic: boolean;
}

/** The rules that numbers alone can break. */
export type ViolationCode =
  | 'bound-dropped' | 'delta-not-power-of-ten' | 'delta-out-of-range' | 'digits-too-large' | 'incompatible-delta'
  | 'incompatible-digits' | 'incompatible-range' | 'invalid-size' | 'invalid-small' | 'missing-range'
  | 'modulus-too-large' | 'not-positive' | 'range-too-wide' | 'size-too-small' | 'small-above-delta'
  | 'small-not-delta';

/** A rule that a declaration breaks, or a surprise in it. */
export interface Violation {
  readonly code: ViolationCode;
  /** The guilty expression. `range` is both bounds, and `definition` the whole. */
  readonly part: 'low' | 'high' | 'range' | 'digits' | 'delta' | 'modulus' | 'definition' | AspectName;
  /** A sentence with the offending numbers. */
  readonly message: string;
  /** The clause in the dialect's edition, for example `RM 3.5.7(6)`. */
  readonly reference: string;
}

/** Whatever an illegal declaration leaves undefined is unknown in `scalar`, so that it causes nothing further. */
export interface Declared {
  readonly scalar: Scalar;
  readonly violations: readonly Violation[];
}

export function isReal(kind: ScalarKind): boolean {
  return kind === 'float' || kind === 'fixed' || kind === 'decimal';
}

export function isFixedPoint(kind: ScalarKind): boolean {
  return kind === 'fixed' || kind === 'decimal';
}

export function baseOf(scalar: Scalar): Scalar {
  return scalar.base ?? scalar;
}
