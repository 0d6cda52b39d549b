/** The open checks of a body that are likely to fail, each with the first kind of evidence that says so. */
import type { BodyFlow } from '../../flow/body-flow';
import { flowsOf } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import { AnalysedCheck } from '../../flow/verdicts';
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { isHandled } from '../ranges/surroundings';
import { eagerOperator } from './eager-operator';
import { lateWidening } from './late-widening';
import { longSum } from './long-sum';
import { looseGuard } from './loose-guard';
import { narrowedValue } from './narrowed-value';
import { negativeDifference } from './negative-difference';
import { type Evidence, type EvidenceFinder, OpenCheck } from './open-check';
import { Execution } from './paths/execution';
import { rawPosition } from './raw-position';
import { roundedConversion } from './rounded-conversion';
import { shortArray } from './short-array';
import { specialResult } from './special-result';
import { storedValue } from './stored-value';
import { hasUnreadTest } from './tests';
import { varyingLength } from './varying-length';
import { headlineOf } from './words';

/** By the codes of their rules. The more telling come first. */
const FINDERS = [
  ['eager-operator', eagerOperator],
  ['rounded-conversion', roundedConversion],
  ['loose-guard', looseGuard],
  ['special-result', specialResult],
  ['stored-value', storedValue],
  ['short-array', shortArray],
  ['varying-length', varyingLength],
  ['long-sum', longSum],
  ['late-widening', lateWidening],
  ['raw-position', rawPosition],
  ['narrowed-value', narrowedValue],
  ['negative-difference', negativeDifference],
] as const satisfies readonly (readonly [string, EvidenceFinder])[];

export type EvidenceKind = (typeof FINDERS)[number][0];

export interface LikelyFailure extends Evidence {
  readonly kind: EvidenceKind;
  readonly headline: string;
  /** An earlier check has the same cause, or the same text. */
  readonly isRepeat: boolean;
}

const failuresOfFiles = new SideTable<Analysis, ReadonlyMap<RunTimeCheck, LikelyFailure>>();

export function likelyFailures(analysis: Analysis): ReadonlyMap<RunTimeCheck, LikelyFailure> {
  const failures = failuresOfFiles.get(analysis)
    ?? new Map(flowsOf(analysis).flatMap((flow) => likelyIn(analysis, flow)));
  failuresOfFiles.set(analysis, failures);
  return failures;
}

function likelyIn(analysis: Analysis, flow: BodyFlow): [RunTimeCheck, LikelyFailure][] {
  const reported = new Set<unknown>();
  return openChecksOf(analysis, flow).flatMap((open): [RunTimeCheck, LikelyFailure][] => {
    const { check } = open;
    for (const [kind, find] of FINDERS) {
      const evidence = find(open);
      if (!evidence) continue;
      if (isHandled(analysis, check) || hasUnreadTest(open)) break;
      const marks = [evidence.cause ?? check, check.context ?? check.node];
      const isRepeat = marks.some((each) => reported.has(each));
      for (const each of marks) reported.add(each);
      return [[check, { headline: headlineOf(open), ...evidence, kind, isRepeat }]];
    }
    return [];
  });
}

function openChecksOf(analysis: Analysis, flow: BodyFlow): OpenCheck[] {
  if (flow.gap !== undefined) return [];
  const open = flow.checks.filter((each) => each instanceof AnalysedCheck).filter(({ proof }) => proof === undefined);
  const wanted = new Set(open.flatMap(({ kind, check }) => (kind === 'overflow' ? [] : check)));
  let execution: Execution | undefined;
  const execute = (): Execution => (execution ??= new Execution(flow.graph, wanted));
  return open.map((check) => new OpenCheck(analysis, flow, check, execute));
}
