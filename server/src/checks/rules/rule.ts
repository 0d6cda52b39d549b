import type { Fault } from '../../semantics/faults';
import type { Analysis, Operation } from '../../semantics/model';
import type { RelatedPlace } from '../diagnostic';
import type { Proposer } from '../fixes/site';

export const SEVERITIES = ['error', 'warning', 'information', 'hint'] as const;

export type Severity = (typeof SEVERITIES)[number];

/** One place where a rule applies. */
export interface Finding extends Omit<Fault, 'code'> {
  readonly operation?: Operation;
  readonly trace?: readonly RelatedPlace[];
}

/** All that there is to say of one diagnostic code, besides its test and its page. */
export interface Rule {
  readonly summary: string;
  readonly severity: Severity | 'off';
  /** In the manuals from 1995 on, and in that of 1983. A finding may name a more exact one. */
  readonly clause: string;
  readonly clause83: string;
  /** Absent if the parser or the resolver comes upon it in passing, and reports it under its code. */
  readonly find?: (analysis: Analysis) => readonly Finding[];
  /** `find` follows the flow of bodies. After an edit of much text it runs only once the other rules are published. */
  readonly needsFlow?: boolean;
  /** Whether a finding matters so little that it is only a hint, unless the user has chosen a severity. */
  readonly isSlight?: (finding: Finding) => boolean;
  /** The likeliest intent first. */
  readonly fixes?: readonly Proposer[];
}

export function defineRules<Code extends string>(rules: Record<Code, Rule>): Readonly<Record<Code, Rule>> {
  return rules;
}
