/** The open checks of a file that are likely to fail, each with the first kind of evidence that says so. */
import type { BodyFlow } from '../../flow/body-flow';
import { flowsOf } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import { finish } from '../../flow/program/call-graph';
import { AnalysedCheck } from '../../flow/verdicts';
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { isCodeAsPosition, isIntermediateOverflow } from '../ranges/findings';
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
import { roundedConversion, roundedIn } from './rounded-conversion';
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
  return failuresOfFiles.get(analysis) ?? finish(findLikelyFailures(analysis));
}

/** It pauses after each check. */
export function* findLikelyFailures(analysis: Analysis): Generator<void, ReadonlyMap<RunTimeCheck, LikelyFailure>> {
  const opens = flowsOf(analysis).flatMap((flow) => openChecksOf(analysis, flow));
  const failures = failuresOfFiles.get(analysis) ?? (yield* likelyAmong(opens));
  failuresOfFiles.set(analysis, failures);
  return failures;
}

function* likelyAmong(opens: readonly OpenCheck[]): Generator<void, Map<RunTimeCheck, LikelyFailure>> {
  const failures = new Map<RunTimeCheck, LikelyFailure>();
  const reported = new Set<object>();
  for (const open of opens) {
    yield;
    const { check } = open;
    const evidence = evidenceOn(open);
    if (!evidence || isHandled(open.analysis, check) || hasUnreadTest(open) || hasOwnRule(open)) continue;
    const marks = [evidence.cause ?? check, check.context ?? check.node];
    const isRepeat = marks.some((each) => reported.has(each));
    failures.set(check, { headline: headlineOf(open), ...evidence, isRepeat });
    for (const each of marks) reported.add(each);
  }
  return failures;
}

function hasOwnRule({ analysis, check, flow }: OpenCheck): boolean {
  return isCodeAsPosition(analysis, check) || isIntermediateOverflow(analysis, check, flow);
}

function evidenceOn(open: OpenCheck): (Evidence & { kind: EvidenceKind }) | undefined {
  for (const [kind, find] of FINDERS) {
    const evidence = open.check.proof === undefined || find === roundedConversion ? find(open) : undefined;
    if (evidence) return { ...evidence, kind };
  }
  return undefined;
}

function openChecksOf(analysis: Analysis, flow: BodyFlow): OpenCheck[] {
  if (flow.gap !== undefined) return [];
  const failing = new Set(flow.checks.flatMap(({ proof, node }) => (proof === 'fails' ? node : [])));
  const open = flow.checks.filter((each) => each instanceof AnalysedCheck)
    .filter(({ proof, node, context }) => !failing.has(node)
      // A conversion that cannot fail can still give a wrong result.
      && (proof === undefined || (proof === 'safe' && roundedIn(analysis, context))));
  const wanted = new Set(open.flatMap(({ kind, proof, check }) => (kind === 'overflow' || proof ? [] : check)));
  let execution: Execution | undefined;
  const execute = (): Execution => (execution ??= new Execution(flow.graph, wanted));
  return open.map((check) => new OpenCheck(analysis, flow, check, execute));
}
