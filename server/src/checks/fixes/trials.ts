/**
 * Tries fixes by analysing the file with them applied. Those that cannot affect one another share an analysis, so the
 * cost grows with the file and not with the file times its diagnostics.
 */
import type { Analysis } from '../../semantics/model';
import { diagnose } from '../diagnose';
import type { Diagnostic, Edit } from '../diagnostic';
import { keepsMeaning } from './meaning';
import type { Neighbours } from './neighbours';
import { type Passage, Passages } from './passages';
import { Patch, touch } from './patch';
import { type Proposal, type Proposer, Site } from './site';

export interface FixContext {
  /** Of one file: on the main target first, then on each of the others. */
  readonly analyses: readonly Analysis[];
  /** The same analyses, of the file with this text instead. */
  reanalyse(text: string): readonly Analysis[];
  /** Without these, fixes keep to the one file. */
  readonly neighbours?: Neighbours;
}

export interface Candidate extends Proposal {
  readonly diagnostic: Diagnostic;
  /** Its place among the proposals for that diagnostic. */
  readonly rank: number;
  /** How many further faults of the same declaration it mends. */
  readonly followUps: number;
}

const MOST_FOLLOW_UPS = 4;
/** A file gets this many analyses, or more while their texts come to fewer characters than that. */
const LEAST_ROUNDS = 24;
const CHARACTER_BUDGET = 1_000_000;

/** A diagnostic on one target, placed in the original text. */
interface Placed {
  readonly diagnostic: Diagnostic;
  readonly target: string;
  readonly span: Diagnostic['span'];
}

/** The candidates that make the same edits. */
interface Trial {
  readonly edits: readonly Edit[];
  readonly edited: readonly Passage[];
  readonly candidates: Candidate[];
}

/** What one analysis of some trials found. */
interface Outcome {
  readonly patch: Patch;
  readonly analyses: readonly Analysis[];
  readonly diagnostics: ReadonlyMap<Passage, readonly Placed[]>;
}

export class Trials {
  readonly accepted: Candidate[] = [];
  /** Those not yet tried; after `run`, those that the budget left out. */
  pending: Candidate[] = [];
  private readonly passages: Passages;
  private readonly before: Outcome['diagnostics'];
  private readonly text: string;

  constructor(
    private readonly main: Analysis, private readonly context: FixContext, private readonly propose: Proposer,
  ) {
    this.text = main.file.text;
    this.passages = new Passages(main);
    this.before = this.diagnosticsOf(context.analyses, new Patch(this.text, []));
  }

  run(candidates: readonly Candidate[]): void {
    this.pending = [...candidates];
    const rounds = Math.max(LEAST_ROUNDS, CHARACTER_BUDGET / (this.text.length * this.context.analyses.length));
    for (let round = 0; round < rounds && this.pending.length > 0; round++) this.attempt(this.takeIndependent());
  }

  /** Whether these edits together bring no new error. */
  areHarmless(edits: readonly Edit[]): boolean {
    return [...this.outcomeOf(edits).diagnostics].every(([passage, diagnostics]) =>
      diagnostics.every((found) => !isFailure(found) || !this.isNew(found, passage)));
  }

  /** Takes trials that reach no passage in common: first choices before later ones, and narrow ones before wide. */
  private takeIndependent(): Trial[] {
    const byEdits = new Map<string, Trial>();
    for (const candidate of this.pending) {
      const { edits } = candidate;
      const key = JSON.stringify(edits);
      const trial = byEdits.get(key)
        ?? { edits, edited: [...new Set(edits.map((edit) => this.passages.editedBy(edit)))], candidates: [] };
      trial.candidates.push(candidate);
      byEdits.set(key, trial);
    }
    const rank = ({ candidates }: Trial): number => candidates[0]?.rank ?? 0;
    const width = ({ edited }: Trial): number => this.passages.reachOf(edited[0]).size;
    const taken = new Set<Passage>();
    const chosen: Trial[] = [];
    this.pending = [];
    for (const trial of [...byEdits.values()].sort((a, b) => rank(a) - rank(b) || width(a) - width(b))) {
      const reaches = this.reachesOf(trial);
      if (reaches.some((reach) => intersect(reach, taken))) {
        for (const candidate of trial.candidates) this.pending.push(candidate);
        continue;
      }
      for (const reach of reaches) for (const passage of reach) taken.add(passage);
      chosen.push(trial);
    }
    return chosen;
  }

  private reachesOf({ edited, candidates }: Trial): ReadonlySet<Passage>[] {
    const homes = new Set(candidates.map(({ diagnostic }) => this.passages.at(diagnostic.span.start)));
    return [homes, ...edited.map((passage) => this.passages.reachOf(passage))];
  }

  private attempt(trials: readonly Trial[]): void {
    const outcome = this.outcomeOf(trials.flatMap(({ edits }) => edits));
    const owners = new Map<Passage, Trial>();
    for (const trial of trials) {
      for (const reach of this.reachesOf(trial)) for (const passage of reach) owners.set(passage, trial);
    }
    const novelties = new Map(trials.map((trial) => [trial, new Set<Placed>()]));
    for (const [passage, diagnostics] of outcome.diagnostics) {
      const owner = trials.length === 1 ? trials[0] : owners.get(passage);
      for (const found of diagnostics.filter((each) => isSerious(each) && this.isNew(each, passage))) {
        if (!owner) {
          this.attemptHalves(trials);
          return;
        }
        novelties.get(owner)?.add(found);
      }
    }
    const [after] = outcome.analyses;
    for (const [trial, brought] of novelties) {
      if (!after || !keepsMeaning(this.main, after, outcome.patch, trial.edits)) continue;
      for (const candidate of trial.candidates) this.judge(candidate, trial, [...brought], outcome);
    }
  }

