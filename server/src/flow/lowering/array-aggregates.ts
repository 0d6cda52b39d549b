/** Array aggregates and string literals (RM 4.2, 4.3.3). */
import { Rational } from '../../exact/rational';
import { joinAll, truthOf } from '../../numerics/domains/value-range';
import type { AdaSubtype } from '../../semantics/types';
import type { Aggregate, Association, Expression, StringLiteral } from '../../syntax/tree';
import type { Term } from '../graph';
import { isBound } from '../storage';
import { and, arbitrary, compare, exact, integer, maybe, NEVER } from '../terms';
import { type ArrayBounds, type Context, leaveOut, meaningOf, subtypeOf, type Value } from './context';
import { lowerScalar, lowerValue } from './expressions';
import { checkSameBounds, constrainsArray, targetOfSubtype } from './lengths';
import { lowerIteration } from './loops';
import { traitsOf } from './initialization';
import { extentOf, extentsOf, isRange, lowerRange } from './ranges';
import { anyValueOf, isScalarSubtype } from './scalars';
import { lowerInto, runUnknownCode } from './stores';
import { type Bounds, boundsOf, checkCompatible, checkWithin, emitCheck } from './subtypes';
import { inIndexOrder, tableOf } from './tables';

const NOT_TOLD_APART = 'the elements of an aggregate are not told apart';

/** An array value that is being made, or one dimension of it. */
interface Shape {
  readonly subtype: AdaSubtype;
  /** The applicable index constraint (RM 4.3.3(10)). */
  readonly constraint: readonly Bounds[] | undefined;
  readonly dimension: number;
  /** An outer dimension covers nothing here, so no element is evaluated. */
  readonly isNull?: boolean;
}

function shapeOf(context: Context, subtype: AdaSubtype, target: Value | undefined): Shape {
  const constraint = target && constrainsArray(target) ? extentsOf(context, target) : undefined;
  return { subtype: subtype.type.base, constraint, dimension: 0 };
}

/** @param target What receives it, and may give it its bounds. */
export function lowerArrayAggregate(context: Context, node: Aggregate, subtype: AdaSubtype, target?: Value): Value {
  return lowerDimension(context, node, shapeOf(context, subtype, target));
}

export function lowerString(context: Context, node: StringLiteral, target: Value | undefined): Value {
  const subtype = subtypeOf(context, node);
  if (subtype?.type.category !== 'array') return { subtype };
  return lowerCharacters(context, node, shapeOf(context, subtype, target));
}

function lowerCharacters(context: Context, node: StringLiteral, shape: Shape): Value {
  const { subtype } = shape;
  const known = node.bytewise === undefined ? node.value : meaningOf(context, node)?.value?.known;
  const text = typeof known === 'string' ? known : undefined;
  const { component } = subtype.type.structure;
  if (node.value !== '' && component?.facts.constraint) checkCharacters(context, node, text, component);
  const bounds = text === undefined ? undefined : positionalBounds(context, node, Array.from(text).length, shape);
  return { subtype, bounds: bounds && [bounds] };
}

/** RM 4.2(11) */
function checkCharacters(context: Context, node: StringLiteral, text: string | undefined, component: AdaSubtype): void {
  const { literals } = component.type.base.knownScalar ?? {};
  const positions = [...new Set(text)].map((each) => literals?.positionOf(`'${each}'`));
  if (text === undefined || !positions.every((each) => each !== undefined)) return leaveOut(context, node);
  const [least, most] = [Rational.of(Math.min(...positions)), Rational.of(Math.max(...positions))];
  const allowed = boundsOf(context, component);
  const passes = and(compare('<=', allowed.first, integer(least)), compare('<=', integer(most), allowed.last));
  const value = arbitrary({ first: least, last: most }, Rational.ONE, 'the characters are not told apart');
  const requirement = { kind: 'characters' } as const;
  emitCheck(context, { passes, value, allowed }, { kind: 'range', node, subtype: component, requirement });
}

