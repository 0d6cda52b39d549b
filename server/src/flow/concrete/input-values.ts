/** Makes a value of any subtype out of scalar inputs. It is one that a client could make. */
import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { meet } from '../../numerics/domains/value-range';
import { valueImage } from '../../numerics/values';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import { domainOf, isScalarSubtype } from '../lowering/scalars';
import { dimensionFrom, indexRangeOf } from './arrays';
import { Candidates } from './candidates';
import { hasInitialize } from './controlled';
import type { Frame } from './frame';
import { keyOfBound, keyOfElement, LETTER, type Subject } from './inputs';
import { isUnboundedString } from './library/predefined';
import { buildRecord, defaultValue, unknownValue, withDiscriminants } from './objects';
import { isProtectedType } from './protected-objects';
import {
  assumedActual, boundsOf, constraintOf, declaresNotNull, discriminantsGiven, excludesNull, satisfiesPredicates,
} from './subtypes';
import {
  AccessValue, ArrayValue, Cell, copyOf, type Dimension, OPAQUE, type RecordValue, ScalarValue, type Supplier,
  type Value,
} from './values';

/** An example that needs a longer array is of no use to anyone. */
const LENGTHS = new Candidates(Rational.ZERO, Rational.of(70_000));
/** So many values are tried for one that satisfies a predicate. */
const MAX_TRIES = 24;
const MAX_INDIRECTIONS = 4;

/** Whether a client cannot name all of its components. What it inherits from a predefined type does not count. */
export function isPrivate({ entity, fullViews }: AdaType): boolean {
  return fullViews.some((view) => view === entity || !view.region.unit.isPredefined || !view.subtype?.type.isTagged);
}

/** A private extension leaves in sight the components of its ancestor. */
function isInSight({ fullViews }: AdaType, { region: { owner }, declaration }: AdaEntity): boolean {
  const partials = fullViews.filter(({ region }) => !region.unit.isPredefined).map(({ partialView }) =>
    partialView?.declaration);
  if (declaration.kind === 'object' && declaration.role === 'discriminant') {
    return partials.every((each) =>
      each?.kind === 'type' && (each.discriminants.length > 0 || each.definition.kind === 'derived-definition'));
  }
  return partials.every((each) => each?.kind === 'type' && each.definition.kind === 'derived-definition')
    && !fullViews.some((view) => view === owner);
}

/** @param declared The object or component, which may exclude null. */
export function inputValue(
  frame: Frame, subject: Subject, subtype: AdaSubtype | undefined, declared?: AdaEntity,
): Value {
  if (!subtype) return OPAQUE;
  const value = uncheckedInput(frame, subject, subtype, declared);
  const { objects } = frame.machine.inputs;
  if (!objects.has(subject.key)) objects.set(subject.key, { subject, subtype, value: copyOf(value) });
  const isValid = !subtype.predicate || satisfiesPredicates(frame, subtype, value);
  return isValid ? value : frame.machine.stop(`the inputs do not satisfy the predicate of ${subtype.name}`);
}

function uncheckedInput(frame: Frame, subject: Subject, subtype: AdaSubtype, declared: AdaEntity | undefined): Value {
  const { type } = subtype;
  frame.machine.tick();
  if (isUnboundedString(type)) {
    return arrayInput(frame, { ...subject, startsAtOne: true }, frame.owner.region.unit.standard.subtype('string'));
  }
  if (isPrivate(type) && subject.origin.kind !== 'outside') return privateInput(frame, subject, subtype);
  if (isScalarSubtype(subtype)) return scalarInput(frame, subject, subtype);
  switch (type.category) {
    case 'array': return arrayInput(frame, subject, subtype);
    case 'record': return type.formal ? OPAQUE : recordInput(frame, subject, subtype);
    case 'concurrent': return isProtectedType(type) ? privateInput(frame, subject, subtype) : OPAQUE;
    case 'access': return subject.origin.kind === 'outside' ? OPAQUE : accessInput(frame, subject, subtype, declared);
    default: return OPAQUE;
  }
}

function partOf({ key, name, origin, through }: Subject, suffix: string, shown = suffix): Subject {
  return { key: key + suffix, name: name + shown, origin, through, whole: key };
}

