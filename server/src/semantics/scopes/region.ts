import { Unknown } from '../../exact/unknown';
import { lastStartingBy } from '../../syntax/search';
import type {
  AttributeClause, CompilationUnit, Declaration, EnumerationClause, Expression, Identifier, Malformed,
  ObjectDeclaration, Pragma, RecordClause, Subprogram, TypeDeclaration, UseClause,
} from '../../syntax/tree';
import { isIgnored } from '../declarations/ignored-items';
import { providedShifts } from '../declarations/shift-operators';
import { AdaEntity } from '../entities';
import type { ResolverOptions } from '../expressions/resolver';
import type { Entity } from '../model';
import type { Recorder } from '../recorder';
import type { Annotated } from '../side-table';
import type { Computed } from '../values';
import type { Inheritance } from './inheritance';
import type { Instance } from './instances';
import { Place } from './place';
import type { Unit } from './unit';
import { Use } from './use-clauses';

/** An item that specifies, or being malformed might specify, something of an earlier declaration. */
export type Clause = AttributeClause | EnumerationClause | RecordClause | Pragma | Malformed;

export interface RegionOptions {
  /** The package, subprogram or type whose region it is. */
  readonly owner?: AdaEntity;
  /** The region that a body continues. */
  readonly spec?: Region;
  /** The prefix of the expanded names of its declarations; by default that of the region around it. */
  readonly fullName?: string;
  readonly instance?: Instance;
  readonly recorder?: Recorder;
  /** The full name under which its child units are found; empty for `Standard`. */
  readonly libraryKey?: string;
  /** It stands for a unit that cannot be found. */
  readonly missing?: Unknown;
  /** It lies in statements that never run. */
  readonly isDead?: boolean;
}

const NO_CLAUSES: readonly Clause[] = [];

/** A declarative region (RM 8.1): its names, indexed in one pass that resolves nothing. */
export class Region implements Annotated {
  readonly entities: AdaEntity[] = [];
  /** In source order, with the clauses and pragmas. */
  readonly declarations: Declaration[] = [];
  readonly uses: Use[] = [];
  readonly derivedTypes: AdaEntity[] = [];
  readonly end: Place;
  readonly owner: AdaEntity | undefined;
  readonly spec: Region | undefined;
  /** The innermost instance that it is part of. */
  readonly instance: Instance | undefined;
  /** Absent in other files and in instances, where nothing is reported. */
  readonly recorder: Recorder | undefined;
  readonly libraryKey: string | undefined;
  readonly missing: Unknown | undefined;
  readonly isDead: boolean;
  readonly fullName: string;
  privateStart = Infinity;
  /** From this offset on it may hold more than can be read. */
  gap: { readonly from: number; readonly why: Unknown } | undefined;
  inheritance: Inheritance | undefined;
  /** The values of its parameters, in one call of a static expression function. */
  arguments: Map<AdaEntity, Computed> | undefined;
  /** Those of the expression that it is part of, if it is. */
  resolverOptions: ResolverOptions | undefined;
  annotations: Annotated['annotations'];

  private readonly byKey = new Map<string, AdaEntity[]>();
  private readonly byName = new Map<Identifier, AdaEntity>();
  private clauses: Map<string, Clause[]> | undefined;

  constructor(readonly unit: Unit, readonly parent: Place | undefined, options: RegionOptions) {
    this.end = new Place(this, Infinity);
    this.owner = options.owner;
    this.spec = options.spec;
    this.instance = options.instance;
    this.recorder = options.recorder;
    this.libraryKey = options.libraryKey;
    this.missing = options.missing;
    this.isDead = options.isDead ?? false;
    this.fullName = options.fullName ?? parent?.region.fullName ?? '';
  }

  static within(place: Place, options: RegionOptions = {}): Region {
    const { unit, instance, recorder, isDead } = place.region;
    return new Region(unit, place, { instance, recorder, isDead, ...options });
  }

