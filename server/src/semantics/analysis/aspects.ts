/** The aspects that hold expressions but specify no representation: contracts, predicates and defaults. */
import { Rational } from '../../exact/rational';
import type { Aspect, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { predicateOf, PREDICATES } from '../declarations/predicates';
import { resolverFor } from '../declarations/representation';
import { StaticPredicate } from '../declarations/static-predicates';
import type { AdaEntity } from '../entities';
import { BOOLEAN, describeCategory } from '../expressions/expected';
import { visitName } from '../expressions/interpret';
import { checkSubtype, excludes, notIn } from '../expressions/range-checks';
import { Resolver } from '../expressions/resolver';
import { Place } from '../scopes/place';
import type { Region } from '../scopes/region';
import { type AdaSubtype, isScalar } from '../types';
import { dynamicValue } from '../values';

const CONDITIONS = ['pre', 'post', "pre'class", "post'class", 'precondition', 'postcondition', 'refined_post'];

/** @param inner The region of its parameters. */
export function resolveSubprogramAspect(aspect: Aspect, entity: AdaEntity, inner: Region): void {
  const { mark, value } = aspect;
  if (!value) return;
  const resolver = new Resolver(new Place(inner, aspect.start, resolverFor(entity, aspect).place));
  checkPredicatePlace(resolver, aspect, entity);
  // A contract is evaluated only where assertions are enabled, so only what is illegal in it matters.
  if (CONDITIONS.includes(mark.key)) resolveCondition(resolver.fresh({ reports: 'illegal' }), value);
  else visitName(resolver.fresh({ reports: 'nothing' }), value);
}

/** Of a type, a subtype or an object. */
export function resolveAspect(aspect: Aspect, entity: AdaEntity): void {
  const { mark, value } = aspect;
  const { subtype } = entity;
  const resolver = resolverFor(entity, aspect);
  checkPredicatePlace(resolver, aspect, entity);
  if (mark.key === 'default_value') return resolveDefault(resolver, aspect, entity);
  if (!value) return;
  const isOfScalar = entity.isSubtype && subtype !== undefined && isScalar(resolver.categoryOf(subtype.type));
  const instance = { of: entity, value: dynamicValue(`${entity.name.text} stands for any value`) };
  const checking = resolver.fresh({ reports: 'illegal', instance });
  if (isOfScalar && PREDICATES.includes(mark.key)) {
    resolveCondition(checking, value);
    if (mark.key === 'static_predicate' && value.kind !== 'aggregate') checkStaticPredicate(checking, value, entity);
  } else if (isOfScalar && mark.key === 'predicate_failure') {
    checking.resolve(value, { subtype: resolver.standard.subtype('string') });
  } else if (mark.key === 'default_component_value' && subtype?.type.structure.component?.knownScalar) {
    checkDefault(resolver, mark.text, value, subtype.type.structure.component, entity);
  } else {
    visitName(resolver.fresh({ reports: 'nothing' }), value);
  }
}

/** GNAT lets an assertion give a condition for each of its levels: `(Static => X > 0)`. */
function resolveCondition(resolver: Resolver, node: Expression): void {
  const hasLevels = node.kind === 'aggregate' && node.associations.every(({ choices }) => choices.length === 1);
  for (const { value } of hasLevels ? node.associations : [{ value: node }]) resolver.resolve(value, BOOLEAN);
}

function misplaced(resolver: Resolver, { mark }: Aspect, message: string, reference: string): void {
  resolver.report({ code: 'misplaced-clause', span: mark, message, reference });
}

/** RM 3.2.4(1, 14.1) */
function checkPredicatePlace(resolver: Resolver, aspect: Aspect, entity: AdaEntity): void {
  const { key, text } = aspect.mark;
  if (key !== 'predicate_failure' && !PREDICATES.includes(key)) return;
  if (!entity.isSubtype) {
    misplaced(resolver, aspect, `${text} can only be specified for a type or a subtype`, 'RM 3.2.4(1)');
  } else if (key === 'predicate_failure' && !predicateOf(entity)) {
    misplaced(resolver, aspect, `${text} needs a predicate on the same declaration`, 'RM 3.2.4(14.1)');
  }
}

/** RM 3.5(56.1) */
function resolveDefault(resolver: Resolver, aspect: Aspect, entity: AdaEntity): void {
  const { mark, value } = aspect;
  const { subtype, declaration } = entity;
  const category = subtype?.type.category ?? 'unknown';
  if (category !== 'unknown' && declaration.kind === 'type' && !isScalar(category)) {
    const message = `${mark.text} needs a scalar type, but ${entity.name.text} is ${describeCategory(category)}`;
    misplaced(resolver, aspect, message, 'RM 3.5(56.1)');
  } else if (!value) {
    misplaced(resolver, aspect, `${mark.text} needs a value`, 'RM 3.5(56.3)');
  } else if (subtype?.knownScalar) {
    checkDefault(resolver, 'Default_Value', value, subtype, entity);
  } else {
    visitName(resolver.fresh({ reports: 'nothing' }), value);
  }
}

/** GNAT takes a literal or a named number that is outside the subtype for one that is not static. */
function checkDefault(resolver: Resolver, name: string, node: Expression, subtype: AdaSubtype, owner: AdaEntity): void {
  const { value } = resolver.requireStatic(node, { subtype }, name, owner);
  const inner = unparenthesized(node);
  const isBare = inner.kind === 'numeric' || resolver.denote(inner)?.entities[0]?.kind === 'number';
  const { known } = value;
  if (isBare && resolver.dialect.target.gnat && known instanceof Rational && excludes(subtype, known)) {
    const details = { value: known, expected: subtype, conflict: subtype.entity, reference: 'RM 3.5(56.3)' };
    resolver.reject('failed-check', node, `${name} must be in the subtype, and ${notIn(subtype, known)}`, details);
  } else {
    checkSubtype(resolver, node, value, subtype);
  }
}

/** RM 3.2.4(15) */
function checkStaticPredicate(resolver: Resolver, condition: Expression, owner: AdaEntity): void {
  const guilty = resolver.recorder && new StaticPredicate(owner, resolver.recorder).firstDynamicPart(condition);
  if (!guilty) return;
  const message = `A static predicate can only compare ${owner.name.text} itself with static values`;
  resolver.reject('predicate-not-static', guilty, message, { subject: owner });
}
