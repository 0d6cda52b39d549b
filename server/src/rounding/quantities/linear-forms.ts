/** The exact value of a quantity as a sum of multiples of others, so that equal sums can be known for such. */
import type { Rational } from '../../exact/rational';
import { LinearForm } from '../../numerics/domains/linear-form';
import { Interval } from '../numbers/interval';
import { Computation } from './operations';
import { coneOf, Constant, enclosureIn, type Quantity } from './quantity';
import { Choice } from './tests';

export type Sum = LinearForm<Quantity>;

const MAX_DEPTH = 8;

export function formOf({ plain: quantity }: Quantity, depth = MAX_DEPTH): Sum {
  if (quantity instanceof Constant) return LinearForm.constant(quantity.written);
  const form = quantity instanceof Computation && depth > 0 ? formOfOperation(quantity, depth - 1) : undefined;
  return form ?? LinearForm.of(quantity);
}

function formOfOperation({ recipe: { operator }, operands }: Computation, depth: number): Sum | undefined {
  const [left, right] = operands.map((each) => formOf(each, depth));
  if (!left) return undefined;
  if (!right) return operator === 'conversion' ? left : operator === 'negate' ? left.negated() : undefined;
  if (operator === '+' || operator === '-') return left.plus(operator === '+' ? right : right.negated());
  if (operator === '*' && left.monomials.length === 0) return right.times(left.constant);
  if (right.monomials.length > 0) return undefined;
  if (operator === '*') return left.times(right.constant);
  return operator === '/' && !right.constant.isZero ? left.times(right.constant.reciprocal()) : undefined;
}

/** How one form is `factor * other + offset`, if it is. */
export function ratioOf(form: Sum, other: Sum): { factor: Rational; offset: Rational } | undefined {
  const [first] = other.monomials;
  const factor = first && form.coefficientOf(first.variable)?.over(first.coefficient);
  return factor && other.times(factor).isParallel(form)
    ? { factor, offset: form.constant.minus(factor.times(other.constant)) }
    : undefined;
}

/** An exact value is `factor * x + rest`, for some values of these. */
interface Affine {
  readonly factor: Interval;
  readonly rest: Interval;
}

/** Undefined if the quantity does not depend on `x` in such a way. */
export function affineIn(x: Quantity, quantity: Quantity): Affine | undefined {
  const known = new Map<Quantity, Affine>([[x, { factor: Interval.ONE, rest: Interval.ZERO }]]);
  const of = ({ plain, whole }: Quantity): Affine | undefined => {
    const rest = enclosureIn(whole)?.exact;
    return known.get(plain) ?? (rest && { factor: Interval.ZERO, rest });
  };
  for (const each of coneOf([quantity])) {
    const operands = each instanceof Choice
      ? [each.ifTrue, each.ifFalse]
      : each instanceof Computation ? each.operands : [];
    const [left, right = left] = operands.map(of);
    const affine = left && right && operands.some(({ plain }) => known.has(plain))
      ? combined(each, left, right)
      : undefined;
    if (affine) known.set(each, affine);
  }
  return known.get(quantity.plain);
}

function combined(quantity: Quantity, a: Affine, b: Affine): Affine | undefined {
  const times = ({ factor, rest }: Affine, by: Interval): Affine =>
    ({ factor: factor.times(by), rest: rest.times(by) });
  switch (quantity instanceof Computation ? quantity.recipe.operator : 'choice') {
    case 'choice': return { factor: a.factor.join(b.factor), rest: a.rest.join(b.rest) };
    case 'conversion': return a;
    case 'negate': return times(a, Interval.MINUS_ONE);
    case '+': return { factor: a.factor.plus(b.factor), rest: a.rest.plus(b.rest) };
    case '-': return { factor: a.factor.minus(b.factor), rest: a.rest.minus(b.rest) };
    case '*': return b.factor.isZero ? times(a, b.rest) : a.factor.isZero ? times(b, a.rest) : undefined;
    case '/': return b.factor.isZero && !b.rest.holdsZero ? times(a, b.rest.reciprocal()) : undefined;
    default: return undefined;
  }
}
