/** Aggregates and string literals (RM 4.2, 4.3). */
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Aggregate, Association, Expression, StringLiteral } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { dimensionFrom, dimensionOf, indexRangeOf, slide } from './arrays';
import { evaluateCopy } from './controlled';
import { evaluate, evaluateScalar, evaluateUnresolved, exactly } from './expressions';
import { denotesSubtype, entityOf, type Frame, subtypeOf } from './frame';
import { buildRecord, componentDefault, defaultValue } from './objects';
import { unordered } from './order';
import { evaluateRange, isRange } from './ranges';
import { checkCompatible, checkWithin } from './subtypes';
import {
  ArrayValue, type Bounds, Cell, copyOf, type Dimension, OPAQUE, RecordValue, ScalarValue, type Value,
} from './values';

export function evaluateAggregate(frame: Frame, node: Aggregate, constraint: readonly Dimension[] | undefined): Value {
  const subtype = subtypeOf(frame, node);
  if (!subtype || subtype.type.covers) return evaluateUnresolved(frame, node);
  const { type } = subtype;
  if (type.category === 'record' && !node.bracketed) return recordAggregate(frame, node, subtype);
  if (type.category !== 'array' || node.ancestor) return frame.machine.stop('an aggregate is not followed');
  return arrayAggregate(frame, node, type, constraint, 0);
}

export function evaluateString(
  frame: Frame, node: StringLiteral, constraint: readonly Dimension[] | undefined,
  type = subtypeOf(frame, node)?.type, dimension = 0,
): ArrayValue {
  const component = type?.structure.component;
  const literals = component?.knownScalar?.literals;
  if (!type || !literals) return evaluateUnresolved(frame, node);
  const { value: text } = node;
  // Which characters a byte past ASCII stands for depends on the encoding that the compiler is told.
  if (!/^[ -~]*$/.test(text) || component.facts.constraint) frame.machine.stop('a string literal is not followed');
  const bounds = positionalBounds(frame, node, text.length, type, dimension, constraint);
  return ArrayValue.of([bounds], (position) => {
    const code = literals.positionOf(`'${text.charAt(position)}'`);
    return new Cell(component, code === undefined ? OPAQUE : ScalarValue.of(code));
  });
}

/** RM 4.3.3(26): positional values start where the constraint or the index subtype does. */
function positionalBounds(
  frame: Frame, node: Expression, count: number, type: AdaType, dimension: number,
  constraint: readonly Dimension[] | undefined,
): Dimension {
  const subtype = type.structure.indices?.[dimension];
  const allowed = constraint?.[dimension] ?? indexRangeOf(frame, type, dimension);
  const bounds = dimensionFrom(frame, allowed.first, ScalarValue.of(count));
  const blame = { kind: 'range', node, subtype };
  const isChecked = count > 0 && (!constraint || frame.machine.surroundings.checksAt(frame.owner, blame).length > 0);
  if (isChecked) checkWithin(frame, bounds.last, allowed, blame);
  return bounds;
}

/** The elements from one offset to another. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  readonly valueAt: (offset: number) => Value;
}

/** Of the dimensions from one on. */
function arrayAggregate(
  frame: Frame, node: Aggregate, type: AdaType, constraint: readonly Dimension[] | undefined, dimension: number,
  isNull = false,
): ArrayValue {
  const { machine } = frame;
  const { associations } = node;
  const { indices = [], component } = type.structure;
  const hasOthers = associations.at(-1)?.choices[0]?.kind === 'others';
  const given = hasOthers ? associations.slice(0, -1) : associations;
  const ranges = given.map(({ choices, iterator }) => (iterator ? [iterator.domain] : choices).map((choice) => {
    if (iterator && (iterator.over === 'of' || iterator.filter)) machine.stop('an aggregate is not followed');
    const range = rangeOfChoice(frame, choice);
    checkCompatible(frame, range, choice, indexRangeOf(frame, type, dimension), indices[dimension]);
    return dimensionOf(frame, range);
  }));
  const named = ranges.flat();
  const bounds = hasOthers
    ? constraint?.[dimension] ?? machine.stop('the bounds of an aggregate are not known')
    : named.length > 0
      ? hullOf(frame, named)
      : positionalBounds(frame, node, given.length, type, dimension, constraint);
  const spansOf = (position: number): { from: number; to: number }[] => (named.length === 0
    ? [{ from: position, to: position + 1 }]
    : ranges[position]?.filter(({ length }) => length > 0).map(({ first, length }) => {
      const from = Number(exactly(frame, first.minus(bounds.first), node).numerator);
      return { from, to: from + length };
    }) ?? []);
  const spans = given.map((_, position) => spansOf(position));
  if (spans.flat().some(({ from, to }) => from < 0 || to > bounds.length)) machine.raise('constraint_error', true);
  const covered = spans.flat().reduce((sum, { from, to }) => sum + to - from, 0);

  const isInnermost = dimension === indices.length - 1;
  const element = ({ value }: Association): Value => {
    if (isInnermost && isNull) return OPAQUE;
    if (isInnermost) {
      return value.kind === 'box' ? defaultValue(frame, component) : evaluateCopy(frame, value, component);
    }
    if (value.kind === 'string') return evaluateString(frame, value, constraint, type, dimension + 1);
    return value.kind === 'aggregate'
      ? arrayAggregate(frame, value, type, constraint, dimension + 1, isNull || bounds.length === 0)
      : evaluateUnresolved(frame, value);
  };
  const { effects } = machine;
  const stretches = unordered(machine, associations, (association, position): Stretch[] =>
    (spans[position] ?? (covered < bounds.length ? [{ from: 0, to: bounds.length }] : []))
      .map((span) => repeated(frame, association, span, bounds, element))).flat();
  const isTable = named.length === 0 && !hasOthers;
  const at = (offset: number): Value =>
    (isTable ? stretches[offset] : stretches.find(({ from, to }) => from <= offset && offset < to))?.valueAt(offset)
      ?? OPAQUE;
  if (isInnermost) return ArrayValue.of([bounds], (offset) => new Cell(component, copyOf(at(offset))));

  if (machine.effects > effects && named.length > 0) machine.stop('the choices of a subaggregate may have effects');
  const rowAt = (offset: number): ArrayValue | undefined => [at(offset)].find((each) => each instanceof ArrayValue);
  // The choices of a subaggregate are evaluated even if it has no place.
  const row = rowAt(0) ?? associations.map(element).find((each) => each instanceof ArrayValue)
    ?? evaluateUnresolved(frame, node);
  for (const { from } of stretches) slide(frame, rowAt(from) ?? row, row.dimensions, { node });
  return ArrayValue.of([bounds, ...row.dimensions], (position) =>
    (rowAt(Math.floor(position / row.size)) ?? row).at(position % row.size).copy());
}

