/** Components, elements, slices and dereferences (RM 4.1), and the reading of a scalar. */
import type { AdaEntity } from '../../semantics/entities';
import { declarationsIn } from '../../semantics/scopes/inner-regions';
import type { AdaSubtype } from '../../semantics/types';
import type { Apply, Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import type { Location, Selector, Variable } from '../storage';
import { exact, read } from '../terms';
import { type Context, subtypeOf, type Value, valueAt } from './context';
import { constrainedDiscriminant } from './discriminants';
import { lowerScalar, lowerValue } from './expressions';
import { hasVolatileType, isVolatile } from './objects';
import { extentOf, isRange, lowerRange } from './ranges';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';
import { assumeValid, checkCompatible, checkWithin } from './subtypes';
import { elementAt } from './tables';

export function nameOf({ root, path }: Location): string {
  return path.reduce((name, each) => {
    if (each.kind !== 'component') return each.kind === 'element' ? `${name} (...)` : `${name}.all`;
    return each.text.startsWith("'") ? name + each.text : `${name}.${each.text}`;
  }, root.name);
}

/** Undefined if the location is not scalar, or cannot be followed. */
export function variableAt({ builder }: Context, location: Location): Variable | undefined {
  const { subtype } = location;
  if (!isScalarSubtype(subtype) || !location.isTracked || location.isVolatile) return undefined;
  if (location.variable) return location.variable;
  const { range, step, mayBeInfinite } = domainOf(subtype);
  return builder.storage.variableAt(location, range, step, mayBeInfinite);
}

export function termOf(context: Context, { term, location, subtype }: Value): Term {
  if (term) return term;
  const variable = location && variableAt(context, location);
  if (!variable) {
    if (!location) return anyValueOf(subtype, 'a value is not followed');
    const name = nameOf(location);
    const why = location.isVolatile ? `${name} can change at any time` : `${name} is not followed`;
    const value = { ...anyValueOf(subtype, why), location };
    const isFromOutside = location.isVolatile || (location.root.isInput && location.root.isConstant);
    return isFromOutside && isScalarSubtype(subtype) ? { ...value, range: domainOf(subtype).range } : value;
  }
  const { root, parent } = variable.location;
  if (!variable.isConstant && (root.role !== 'temporary' || variable.isShared)) context.builder.reads++;
  const value = read(variable);
  if (location.subtype) assumeValid(context, value, location.subtype, parent && valueAt(parent));
  return value;
}

function partOf(
  context: Context, whole: Value, selector: Selector, subtype: AdaSubtype | undefined, entity?: AdaEntity,
): Value {
  const isMarked = hasVolatileType(subtype) || (entity !== undefined && isVolatile(entity));
  const location = whole.location && context.builder.storage.part(whole.location, selector, subtype, isMarked);
  return { subtype, location, within: whole.within, component: entity };
}

/** RM 4.1(9) */
export function dereferenced(context: Context, value: Value): Value {
  const { type } = value.subtype ?? {};
  if (type?.category !== 'access') return value;
  if (value.designated) return { subtype: value.designated.subtype, location: value.designated };
  const { builder } = context;
  builder.mayRaise();
  const location = value.location ?? builder.temporaryObject(value.subtype, undefined, false);
  if (!value.location) builder.forget(location, true);
  return partOf(context, { subtype: value.subtype, location }, { kind: 'dereference' }, type.structure.designated);
}

/** A component of a variant is there only for some values of the discriminants. */
export function isInVariant({ declaration, region }: AdaEntity): boolean {
  const type = region.owner?.declaration;
  if (type?.kind !== 'type' || declaration.kind !== 'object' || declaration.role !== 'component') return false;
  const last = declarationsIn(type).findLast(({ kind }) => kind !== 'pragma');
  return last?.kind === 'variant-part' && last.start <= declaration.start;
}

export function componentOf(context: Context, record: Value, component: AdaEntity): Value {
  const { name: { key }, subtype, declaration } = component;
  const given = record.components?.get(key);
  if (given && (given.term ?? given.components ?? given.elements ?? given.location)) return { ...given, subtype };
  const isDiscriminant = declaration.kind === 'object' && declaration.role === 'discriminant';
  const term = isDiscriminant ? constrainedDiscriminant(context, record, component) : undefined;
  if (term) return { subtype, term };
  return partOf(context, record, componentSelector(component), subtype, component);
}

export function componentSelector({ name: { key, text }, declaration }: AdaEntity): Selector {
  const isFixed = declaration.kind === 'object' && declaration.role === 'discriminant' && !declaration.value;
  return { kind: 'component', key, text, isFixed };
}

export function elementOf(context: Context, array: Value, indices: readonly Term[]): Value {
  const subtype = array.subtype?.type.structure.component;
  const { table, elements } = array;
  const [index] = indices;
  const first = table && index && extentOf(context, array, 0)?.first;
  if (first && subtype) return elementAt(table, exact('-', index, first), subtype);
  return elements ? { subtype, term: elements } : partOf(context, array, { kind: 'element', indices }, subtype);
}

/** RM 4.1.1, 4.1.2 */
export function lowerIndexing(context: Context, node: Apply): Value {
  const { builder } = context;
  const written = node.associations.map(({ value }) => value);
  const [sole] = written;
  const isSlice = sole !== undefined && written.length === 1 && isRange(context, sole);
  const [array = { subtype: undefined }, ...operands] = builder.unordered([node.prefix, ...written], (each): Value => {
    if (each === node.prefix) return dereferenced(context, lowerValue(context, each));
    return isSlice
      ? { subtype: undefined, bounds: [lowerRange(context, each)] }
      : { subtype: undefined, term: lowerScalar(context, each) };
  });
  const indexSubtypes = array.subtype?.type.structure.indices ?? [];
  const bounds = operands[0]?.bounds;
  if (isSlice && bounds?.[0]) {
    const extent = extentOf(context, array, 0);
    const index = indexSubtypes[0];
    if (extent && index) checkCompatible(context, bounds[0], sole, extent, index, node);
    else builder.mayRaise();
    return { subtype: subtypeOf(context, node), bounds, within: array.location ?? array.within };
  }
  const indices = written.map((index: Expression, dimension) => {
    const term = operands[dimension]?.term;
    const subtype = indexSubtypes[dimension];
    const extent = extentOf(context, array, dimension);
    const blame = subtype && { kind: 'index', node: index, subtype, context: node } as const;
    if (term && extent && blame) return checkWithin(context, term, extent, blame);
    builder.mayRaise();
    return term ?? anyValueOf(undefined, 'an index is not known');
  });
  return elementOf(context, array, indices);
}
