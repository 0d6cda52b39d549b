/** A compilation unit in its environment (RM 10.1): its parent, its specification, and the units that it can name. */
import { Unknown } from '../../exact/unknown';
import { isBody, keyOf, nameKey, nameText, unitKey } from '../../syntax/names';
import type { CompilationUnit, Declaration, Identifier, SourceFile, WithClause } from '../../syntax/tree';
import type { Dialect } from '../../target/target';
import type { Budget } from '../budget';
import type { AdaEntity } from '../entities';
import type { LoadedFile } from '../environment';
import { Lazy } from '../lazy';
import type { Standard } from '../standard';
import { Place } from './place';
import { Region } from './region';

/** GNAT keeps these in files of their own, as if they were children, and they need no with clause. */
const TEXT_IO_GENERICS = new Set(['integer_io', 'modular_io', 'float_io', 'fixed_io', 'decimal_io', 'enumeration_io']);
const TEXT_IO = /^ada\.(?:wide_)*text_io$/;
/** By custom, `files__win32.adb` is one of several versions of a unit, among which a project chooses. */
const VARIANT = /[^_/\\]__([a-z\d]+)\.ad[sb]$/i;

export class Unit {
  readonly key: string;
  private cachedContext: Region | undefined;
  private unseenSpec: Unit | undefined;
  private readonly withed = new Lazy(() => this.collectWithed(), new Map<string, Map<string, string>>());
  private readonly stub = new Lazy(() => this.findStub(), undefined);
  private readonly surroundingPlaces: (readonly Place[] | undefined)[] = [];

  constructor(
    private readonly home: LoadedFile,
    readonly node: CompilationUnit,
    /** It stands for a unit that cannot be found. */
    readonly missing?: Unknown,
  ) {
    this.key = unitKey(node) ?? '';
  }

  get file(): SourceFile {
    return this.home.file;
  }

  get dialect(): Dialect {
    return this.home.dialect;
  }

  get isPredefined(): boolean {
    return this.home.isPredefined || this.missing !== undefined;
  }

  get standard(): Standard {
    return this.home.environment.standard;
  }

  get budget(): Budget {
    return this.home.environment.budget;
  }

  get isStandard(): boolean {
    return this.home.isPredefined && this.key === 'standard';
  }

  get isBody(): boolean {
    return isBody(this.node);
  }

  /** Holds the use clauses of the context, and the library item, which is only named through `child`. */
  get context(): Region {
    if (this.cachedContext) return this.cachedContext;
    const { node, missing } = this;
    const fullName = node.parent ? nameText(node.parent) : '';
    const recorder = missing ? undefined : this.home.recorder;
    const region = new Region(this, this.stub.get(), { fullName, recorder, missing });
    region.declareAll(node.context.filter((item): item is Extract<typeof item, Declaration> => item.kind !== 'with'));
    region.declareLibraryItem(node.item);
    return (this.cachedContext = region);
  }

  get entity(): AdaEntity {
    const entity = this.context.entities.at(-1);
    if (!entity) throw new Error(`${this.key} declares nothing`);
    return entity;
  }

  /** The declaration that a library body completes. A subprogram body may have none. */
  get spec(): Unit | undefined {
    if (!this.isBody || this.node.separate) return undefined;
    const spec = this.find(this.key, this.fullText, 'spec');
    if (spec.isBody || (spec.missing && this.node.item.kind === 'subprogram')) return undefined;
    const [own, other] = [this, spec].map(({ file }) => VARIANT.exec(file.path)?.[1]);
    if (own === undefined || other === undefined || own === other) return spec;
    const why = new Unknown(`the specification of ${this.fullText} that is in use is for ${other}, and not for ${own}`);
    return (this.unseenSpec ??= new Unit(this.home, placeholderUnit(this.key, this.fullText), why));
  }

  /** The parent of a child unit, or the parent body of a subunit. */
  get parent(): Unit | undefined {
    const { parent, separate } = this.node;
    return parent && this.find(nameKey(parent) ?? '', nameText(parent), separate ? 'body' : 'spec');
  }

  libraryKeyOf(entity: AdaEntity): string | undefined {
    if (entity.region !== this.cachedContext || this.node.separate) return undefined;
    return this.isStandard ? '' : this.key;
  }

  /** A library unit that a with clause mentions, or that this one is or descends from. */
  child(parentKey: string, key: string): AdaEntity | undefined {
    const isImplicit = TEXT_IO_GENERICS.has(key) && TEXT_IO.test(parentKey);
    const text = isImplicit ? `${parentKey}.${key}` : this.withed.get().get(parentKey)?.get(key);
    // A library unit of that name hides `Standard` (RM83 8.6).
    if (text === undefined) return parentKey === '' && key === 'standard' ? this.standard.region.owner : undefined;
    return this.find(parentKey === '' ? key : `${parentKey}.${key}`, text, 'spec').entity;
  }

  /** Whether a library unit is one that only `private with` clauses mention, here and in the ancestors. */
  mentionsOnlyPrivately({ key }: Unit): boolean {
    const isAtOrAbove = (name: string | undefined): boolean => `${name ?? ''}.`.startsWith(`${key}.`);
    const clauses = this.withClauses.filter(({ names }) => names.some((name) => isAtOrAbove(nameKey(name))));
    return clauses.length > 0 && clauses.every((clause) => clause.private) && !isAtOrAbove(this.key);
  }

