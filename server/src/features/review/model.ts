/** The verdicts of a file as plain data, with lines and columns that count from 1. Each path is under `file`. */
import type { Justification } from '../../checks/justifications/model';
import type { CheckKind, Verdict } from '../../flow/model';
import type { SourceFile, Span } from '../../syntax/tree';
import type { Edition } from '../../target/edition';
import type { MissingUnit } from '../../workspace/missing-units';

export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface Extent extends Place {
  readonly endLine: number;
  readonly endColumn: number;
}

export type Locator = (file: SourceFile, span: Span) => Extent;

/** Exact, as `255`, `-1/8` or `MON`. It is left out unless both ends are known. */
export type Interval = readonly [string, string];

export interface Judgement {
  readonly verdict: Verdict;
  readonly values?: Interval;
  readonly allowed?: Interval;
  readonly example?: Readonly<Record<string, string>>;
  readonly why?: string;
  /** The whole in words, if the check is reached and not safe. */
  readonly message?: string;
}

export interface ReviewedCheck extends Extent, Judgement {
  readonly kind: CheckKind;
  /** Where the verdict is that of one instance of a generic unit. */
  readonly instance?: string;
  /** The reason that its justification gives. */
  readonly justified?: string;
  readonly justifiedAt?: Place;
  /** It is safe, and of one known value. */
  readonly constant?: true;
  /** Of a contract: which one it is, and the part of it that is checked. */
  readonly contract?: string;
  readonly condition?: string;
  /** With `safe`: the contracts that it needs and that are not proved. */
  readonly assumes?: readonly string[];
  /** The evidence that it will fail. */
  readonly likely?: string;
  /** There is no such evidence, and only extreme values were found to fail it. */
  readonly extreme?: true;
  /** The calls and the values from outside that an example needs. */
  readonly trace?: readonly (Place & { readonly message: string })[];
  /** Those on which it is not safe, if it cannot fail on the main one. */
  readonly otherTargets?: readonly (Judgement & { readonly target: string })[];
  /** Only for the page: the text to colour, and what to try. */
  readonly mark?: Extent;
  readonly advice?: string;
}

/** Text whose checks are not known, or a body of which only the subtypes are. */
export interface Omission extends Place {
  readonly kind: 'unresolved' | 'unread' | 'gap';
  /** The expression, the text at fault, or the name of the body. */
  readonly text: string;
  readonly why?: string;
}

export interface JustificationRecord extends Place, Pick<Justification, 'tool' | 'kinds' | 'reason'> {}

export interface InstanceRecord<Check> {
  /** Of its instantiation, and of those that this is part of. They tell it from another of its name. */
  readonly places: readonly Place[];
  /** They are all in one file, that of the generic unit's declaration or body. */
  readonly checks: readonly Check[];
}

export interface FileReview<Check extends ReviewedCheck = ReviewedCheck> {
  readonly file: string;
  readonly units: readonly string[];
  readonly target: string;
  readonly edition: Edition;
  /** Of all its checks, listed or not. */
  readonly counts: Partial<Record<Verdict, number>>;
  readonly constants: number;
  readonly checks: readonly Check[];
  readonly instances: readonly InstanceRecord<Check>[];
  readonly justifications: readonly JustificationRecord[];
  /** What its settings and its target take for granted. */
  readonly assumptions: readonly string[];
  readonly notAnalysed: readonly Omission[];
  readonly missingUnits: readonly (MissingUnit & { readonly file: string })[];
  /** It was not asked about, and is here for the instances of its generic units. */
  readonly isForInstances?: true;
}

export const WORST_FIRST: readonly Verdict[] = ['fails', 'can-fail', 'unproved', 'unreachable', 'safe'];

export type OpenVerdict = 'fails' | 'can-fail' | 'unproved';

export function isOpen(verdict: Verdict): verdict is OpenVerdict {
  return verdict !== 'safe' && verdict !== 'unreachable';
}

/** On any target. */
export function worstVerdictOf({ verdict, otherTargets = [] }: ReviewedCheck): Verdict {
  const verdicts = [verdict, ...otherTargets.map((other) => other.verdict)];
  return WORST_FIRST.find((each) => verdicts.includes(each)) ?? verdict;
}

/** It could fail, and nobody has signed it off. */
export function awaitsReview(check: ReviewedCheck): boolean {
  return isOpen(worstVerdictOf(check)) && check.justified === undefined;
}

export function isLikely({ verdict, likely }: ReviewedCheck): boolean {
  return verdict === 'fails' || likely !== undefined;
}

export function byPlace(a: Place, b: Place): number {
  return a.line - b.line || a.column - b.column;
}
