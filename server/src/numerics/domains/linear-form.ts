import { Rational } from '../../exact/rational';

export interface Numbered {
  /** Tells variables apart, and orders them. */
  readonly id: number;
}

export interface Monomial<V> {
  readonly variable: V;
  readonly coefficient: Rational;
}

/** Nearly every factor is 1 or -1. */
export function scale(value: Rational, factor: Rational): Rational {
  return factor === Rational.ONE ? value : factor === Rational.MINUS_ONE ? value.negated() : value.times(factor);
}

export function plusMultiple(sum: Rational, value: Rational, factor: Rational): Rational {
  return factor === Rational.MINUS_ONE ? sum.minus(value) : sum.plus(scale(value, factor));
}

/** Variables share them, and there are few enough to make a small integer. */
export function bitOf({ id }: Numbered): number {
  return 1 << (id % 30);
}

function areEqual<V>(some: readonly Monomial<V>[], others: readonly Monomial<V>[]): boolean {
  if (some === others || some.length !== others.length) return some === others;
  let index = 0;
  for (const { variable, coefficient } of some) {
    const other = others[index++];
    if (other?.variable !== variable || !other.coefficient.equals(coefficient)) return false;
  }
  return true;
}

function scaled<V>(monomial: Monomial<V>, factor: Rational): Monomial<V> {
  if (factor === Rational.ONE) return monomial;
  return { variable: monomial.variable, coefficient: scale(monomial.coefficient, factor) };
}

/** Sums are gathered here and copied out: an array that has grown has room for 17 items. */
const gathered: Monomial<Numbered>[] = [];

/** A sum of multiples of variables, and a constant. */
export class LinearForm<V extends Numbered> {
  /** The bits of its variables. Most questions about a variable are about one that it does not have. */
  readonly bits: number;

  /**
   * @param monomials By descending `id`, and none with a coefficient of zero.
   * @param positiveBits Those of the variables whose coefficients are positive.
   */
  private constructor(
    readonly monomials: readonly Monomial<V>[], readonly constant: Rational,
    readonly positiveBits: number, readonly negativeBits: number,
  ) {
    this.bits = positiveBits | negativeBits;
  }

  private static from<V extends Numbered>(monomials: readonly Monomial<V>[], constant: Rational): LinearForm<V> {
    let positiveBits = 0;
    let negativeBits = 0;
    for (const { variable, coefficient } of monomials) {
      if (coefficient.sign > 0) positiveBits |= bitOf(variable);
      else negativeBits |= bitOf(variable);
    }
    return new LinearForm(monomials, constant, positiveBits, negativeBits);
  }

  static constant<V extends Numbered>(value: Rational): LinearForm<V> {
    return new LinearForm<V>([], value, 0, 0);
  }

  static of<V extends Numbered>(variable: V, coefficient = Rational.ONE): LinearForm<V> {
    return LinearForm.from(coefficient.isZero ? [] : [{ variable, coefficient }], Rational.ZERO);
  }

  /** Whether the two differ only in their constants. */
  isParallel(other: LinearForm<V>): boolean {
    return other.positiveBits === this.positiveBits && other.negativeBits === this.negativeBits
      && areEqual(this.monomials, other.monomials);
  }

  coefficientOf(variable: V): Rational | undefined {
    if ((this.bits & bitOf(variable)) === 0) return undefined;
    for (const each of this.monomials) if (each.variable === variable) return each.coefficient;
    return undefined;
  }

  /** Itself plus a multiple of another. */
  plus(other: LinearForm<V>, factor = Rational.ONE): LinearForm<V> {
    if (other.bits === 0) return this.shifted(scale(other.constant, factor));
    if (this.bits === 0) return other.times(factor).shifted(this.constant);
    const sum = gathered as Monomial<V>[];
    let count = 0;
    let index = 0;
    for (const theirs of other.monomials) {
      const { variable } = theirs;
      let own = this.monomials[index];
      for (; own && own.variable.id > variable.id; own = this.monomials[++index]) sum[count++] = own;
      if (own?.variable !== variable) {
        if (!factor.isZero) sum[count++] = scaled(theirs, factor);
        continue;
      }
      const coefficient = plusMultiple(own.coefficient, theirs.coefficient, factor);
      if (!coefficient.isZero) sum[count++] = { variable, coefficient };
      index++;
    }
    for (let own; (own = this.monomials[index]); index++) sum[count++] = own;
    return LinearForm.from(sum.slice(0, count), plusMultiple(this.constant, other.constant, factor));
  }

  shifted(by: Rational): LinearForm<V> {
    if (by.isZero) return this;
    return new LinearForm(this.monomials, this.constant.plus(by), this.positiveBits, this.negativeBits);
  }

  times(factor: Rational): LinearForm<V> {
    if (factor === Rational.ONE) return this;
    const monomials = factor.isZero ? [] : this.monomials.slice();
    let index = 0;
    for (const each of monomials) monomials[index++] = scaled(each, factor);
    return LinearForm.from(monomials, scale(this.constant, factor));
  }

  negated(): LinearForm<V> {
    return this.times(Rational.MINUS_ONE);
  }

  without(variable: V): LinearForm<V> {
    return LinearForm.from(this.monomials.filter((each) => each.variable !== variable), this.constant);
  }

  /** A positive multiple of itself whose first coefficient is 1 or -1. */
  normalized(): LinearForm<V> {
    const first = this.monomials[0];
    return first ? this.times(first.coefficient.abs().reciprocal()) : this;
  }
}
