/** The checks that a baseline holds. One is known while its verdict gets no worse. */
import { resolve } from 'node:path';
import { awaitsReview, type FileReview, WORST_FIRST, worstVerdictOf } from '../../features/review/model';
import { NO_ANCHOR } from '../check/anchors';
import type { Baseline, Recordable } from '../check/baseline';
import type { CheckRecord } from './records';

/** @param isWritten The baseline first takes all that await review. */
export function knownIn(
  baseline: Baseline, files: readonly FileReview<CheckRecord>[], isWritten: boolean,
): ReadonlySet<CheckRecord> {
  return new Set(files.flatMap(({ file, checks, isForInstances }) => {
    const open = checks.filter(awaitsReview).map((check) => ({ check, ...recordableOf(check) }));
    if (isWritten) baseline.replace(resolve(file), open, isForInstances);
    return [...baseline.knownAmong(resolve(file), open, isForInstances)].map(({ check }) => check);
  }));
}

function recordableOf(check: CheckRecord): Recordable {
  const { kind, instance, anchor = NO_ANCHOR } = check;
  const verdict = worstVerdictOf(check);
  const worse = WORST_FIRST.slice(0, WORST_FIRST.indexOf(verdict)).reverse();
  return { code: `${verdict} ${kind}`, worseCodes: worse.map((each) => `${each} ${kind}`), instance, anchor };
}
