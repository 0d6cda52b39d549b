/** Where and how often a representation may be specified (RM 13.1, 13.14). */
import { numberImage } from '../../exact/images';
import { Rational } from '../../exact/rational';
import { attributeRule } from '../../numerics/attributes';
import { isReal, type Scalar } from '../../numerics/scalar';
import { bitCount, minimumSize } from '../../numerics/sizes';
import { nameText } from '../../syntax/names';
import { childrenOf } from '../../syntax/walk';
import type { AttributeClause, Declaration, EnumerationClause, Node, RecordClause, Span } from '../../syntax/tree';
import { freezingCause, isFrozenAt, startOf } from '../declarations/freezing';
import { type Item, itemOf, itemsOf, refusal, resolverFor, specifiedNumber } from '../declarations/representation';
import type { AdaEntity } from '../entities';
import { visitName } from '../expressions/interpret';
import { Resolver } from '../expressions/resolver';
import type { Fault } from '../faults';
import type { Recorder } from '../recorder';
import { hasPrimitiveSubprograms } from '../scopes/primitives';
import { soleEntity } from '../scopes/lookup';
import { Place } from '../scopes/place';
import type { Region } from '../scopes/region';
import { isScalar } from '../types';

/** The aspects of a declaration and the clauses that follow it, for whether it can take them. */
export function checkItems(entity: AdaEntity, recorder: Recorder): void {
  const items = itemsOf(entity);
  if (items.length === 0) return;
  const seen = new Set<Item['aspect']>();
  for (const item of items) {
    const { completion } = entity;
    if (item.aspect === 'convention' || (completion && item.item.start > completion.declaration.start)) continue;
    const report = (code: Fault['code'], message: string): void =>
      recorder.report({ code, message, span: headOf(item), subject: entity, conflict: entity });
    const isEarly = completion !== undefined && entity.isSubtype
      && (item.aspect !== 'alignment' && (item.aspect !== 'size' || item.item.kind !== 'aspect'));
    const refused = isEarly
      ? `${item.name} cannot be specified before the full declaration of ${entity.name.text}`
      : refusal(entity, item);
    if (refused !== undefined) report('misplaced-clause', refused);
    else if (isBarredByParent(entity, item)) {
      report(
        'misplaced-clause',
        `Before Ada 2022 this cannot be specified for ${entity.name.text}, whose parent has primitive subprograms`,
      );
    } else if (seen.has(item.aspect)) {
      report('repeated-clause', `${item.name} of ${entity.name.text} is already specified`);
    } else {
      checkValue(entity, item, recorder);
    }
    seen.add(item.aspect);
  }
}

/** RM 13.1(10) */
function isBarredByParent(entity: AdaEntity, { aspect }: Item): boolean {
  const parent = aspect === 'small' || aspect === 'codes' ? entity.subtype?.type.parent : undefined;
  return parent !== undefined && entity.region.unit.dialect.edition !== '2022'
    && hasPrimitiveSubprograms(parent, entity);
}

/** What says which aspect of which entity is meant. */
function headOf({ item }: Item): Span {
  if (item.kind === 'aspect') return item.mark;
  if (item.kind === 'attribute-clause') return { start: item.target.start, end: item.designator.end };
  return item.kind === 'enumeration-clause' ? item.target : item;
}

/** A scalar type's own numbers take in its items; those of objects and other types are evaluated here. */
function checkValue(entity: AdaEntity, item: Item, recorder: Recorder): void {
  const { subtype } = entity;
  if (entity.isSubtype && subtype && isScalar(subtype.type.category)) return;
  if (item.aspect === 'codes' || !subtype || subtype.type.category === 'unknown') return;
  const size = specifiedNumber(resolverFor(entity, item.item), entity, item);
  const scalar = item.aspect === 'size' && subtype.staticness.isStatic ? subtype.knownScalar : undefined;
  const flaw = scalar && size instanceof Rational && flawOfObjectSize(scalar, size);
  if (flaw) recorder.report({ ...flaw, span: item.value, expression: item.value, value: size, subject: entity });
}

/** GNAT biases a discrete object to fit, and gives a scalar object only a size that the machine loads. */
function flawOfObjectSize(scalar: Scalar, size: Rational): Pick<Fault, 'code' | 'message'> | undefined {
  const { target } = scalar.dialect;
  const needed = minimumSize(scalar, !isReal(scalar.kind) && !scalar.specified.codes);
  const shown = numberImage(size, false);
  if (typeof needed === 'number' && size.isBelow(Rational.of(needed))) {
    return { code: 'size-too-small', message: `A size of ${shown} is too small: the values need ${bitCount(needed)}` };
  }
  const floats = scalar.kind === 'float' ? target.floats.flatMap((format) => [format.size, format.objectSize]) : [];
  const sizes = [...new Set([...target.integers.map((format) => format.size), ...floats])].sort((a, b) => a - b);
  if (!target.gnat || sizes.some((each) => size.equals(Rational.of(each)))) return undefined;
  return {
    code: 'invalid-size',
    message: `On ${target.name} the size of this object must be one of ${sizes.join(', ')}, not ${shown}`,
  };
}

