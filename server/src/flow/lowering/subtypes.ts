/** The bounds of subtypes as terms, and the checks that a value belongs to one (RM 3.2.2, 3.2.4, 4.6). */
import { Rational } from '../../exact/rational';
import { covers, FALSE_OR_TRUE, type ValueRange } from '../../numerics/domains/value-range';
import { endOfPart } from '../../semantics/declarations/representation';
import type { AdaEntity } from '../../semantics/entities';
import { BOOLEAN } from '../../semantics/expressions/expected';
import { discreteRange } from '../../semantics/expressions/ranges';
import type { Resolver } from '../../semantics/expressions/resolver';
import type { Resolution } from '../../semantics/model';
import type { Place } from '../../semantics/scopes/place';
import { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import type { AdaSubtype, Facts } from '../../semantics/types';
import { dynamicValue } from '../../semantics/values';
import type { Expression } from '../../syntax/tree';
import type { Check, Extent, Term } from '../graph';
import type { CheckSite, Contract } from '../model';
import {
  ALWAYS, and, arbitrary, checked, compare, constant, integer, isInvariant, maybe, or, read, variablesIn, within,
  withoutChecks,
} from '../terms';
import { type Context, elsewhere, MAX_DEPTH, resolveApart, type Value, valueAt } from './context';
import { contractNamed } from './contracts';
import { lowerScalar } from './expressions';
import { lowerRange } from './ranges';
import { domainOf, isScalarSubtype } from './scalars';
import { suppressionOf, switchesAround } from './suppression';

export type Bounds = Pick<Extent, 'first' | 'last'>;

/** @param record The object whose discriminants the constraint can name. */
export function boundsOf(context: Context, subtype: AdaSubtype, record?: Value): Bounds {
  const { range, step, staticBounds } = domainOf(subtype);
  if (staticBounds) return staticBounds;
  const first = subtype.knownScalar?.first;
  const { parent, type, facts: { constraint } } = subtype;
  const written = constraint?.node.kind === 'subtype-indication' ? constraint.node.range : undefined;
  const isNamed = subtype.entity?.subtype === subtype;
  if (!written && parent && isNamed && !subtype.entity.isFormal) return boundsOf(context, parent, record);
  const limits = subtype === type.base ? range : domainOf(type.base).range;
  const known = constraint && written && constraintBounds(context, constraint, written, subtype, record);
  if (known) return known;
  // What a discriminant constrains has other bounds in each object.
  if (!constraint || !isInType(constraint.place)) return opaqueBounds(context, subtype, limits);
  const bound = arbitrary(limits, step, `the bounds of ${subtype.name} are not known`);
  return { first: first instanceof Rational ? constant(first, step) : bound, last: { ...bound } };
}

export function isInType({ region }: Place): boolean {
  return region.owner?.declaration.kind === 'type';
}

/** The bounds of a range in a constraint, if they are still what they were when it was elaborated. */
export function constraintBounds(
  context: Context, { place }: NonNullable<Facts['constraint']>, node: Expression, subtype: AdaSubtype,
  record: Value | undefined,
): Bounds | undefined {
  const elaborated = context.bounds.get(node);
  if (elaborated || context.depth >= MAX_DEPTH) return elaborated;
  const resolution = resolveApart(place, node, (resolver) => discreteRange(resolver, node, subtype.type.base));
  const switches = subtype.entity ? switchesAround(subtype.entity) : context.switches;
  const inner = elsewhere(context, resolution, { isContract: true, instance: record && { value: record }, switches });
  const [bounds, instructions] = context.builder.capture(() => lowerRange(inner, node));
  const isPure = instructions.every(({ kind }) => kind === 'evaluate' || kind === 'assume' || kind === 'measure');
  return isPure && isCurrentIn(record, bounds.first) && isCurrentIn(record, bounds.last) ? bounds : undefined;
}

/** The record that a value is a component of. */
export function ownerOf({ owner, location }: Value): Value | undefined {
  return owner ?? (location?.selector?.kind === 'component' && location.parent ? valueAt(location.parent) : undefined);
}

/** Whether a term from a constraint has the value that it had then, or is a discriminant of the record. */
export function isCurrentIn(record: Value | undefined, term: Term): boolean {
  const bare = withoutChecks(term);
  return isInvariant(term) || [...record?.components?.values() ?? []].some((each) => each.term === term)
    || (bare.kind === 'read' && record?.location !== undefined && bare.variable.location.parent === record.location);
}

/** Two constants of which little is known, as for a generic formal type. */
function opaqueBounds(context: Context, subtype: AdaSubtype, limits: ValueRange): Bounds {
  const { builder, bounds } = context;
  const known = bounds.get(subtype);
  if (known) return known;
  const { step } = domainOf(subtype);
  const [first, last] = [subtype.knownScalar?.first, subtype.knownScalar?.last].map((bound) => {
    if (bound instanceof Rational) return constant(bound, step);
    const location = builder.temporaryObject(undefined, `the bounds of ${subtype.name} are not static`);
    return read(builder.storage.variableAt(location, limits, step));
  });
  if (!first || !last) throw new Error('a range has two bounds');
  bounds.set(subtype, { first, last });
  const { base } = subtype.type;
  if (subtype !== base && step) {
    const outer = boundsOf(context, base);
    for (const each of [first, last]) {
      builder.prologue.push({ kind: 'assume', condition: within(each, outer.first, outer.last) });
    }
  } else if (subtype.type.category === 'integer') {
    // RM 3.5.4(9): a base range is symmetric about zero. GNAT's have at least 8 bits.
    const least = context.dialect.target.gnat ? 127 : 0;
    const condition = and(compare('<=', first, integer(-least)), compare('<=', integer(least), last));
    builder.prologue.push({ kind: 'assume', condition, isGiven: true });
  }
  return { first, last };
}

export type Blame = Omit<CheckSite, 'caveat'>;

/** A value, the subtype that it is converted to, and what asks for that. */
export type Converted = Pick<Blame, 'node' | 'context'> & { readonly subtype: AdaSubtype };

/** Emits a check, with a verdict only if the text is the body's own. */
export function emitCheck(
  context: Context, { passes, value, allowed }: Pick<Check, 'passes' | 'value' | 'allowed'>, blame: Blame,
  caveat = suppressionOf(context, blame.kind),
): void {
  const { kind, node, subtype, requirement } = blame;
  const site = context.isReported ? { kind, node, subtype, context: blame.context, caveat, requirement } : undefined;
  const failure = caveat === undefined ? 'raises' : 'unspecified';
  context.builder.check({ passes, value, allowed, failure, waiver: undefined, site });
}

/** Emits a check whose limits are not known, and which is therefore unproved. */
export function emitDoubt(context: Context, value: Term, blame: Blame, why: string): void {
  emitCheck(context, { passes: maybe(why), value }, blame, why);
}

/** The value once it has passed the check. */
export function checkWithin(context: Context, value: Term, allowed: Bounds, blame: Blame, caveat?: string): Term {
  const { first, last } = allowed;
  const isPlain = first.kind === 'constant' && last.kind === 'constant'
    && covers({ first: first.value, last: last.value }, value.range);
  if (isPlain && !context.isReported) return value;
  emitCheck(context, { passes: within(value, allowed.first, allowed.last), value, allowed }, blame, caveat);
  const limits = { first: first.range.first, last: last.range.last };
  return caveat ?? suppressionOf(context, blame.kind) ? value : checked(value, limits);
}

/** A range must be within another unless it is null (RM 3.5(8)). */
export function checkCompatible(
  context: Context, range: Bounds, node: Expression, outer: Bounds, subtype: AdaSubtype, where?: Expression,
): void {
  const kind = where?.kind === 'aggregate' ? 'index' : 'range';
  const isNull = compare('<', range.last, range.first);
  const [low, high] = node.kind === 'range' ? [node.low, node.high] : [node, node];
  const ends = [
    [range.first, low, compare('<=', outer.first, range.first)],
    [range.last, high, compare('<=', range.last, outer.last)],
  ] as const;
  for (const [value, bound, isInside] of ends) {
    const passes = or(isNull, isInside);
    emitCheck(context, { passes, value, allowed: outer }, { kind, node: bound, subtype, context: where });
  }
}

/** The range check of the implicit conversion of a scalar to a subtype of its own type. */
export function convertInto(
  context: Context, term: Term, subtype: AdaSubtype, node: Expression, where?: Expression, record?: Value,
): Term {
  const needsNoCheck = domainOf(subtype).isUnconstrained || subtype.type.covers !== undefined
    || (subtype.type.isBoolean && covers(domainOf(subtype).range, FALSE_OR_TRUE) && !subtype.facts.constraint);
  const blame = { kind: 'range', node, subtype, context: where } as const;
  return needsNoCheck ? term : checkWithin(context, term, boundsOf(context, subtype, record), blame);
}

/** What the subtype of a value says of it beyond a static range. */
export function assumeValid(context: Context, term: Term, subtype: AdaSubtype, record?: Value): void {
  const { staticBounds, isUnconstrained } = domainOf(subtype);
  if (!staticBounds && !isUnconstrained && term.kind === 'read' && !subtype.type.covers) {
    const bounds = boundsOf(context, subtype, record);
    context.builder.emit({ kind: 'assume', condition: within(term, bounds.first, bounds.last), isGiven: true });
  }
  assumePredicates(context, { subtype, term });
}

/** @param check Emits the check that comes before the assumption. */
export function assumePredicates(
  context: Context, value: Value, check?: (holds: Term, contract: Contract) => void,
): void {
  const { subtype } = value;
  if (!subtype?.predicate || context.instance?.key === subtype.predicate.owner.name.key) return;
  const contract = contractNamed(context, `the predicate of ${subtype.predicate.owner.name.text}`);
  const holds = predicatesOf(context, subtype, value);
  check?.(holds, contract);
  // It was checked when the value was given, and any other variable that it names may have changed since.
  const own = value.term ? variablesIn(value.term) : [];
  const isLasting = variablesIn(holds).every((each) => each.isConstant || own.includes(each)
    || each.location.root === value.location?.root || each.location.root.role === 'temporary');
  if (check ?? isLasting) context.builder.assume(holds, contract);
}

export function predicatesOf(
  context: Context, { predicate, parent }: AdaSubtype, value: Value, isReported = false,
): Term {
  if (!predicate) return ALWAYS;
  const inherited = parent ? predicatesOf(context, parent, value) : ALWAYS;
  const { owner, condition } = predicate;
  if (condition === parent?.predicate?.condition) return inherited;
  const why = `the predicate of ${owner.name.text} is not followed`;
  if (!condition || context.depth >= MAX_DEPTH) return maybe(why);
  const resolution = resolutionOfPredicate(owner, condition);
  const instance = { key: owner.name.key, value };
  const switches = switchesAround(owner);
  const inner = elsewhere(context, resolution, { isContract: true, isReported, instance, switches });
  return and(inherited, context.builder.when(inherited, () => lowerScalar(inner, condition)));
}

export function resolutionOfPredicate(owner: AdaEntity, condition: Expression): Resolution {
  const options = { instance: { of: owner, value: dynamicValue(`${owner.name.text} stands for any value`) } };
  const resolve = (resolver: Resolver): unknown => resolver.resolve(condition, BOOLEAN);
  return resolveApart(placeOfPredicate(owner), condition, resolve, options);
}

const predicatePlaces = new SideTable<AdaEntity, Place>();

/** It sees the rest of its list of declarations, and the components of its record (RM 13.1.1(11-12)). */
function placeOfPredicate(owner: AdaEntity): Place {
  const { region, inner, declaration } = owner;
  const end = endOfPart(region, declaration.start);
  if (declaration.kind !== 'type' || !(inner instanceof Region)) return end;
  const place = predicatePlaces.get(owner) ?? Region.within(end, { spec: inner }).end;
  predicatePlaces.set(owner, place);
  return place;
}

export function isMember(context: Context, term: Term, subtype: AdaSubtype): Term {
  if (!isScalarSubtype(subtype)) return maybe(`${subtype.name} is not scalar`);
  const { first, last } = boundsOf(context, subtype);
  // Only GNAT is known to leave an infinity out of a subtype with no range.
  const isOpen = domainOf(subtype).isUnconstrained && !context.dialect.target.gnat;
  const inRange = isOpen ? or(within(term, first, last), maybe('it may be infinite')) : within(term, first, last);
  return and(inRange, context.builder.when(inRange, () => predicatesOf(context, subtype, { subtype, term })));
}
