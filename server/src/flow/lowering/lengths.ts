/** The checks that an array has the length or the bounds that are asked of it (RM 4.5.1, 4.6, 4.7). */
import { Rational } from '../../exact/rational';
import { LinearForm } from '../../numerics/domains/linear-form';
import { covers, truthOf } from '../../numerics/domains/value-range';
import type { Extent, Term } from '../graph';
import type { Variable } from '../storage';
import { keyOf } from '../term-equality';
import { ALWAYS, and, compare, exact, integer, isInvariant, ONE, or, read, withoutChecks, ZERO } from '../terms';
import type { Context, Value } from './context';
import { extentOf } from './ranges';
import { domainOf, isScalarSubtype } from './scalars';
import { type Bounds, boundsOf, type Converted, emitCheck, isInType } from './subtypes';
import { suppressionOf } from './suppression';

/** Whether it gives its bounds to the array that it receives (RM 4.3.3(10-15)). */
export function constrainsArray({ subtype, bounds, location, within }: Value): boolean {
  return subtype?.type.category === 'array' && !!(subtype.facts.indexRanges ?? bounds ?? location ?? within);
}

/** What receives a parameter, a result or a component. In Ada 83 those do not slide, though GNAT lets them. */
export function targetOfSubtype({ dialect: { edition, target } }: Context, subtype: Value['subtype']): Value {
  return edition === '83' && !target.gnat ? { subtype, doesNotSlide: true } : { subtype };
}

/** The conversion to a constrained subtype, or to the subtype of a variable. */
export function slide(context: Context, value: Value, target: Value, blame: Converted): void {
  if (haveOneConstraint(value, target)) return;
  const array = value.subtype?.type.category === 'array' ? value : { subtype: blame.subtype.type.base };
  for (const dimension of blame.subtype.type.structure.indices?.keys() ?? []) {
    if (value.bounds?.[dimension]?.isOfTarget) continue;
    const [ours, theirs] = [array, target].map((each) => extentOf(context, each, dimension));
    if (!ours || !theirs) context.builder.mayRaise();
    else if (target.doesNotSlide) checkSameBounds(context, ours, theirs, blame, dimension);
    else checkSameLength(context, ours, theirs, blame, dimension);
  }
}

/** A constraint in a record type can give each object other bounds. */
function haveOneConstraint(value: Value, target: Value): boolean {
  const { indexRanges, constraint } = target.subtype?.facts ?? {};
  if (!indexRanges || value.bounds || target.bounds || value.subtype?.facts.indexRanges !== indexRanges) return false;
  return indexRanges.every((each) => domainOf(each).staticBounds) || (!!constraint && !isInType(constraint.place));
}

export function checkSameLength(
  context: Context, ours: Extent, theirs: Extent, blame: Converted, dimension = 0,
): void {
  const [value, wanted] = [lengthOf(context, ours), lengthOf(context, theirs)];
  const [count, other] = [countOf(ours), countOf(theirs)];
  const areEqual = equal(value, wanted);
  // A length is only linear in its bounds where the array is not null, so the bounds can show what it does not.
  const mayBothBeNull = [ours, theirs].every((each) => each.length.range.first?.isZero !== false);
  const passes = mayBothBeNull && truthOf(areEqual.range) === undefined ? or(areEqual, equal(count, other)) : areEqual;
  const requirement = { kind: 'length', dimension } as const;
  const allowed = { first: wanted, last: wanted };
  emitCheck(context, { passes, value, allowed }, { ...blame, kind: 'length', requirement });
  if (passes !== areEqual && !suppressionOf(context, 'length')) given(context, areEqual);
}

export function checkSameBounds(
  context: Context, ours: Bounds, theirs: Bounds, blame: Converted, dimension: number,
): void {
  const passes = and(equal(ours.first, theirs.first), equal(ours.last, theirs.last));
  const requirement = { kind: 'bounds', dimension } as const;
  emitCheck(context, { passes, value: ours.first, allowed: theirs }, { ...blame, kind: 'length', requirement });
}

