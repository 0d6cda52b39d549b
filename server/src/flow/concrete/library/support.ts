/** The other predefined subprograms that ordinary code calls on its way to a check. */
import { Rational } from '../../../exact/rational';
import { shifted, shiftNamed } from '../../../numerics/shifts';
import { isInteger } from '../../../semantics/types';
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

/** RM 13.9: only between integer types whose values fill the same number of bits. */
export function uncheckedConversion(call: Invocation): Value | undefined {
  const [source, target] = [call.args[0]?.formal.subtype, call.callee.subtype].map((subtype) => {
    const { first, last, size } = (subtype && isInteger(subtype.type.category) ? subtype.knownScalar : undefined) ?? {};
    if (!(first instanceof Rational && last instanceof Rational) || typeof size !== 'number') return undefined;
    const count = last.minus(first).plus(Rational.ONE);
    const isPlain = count.equals(Rational.powerOfTwo(size))
      && (first.isZero || first.plus(last).equals(Rational.MINUS_ONE));
    return isPlain ? { size, isSigned: !first.isZero } : undefined;
  });
  if (!target || source?.size !== target.size) return undefined;
  const value = call.scalar(0);
  const { numerator } = exactly(call.frame, value, call.node);
  return ScalarValue.of(BigInt[target.isSigned ? 'asIntN' : 'asUintN'](target.size, numerator), value.slopes);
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
