/** Likely failures as the findings and fixes of rules. */
import type { Analysis } from '../../semantics/model';
import type { Proposal, Site } from '../fixes/site';
import { isJustified } from '../justifications/justifications';
import { findingOn } from '../ranges/findings';
import type { Finding } from '../rules/rule';
import { type EvidenceKind, likelyFailures } from './likely';

export function findingsOfKind(analysis: Analysis, kind: EvidenceKind): Finding[] {
  return [...likelyFailures(analysis)]
    .filter(([check, failure]) => failure.kind === kind && !failure.isRepeat && !isJustified(analysis, check))
    .map(([check, { headline, reason }]) => findingOn(analysis, check, `${headline}: ${reason}`));
}

export function evidentFix(site: Site): Proposal[] {
  const [, failure] = [...likelyFailures(site.analysis)]
    .find(([{ node }, { kind }]) => node === site.guilty && kind === site.diagnostic.code) ?? [];
  return failure?.fix?.(site) ?? [];
}