/** The clauses in a list of declarations. */
export function checkClauses(region: Region, nodes: readonly Declaration[], recorder: Recorder): void {
  for (const node of nodes) {
    if (node.kind === 'attribute-clause' || node.kind === 'enumeration-clause') {
      checkClause(region, node, recorder);
    } else if (node.kind === 'record-clause') {
      checkRecordClause(node, recorder);
    } else if (node.kind === 'type') {
      checkAspectsInTime(region.entityOf(node.name), recorder);
    }
  }
}

function checkClause(region: Region, node: AttributeClause | EnumerationClause, recorder: Recorder): void {
  const item = itemOf(node);
  if (!item) {
    if (node.kind === 'attribute-clause') checkSpecifiable(node, recorder);
    return;
  }
  const place = new Place(region, node.start);
  const resolver = new Resolver(place, { reports: 'nothing' });
  if (!recorder.meanings.has(node.value)) visitName(resolver, node.value);
  const name = nameText(node.target);
  const { target } = node;
  const isOfBase = target.kind === 'attribute' && target.designator.key === 'base';
  const denotation = resolver.denote(isOfBase ? target.prefix : target);
  const [only, rival] = denotation && !denotation.open ? denotation.entities : [];
  const entity = denotation && (soleEntity(denotation) ?? (rival ? undefined : only));
  if (!entity || entity.unknown || entity.region.missing) return;

  const report = (message: string, reference: string): void =>
    recorder.report({
      code: 'misplaced-clause', message, reference, span: headOf(item), subject: entity, conflict: entity,
    });
  if (entity.region !== region || node.target.kind !== 'identifier') {
    report(
      `${item.name} must be specified where ${name} is declared, by its simple name`,
      resolver.clause('13.1(5)', '13.1'),
    );
    return;
  }
  const refused = refusal(entity, item);
  // The items of other entities are checked along with their aspects.
  if (refused !== undefined && entity.isOverloadable) report(refused, resolver.clause('13.3(48)', '13.2'));
  if (refused !== undefined || entity.specifications[item.aspect]?.item !== node) return;
  const type = entity.kind === 'type' ? entity.subtype?.type : undefined;
  const cause = freezingCause(entity, place);
  if (cause === 'a body' || (cause && type && isScalar(type.category))) {
    report(
      `${item.name} is specified too late: ${cause} has already frozen ${name}`, resolver.clause('13.14(19)', '13.1'),
    );
  }
}

/** RM 13.5.1(6) */
function checkRecordClause({ target }: RecordClause, recorder: Recorder): void {
  const { subtype, entity } = recorder.meanings.get(target) ?? {};
  if (!subtype || !isScalar(subtype.type.category) || !entity?.isSubtype) return;
  const message = `A record clause cannot be given for ${nameText(target)}, which is scalar`;
  recorder.report({ code: 'misplaced-clause', message, span: target, conflict: entity });
}

const NOT_OF_SCALARS = ['storage_size', 'storage_pool', 'component_size', 'bit_order'];

/** RM 13.3(5) */
function checkSpecifiable({ target, designator }: AttributeClause, recorder: Recorder): void {
  const { subtype, entity } = recorder.meanings.get(target) ?? {};
  const isOfScalar = subtype !== undefined && isScalar(subtype.type.category);
  const isForOthers = NOT_OF_SCALARS.includes(designator.key)
    || (designator.key === 'address' && entity?.isSubtype === true);
  if (!isOfScalar || !(isForOthers || attributeRule(designator.key))) return;
  const message = `'${designator.text} cannot be specified for ${nameText(target)}`;
  recorder.report({
    code: 'misplaced-clause', message, span: { start: target.start, end: designator.end }, subject: entity,
  });
}

/** RM 13.14(19): what an aspect names must be declared before the type is frozen. */
function checkAspectsInTime(entity: AdaEntity | undefined, recorder: Recorder): void {
  const type = entity?.subtype?.type;
  if (!entity || !type || !isScalar(type.category)) return;
  const { region } = entity;
  for (const { item, value, name } of itemsOf(entity)) {
    if (item.kind !== 'aspect' || name === 'Convention') continue;
    for (const identifier of identifiersIn(value)) {
      const declared = region.named(identifier.key)?.find(({ isOverloadable }) => !isOverloadable);
      const isFound = recorder.meanings.get(identifier)?.entity !== undefined;
      const isHidden = declared && !isFound && declared.name.start > region.privateStart
        && item.start < region.privateStart;
      const isLate = declared && recorder.meanings.get(identifier)?.entity === declared
        && declared.name.start > entity.name.start && isFrozenAt(type, startOf(declared));
      if (!isHidden && !isLate) continue;
      const when = isLate ? `after ${entity.name.text} is frozen` : 'in the private part';
      const message = `${name} cannot use ${identifier.text}, which is declared ${when}`;
      recorder.report({
        code: 'misplaced-clause', message, reference: 'RM 13.1.1(13)', span: identifier, subject: entity,
        conflict: declared,
      });
    }
  }
}

function identifiersIn(node: Node): Extract<Node, { kind: 'identifier' }>[] {
  if (node.kind === 'identifier') return [node];
  return node.kind === 'selected' || node.kind === 'attribute'
    ? identifiersIn(node.prefix)
    : childrenOf(node).flatMap(identifiersIn);
}
