/** The names that context clauses, use clauses and derived types make visible without spelling them. */
import { Unknown } from '../../exact/unknown';
import { nameKey } from '../../syntax/names';
import type { Expression, Node, UseClause } from '../../syntax/tree';
import { subtypeMark } from '../declarations/subtypes';
import type { AdaEntity } from '../entities';
import { Resolver } from '../expressions/resolver';
import { Recorder } from '../recorder';
import { regionNamed } from '../scopes/names';
import { Place } from '../scopes/place';
import { mentions } from '../scopes/primitives';
import { Region } from '../scopes/region';
import type { Unit } from '../scopes/unit';
import type { AdaType } from '../types';
import { phrasesOf } from './difference';

/** What some declarations make visible in one version of a unit. */
interface Visible {
  readonly keys: string[];
  /** The full names of the packages whose predefined operators they make visible. */
  readonly packages: string[];
  /** The kinds of those among them that could make anything visible, since what they name is unknown. */
  readonly unknown: Set<string>;
}

/** Compares two versions of a unit, at library level. Within a body it cannot tell, and the body is checked whole. */
export class ImplicitNames {
  private readonly regions: readonly (readonly Region[])[];

  /** @param operated The packages of the types to which the unit applies predefined operators. */
  constructor(private readonly versions: readonly [Unit, Unit], private readonly operated: ReadonlySet<string>) {
    this.regions = versions.map(({ context }) => regionsFrom(context));
  }

  /** The library units that one version can name and the other cannot. */
  ofContext(): string[] {
    const [before, after] = [withedBy(this.versions[0]), withedBy(this.versions[1])];
    return [...before, ...after].filter((name) => !before.has(name) || !after.has(name))
      .map((name) => name.slice(name.lastIndexOf('.') + 1));
  }

  /** @param nodes Of either version. Each is found in the other by its name. */
  of(nodes: readonly Node[]): string[] | undefined {
    const sources = nodes.flatMap(sourcesIn);
    if (sources.length === 0) return [];
    const isAtLibraryLevel = (node: Node): boolean =>
      this.regions.flat().some(({ declarations }) => declarations.some((each) => each === node));
    const [before, after] = this.regions.map((regions) => visibleThrough(sources, regions));
    if (!before || !after || !sources.every(isAtLibraryLevel)) return undefined;
    if ([...before.unknown].sort().join() !== [...after.unknown].sort().join()) return undefined;
    const lost = before.packages.filter((name) => count(after.packages, name) < count(before.packages, name));
    if (lost.some((name) => this.operated.has(name))) return undefined;
    return [...before.keys, ...after.keys].filter((key) => !key.startsWith("'"));
  }
}

/** Whether a declaration makes names visible that it does not spell, or holds one that does. */
export function hasImplicitNames(node: Node): boolean {
  return sourcesIn(node).length > 0;
}

function sourcesIn(node: Node): Node[] {
  switch (node.kind) {
    case 'package': return phrasesOf(node).flatMap(sourcesIn);
    case 'type':
      return 'progenitors' in node.definition ? [node] : [];
    case 'malformed': return node.open ? [node] : [];
    default: return node.kind === 'use' ? [node] : [];
  }
}

/** A region, and those of the packages declared in it. That of a context leads to the library item's. */
function regionsFrom(region: Region): Region[] {
  const packages = region.entities.filter(({ declaration }) =>
    declaration.kind === 'package' || region === region.unit.context && declaration.kind !== 'unit-renaming');
  return [region, ...packages.flatMap(({ inner }) => (inner instanceof Region ? regionsFrom(inner) : []))];
}

/** With their ancestors, and the words before `with`. */
function withedBy({ node }: Unit): Set<string> {
  return new Set(node.context.flatMap((clause) => (clause.kind !== 'with' ? [] : clause.names.flatMap((name) => {
    const parts = nameKey(name)?.split('.') ?? [];
    return parts.map((_, index) => [clause.limited, clause.private, ...parts.slice(0, index + 1)].join('.'));
  }))));
}

function count(names: readonly string[], name: string): number {
  return names.filter((each) => each === name).length;
}

function visibleThrough(sources: readonly Node[], regions: readonly Region[]): Visible {
  const visible: Visible = { keys: [], packages: [], unknown: new Set() };
  const types = new Set(sources.flatMap((node) => (node.kind === 'type' ? node.name.key : [])));
  const used = new Set(sources.flatMap((node) => (node.kind === 'use' ? node.names.map(nameKey) : [])));
  for (const region of regions) {
    for (const node of region.declarations) {
      if (node.kind === 'malformed' && sources.includes(node)) visible.unknown.add(node.kind);
      if (node.kind !== 'use') continue;
      for (const name of node.names) if (used.has(nameKey(name))) addUsed(visible, node.of, name, region);
    }
    for (const derived of region.derivedTypes) if (types.has(derived.name.key)) addInherited(visible, derived);
  }
  return visible;
}

/** RM 8.4(8) */
function addUsed(visible: Visible, of: UseClause['of'], name: Expression, region: Region): void {
  const resolver = new Resolver(new Place(region, name.start), { recorder: new Recorder() });
  const used = of === 'package' ? regionNamed(resolver, name) : subtypeMark(resolver, name).type.entity?.region;
  if (!used || used instanceof Unknown || used.missing || used.gap) {
    visible.unknown.add(`use ${of}`);
    return;
  }
  const own: Visible = { ...visible, keys: used.entities.map((entity) => entity.name.key) };
  for (const derived of used.derivedTypes) addInherited(own, derived);
  // A child unit is visible wherever it is withed, which may be in the specification or a parent.
  for (let unit: Unit | undefined = region.unit; unit; unit = unit.spec ?? unit.parent) {
    const children = [...withedBy(unit)].map((each) => each.split('.').slice(2));
    own.keys.push(...[...children, unit.key.split('.')].flatMap((parts) =>
      parts.filter((_, index) => index > 0 && parts.slice(0, index).join('.') === used.libraryKey)));
  }
  for (const key of own.keys) if (of !== 'type' || key.startsWith('"')) visible.keys.push(key);
  visible.packages.push(used.fullName);
}

/** RM 3.4(17). The resolver takes a tagged type to inherit any subprogram of its ancestors' packages. */
function addInherited(visible: Visible, derived: AdaEntity): void {
  const isTagged = derived.subtype?.type.isTagged ?? false;
  const ancestors = new Set(supertypesOf(derived));
  for (const ancestor of ancestors) {
    const { entity, category } = ancestor;
    if (!entity || category === 'unknown') {
      visible.unknown.add('parent');
      continue;
    }
    const bodies = derived.place.levels.map(({ region }) => region).filter(({ spec }) => spec === entity.region);
    for (const each of [entity.region, ...bodies].flatMap(({ entities }) => entities)) {
      const isInherited = each.unknown ?? (each.isOverloadable && (isTagged || mentions(each.profile, ancestor)));
      if (isInherited) visible.keys.push(each.name.key);
    }
    for (const each of [...ancestor.parent ? [ancestor.parent] : [], ...supertypesOf(entity)]) ancestors.add(each);
  }
}

function supertypesOf(entity: AdaEntity): AdaType[] {
  return [entity, entity.completion].flatMap((view) => {
    const definition = view?.declaration.kind === 'type' ? view.declaration.definition : undefined;
    if (!view || !definition || !('progenitors' in definition)) return [];
    const resolver = new Resolver(view.place, { recorder: new Recorder() });
    const marks = [...'parent' in definition ? [definition.parent.mark] : [], ...definition.progenitors];
    return marks.map((mark) => subtypeMark(resolver, mark).type);
  });
}
