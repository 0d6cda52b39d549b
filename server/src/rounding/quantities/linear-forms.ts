/** The exact value of a quantity as a sum of multiples of others, so that equal sums can be known for such. */
import { Rational } from '../../exact/rational';
import { Interval } from '../numbers/interval';
import { Operation } from './operations';
import { coneOf, Constant, enclosureIn, type Quantity } from './quantity';
import { Choice } from './tests';

export interface LinearForm {
  readonly coefficients: ReadonlyMap<Quantity, Rational>;
  readonly constant: Rational;
}

const MAX_DEPTH = 8;
const MINUS_ONE = Rational.ONE.negated();

export function formOf({ plain: quantity }: Quantity, depth = MAX_DEPTH): LinearForm {
  if (quantity instanceof Constant) return { coefficients: new Map(), constant: quantity.written };
  const form = quantity instanceof Operation && depth > 0 ? formOfOperation(quantity, depth - 1) : undefined;
  return form ?? { coefficients: new Map([[quantity, Rational.ONE]]), constant: Rational.ZERO };
}

function formOfOperation({ recipe: { operator }, operands }: Operation, depth: number): LinearForm | undefined {
  const [left, right] = operands.map((each) => formOf(each, depth));
  if (!left) return undefined;
  if (!right) return operator === 'conversion' ? left : operator === 'negate' ? scaled(left, MINUS_ONE) : undefined;
  if (operator === '+' || operator === '-') return operator === '+' ? sum(left, right) : difference(left, right);
  if (operator === '*' && left.coefficients.size === 0) return scaled(right, left.constant);
  if (right.coefficients.size > 0) return undefined;
  if (operator === '*') return scaled(left, right.constant);
  return operator === '/' && !right.constant.isZero ? scaled(left, right.constant.reciprocal()) : undefined;
}

function scaled({ coefficients, constant }: LinearForm, factor: Rational): LinearForm {
  const products = factor.isZero ? [] : [...coefficients].map(([each, by]) => [each, by.times(factor)] as const);
  return { coefficients: new Map(products), constant: constant.times(factor) };
}

function sum(a: LinearForm, b: LinearForm): LinearForm {
  const coefficients = new Map(a.coefficients);
  for (const [each, coefficient] of b.coefficients) {
    const total = coefficient.plus(coefficients.get(each) ?? Rational.ZERO);
    if (total.isZero) coefficients.delete(each);
    else coefficients.set(each, total);
  }
  return { coefficients, constant: a.constant.plus(b.constant) };
}

export function difference(a: LinearForm, b: LinearForm): LinearForm {
  return sum(a, scaled(b, MINUS_ONE));
}

/** How one form is `factor * other + offset`, if it is. */
export function ratioOf(form: LinearForm, other: LinearForm): { factor: Rational; offset: Rational } | undefined {
  if (form.coefficients.size !== other.coefficients.size) return undefined;
  let factor: Rational | undefined;
  for (const [each, coefficient] of other.coefficients) {
    const ratio = form.coefficients.get(each)?.over(coefficient);
    if (!ratio || !ratio.equals((factor ??= ratio))) return undefined;
  }
  return factor && { factor, offset: form.constant.minus(factor.times(other.constant)) };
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
      : each instanceof Operation ? each.operands : [];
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
  switch (quantity instanceof Operation ? quantity.recipe.operator : 'choice') {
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
