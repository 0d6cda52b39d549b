/** The other predefined subprograms that ordinary code calls on its way to a check. */
import { Rational } from '../../../exact/rational';
import { shifted, shiftNamed } from '../../../numerics/shifts';
import { operateOnAll } from '../controlled';
import { exactly } from '../expressions';
import { combined } from '../slopes';
import { AccessValue, OPAQUE, ScalarValue, type Value } from '../values';
import type { Invocation } from './invocation';

/** RM B.2 */
export function shifts(call: Invocation): Value | undefined {
  const shift = shiftNamed(call.name);
  const scalar = call.callee.subtype?.type.entity?.subtype?.knownScalar;
  if (!shift || !scalar) return undefined;
  const [value, amount] = [call.scalar(0), exactly(call.frame, call.scalar(1), call.node)];
  const result = value.exact ? shifted(scalar, shift, value.exact, amount) : undefined;
  if (!(result instanceof Rational)) return call.giveUp();
  const bits = amount.min(Rational.of(128)).numerator;
  return ScalarValue.of(result, combined(value.slopes, Rational.powerOfTwo(shift.endsWith('Left') ? bits : -bits)));
}

/** RM 13.11.2 */
export function deallocation(call: Invocation): Value | undefined {
  const value = call.value(0);
  if (!(value instanceof AccessValue)) return undefined;
  if (value.designated) {
    operateOnAll(call.frame, value.designated, 'finalize');
    value.designated.value = OPAQUE;
  }
  return call.set(0, AccessValue.NULL);
}

/** RM 11.4.1 */
export function exceptions(call: Invocation): Value | undefined {
  return call.name === 'raise_exception' ? call.frame.machine.raise('', true) : undefined;
}
