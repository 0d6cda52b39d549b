/** Makes choices. A test that only picks the nearer of two values, as a clamp does, may turn without harm. */
import { Rational } from '../../exact/rational';
import { Interval } from '../numbers/interval';
import { Computation } from './operations';
import { commonTraits, Constant, enclosureIn, Input, type Quantity } from './quantity';
import { Choice, Comparison, truthIn } from './tests';

/** Works out what holds of a new quantity for all inputs, while that of its operands is at hand. */
export function settled<Kind extends Quantity>(quantity: Kind): Kind {
  quantity.settle();
  return quantity;
}

/** A test that can go either way, but goes the same way in both computations. */
export function anyTest(): Quantity {
  return new Input(Interval.UNIT, { step: Rational.ONE });
}

export function either(a: Quantity, b: Quantity): Quantity {
  return a === b ? a : settled(new Choice(anyTest(), a, b));
}

export function truthOf(test: Quantity): boolean | undefined {
  const whole = enclosureIn(test.whole);
  return whole && truthIn(whole);
}

export function choose(test: Quantity, ifTrue: Quantity, ifFalse: Quantity): Quantity {
  const truth = truthOf(test);
  if (truth !== undefined || ifTrue === ifFalse) return truth ? ifTrue : ifFalse;
  if (ifTrue instanceof Constant && areSame(ifTrue, ifFalse)) return ifTrue;
  const isOrder = test instanceof Comparison && (test.relation === '<' || test.relation === '<=');
  const continuous = isOrder ? clamp(test, ifTrue, ifFalse) ?? magnitude(test, ifTrue, ifFalse) : undefined;
  return continuous ?? settled(new Choice(test, ifTrue, ifFalse));
}

function areSame({ plain: a }: Quantity, { plain: b }: Quantity): boolean {
  return a === b
    || (a instanceof Constant && b instanceof Constant && a.stored.equals(b.stored) && a.written.equals(b.written));
}

function extremum(operator: 'min' | 'max', a: Quantity, b: Quantity): Quantity {
  return settled(new Computation({ operator }, [a, b], commonTraits(a, b)));
}

function clamp({ left, right }: Comparison, ifTrue: Quantity, ifFalse: Quantity): Quantity | undefined {
  for (const [operator, first, second] of [['min', ifTrue, ifFalse], ['max', ifFalse, ifTrue]] as const) {
    if (areSame(first, left) && areSame(second, right)) return extremum(operator, left, right);
    // The branch that keeps the value may clamp it on the other side, as an `elsif` does.
    const [value, limit, kept] = areSame(first, left) ? [right, left, second] : [left, right, first];
    const other = areSame(first, left) || areSame(second, right)
      ? oppositeLimit(operator, kept, value, limit)
      : undefined;
    if (other) return extremum(operator === 'min' ? 'max' : 'min', extremum(operator, value, limit), other);
  }
  return undefined;
}

function oppositeLimit(
  operator: 'min' | 'max', { plain: kept }: Quantity, value: Quantity, limit: Quantity,
): Constant | undefined {
  if (!(kept instanceof Computation) || kept.recipe.operator !== (operator === 'min' ? 'max' : 'min')) return undefined;
  const other = kept.operands.find((each) => each instanceof Constant);
  if (!other || !(limit instanceof Constant) || !kept.operands.some((each) => areSame(each, value))) return undefined;
  const [low, high] = operator === 'min' ? [other, limit] : [limit, other];
  return low.stored.isAbove(high.stored) || low.written.isAbove(high.written) ? undefined : other;
}

/** `if X < 0.0 then -X else X` */
function magnitude({ left, right }: Comparison, ifTrue: Quantity, ifFalse: Quantity): Quantity | undefined {
  const [value, zero, negative, positive] = right.soleValue?.isZero
    ? [left, right, ifTrue, ifFalse]
    : [right, left, ifFalse, ifTrue];
  const negation = negative.plain;
  const isMagnitude = zero.soleValue?.isZero && areSame(positive, value) && negation instanceof Computation
    && negation.recipe.operator === 'negate' && negation.operands.every((each) => areSame(each, value));
  return isMagnitude ? settled(new Computation({ operator: 'abs' }, [value], value.traits)) : undefined;
}
