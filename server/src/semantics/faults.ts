import type { Rational } from '../exact/rational';
import type { ViolationCode } from '../numerics/scalar';
import type { Expression, Span } from '../syntax/tree';
import type { Entity, Subtype } from './model';

export type FaultCode =
  | ViolationCode
  | 'not-static' | 'wrong-class' | 'wrong-constraint' | 'duplicate-literal' | 'division-by-zero' | 'failed-check'
  | 'outside-base-range' | 'outside-subtype' | 'inexact-decimal' | 'inexact-literal' | 'literal-becomes-zero'
  | 'type-mismatch' | 'literal-class' | 'invalid-operands' | 'fixed-times-integer' | 'no-result-type'
  | 'invalid-conversion' | 'attribute-prefix' | 'attribute-arguments' | 'invalid-choice'
  | 'misplaced-clause' | 'repeated-clause' | 'invalid-enumeration-clause' | 'circular-definition'
  | 'not-in-edition' | 'limit-exceeded' | 'null-range';

const LEGAL: readonly FaultCode[] = [
  'incompatible-range', 'incompatible-digits', 'incompatible-delta', 'bound-dropped', 'small-not-delta',
  'outside-subtype', 'inexact-literal', 'literal-becomes-zero', 'null-range',
];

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
}

/** A compiler rejects it even in code that never runs. */
export function isIllegal({ code, raises }: Fault): boolean {
  return !raises && !LEGAL.includes(code);
}
