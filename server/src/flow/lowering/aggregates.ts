/** Aggregates and string literals (RM 4.2, 4.3). */
import { joinAll, truthOf } from '../../numerics/domains/value-range';
import { discriminantsOf, hasComponentsOfRoot } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { type AdaSubtype, isScalar } from '../../semantics/types';
import type { Aggregate, Association, Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { arbitrary, compare, exact, integer, maybe, NEVER } from '../terms';
import { type Context, entityOf, leaveOut, subtypeOf, type Value } from './context';
import { lowerScalar, lowerUnknown, lowerValue } from './expressions';
import { lowerIteration } from './loops';
import { componentOf } from './names';
import { constrainedBounds, extentOf, extentsOf, isRange, lowerRange } from './ranges';
import { isScalarSubtype } from './scalars';
import { componentsOf, convertValue, lowerInto, mayBeControlled, runUnknownCode } from './stores';
import { type Bounds, boundsOf, checkCompatible, emitCheck } from './subtypes';

const NOT_TOLD_APART = 'the elements of an aggregate are not told apart';

/** @param target What receives it, and may give it its bounds. */
export function lowerAggregate(context: Context, node: Aggregate, target: Value | undefined): Value {
  const subtype = subtypeOf(context, node);
  const category = subtype?.type.category;
  if (subtype && category === 'array') return arrayAggregate(context, node, { subtype, target });
  if (subtype && category === 'record' && !node.bracketed) return recordAggregate(context, node, subtype);
  return lowerUnknown(context, node);
}

/** An array value that is being made, or one dimension of it. */
interface Shape {
  readonly subtype: AdaSubtype;
  readonly target: Value | undefined;
  readonly dimension?: number;
  /** An outer dimension covers nothing here, so no element is evaluated. */
  readonly isNull?: boolean;
}

/** RM 4.3.3(26): positional values start where the target or the index subtype does. */
export function positionalBounds(context: Context, node: Expression, count: number, shape: Shape): Bounds | undefined {
  const { subtype, target, dimension = 0 } = shape;
  const index = subtype.type.structure.indices?.[dimension];
  if (!isScalarSubtype(index)) return undefined;
  const isConstrained = target?.subtype?.facts.indexRanges ?? target?.bounds ?? target?.location;
  const allowed = (target && isConstrained && extentOf(context, target, dimension)) ?? boundsOf(context, index);
  const last = exact('+', allowed.first, integer(count - 1));
  const passes = compare('<=', last, allowed.last);
  // Every string literal would else be listed as a check.
  if (count > 0 && (last.kind !== 'constant' || truthOf(passes.range) !== true)) {
    emitCheck(context, { passes, value: last, allowed }, { kind: 'range', node, subtype: index });
  }
  return { first: allowed.first, last };
}

function arrayAggregate(context: Context, node: Aggregate, shape: Shape): Value {
  const { builder } = context;
  const { subtype, dimension = 0, isNull = false } = shape;
  const { associations } = node;
  const { indices = [], component } = subtype.type.structure;
  const index = indices[dimension];
  const ancestor = node.ancestor && lowerValue(context, node.ancestor);
  const own = isScalarSubtype(index) ? boundsOf(context, index) : undefined;
  const limits = ancestor ? extentOf(context, ancestor, dimension) : own;
  const ranges = associations.map(({ choices }) => choices.map((choice) => {
    const range = rangeOfChoice(context, choice);
    if (range && limits && index) checkCompatible(context, range, choice, limits, index);
    return range;
  }));
  const values = builder.unordered(associations, (each, position) =>
    lowerAssociation(context, each, shape, isNull || coversNothing(context, each, ranges[position] ?? [], shape)));
  if (mayBeControlled(component) || associations.some(({ value }) => value.kind === 'box')) runUnknownCode(context);
  if (ancestor) return { subtype, bounds: extentsOf(context, ancestor) };

  const terms = values.map((each) => (dimension === indices.length - 1 ? each.term : each.elements));
  const hasOthers = associations.at(-1)?.choices[0]?.kind === 'others';
  const isPositional = associations.every(({ choices, iterator }) => choices.length === 0 && !iterator);
  const bounds = isPositional ? positionalBounds(context, node, values.length, shape) : namedBounds(ranges.flat());
  if (!bounds && !(hasOthers && values.length === 1)) builder.mayRaise();
  const isTable = isPositional && indices.length === 1 && terms.length > 0;
  return {
    subtype,
    bounds: bounds && !hasOthers && indices.length === 1 ? [bounds] : undefined,
    elements: elementsAmong(terms),
    table: isTable && terms.every((term) => term?.kind === 'constant') ? terms : undefined,
  };
}

/** Whether its choices are null ranges, or it is the `others` of a null array. */
function coversNothing(
  context: Context, { choices }: Association, ranges: readonly (Bounds | undefined)[], { target, dimension = 0 }: Shape,
): boolean {
  const isNull = (range: Bounds | undefined): boolean =>
    range?.first.kind === 'constant' && range.last.kind === 'constant' && range.last.value.isBelow(range.first.value);
  if (choices[0]?.kind !== 'others') return choices.length > 0 && ranges.every(isNull);
  if (!target) return false;
  const [constrained] = context.builder.capture(() => constrainedBounds(context, target, dimension));
  return isNull(target.bounds?.[dimension] ?? constrained);
}

/** RM 4.3.3(23): its value is evaluated once for each element that it covers. */
function lowerAssociation(
  context: Context, { iterator, choices, value }: Association, shape: Shape, isNull: boolean,
): Value {
  const { subtype, dimension = 0 } = shape;
  const { indices = [], component } = subtype.type.structure;
  const element = (): Value => {
    if (value.kind === 'box') return { subtype: component };
    if (dimension === indices.length - 1) return lowerInto(context, value, { subtype: component });
    context.builder.mayRaise();
    if (value.kind !== 'aggregate') return { subtype };
    return arrayAggregate(context, value, { ...shape, dimension: dimension + 1, isNull });
  };
  if (iterator) {
    const target = { subtype: dimension === indices.length - 1 ? component : undefined };
    lowerIteration(context, iterator, value, (inner) => lowerInto(inner, value, target));
    context.builder.mayRaise();
    return { subtype: component };
  }
  // RM 4.3.3(23): the choices of a subaggregate are evaluated all the same.
  if (isNull) return dimension === indices.length - 1 ? context.builder.when(NEVER, element) : element();
  // With `others` or a range there may be no such element, or many.
  const isSingle = choices.length <= 1 && !choices.some((each) => each.kind === 'others' || isRange(context, each));
  return isSingle ? element() : repeated(context, element);
}

/** Lowers what is evaluated any number of times. One evaluation stands for all, unless they can affect each other. */
function repeated(context: Context, lower: () => Value, mayBeNone = true): Value {
  const { builder } = context;
  const effects = builder.effects.length;
  const [value, instructions] = builder.capture(lower);
  const changes = builder.effects.slice(effects);
  const isTrivial = value.term?.kind === 'constant' && instructions.every((each) =>
    each.kind === 'evaluate' && each.checks.every(({ passes }) => passes.range.first?.isZero === false));
  if (isTrivial || !mayBeNone) builder.append([...changes, ...instructions]);
  else builder.appendWhen(maybe('there may be no element'), [...changes, ...instructions]);
  const { term } = value;
  const isSame = instructions.every(({ kind }) => kind === 'evaluate');
  return isSame || !term ? value : { ...value, term: arbitrary(term.range, term.step, NOT_TOLD_APART) };
}

function rangeOfChoice(context: Context, choice: Expression): Bounds | undefined {
  if (choice.kind === 'others') return undefined;
  const value = isRange(context, choice) ? undefined : lowerScalar(context, choice);
  return value ? { first: value, last: value } : lowerRange(context, choice);
}

function namedBounds(ranges: readonly (Bounds | undefined)[]): Bounds | undefined {
  if (ranges.length === 1) return ranges[0];
  const all = joinAll(ranges.flatMap((each) => [each?.first.range, each?.last.range]));
  const isStatic = ranges.every((each) => each?.first.kind === 'constant' && each.last.kind === 'constant');
  return isStatic && all?.first && all.last ? { first: integer(all.first), last: integer(all.last) } : undefined;
}

function elementsAmong(terms: readonly (Term | undefined)[]): Term | undefined {
  const [first] = terms;
  if (!first || terms.length === 1) return first;
  const range = terms.includes(undefined) ? undefined : joinAll(terms.map((each) => each?.range));
  return range && arbitrary(range, first.step, NOT_TOLD_APART);
}

function mayBeScalar(subtype: AdaSubtype | undefined): boolean {
  return !subtype || subtype.type.category === 'unknown' || isScalar(subtype.type.category);
}

function recordAggregate(context: Context, node: Aggregate, subtype: AdaSubtype): Value {
  const { builder } = context;
  const { type } = subtype;
  const inOrder = node.ancestor || !hasComponentsOfRoot(type) ? [] : componentsOf(type);
  const ancestor = node.ancestor && (node.isDelta || entityOf(context, node.ancestor)?.isSubtype !== true)
    ? lowerValue(context, node.ancestor)
    : undefined;
  const mentioned = node.associations.flatMap(({ choices }, position) =>
    (choices.length === 0 ? [inOrder[position]] : choices.map((choice) => entityOf(context, choice))));
  const hasOthers = node.associations.at(-1)?.choices[0]?.kind === 'others';
  const remaining = hasOthers && !mentioned.slice(0, -1).includes(undefined)
    ? inOrder.filter((each) => !mentioned.includes(each))
    : [];
  const components = new Map<string, Value>();
  if (ancestor?.location && node.isDelta) {
    for (const each of componentsOf(type)) components.set(each.name.key, componentOf(context, ancestor, each));
  }
  builder.unordered(node.associations, ({ choices, value }, position): void => {
    const named = choices.length === 0 ? [inOrder[position]] : choices.flatMap((choice) =>
      (choice.kind === 'others' && remaining.length > 0 ? remaining : [entityOf(context, choice)]));
    const known = named.filter((each): each is AdaEntity => each !== undefined);
    const isVariant = choices[0]?.kind === 'others' && discriminantsOf(type).length > 0;
    const isUnmatched = known.length < named.length;
    if (isUnmatched || isVariant) builder.mayRaise();
    if (isUnmatched && node.isDelta) components.clear();
    if (value.kind === 'box') return runUnknownCode(context);
    if (isUnmatched && mayBeScalar(subtypeOf(context, value))) leaveOut(context, value);
    // Each component has an evaluation of its own (RM 4.3.1(20)).
    const target = known.length === 1 ? { subtype: known[0]?.subtype } : undefined;
    const lower = (): Value => lowerValue(context, value, target);
    const given = named.length === 1 ? lower() : repeated(context, lower, false);
    // Components of one subtype have one check.
    const converted = new Map<AdaSubtype | undefined, Value>();
    for (const { name, subtype: own } of known) {
      const held = converted.get(own) ?? convertValue(context, given, { subtype: own }, value);
      converted.set(own, held);
      components.set(name.key, held);
    }
  });
  if (mayBeControlled(subtype)) runUnknownCode(context);
  return { subtype, components };
}
