import type { Rational } from '../exact/rational';
import type { LayoutCode } from '../layout/model';
import type { Interval } from '../numerics/intervals';
import type { ViolationCode } from '../numerics/scalar';
import type { Expression, Span, SyntaxCode } from '../syntax/tree';
import type { Entity, Subtype } from './model';

/** The rules that resolution reports on. Each must have its entry in the table of rules. */
export type FaultCode =
  | SyntaxCode | ViolationCode | LayoutCode | 'ambiguous-expression' | 'ambiguous-name' | 'attribute-arguments'
  | 'attribute-prefix' | 'circular-definition' | 'dimension-mismatch' | 'division-by-zero' | 'duplicate-declaration'
  | 'duplicate-literal' | 'failed-check' | 'fails-predicate' | 'fixed-times-integer' | 'hidden-operation'
  | 'inexact-decimal' | 'inexact-literal' | 'invalid-choice' | 'invalid-conversion' | 'invalid-enumeration-clause'
  | 'invalid-operands' | 'literal-becomes-zero' | 'literal-class' | 'misplaced-clause' | 'missing-choice'
  | 'missing-use' | 'missing-value' | 'missing-with' | 'no-result-type' | 'not-a-variable' | 'not-in-edition'
  | 'not-static' | 'null-range' | 'operator-not-visible' | 'outside-base-range' | 'outside-subtype'
  | 'predicate-not-static' | 'predicated-range' | 'repeated-clause' | 'size-of-type' | 'type-mismatch'
  | 'undefined-attribute' | 'undefined-name' | 'used-before-declaration' | 'wrong-class' | 'wrong-constraint';

/** Something wrong or surprising that resolution or evaluation met, with what a fix needs to know of it. */
export interface Fault {
  readonly code: FaultCode;
  /** Just the guilty text. */
  readonly span: Span;
  readonly message: string;
  /** A more exact clause than that of the code's rule. */
  readonly reference?: string;
  /** Legal after all, though certain to raise an exception: Ada 83 lets a static expression fail a check. */
  readonly raises?: boolean;
  /** The manual forbids it, but the target's compiler accepts it. */
  readonly isTolerated?: boolean;
  /** It is in code that never runs, where only what is illegal matters. */
  readonly onlyIfIllegal?: boolean;
  /** The guilty expression, where there is one. */
  readonly expression?: Expression;
  /** Its static value. */
  readonly value?: Rational;
  /** The subtype that the context asks for, or that a constraint applies to. */
  readonly expected?: Subtype;
  /** The type or subtype whose declaration or clause is at fault. */
  readonly subject?: Entity;
  /** The declaration that it conflicts with. */
  readonly conflict?: Entity;
  /** The names that may have been meant, or those of the packages that declare the name. */
  readonly suggestions?: readonly string[];
  /** The full name of the library unit that needs a with clause. */
  readonly unit?: string;
  /** The types that an ambiguous expression can have. */
  readonly rivals?: readonly Subtype[];
  /** The values of `expected` that no choice covers. None if only `others` will do. */
  readonly uncovered?: readonly Interval[];
}

/** For what only the manual forbids. */
export function tolerated(message: string, reference: string): Pick<Fault, 'message' | 'reference' | 'isTolerated'> {
  return { message: `${message}. GNAT accepts this, but ${reference} does not`, reference, isTolerated: true };
}
