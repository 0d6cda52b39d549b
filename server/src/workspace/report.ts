import { applySettings, diagnose, needsFlow, withoutFlow } from '../checks/diagnose';
import type { Diagnostic } from '../checks/diagnostic';
import { findLikelyFailures } from '../checks/evidence/likely';
import type { FixContext } from '../checks/fixes/fixes';
import { withoutNeededElsewhere } from '../checks/justifications/findings';
import { portabilityDiagnostics } from '../checks/portability';
import { searchForRules } from '../checks/ranges/findings';
import type { RuleCode, RuleSettings } from '../checks/rules';
import { analyseBodies, instancesIn } from '../flow/flows';
import { FileAnalysis } from '../semantics/analysis/file-analysis';
import type { LoadedFile } from '../semantics/environment';
import type { Analysis } from '../semantics/model';
import type { Stage } from '../semantics/reuse/resolved-file';
import { parse } from '../syntax/parser';
import type { SourceFile } from '../syntax/tree';
import type { Edition } from '../target/edition';
import type { Dialect, Target } from '../target/target';
import type { Library } from './library';
import { remember } from './maps';
import type { SourceNeighbours } from './neighbours';
import type { Settings } from './settings';
import { type Closure, closureOf } from './versions';

/** The findings that rest on two types being different. */
const TYPE_IDENTITY: ReadonlySet<RuleCode> = new Set(['type-mismatch', 'invalid-operands', 'no-result-type']);

/** The flow of so many characters takes a few milliseconds, and so do so many steps in the bodies that they call. */
const LARGE = 8_000;
const FEW_STEPS = 150;

/** What is known of one version of one file. Each part is worked out when it is first asked for. */
export class Report {
  private readonly analyses = new Map<Target, Map<Edition, Analysis>>();
  /** What each trial of a fix has drawn on. The trial itself is not kept. */
  private readonly importsOfTrials: ReadonlySet<LoadedFile>[] = [];
  /** Set by the workspace, before any fix is asked for. */
  neighbours: SourceNeighbours | undefined;
  private closure: Closure | undefined;
  private found: readonly Diagnostic[] | undefined;

  constructor(readonly file: SourceFile, readonly settings: Settings, readonly library: Library) {}

  analysis(dialect: Dialect = this.settings.dialect): Analysis {
    const byEdition = remember(this.analyses, dialect.target, () => new Map<Edition, Analysis>());
    return remember(byEdition, dialect.edition, () => this.library.analyse(this.file, dialect));
  }

  otherAnalyses(): Analysis[] {
    return this.settings.alsoTargets.map((target) => this.analysis({ ...this.settings.dialect, target }));
  }

  diagnostics(): readonly Diagnostic[] {
    return (this.found ??= this.diagnose('complete'));
  }

  /** Without the rules that need flow. Undefined if all the diagnostics are to be had about as soon. */
  preliminaryDiagnostics(): readonly Diagnostic[] | undefined {
    if (this.found) return undefined;
    const steps = this.prepare();
    for (let count = this.file.text.length > LARGE ? FEW_STEPS : 0; count < FEW_STEPS; count++) {
      if (steps.next().done) return undefined;
    }
    return this.diagnose('preliminary');
  }

  /** Does most of the work of `diagnostics`, and pauses after each body or statement. */
  * prepare(): Generator<void> {
    for (const analysis of [this.analysis(), ...this.otherAnalyses()]) {
      if (analysis instanceof FileAnalysis) yield* analysis.resolved.skipped.catchUpPostponed();
    }
    if (!needsFlow(this.settings.rules)) return;
    for (const analysis of [this.analysis(), ...instancesIn(this.analysis())]) {
      yield* analyseBodies(analysis);
      yield* searchForRules(analysis);
      yield* findLikelyFailures(analysis);
    }
  }

