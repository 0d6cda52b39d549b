/** Tries the fixes that other files can feel, each on its own copy of the program. */
import type { Analysis } from '../../semantics/model';
import type { SourceFile } from '../../syntax/tree';
import { RULES } from '../rules';
import { AffectedNames } from './affected-names';
import { type Consequences, consequencesIn, fileNameOf, wordsOn } from './consequences';
import { keepsMeaning } from './meaning';
import type { SourceText } from './neighbours';
import { byFile, keyOfEdits, Patch, touch } from './patch';
import type { PlacedEdit, Probe, Proposal } from './site';
import type { Candidate, FixContext } from './trials';

/** In characters analysed: for the dependents of one fix, and for all the work of one request. */
const DEPENDENTS_BUDGET = 500_000;
const BUDGET = 3_000_000;
/** Flow is followed at so many uses of what a fix changes. */
const MAX_USES = 200;
/** What a new copy of the program costs before any text. */
const OVERHEAD = 4_000;

export function isFarReaching({ edits, range }: Proposal): boolean {
  return range !== undefined || edits.some(({ file }) => file !== undefined);
}

/** The program after some edits. */
interface Version {
  /** By path. The diagnostic's own file always has one. */
  readonly patches: ReadonlyMap<string, Patch>;
  readonly analysesOf: (path: string) => readonly Analysis[];
}

export class ProgramTrials implements Probe {
  private spent = 0;
  private original: Version['analysesOf'] | undefined;
  /** Many checks can lead to one fix. */
  private readonly versions = new Map<string, Version>();
  private readonly outcomes = new Map<string, Consequences | undefined>();

  constructor(private readonly main: Analysis, private readonly context: FixContext) {}

  isEditable(file: SourceFile): boolean {
    return this.context.neighbours?.isEditable(file) ?? false;
  }

  isUsedAs(file: SourceFile, pattern: RegExp): boolean {
    const { neighbours } = this.context;
    return neighbours ? neighbours.dependentsOf([file])?.some(({ text }) => pattern.test(text)) ?? true : false;
  }

  confirms({ edits, isConfirmed }: Pick<Proposal, 'edits' | 'isConfirmed'>): boolean {
    const { path } = this.main.file;
    const version = this.versionWith(edits);
    const patch = version?.patches.get(path);
    if (!version || !patch) return false;
    return version.analysesOf(path).every((analysis) => isConfirmed?.(analysis, patch) ?? true);
  }

  /** Undefined if it must not be offered. Otherwise its title tells which other files it edits, and what it breaks. */
  judge(candidate: Candidate): Candidate | undefined {
    const { title, edits, range, isConfirmed, diagnostic } = candidate;
    const key = keyOfEdits(edits);
    if (!this.confirms(candidate)) return undefined;
    if (!this.outcomes.has(key)) this.outcomes.set(key, this.outcomeOf(candidate));
    const outcome = this.outcomes.get(key);
    if (!outcome) return undefined;
    const { path } = this.main.file;
    const remains = !isConfirmed && (RULES[diagnostic.code].needsFlow === true || outcome.remaining.some((each) =>
      each.path === path && each.code === diagnostic.code && touch(each.span, diagnostic.span)));
    // To fail in the same statement in another way is no fix.
    const isMoved = outcome.broken.some((each) => each.path === path && touch(each.statement, diagnostic.span));
    const isHarmful = range === 'narrows' ? outcome.hasOtherWarning : outcome.hasWarning;
    if (remains || isMoved || isHarmful) return undefined;
    const others = byFile(this.main.file, edits).slice(1).map(({ file }) => fileNameOf(file.path));
    const where = others.length > 0 ? ` (in ${others.join(' and ')})` : '';
    return { ...candidate, title: title + where + wordsOn(outcome, range === 'narrows') };
  }

  private versionWith(edits: readonly PlacedEdit[]): Version | undefined {
    const key = keyOfEdits(edits);
    const known = this.versions.get(key);
    if (known || this.spent > BUDGET) return known;
    const patches = new Map(byFile(this.main.file, edits)
      .map(({ file, edits: own }) => [file.path, new Patch(file.text, own)]));
    const texts = new Map([...patches].map(([path, { text }]) => [path, text]));
    for (const text of texts.values()) this.spent += (OVERHEAD + text.length) * this.context.analyses.length;
    let own: readonly Analysis[] | undefined;
    const analysesOf = this.context.neighbours?.withTexts(texts)
      ?? ((path: string): readonly Analysis[] => (own ??= this.context.reanalyse(texts.get(path) ?? '')));
    // Each holds a program, so only the last few are kept.
    for (const old of [...this.versions.keys()].slice(0, -8)) this.versions.delete(old);
    return this.versions.set(key, { patches, analysesOf }).get(key);
  }

  /** Undefined if the program is then illegal. */
  private outcomeOf({ edits, subject }: Proposal): Consequences | undefined {
    const version = this.versionWith(edits);
    if (!version) return undefined;
    const edited = byFile(this.main.file, edits).map(({ file }) => file);
    const { tried, untried } = this.dependentsOf(edits, subject);
    const names = new AffectedNames(byFile(this.main.file, edits));
    const all: Consequences[] = [];
    let [uses, unfollowed] = [0, 0];
    // The files with the declarations come before those with their uses.
    for (const { path, text } of [...edited.slice(1), ...edited.slice(0, 1), ...tried]) {
      const patch = version.patches.get(path) ?? new Patch(text, []);
      const [before, after] = [this.analysesBefore(path), version.analysesOf(path)];
      if (before[0] && after[0] && !keepsMeaning(before[0], after[0], patch, patch.edits)) return undefined;
      const offsets = before[0] ? names.usesIn(before[0].file) : [];
      const isFollowed = (uses += offsets.length) <= MAX_USES || version.patches.has(path);
      if (!isFollowed && offsets.length > 0) unfollowed++;
      const consequences = consequencesIn(before, after, patch, isFollowed ? offsets : []);
      if (!consequences) return undefined;
      all.push(consequences);
      this.spent += text.length * after.length;
    }
    return {
      remaining: all.flatMap(({ remaining }) => remaining),
      broken: all.flatMap(({ broken }) => broken),
      hasWarning: all.some(({ hasWarning }) => hasWarning),
      hasOtherWarning: all.some(({ hasOtherWarning }) => hasOtherWarning),
      untried: untried + unfollowed,
    };
  }

  private dependentsOf(edits: readonly PlacedEdit[], subject = ''): { tried: SourceText[]; untried: number } {
    const { main: { file: own }, context: { neighbours } } = this;
    const changed = byFile(own, edits).filter((each) => each.edits.length > 0).map(({ file }) => file);
    const all = (neighbours ? neighbours.dependentsOf(changed) : [])
      ?.filter(({ path, text }) => path !== own.path && text.toLowerCase().includes(subject.toLowerCase()));
    let size = 0;
    const tried = all?.filter(({ text }) => (size += text.length) <= DEPENDENTS_BUDGET) ?? [];
    return { tried, untried: all ? all.length - tried.length : Infinity };
  }

  private analysesBefore(path: string): readonly Analysis[] {
    if (path === this.main.file.path) return this.context.analyses;
    return (this.original ??= this.context.neighbours?.withTexts(new Map()))?.(path) ?? [];
  }
}
