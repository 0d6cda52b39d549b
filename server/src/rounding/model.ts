/** What the analysis of rounding error tells the layers above it. */
import type { Rational } from '../exact/rational';
import type { BoundedRange } from '../numerics/domains/value-range';
import type { Expression, Span } from '../syntax/tree';

/** Where an error arises. */
export interface Origin {
  /** `input` only in Ada 83, where an operand counts as its model interval. A `loop` stands for its earlier passes. */
  readonly kind: 'operation' | 'constant' | 'input' | 'loop';
  /** It may stand in another file. */
  readonly node?: Expression;
  /** Of an input, or of what a loop carries. */
  readonly name?: string;
  readonly span?: Span;
  /**
   * The language does not bound it, and GNAT's code has been measured. The author can do nothing about a `conversion`
   * between fixed and floating point, but can make `smalls` compatible.
   */
  readonly measured?: 'conversion' | 'smalls';
  /** It is an elementary function, whose error the language bounds only in the strict mode (RM G.2.4(1)). */
  readonly isElementary?: boolean;
}

export type ObstacleKind =
  | 'close-result' | 'zero-divisor' | 'negative-root' | 'overflow' | 'turning-test' | 'turning-index' | 'accumulation'
  | 'outside-domain' | 'pole' | 'no-accuracy' | 'handler' | 'rounded-argument' | 'not-followed' | FilterObstacleKind;

/** Why there is no bound over time. The detail is the name of a state. */
type FilterObstacleKind = 'unstable' | 'undamped' | 'too-slow' | 'not-linear' | 'other-writer' | 'no-start';

/** Why there is no bound. */
export class Obstacle {
  /** @param detail What is carried, called or not followed, in words. */
  constructor(
    readonly kind: ObstacleKind, readonly node?: Expression, readonly detail?: string,
    readonly span: Span | undefined = node,
  ) {}
}

export interface Share {
  readonly origin: Origin;
  /** The part of the bound that is due to it. */
  readonly error: Rational;
}

/** On the distance between what the target computes and what the same statements give in exact arithmetic. */
export interface ErrorBound {
  readonly error: Rational;
  /** What the target can compute. */
  readonly values: BoundedRange;
  /** The largest first. They add up to `error`. */
  readonly shares: readonly Share[];
  /** The origins that the bound rests on, of which the language promises nothing. */
  readonly measured: readonly Origin[];
  /** It rests on the accuracy of an elementary function, which the language only requires in the strict mode. */
  readonly isStrict?: boolean;
  /** The subprograms, and the constants computed elsewhere, whose values count as exact inputs. */
  readonly trusted: readonly string[];
}

/** Undefined if no execution gets there. */
export type Accuracy = ErrorBound | Obstacle | undefined;

/** The operation, if any, whose close result set keeps the language from promising a bound that has been found. */
export function closeOperationIn({ measured }: ErrorBound): Obstacle | undefined {
  const origin = measured.find((each) => each.measured === 'smalls');
  return origin && new Obstacle('close-result', origin.node);
}

/** A bound that a requirement can rest on, or why there is none. */
export function dependable(accuracy: Accuracy): Accuracy {
  return accuracy instanceof Obstacle ? accuracy : (accuracy && closeOperationIn(accuracy)) ?? accuracy;
}
