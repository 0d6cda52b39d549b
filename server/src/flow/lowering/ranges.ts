/** Ranges, choices and the bounds of arrays (RM 3.5, 3.6, 3.8.1). */
import { Rational } from '../../exact/rational';
import { add } from '../../numerics/domains/range-arithmetic';
import { negate, TRUE, UNBOUNDED } from '../../numerics/domains/value-range';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression, SubtypeIndication } from '../../syntax/tree';
import type { Extent, Term } from '../graph';
import { boundKey } from '../storage';
import { keyOf } from '../term-equality';
import { ALWAYS, anyOf, arbitrary, compare, lengthBetween, maybe, read, within, withoutChecks } from '../terms';
import { type Context, leaveOut, meaningOf, subtypeOf, type Value } from './context';
import { lowerScalar, lowerValue } from './expressions';
import { dereferenced } from './names';
import { domainOf, isScalarSubtype } from './scalars';
import { type Bounds, boundsOf, checkCompatible, constraintBounds, isInType, isMember, ownerOf } from './subtypes';

const UNKNOWN_BOUND = arbitrary(UNBOUNDED, Rational.ONE, 'a bound is not known');

function rangeAttribute(node: Expression): { prefix: Expression; dimension?: Expression } | undefined {
  const attribute = node.kind === 'apply' ? node.prefix : node;
  if (attribute.kind !== 'attribute' || attribute.designator.key !== 'range') return undefined;
  return { prefix: attribute.prefix, dimension: node.kind === 'apply' ? node.associations[0]?.value : undefined };
}

export function denotesSubtype(context: Context, node: Expression): boolean {
  const meaning = meaningOf(context, node);
  return meaning?.subtype !== undefined && meaning.value === undefined;
}

export function isRange(context: Context, node: Expression): boolean {
  return node.kind === 'range' || node.kind === 'subtype-indication' || rangeAttribute(node) !== undefined
    || (node.kind !== 'apply' && denotesSubtype(context, node));
}

/** Evaluates a range, a range attribute, a subtype mark or a subtype indication. */
export function lowerRange(
  context: Context, node: Expression, lower = (bound: Expression) => lowerScalar(context, bound),
): Bounds {
  if (node.kind === 'range') {
    const [first = UNKNOWN_BOUND, last = UNKNOWN_BOUND] = context.builder.unordered([node.low, node.high], lower);
    return { first, last };
  }
  if (node.kind === 'subtype-indication') {
    const mark = subtypeOf(context, node.mark);
    if (!node.range || node.range.kind === 'box') return lowerRange(context, node.mark);
    const range = lowerRange(context, node.range);
    if (isScalarSubtype(mark)) checkCompatible(context, range, node.range, boundsOf(context, mark), mark);
    else context.builder.mayRaise();
    return range;
  }
  const { prefix, dimension } = rangeAttribute(node) ?? { prefix: node };
  return boundsOfPrefix(context, prefix, dimension) ?? { first: UNKNOWN_BOUND, last: UNKNOWN_BOUND };
}

/** RM J.3(9-10). A diagnostic of its own says what is wrong, so one that asks for too much is only listed. */
export function noteAccuracyConstraint(context: Context, { mark, delta, digits }: SubtypeIndication): void {
  const node = delta ?? digits;
  const asked = node && meaningOf(context, node)?.value?.known;
  if (!node || !(asked instanceof Rational)) return;
  const own = subtypeOf(context, mark)?.knownScalar;
  const isTooFine = delta
    ? own?.delta instanceof Rational && asked.isBelow(own.delta)
    : typeof own?.digits === 'number' && asked.isAbove(Rational.of(own.digits));
  if (isTooFine) leaveOut(context, node);
}

/** Those of a scalar subtype, an array subtype or an array. */
export function boundsOfPrefix(context: Context, prefix: Expression, dimension?: Expression): Bounds | undefined {
  const subtype = subtypeOf(context, prefix);
  const isSubtype = denotesSubtype(context, prefix);
  if (isSubtype && isScalarSubtype(subtype)) return boundsOf(context, subtype);
  return extentOfPrefix(context, prefix, dimension);
}

export function extentOfPrefix(context: Context, prefix: Expression, dimension?: Expression): Extent | undefined {
  const number = dimension ? meaningOf(context, dimension)?.value?.known : Rational.ONE;
  const value = denotesSubtype(context, prefix) ? { subtype: subtypeOf(context, prefix) } : lowerValue(context, prefix);
  const array = dereferenced(context, value);
  return number instanceof Rational ? extentOf(context, array, Number(number.numerator) - 1) : undefined;
}

