/** Quick fixes. Each is proposed from the numbers, and offered only after an analysis of its result. */
import type { Diagnostic, Edit, Fix } from '../diagnostic';
import { byFile, inOrder, keyOfEdits, touch } from './patch';
import { isFarReaching, ProgramTrials } from './program-trials';
import { proposalsFor } from './proposers';
import { improvementsAt } from './rounding/improvements';
import { Site } from './site';
import { type Candidate, type FixContext, Trials } from './trials';

export type { FixContext } from './trials';

/** The best comes first. */
export function fixesFor(diagnostic: Diagnostic, context: FixContext): Fix[] {
  return fixesForEach([diagnostic], context)[0] ?? [];
}

/** The fixes for each diagnostic, at much less cost than asking for one at a time. */
export function fixesForEach(diagnostics: readonly Diagnostic[], context: FixContext): Fix[][] {
  return triedFixes(diagnostics, context).map((fixes, index) => {
    const { code, span } = diagnostics[index] ?? {};
    // These need only lower the bound, and their titles say by how much.
    return span && code === 'error-not-shown' ? improvementsAt(context, span.start) : fixes;
  });
}

function triedFixes(diagnostics: readonly Diagnostic[], context: FixContext): Fix[][] {
  const [main, ...others] = context.analyses;
  if (!main) return diagnostics.map(() => []);
  const program = new ProgramTrials(main, context);
  const candidates = diagnostics.flatMap((diagnostic) => proposalsFor(new Site(diagnostic, [main, ...others], program))
    .map((proposal, rank): Candidate => ({ ...proposal, diagnostic, rank, followUps: 0 })));
  const local = candidates.filter((candidate) => !isFarReaching(candidate));
  const trials = local.length > 0 ? new Trials(main, context, proposalsFor) : undefined;
  trials?.run(local);

  const accepted = new Map(diagnostics.map((diagnostic): [Diagnostic, Candidate[]] => [diagnostic, []]));
  const farReaching = candidates.filter(isFarReaching).flatMap((candidate) => program.judge(candidate) ?? []);
  for (const each of [...trials?.accepted ?? [], ...farReaching]) accepted.get(each.diagnostic)?.push(each);
  const undecided = new Set(trials?.pending.map(({ diagnostic }) => diagnostic));
  return diagnostics.map((diagnostic) => {
    const distinct = withoutRepeats((accepted.get(diagnostic) ?? []).toSorted(byMerit));
    const isAlone = distinct.length === 1 && !undecided.has(diagnostic);
    return distinct.map(({ title, edits, isGuess }) => {
      const [own, ...elsewhere] = byFile(main.file, edits);
      // "Fix all" keeps to one file.
      const isOnlyChoice = isAlone && !isGuess && elsewhere.length === 0;
      return { title, edits: own.edits, isOnlyChoice, ...elsewhere.length > 0 && { elsewhere } };
    });
  });
}

/** The edits of the fixes that leave no choice, as far as they agree with one another. */
export function fixAll(diagnostics: readonly Diagnostic[], context: FixContext): Edit[] {
  const fixes = withoutRepeats(triedFixes(diagnostics, context).flat().filter(({ isOnlyChoice }) => isOnlyChoice));
  const [main] = context.analyses;
  if (!main || fixes.length <= 1) return fixes.flatMap(({ edits }) => edits);

  const trials = new Trials(main, context, proposalsFor);
  const combine = (settled: Edit[], more: readonly Fix[]): Edit[] => {
    const edits = inOrder([...settled, ...more.flatMap((fix) => fix.edits)]);
    if (areApart(edits) && trials.areHarmless(edits)) return edits;
    const half = more.length >>> 1;
    return half === 0 ? settled : combine(combine(settled, more.slice(0, half)), more.slice(half));
  };
  return combine([], fixes);
}

function byMerit(a: Candidate, b: Candidate): number {
  return Number(a.changesValue === true) - Number(b.changesValue === true) || a.rank - b.rank;
}

function areApart(edits: readonly Edit[]): boolean {
  return edits.every((edit, index) => {
    const next = edits[index + 1];
    return !next || !touch(edit, next);
  });
}

function withoutRepeats<T extends Pick<Fix, 'edits'>>(fixes: readonly T[]): T[] {
  const byEdits = new Map<string, T>();
  for (const fix of fixes) {
    const key = keyOfEdits(fix.edits);
    if (!byEdits.has(key)) byEdits.set(key, fix);
  }
  return [...byEdits.values()];
}
