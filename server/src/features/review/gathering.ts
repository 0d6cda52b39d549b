/** Puts the results of several files together. */
import type { Verdict } from '../../flow/model';
import { remember } from '../../workspace/maps';
import { byPlace, type FileReview, type Place, type ReviewedCheck } from './model';

/**
 * Moves the checks of each instance to the file of its generic unit. Both files may have told of the instance.
 * @param identify Gives one text for all the names of a file.
 */
export function withInstancesPlaced<Check extends ReviewedCheck>(
  files: readonly FileReview<Check>[], identify: (file: string) => string,
): FileReview<Check>[] {
  const homes = new Map(files.map((review) => [identify(review.file), review]));
  const arrivals = new Map<FileReview<Check>, Map<string, readonly Check[]>>();
  const keyOf = ({ file, line, column }: Place): string => JSON.stringify([identify(file), line, column]);
  for (const { target, edition, instances } of files) {
    for (const { places, checks } of instances) {
      const [first] = checks;
      if (!first) continue;
      const home = remember(homes, identify(first.file), (): FileReview<Check> => ({
        file: first.file, units: [], target, edition, counts: {}, constants: 0, checks: [], instances: [],
        justifications: [], assumptions: [], notAnalysed: [], missingUnits: [], isForInstances: true,
      }));
      remember(arrivals, home, () => new Map()).set([...places, first].map(keyOf).join(), checks);
    }
  }
  return [...homes.values()].map((home) => withChecks(home, [...arrivals.get(home)?.values() ?? []].flat()));
}

function withChecks<Check extends ReviewedCheck>(home: FileReview<Check>, added: readonly Check[]): FileReview<Check> {
  if (added.length === 0) return home;
  const counts = { ...home.counts };
  for (const { verdict } of added) counts[verdict] = (counts[verdict] ?? 0) + 1;
  const checks = [...home.checks, ...added.map((check) => ({ ...check, file: home.file }))].sort((a, b) =>
    byPlace(a, b) || a.endLine - b.endLine || a.endColumn - b.endColumn || compare(a.instance, b.instance));
  return { ...home, counts, checks, constants: home.constants + added.filter(({ constant }) => constant).length };
}

function compare(a = '', b = ''): number {
  return Number(a > b) - Number(a < b);
}

export interface Totals {
  readonly counts: Record<Verdict, number>;
  readonly all: number;
  /** Of the safe ones. */
  readonly constants: number;
  readonly justified: number;
}

export function totalsOf(files: readonly FileReview[]): Totals {
  const sum = (count: (file: FileReview) => number): number => files.reduce((total, file) => total + count(file), 0);
  const of = (verdict: Verdict): number => sum(({ counts }) => counts[verdict] ?? 0);
  const counts = {
    'safe': of('safe'), 'fails': of('fails'), 'can-fail': of('can-fail'), 'unproved': of('unproved'),
    'unreachable': of('unreachable'),
  };
  return {
    counts,
    all: Object.values(counts).reduce((total, count) => total + count),
    constants: sum(({ constants }) => constants),
    justified: sum(({ checks }) => checks.filter(({ justified }) => justified !== undefined).length),
  };
}

/** Such checks are safe for no effort, and flatter the total. Undefined if there are none. */
export function constantsSentence({ counts: { safe }, all, constants }: Totals): string | undefined {
  if (constants === 0) return undefined;
  const rest = all > constants ? ` Of the other ${all - constants}, ${isOrAre(safe - constants)} safe.` : '';
  return `Of all the checks, ${isOrAre(constants)} on a known constant.${rest}`;
}

function isOrAre(count: number): string {
  return `${count} ${count === 1 ? 'is' : 'are'}`;
}