  /** The library units that with clauses mention, with this one and its ancestors. */
  get mentionedUnits(): Unit[] {
    return [...this.withed.get().values()].flatMap((children) =>
      [...children.values()].map((text) => this.find(keyOf(text), text, 'spec')));
  }

  /** The simple names of those that are children of one unit. */
  mentionedChildren(parentKey: string): string[] {
    return [...this.withed.get().get(parentKey)?.values() ?? []].map((text) => text.slice(text.lastIndexOf('.') + 1));
  }

  /** The parents of those that have one simple name. */
  parentsMentionedWith(key: string): Unit[] {
    return [...this.withed.get()].flatMap(([parent, children]) =>
      (parent !== '' && children.has(key) ? this.find(parent, parent, 'spec') : []));
  }

  find(key: string, text: string, part: 'spec' | 'body'): Unit {
    return this.home.find(key, text, part, this);
  }

  /** The places beyond the unit's own text: the context of its specification, its ancestors, and `Standard`. */
  surroundings(inPrivatePart: boolean): readonly Place[] {
    return (this.surroundingPlaces[Number(inPrivatePart)] ??= this.collectSurroundings(inPrivatePart));
  }

  private collectSurroundings(inPrivatePart: boolean): Place[] {
    if (this.isStandard) return [];
    const { spec } = this;
    const places = spec ? [spec.context.end] : [];
    // RM 8.2(4): a private part is hidden only from the visible parts of public descendants.
    let seesPrivate = inPrivatePart || this.isBody || this.node.private;
    for (let ancestor = this.node.separate ? undefined : this.parent; ancestor; ancestor = ancestor.parent) {
      const { inner } = ancestor.entity;
      const region = inner instanceof Unknown ? new Region(this, undefined, { missing: inner }) : inner;
      places.push(seesPrivate ? region.end : new Place(region, region.privateStart), ancestor.context.end);
      seesPrivate ||= ancestor.node.private;
    }
    return [...places, this.standard.region.end];
  }

  private get withClauses(): WithClause[] {
    return [...this.node.context.filter((item) => item.kind === 'with'), ...this.parent?.withClauses ?? []];
  }

  private get fullText(): string {
    const { parent, item } = this.node;
    const name = item.kind === 'malformed' ? this.key : item.name.text;
    return parent ? `${nameText(parent)}.${name}` : name;
  }

  /** By the key of the parent and then of the child, the full name as written. */
  private collectWithed(): Map<string, Map<string, string>> {
    const withed = new Map<string, Map<string, string>>();
    const mention = (parent: string, key: string, text: string): void => {
      withed.set(parent, (withed.get(parent) ?? new Map<string, string>()).set(key, text));
    };
    for (const unit of [this.spec, this.parent]) {
      for (const [parent, children] of unit?.withed.get() ?? []) {
        for (const [key, text] of children) mention(parent, key, text);
      }
    }
    // With all of GNAT's extensions, a use clause of the context implies a with clause.
    const usesImply = this.dialect.switches?.extensions === 'all';
    const clauses = this.node.context.flatMap((item) => (item.kind === 'with' ? item.names
      : item.kind === 'use' && item.of === 'package' && usesImply ? item.names : []));
    const names = clauses.map((name) => [nameKey(name) ?? '', nameText(name)]);
    if (!this.node.separate) names.push([this.key, this.fullText]);
    for (const [key = '', text = ''] of [['ascii', 'ASCII'], ...names]) {
      const keys = key.split('.');
      const texts = text.split('.');
      keys.forEach((part, index) => mention(keys.slice(0, index).join('.'), part, texts.slice(0, index + 1).join('.')));
    }
    return withed;
  }

  /** A subunit sees what its stub sees (RM 10.1.3(17)). */
  private findStub(): Place | undefined {
    const { item, separate } = this.node;
    const inner = separate ? this.parent?.entity.inner : undefined;
    if (!inner) return undefined;
    const key = item.kind === 'malformed' ? undefined : item.name.key;
    const named = inner instanceof Unknown ? [] : inner.entities.filter(({ name }) => name.key === key);
    const stub = named.find(isStub);
    if (stub) return new Place(stub.region, stub.declaration.end);
    const missing = inner instanceof Unknown ? inner : inner.missing ?? new Unknown('its parent has no stub for it');
    return new Region(this, undefined, { missing }).end;
  }
}

export function isStub({ declaration }: AdaEntity): boolean {
  return declaration.kind === 'unit-body'
    ? !declaration.body
    : declaration.kind === 'subprogram' && declaration.form === 'stub';
}

/** An empty package in the place of one that cannot be found. */
export function placeholderUnit(key: string, text: string): CompilationUnit {
  const span = { start: 0, end: 0 };
  const name: Identifier = { kind: 'identifier', ...span, key, text };
  const item = { kind: 'package', ...span, name, aspects: [], visible: [], hidden: [] } as const;
  return { kind: 'unit', ...span, context: [], separate: false, private: false, item };
}
