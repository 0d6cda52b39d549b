/** The declarative region that a declaration opens. */
import { type Known, Unknown } from '../../exact/unknown';
import type { Declaration, Iterator, Node, Subprogram, TypeDeclaration } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { instanceRegion } from './instances';
import { regionNamed } from './names';
import type { Place } from './place';
import { Region } from './region';

export function innerRegionOf(entity: AdaEntity): Known<Region> {
  const { declaration, region } = entity;
  if (entity.unknown) return entity.unknown;
  if (region.missing) {
    return new Region(region.unit, undefined, { owner: entity, missing: region.missing, libraryKey: region.unit.key });
  }
  if (entity.completion) return entity.completion.inner;
  if (declaration.kind === 'unit-renaming') return regionNamed(new Resolver(entity.place), declaration.renamed);
  if (declaration.kind === 'instantiation') {
    const actual = region.instance?.actualFor(entity);
    return actual ? regionNamed(new Resolver(actual.place), actual.expression) : instanceRegion(entity, declaration);
  }
  const spec = specOf(entity);
  const inner = Region.within(entity.place, {
    owner: declaration.kind === 'unit-body' ? spec?.owner ?? entity : entity,
    spec,
    fullName: entity.fullName,
    libraryKey: spec ? undefined : region.unit.libraryKeyOf(entity),
  });
  inner.recorder?.regions.push({ span: declaration, region: inner });
  return populate(inner, declaration);
}

export function populate(region: Region, node: Node): Region {
  switch (node.kind) {
    case 'package':
      region.privateStart = node.privateStart ?? Infinity;
      return region.declareFormals(node.formals).declareAll(node.visible).declareAll(node.hidden);
    case 'unit-body':
      return region.declareAll(node.body?.declarations ?? []);
    case 'subprogram':
      region.declareFormals(node.formals);
      if (node.family?.kind === 'iterator') region.add('variable', node.family.name, node.family, node.family.end);
      return region.declareAll(node.parameters).declareAll(node.body?.declarations ?? []);
    case 'type':
      return region.declareAll(node.discriminants).declareAll(declarationsIn(node));
    default:
      return region;
  }
}

/** The components of a record or an extension, or what a task or protected type declares. */
export function declarationsIn({ definition }: TypeDeclaration): readonly Declaration[] {
  switch (definition.kind) {
    case 'record-definition': return definition.components;
    case 'concurrent-definition': return definition.declarations;
    case 'derived-definition': return typeof definition.extension === 'object' ? definition.extension : [];
    default: return [];
  }
}

/** The region of a loop or quantified expression, with its parameter. */
export function declareIterator(region: Region, iterator: Iterator): Place {
  region.add('variable', iterator.name, iterator, iterator.domain.end);
  return region.end;
}

const COMPLETIONS: readonly Subprogram['form'][] = ['body', 'stub', 'expression', 'null', 'renaming'];

/** The region of the package, task, protected unit or generic subprogram that a body completes. */
function specOf(body: AdaEntity): Region | undefined {
  const { declaration, region, name } = body;
  if (region.instance?.body === body) return region.instance.region;
  const isUnitBody = declaration.kind === 'unit-body';
  if (!isUnitBody && !(declaration.kind === 'subprogram' && COMPLETIONS.includes(declaration.form))) return undefined;

  const { unit } = region;
  const home = region === unit.context ? region.parent?.region : region;
  const declared = home
    ? (home.named(name.key) ?? home.spec?.named(name.key))?.findLast((each) => each.declaration !== declaration)
    : unit.spec?.entity;
  if (!isUnitBody && declared?.kind !== 'generic' && !declared?.region.missing) return undefined;
  const spec = declared?.inner ?? home?.missing ?? home?.spec?.missing
    ?? new Unknown(`the specification of ${name.text} cannot be found`);
  return spec instanceof Unknown ? new Region(unit, undefined, { missing: spec }) : spec;
}
