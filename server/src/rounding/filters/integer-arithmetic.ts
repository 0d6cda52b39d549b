/** In a filter on integers, a division or a shift of the state is a rounding, as it is in fixed point. */
import { Rational } from '../../exact/rational';
import type { Application as OperationTerm } from '../../flow/graph';
import type { Dialect } from '../../target/target';
import { Arithmetic } from '../execution/arithmetic';
import { ShortRational } from '../numbers/short-rational';
import { settled } from '../quantities/choices';
import { Computation, type Operator } from '../quantities/operations';
import { Constant, NOWHERE, type Quantity } from '../quantities/quantity';
import { FixedRounding } from '../quantities/roundings';
import { Checked } from '../quantities/tests';
import { statesIn } from './state';

const WHOLE = { step: Rational.ONE };
const MAX_SHIFT = Rational.of(128);

/** Whether it divides an integer by something, or shifts it down. */
export function isScaling({ arithmetic, operator }: OperationTerm): boolean {
  return ['integer', 'modular'].includes(arithmetic.kind)
    && ['/', 'shift-right', 'shift-right-arithmetic'].includes(operator);
}

export class FilterArithmetic extends Arithmetic {
  /** @param scalings Those in the body. Other modular values are likely to be counters, which are meant to wrap. */
  constructor(dialect: Dialect, private readonly scalings: readonly OperationTerm[]) {
    super(dialect);
  }

  override operation(term: OperationTerm, operands: readonly Quantity[]): Quantity {
    const modulus = modulusOf(term);
    const isFollowed = isScaling(term) || (modulus && this.scalings.some((each) => modulusOf(each) === modulus));
    const result = isFollowed && statesIn(operands).length > 0 ? linear(term, operands) : undefined;
    if (!result || !modulus) return result ?? super.operation(term, operands);
    return settled(new Checked(result, { first: ShortRational.ZERO, last: new ShortRational(modulus - 1n, 0) }, false));
  }
}

function modulusOf({ arithmetic }: OperationTerm): bigint | undefined {
  return arithmetic.kind === 'modular' ? arithmetic.modulus : undefined;
}

function linear({ operator, source }: OperationTerm, operands: readonly Quantity[]): Quantity | undefined {
  const [left = NOWHERE, right = NOWHERE] = operands;
  const origin = { kind: 'operation', node: source?.node } as const;
  const apply = (own: Operator, other: Quantity, rounding?: FixedRounding): Quantity =>
    settled(new Computation({ operator: own, rounding }, [left, other], WHOLE, origin));
  if (operator === '+' || operator === '-' || operator === '*') return apply(operator, right);
  const amount = right.soleValue;
  const isShift = operator.startsWith('shift') && amount?.isWithin(Rational.ZERO, MAX_SHIFT);
  const factor = operator === '/' ? amount : amount && isShift ? Rational.powerOfTwo(amount.numerator) : undefined;
  if (!factor || factor.isZero) return undefined;
  if (operator === 'shift-left') return apply('*', new Constant(factor));
  const direction = operator === '/' ? 'toward-zero' : 'down';
  return apply('/', new Constant(factor), new FixedRounding(Rational.ONE, direction, factor.abs().reciprocal()));
}
