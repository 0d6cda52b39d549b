/** The arithmetic operators, with their checks (RM 4.5.3 to 4.5.6). */
import { Rational } from '../../exact/rational';
import { INTEGER_ARITHMETIC, type RangeOperator } from '../../numerics/domains/range-arithmetic';
import { covers, NON_ZERO } from '../../numerics/domains/value-range';
import type { PredefinedOperator } from '../../semantics/model';
import { type AdaSubtype, type AdaType, isFixed, isInteger } from '../../semantics/types';
import { nameKey } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import type { Term } from '../graph';
import { checked, compare, constant, operation, ZERO } from '../terms';
import { type Context, subtypeOf, type Value } from './context';
import { applied, checkOverflow, type Conversion, whyUntrapped } from './conversions';
import { givesInfinity, watchDivisor, watchOverflow } from './floats';
import { checkIntermediate, isComputedWider } from './overflow-modes';
import { anyValueOf, domainOf, realArithmetic } from './scalars';
import { boundsOf, checkWithin, emitCheck } from './subtypes';
import { suppressionOf } from './suppression';

const OPERATORS: readonly RangeOperator[] = ['+', '-', '*', '/', 'mod', 'rem', '**', 'abs', 'and', 'or', 'xor', 'not'];
const WRAPPING: readonly RangeOperator[] = ['+', '-', '*', '**', 'negate'];

/** @param values Those of the operands, each with its term. */
export function lowerArithmetic(
  context: Context, node: Expression, { symbol, operands }: PredefinedOperator, subtype: AdaSubtype,
  values: readonly Value[], conversion: Conversion | undefined,
): Term {
  const typed = values.filter((each): each is Value & { term: Term } => each.term !== undefined);
  const [left, second] = typed.map(({ term }) => term);
  const operator = symbol === '-' && !second ? 'negate' : OPERATORS.find((each) => each === symbol);
  if (!left || !operator) return anyValueOf(subtype, `"${symbol}" is not followed`);
  if (operator === '+' && !second) return left;
  // RM G.2.3(4): a fixed point product and its conversion are one operation.
  const result = subtype.type.category === 'universal-fixed' && conversion ? conversion.target.type.base : subtype;
  const right = second && operands[1] && checkRightOperand(context, node, operator, second, operands[1], result);
  const hasFixedOperand = typed.some((each) => each.subtype && isFixed(each.subtype.type.category));
  const arithmetic = (operator === '*' || operator === '/') && hasFixedOperand
    ? realArithmetic(operator, typed, result, conversion?.rounds === true && result !== subtype)
    : domainOf(result).arithmetic;
  const term = context.builder.remembered(applied(context, node, result, { operator, arithmetic, left, right }));

  if (arithmetic?.kind === 'modular') {
    const unwrapped = (): Term => operation(operator, INTEGER_ARITHMETIC, left, right);
    if (WRAPPING.includes(operator)) watchWrapping(context, node, result, unwrapped);
    return term;
  }
  if (result.type.covers || operator === 'mod' || operator === 'rem') return term;
  if (givesInfinity(context, result)) return watchOverflow(context, term, node, result);
  if (conversion && isComputedWider(context, result)) return checkIntermediate(context, term, node, result);
  return checkOverflow(context, term, node, result, whyWider(context, subtype, conversion));
}

/** RM 4.5.5(22), 4.5.6(13) */
function checkRightOperand(
  context: Context, node: Expression, operator: RangeOperator, right: Term, operand: Expression, result: AdaSubtype,
): Term {
  const subtype = subtypeOf(context, operand);
  if (subtype && operator === '/' && givesInfinity(context, result)) {
    watchDivisor(context, right, { node: operand, subtype, context: node });
  } else if (subtype && (operator === '/' || operator === 'mod' || operator === 'rem')) {
    const passes = compare('/=', right, constant(Rational.ZERO, right.step));
    const blame = { kind: 'division', node: operand, subtype, context: node } as const;
    const untrapped = whyUntrapped(context, result) ?? suppressionOf(context, 'division');
    emitCheck(context, { passes, value: right }, blame, untrapped);
    if (!right.step && untrapped === undefined) return checked(right, NON_ZERO);
  }
  if (!subtype || operator !== '**' || !isInteger(result.type.category)) return right;
  const allowed = { first: ZERO, last: boundsOf(context, subtype.type.base).last };
  return checkWithin(context, right, allowed, { kind: 'range', node: operand, subtype, context: node });
}

/** RM 3.5.4(20), 11.6(6) */
function whyWider(context: Context, { type }: AdaSubtype, conversion: Conversion | undefined): string | undefined {
  const wide = conversion?.target.type;
  if (!context.dialect.target.gnat || type.category !== 'integer' || wide?.category !== 'integer') return undefined;
  return covers(domainOf(type.base).range, domainOf(wide.base).range) && !wide.formal && !type.formal
    ? undefined
    : `GNAT may compute it in ${wide.name}, which the manual permits and does not promise`;
}

/** Modular arithmetic has no check, but a sum in a condition is seldom meant to wrap around. */
function watchWrapping(context: Context, node: Expression, subtype: AdaSubtype, unwrapped: () => Term): void {
  const { type } = subtype;
  if (context.builder.guardedSums.has(node)) {
    const value = unwrapped();
    const allowed = boundsOf(context, type.base);
    const site = { kind: 'wrap', node, subtype } as const;
    context.builder.check({ passes: compare('<=', value, allowed.last), value, allowed, failure: 'nothing', site });
  }
  if (!forbidsWrapping(type)) return;
  checkOverflow(context, unwrapped(), node, subtype, 'it wraps around, and only a prover objects');
}

/** SPARK's `Annotate => (GNATprove, No_Wrap_Around)` */
function forbidsWrapping({ entity, parent }: AdaType): boolean {
  const aspects = entity?.declaration.kind === 'type' ? entity.declaration.aspects : [];
  const isAnnotated = aspects.some(({ mark, value }) => mark.key === 'annotate' && value?.kind === 'aggregate'
    && value.associations.some((each) => nameKey(each.value) === 'no_wrap_around'));
  return isAnnotated || (parent !== undefined && forbidsWrapping(parent));
}