  /** Every declaration of a name, in source order. */
  named(key: string): readonly AdaEntity[] | undefined {
    return this.byKey.get(key);
  }

  entityOf(definingName: Identifier): AdaEntity | undefined {
    return this.byName.get(definingName);
  }

  clausesFor(key: string): readonly Clause[] {
    return this.clauses?.get(key) ?? NO_CLAUSES;
  }

  /** Whether any part of a declaration lies between two offsets. */
  declaresBetween(from: number, to: number): boolean {
    const last = lastStartingBy(this.declarations, to - 1);
    return last !== undefined && last.end > from;
  }

  declareAll(declarations: readonly Declaration[]): this {
    for (const declaration of declarations) {
      this.declarations.push(declaration);
      this.declare(declaration);
    }
    return this;
  }

  declareFormals(formals: readonly Declaration[] = []): this {
    for (const entity of this.declareAll(formals).entities) entity.isFormal = true;
    return this;
  }

  /** Other units name it through with clauses, so it is not entered under its name. */
  declareLibraryItem(item: CompilationUnit['item']): void {
    if (item.kind !== 'malformed') {
      this.addUnnamed(kindOfUnit(item), item.name, item, item.start);
      return;
    }
    const name = item.names[0] ?? { kind: 'identifier', start: item.start, end: item.start, key: '', text: '' };
    this.addUnnamed('other', name, item, item.start).markUnknown(`${name.text} is unknown: ${item.reason}`);
  }

  add(kind: Entity['kind'], name: Identifier, declaration: Entity['declaration'], visibleFrom: number): AdaEntity {
    const entity = this.addUnnamed(kind, name, declaration, visibleFrom);
    const homographs = this.byKey.get(name.key);
    if (homographs) homographs.push(entity);
    else this.byKey.set(name.key, [entity]);
    return entity;
  }

  /** A body that completes a package or generic: the name goes on denoting the declaration. */
  private addUnnamed(kind: Entity['kind'], name: Identifier, node: Entity['declaration'], from: number): AdaEntity {
    const entity = new AdaEntity(kind, name, node, this, from);
    this.entities.push(entity);
    this.byName.set(name, entity);
    return entity;
  }

  private declare(node: Declaration): void {
    switch (node.kind) {
      case 'type': this.declareType(node); break;
      case 'subtype': this.add('subtype', node.name, node, node.end); break;
      case 'number': for (const name of node.names) this.add('number', name, node, node.end); break;
      case 'object': this.declareObjects(node); break;
      case 'variant-part':
        for (const { components } of node.variants) for (const each of components) this.declare(each);
        break;
      case 'subprogram': this.declareSubprogram(node); break;
      case 'package': this.add(kindOfUnit(node), node.name, node, node.name.end); break;
      case 'unit-body': this.addUnnamed(kindOfUnit(node), node.name, node, node.name.end); break;
      case 'instantiation': case 'unit-renaming': this.add(kindOfUnit(node), node.name, node, node.end); break;
      case 'exception': for (const name of node.names) this.add('other', name, node, node.end); break;
      case 'use': this.declareUses(node); break;
      case 'attribute-clause': case 'enumeration-clause': case 'record-clause':
        this.addClause(node.target, node);
        break;
      case 'pragma': this.declarePragma(node); break;
      case 'malformed': this.declareMalformed(node); break;
    }
  }

  private declareType(node: TypeDeclaration): void {
    const { definition } = node;
    const isSingle = definition.kind === 'concurrent-definition' && definition.single;
    const entity = this.add(isSingle ? 'variable' : 'type', node.name, node, typeVisibleFrom(node));
    this.complete(entity);
    if (definition.kind === 'derived-definition' || hasProgenitors(node)) this.derivedTypes.push(entity);
    if (definition.kind === 'enumeration-definition') {
      definition.literals.forEach((name, position) => {
        this.add('literal', name, node, name.end).literal = { of: entity, position };
      });
    }
  }