/** RM 4.3.3(23): a value is evaluated once for each element. One evaluation stands for all, unless they can differ. */
function repeated(
  frame: Frame, association: Association, { from, to }: { from: number; to: number }, bounds: Dimension,
  element: (association: Association) => Value,
): Stretch {
  const { machine } = frame;
  const { iterator } = association;
  const parameter = iterator && (entityOf(frame, iterator.name) ?? evaluateUnresolved(frame, iterator.name));
  const values: Value[] = [];
  const mark = (): number => machine.effects + machine.inputs.outsideReads;
  for (let offset = from, before = mark(); offset < to; offset++) {
    if (parameter) {
      machine.bind(idOf(parameter), new Cell(parameter.subtype, bounds.first.plus(ScalarValue.of(offset))));
    }
    const value = element(association);
    if (!parameter && mark() === before) return { from, to, valueAt: () => value };
    values.push(value);
  }
  return { from, to, valueAt: (offset) => values[offset - from] ?? OPAQUE };
}

function rangeOfChoice(frame: Frame, choice: Expression): Bounds {
  if (subtypeOf(frame, choice)?.predicate && denotesSubtype(frame, choice)) {
    frame.machine.stop('a choice has a predicate');
  }
  if (isRange(frame, choice)) return evaluateRange(frame, choice);
  const value = evaluateScalar(frame, choice);
  return { first: value, last: value };
}

function hullOf(frame: Frame, ranges: readonly Dimension[]): Dimension {
  return dimensionOf(frame, ranges.reduce<Bounds>((hull, { first, last }) => ({
    first: first.exact && hull.first.exact?.isAbove(first.exact) ? first : hull.first,
    last: last.exact && hull.last.exact?.isBelow(last.exact) ? last : hull.last,
  }), ranges[0] ?? frame.machine.stop('an aggregate has no choice')));
}

function recordAggregate(frame: Frame, node: Aggregate, subtype: AdaSubtype): Value {
  const { machine } = frame;
  const { ancestor, associations } = node;
  const inherited = ancestor && (denotesSubtype(frame, ancestor)
    ? defaultValue(frame, subtypeOf(frame, ancestor))
    : copyOf(evaluate(frame, ancestor)));
  const isPredefined = ancestor && subtypeOf(frame, ancestor)?.type.entity?.region.unit.isPredefined;
  if (inherited && !(inherited instanceof RecordValue) && !isPredefined) {
    machine.stop('an ancestor part is not known', true);
  }
  const positional = associations.filter(({ choices }) => choices.length === 0);
  const associationOf = ({ name: { key } }: AdaEntity): Association | undefined =>
    associations.find(({ choices }) => choices.some((choice) => choice.kind === 'identifier' && choice.key === key));
  return buildRecord(frame, subtype.type, (component) => {
    const kept = inherited instanceof RecordValue ? inherited.components.get(component.name.key) : undefined;
    const own = associationOf(component);
    if (kept && !(own && node.isDelta)) return kept.value;
    const { value } = own ?? positional.shift() ?? associations.find(({ choices }) => choices[0]?.kind === 'others')
      ?? evaluateUnresolved(frame, node);
    return unparenthesized(value).kind === 'box'
      ? componentDefault(frame, component)
      : evaluateCopy(frame, value, component.subtype);
  });
}
