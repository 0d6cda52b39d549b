/**
 * Freezing (RM 13.14), for the legality of clauses and for the numbers and layouts that GNAT settles only when it
 * freezes a type. It is judged from names, without evaluation, so the answer is the same whichever file is being
 * analysed. A type that only overload resolution could name is taken to stay unfrozen, which causes no error.
 */
import { Unknown } from '../../exact/unknown';
import type { Declaration, Node, ObjectDeclaration, TypeDeclaration } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import type { Category } from '../model';
import { Recorder } from '../recorder';
import { declarationsIn } from '../scopes/inner-regions';
import { Place } from '../scopes/place';
import { Region } from '../scopes/region';
import { SideTable } from '../side-table';
import type { AdaType } from '../types';
import { isIgnored } from './ignored-items';

/** The manual has only a record extension freeze its parent (RM 13.14(7)). GNAT adds these. */
const FROZEN_BY_DERIVATION: readonly Category[] = ['integer', 'modular', 'float'];

/** Where the declarations of one region freeze types, read as far as questions have needed. */
class FreezingPoints {
  private readonly types = new Map<AdaType, number>();
  private readonly bodies: number[] = [];
  private read = 0;

  constructor(private readonly region: Region) {}

  /** Among the declarations that lie between two offsets. */
  cause(type: AdaType | undefined, from: number, to: number): FreezingCause | undefined {
    const { declarations } = this.region;
    for (let node; (node = declarations[this.read]) && node.end <= to;) {
      const position = this.read;
      this.declaration(node, this.region);
      // Looking names up may have asked about this region again.
      if (this.read === position) this.read++;
    }
    if ((this.bodies.findLast((start) => start < to) ?? -1) >= from) return 'a body';
    return ((type && this.types.get(type)) ?? Infinity) < to ? 'an earlier use' : undefined;
  }

  private declaration(node: Declaration, region: Region): void {
    if (isIgnored(node, region.unit)) return;
    const place = new Place(region, node.start);
    switch (node.kind) {
      case 'unit-body': case 'subprogram':
        if (node.kind === 'unit-body' || node.form === 'body' || node.form === 'stub') this.bodies.push(node.start);
        return;
      case 'package': {
        const inner = node.formals ? undefined : region.entityOf(node.name)?.inner;
        if (inner instanceof Region) for (const each of inner.declarations) this.declaration(each, inner);
        return;
      }
      case 'type': return this.type(node, place);
      case 'subtype': return this.constraints(node.indication, place);
      case 'object': return this.object(node, place);
      case 'variant-part':
        for (const { components } of node.variants) for (const each of components) this.declaration(each, region);
        return;
      case 'instantiation':
        if (region.entityOf(node.name)?.isFormal) return;
        for (const { value } of node.actuals) this.expression(value, place, true);
        return;
      case 'number': case 'attribute-clause': return this.expression(node.value, place);
      case 'enumeration-clause':
        for (const { value } of node.value.kind === 'aggregate' ? node.value.associations : []) {
          this.expression(value, place);
        }
        return;
      default:
    }
  }

  private type(node: TypeDeclaration, place: Place): void {
    const { definition } = node;
    const entity = place.region.entityOf(node.name);
    if (!entity || entity.isFormal || entity.completion) return;
    const parent = isAda83(place) ? undefined : entity.subtype?.type.parent;
    if (parent && (parent.isTagged || FROZEN_BY_DERIVATION.includes(parent.category))) this.freeze(parent, node.start);
    const components = definition.kind === 'concurrent-definition'
      ? []
      : [...node.discriminants, ...declarationsIn(node)];
    const inner = components.length > 0 ? entity.inner : undefined;
    if (inner instanceof Region) for (const each of components) this.declaration(each, inner);
    else if (definition.kind !== 'concurrent-definition') this.constraints(definition, place);
  }

  /** RM 13.14(6, 8): a default freezes only if it is static, which a literal or a named number is sure to be. */
  private object(node: ObjectDeclaration, place: Place): void {
    const { role, value, subtype, names: [name] } = node;
    if (subtype) this.constraints(subtype, place);
    const isPart = role === 'component' || role === 'discriminant';
    const kind = isPart && value ? denoted(value, place)?.kind ?? value.kind : undefined;
    const isStaticDefault = kind === 'numeric' || kind === 'literal' || kind === 'number';
    const freezes = role === 'variable' || (role === 'constant' && value !== undefined)
      || (isStaticDefault && !isAda83(place));
    const type = freezes && name ? place.region.entityOf(name)?.subtype?.type : undefined;
    if (type) this.freeze(type, node.start);
    if (value && (freezes || role === 'renaming')) this.expression(value, place);
  }

  /** A subtype mark alone freezes nothing, but the bounds of its range are expressions of its type. */
  private constraints(node: Node, place: Place): void {
    if (node.kind === 'subtype-indication') {
      if (node.range && node.range.kind !== 'box' && !isAda83(place)) this.expression(node.mark, place);
      for (const part of childrenOf(node)) if (part !== node.mark) this.constraints(part, place);
    } else if (node.kind.endsWith('-definition') || node.kind === 'association') {
      for (const part of childrenOf(node)) this.constraints(part, place);
    } else if (node.kind !== 'identifier' && node.kind !== 'selected' && node.kind !== 'object') {
      this.expression(node, place);
    }
  }

