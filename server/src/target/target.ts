import type { Rational } from '../exact/rational';
import type { Known } from '../exact/unknown';
import type { Edition } from './edition';
import type { Switches } from './switches';

/** A predefined signed integer type, in two's complement. */
export interface IntegerFormat {
  /** Its name in `Standard`; absent if it only serves as a base type. */
  readonly name?: string;
  readonly size: number;
}

/** A predefined floating point type. The exponents are those of the canonical form (RM A.5.3). */
export interface FloatFormat {
  /** Its name in `Standard`; absent if it only serves as a base type. */
  readonly name?: string;
  /** Its name in `System`, where a vendor declares the hardware's formats there. */
  readonly systemName?: string;
  readonly digits: number;
  readonly radix: number;
  readonly mantissa: number;
  readonly emin: number;
  readonly emax: number;
  readonly size: number;
  readonly objectSize: number;
  readonly denorm: boolean;
  readonly signedZeros: boolean;
  readonly rounds: boolean;
  readonly overflows: boolean;
}

export const FLOAT_EVALUATIONS = ['plain', 'fused', 'extended'] as const;

export type FloatEvaluation = (typeof FLOAT_EVALUATIONS)[number];

export interface FixedFacts {
  /** The sizes that a fixed point base type can have, ascending. */
  readonly sizes: readonly number[];
  readonly maxDecimalDigits: number;
  readonly rounds: boolean;
  readonly overflows: boolean;
}

export interface DurationFacts {
  readonly delta: Rational;
  readonly small?: Rational;
  readonly first: Rational;
  readonly last: Rational;
}

/** What GNAT's run-time library decides for one operating system or board. */
export interface RunTimeFacts {
  readonly tick: Rational;
  readonly maxPriority: number;
  readonly maxInterruptPriority: number;
  readonly defaultPriority: number;
  /** The range of `Any_Priority`, where it is not from 0 to `maxInterruptPriority`. */
  readonly anyPriority?: readonly [number, number];
  /** All that its `System` declares, if that has been read. It can be more than the usual. */
  readonly names?: readonly string[];
  /** `Ada.Real_Time` counts in the board's own clock. */
  readonly isBareBoard?: boolean;
}

/** What only GNAT defines. Sizes are in bits, and alignments in storage units. */
export interface GnatFacts {
  readonly bigEndian: boolean;
  readonly wcharSize: number;
  readonly maximumAlignment: number;
  /** The alignment of scalars of 64 bits or more, where that is less than their size. */
  readonly doubleScalarAlignment?: number;
  /** Enumeration types of a foreign convention are not widened to `Integer`. */
  readonly shortEnums: boolean;
  /** A scalar can only be loaded where it is aligned. */
  readonly strictAlignment?: boolean;
  /** Those in force that change layouts, in lower case, each with its argument after a space. */
  readonly configurationPragmas?: readonly string[];
  /** A configuration pragma adds the declarations of another unit to `System`. */
  readonly extendsSystem?: boolean;
  /** The run-time library may declare `System.Address` as a type that is not private, as those for AVR do. */
  readonly hasOwnAddress?: boolean;
  /** Absent if only the machine is known, as from a `.atp` file or on bare metal. */
  readonly runTime?: RunTimeFacts;
}

/** What a compiler for one machine decides about scalar types. */
export interface Target {
  readonly name: string;
  readonly description: string;
  /** Ascending by size. */
  readonly integers: readonly IntegerFormat[];
  /** In the order that a declaration tries them. */
  readonly floats: readonly FloatFormat[];
  /** Whether a product can be fused with a sum, or a result held in a wider format. Absent if that is not known. */
  readonly floatEvaluation?: FloatEvaluation;
  readonly fixed: FixedFacts;
  /** Unknown where the run-time library decides it, and is not known. */
  readonly duration: Known<DurationFacts>;
  readonly maxBinaryModulus: bigint;
  readonly maxNonbinaryModulus: bigint;
  /** `System.Max_Digits` */
  readonly maxDigits: number;
  /** `System.Max_Mantissa` */
  readonly maxMantissa: number;
  /** The limit on the multiple in the factorization of a universal real operand (RM G.2.3(22)). */
  readonly factorizationLimit: bigint;
  readonly storageUnit: number;
  readonly wordSize: number;
  readonly addressSize: number;
  /** Absent if the compiler is not GNAT. */
  readonly gnat?: GnatFacts;
  /** Its compilers are of Ada 83. */
  readonly ada83: boolean;
  /** The vendor whose declarations its `System` has, besides those of the manual. */
  readonly systemAdditions?: 'dec';
  /** The facts that its documentation leaves open, in words. */
  readonly assumed: readonly string[];
}

/** Everything besides the source text that an answer depends on. */
export interface Dialect {
  readonly target: Target;
  readonly edition: Edition;
  /** Each unit has its own: those of the project that owns it, and of its configuration pragmas. */
  readonly switches?: Switches;
}
