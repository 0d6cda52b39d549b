/** What the operators and images of one-dimensional arrays say of bounds and lengths (RM 4.5.2, 4.5.3, 4.10). */
import { Rational } from '../../exact/rational';
import { NATURALS, truthOf } from '../../numerics/domains/value-range';
import { type AdaSubtype, type AdaType, isInteger, isNumeric } from '../../semantics/types';
import type { Binary, Expression } from '../../syntax/tree';
import type { Extent, Term } from '../graph';
import { ALWAYS, and, arbitrary, compare, conditional, exact, lengthBetween, maybe, ONE, ZERO } from '../terms';
import { type Context, leaveOut, subtypeOf, type Value } from './context';
import { calleeNameIn, lowerValue } from './expressions';
import { checkSameLength, lengthOf } from './lengths';
import { extentOf, isDefinedConstrained } from './ranges';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';
import { convertValue } from './stores';
import { boundsOf, emitCheck } from './subtypes';

const UNKNOWN_BOUNDS = 'the bounds of an operand are not known';

/** Makes no variable for the bounds of a value that has no name, since nothing else could ask about them. */
function extentOfOperand(context: Context, value: Value, index: AdaSubtype): Extent {
  const { subtype, location } = value;
  const bounds = value.bounds?.[0];
  if (bounds && !location) {
    const { first, last, length = lengthBetween(first, last) } = bounds;
    return { first, last, length: lengthOf(context, { first, last, length }) };
  }
  const isNamed = location?.isTracked === true && location.root.role !== 'temporary';
  const extent = isNamed || subtype?.facts.indexRanges ? extentOf(context, value, 0) : undefined;
  if (extent?.length.kind === 'read') context.builder.emit({ kind: 'measure', extent });
  const bound = anyValueOf(index.type.base, UNKNOWN_BOUNDS);
  return extent ?? { first: bound, last: { ...bound }, length: arbitrary(NATURALS, Rational.ONE, UNKNOWN_BOUNDS) };
}

/** Equal arrays have the same length, and all null arrays are equal. Undefined for any other operands. */
export function equalityOfArrays(context: Context, left: Value, right: Value): Term | undefined {
  const indices = left.subtype?.type.structure.indices;
  const index = indices?.length === 1 ? indices[0] : undefined;
  if (!isScalarSubtype(index) || left.subtype?.type !== right.subtype?.type) return undefined;
  const ours = extentOfOperand(context, left, index).length;
  const theirs = extentOfOperand(context, right, index).length;
  const areAsLong = compare('=', ours, theirs);
  const isEitherNull = ours.range.last?.isZero === true || theirs.range.last?.isZero === true;
  return isEitherNull ? areAsLong : and(areAsLong, maybe('the elements of arrays are not compared'));
}

/** RM 4.5.1(7), 4.5.6(5): the operands of a logical operator are as long, and the left one gives the bounds. */
export function lowerLogicalOnArrays(context: Context, node: Expression, operands: readonly Value[]): Value {
  const subtype = subtypeOf(context, node)?.type.base;
  const [left, right] = operands.map((each) => extentOf(context, each.subtype ? each : { subtype }, 0));
  const written = context.resolution.operatorOf(calleeNameIn(context, node))?.operands[1];
  if (subtype && left && right && written) {
    checkSameLength(context, right, left, { node: written, subtype, context: node });
  }
  if (subtype?.type.structure.component?.facts.constraint) leaveOut(context, node);
  return { subtype, bounds: left && [{ first: left.first, last: left.last }] };
}

/** A chain of concatenations is taken as one: if its result fits the index subtype, so does each part of it. */
export function lowerConcatenation(context: Context, node: Binary, { type }: AdaSubtype): Value {
  const { builder } = context;
  const subtype = type.base;
  const { indices: [index] = [], component } = type.structure;
  const operands = builder.unordered(operandsOfChain(context, node, type), (operand) => {
    const value = lowerValue(context, operand);
    const needsCheck = isScalarSubtype(value.subtype) && value.subtype !== component;
    return needsCheck ? convertValue(context, value, { subtype: component }, operand) : value;
  });
  const isString = type.entity?.region.unit.isStandard === true;
  const isResolved = operands.every((each) => each.subtype?.type === type || each.subtype?.type === component?.type);
  if (!isScalarSubtype(index) || !isResolved) {
    if (isString) return { subtype };
    leaveOut(context, node);
    builder.mayRaise();
    return { subtype };
  }

  const allowed = boundsOf(context, index);
  const extents = operands.map((each) => (each.subtype?.type === type
    ? extentOfOperand(context, each, index)
    : { first: allowed.first, last: allowed.first, length: ONE }));
  // RM 4.5.3(6-7). Ada 83 always starts where the left operand does, but GNAT has one rule for every edition.
  const { edition, target } = context.dialect;
  const start = isDefinedConstrained({ subtype }) && (edition !== '83' || target.gnat) ? allowed.first : undefined;
  const { first, last, length } = concatenated(extents, start);
  // A string that starts near 1 would have to fill the memory. A parameter or a slice can start anywhere.
  const limited = operands.map(({ location, within }, position) => !isString || (position < operands.length - 1
    && extents[position]?.first.kind !== 'constant' && (location?.root.role === 'parameter' || within !== undefined)));
  if (limited[0]) {
    const passes = start
      ? either(isZero(length), ALWAYS, compare('<=', last, allowed.last))
      : endsBy(allowed.last, extents, limited);
    emitCheck(context, { passes, value: last, allowed }, { kind: 'range', node, subtype: index });
  }
  return { subtype, bounds: [{ first, last, length }] };
}