  /** @param isForcing In Ada 83 only an attribute's prefix or a generic actual settles a representation (RM83 13.1). */
  private expression(node: Node, place: Place, isForcing = false): void {
    if (node.kind === 'identifier' || node.kind === 'selected') {
      const entity = isForcing || !isAda83(place) ? denoted(node, place) : undefined;
      const type = entity?.kind === 'number' ? undefined : entity?.subtype?.type;
      if (type) this.freeze(type, node.start);
      if (entity?.kind === 'subprogram' && !isForcing) this.parameters(entity, node.start);
    } else if (node.kind === 'attribute') {
      this.expression(node.prefix, place, true);
    } else if (node.kind === 'allocator' && 'mark' in node.operand) {
      this.expression(node.operand.mark, place, true);
    } else if (node.kind === 'association') {
      // A choice may be the name of a parameter or a component.
      if (!node.iterator) this.expression(node.value, place);
    } else if (node.kind !== 'quantified' && node.kind !== 'declare-expression') {
      for (const child of childrenOf(node)) this.expression(child, place);
    }
  }

  /** RM 13.14(10.1): a call freezes the types of its actuals. */
  private parameters({ profile }: AdaEntity, offset: number): void {
    for (const { subtype, hasDefault } of profile instanceof Unknown ? [] : profile.parameters) {
      if (!hasDefault) this.freeze(subtype.type, offset);
    }
  }

  /** RM 13.14(15): freezing a type freezes the types that it is made of. Those of other units are frozen already. */
  private freeze(type: AdaType, offset: number): void {
    const pending = [type];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { entity, category } = next;
      if (this.types.has(next) || (entity && entity.region.unit !== this.region.unit)) continue;
      // A private type that is not complete yet can only be that of a deferred constant or an incomplete actual.
      if (entity && entity.name.start > offset) continue;
      this.types.set(next, offset);
      const { indices = [], component } = category === 'array' ? next.structure : {};
      const components = category === 'record' && entity?.inner instanceof Region ? entity.inner.entities : [];
      for (const part of [...indices, component, ...components.map(({ subtype }) => subtype)]) {
        if (part) pending.push(part.type);
      }
    }
  }
}

export type FreezingCause = 'a body' | 'an earlier use';

const pointsByRegion = new SideTable<Region, FreezingPoints>();

/** What has frozen an entity before a place in its own unit, if anything has. Only a body freezes what is no type. */
export function freezingCause(entity: AdaEntity, place: Place): FreezingCause | undefined {
  const type = entity.kind === 'type' ? entity.subtype?.type : undefined;
  const { end } = entity.declaration;
  for (const region of new Set([entity.region, ...place.levels.map((level) => level.region)])) {
    if (region.unit !== entity.region.unit || !region.declaresBetween(end, place.offset)) continue;
    const points = pointsByRegion.get(region) ?? new FreezingPoints(region);
    pointsByRegion.set(region, points);
    const cause = points.cause(type, end, place.offset);
    if (cause) return cause;
  }
  return undefined;
}

/** The end of a library unit freezes all that it declares. */
export function isFrozenAt({ entity }: AdaType, place: Place): boolean {
  return entity?.region.unit !== place.region.unit || freezingCause(entity, place) !== undefined;
}

/**
 * The same at a later declaration, for a layout, which must not rest on a guess: undefined if a use that names alone do
 * not show may have frozen the type.
 */
export function isKnownFrozenAt(type: AdaType, later: AdaEntity): boolean | undefined {
  const { entity } = type;
  const { region, declaration: { start } } = later;
  if (!entity) return undefined;
  // The offsets in an instance are those of its generic.
  const isApart = entity.region.unit === region.unit && entity.region.instance !== region.instance;
  if (!isApart && isFrozenAt(type, startOf(later))) return true;
  const { end } = entity.declaration;
  const areAllInert = entity.region === region
    && region.declarations.every((each) => each.start < end || each.end > start || isInert(each));
  return areAllInert && !ATTRIBUTE.test(region.unit.file.text.slice(end, start)) ? false : undefined;
}

/** Outside the name of a clause. */
const ATTRIBUTE = /(?<!\bfor\s+\w+\s*)'/i;

/** It freezes no type that it does not name. */
function isInert(declaration: Declaration): boolean {
  if (declaration.kind !== 'type') {
    return ['subtype', 'number', 'attribute-clause', 'record-clause', 'pragma'].includes(declaration.kind);
  }
  const { definition } = declaration;
  return definition.kind !== 'derived-definition' || definition.extension === undefined;
}

/** The place just before a declaration. */
export function startOf({ region, declaration }: AdaEntity): Place {
  return new Place(region, declaration.start);
}

function denoted(node: Node, place: Place): AdaEntity | undefined {
  if (node.kind !== 'identifier' && node.kind !== 'selected') return undefined;
  const denotation = new Resolver(place, { recorder: new Recorder() }).denote(node);
  return denotation?.entities.length === 1 && !denotation.open ? denotation.entities[0] : undefined;
}

function isAda83({ region }: Place): boolean {
  return region.unit.dialect.edition === '83';
}
