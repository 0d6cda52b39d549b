/** All the text that can name an entity (RM 8.2), where the sources hold all of it. */
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import type { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import type { Node, PackageDeclaration } from '../../syntax/tree';
import { pathTo } from '../../syntax/walk';
import { pathsToWord } from '../../syntax/word-index';
import { bodyOf, declarationOf } from './completions';

/** A declaration or a body, with the analysis that resolves it. */
export interface Text {
  readonly analysis: Analysis;
  readonly node: Node;
}

export type Scope = readonly Text[];

const visibleScopes = new SideTable<Region, Scope | undefined>();
const hiddenScopes = new SideTable<Region, Scope | undefined>();

/** Undefined if code that is not among the sources may name it. */
export function scopeOf(declared: Declared): Scope | undefined {
  const { analysis, entity } = declared;
  const { region, name } = entity;
  if (region.instance?.body === entity) return undefined;
  if (region === region.unit.context) return allSources(analysis);
  const scopes = name.start < region.privateStart ? visibleScopes : hiddenScopes;
  if (!scopes.has(region)) scopes.set(region, findScope(declared));
  return scopes.get(region);
}

function findScope({ analysis, entity }: Declared): Scope | undefined {
  const { region, name, declaration } = entity;
  const node = pathTo(analysis.file, name.start).findLast((each) => each !== declaration && opensRegion(each));
  if (node?.kind === 'subprogram' || node?.kind === 'unit-body') return withSubunits({ analysis, node });
  const owner = region.owner && declarationOf(analysis, region.owner);
  if (!node || !owner) return undefined;
  if (node.kind === 'package' && name.start < region.privateStart) {
    return node.formals ? undefined : scopeOf(owner);
  }
  if (node.kind === 'type' && node.definition.kind !== 'concurrent-definition') return scopeOf(owner);
  const body = bodyOf(analysis, owner.entity);
  const descendants = node.kind === 'package' ? descendantsOf(owner, node, region) : [];
  return all([[{ analysis, node }], body && withSubunits(textOf(body)), descendants]);
}

function opensRegion({ kind }: Node): boolean {
  return kind === 'subprogram' || kind === 'unit-body' || kind === 'package' || kind === 'type';
}

function textOf({ analysis, entity }: Declared): Text {
  return { analysis, node: entity.declaration };
}

function all(scopes: readonly (Scope | undefined)[]): Scope | undefined {
  return scopes.every((each) => each !== undefined) ? scopes.flat() : undefined;
}

function withSubunits(text: Text): Scope | undefined {
  const { analysis, node } = text;
  const subunits = pathsToWord(analysis.file, 'separate', node).flatMap((path) => {
    const stub = path.at(-1);
    const isStub = stub?.kind === 'subprogram' ? stub.form === 'stub' : stub?.kind === 'unit-body' && !stub.body;
    if (!stub || !isStub || !('name' in stub)) return [];
    const entity = analysis.meaningOf(stub.name)?.entity;
    const body = entity instanceof AdaEntity ? bodyOf(analysis, entity) : undefined;
    return [body && withSubunits(textOf(body))];
  });
  return all([[text], ...subunits]);
}

/** RM 8.2(4): children see the private part of their parent. Those of a generic unit are instantiated apart. */
function descendantsOf({ analysis }: Declared, node: PackageDeclaration, { unit }: Region): Scope | undefined {
  if (unit.node.item !== node) return [];
  const names = analysis.otherUnits.descendantsOf(unit.key);
  const children = names?.filter((name) => !isSubunit(analysis, name));
  return children && (!node.formals || children.length === 0) ? unitsNamed(analysis, children) : undefined;
}

function isSubunit({ otherUnits }: Analysis, name: string): boolean {
  return !otherUnits.find(name, 'spec') && otherUnits.find(name, 'body')?.entity.region.unit.node.separate === true;
}

function allSources(analysis: Analysis): Scope | undefined {
  const { otherUnits } = analysis;
  const names = otherUnits.unseenCallers === 'none' ? otherUnits.descendantsOf(undefined) : undefined;
  return names && unitsNamed(analysis, names.filter((name) => !isSubunit(analysis, name)));
}

function unitsNamed({ otherUnits }: Analysis, names: readonly string[]): Scope | undefined {
  return all(names.map((name) => {
    const [spec, body] = [otherUnits.find(name, 'spec'), otherUnits.find(name, 'body')];
    if (!body) return spec && !needsBody(spec.entity.declaration) ? [textOf(spec)] : undefined;
    return all([spec ? [textOf(spec)] : [], withSubunits(textOf(body))]);
  }));
}

/** It errs towards yes. */
function needsBody(node: Node): boolean {
  switch (node.kind) {
    case 'package': return [...node.visible, ...node.hidden].some(needsBody);
    case 'subprogram': return node.form === 'declaration' && !node.aspects.some(({ mark }) => mark.key === 'import');
    case 'type': return node.definition.kind === 'concurrent-definition';
    default: return node.kind === 'malformed';
  }
}
