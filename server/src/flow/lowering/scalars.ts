/** The numbers of scalar subtypes, as the flow graph needs them. */
import { Rational } from '../../exact/rational';
import { isKnown, knownOrUndefined } from '../../exact/unknown';
import { assess, type Operand } from '../../numerics/accuracy';
import { type Arithmetic, INTEGER_ARITHMETIC, type Slack } from '../../numerics/domains/range-arithmetic';
import { meet, rangeOfBounds, UNBOUNDED, type ValueRange } from '../../numerics/domains/value-range';
import { narrowestFormat } from '../../numerics/float-model';
import { SideTable } from '../../semantics/side-table';
import { type AdaSubtype, isFixed, isInteger, isRealType, isScalar } from '../../semantics/types';
import type { Arbitrary, Term } from '../graph';
import { arbitrary, constant } from '../terms';

/** What every value of a subtype has in common. */
export interface Domain {
  /** Where a bound is not static, that of an ancestor stands in. */
  readonly range: ValueRange;
  readonly staticBounds: { readonly first: Term; readonly last: Term } | undefined;
  readonly step: Rational | undefined;
  readonly arithmetic: Arithmetic;
  /** A floating point subtype with no range, whose values get no range check (RM 3.5.7(11)). */
  readonly isUnconstrained: boolean;
  /** It can also hold an infinity or NaN, though `range` leaves those out. */
  readonly mayBeInfinite: boolean;
}

const domains = new SideTable<AdaSubtype, Domain>();

export function isScalarSubtype(subtype: AdaSubtype | undefined): subtype is AdaSubtype & { readonly isScalar?: true } {
  return subtype !== undefined && isScalar(subtype.type.category);
}

export function domainOf(subtype: AdaSubtype): Domain {
  let domain = domains.get(subtype);
  if (!domain) domains.set(subtype, (domain = findDomain(subtype)));
  return domain;
}

function findDomain(subtype: AdaSubtype): Domain {
  const { knownScalar: scalar, parent, type } = subtype;
  const arithmetic = arithmeticOf(subtype);
  const step = isRealType(type.category) ? scalar?.small && knownOrUndefined(scalar.small) : Rational.ONE;
  const own = scalar ? rangeOfBounds(scalar) : UNBOUNDED;
  const isNatural = type.category === 'modular' || type.category === 'enumeration';
  const base = scalar ? rangeOfBounds(scalar.baseRange) : UNBOUNDED;
  const least = base.first ?? (isNatural ? Rational.ZERO : undefined);
  const outer = parent ? domainOf(parent).range : { first: least, last: base.last };
  // A null subtype has no values to go by.
  const range = (own.first && own.last ? meet(own, base) : meet(own, outer)) ?? outer;
  const staticBounds = own.first && own.last && { first: constant(own.first, step), last: constant(own.last, step) };
  const isUnconstrained = type.category === 'float' && !subtype.facts.constraint && !scalar?.declaredRange
    && (!parent || domainOf(parent).isUnconstrained);
  const isNull = range.first && range.last?.isBelow(range.first);
  const mayBeInfinite = isUnconstrained && arithmetic.kind === 'float' && arithmetic.format?.overflows !== true;
  return { range: isNull ? outer : range, staticBounds, step, arithmetic, isUnconstrained, mayBeInfinite };
}

function arithmeticOf({ type, knownScalar: scalar }: AdaSubtype): Arithmetic {
  const { category } = type;
  if (category === 'modular') {
    return { kind: 'modular', modulus: scalar?.modulus && knownOrUndefined(scalar.modulus)?.numerator };
  }
  if (isFixed(category)) {
    const small = scalar?.small && knownOrUndefined(scalar.small);
    return { kind: 'fixed', small, rounding: category === 'decimal' ? 'toward-zero' : 'either' };
  }
  if (!isRealType(category)) return INTEGER_ARITHMETIC;
  const { target, edition } = scalar?.dialect ?? {};
  const format = scalar?.format && knownOrUndefined(scalar.format);
  return {
    kind: 'float', format, narrowest: !format && target ? narrowestFormat(target) : undefined,
    isGnat: target?.gnat !== undefined, evaluation: edition === '83' ? undefined : target?.floatEvaluation,
  };
}

export function anyValueOf(subtype: AdaSubtype | undefined, why: string): Arbitrary {
  const domain = isScalarSubtype(subtype) ? domainOf(subtype) : undefined;
  return arbitrary(!domain || domain.mayBeInfinite ? UNBOUNDED : domain.range, domain?.step, why);
}

/** GNAT computes a close result in floating point where it must, and in `Float` for an operand of that type. */
const CLOSE: Slack = { relative: Rational.powerOfTwo(-21), absolute: Rational.ZERO };

/**
 * That of a product, quotient or conversion with a real operand or result (RM G.2.3). Undefined if nothing bounds its
 * error: the language does not bound a close result set, and only GNAT's has been measured.
 */
export function realArithmetic(
  operator: '*' | '/' | 'conversion', operands: readonly { term: Term; subtype: AdaSubtype | undefined }[],
  result: AdaSubtype, rounds: boolean,
): Arithmetic | undefined {
  const { arithmetic, step } = domainOf(result);
  const scalar = result.knownScalar;
  if (!scalar || !operands.every(({ subtype }) => subtype?.knownScalar ?? subtype?.type.covers)) return undefined;
  const isGnat = scalar.dialect.target.gnat !== undefined;
  if (arithmetic.kind === 'float') {
    const isExact = operands.every(({ term }) => !term.step || term.step.exactLog(2) !== undefined);
    return isExact || isGnat ? { ...arithmetic, evaluation: undefined, slack: isExact ? undefined : CLOSE } : undefined;
  }
  const numbers = operands.map(({ term, subtype }): Operand => ({
    scalar: subtype?.knownScalar,
    isInteger: subtype && isInteger(subtype.type.category),
    value: term.kind === 'constant' ? term.value : undefined,
  }));
  const accuracy = assess({ operator, operands: numbers, result: scalar, rounds });
  if (!isKnown(accuracy) || !step) return undefined;
  // Ada 83 lets a half go either way (RM83 4.6(7)).
  const rounding = scalar.dialect.edition === '83' && !isGnat ? 'either' : accuracy.rounding;
  if (accuracy.resultSet !== 'close') return { kind: 'fixed', small: step, rounding };
  const isScaling = operator === 'conversion' && !operands[0]?.term.step && step.exactLog(2) !== undefined;
  return isGnat ? { kind: 'fixed', small: step, rounding: 'either', slack: isScaling ? undefined : CLOSE } : undefined;
}
