/** Gives an object a value (RM 3.3.1, 5.2). */
import { Unknown } from '../../exact/unknown';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { AdaType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Call, Store } from '../graph';
import type { ResultSite } from '../model';
import type { Location } from '../storage';
import { checked, exact, integer, read } from '../terms';
import { convertComposite } from './composites';
import { type Context, type Value, valueAt } from './context';
import { lowerValue } from './expressions';
import { keepLengths } from './lengths';
import { componentOf, isInVariant, termOf, variableAt } from './names';
import { checkPredicates, noteAlteration } from './predicates';
import { extentOf, extentsOf } from './ranges';
import { anyValueOf, domainOf, isScalarSubtype } from './scalars';
import { convertInto, emitDoubt } from './subtypes';

/** So many scalar components of a record, or elements of an array, are followed through a store to the whole. */
const MAX_PARTS = 16;

/** Those that every value of a record type has. */
export function componentsOf(type: AdaType): AdaEntity[] {
  const inner = type.category === 'record' ? type.entity?.inner : undefined;
  const declared = inner && !(inner instanceof Unknown) ? inner.entities : [];
  const own = declared.filter((each) => each.kind === 'variable' && !isInVariant(each));
  return type.parent ? [...componentsOf(type.parent), ...own] : own;
}

/** Something runs that is not known. */
export function runUnknownCode({ builder, isContract }: Context): void {
  const call: Call = { kind: 'call', effect: isContract ? 'pure' : 'any', actuals: [] };
  builder.emit(call);
  if (!isContract) builder.effects.push({ kind: 'forget-shared', call });
}

/** Lowers an expression whose value goes to an object, a formal or a result. */
export function lowerInto(context: Context, node: Expression, target: Value): Value {
  return convertValue(context, lowerValue(context, node, target), target, node);
}

/** Converts a value to the subtype of what receives it, with the checks that this takes. */
export function convertValue(context: Context, value: Value, target: Value, node: Expression, by?: Expression): Value {
  const { subtype, location } = target;
  if (isScalarSubtype(subtype)) {
    const record = location?.parent && valueAt(location.parent);
    // What could not be resolved is still of the type, or the text would be illegal.
    const why = value.term?.kind === 'arbitrary' ? value.term.why : 'its type is not known';
    const term = value.subtype ? termOf(context, value) : anyValueOf(subtype.type.base, why);
    if (location?.root.hasHiddenConstraint && !location.parent) {
      const doubt = `${location.root.name} has the constraints of the object that it stands for`;
      emitDoubt(context, term, { kind: 'range', node, subtype, context: by }, doubt);
      return { subtype, term: checked(term, domainOf(subtype).range) };
    }
    const converted = { subtype, term: convertInto(context, term, subtype, node, by, record) };
    checkPredicates(context, converted, value, node, by);
    return converted;
  }
  return convertComposite(context, value, target, node, by);
}

/** The value has been converted already. */
export function store(
  context: Context, target: Value, value: Value, details: { isDeclaration?: boolean; result?: ResultSite } = {},
): void {
  const { builder } = context;
  const { location, within, component } = target;
  if (component && !(location && variableAt(context, location))) builder.unfollowedComponents.add(idOf(component));
  noteAlteration(context, target);
  const result = context.isReported && value.term ? details.result : undefined;
  if (result && value.term) builder.result(result, value.term);
  if (!location) {
    if (within) builder.forget(within);
    if (!within || within.isVolatile) builder.emit({ kind: 'forget-shared' });
    return;
  }
  const parts: Store['parts'][number][] = [];
  const [, reads] = builder.capture(() => collectParts(context, location, value, parts));
  if (parts.length > 0) builder.append(reads);
  const elements = value.table ? undefined : value.elements;
  builder.emit({ kind: 'store', location, parts, elements, isDeclaration: details.isDeclaration });
  // It may lie over any object whose address has been taken.
  if (location.root.isVolatile) builder.emit({ kind: 'forget-shared' });
}

function collectParts(context: Context, location: Location, value: Value, parts: Store['parts'][number][]): void {
  const { subtype } = location;
  if (!subtype || parts.length >= MAX_PARTS) return;
  if (isScalarSubtype(subtype)) {
    const variable = value.term ?? value.location ? variableAt(context, location) : undefined;
    const source = value.location && variableAt(context, value.location);
    const term = value.term ?? (source && read(source));
    if (variable && term) parts.push({ variable, term });
    return;
  }
  const whole = { subtype, location };
  if (value.components ?? value.location) {
    for (const component of componentsOf(subtype.type).slice(0, MAX_PARTS)) {
      const part = componentOf(context, whole, component).location;
      if (part) collectParts(context, part, componentOf(context, value, component), parts);
    }
  }
  const table = value.table && !('columns' in value.table) ? value.table : undefined;
  const first = table && table.length <= MAX_PARTS ? extentOf(context, whole, 0)?.first : undefined;
  if (first?.kind !== 'constant') return;
  const { component } = subtype.type.structure;
  table?.forEach((element, offset) => {
    const indices = [exact('+', first, integer(offset))];
    const part = context.builder.storage.part(location, { kind: 'element', indices }, component);
    const variable = variableAt(context, part);
    if (variable) parts.push({ variable, term: element });
  });
}

/** A copy of a value that later stores do not change. */
export function snapshotOf(context: Context, value: Value): Value {
  const { builder } = context;
  const { subtype } = value;
  if (isScalarSubtype(subtype)) return { subtype, term: builder.snapshot(termOf(context, value)) };
  const location = builder.temporaryObject(subtype);
  const bounds = frozenBounds(context, value);
  store(context, { subtype, location }, value, { isDeclaration: true });
  return { subtype, location, bounds };
}

/** The bounds that an array has now. */
export function frozenBounds(context: Context, array: Value): Value['bounds'] {
  const { builder } = context;
  const bounds = extentsOf(context, array)?.map(({ first, last }) =>
    ({ first: builder.snapshot(first), last: builder.snapshot(last) }));
  keepLengths(context, { subtype: array.subtype, bounds }, array);
  return bounds;
}