/** RM 4.3.3(26): positional values start where the target or the index subtype does. */
function positionalBounds(
  context: Context, node: Expression, count: number, { subtype, constraint, dimension }: Shape, hasOthers = false,
): Bounds | undefined {
  const index = subtype.type.structure.indices?.[dimension];
  if (!isScalarSubtype(index)) return undefined;
  const allowed = constraint?.[dimension] ?? boundsOf(context, index);
  const last = exact('+', allowed.first, integer(count - 1));
  // RM 4.2(11): even a null array needs a last index. The length check sees to one that has a target.
  const limits = count === 0 ? boundsOf(context, index.type.base) : allowed;
  const passes = count === 0 ? compare('<=', limits.first, last) : compare('<=', last, limits.last);
  const isChecked = !constraint || hasOthers || (count === 0 && last.kind === 'constant');
  // Every string literal would else be listed as a check.
  if (isChecked && (last.kind !== 'constant' || truthOf(passes.range) !== true)) {
    const kind = hasOthers ? 'index' : 'range';
    emitCheck(context, { passes, value: last, allowed: limits }, { kind, node, subtype: index });
  }
  // RM 4.3.3(28): a target that is null can start outside the index subtype, and the aggregate then does too.
  const isOwnBound = allowed.first.kind === 'read' && isBound(allowed.first.variable.location.selector);
  if (node.kind === 'aggregate' && count > 0 && isOwnBound) {
    checkWithin(context, allowed.first, boundsOf(context, index), { kind: 'range', node, subtype: index });
  }
  return { first: allowed.first, last };
}

/** Its bounds are those of its own dimension and the ones after it. */
function lowerDimension(context: Context, node: Aggregate, shape: Shape): Value {
  const { builder } = context;
  const { subtype, dimension, isNull = false } = shape;
  const { associations } = node;
  const { indices = [], component } = subtype.type.structure;
  const index = indices[dimension];
  const ancestor = node.ancestor && lowerValue(context, node.ancestor);
  const hasOthers = associations.at(-1)?.choices[0]?.kind === 'others';
  // RM 4.3.3(28-29)
  const limits = ancestor ? extentOf(context, ancestor, dimension)
    : hasOthers ? shape.constraint?.[dimension] : isScalarSubtype(index) ? boundsOf(context, index) : undefined;
  const ranges = associations.map((association) => rangesOf(context, association).map(([choice, range]) => {
    if (range && limits && index) checkCompatible(context, range, choice, limits, index, hasOthers ? node : undefined);
    else if (choice.kind !== 'others') leaveOut(context, choice);
    return range;
  }));
  const values = builder.unordered(associations, (each, position) =>
    lowerAssociation(context, each, shape, isNull || coversNothing(each, ranges[position] ?? [], shape)));
  const takesDefaults = associations.some(({ value }) => value.kind === 'box');
  if (takesDefaults || traitsOf(component).isControlled) runUnknownCode(context);
  if (ancestor) return { subtype, bounds: extentsOf(context, ancestor)?.map(({ first, last }) => ({ first, last })) };

  const isLast = dimension === indices.length - 1;
  const terms = values.map((each) => (isLast ? each.term : each.elements));
  const count = associations.filter(({ choices, iterator }) => choices.length === 0 && !iterator).length;
  const isPositional = count === associations.length;
  const written = isPositional || count > 0
    ? positionalBounds(context, node, count, shape, hasOthers)
    : namedBounds(ranges.flat());
  const own = hasOthers ? ofTarget(limits ?? unknownBounds(index)) : written ?? unknownBounds(index);
  return {
    subtype,
    bounds: [own, ...isLast ? [] : commonBounds(context, node, values, shape)],
    elements: elementsAmong(terms),
    table: indices.length === 1 ? tableOf(isPositional ? values : inIndexOrder(values, ranges)) : undefined,
  };
}

/** RM 4.3.3(30): the subaggregates must all have the same bounds. */
function commonBounds(context: Context, node: Aggregate, parts: readonly Value[], shape: Shape): ArrayBounds[] {
  const { subtype, dimension: outer } = shape;
  return (subtype.type.structure.indices ?? []).slice(outer + 1).map((index, offset) => {
    const all = parts.map(({ bounds }) => bounds?.[offset] ?? unknownBounds(index));
    const common = all.find(({ isOfTarget }) => !isOfTarget) ?? all[0] ?? unknownBounds(index);
    all.forEach((each, position) => {
      const isSame = each.first === common.first && (each.last === common.last
        || (each.last.kind === 'constant' && truthOf(compare('=', each.last, common.last).range) === true));
      const value = node.associations[position]?.value;
      if (isSame || !value) return;
      checkSameBounds(context, each, common, { node: value, subtype, context: node }, outer + 1 + offset);
    });
    return common;
  });
}

