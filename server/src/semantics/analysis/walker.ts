/** Goes through every declaration of a file in order, so that all in it is resolved and its faults are found. */
import { Unknown } from '../../exact/unknown';
import type {
  Aspect, AttributeClause, Body, Declaration, EnumerationClause, Expression, Identifier, Instantiation,
  ObjectDeclaration, Pragma, RecordClause, Span, Subprogram, TypeDeclaration, VariantPart,
} from '../../syntax/tree';
import { isIgnored } from '../declarations/ignored-items';
import { itemOf } from '../declarations/representation';
import { nominalSubtype, subtypeDenoted } from '../declarations/subtypes';
import { checkDimensions } from '../dimensions/checks';
import type { AdaEntity } from '../entities';
import { resolveAlternatives } from '../expressions/choices';
import { checkCoverage } from '../expressions/coverage';
import { ANY, BOOLEAN } from '../expressions/expected';
import { visitName } from '../expressions/interpret';
import { checkPredicatedActual } from '../expressions/predicated-subtypes';
import { discreteRange } from '../expressions/ranges';
import { Resolver } from '../expressions/resolver';
import { isStackOverflow } from '../lazy';
import { checkDuplicate } from '../names/duplicates';
import { reportUndeclared } from '../names/undeclared';
import type { Recorder } from '../recorder';
import type { SkippedNodes } from '../reuse/skipped-nodes';
import { declarationsIn } from '../scopes/inner-regions';
import { Place } from '../scopes/place';
import { Region } from '../scopes/region';
import type { Unit } from '../scopes/unit';
import type { AdaSubtype } from '../types';
import { resolveAspect, resolveSubprogramAspect } from './aspects';
import { checkClauses, checkItems } from './clauses';
import { checkActualType, checkDeferredConstant, checkDiscriminant, checkOtherAspect } from './declaration-rules';
import { checkNullRange } from './null-ranges';
import { StatementWalker } from './statements';

/** What statements need to know of the construct around them. */
export interface Frame {
  readonly region: Region;
  /** That of the innermost function. */
  readonly result?: AdaSubtype;
  /** A static condition, or a statement that leaves, keeps it from running. */
  readonly isDead?: boolean;
}

/** Which argument of an assertion pragma is its condition. */
const CONDITION_POSITIONS = new Map(Object.entries({
  assert: 0, assume: 0, assert_and_cut: 0, loop_invariant: 0, precondition: 0, postcondition: 0, check: 1,
}));

export class Walker {
  readonly entities: AdaEntity[] = [];
  private readonly statements: StatementWalker;

  constructor(readonly recorder: Recorder, readonly skipped: SkippedNodes) {
    this.statements = new StatementWalker(this, recorder);
  }

  unit(unit: Unit): void {
    const { node, context } = unit;
    const resolver = new Resolver(context.end, { reports: 'nothing' });
    for (const item of node.context) {
      if (item.kind === 'with') for (const name of item.names) visitName(resolver, name);
      else this.declaration(item, context);
    }
    this.declaration(node.item, context);
    reportUndeclared(unit, this.recorder);
  }

  /** The region holds the body's declarations already. */
  body(body: Body, frame: Frame): void {
    this.declarations(body.declarations, frame.region);
    this.statements.handled(body, frame);
  }

  declarations(nodes: readonly Declaration[], region: Region): void {
    const walked = nodes.filter((node) => {
      const walk = (): void => this.guarded(node, () => {
        this.declaration(node, region);
        if (node.kind !== 'subprogram') checkDimensions(node, region);
      });
      if (this.skipped.isFiltering && standsAlone(node, region)) return this.skipped.offer(node, walk);
      walk();
      return true;
    });
    checkClauses(region, walked.filter((node) => !isIgnored(node, region.unit)), this.recorder);
  }

  /** The parser bounds each kind of nesting, but all of them at once can still be too much. */
  guarded({ start }: Span, walk: () => void): void {
    try {
      walk();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      const message = 'Not analysed: its expressions and constructs are nested past the limit of the stack';
      this.recorder.report({ code: 'limit-exceeded', span: { start, end: start + 1 }, message });
    }
  }

  /** Works out what a defining name stands for, and lists it. */
  define(name: Identifier, region: Region): AdaEntity | undefined {
    const entity = region.entityOf(name);
    if (!entity) return undefined;
    if (!entity.completion) this.entities.push(entity);
    checkDuplicate(entity, this.recorder);
    const { subtype, value } = entity;
    this.recorder.meanings.set(name, { subtype, entity, value });
    if (subtype && entity.kind !== 'subprogram') elaborate(subtype, entity);
    return entity;
  }

