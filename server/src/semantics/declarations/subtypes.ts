/** Subtype marks, subtype indications and the subtypes of entities (RM 3.2.2). */
import { Unknown } from '../../exact/unknown';
import { nameText } from '../../syntax/names';
import type { Expression, Iterator, Nominal, ObjectDeclaration, SubtypeIndication } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { ANY, ANY_VARIABLE } from '../expressions/expected';
import { designatedBy } from '../expressions/names';
import { discreteRange, isRange } from '../expressions/ranges';
import { Resolver } from '../expressions/resolver';
import { checkAttributeName } from '../names/attribute-names';
import { soleEntity } from '../scopes/lookup';
import { unresolved } from '../scopes/names';
import { AdaSubtype, type Facts, isScalar, unknownSubtype } from '../types';
import { constrain } from './constraints';
import { iteratedSubtype } from './iterators';
import { predicateOf } from './predicates';
import { anonymousType, firstSubtype } from './type-declarations';

const VALUES: readonly AdaEntity['kind'][] = ['number', 'constant', 'variable', 'literal'];

/** The subtype that a name denotes; undefined if it denotes none, or might not. */
export function subtypeDenoted(resolver: Resolver, node: Expression): AdaSubtype | undefined {
  let subtype: AdaSubtype | undefined;
  if (node.kind === 'attribute') {
    const { key } = node.designator;
    const prefix = key === 'base' || key === 'class' ? subtypeDenoted(resolver, node.prefix) : undefined;
    subtype = prefix && key === 'base' ? baseSubtype(resolver, node, prefix) : prefix?.classWide;
    if (subtype) resolver.record(node, { subtype, entity: undefined, value: undefined });
    return subtype;
  }
  const denotation = resolver.denote(node);
  const entity = denotation && soleEntity(denotation);
  if (!entity?.isSubtype) return undefined;
  subtype = denotation?.isPremature ? unknownSubtype(resolver.reportPremature(node, entity)) : entity.subtype;
  resolver.record(node, { subtype, entity, value: undefined });
  return subtype;
}

function baseSubtype(resolver: Resolver, node: Expression, prefix: AdaSubtype): AdaSubtype {
  const category = resolver.categoryOf(prefix.type);
  if (isScalar(category)) return prefix.type.base;
  if (category === 'unknown' || resolver.edition === '83') return prefix;
  const message = `'Base needs a scalar subtype, and ${prefix.name} is not one`;
  return unknownSubtype(resolver.reject('attribute-prefix', node, message, { reference: 'RM 3.5(15)' }));
}

export function subtypeMark(resolver: Resolver, node: Expression): AdaSubtype {
  if (node.kind === 'attribute' && node.designator.key === 'base' && resolver.edition === '83') {
    resolver.reject('not-in-edition', node, "Ada 83 allows 'Base only as the prefix of another attribute");
  }
  const subtype = subtypeDenoted(resolver, node);
  if (subtype) return subtype;
  const name = node.kind === 'attribute' ? node.prefix : node;
  const denotation = resolver.denote(name);
  if (node.kind === 'attribute') checkAttributeName(resolver, node);
  const isLiteral = !denotation?.open && denotation?.entities.every(({ kind }) => kind === 'literal');
  const denoted = isLiteral ? denotation?.entities[0] : denotation && soleEntity(denotation);
  const entity = name === node ? denoted : undefined;
  const why = entity && VALUES.includes(entity.kind) && !denotation?.isPremature
    ? resolver.reject('wrong-class', node, `Expected a subtype, but ${nameText(node)} is not`, { conflict: entity })
    : unresolved(name, denotation);
  const unknown = unknownSubtype(why, nameText(node));
  resolver.recordUnknown(name, why);
  return unknown;
}

export function subtypeIndicated(resolver: Resolver, node: SubtypeIndication): AdaSubtype {
  const mark = subtypeMark(resolver, node.mark);
  const isConstrained = node.range ?? node.digits ?? node.delta ?? node.associations;
  const subtype = isConstrained && node.range?.kind !== 'box'
    ? new AdaSubtype(mark.type, mark.name, mark.entity, mark, () => constrain(resolver.fresh(), mark, node))
    : mark;
  resolver.record(node, { subtype, entity: mark.entity, value: undefined });
  return subtype;
}

export function nominalSubtype(resolver: Resolver, node: Nominal): AdaSubtype {
  return node.kind === 'subtype-indication' ? subtypeIndicated(resolver, node) : anonymousType(resolver.place, node);
}

/** The subtype that an entity declares, or that it or its result has. */
export function subtypeOf(entity: AdaEntity): AdaSubtype | undefined {
  const { declaration } = entity;
  if (entity.unknown) return unknownSubtype(entity.unknown, entity.name.text, entity);
  if (entity.kind === 'type' && entity.completion) return entity.completion.subtype;
  if (entity.isOverloadable) {
    const { profile } = entity;
    return profile instanceof Unknown ? unknownSubtype(profile) : profile.result;
  }

  const resolver = new Resolver(entity.place);
  switch (declaration.kind) {
    case 'type':
      return firstSubtype(entity, declaration);
    case 'subtype': {
      const { indication } = declaration;
      const mark = subtypeMark(resolver, indication.mark);
      const elaborate = (): Facts => constrain(resolver.fresh(), mark, indication, entity);
      const subtype = new AdaSubtype(mark.type, entity.name.text, entity, mark, elaborate, predicateOf(entity));
      resolver.record(indication, { subtype, entity, value: undefined });
      return subtype;
    }
    case 'number':
      return entity.resolvedNumber(declaration).subtype;
    case 'object':
      return objectSubtype(resolver, entity, declaration);
    case 'iterator':
      return parameterSubtype(resolver, declaration);
    default:
      return undefined;
  }
}

function objectSubtype(resolver: Resolver, entity: AdaEntity, node: ObjectDeclaration): AdaSubtype {
  const written = node.subtype && nominalSubtype(resolver, node.subtype);
  if (written && node.role !== 'renaming' && !(entity.isFormal && node.mode === 'in out')) return written;
  // A renaming keeps the constraints of what it renames, whatever its subtype mark says (RM 8.5.1(6)).
  const renamed = node.role === 'renaming' && node.value
    ? resolver.resolve(node.value, written ? { subtype: written, isWritten: true } : ANY_VARIABLE).subtype
    : undefined;
  if (renamed && (!written || renamed.type === written.type)) return renamed;
  if (!written) return unknownSubtype(new Unknown(`${entity.name.text} has no subtype`));
  return written.type.category === 'unknown' ? written : written.type.base;
}

/** RM 5.5(9), 5.5.2(7) */
function parameterSubtype(resolver: Resolver, node: Iterator): AdaSubtype {
  const { subtype, over, domain } = node;
  const { index } = resolver.options;
  const expected = index?.iterator === node && index.subtype.knownScalar ? index.subtype.type.base : undefined;
  const written = subtype && nominalSubtype(resolver, subtype);
  if (over === 'in' && isRange(resolver, domain)) return written ?? discreteRange(resolver, domain, expected, 'loop');
  const whole = resolver.resolve(domain, over === 'of' ? ANY_VARIABLE : ANY).subtype;
  return written ?? iteratedSubtype(resolver, designatedBy(resolver, whole.type) ?? whole, over);
}
