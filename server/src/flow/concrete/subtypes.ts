/** The constraints of subtypes, and the checks that a value belongs to one (RM 3.2.2, 3.2.4, 4.6). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { discreteRange } from '../../semantics/expressions/ranges';
import { idOf } from '../../semantics/identifiers';
import type { AdaSubtype, Facts } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { resolutionOf, resolveApart } from '../lowering/context';
import { domainOf } from '../lowering/scalars';
import { isInType, resolutionOfPredicate } from '../lowering/subtypes';
import { dimensionOf, slide } from './arrays';
import { asScalar, evaluateCondition, evaluateInto } from './expressions';
import { type Blame, elsewhere, type Frame } from './frame';
import { catchUp, unordered } from './order';
import { evaluateRange } from './ranges';
import {
  AccessValue, ArrayValue, type Bounds, Cell, type Dimension, RecordValue, ScalarValue, truthOf, type Value,
} from './values';

type Constraint = NonNullable<Facts['constraint']>;

export function boundsOf(frame: Frame, subtype: AdaSubtype): Bounds {
  const { staticBounds } = domainOf(subtype);
  if (staticBounds) {
    return { first: ScalarValue.within(staticBounds.first.range), last: ScalarValue.within(staticBounds.last.range) };
  }
  const { parent, facts: { constraint } } = subtype;
  const [own] = constraint ? elaborated(frame, subtype, constraint) : [];
  if (own) return own;
  const assumed = assumedActual(frame, subtype);
  if (assumed) return boundsOf(frame, assumed);
  return parent && subtype.entity?.subtype === subtype && !subtype.entity.isFormal
    ? boundsOf(frame, parent)
    : frame.machine.stop(`the bounds of ${subtype.name} are not known`, true);
}

/** A generic unit is judged for any instance, so a run may choose the actual of a formal discrete type. */
export function assumedActual({ machine }: Frame, subtype: AdaSubtype): AdaSubtype | undefined {
  const { entity: formal, category, parent, base } = subtype.type;
  if (!formal?.isFormal || formal.region.instance || parent || (subtype !== formal.subtype && subtype !== base)) {
    return undefined;
  }
  if (category !== 'integer' && category !== 'discrete') return undefined;
  const actual = formal.region.unit.standard.subtype(category === 'integer' ? 'integer' : 'character');
  machine.assumed.set(idOf(formal), { formal, actual: actual.name });
  return actual;
}

/** Undefined for an unconstrained array subtype. */
export function constraintOf(frame: Frame, subtype: AdaSubtype): Dimension[] | undefined {
  const { indexRanges, constraint } = subtype.facts;
  if (!indexRanges) return undefined;
  const isStatic = !constraint || indexRanges.every((range) => domainOf(range).staticBounds);
  const all = isStatic ? indexRanges.map((range) => boundsOf(frame, range)) : elaborated(frame, subtype, constraint);
  return all.map((bounds) => dimensionOf(frame, bounds));
}

/** What a discriminant constraint gives, in the order of the discriminants. */
export function discriminantsGiven(frame: Frame, subtype: AdaSubtype): ScalarValue[] | undefined {
  const { constraint, discriminants } = subtype.facts;
  return constraint && discriminants && elaborated(frame, subtype, constraint).map(({ first }) => first);
}

function elaborated(frame: Frame, subtype: AdaSubtype, constraint: Constraint): readonly Bounds[] {
  const { machine } = frame;
  const known = machine.constraints.get(constraint);
  if (known) return known;
  const bounds = catchUp(machine, () => evaluateConstraint(frame, subtype, constraint, true));
  // A constraint in a type can name the discriminants, which differ from one object to the next.
  if (!isInType(constraint.place)) machine.constraints.set(constraint, bounds);
  return bounds;
}

/** Evaluates the constraint that stands at a node, and keeps its bounds as they are now (RM 3.2.2(9)). */
export function elaborateSubtype(frame: Frame, subtype: AdaSubtype | undefined, node: object | undefined): void {
  const constraint = subtype?.facts.constraint;
  if (!subtype || !constraint || constraint.node !== node) return;
  frame.machine.keepBounds(constraint, evaluateConstraint(frame, subtype, constraint, false));
}

function evaluateConstraint(
  frame: Frame, subtype: AdaSubtype, { node, place }: Constraint, isApart: boolean,
): Bounds[] {
  const { machine } = frame;
  // RM 3.10(15): a constraint on an access subtype is one on what it designates.
  const { type } = subtype.type.structure.designated ?? subtype;
  const range = (written: Expression, of: AdaSubtype | undefined): Bounds => evaluateRange(isApart
    ? elsewhere(frame, resolveApart(place, written, (resolver) => discreteRange(resolver, written, of?.type.base)))
    : frame, written);
  const { indices } = type.structure;
  if (node.kind === 'array-definition') {
    return unordered(machine, node.indices, (each, at) => range(each, indices?.[at]));
  }
  if (node.range) return [isApart ? range(node.range, subtype) : evaluateRange(frame, node)];
  const { associations = [] } = node;
  if (indices) {
    return unordered(machine, associations, ({ value }, position) => {
      const index = indices[position] ?? machine.stop('a constraint does not fit its type');
      const bounds = range(value, index);
      checkCompatible(frame, bounds, value, boundsOf(frame, index), index);
      return bounds;
    });
  }
  return unordered(machine, discriminantsOf(type), ({ name, subtype: own }, position) => {
    const { value } = associations.find(({ choices }, at) => (choices.length === 0
      ? at === position
      : choices.some((choice) => choice.kind === 'identifier' && choice.key === name.key))) ?? {};
    if (!value || !own) return machine.stop('a constraint does not fit its type');
    const inner = isApart ? elsewhere(frame, resolutionOf(place, value, { subtype: own })) : frame;
    const first = asScalar(inner, evaluateInto(inner, value, own), value);
    return { first, last: first };
  });
}

