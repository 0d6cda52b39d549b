/** A physical dimension: an exponent for each base unit of a system. The systems are GNAT's, and not the manual's. */
import { Rational } from '../../exact/rational';

export interface BaseUnit {
  /** By which a `Dimension` aspect names it. */
  readonly key: string;
  readonly symbol: string;
}

export class Dimension {
  static readonly NONE = new Dimension([], []);

  constructor(private readonly units: readonly BaseUnit[], private readonly exponents: readonly Rational[]) {}

  get isNone(): boolean {
    return this.exponents.every(({ isZero }) => isZero);
  }

  /** Like GNAT, it goes by position, and so can hold one system against another. */
  equals(other: Dimension): boolean {
    return this.over(other).isNone;
  }

  times(other: Dimension): Dimension {
    if (this.isNone || other.isNone) return this.isNone ? other : this;
    const units = this.units.length < other.units.length ? other.units : this.units;
    return new Dimension(units, units.map((_, position) => this.exponent(position).plus(other.exponent(position))));
  }

  over(other: Dimension): Dimension {
    return this.times(other.power(Rational.ONE.negated()));
  }

  power(exponent: Rational): Dimension {
    return new Dimension(this.units, this.exponents.map((each) => each.times(exponent)));
  }

  /** In the base units and Ada's operators: `m/s`, or `m**2*kg/(s**3*A)`. Without a dimension it is `1`. */
  toString(): string {
    const factors = (sign: number): string[] => this.units.flatMap(({ symbol }, position) => {
      const exponent = this.exponent(position);
      if (exponent.sign !== sign) return [];
      const power = exponent.isInteger ? exponent.abs().toString() : `(${exponent.abs().toString()})`;
      return power === '1' ? symbol : `${symbol}**${power}`;
    });
    const [above, below] = [factors(1).join('*') || '1', factors(-1)];
    return below.length === 0 ? above : `${above}/${below.length > 1 ? `(${below.join('*')})` : below.join('')}`;
  }

  private exponent(position: number): Rational {
    return this.exponents[position] ?? Rational.ZERO;
  }
}