export function extentOf(context: Context, array: Value, dimension: number): Extent | undefined {
  const indexSubtype = array.subtype?.type.structure.indices?.[dimension];
  if (!isScalarSubtype(indexSubtype)) return undefined;
  const given = array.bounds?.[dimension] ?? constrainedBounds(context, array, dimension);
  const { first, last } = given ?? storedBounds(context, array, dimension, indexSubtype);
  const plainLength = array.bounds?.[dimension]?.length;
  if (plainLength) return { first, last, length: plainLength };
  const firstKey = first.kind === 'constant' && last.kind === 'constant' ? undefined : keyOf(first);
  const lastKey = firstKey && keyOf(last);
  if (!firstKey || !lastKey) return { first, last, length: lengthBetween(first, last) };
  const { builder } = context;
  const key = `${firstKey} ${lastKey}`;
  const known = builder.extents.get(key);
  if (known) return { first, last, length: known.length, index: known.index };
  // Other bounds are expressions, which have values before any check of the array is made.
  const limiting = isDefinedConstrained(array) ? indexSubtype.type.base : indexSubtype;
  const index = given ? undefined : boundsOf(context, limiting);
  const most = index && add(add(index.last.range, negate(index.first.range)), TRUE).last?.max(Rational.ZERO);
  const length = builder.derived({ first: Rational.ZERO, last: most }, Rational.ONE, [first, last]);
  const extent = { first: withoutChecks(first), last: withoutChecks(last), length: read(length), index };
  builder.extents.set(key, extent);
  return { first, last, length: extent.length, index };
}

/** Those of every dimension of an array. Undefined for anything else. */
export function extentsOf(context: Context, array: Value): Extent[] | undefined {
  const extents = array.subtype?.type.structure.indices?.map((_, dimension) => extentOf(context, array, dimension));
  return extents?.every((each) => each !== undefined) ? extents : undefined;
}

/** The index subtype of a constrained array definition is its range itself. */
export function isDefinedConstrained({ subtype }: Value): boolean {
  return (subtype?.type.root.entity?.subtype ?? subtype)?.facts.indexRanges !== undefined;
}

/** Those that the subtype of an array gives it. */
export function constrainedBounds(context: Context, array: Value, dimension: number): Bounds | undefined {
  const { indexRanges, constraint } = array.subtype?.facts ?? {};
  const range = indexRanges?.[dimension];
  if (!range) return undefined;
  const { staticBounds } = domainOf(range);
  if (staticBounds) return staticBounds;
  const node = constraint?.node.kind === 'array-definition'
    ? constraint.node.indices[dimension]
    : constraint?.node.associations?.[dimension]?.value;
  const bounds = constraint && node && constraintBounds(context, constraint, node, range, ownerOf(array));
  // A component's bounds can differ from one record to the next.
  const isPerObject = !constraint || isInType(constraint.place);
  return bounds ?? (isPerObject ? undefined : boundsOf(context, range));
}

/** Bounds that the object carries with it. */
function storedBounds(context: Context, array: Value, dimension: number, index: AdaSubtype): Bounds {
  const { builder } = context;
  const { range, step } = domainOf(index.type.base);
  const tracked = array.location?.isTracked && !array.location.root.isVolatile ? array.location : undefined;
  const bound = (name: 'First' | 'Last'): Term => {
    if (!tracked) return builder.snapshot(arbitrary(range, step, 'the bounds of the array are not known'));
    const text = boundKey(name, dimension);
    const location = builder.storage.part(tracked, { kind: 'component', key: text, text, isFixed: true }, index);
    // A bound is in the index subtype, or else the array is null and it is beyond the other.
    const { first, last } = domainOf(index).range;
    const limits = name === 'First'
      ? { ...range, first: first && range.first?.plus(Rational.ONE).min(first) }
      : { ...range, last: last && range.last?.minus(Rational.ONE).max(last) };
    return read(builder.storage.variableAt(location, limits, step));
  };
  return { first: bound('First'), last: bound('Last') };
}

/** Whether a value is covered by discrete choices or membership choices. */
export function isAmong(
  context: Context, term: Term, choices: readonly Expression[],
  lower = (node: Expression) => lowerScalar(context, node),
): Term {
  return anyOf(choices.map((choice) => {
    if (choice.kind === 'others') return ALWAYS;
    if (choice.kind === 'opaque') return maybe('a choice is not read');
    if (!isRange(context, choice)) return compare('=', term, lower(choice));
    const subtype = choice.kind !== 'range' && !rangeAttribute(choice) ? subtypeOf(context, choice) : undefined;
    if (subtype && choice.kind !== 'subtype-indication') return isMember(context, term, subtype);
    const { first, last } = lowerRange(context, choice, lower);
    return subtype?.predicate ? maybe('a choice has a predicate') : within(term, first, last);
  }));
}
