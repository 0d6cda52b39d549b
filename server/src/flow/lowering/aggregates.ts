/** Aggregates, and those of records in particular (RM 4.3.1, 4.3.2, 4.3.4). */
import { truthOf } from '../../numerics/domains/value-range';
import { type AncestorPart, discriminantsOf, isDiscriminant, neededBy } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { type AdaSubtype, isScalar } from '../../semantics/types';
import type { Aggregate, Association } from '../../syntax/tree';
import { lowerArrayAggregate, repeated } from './array-aggregates';
import { type Context, entityOf, leaveOut, subtypeOf, type Value } from './context';
import { staticDefaultsOf, traitsOf } from './initialization';
import { checkDiscriminants, discriminantConstraintOf } from './discriminants';
import { lowerUnknown, lowerValue } from './expressions';
import { targetOfSubtype } from './lengths';
import { componentOf, componentSelector, termOf, variableAt } from './names';
import { denotesSubtype } from './ranges';
import { componentsOf, convertValue, runUnknownCode } from './stores';
import { variantsAround } from './variants';

/** @param target What receives it, and may give it its bounds. */
export function lowerAggregate(context: Context, node: Aggregate, target: Value | undefined): Value {
  const subtype = subtypeOf(context, node);
  const category = subtype?.type.category;
  if (subtype && category === 'array') return lowerArrayAggregate(context, node, subtype, target);
  if (subtype && category === 'record' && !node.bracketed) return lowerRecordAggregate(context, node, subtype, target);
  return lowerUnknown(context, node);
}

function lowerRecordAggregate(context: Context, node: Aggregate, subtype: AdaSubtype, target?: Value): Value {
  const components = new Map<string, Value>();
  const record: RecordValue = { subtype, components };
  const ancestor = lowerAncestor(context, node, record);
  const { discriminants = [], regions = [] } = node.isDelta ? {} : neededBy(subtype.type, ancestor);
  const others = regions.flatMap(({ entities }) => entities)
    .filter((each) => each.kind === 'variable' && !isDiscriminant(each));
  const unmatched = new Set([...discriminants, ...others]);
  const namesDiscriminant = ({ choices }: Association): boolean =>
    choices.flatMap((choice) => entityOf(context, choice) ?? []).some(isDiscriminant);
  // RM 4.3.1(19): the discriminants come first, since they decide what else there is, and its constraints.
  const rank = (each: Association): number => (each.choices.length === 0 ? 0 : namesDiscriminant(each) ? 1 : 2);
  context.builder.unordered(node.associations.toSorted((a, b) => rank(a) - rank(b)), (association): void => {
    const named = componentsMeant(context, association, unmatched, record);
    for (const each of named) if (each) unmatched.delete(each);
    if (node.isDelta && named.includes(undefined)) components.clear();
    lowerComponents(context, association, named, record);
    // GNAT holds the discriminants against the target before it evaluates the rest, as RM 11.6(6) lets it.
    const isLastDiscriminant = named.some((each) => each && isDiscriminant(each))
      && !discriminants.some((each) => unmatched.has(each));
    if (!isLastDiscriminant || node.isDelta || target?.subtype?.type !== subtype.type) return;
    checkDiscriminants(context, record, target, { node, subtype: target.subtype });
    record.hasCheckedDiscriminants = true;
  });
  if (subtype.type.fullViews.length > 0 && context.isReported) noteConstruction(context, node, record);
  if (traitsOf(subtype).isControlled) runUnknownCode(context);
  return record;
}

/** A new value of a private type bears on the invariant of its components. */
function noteConstruction(context: Context, node: Aggregate, { subtype, components }: RecordValue): void {
  const { builder } = context;
  const location = builder.temporaryObject(subtype);
  const takesDefaults = !node.ancestor && node.associations.every(({ choices: [choice], value }) =>
    value.kind === 'box' || (choice?.kind === 'identifier' && components.has(choice.key)));
  const defaults = takesDefaults ? staticDefaultsOf(subtype).components : undefined;
  const parts = componentsOf(subtype.type).flatMap((component) => {
    const { key } = component.name;
    const part = builder.storage.part(location, componentSelector(component), component.subtype);
    const variable = variableAt(context, part);
    const given = components.get(key);
    const value = given ?? defaults?.get(key) ?? { subtype: component.subtype };
    return variable ? { variable, term: builder.capture(() => termOf(context, value))[0] } : [];
  });
  builder.emit({ kind: 'store', location, parts, isDeclaration: true, isConstruction: true });
  builder.constructed.add(node);
}