  pragma({ name, associations }: Pragma, resolver: Resolver): void {
    const quiet = resolver.fresh({ reports: 'nothing' });
    // The others can stand in a specification, where their names may be declared later.
    const checking = name.key === 'assert' ? resolver.fresh({ reports: 'illegal' }) : quiet;
    const condition = resolver.edition === '83' ? undefined : CONDITION_POSITIONS.get(name.key);
    for (const [position, { value }] of associations.entries()) {
      if (position === condition) checking.resolve(value, BOOLEAN);
      else if (name.key === 'loop_variant') quiet.resolve(value, ANY);
      else visitName(quiet, value);
    }
  }

  private declaration(node: Declaration, region: Region): void {
    switch (node.kind) {
      case 'type': return this.type(node, region);
      case 'subtype':
        this.aspects(node.aspects, this.define(node.name, region));
        return checkNullRange(node.indication.range, this.recorder);
      case 'number': case 'exception':
        for (const name of node.names) this.aspects([], this.define(name, region));
        return;
      case 'object': return this.objects(node, region);
      case 'variant-part': return this.variants(node, region);
      case 'subprogram':
        if (node.form === 'expression') this.subprogram(node, region);
        else this.skipped.offer(node, () => this.subprogram(node, region));
        return;
      case 'package':
        return this.within(node.name, region, (inner) => {
          for (const part of [node.formals ?? [], [...node.visible, ...node.hidden]]) this.declarations(part, inner);
        });
      case 'unit-body':
        this.skipped.offer(node, () =>
          this.within(node.name, region, (inner) => node.body && this.body(node.body, { region: inner })));
        return;
      case 'instantiation': return this.instantiation(node, region);
      case 'unit-renaming': return this.within(node.name, region, () => undefined);
      case 'use':
        for (const use of region.uses) if (node.names.includes(use.name)) use.record();
        return;
      case 'attribute-clause': case 'enumeration-clause': case 'record-clause': return this.clause(node, region);
      case 'pragma': return this.pragma(node, new Resolver(new Place(region, node.start)));
      case 'malformed': {
        const inner = node.inside && Region.within(new Place(region, node.end)).declareAll(node.inside.declarations);
        if (!node.inside || !inner) return;
        this.recorder.regions.push({ span: node, region: inner });
        return this.body(node.inside, { region: inner });
      }
    }
  }

  private within(name: Identifier, region: Region, walk: (inner: Region, entity: AdaEntity) => void): void {
    const entity = this.define(name, region);
    if (entity && !(entity.inner instanceof Unknown)) walk(entity.inner, entity);
  }

  private type(node: TypeDeclaration, region: Region): void {
    const { definition } = node;
    const entity = this.define(node.name, region);
    if (!entity) return;
    this.aspects(node.aspects, entity);
    if (definition.kind === 'enumeration-definition') {
      for (const literal of definition.literals) this.define(literal, region);
    }
    if ('range' in definition) checkNullRange(definition.range, this.recorder);

    const items = declarationsIn(node);
    const inner = items.length + node.discriminants.length > 0 && !entity.completion ? entity.inner : undefined;
    if (inner instanceof Region) this.declarations([...node.discriminants, ...items], inner);
  }

  private objects(node: ObjectDeclaration, region: Region): void {
    const [entity] = node.names.map((name) => this.define(name, region));
    const subtype = entity?.subtype;
    if (!entity || !subtype) return;
    if (node.role === 'discriminant' && node.subtype?.kind === 'subtype-indication') {
      checkDiscriminant(node.subtype, subtype, this.recorder);
    }
    if (node.role === 'constant') checkDeferredConstant(entity, node, this.recorder);
    if (node.value && node.role !== 'constant' && node.role !== 'renaming') {
      new Resolver(entity.place).resolveInto(node.value, subtype);
    }
    this.aspects(node.aspects, entity);
  }

  private variants(node: VariantPart, region: Region): void {
    const resolver = new Resolver(new Place(region, node.start));
    const discriminant = region.named(node.discriminant.key)?.[0];
    visitName(resolver, node.discriminant);
    if (discriminant?.subtype) {
      const coverage = resolveAlternatives(resolver, discriminant.subtype, node.variants);
      checkCoverage(resolver, node, discriminant.subtype, coverage);
    }
    for (const { components } of node.variants) this.declarations(components, region);
  }

