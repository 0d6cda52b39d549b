/** Operations on whole arrays (RM 4.5.3, 4.6). */
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Binary, Expression } from '../../syntax/tree';
import { domainOf } from '../lowering/scalars';
import { evaluate, evaluateUnresolved } from './expressions';
import { type Frame, subtypeOf } from './frame';
import { unordered } from './order';
import { boundsOf, checkCompatible, checkWithin, constraintOf, convert, type Source } from './subtypes';
import {
  ArrayValue, type Bounds, Cell, copyOf, type Dimension, lengthOf, ONE, OPAQUE, ScalarValue, type Value, ZERO,
} from './values';

/** A longer array may not fit on the stack. */
const MAX_LENGTH = 1n << 24n;

export function dimensionOf({ machine }: Frame, { first, last }: Bounds): Dimension {
  if (!first.exact || !last.exact) return machine.stop('the bounds of an array are not certain');
  const length = last.exact.numerator - first.exact.numerator + 1n;
  if (length > MAX_LENGTH) machine.stop('an array may not fit in memory');
  return { first, last, length: length > 0n ? Number(length) : 0 };
}

export function dimensionFrom(frame: Frame, first: ScalarValue, length: ScalarValue): Dimension {
  return dimensionOf(frame, { first, last: first.plus(length).minus(ONE) });
}

/** The range of an index subtype. That of a constrained array definition is the constraint itself. */
export function indexRangeOf(frame: Frame, type: AdaType, dimension: number): Bounds {
  const first = type.root.entity?.subtype;
  const index = type.structure.indices?.[dimension] ?? frame.machine.stop('an array type is not known', true);
  const isOwn = first && !domainOf(index).staticBounds;
  return (isOwn ? constraintOf(frame, first)?.[dimension] : undefined) ?? boundsOf(frame, index);
}

/** The same elements under other bounds (RM 4.6(37)). */
export function slide(frame: Frame, array: ArrayValue, dimensions: readonly Dimension[], source: Source): ArrayValue {
  const { machine } = frame;
  dimensions.forEach((wanted, index) => {
    const [length, required] = [lengthOf(array.dimensions[index] ?? wanted), lengthOf(wanted)];
    if (machine.compare(frame, source.node, 8 + index, 'check', length, '=', required)) return;
    machine.fail(frame, { kind: 'length', ...source }, length, { first: required, last: required });
  });
  return array.view(dimensions);
}

/** RM 4.6(38): under an unconstrained subtype the bounds stay, and must belong to its index subtypes. */
export function convertArray(frame: Frame, value: Value, { type, facts }: AdaSubtype, source: Source): Value {
  if (!(value instanceof ArrayValue)) return frame.machine.stop('an array that is converted is not known', true);
  if (facts.indexRanges) return value;
  value.dimensions.forEach((bounds, dimension) => {
    const index = type.structure.indices?.[dimension];
    const { node, context } = source;
    checkCompatible(frame, bounds, node, indexRangeOf(frame, type, dimension), index, context);
    const base = boundsOf(frame, index?.type.base ?? evaluateUnresolved(frame, node));
    for (const bound of [bounds.first, bounds.last]) checkWithin(frame, bound, base, { kind: 'range', ...source }, 10);
  });
  return value;
}

export function elementsOf({ machine }: Frame, array: ArrayValue): Value[] {
  machine.tick(array.size);
  return Array.from({ length: array.size }, (_, position) => machine.read(array.at(position)));
}

export function arrayOf(
  dimensions: readonly Dimension[], values: readonly Value[], component?: AdaSubtype,
): ArrayValue {
  return ArrayValue.of(dimensions, (position) => new Cell(component, copyOf(values[position] ?? OPAQUE)));
}

export function mapElements(
  frame: Frame, array: ArrayValue, map: (value: Value, position: number) => Value,
): ArrayValue {
  const component = array.size > 0 ? array.at(0).subtype : undefined;
  return arrayOf(array.dimensions, elementsOf(frame, array).map(map), component);
}

/** The elements of several arrays in a row, from a lower bound on. */
export function joined(frame: Frame, first: ScalarValue, arrays: readonly ArrayValue[]): ArrayValue {
  const parts = arrays.map((array) => {
    frame.machine.tick(array.weight >> 2);
    return array.copy();
  });
  const length = parts.reduce((sum, { dimensions: [own] }) => (own ? sum.plus(lengthOf(own)) : sum), ZERO);
  return ArrayValue.of([dimensionFrom(frame, first, length)], (position) => {
    let rest = position;
    const part = parts.find(({ size }) => rest < size || ((rest -= size) < 0));
    return part?.at(rest).copy() ?? new Cell(undefined, OPAQUE);
  });
}

/** RM 4.5.3(5-8). A chain of concatenations is taken as one. */
export function concatenate(frame: Frame, node: Binary): Value {
  const { machine } = frame;
  const subtype = subtypeOf(frame, node);
  const { indices: [index] = [], component } = subtype?.type.structure ?? {};
  if (!subtype || !index || !component) return evaluateUnresolved(frame, node);
  const { type } = subtype;
  const allowed = indexRangeOf(frame, type, 0);
  const operands = unordered(machine, operandsOfChain(frame, node, type), (operand) => {
    const value = evaluate(frame, operand);
    const own = subtypeOf(frame, operand)?.type ?? evaluateUnresolved(frame, operand);
    const isElement = own.category !== 'array'
      || (component.type.category === 'array' && own.name === component.type.name);
    if (!isElement) return value instanceof ArrayValue ? value : machine.stop('an operand of "&" is not known', true);
    const element = copyOf(convert(frame, value, component, { node: operand }));
    return arrayOf([dimensionFrom(frame, allowed.first, ONE)], [element], component);
  });
  const leading = operands.slice(0, -1).find(({ size }) => size > 0)?.dimensions[0];
  if (!leading) return operands.at(-1)?.copy() ?? OPAQUE;
  const isDefinedConstrained = (type.root.entity?.subtype ?? subtype).facts.indexRanges !== undefined;
  const result = joined(frame, isDefinedConstrained ? allowed.first : leading.first, operands);
  for (const { last } of result.dimensions) checkWithin(frame, last, allowed, { kind: 'range', node, subtype: index });
  return result;
}

function operandsOfChain(frame: Frame, node: Binary, type: AdaType): Expression[] {
  const operands = [node.right];
  let { left } = node;
  const isLink = (each: Binary): boolean =>
    each.operator === '&' && !frame.resolution.callOf(each) && subtypeOf(frame, each)?.type === type;
  for (; left.kind === 'binary' && isLink(left); left = left.left) operands.push(left.right);
  return [left, ...operands.reverse()];
}

/** A string that starts at 1. */
export function stringOf(frame: Frame, text: string, component?: AdaSubtype): ArrayValue {
  const dimension = dimensionFrom(frame, ONE, ScalarValue.of(text.length));
  return ArrayValue.of([dimension], (position) => new Cell(component, ScalarValue.of(text.charCodeAt(position))));
}

export function textOf(frame: Frame, value: Value): string {
  const stop = (): never => frame.machine.stop('the characters of a string are not certain');
  return elementsOf(frame, value instanceof ArrayValue ? value : stop())
    .map((each) =>
    String.fromCodePoint(Number(((each instanceof ScalarValue ? each.exact : undefined) ?? stop()).numerator)))
    .join('');
}