interface RecordValue extends Value {
  readonly subtype: AdaSubtype;
  readonly components: Map<string, Value>;
  hasCheckedDiscriminants?: boolean;
}

/** Gives the record the components that it takes from what precedes `with`. */
function lowerAncestor(context: Context, node: Aggregate, record: RecordValue): AncestorPart | undefined {
  if (!node.ancestor) return undefined;
  const { type } = record.subtype;
  const isMark = denotesSubtype(context, node.ancestor);
  const ancestor = isMark ? { subtype: subtypeOf(context, node.ancestor) } : lowerValue(context, node.ancestor);
  const [own, theirs] = [discriminantsOf(type), ancestor.subtype ? discriminantsOf(ancestor.subtype.type) : []];
  const isGiven = !isMark || discriminantConstraintOf(ancestor.subtype) !== undefined;
  const inherited = node.isDelta && ancestor.location ? componentsOf(type) : isGiven && own[0] === theirs[0] ? own : [];
  for (const each of inherited) record.components.set(each.name.key, componentOf(context, ancestor, each));
  if (node.isDelta) {
    // RM 4.3.4(19): the components that it names must be there.
    const named = node.associations.flatMap(({ choices }) => choices.flatMap((each) => entityOf(context, each) ?? []));
    if (named.some((each) => variantsAround(each).length > 0)) leaveOut(context, node);
  } else if (isGiven && theirs.length > 0 && (own[0] !== theirs[0] || discriminantConstraintOf(type.entity?.subtype))) {
    // RM 4.3.2(8): its discriminants must be those that the derivation gives.
    leaveOut(context, node);
  }
  if (isMark) runUnknownCode(context);
  return { subtype: ancestor.subtype, isMark };
}

/** Undefined stands for one that is not known. */
function componentsMeant(
  context: Context, { choices }: Association, unmatched: ReadonlySet<AdaEntity>, { components }: RecordValue,
): (AdaEntity | undefined)[] {
  const isOthers = choices[0]?.kind === 'others';
  if (choices.length > 0 && !isOthers) return choices.map((choice) => entityOf(context, choice));
  const present: (AdaEntity | undefined)[] = [];
  for (const component of unmatched) {
    const outcomes = variantsAround(component).map((variant) => {
      const value = components.get(variant.discriminant.name.key)?.term;
      return value && truthOf(variant.isSelectedBy(value).range);
    });
    if (outcomes.includes(false)) continue;
    present.push(outcomes.includes(undefined) ? undefined : component);
    if (!isOthers) break;
  }
  return present.length === 0 && (!isOthers || unmatched.size === 0) ? [undefined] : present;
}

function lowerComponents(
  context: Context, { value }: Association, named: readonly (AdaEntity | undefined)[], record: RecordValue,
): void {
  if (value.kind === 'box') return runUnknownCode(context);
  const known = named.filter((each) => each !== undefined);
  if (known.length < named.length) {
    context.builder.mayRaise();
    if (mayBeConstrained(subtypeOf(context, value))) leaveOut(context, value);
  }
  const targets = new Map(known.map(({ subtype }) =>
    [subtype, { ...targetOfSubtype(context, subtype), owner: record }]));
  // Each component has an evaluation of its own (RM 4.3.1(20)).
  const lower = (): Value => lowerValue(context, value, targets.size === 1 ? [...targets.values()][0] : undefined);
  const given = named.length === 1 ? lower() : repeated(context, lower, false);
  // Components of one subtype have one check.
  const converted = new Map([...targets].map(([own, target]) => [own, convertValue(context, given, target, value)]));
  for (const { name, subtype } of known) record.components.set(name.key, converted.get(subtype) ?? { subtype });
}

function mayBeConstrained(subtype: AdaSubtype | undefined): boolean {
  if (!subtype) return true;
  const { type } = subtype;
  return isScalar(type.category) || type.category === 'array' || discriminantsOf(type).length > 0;
}
