/** The values of named numbers, objects and enumeration literals (RM 3.3, 4.9(24)). */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import type { Expression, NumberDeclaration, ObjectDeclaration } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { excludes } from '../expressions/range-checks';
import type { Resolved } from '../expressions/readings';
import { Resolver } from '../expressions/resolver';
import { type AdaSubtype, isInteger, isScalar, unknownSubtype, whyUnknown } from '../types';
import { type Computed, dynamicValue, staticValue, unknownValue, valueWith } from '../values';
import { UNIVERSAL_INTEGER, UNIVERSAL_REAL } from '../wildcards';
import { failsStaticPredicate } from './predicates';

const ROLES: Record<ObjectDeclaration['role'], string> = {
  variable: 'a variable',
  constant: 'a deferred or imported constant',
  component: 'a component',
  discriminant: 'a discriminant',
  parameter: 'a parameter',
  formal: 'a generic formal object',
  renaming: 'a renaming',
};

export function valueOf(entity: AdaEntity): Computed | undefined {
  const { declaration } = entity;
  const literal = (entity.inherited?.from ?? entity).literal;
  if (literal) return staticValue(Rational.of(literal.position));
  switch (declaration.kind) {
    case 'number': return entity.resolvedNumber(declaration).value;
    case 'object': return objectValue(entity, declaration);
    case 'iterator': return dynamicValue(`${entity.name.text} is a loop parameter`);
    default: return entity.kind === 'variable' ? dynamicValue(`${entity.name.text} is a variable`) : undefined;
  }
}

/** RM 3.3.2 */
export function resolveNumber(entity: AdaEntity, node: NumberDeclaration): Resolved {
  const resolver = new Resolver(entity.place);
  const { subtype, value } = resolver.requireStatic(node.value, { class: 'numeric' }, 'A named number', entity);
  const { type } = subtype;
  if (type.category === 'unknown') return { subtype: unknownSubtype(whyUnknown(subtype)), entity, value };
  if (resolver.edition === '83' && !type.covers && value.isStatic) {
    const message = `In Ada 83 a named number must be of a universal type, not of ${type.name}`;
    resolver.reject('not-in-edition', node.value, message, { reference: 'RM 3.2.2' });
  }
  return { subtype: (isInteger(type.category) ? UNIVERSAL_INTEGER : UNIVERSAL_REAL).base, entity, value };
}

function objectValue(entity: AdaEntity, node: ObjectDeclaration): Computed {
  const name = entity.name.text;
  const { subtype, completion, region } = entity;
  const argument = region.arguments?.get(entity);
  if (argument) return argument;

  const isBound = node.role === 'formal' && node.mode !== 'in out' && region.instance?.entity === region.owner
    && (region.instance?.actualFor(entity) !== undefined || region.owner?.isFormal === false);
  const actual = region.instance?.actualFor(entity);
  const initial: Expression | undefined = actual?.expression ?? node.value;
  if (subtype && initial && (node.role === 'constant' || isBound)) {
    return constantValue(new Resolver(actual?.place ?? entity.place), name, subtype, initial);
  }
  if (subtype && initial && node.role === 'renaming') {
    const renamed = new Resolver(entity.place).resolve(initial, { subtype, isWritten: true });
    const isConstant = renamed.entity?.kind === 'constant' || renamed.value.isStatic !== false;
    return isConstant ? renamed.value : dynamicValue(`${name} renames something that is not static`);
  }
  return dynamicValue(`${name} is ${ROLES[node.role]}`, undefined, completion?.value?.known);
}

function constantValue(resolver: Resolver, name: string, subtype: AdaSubtype, initial: Expression): Computed {
  const { value } = resolver.resolveInto(initial, subtype);
  const category = subtype.type.category;
  if (category === 'unknown') return unknownValue(whyUnknown(subtype));
  if (!isScalar(category) && typeof value.known !== 'string') {
    const isString = category === 'array' && value.isStatic !== false;
    return isString ? unknownValue(new Unknown(`${name} is an array`)) : dynamicValue(`${name} is not scalar`);
  }
  if (value.isStatic === false) return dynamicValue(`the value of ${name} is not static`, undefined, value.known);
  if (value.known instanceof Rational && excludes(subtype, value.known)) {
    return dynamicValue(`${name} raises Constraint_Error, as its value is not in ${subtype.name}`);
  }
  if (value.known instanceof Rational && failsStaticPredicate(subtype, value.known)) {
    return dynamicValue(`the value of ${name} fails the predicate of ${subtype.name}`, undefined, value.known);
  }
  const { staticness } = subtype;
  return staticness.isStatic ? value : valueWith({ ...staticness, culprit: undefined }, value.known);
}