function scalarInput(frame: Frame, subject: Subject, subtype: AdaSubtype): Value {
  const { machine } = frame;
  const { step, range, staticBounds } = domainOf(subtype);
  const format = subtype.knownScalar?.format && knownOrUndefined(subtype.knownScalar.format);
  const assumed = assumedActual(frame, subtype.type.base);
  if ((subtype.type.formal && !assumed) || !(step ?? format)) return unknownValue(frame, subtype);
  const bounds = staticBounds ? undefined : boundsOf(frame, subtype);
  const own = bounds ? { first: bounds.first.exact, last: bounds.last.exact } : range;
  const { first, last } = (subject.limits && meet(own, subject.limits)) ?? own;
  if (!first || !last || last.isBelow(first)) return machine.stop(`the values of ${subtype.name} are not known`);
  const preferred = (assumed ?? subtype).type.isCharacter && LETTER.isWithin(first, last) ? LETTER : Rational.ZERO;
  let candidates = new Candidates(first, last, preferred, step, format);
  if (subtype.predicate) candidates = new Candidates(first, last, satisfying(frame, subtype, candidates), step, format);
  return machine.inputs.choose(subject.key, { subject, role: 'value', subtype: assumed ?? subtype, candidates });
}

function satisfying(frame: Frame, subtype: AdaSubtype, { simplest, step, first, last }: Candidates): Rational {
  const near = Array.from({ length: MAX_TRIES }, (_, count) => simplest.plus(step.times(Rational.of(count))));
  return [...near, first, last].find((each) =>
    each.isWithin(first, last) && satisfiesPredicates(frame, subtype, ScalarValue.of(each)))
    ?? simplest;
}

function arrayInput(frame: Frame, subject: Subject, subtype: AdaSubtype): Value {
  const { indices = [], component } = subtype.type.structure;
  const dimensions = constraintOf(frame, subtype)
    ?? indices.map((_, dimension) => dimensionInput(frame, subject, subtype, dimension));
  return ArrayValue.of(dimensions, (position) => new Cell(component, () => {
    let rest = position;
    const images = dimensions.toReversed().map(({ first, length }, back) => {
      const index = (first.exact ?? Rational.ZERO).plus(Rational.of(rest % length));
      const scalar = indices.at(-1 - back)?.knownScalar;
      rest = Math.floor(rest / length);
      return scalar ? valueImage(scalar, index) : index.toString();
    });
    const name = `${subject.name} (${images.reverse().join(', ')})`;
    return inputValue(
      frame, { ...partOf(subject, ''), key: keyOfElement(subject, position), name, position }, component,
    );
  }));
}

function dimensionInput(
  frame: Frame, subject: Subject, { type }: AdaSubtype, dimension: number,
): Dimension {
  const { machine } = frame;
  const subtype = type.structure.indices?.[dimension];
  const range = indexRangeOf(frame, type, dimension);
  const [low, high] = [range.first.exact, range.last.exact];
  const least = subtype && boundsOf(frame, subtype.type.base).first.exact;
  if (!low || !high || !least) return machine.stop(`the indices of ${subject.name} are not known`);
  const isString = type.structure.indices.length === 1 && type.structure.component?.name === 'Character';
  const choose = (role: 'first' | 'length', candidates: Candidates): ScalarValue =>
    machine.inputs.choose(
      keyOfBound(subject, role, dimension), { subject, role, subtype, candidates, dimension, isString },
    );
  const first = choose('first', new Candidates(low, subject.startsAtOne ? low : high, low.isZero ? low : Rational.ONE));
  // A null array ends before it starts, and there must be such an index.
  const length = choose('length', first.exact?.equals(least)
    ? new Candidates(Rational.ZERO, LENGTHS.last, Rational.ONE)
    : LENGTHS);
  const bounds = dimensionFrom(frame, first, length);
  const node = subtype.entity?.name ?? frame.owner.name;
  const exists = machine.compare(frame, node, 0, 'assumption', bounds.last, '<=', range.last)
    && machine.compare(frame, node, 1, 'assumption', ScalarValue.of(least), '<=', bounds.last);
  return exists ? bounds : machine.stop(`${subject.name} cannot have those bounds`);
}

