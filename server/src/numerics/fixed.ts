/** Ordinary fixed point types (RM 3.5.9). */
import { numberImage } from '../exact/images';
import { Rational } from '../exact/rational';
import { ifKnown, isKnown, type Known, Unknown } from '../exact/unknown';
import type { Dialect } from '../target/target';
import { type Clause, Findings, guiltyBounds } from './findings';
import { baseBits, firstSubtypeRange } from './fixed-bounds';
import { boundsOf, type Interval, intervalOf, isNull, mapEnds, rangeImage } from './intervals';
import { ifAllKnown } from './known';
import type { Bounds, Declared, Representation, Scalar } from './scalar';
import { minimumSize, objectSizeFor, signedRange, specifiedSize, withSpecifiedSizes } from './sizes';

const SMALL: Clause = ['3.5.9(8)', '13.2'];

/** RM 3.5.9(8): the largest power of two that is not above the delta. */
export function defaultSmall(delta: Rational): Rational {
  return Rational.powerOfTwo(delta.floorLog(2));
}

export function inSmalls(range: Interval, small: Rational): Interval {
  return mapEnds(range, (bound) => bound.over(small));
}

export function fromSmalls(range: Interval, small: Rational): Interval {
  return mapEnds(range, (bound) => bound.times(small));
}

export function declareFixed(
  written: Known<Rational>,
  declaredRange: Bounds | undefined,
  rep: Representation,
  dialect: Dialect,
): Declared {
  const findings = new Findings(dialect);
  const delta = findings.positive(written, 'delta', ['3.5.9(7)', '3.5.9']);
  const range = declaredRange ? intervalOf(declaredRange) : missingRange(findings);
  const small = smallOf(delta, rep, findings);
  const natural = fixedType({ delta, small, range }, rep, findings);
  const scalar = withSpecifiedSizes({ ...natural, declaredRange }, rep, findings);
  if (isKnown(scalar.size)) {
    noteDroppedBounds(scalar, findings);
    if (!rep.small && isKnown(delta) && isKnown(small) && !small.equals(delta)) {
      const message = `'Small is ${numberImage(small, true)}, not the delta ${numberImage(delta, true)}: `
        + 'unless it is specified, small is a power of two';
      findings.note('small-not-delta', 'delta', ['3.5.9(8)', '3.5.9'], message);
    }
  }
  return findings.declared(scalar);
}

function missingRange(findings: Findings): Unknown {
  const message = 'An ordinary fixed point type needs a range';
  return findings.reject('missing-range', 'definition', ['3.5.9(3)', '3.5.9'], message);
}

export function smallOf(delta: Known<Rational>, rep: Representation, findings: Findings): Known<Rational> {
  const small = rep.small ? findings.positive(rep.small, 'small', SMALL) : ifKnown(delta, defaultSmall);
  if (!isKnown(small)) return small;
  const shown = numberImage(small, true);
  if (isKnown(delta) && small.isAbove(delta)) {
    const message = `The small ${shown} is greater than the delta ${numberImage(delta, true)}`;
    return findings.reject('small-above-delta', 'small', SMALL, message);
  }
  const { gnat, name, fixed } = findings.dialect.target;
  const bits = Math.max(...fixed.sizes);
  if (!gnat || small.isWithin(Rational.powerOfTwo(-bits), Rational.powerOfTwo(bits))) return small;
  const message = `A small of ${shown} is outside 2.0**(-${bits}) .. 2.0**${bits}, which ${name} supports`;
  const [code, part] = rep.small ? (['invalid-small', 'small'] as const) : (['delta-out-of-range', 'delta'] as const);
  return findings.reject(code, part, ['3.5.9(21)', '3.5.9'], message);
}

interface Definition {
  readonly delta: Known<Rational>;
  readonly small: Known<Rational>;
  readonly range: Known<Interval>;
}

/** The first subtype, before any size is specified for it. */
export function fixedType({ delta, small, range }: Definition, rep: Representation, findings: Findings): Scalar {
  const { dialect } = findings;
  const wanted = wantedSize(rep);
  const baseSize = ifAllKnown([range, small, wanted], (bounds, step, size) =>
    chooseBase(bounds, step, size, findings));
  const base = { ...fixedBase('fixed', delta, small, baseSize, dialect), specified: { small: rep.small } };
  const { first, last } = boundsOf(ifAllKnown([range, small, wanted, baseSize], (bounds, step, size, bits) =>
    fromSmalls(firstSubtypeRange(inSmalls(bounds, step), size, bits, dialect), step)));
  return inFewestBits({ ...base, first, last, base, specified: rep });
}

/** A specified size, which bears on the bounds. One that is absurd is reported later. */
export function wantedSize(rep: Representation): Known<number | undefined> {
  const size = specifiedSize(rep);
  return size && ifKnown(size, ({ numerator }) => Number(numerator));
}

export function fixedBase(
  kind: 'fixed' | 'decimal',
  delta: Known<Rational>,
  small: Known<Rational>,
  size: Known<number>,
  dialect: Dialect,
): Scalar {
  const range = boundsOf(ifAllKnown([size, small], (bits, step) => fromSmalls(signedRange(bits), step)));
  return { kind, dialect, delta, small, ...range, baseRange: range, size, objectSize: size, specified: {} };
}

/** Objects of a first subtype can be smaller than those of its base type, which always has a sign. */
export function inFewestBits(scalar: Scalar): Scalar {
  const size = minimumSize(scalar);
  return { ...scalar, size, objectSize: ifKnown(size, (bits) => objectSizeFor(bits, 'fixed', scalar.dialect.target)) };
}

function chooseBase(range: Interval, small: Rational, size: number | undefined, findings: Findings): Known<number> {
  const { dialect } = findings;
  const { name, fixed } = dialect.target;
  const bits = baseBits(inSmalls(range, small), size, dialect);
  const found = fixed.sizes.find((each) => each >= bits);
  if (found !== undefined) return found;
  const message = `${rangeImage(range, true)} in steps of ${numberImage(small, true)} needs ${bits} bits, `
    + `and no fixed point type of ${name} has more than ${Math.max(...fixed.sizes)}`;
  return findings.reject('range-too-wide', 'range', ['3.5.9(10)', '3.5.9'], message);
}

export function noteDroppedBounds(scalar: Scalar, findings: Findings): void {
  const [declared, actual] = [scalar.declaredRange && intervalOf(scalar.declaredRange), intervalOf(scalar)];
  if (!declared || !isKnown(declared) || !isKnown(actual) || isNull(declared)) return;
  // A bound that is merely converted to a neighbour is not dropped.
  const slack = findings.dialect.edition === '83' && scalar.small && isKnown(scalar.small) ? scalar.small : undefined;
  const exceeds = (gap: Rational): boolean => (slack ? !gap.isBelow(slack) : gap.sign > 0);
  const sides = [
    { part: guiltyBounds(exceeds(actual.first.minus(declared.first)), false), end: 'first', name: 'First' },
    { part: guiltyBounds(false, exceeds(declared.last.minus(actual.last))), end: 'last', name: 'Last' },
  ] as const;
  for (const { part, end, name } of sides) {
    const message = (): string => `The declared bound ${numberImage(declared[end], true)} is not a value of the type: `
      + `'${name} is ${numberImage(actual[end], true)}`;
    if (part) findings.note('bound-dropped', part, ['3.5.9(13)', '3.5.9'], message());
  }
}

export function predefinedDuration(dialect: Dialect): Scalar {
  const { delta, small, first, last } = dialect.target.duration;
  return declareFixed(delta, { first, last }, { small }, dialect).scalar;
}