  fixContext(): FixContext {
    const { dialect, alsoTargets } = this.settings;
    return {
      analyses: [this.analysis(), ...this.otherAnalyses()],
      neighbours: this.neighbours,
      reanalyse: (text) => {
        const trial = parse(this.file.path, text);
        return [dialect.target, ...alsoTargets].map((target) => {
          const analysis = this.library.analyseTrial(trial, { ...dialect, target });
          this.importsOfTrials.push(analysis.resolved.loaded.imports);
          return analysis;
        });
      },
    };
  }

  /** Every other file whose text has had a part in what has been worked out so far. */
  filesRead(): string[] {
    const ofTrials = new Set(this.importsOfTrials.flatMap((imports) => [...imports]));
    for (const { imports } of ofTrials) for (const imported of imports) ofTrials.add(imported);
    const analyses = [...this.analyses.values()].flatMap((byEdition) => [...byEdition.values()]);
    const paths = analyses.flatMap(({ dependencies }) => [...dependencies])
      .concat([...ofTrials].map(({ file }) => file.path), [...this.neighbours?.read ?? []], this.closure?.paths ?? []);
    const rejected = [this.file.path, ...paths].flatMap((path) => [...this.library.rejectedFor(path)]);
    return [...new Set([...paths, ...rejected])].filter((path) => path !== this.file.path);
  }

  dependsOn(path: string): boolean {
    if (this.closure?.paths.includes(path)) return true;
    return [...this.analyses.values()].some((byEdition) =>
      [...byEdition.values()].some(({ dependencies }) => dependencies.has(path)));
  }

  private findings(analysis: Analysis, rules: RuleSettings): Diagnostic[] {
    const found = diagnose(analysis, rules);
    analysis.noteFindings(found);
    return found;
  }

  /** Where the projects differ on the target, a finding counts only if it holds on each. */
  private commonToRivals(found: Diagnostic[], findingsOn: (target: Target) => Diagnostic[]): Diagnostic[] {
    const keyOf = ({ code, span }: Diagnostic): string => `${code} ${span.start}`;
    return this.settings.rivalTargets.reduce((common, target) => {
      if (common.length === 0) return common;
      const there = new Set(findingsOn(target).map(keyOf));
      return common.filter((diagnostic) => there.has(keyOf(diagnostic)));
    }, found);
  }

  private diagnose(stage: Stage): Diagnostic[] {
    const { dialect, alsoTargets, rivalTargets } = this.settings;
    const rules = stage === 'complete' ? this.settings.rules : withoutFlow(this.settings.rules);
    const on = (target: Target): Analysis => atStage(this.analysis({ ...dialect, target }), stage);
    const analysis = on(dialect.target);
    const main = this.commonToRivals(this.findings(analysis, rules), (target) => this.findings(on(target), rules));
    const others = alsoTargets.map(on);
    const all = [...withoutNeededElsewhere(main, others), ...portabilityDiagnostics(main, others, analysis)];
    // A rival that has not been searched with every rule must not be taken to be clean.
    for (const target of [dialect.target, ...alsoTargets.filter((each) => !rivalTargets.includes(each))]) {
      on(target).noteFindings(all);
    }
    const sound = all.filter(({ code }) =>
      !TYPE_IDENTITY.has(code) || !(this.closure ??= closureOf(this.file, this.library)).mixesVersions);
    return applySettings(sound, this.file, this.settings.rules)
      .filter((found) => !this.settings.errorsOnly || isIllegal(found)).sort((a, b) => a.span.start - b.span.start);
  }
}

/** What is illegal on another target is only a warning here. */
function isIllegal({ severity, target, fault }: Diagnostic): boolean {
  return severity === 'error' || (target !== undefined && !fault?.raises);
}

function atStage(analysis: Analysis, stage: Stage): Analysis {
  return stage === 'preliminary' && analysis instanceof FileAnalysis
    ? new FileAnalysis(analysis.resolved, analysis.otherUnits, stage)
    : analysis;
}