function operandsOfChain(context: Context, node: Binary, type: AdaType): Expression[] {
  const operands = [node.right];
  let { left } = node;
  const isLink = (each: Binary): boolean =>
    each.operator === '&' && !context.resolution.callOf(each) && subtypeOf(context, each)?.type === type;
  for (; left.kind === 'binary' && isLink(left); left = left.left) operands.push(left.right);
  return [left, ...operands.reverse()];
}

/** RM 4.5.3(5-8): after null operands only, the last one is the result as it is. */
function concatenated(extents: readonly Extent[], start: Term | undefined): Extent {
  const length = extents.map((each) => each.length).reduce((sum, each) => exact('+', sum, each));
  const final = extents.at(-1) ?? { first: ZERO, last: ZERO };
  const first = extents.slice(0, -1)
    .reduceRight((rest, each) => either(isZero(each.length), rest, start ?? each.first), final.first);
  return { first, last: either(isZero(length), final.last, exact('+', first, exact('-', length, ONE))), length };
}

/** The first operand that is not null decides where the result ends. The last one is a valid array as it is. */
function endsBy(limit: Term, extents: readonly Extent[], limited: readonly boolean[]): Term {
  let [passes, rest]: [Term, Term] = [ALWAYS, extents.at(-1)?.length ?? ZERO];
  for (const [position, { last, length }] of [...extents.entries()].slice(0, -1).reverse()) {
    passes = either(isZero(length), passes, limited[position] ? compare('<=', exact('+', last, rest), limit) : ALWAYS);
    rest = exact('+', length, rest);
  }
  return passes;
}

function isZero(length: Term): Term {
  return compare('=', length, ZERO);
}

/** No linear form sees through a conditional term, so none is made where the subtypes decide. */
function either(condition: Term, ifTrue: Term, ifFalse: Term): Term {
  const truth = truthOf(condition.range);
  return truth === undefined ? conditional(condition, ifTrue, ifFalse) : truth ? ifTrue : ifFalse;
}

/** An image starts at 1. That of a number has a sign or a space, and a digit, unless the user writes it. */
export function boundsOfImage({ type }: AdaSubtype, of: AdaSubtype | undefined): Value['bounds'] {
  const [index] = type.structure.indices ?? [];
  const isPredefined = of !== undefined && isNumeric(of.type.category) && !mayHavePutImage(of.type);
  const widest = isPredefined ? widthOfIntegers(of.type) : undefined;
  const range = index
    && { first: isPredefined ? Rational.TWO : Rational.ZERO, last: widest ?? domainOf(index).range.last };
  return range && [{ first: ONE, last: arbitrary(range, Rational.ONE, 'the length of an image is not known') }];
}

function widthOfIntegers({ category, base }: AdaType): Rational | undefined {
  const { first, last } = domainOf(base).range;
  const largest = isInteger(category) && first && last ? first.abs().max(last.abs()) : undefined;
  return largest && Rational.of(largest.toString().length + 1);
}

export function mayHavePutImage({ entity, parent, formal, fullViews }: AdaType): boolean {
  if (formal !== undefined || fullViews.length > 0) return true;
  const aspects = entity?.declaration.kind === 'type' ? entity.declaration.aspects : [];
  const clauses = entity?.region.clausesFor(entity.name.key) ?? [];
  return aspects.some(({ mark }) => mark.key === 'put_image')
    || clauses.some((each) => each.kind === 'attribute-clause' && each.designator.key === 'put_image')
    || (parent !== undefined && mayHavePutImage(parent));
}
