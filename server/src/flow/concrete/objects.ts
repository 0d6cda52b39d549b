/** Makes the values of new objects (RM 3.3.1, 3.8). */
import { Rational } from '../../exact/rational';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { resolveChoice } from '../../semantics/expressions/choices';
import { idOf } from '../../semantics/identifiers';
import { declarationsIn } from '../../semantics/scopes/inner-regions';
import { Place } from '../../semantics/scopes/place';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Declaration, VariantPart } from '../../syntax/tree';
import { resolutionOf, resolveApart } from '../lowering/context';
import { domainOf, isScalarSubtype } from '../lowering/scalars';
import { evaluateCopy, operate } from './controlled';
import { alternativeFor, asScalar } from './expressions';
import { elsewhere, type Frame, frameOfValue } from './frame';
import { predefinedDefault } from './library/predefined';
import { unordered } from './order';
import { isProtectedType } from './protected-objects';
import { constraintOf, discriminantsGiven } from './subtypes';
import {
  AccessValue, ArrayValue, Cell, copyOf, OPAQUE, RecordValue, ScalarValue, type Supplier, type Value,
} from './values';

/** Any value of a subtype, as an object has that nothing has initialized. */
export function unknownValue(frame: Frame, subtype: AdaSubtype | undefined): Value {
  if (isScalarSubtype(subtype)) return ScalarValue.within(domainOf(subtype).range);
  const component = subtype?.type.structure.component;
  const dimensions = subtype && component && constraintOf(frame, subtype);
  return dimensions
    ? ArrayValue.of(dimensions, () => new Cell(component, () => unknownValue(frame, component)))
    : OPAQUE;
}

/** @param chosen Gives those components of a record that are not to take their defaults. */
export function defaultValue(
  frame: Frame, subtype: AdaSubtype | undefined, chosen?: (component: AdaEntity) => Supplier | undefined,
): Value {
  const { machine } = frame;
  if (!subtype) return OPAQUE;
  const { type } = subtype;
  machine.tick();
  if (type.entity?.region.unit.isPredefined && type.category !== 'array' && !isScalarSubtype(subtype)) {
    return predefinedDefault(frame, type);
  }
  if (type.category === 'access') return AccessValue.NULL;
  if (type.category === 'record' || isProtectedType(type)) {
    const given = discriminantsGiven(frame, subtype);
    const own = discriminantsOf(type);
    const record = buildRecord(frame, type, (component) =>
      given?.[own.indexOf(component)] ?? chosen?.(component) ?? componentDefault(frame, component));
    operate(frame, record, 'initialize');
    return record;
  }
  if (type.category === 'concurrent') machine.stop('a task starts');
  const { component } = type.structure;
  const dimensions = component && constraintOf(frame, subtype);
  if (!dimensions) return specifiedDefault(type, 'default_value') ?? unknownValue(frame, subtype);
  const { effects } = machine;
  const element = specifiedDefault(type, 'default_component_value') ?? defaultValue(frame, component);
  if (machine.effects > effects) machine.stop('the defaults of elements have effects');
  return ArrayValue.of(dimensions, () => new Cell(component, copyOf(element)));
}

/** RM 3.5(56.1), 3.6(22.1) */
function specifiedDefault({ entity, parent, structure }: AdaType, key: string): Value | undefined {
  const aspect = entity?.declaration.kind === 'type'
    ? entity.declaration.aspects.find(({ mark }) => mark.key === key)
    : undefined;
  const subtype = structure.component ?? entity?.subtype;
  if (!entity || !aspect?.value || !subtype) return parent && specifiedDefault(parent, key);
  const known = resolutionOf(entity.region.end, aspect.value, { subtype }).meaningOf(aspect.value)?.value?.known;
  return known instanceof Rational ? ScalarValue.of(known) : OPAQUE;
}

export function componentDefault(frame: Frame, component: AdaEntity): Value {
  const { declaration, subtype } = component;
  const node = declaration.kind === 'object' ? declaration.value : undefined;
  return node ? evaluateCopy(frameOfValue(frame, component, node), node, subtype) : defaultValue(frame, subtype);
}

/** Gives the discriminants their values, and then the components that those select, in order. */
export function buildRecord(
  frame: Frame, type: AdaType, valueOf: (component: AdaEntity) => Value | Supplier,
): RecordValue {
  const { machine } = frame;
  const components = new Map<string, Cell>();
  const discriminants = discriminantsOf(type);
  const cellOf = (component: AdaEntity): Cell => new Cell(component.subtype, valueOf(component));
  for (const each of discriminants) components.set(each.name.key, cellOf(each));
  const record = new RecordValue(type, components);
  withDiscriminants(frame, record, () => {
    const selected = componentsOf(frame, type, record);
    machine.tick(selected.length >> 2);
    unordered(machine, selected, (component) => {
      if (components.has(component.name.key)) {
        machine.stop(`${type.name} has two components named ${component.name.text}`);
      }
      components.set(component.name.key, cellOf(component));
    });
  });
  return record;
}

/** Does some work in which the names of the discriminants stand for those of a record. */
export function withDiscriminants<Result>(
  { machine: { objects } }: Frame, { type, components }: RecordValue, work: () => Result,
): Result {
  const discriminants = discriminantsOf(type);
  const earlier = discriminants.map((each) => objects.get(idOf(each)));
  const bind = (cellOf: (discriminant: AdaEntity, position: number) => Cell | undefined): void =>
    discriminants.forEach((each, position) => {
      const cell = cellOf(each, position);
      if (cell) objects.set(idOf(each), cell);
      else objects.delete(idOf(each));
    });
  bind(({ name }) => components.get(name.key));
  try {
    return work();
  } finally {
    bind((_, position) => earlier[position]);
  }
}

export function componentsOf(frame: Frame, type: AdaType, record: RecordValue): AdaEntity[] {
  const { entity, parent } = type;
  if (entity?.region.unit.isPredefined) return [];
  const region = entity?.inner;
  const renamesDiscriminants = parent && discriminantsOf(parent).some((each) => !discriminantsOf(type).includes(each));
  if (entity?.declaration.kind !== 'type' || !(region instanceof Region) || renamesDiscriminants === true
    || type.formal) {
    return frame.machine.stop(`the components of ${type.name} are not known`, true);
  }
  const among = (items: readonly Declaration[]): AdaEntity[] => items.flatMap((item) => {
    if (item.kind === 'malformed') frame.machine.stop(item.reason, true);
    if (item.kind === 'object') return item.names.flatMap((name) => region.entityOf(name) ?? []);
    return item.kind === 'variant-part' ? among(variantOf(frame, region, item, record)) : [];
  });
  return [...parent ? componentsOf(frame, parent, record) : [], ...among(declarationsIn(entity.declaration))];
}

function variantOf(frame: Frame, region: Region, part: VariantPart, record: RecordValue): readonly Declaration[] {
  const { discriminant, variants } = part;
  const { subtype, value } = record.components.get(discriminant.key) ?? {};
  if (!subtype || !value) return frame.machine.stop(`the discriminant ${discriminant.text} is not known`, true);
  const resolution = resolveApart(new Place(region, part.start), discriminant, (resolver) => {
    for (const choice of variants.flatMap(({ choices }) => choices)) {
      if (choice.kind !== 'others') resolveChoice(resolver, choice, subtype);
    }
  });
  return alternativeFor(elsewhere(frame, resolution), asScalar(frame, value, discriminant), variants).components;
}
