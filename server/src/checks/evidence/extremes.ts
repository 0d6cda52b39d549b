/** The opposite of evidence: what it takes to fail a check is a value that a program seldom has. */
import { Rational } from '../../exact/rational';
import type { RunTimeCheck } from '../../flow/model';

/** A million seconds in milliseconds is no such value, and nor is any that a 16-bit type holds. */
const EXTREME = Rational.powerOfTwo(24);

/** It asks for the example, whose inputs are as small as the search could make them. */
export function needsExtremeValues(check: RunTimeCheck): boolean {
  return check.needsExtremeOperands || (check.example?.some(({ value }) => !value.abs().isBelow(EXTREME)) ?? false);
}