export function checkWithin(frame: Frame, value: ScalarValue, allowed: Bounds, blame: Blame, part = 0): void {
  const { machine } = frame;
  const isBelow = machine.compare(frame, blame.node, part, 'check', value, '<=', allowed.last);
  const isAbove = machine.compare(frame, blame.node, part + 1, 'check', allowed.first, '<=', value);
  if (isAbove === false || isBelow === false) machine.fail(frame, blame, value, allowed);
  if (!isAbove || !isBelow) machine.stop(`it is not certain whether a ${blame.kind} check fails`);
}

/** A range must be within another unless it is null (RM 3.5(8)). */
export function checkCompatible(
  frame: Frame, range: Bounds, node: Expression, outer: Bounds, subtype: AdaSubtype | undefined, context?: Expression,
): void {
  const { machine } = frame;
  const isNull = machine.compare(frame, node, 4, 'branch', range.last, '<', range.first);
  if (isNull) return;
  const [low, high] = node.kind === 'range' ? [node.low, node.high] : [node, node];
  unordered(machine, [low, high], (bound, end) => {
    const [left, right] = end === 0 ? [outer.first, range.first] : [range.last, outer.last];
    const isInside = machine.compare(frame, bound, 5 + end, 'check', left, '<=', right);
    if (isInside) return;
    if (isNull === undefined || isInside === undefined) machine.stop('it is not certain whether a range check fails');
    machine.fail(frame, { kind: 'range', node: bound, subtype, context }, end === 0 ? range.first : range.last, outer);
  });
}

export type Source = Pick<Blame, 'node' | 'context'>;

/** The implicit conversion of a value to a subtype of its own type. A composite is not copied. */
export function convert(frame: Frame, value: Value, subtype: AdaSubtype | undefined, source: Source): Value {
  const { machine } = frame;
  if (!subtype || subtype.type.category === 'unknown') {
    const mayFail = value instanceof ScalarValue || value instanceof ArrayValue;
    return mayFail ? machine.stop('the subtype that a value goes to is not known', true) : value;
  }
  const { node, context } = source;
  let converted = value;
  if (value instanceof ScalarValue) {
    const isChecked = !subtype.type.covers && !domainOf(subtype).isUnconstrained;
    if (isChecked) checkWithin(frame, value, boundsOf(frame, subtype), { kind: 'range', node, subtype, context }, 2);
  } else if (value instanceof ArrayValue) {
    const dimensions = constraintOf(frame, subtype);
    if (dimensions) converted = slide(frame, value, dimensions, source);
  } else if (value instanceof RecordValue) {
    checkDiscriminants(frame, value, discriminantsGiven(frame, subtype), source);
  } else if (subtype.facts.constraint ?? subtype.facts.indexRanges
    ?? (value === AccessValue.NULL && excludesNull(subtype))) {
    machine.stop(`it is not certain whether a value belongs to ${subtype.name}`);
  }
  if (subtype.predicate) checkPredicates(frame, converted, subtype, source);
  return converted;
}

export function checkPredicates(frame: Frame, value: Value, subtype: AdaSubtype, source: Source): void {
  if (frame.instance?.key === subtype.predicate?.owner.name.key) return;
  const isSatisfied = satisfiesPredicates(frame, subtype, value);
  if (isSatisfied) return;
  if (isSatisfied === undefined) frame.machine.stop(`it is not certain whether the predicate of ${subtype.name} holds`);
  frame.machine.raise('assertion_error', true, [frame.machine.noteFailure(frame, { kind: 'predicate', ...source })]);
}

export function checkDiscriminants(
  frame: Frame, record: RecordValue, required: readonly Value[] | undefined, source: Source,
): void {
  const { machine } = frame;
  if (!required) return;
  discriminantsOf(record.type).forEach(({ name }, position) => {
    const [own, other] = [record.components.get(name.key)?.value, required[position]];
    const areScalar = own instanceof ScalarValue && other instanceof ScalarValue;
    const isSame = areScalar ? machine.compare(frame, source.node, 8 + position, 'check', own, '=', other) : undefined;
    if (isSame === false) machine.fail(frame, { kind: 'discriminant', ...source });
    if (!isSame) machine.stop('it is not certain whether a discriminant check fails');
  });
}

/** The tree does not keep a null exclusion. */
export function declaresNotNull({ declaration, region }: AdaEntity): boolean {
  const { start } = declaration;
  const end = declaration.kind === 'object' ? declaration.value?.start : undefined;
  return /\bnot\s+null\b/i.test(region.unit.file.text.slice(start, end ?? declaration.end));
}

export function excludesNull({ entity, parent }: AdaSubtype): boolean {
  return (entity !== undefined && declaresNotNull(entity)) || (parent !== undefined && excludesNull(parent));
}

/** Undefined if that is not certain. */
export function satisfiesPredicates(
  frame: Frame, { predicate, parent }: AdaSubtype, value: Value,
): boolean | undefined {
  if (!predicate) return true;
  const { owner, condition } = predicate;
  const inherited = parent ? satisfiesPredicates(frame, parent, value) : true;
  if (!inherited || condition === parent?.predicate?.condition) return inherited;
  if (!condition) return undefined;
  const instance = { key: owner.name.key, cell: new Cell(undefined, value) };
  const inner = { ...elsewhere(frame, resolutionOfPredicate(owner, condition), owner), instance };
  return truthOf(evaluateCondition(inner, condition));
}