function ofTarget({ first, last }: Bounds): ArrayBounds {
  return { first, last, isOfTarget: true };
}

function unknownBounds(index: AdaSubtype | undefined): ArrayBounds {
  const bound = anyValueOf(index?.type.base, 'the bounds of the aggregate are not known');
  return { first: bound, last: { ...bound } };
}

/** Whether its choices are null ranges, or it is the `others` of a null array. */
function coversNothing({ choices }: Association, ranges: readonly (Bounds | undefined)[], shape: Shape): boolean {
  const isNull = (range: Bounds | undefined): boolean =>
    range?.first.kind === 'constant' && range.last.kind === 'constant' && range.last.value.isBelow(range.first.value);
  if (choices[0]?.kind === 'others') return isNull(shape.constraint?.[shape.dimension]);
  return choices.length > 0 && ranges.every(isNull);
}

/** RM 4.3.3(23): its value is evaluated once for each element that it covers. */
function lowerAssociation(
  context: Context, { iterator, choices, value }: Association, shape: Shape, isNull: boolean,
): Value {
  const { subtype, dimension } = shape;
  const { indices = [], component } = subtype.type.structure;
  const isLast = dimension === indices.length - 1;
  const element = (): Value => {
    if (value.kind === 'box') return { subtype: component };
    if (isLast) return lowerInto(context, value, targetOfSubtype(context, component));
    const inner = { ...shape, dimension: dimension + 1, isNull };
    if (value.kind === 'string') return lowerCharacters(context, value, inner);
    return value.kind === 'aggregate' ? lowerDimension(context, value, inner) : { subtype };
  };
  if (iterator) {
    const target = { subtype: isLast ? component : undefined };
    lowerIteration(context, iterator, value, (inner) => lowerInto(inner, value, target));
    return { subtype: component };
  }
  // RM 4.3.3(23): the choices of a subaggregate are evaluated all the same.
  if (!isLast && (isNull || value.kind === 'string')) return element();
  if (isNull) return context.builder.when(NEVER, element);
  // With `others` or a range there may be no such element, or many.
  const isSingle = choices.length <= 1 && !choices.some((each) => each.kind === 'others' || isRange(context, each));
  return isSingle ? element() : repeated(context, element);
}

/** Lowers what is evaluated any number of times. One evaluation stands for all, unless they can affect each other. */
export function repeated(context: Context, lower: () => Value, mayBeNone = true): Value {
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

/** Each choice with the range that it covers. */
function rangesOf(context: Context, { choices, iterator }: Association): [Expression, Bounds | undefined][] {
  if (!iterator) return choices.map((choice) => [choice, rangeOfChoice(context, choice)]);
  const { domain, over, filter } = iterator;
  if (over !== 'in' || filter || !isRange(context, domain)) return [];
  // The iteration evaluates it, with its checks.
  const [range, instructions] = context.builder.capture(() => lowerRange({ ...context, isReported: false }, domain));
  const isPure = instructions.every(({ kind }) => kind === 'evaluate' || kind === 'measure' || kind === 'assume');
  if (isPure) context.builder.append(instructions.filter(({ kind }) => kind === 'measure'));
  return [[domain, isPure ? range : undefined]];
}

function rangeOfChoice(context: Context, choice: Expression): Bounds | undefined {
  if (choice.kind === 'others') return undefined;
  const value = isRange(context, choice) ? undefined : lowerScalar(context, choice);
  return value ? { first: value, last: value } : lowerRange(context, choice);
}

function namedBounds(ranges: readonly (Bounds | undefined)[]): Bounds | undefined {
  const [sole] = ranges;
  if (ranges.length === 1) return sole && { first: sole.first, last: sole.last };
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