  private subprogram(node: Subprogram, region: Region): void {
    this.within(node.name, region, (inner, entity) => {
      this.declarations(node.formals ?? [], inner);
      if (node.family?.kind === 'iterator') this.define(node.family.name, inner);
      else if (node.family) discreteRange(new Resolver(entity.place), node.family);
      for (const parameter of node.parameters) this.objects(parameter, inner);
      const result = node.result && (entity.kind === 'subprogram' && !node.family
        ? entity.subtype
        : nominalSubtype(new Resolver(new Place(inner, node.result.start)), node.result));
      if (result && !result.type.entity) elaborate(result, entity);
      if (node.value) this.subprogramValue(node, node.value, new Resolver(inner.end), result, entity);
      for (const aspect of node.aspects) resolveSubprogramAspect(aspect, entity, inner);
      checkDimensions(node, inner);
      if (node.body) this.body(node.body, { region: inner, result });
    });
  }

  private subprogramValue(
    { form, entry }: Subprogram, value: Expression, resolver: Resolver, result: AdaSubtype | undefined,
    entity: AdaEntity,
  ): void {
    if (form === 'expression' && result) resolver.resolveInto(value, result);
    else if (entry && form === 'body') resolver.resolve(value, BOOLEAN);
    else visitName(new Resolver(entity.place, { reports: 'nothing' }), value);
  }

  private instantiation(node: Instantiation, region: Region): void {
    const entity = this.define(node.name, region);
    if (!entity) return;
    const inner = entity.inner instanceof Unknown ? undefined : entity.inner;
    const typed = new Set<Expression>();
    for (const formal of inner?.entities ?? []) {
      const actual = formal.kind === 'variable' ? inner?.instance?.actualFor(formal) : undefined;
      if (!actual || !formal.subtype) continue;
      // GNAT only warns of a value outside its base range anywhere in an actual, as in the rest of an instance.
      const resolver = new Resolver(actual.place);
      resolver.isLenient = true;
      resolver.resolveInto(actual.expression, formal.subtype);
      typed.add(actual.expression);
    }
    const quiet = new Resolver(entity.place, { reports: 'nothing' });
    for (const { value } of node.actuals) if (!typed.has(value)) visitName(quiet, value);
    for (const formal of inner?.entities.filter(({ kind, isFormal }) => kind === 'type' && isFormal) ?? []) {
      const actual = inner?.instance?.actualFor(formal);
      const subtype = actual && subtypeDenoted(quiet, actual.expression);
      if (!subtype) {
        if (actual) new Resolver(actual.place).denote(actual.expression);
        continue;
      }
      checkActualType(formal, actual.expression, subtype, actual.place, this.recorder);
      if (subtype.predicate) checkPredicatedActual(new Resolver(actual.place), formal, actual.expression, subtype);
    }
  }

  private aspects(aspects: readonly Aspect[], entity: AdaEntity | undefined): void {
    if (!entity) return;
    checkItems(entity, this.recorder);
    for (const aspect of aspects) {
      if (itemOf(aspect) || isIgnored(aspect, entity.region.unit)) continue;
      checkOtherAspect(aspect, entity, this.recorder);
      resolveAspect(aspect, entity);
    }
  }

  private clause(node: AttributeClause | EnumerationClause | RecordClause, region: Region): void {
    if (isIgnored(node, region.unit)) return;
    const quiet = new Resolver(new Place(region, node.start), { reports: 'nothing' });
    new Resolver(quiet.place).denote(node.target);
    visitName(quiet, node.target);
    if (node.kind === 'record-clause') {
      const values = node.components.flatMap(({ position, firstBit, lastBit }) => [position, firstBit, lastBit]);
      for (const value of [node.alignment ?? [], values].flat()) quiet.resolve(value, { class: 'integer' });
    } else if (!itemOf(node)) visitName(quiet, node.value);
  }
}

/** Whether all findings on what it declares lie within it: it has no clause, no aspect and no other view. */
function standsAlone(node: Declaration, region: Region): boolean {
  const names = node.kind === 'type' || node.kind === 'subtype' ? [node.name]
    : node.kind === 'object' || node.kind === 'number' ? node.names : undefined;
  return names !== undefined && !('aspects' in node && node.aspects.length > 0) && names.every((name) => {
    const entity = region.entityOf(name);
    return !entity?.completion && !entity?.partialView && region.clausesFor(name.key).length === 0;
  });
}

/** Asking for its numbers checks a subtype's constraints. Those of its anonymous parts are checked with it. */
function elaborate(subtype: AdaSubtype, entity: AdaEntity): void {
  subtype.elaborate();
  const { type } = subtype;
  if (type.entity && type.entity !== entity) return;
  const { indices = [], component, designated } = type.structure;
  for (const part of [...indices, component, designated]) if (part && part.entity?.subtype !== part) part.elaborate();
}
