/** The declaration and the body of a generic unit, resolved again with the actuals of one instance (RM 12.3(13)). */
import type { Expression, SourceFile, Subprogram, UnitBody } from '../../syntax/tree';
import type { Dialect } from '../../target/target';
import type { AdaEntity } from '../entities';
import type { Fault } from '../faults';
import type {
  Analysis, Call, Declared, Entity, Evaluation, Meaning, Operation, OtherUnits, PredefinedOperator,
} from '../model';
import { Recorder } from '../recorder';
import { SkippedNodes } from '../reuse/skipped-nodes';
import { instanceRegion } from '../scopes/instances';
import { Region } from '../scopes/region';
import type { Annotated } from '../side-table';
import { Walker } from './walker';

export interface InstanceBody extends Declared {
  readonly analysis: InstanceAnalysis;
}

/** What is illegal in a generic unit is reported there, so it has no faults. Names are looked up as in the generic. */
export class InstanceAnalysis implements Analysis {
  annotations: Annotated['annotations'];
  readonly faults: readonly Fault[] = [];
  readonly operations: readonly Operation[] = [];

  /** @param generic The analysis of the file that holds the text. */
  private constructor(
    readonly instantiation: Declared, private readonly generic: Analysis, private readonly recorder: Recorder,
    readonly region: Region, private readonly walker = new Walker(recorder, new SkippedNodes()),
  ) {}

  /** Undefined if the generic unit is not among the sources. */
  static ofDeclaration(instantiation: Declared): InstanceAnalysis | undefined {
    const { entity, analysis: { otherUnits } } = instantiation;
    const recorder = new Recorder();
    const node = entity.declaration;
    const region = node.kind === 'instantiation' && !entity.isFormal && instanceRegion(entity, node, recorder);
    const { declaration, file } = (region instanceof Region ? region.instance?.generic : undefined) ?? {};
    if (!(region instanceof Region) || !file) return undefined;
    const analysis = new InstanceAnalysis(instantiation, otherUnits.analysisOf(file), recorder, region);
    if (declaration?.kind === 'package') {
      analysis.walker.declarations([...declaration.visible, ...declaration.hidden], region);
    }
    return analysis;
  }

  /** @param template The body of the generic unit. */
  withBody(template: Declared, node: Subprogram | UnitBody): InstanceBody | undefined {
    const { instance, fullName } = this.region;
    const { region: { unit }, place } = template.entity;
    const recorder = new Recorder();
    const region = new Region(unit, place, { instance, recorder, fullName });
    region.declareLibraryItem(node);
    const entity = region.entityOf(node.name);
    if (!instance || !entity) return undefined;
    instance.body = entity;
    const analysis = new InstanceAnalysis(this.instantiation, template.analysis, recorder, region);
    analysis.walker.declarations([node], region);
    return { analysis, entity };
  }

  /** The same without what later passes have noted of it, which then lasts only as long as the copy. */
  copy(): InstanceAnalysis {
    return new InstanceAnalysis(this.instantiation, this.generic, this.recorder, this.region, this.walker);
  }

  get file(): SourceFile {
    return this.generic.file;
  }

  get dialect(): Dialect {
    return this.generic.dialect;
  }

  get entities(): readonly AdaEntity[] {
    return this.walker.entities;
  }

  get entitiesToCheck(): readonly AdaEntity[] {
    return this.entities;
  }

  get dependencies(): ReadonlySet<string> {
    return this.instantiation.analysis.dependencies;
  }

  get otherUnits(): OtherUnits {
    return this.instantiation.analysis.otherUnits;
  }

  noteFindings(): void {
    // No later analysis reuses this one.
  }

  meaningOf(node: Expression): Meaning | undefined {
    return this.recorder.meaningOf(node);
  }

  operatorOf(node: Expression): PredefinedOperator | undefined {
    const operator = this.recorder.operatorOf(node);
    return operator && this.generic.callOf(node) ? undefined : operator;
  }

  /** RM 12.3(14): a name denotes what it does in the generic unit. Where the actuals suggest another, it is unknown. */
  callOf(name: Expression): Call | undefined {
    const call = this.recorder.callOf(name);
    const general = call && this.generic.callOf(name);
    const isSame = general ? general.callee.declaration === call.callee.declaration : !this.generic.operatorOf(name);
    return isSame ? call : undefined;
  }

  evaluate(expression: Expression, offset?: number): Evaluation {
    return this.generic.evaluate(expression, offset);
  }

  membersOf(entity: Entity): readonly Entity[] {
    return this.generic.membersOf(entity);
  }

  nameFor(entity: Entity, offset: number): string | undefined {
    return this.generic.nameFor(entity, offset);
  }
}
