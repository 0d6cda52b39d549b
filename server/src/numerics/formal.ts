/** Generic formal scalar types (RM 12.5.2). */
import { Rational } from '../exact/rational';
import type { Unknown } from '../exact/unknown';
import type { Dialect } from '../target/target';
import { isFixedPoint, type Scalar, type ScalarKind } from './scalar';

/** A type of which only the kind is known. */
export function formalScalar(kind: ScalarKind, why: Unknown, dialect: Dialect): Scalar {
  const range = { first: why, last: why };
  const onlyIf = (has: boolean): Unknown | undefined => (has ? why : undefined);
  return {
    kind, dialect, ...range, size: why, objectSize: why,
    baseRange: kind === 'modular' ? { ...range, first: Rational.ZERO } : range,
    specified: { codes: onlyIf(kind === 'enumeration'), machineRadix: onlyIf(kind === 'decimal') },
    modulus: onlyIf(kind === 'modular'),
    digits: onlyIf(kind === 'float' || kind === 'decimal'),
    format: onlyIf(kind === 'float'),
    delta: onlyIf(isFixedPoint(kind)),
    small: onlyIf(isFixedPoint(kind)),
  };
}