  private declareObjects(node: ObjectDeclaration): void {
    for (const name of node.names) {
      const entity = this.add(node.role === 'constant' ? 'constant' : 'variable', name, node, node.end);
      if (node.role === 'constant') this.complete(entity);
    }
  }

  private declareSubprogram(node: Subprogram): void {
    const { name, form } = node;
    const completesGeneric = (this.named(name.key) ?? this.spec?.named(name.key))?.[0]?.kind === 'generic';
    if (node.formals) this.add('generic', name, node, name.end);
    else if (completesGeneric) this.addUnnamed('subprogram', name, node, name.end);
    else this.add('subprogram', name, node, form === 'body' || form === 'expression' ? name.end : node.end);
  }

  private declareUses(clause: UseClause): void {
    for (const name of clause.names) this.uses.push(new Use(clause.of, name, this));
  }

  private declarePragma(node: Pragma): void {
    const values = node.associations.map(({ value }) => value);
    if (node.name.key === 'other_names' && this.unit.isPredefined) {
      for (const name of values.filter((value) => value.kind === 'identifier')) {
        this.add('other', name, node, node.start).markUnknown(`${name.text} is not modelled`);
      }
    } else if (node.name.key === 'provide_shift_operators') {
      for (const shift of providedShifts(node)) this.declareSubprogram(shift);
    } else {
      for (const value of values.slice(0, 2)) this.addClause(value, node);
    }
  }

  private declareMalformed(node: Malformed): void {
    for (const name of node.names) {
      const earlier = this.named(name.key)?.at(-1);
      const why = `${name.text} is unknown: ${node.reason}`;
      // A name cannot be declared twice, so after a whole type declaration this is a clause for it.
      if (earlier?.kind === 'type' && !awaitsCompletion(earlier)) this.addClause(name, node);
      else this.complete(this.add('other', name, node, name.start).markUnknown(why));
    }
    if (node.open) this.gap ??= { from: node.start, why: new Unknown(node.reason) };
  }

  private addClause(target: Expression, clause: Clause): void {
    if (target.kind !== 'identifier' || isIgnored(clause, this.unit)) return;
    this.clauses ??= new Map();
    this.clauses.set(target.key, [...this.clausesFor(target.key), clause]);
  }

  private complete(full: AdaEntity): void {
    const partial = this.named(full.name.key)?.at(-2);
    if (!partial || !awaitsCompletion(partial) || (partial.kind !== full.kind && !full.unknown)) return;
    partial.completion = full;
    full.partialView = partial;
  }
}

function kindOfUnit(node: Exclude<CompilationUnit['item'], Malformed>): Entity['kind'] {
  switch (node.kind) {
    case 'package': case 'subprogram': return node.formals ? 'generic' : node.kind;
    case 'instantiation': return node.of === 'package' ? 'package' : 'subprogram';
    case 'unit-renaming': return 'package';
    case 'unit-body': return 'other';
  }
}

export function awaitsCompletion({ declaration, isFormal }: AdaEntity): boolean {
  if (isFormal) return false;
  if (declaration.kind === 'object') return declaration.role === 'constant' && !declaration.value;
  if (declaration.kind !== 'type') return false;
  const { definition } = declaration;
  if (definition.kind === 'derived-definition') return definition.extension === 'private';
  return definition.kind === 'private-definition' || definition.kind === 'incomplete-definition';
}

function hasProgenitors({ definition }: TypeDeclaration): boolean {
  return 'progenitors' in definition && definition.progenitors.length > 0;
}

/** RM 8.3(16) is only enforced for what may be scalar: most other types can mention themselves. */
function typeVisibleFrom({ name, definition }: TypeDeclaration): number {
  switch (definition.kind) {
    case 'enumeration-definition': case 'integer-definition': case 'modular-definition': case 'float-definition':
    case 'fixed-definition':
      return definition.end;
    case 'derived-definition': return definition.extension ? name.end : definition.end;
    default: return name.end;
  }
}