/** RM 4.6(38): the bounds of an array that is converted to another type are converted too. */
export function checkConvertedBounds(context: Context, array: Value, blame: Converted): void {
  blame.subtype.type.structure.indices?.forEach((index, dimension) => {
    const source = array.subtype?.type.structure.indices?.[dimension];
    if (source === index) return;
    const extent = extentOf(context, array, dimension);
    if (!extent || !isScalarSubtype(index)) return context.builder.mayRaise();
    const { first, last } = extent;
    const [allowed, base] = [boundsOf(context, index), boundsOf(context, index.type.base)];
    const isInside = and(compare('<=', allowed.first, first), compare('<=', last, allowed.last));
    const isNull = compare('<', last, first);
    const fitsBase = source && covers(domainOf(index.type.base).range, domainOf(source.type.base).range)
      && domainOf(index.type.base).staticBounds;
    const isInBase = and(compare('<=', base.first, last), compare('<=', first, base.last));
    const isNullInBase = fitsBase ? isNull : and(isNull, isInBase);
    emitCheck(context, { passes: or(isNullInBase, isInside), value: first, allowed }, {
      ...blame, kind: 'range', subtype: index, requirement: { kind: 'bounds', dimension },
    });
  });
}

/** The length, with what ties it to the bounds. */
export function lengthOf(context: Context, extent: Extent): Term {
  const count = countOf(extent);
  if (count.kind === 'constant') return exact('max', count, ZERO);
  if (count.kind === 'read' && count.range.first && count.range.first.sign >= 0) return count;
  if (extent.length.kind === 'read') context.builder.emit({ kind: 'measure', extent });
  return extent.length;
}

/** An object that takes its bounds from a value has its length too, which those alone may not show. */
export function keepLengths(context: Context, object: Value, value: Value): void {
  value.bounds?.forEach(({ length }, dimension) => {
    const extent = length && extentOf(context, object, dimension);
    if (extent && isInvariant(extent.length)) given(context, equal(lengthOf(context, extent), length));
  });
}

/** The result of a function whose subtype has no bounds takes those of the value that is returned. */
export function bindResultBounds(context: Context, result: Value, value: Value): void {
  const { subtype } = result;
  if (subtype?.type.category !== 'array' || subtype.facts.indexRanges || !value.subtype) return;
  for (const dimension of subtype.type.structure.indices?.keys() ?? []) {
    const [ours, theirs] = [result, value].map((each) => extentOf(context, each, dimension));
    if (!ours || !theirs) continue;
    const length = lengthOf(context, theirs);
    given(context, and(equal(ours.first, theirs.first), equal(ours.last, theirs.last)));
    given(context, equal(lengthOf(context, ours), length));
  }
}

function given({ builder }: Context, condition: Term): void {
  if (truthOf(condition.range) === undefined) builder.emit({ kind: 'assume', condition, isGiven: true });
}

function equal(left: Term, right: Term): Term {
  const key = keyOf(left);
  const difference = formOf(exact('-', left, right));
  const isSame = (key !== undefined && key === keyOf(right))
    || (difference?.monomials.length === 0 && difference.constant.isZero);
  return isSame ? ALWAYS : compare('=', left, right);
}

/** The length, if the array is not null. In `I .. I + 3` that is a constant. */
function countOf({ first, last }: Bounds): Term {
  const count = exact('+', exact('-', last, first), ONE);
  const { monomials: [sole, second] = [], constant } = formOf(count) ?? {};
  if (!constant || second) return count;
  if (!sole) return integer(constant);
  return constant.isZero && sole.coefficient.equals(Rational.ONE) ? read(sole.variable) : count;
}

function formOf(term: Term): LinearForm<Variable> | undefined {
  const bare = withoutChecks(term);
  if (bare.kind === 'constant') return LinearForm.constant(bare.value);
  if (bare.kind === 'read') return LinearForm.of(bare.variable);
  if (bare.kind !== 'operation' || bare.arithmetic.kind !== 'integer' || !bare.right) return undefined;
  const [left, right] = ['+', '-', '*'].includes(bare.operator) ? [formOf(bare.left), formOf(bare.right)] : [];
  if (!left || !right) return undefined;
  if (bare.operator !== '*') return left.plus(right, bare.operator === '+' ? Rational.ONE : Rational.MINUS_ONE);
  const [factor, other] = left.monomials.length === 0 ? [left, right] : [right, left];
  return factor.monomials.length === 0 ? other.times(factor.constant) : undefined;
}
