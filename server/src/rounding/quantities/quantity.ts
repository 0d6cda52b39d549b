/**
 * A quantity is one scalar of a computation, as a function of the inputs. It has two values: the one that the target
 * computes, and the one that exact arithmetic gives. Its error is the first less the second.
 */
import { gcd, TooLarge } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import type { FloatFormat } from '../../target/target';
import { Obstacle, type Origin } from '../model';
import { Interval } from '../numbers/interval';

/** What holds of a quantity while each input is within some interval. */
export interface Enclosure {
  readonly exact: Interval;
  readonly computed: Interval;
  readonly error: Interval;
  /** The error is the sum of each operand's times a value of its slope, and a value of `own`. No term is left out. */
  readonly slopes: readonly Interval[];
  readonly own: Interval;
  /** It is one of its operands, so its error is that of one of them, where slopes would add them up. */
  readonly isSelection?: boolean;
}

/** Undefined if no execution computes it. */
export type Outcome = Enclosure | Obstacle | undefined;

/** What is known of the computed values, whatever the inputs. */
export interface Traits {
  /** They are multiples of this. */
  readonly step?: Rational;
  readonly format?: FloatFormat;
  /** Each use may see it rounded in another way, as where a register is wider than its type. */
  readonly isUnsteady?: boolean;
}

let count = 0;

export abstract class Quantity {
  /** Above those of its operands. */
  readonly id = count++;
  /** The quantity that it only says more about, or else itself. */
  readonly plain: Quantity = this;
  private overall: Outcome | null = null;

  constructor(readonly operands: readonly Quantity[], readonly traits: Traits, readonly origin?: Origin) {}

  /** For all inputs. */
  get whole(): Outcome {
    return this.overall === null ? this.settle() : this.overall;
  }

  /** Works out `whole`. To do so as soon as each quantity is made keeps the recursion shallow. */
  settle(): Outcome {
    return (this.overall = this.outcomeFor(this.operands.map(({ whole }) => whole)));
  }

  /** It has no error. */
  get isExact(): boolean {
    const { whole } = this;
    return !(whole instanceof Obstacle) && (!whole || whole.error.isZero);
  }

  /** Its value, if it has just one and no error. */
  get soleValue(): Rational | undefined {
    const whole = enclosureIn(this.whole);
    return whole?.error.isZero && whole.computed.isPoint ? whole.computed.first.toRational() : undefined;
  }

  outcomeFor(operands: readonly Outcome[]): Outcome {
    try {
      return this.enclose(operands);
    } catch (error) {
      if (error instanceof TooLarge) return new Obstacle('overflow', this.origin?.node);
      throw error;
    }
  }

  protected abstract enclose(operands: readonly Outcome[]): Outcome;
}

/** It needs all its operands, of which there are one or two. */
export abstract class Strict extends Quantity {
  protected enclose(operands: readonly Outcome[]): Outcome {
    const left = operands[0];
    const right = operands[operands.length - 1];
    if (!left || !right) return undefined;
    return left instanceof Obstacle ? left : right instanceof Obstacle ? right : this.combine(left, right);
  }

  protected abstract combine(left: Enclosure, right: Enclosure): Outcome;
}

/** It depends on nothing. */
export class Given extends Quantity {
  constructor(private readonly outcome: Outcome, traits: Traits = {}, origin?: Origin) {
    super([], traits, origin);
  }

  protected enclose(): Outcome {
    return this.outcome;
  }
}

export class Constant extends Given {
  /** @param written What it is with literals as written. */
  constructor(readonly stored: Rational, readonly written = stored, origin?: Origin) {
    super(enclosureOfConstant(stored, written), { step: stored.abs() }, origin);
  }

  override get soleValue(): Rational | undefined {
    return this.stored.equals(this.written) ? this.stored : undefined;
  }
}

/** Both computations start from the same value, which can be any in a range. */
export class Input extends Given {
  /** @param giver The subprogram or constant that it comes from, and that is trusted to be exact. */
  constructor(readonly range: Interval, traits: Traits, readonly name?: string, readonly giver?: string) {
    super(withoutError(range), traits);
  }
}

/** What a loop carries into one of its passes. */
export class Inherited extends Given {
  /** @param sources The values that it can be: that before the loop, and that at the end of a pass. */
  constructor(enclosure: Enclosure, traits: Traits, origin: Origin, readonly sources: readonly Quantity[]) {
    super(enclosure, traits, origin);
  }
}

export const NOWHERE = new Given(undefined);

export function withoutError(values: Interval): Enclosure {
  return { exact: values, computed: values, error: Interval.ZERO, slopes: [], own: Interval.ZERO };
}

function enclosureOfConstant(stored: Rational, written: Rational): Enclosure {
  const computed = Interval.exactly(stored);
  if (stored.equals(written)) return withoutError(computed);
  const error = Interval.exactly(stored.minus(written));
  return { exact: Interval.exactly(written), computed, error, slopes: [], own: error };
}

export function enclosureIn(outcome: Outcome): Enclosure | undefined {
  return outcome instanceof Obstacle ? undefined : outcome;
}

/** The largest number of which the multiples of both are multiples. */
export function commonStep(a: Rational | undefined, b: Rational | undefined): Rational | undefined {
  if (!a || !b || a === b) return b && a;
  return Rational.of(gcd(a.numerator * b.denominator, b.numerator * a.denominator), a.denominator * b.denominator);
}

/** Of a value that is one of two. */
export function commonTraits({ traits: a }: Quantity, { traits: b }: Quantity): Traits {
  const format = a.format && b.format && (a.format.mantissa < b.format.mantissa ? b.format : a.format);
  return { step: commonStep(a.step, b.step), format, isUnsteady: a.isUnsteady === true || b.isUnsteady };
}

/** The quantities that some depend on, with themselves. Each comes after its operands. */
export function coneOf(roots: readonly Quantity[]): Quantity[] {
  const cone = new Set(roots);
  for (const each of cone) for (const operand of each.operands) cone.add(operand);
  return [...cone].sort((a, b) => a.id - b.id);
}
