import { Unknown } from '../../exact/unknown';
import type { Expression, SourceFile, Span } from '../../syntax/tree';
import type { Dialect } from '../../target/target';
import { subtypeDenoted } from '../declarations/subtypes';
import { AdaEntity } from '../entities';
import type { LoadedFile } from '../environment';
import { ANY } from '../expressions/expected';
import { Resolver } from '../expressions/resolver';
import type { Fault } from '../faults';
import type { Analysis, Call, Entity, Evaluation, Meaning, Operation, OtherUnits, PredefinedOperator } from '../model';
import { Recorder } from '../recorder';
import type { SkippedNodes } from '../reuse/skipped-nodes';
import type { ResolvedFile, Stage } from '../reuse/resolved-file';
import { lookup, soleEntity } from '../scopes/lookup';
import { Place } from '../scopes/place';
import { Region } from '../scopes/region';
import type { Annotated } from '../side-table';

export class FileAnalysis implements Analysis {
  annotations: Annotated['annotations'];
  private readonly loaded: LoadedFile;
  private readonly recorder: Recorder;
  private readonly skipped: SkippedNodes;
  private sortedEntities: readonly Entity[] | undefined;

  /** @param stage The preliminary analysis differs only in its faults, operations and entities to check. */
  constructor(
    readonly resolved: ResolvedFile, readonly otherUnits: OtherUnits, private readonly stage: Stage = 'complete',
  ) {
    ({ loaded: this.loaded, recorder: this.recorder, skipped: this.skipped } = resolved);
  }

  get file(): SourceFile {
    return this.loaded.file;
  }

  get dialect(): Dialect {
    return this.loaded.dialect;
  }

  get entities(): readonly Entity[] {
    this.skipped.catchUp();
    return (this.sortedEntities ??= this.resolved.walker.entities.toSorted((a, b) => a.name.start - b.name.start));
  }

  get entitiesToCheck(): readonly Entity[] {
    return this.resolved[this.stage].entitiesToCheck;
  }

  get faults(): readonly Fault[] {
    return this.resolved[this.stage].faults;
  }

  get operations(): readonly Operation[] {
    return this.resolved[this.stage].operations;
  }

  get dependencies(): ReadonlySet<string> {
    return this.resolved.dependencies;
  }

  noteFindings(findings: readonly { readonly span: Span }[]): void {
    this.resolved.noteFindings(findings, this.stage);
  }

  meaningOf(node: Expression): Meaning | undefined {
    this.skipped.catchUp(node.start);
    return this.recorder.meaningOf(node);
  }

  operatorOf(node: Expression): PredefinedOperator | undefined {
    this.skipped.catchUp(node.start);
    return this.recorder.operatorOf(node);
  }

  callOf(name: Expression): Call | undefined {
    this.skipped.catchUp(name.start);
    return this.recorder.callOf(name);
  }

  evaluate(expression: Expression, offset?: number): Evaluation {
    const recorder = new Recorder();
    const place = offset === undefined ? this.endOfDeclarations() : this.placeAt(offset);
    const resolver = new Resolver(place, { recorder, seesAllUnits: offset === undefined });
    const denotation = resolver.denote(expression);
    const unit = denotation && soleEntity(denotation);
    if (unit?.kind === 'package' || unit?.kind === 'generic') resolver.recordName(expression, unit);
    else if (!subtypeDenoted(resolver, expression)) resolver.resolve(expression, ANY);
    const meaning = recorder.meanings.get(expression) ?? { subtype: undefined, entity: undefined, value: undefined };
    return { meaning, faults: recorder.faults, operation: outermostOperation(expression, recorder) };
  }

  membersOf(entity: Entity): readonly Entity[] {
    const inner = entity instanceof AdaEntity && entity.kind === 'package' ? entity.inner : undefined;
    if (!inner || inner instanceof Unknown) return [];
    return inner.entities.filter(({ name, isFormal, unknown }) =>
      name.start < inner.privateStart && !isFormal && !unknown);
  }

  nameFor(entity: Entity, offset: number): string | undefined {
    if (!(entity instanceof AdaEntity)) return undefined;
    const place = this.placeAt(offset);
    const isSame = (other: AdaEntity): boolean => [other, other.completion, other.partialView].includes(entity);
    if (lookup(place, entity.name.key).entities.some(isSame)) return entity.name.text;
    const { region } = entity;
    const isLibraryUnit = region === region.unit.context;
    const owner = isLibraryUnit ? region.unit.parent?.entity : region.owner;
    const isReachable = place.isWithin(region) || isLibraryUnit
      || (entity.partialView ?? entity).name.start < region.privateStart;
    const prefix = owner && isReachable ? this.nameFor(owner, offset) : undefined;
    const isWithed = !isLibraryUnit
      || place.region.unit.child(region.unit.parent?.key ?? '', entity.name.key) === entity;
    return prefix !== undefined && isWithed ? `${prefix}.${entity.name.text}` : undefined;
  }

  private placeAt(offset: number): Place {
    this.skipped.catchUp(offset);
    let innermost: Recorder['regions'][number] | undefined;
    for (const each of this.recorder.regions) {
      const { start, end } = each.span;
      if (start <= offset && offset < end && start >= (innermost?.span.start ?? 0)) innermost = each;
    }
    const unit = this.loaded.units.findLast(({ node }) => node.start <= offset);
    const region = innermost?.region ?? unit?.context;
    return region ? new Place(region, offset) : this.endOfDeclarations();
  }

  private endOfDeclarations(): Place {
    const unit = this.loaded.units.at(-1) ?? this.loaded.placeholder();
    const { inner, declaration } = unit.entity;
    return inner instanceof Region && declaration.kind !== 'unit-renaming' ? inner.end : unit.context.end;
  }
}

/** Through parentheses and qualification. A product under a conversion is recorded at the product. */
function outermostOperation(node: Expression, recorder: Recorder): Operation | undefined {
  const own = [...recorder.operations.values()].find(({ expression, conversion }) =>
    expression === node || conversion === node);
  if (own) return own;
  const inner = node.kind === 'parenthesized' ? node.inner : node.kind === 'qualified' ? node.operand : undefined;
  return inner && outermostOperation(inner, recorder);
}