  /** Finds which trial had an effect by some path that the passages do not show. */
  private attemptHalves(trials: readonly Trial[]): void {
    this.attempt(trials.slice(0, trials.length >>> 1));
    this.attempt(trials.slice(trials.length >>> 1));
  }

  /**
   * A fix must remove its diagnostic, and bring nothing worse or, unless it mends an error, nothing as bad. A
   * declaration that it touches must come out legal, if need be by the fixes for its other faults.
   */
  private judge(candidate: Candidate, trial: Trial, brought: readonly Placed[], outcome: Outcome): void {
    const { code, span, severity, target } = candidate.diagnostic;
    const home = this.passages.at(span.start);
    const diagnosticsIn = (passage: Passage): readonly Placed[] => outcome.diagnostics.get(passage) ?? [];
    const { isConfirmed } = candidate;
    const isMended = isConfirmed
      ? outcome.analyses.every((analysis) => isConfirmed(analysis, outcome.patch))
      : !diagnosticsIn(home).some((found) => found.diagnostic.code === code && overlap(found.span, span));
    if (!isMended) return;

    const mendsError = target !== undefined || severity === 'error';
    const declarations = [...new Set([home, ...trial.edited])].filter(isDeclaration);
    const within = declarations.flatMap(diagnosticsIn);
    const harmful = brought.filter((found) => !mendsError || isFailure(found));
    if (harmful.some((found) => !within.includes(found))) return;
    const remaining = within.find(isError) ?? harmful[0];
    if (!remaining) this.accepted.push(candidate);
    else if (candidate.followUps < MOST_FOLLOW_UPS) this.extend(candidate, trial, remaining, declarations, outcome);
  }

  private extend(candidate: Candidate, trial: Trial, found: Placed, within: Passage[], outcome: Outcome): void {
    const { patch, analyses: [main, ...others] } = outcome;
    if (!main) return;
    const proposals = this.propose(new Site({ ...found.diagnostic, target: found.target }, [main, ...others]));
    const home = this.passages.at(candidate.diagnostic.span.start);
    const isAllowed = (edit: Edit): boolean => {
      const span = patch.before(edit);
      const passage = this.passages.editedBy(span);
      // Away from the diagnostic, rewriting the fix's own text would undo it.
      return within.includes(passage) && (passage === home || !trial.edits.some((own) => touch(own, span)));
    };
    const followUp = proposals.find(({ edits }) => edits.every(isAllowed));
    if (!followUp) return;
    this.pending.push({
      ...candidate,
      title: `${candidate.title}, and ${followUp.title.charAt(0).toLowerCase()}${followUp.title.slice(1)}`,
      edits: patch.compose(trial.edits, followUp.edits),
      isGuess: [candidate.isGuess, followUp.isGuess, proposals.length > 1].includes(true),
      changesValue: [candidate.changesValue, followUp.changesValue].includes(true),
      followUps: candidate.followUps + 1,
    });
  }

  private outcomeOf(edits: readonly Edit[]): Outcome {
    const patch = new Patch(this.text, edits);
    const analyses = this.context.reanalyse(patch.text);
    return { patch, analyses, diagnostics: this.diagnosticsOf(analyses, patch) };
  }

  private diagnosticsOf(analyses: readonly Analysis[], patch: Patch): Outcome['diagnostics'] {
    const diagnostics = new Map<Passage, Placed[]>();
    for (const analysis of analyses) {
      // A rule that is off by default can be costly, and its fixes confirm themselves.
      for (const diagnostic of diagnose(analysis, {})) {
        const span = patch.before(diagnostic.span);
        const passage = this.passages.at(span.start);
        const list = diagnostics.get(passage) ?? [];
        list.push({ diagnostic, span, target: analysis.dialect.target.name });
        diagnostics.set(passage, list);
      }
    }
    return diagnostics;
  }

  private isNew({ diagnostic, target, span }: Placed, passage: Passage): boolean {
    return !this.before.get(passage)?.some((old) =>
      old.diagnostic.code === diagnostic.code && old.target === target && touch(old.span, span));
  }
}

function isError({ diagnostic }: Placed): boolean {
  return diagnostic.severity === 'error';
}

/** An error, what Ada 83 has in place of one, or a limit behind which one could hide. */
function isFailure(found: Placed): boolean {
  return isError(found) || found.diagnostic.fault?.raises === true || found.diagnostic.code === 'limit-exceeded';
}

function isSerious(found: Placed): boolean {
  return isError(found) || found.diagnostic.severity === 'warning';
}

function isDeclaration(passage: Passage): boolean {
  return passage !== undefined && ['type', 'subtype', 'object', 'number', 'malformed'].includes(passage.kind);
}

function overlap(a: Placed['span'], b: Placed['span']): boolean {
  return a.start === b.start || (a.start < b.end && b.start < a.end);
}

function intersect<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): boolean {
  if (a.size > b.size) return intersect(b, a);
  for (const each of a) if (b.has(each)) return true;
  return false;
}
