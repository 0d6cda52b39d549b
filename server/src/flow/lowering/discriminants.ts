/** Discriminant constraints, and the checks that a record satisfies them (RM 3.7.1, 4.6(43), 5.2(11)). */
import { FALSE_OR_TRUE } from '../../numerics/domains/value-range';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype, AdaType, Facts } from '../../semantics/types';
import type { Term } from '../graph';
import type { Location } from '../storage';
import { compare, maybe, not, ONE, or, read } from '../terms';
import { type Context, elsewhere, MAX_DEPTH, resolutionOf, type Value } from './context';
import { lowerScalar } from './expressions';
import { componentOf, termOf } from './names';
import { isScalarSubtype } from './scalars';
import { type Converted, emitCheck, emitDoubt, isCurrentIn, isInType, ownerOf } from './subtypes';

/** A derived type with discriminants of its own has the facts of its parent, whose constraint is not on those. */
export function discriminantConstraintOf(subtype: AdaSubtype | undefined): Facts['constraint'] {
  const { constraint, discriminants } = subtype?.facts ?? {};
  const [first] = subtype && discriminants ? discriminantsOf(subtype.type) : [];
  return first && constraint !== first.region.owner?.subtype?.facts.constraint ? constraint : undefined;
}

/** The value that the subtype of a record gives a discriminant, if that is known. */
export function constrainedDiscriminant(context: Context, record: Value, discriminant: AdaEntity): Term | undefined {
  const { subtype } = record;
  const { node, place } = discriminantConstraintOf(subtype) ?? {};
  const type = discriminant.subtype;
  if (!subtype || !place || node?.kind !== 'subtype-indication' || !isScalarSubtype(type)) return undefined;
  const { key } = discriminant.name;
  const position = discriminantsOf(subtype.type).findIndex(({ name }) => name.key === key);
  const { value } = node.associations?.find(({ choices }, index) => (choices.length === 0
    ? index === position
    : choices.some((choice) => choice.kind === 'identifier' && choice.key === key))) ?? {};
  const elaborated = value && context.bounds.get(value)?.first;
  if (!value || elaborated || context.depth >= MAX_DEPTH) return elaborated;
  const owner = ownerOf(record);
  const resolution = resolutionOf(place, value, { subtype: type });
  const inner = elsewhere(context, resolution, { isContract: true, instance: owner && { value: owner } });
  const [term, instructions] = context.builder.capture(() => lowerScalar(inner, value));
  const isPure = instructions.every(({ kind }) => kind === 'evaluate' || kind === 'assume');
  return isPure && isCurrentIn(owner, term) ? term : undefined;
}

/** The conversion of a record to a subtype of its own type, or to that of a variable. */
export function checkDiscriminants(context: Context, value: Value, target: Value, blame: Converted): void {
  const { type } = blame.subtype;
  const constraint = discriminantConstraintOf(target.subtype);
  if (constraint && constraint === discriminantConstraintOf(value.subtype) && !isInType(constraint.place)) return;
  const discriminants = discriminantsOf(type);
  if (discriminants.length === 0) return;
  const isConstrained = constraint !== undefined || isConstrainedObject(context, target, type);
  if (isConstrained === false) return;
  const record = value.subtype?.type.root === type.root ? value : { subtype: type.base };
  for (const discriminant of discriminants) {
    const { subtype, name: { text: name } } = discriminant;
    if (!isScalarSubtype(subtype)) {
      context.builder.mayRaise();
      continue;
    }
    const given = termOf(context, componentOf(context, record, discriminant));
    const wanted = termOf(context, componentOf(context, target, discriminant));
    const areEqual = compare('=', given, wanted);
    const passes = isConstrained === true ? areEqual : or(areEqual, not(isConstrained));
    emitCheck(context, { passes, value: given, allowed: { first: wanted, last: wanted } }, {
      ...blame, kind: 'discriminant', subtype, requirement: { kind: 'discriminant', name },
    });
  }
}

/** The same where the constraint, if there is one, is not known. */
export function doubtDiscriminants(context: Context, value: Value, blame: Converted, why: string): void {
  const discriminant = discriminantsOf(blame.subtype.type).find(({ subtype }) => isScalarSubtype(subtype));
  if (!discriminant?.subtype) return;
  const requirement = { kind: 'discriminant', name: discriminant.name.text } as const;
  const term = termOf(context, componentOf(context, value, discriminant));
  emitDoubt(context, term, { ...blame, kind: 'discriminant', subtype: discriminant.subtype, requirement }, why);
}

/** Of a variable whose subtype is not: whether it keeps its discriminants for good, or the condition for that. */
function isConstrainedObject(context: Context, { location, within }: Value, type: AdaType): boolean | Term {
  if (!location && !within) return false;
  if (!hasDefaults(discriminantsOf(type))) return true;
  // RM 4.8(6): the clients of a type that hides its discriminants count on any value being assignable.
  if (type.fullViews.some(({ partialView }) => partialView && hidesDiscriminants(partialView))) return false;
  if (!location) return maybe('the variable may be constrained');
  if (location.selector?.kind === 'dereference') return !location.selector.isOfPart;
  if (location.parent) return false;
  const { isReference, hasHiddenConstraint, entity } = location.root;
  if (isReference === true || hasHiddenConstraint) return constraintOfActual(context, location);
  // RM95 3.10(9), which Ada 2005 withdrew.
  return context.dialect.edition === '95' && entity?.declaration.kind === 'object' && entity.declaration.aliased;
}

function hasDefaults([first]: readonly AdaEntity[]): boolean {
  return first?.declaration.kind === 'object' && first.declaration.value !== undefined;
}

function hidesDiscriminants({ declaration }: AdaEntity): boolean {
  return declaration.kind === 'type' && declaration.discriminants.length === 0;
}

/** RM 3.7.2. Undefined if it is not followed. */
export function constrainedAttribute(context: Context, { subtype, location }: Value): Term | undefined {
  const isMutable = subtype && !discriminantConstraintOf(subtype) && hasDefaults(discriminantsOf(subtype.type));
  const isFormal = location?.root.isReference === true && !location.root.isConstant && !location.parent;
  return isMutable && isFormal ? constraintOfActual(context, location) : undefined;
}

/** Whether the object that a name stands for is constrained, which never changes. */
function constraintOfActual({ builder, bindings }: Context, { root }: Location): Term {
  const known = bindings.get(root)?.term;
  if (known) return known;
  const flag = builder.temporaryObject(undefined, `${root.name} is constrained if the object that it stands for is`);
  const term = read(builder.storage.variableAt(flag, FALSE_OR_TRUE, ONE.step));
  bindings.set(root, { subtype: undefined, term });
  return term;
}
