/** What the analysis of ranges tells the layers above it. */
import type { Rational } from '../exact/rational';
import type { ValueRange } from '../numerics/domains/value-range';
import type { AdaEntity } from '../semantics/entities';
import type { Subtype } from '../semantics/model';
import type { Expression, Span } from '../syntax/tree';
import type { Example } from './concrete/example';

export type ContractKind = 'precondition' | 'postcondition' | 'predicate' | 'assertion';

export type CheckKind =
  | ContractKind | 'overflow' | 'range' | 'index' | 'division' | 'domain' | 'length' | 'discriminant';

export type Verdict = 'safe' | 'fails' | 'can-fail' | 'unproved' | 'unreachable';

/** Where a check stands, and what it is of. */
export interface CheckSite {
  /** `wrap` is no check of the language: it fails where a modular sum in a condition wraps around. */
  readonly kind: CheckKind | 'wrap';
  /** The operation, the value that must be in range, the index or the divisor. */
  readonly node: Expression;
  /** What the value must belong to; for a division, the subtype of the divisor. */
  readonly subtype: Subtype;
  /** The conversion, attribute, call, indexing or division that asks for the check. */
  readonly context?: Expression;
  /** Why a failure need not raise an exception. Such a check is `safe` or `unproved`. */
  readonly caveat?: string;
  /** What a failure gives, if not `Constraint_Error`. */
  readonly consequence?: 'infinity' | 'argument-error';
  readonly requirement?: Requirement;
}

/** What a check asks, where its kind and its node do not tell. */
export type Requirement =
  /** Of one dimension of an array, counted from 0. */
  | { readonly kind: 'length' | 'bounds'; readonly dimension: number }
  /** That the named discriminant has the value of a constraint, or selects the variant of a component. */
  | { readonly kind: 'discriminant' | 'variant'; readonly name: string }
  /** That each character of a string literal is in the subtype, or that a string is the image of a value. */
  | { readonly kind: 'characters' | 'image' }
  | ContractPart;

/** An operand of the `and` and `and then` in a contract, or a whole predicate. */
export interface ContractPart {
  readonly kind: 'contract';
  readonly contract: Contract;
  /** The subprogram or subtype. An assertion has none. */
  readonly owner: string | undefined;
  /** It may stand in another file. */
  readonly condition: Expression | undefined;
  readonly text: string;
  /** The name in it whose values are those of the check. */
  readonly subject?: string;
  /** What it raises in place of `Assertion_Error`. */
  readonly exception: string | undefined;
}

/** A parameter or a part of one, with the value that an example gives it. */
export interface Input {
  /** `Raw`, `Table'Last` or `Table (3).Gain`. */
  readonly name: string;
  readonly value: Rational;
  readonly subtype: Subtype;
}

/** Something that the author has stated and the analysis assumes. */
export interface Contract {
  /** For example "the precondition of Scale". */
  readonly description: string;
  /** The subprogram whose body must prove it. */
  readonly postconditionOf?: AdaEntity;
}

export interface RunTimeCheck extends CheckSite {
  /** What ranges alone show, which costs nothing more to ask. Undefined leaves `can-fail` and `unproved`. */
  readonly proof: 'safe' | 'fails' | 'unreachable' | undefined;
  /** To ask for this may start a search for examples. */
  readonly verdict: Verdict;
  /** Absent if it is not reached. */
  readonly values: ValueRange | undefined;
  /** The widest that the bounds can be. Absent for a division. */
  readonly allowed: ValueRange | undefined;
  /** With `can-fail`, the inputs that matter. There are none if every call fails. */
  readonly example: readonly Input[] | undefined;
  /** All of a run that fails it. One that always fails has none if no run gets there. */
  readonly execution: Example | undefined;
  /** With `unproved`, it completes "unproved, because ...". */
  readonly why: string | undefined;
  /** It is a floating point overflow that only operands near the ends of their type can cause. */
  readonly needsExtremeOperands: boolean;
  /** With `safe`, those that it is not safe without. To ask for this analyses the body again. */
  readonly contracts: readonly Contract[];
}

export function cannotFail({ proof }: RunTimeCheck): boolean {
  return proof === 'safe' || proof === 'unreachable';
}

/** An initial value, assignment or return of a scalar. */
export interface ResultSite {
  /** The declaration or statement. */
  readonly span: Span;
  /** The target as it is written, or `return`. */
  readonly name: string;
  readonly node: Expression;
  readonly subtype: Subtype;
}

export interface Result extends ResultSite {
  /** Absent if no execution completes it. */
  readonly values: ValueRange | undefined;
}

/** A loop whose only test of the end can never say so, for any value of a subtype. */
export interface EndlessLoop {
  readonly condition: Expression;
  /** The variable that is tested, and its subtype. */
  readonly name: string;
  readonly subtype: Subtype;
}