function recordInput(frame: Frame, subject: Subject, subtype: AdaSubtype): Value {
  const given = discriminantsGiven(frame, subtype);
  const discriminants = discriminantsOf(subtype.type);
  let original: RecordValue | undefined = undefined;
  const record = buildRecord(frame, subtype.type, (component) => {
    const make = supplierOf(frame, subject, component);
    if (discriminants.includes(component)) return given?.[discriminants.indexOf(component)] ?? make;
    return () => (original ? withDiscriminants(frame, original, make) : make());
  });
  // The record may be given other discriminants before a component is first read.
  if (discriminants.length > 0) original = record.copy();
  return record;
}

/** What is out of sight has its default value, and only calls can change that. */
function privateInput(frame: Frame, subject: Subject, subtype: AdaSubtype): Value {
  const { type } = subtype;
  if (type.entity && !type.entity.region.unit.isPredefined) frame.machine.stateful.add(type.entity);
  if (hasUnknownDiscriminants(type)) return OPAQUE;
  const discriminants = discriminantsOf(type);
  const mayChoose = (component: AdaEntity): boolean =>
    isInSight(type, component)
      && (discriminants.includes(component) || (discriminants.length === 0 && !hasInitialize(type)));
  return defaultValue(frame, subtype, (component) =>
    (mayChoose(component) ? supplierOf(frame, subject, component) : undefined));
}

function supplierOf(frame: Frame, record: Subject, component: AdaEntity): Supplier {
  return () => inputValue(frame, partOf(record, `.${component.name.text}`), component.subtype, component);
}

/** The tree does not keep `(<>)`. */
export function hasUnknownDiscriminants({ fullViews }: AdaType): boolean {
  return fullViews.some(({ partialView: view }) =>
    view && /^\s*\(\s*<>\s*\)/.test(view.region.unit.file.text.slice(view.name.end, view.declaration.end)));
}

/** The same for every call of a trial: the first, second or later object of a private type that one call takes. */
export function privateObject(frame: Frame, subject: Subject, subtype: AdaSubtype, ordinal: number): Cell {
  const { privateObjects } = frame.machine.inputs;
  const key = keyOfPrivateObject(subtype, ordinal);
  const origin = { kind: 'parameter', call: '' } as const;
  const cell = privateObjects.get(key)
    ?? new Cell(subtype, () => inputValue(frame, { key, name: subject.name, origin }, subtype));
  privateObjects.set(key, cell);
  return cell;
}

export function keyOfPrivateObject({ type }: AdaSubtype, ordinal: number): string {
  return `${type.entity ? idOf(type.entity) : type.name}#${ordinal}`;
}

function isToPlainProcedure({ type: { entity } }: AdaSubtype, object: AdaEntity): boolean {
  const { declaration, region } = entity ?? object;
  const definition = declaration.kind === 'type'
    ? declaration.definition
    : declaration.kind === 'object' ? declaration.subtype : undefined;
  const profile = definition?.kind === 'access-definition' ? definition.profile : undefined;
  return profile?.parameters.length === 0 && !profile.result
    && !/\bprotected\b/i.test(region.unit.file.text.slice(declaration.start, declaration.end));
}

function accessInput(frame: Frame, subject: Subject, subtype: AdaSubtype, declared: AdaEntity | undefined): Value {
  const { inputs } = frame.machine;
  const { designated } = subtype.type.structure;
  const { through = [] } = subject;
  const mayBeNull = !excludesNull(subtype) && !(declared && declaresNotNull(declared));
  if (declared && !subject.whole && isToPlainProcedure(subtype, declared)) return AccessValue.IDLE;
  if (!designated || subtype.facts.constraint) return mayBeNull ? AccessValue.NULL : OPAQUE;
  // A list ends, and anything else is there, unless the search chooses the other way.
  const isRecurring = through.length >= MAX_INDIRECTIONS || through.some(({ type }) => type === designated.type);
  const mayChoose = mayBeNull
    && (declared?.declaration.kind !== 'object' || declared.declaration.role !== 'parameter' || !!subtype.type.entity);
  const isOther = mayChoose
    && inputs.option(frame, declared?.name ?? frame.owner.name, `${subject.key}?`, isRecurring ? undefined : subject);
  if (isRecurring !== isOther) return mayBeNull ? AccessValue.NULL : OPAQUE;
  const inner = {
    ...partOf(subject, '.all', isScalarSubtype(designated) ? '.all' : ''), through: [...through, designated],
  };
  const cell = inputs.designated.get(subject.key) ?? new Cell(designated, () => inputValue(frame, inner, designated));
  inputs.designated.set(subject.key, cell);
  return new AccessValue(cell);
}
