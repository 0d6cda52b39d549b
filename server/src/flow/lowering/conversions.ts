/** Conversions between scalar types, and the overflow check that they share with the operators (RM 4.6). */
import type { Arithmetic, RangeOperator } from '../../numerics/domains/range-arithmetic';
import { UNBOUNDED } from '../../numerics/domains/value-range';
import { type AdaSubtype, isFixed, isRealType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import type { Term } from '../graph';
import { arbitrary, checked, operation } from '../terms';
import type { Context, Value } from './context';
import { lowerValue } from './expressions';
import { givesInfinity, watchOverflow } from './floats';
import { termOf } from './names';
import { checkPredicates } from './predicates';
import { anyValueOf, domainOf, isScalarSubtype, realArithmetic } from './scalars';
import { boundsOf, checkWithin, convertInto, emitDoubt } from './subtypes';

/** The conversion that an expression is the operand of, through parentheses and arithmetic. */
export interface Conversion {
  readonly target: AdaSubtype;
  readonly rounds?: boolean;
}

/** RM 4.6(29-33, 51) */
export function lowerConversion(context: Context, node: Expression, operand: Expression, conversion: Conversion): Term {
  return convertScalar(context, node, operand, lowerValue(context, operand, undefined, conversion), conversion);
}

/** The same for an operand that has been evaluated. */
export function convertScalar(
  context: Context, node: Expression, operand: Expression, value: Value, { target, rounds = false }: Conversion,
): Term {
  const source = value.subtype;
  let term = termOf(context, value);
  if (!isScalarSubtype(source)) {
    context.builder.mayRaise();
    return anyValueOf(target, 'the type of what is converted is not known');
  }
  const from = source.type;
  const to = target.type;
  // A derived fixed point type can have a small of its own.
  const isAlike = from.root === to.root && (!term.step || domainOf(target).step?.equals(term.step));
  if (from.category !== 'universal-fixed' && !isAlike && (isRealType(from.category) || isRealType(to.category))) {
    const arithmetic = to.category === 'float' && !isFixed(from.category)
      ? domainOf(to.base).arithmetic
      : realArithmetic('conversion', [{ term, subtype: source }], to.base, rounds);
    term = applied(context, node, target, { operator: 'conversion', arithmetic, left: term });
    if (domainOf(target).isUnconstrained) {
      term = givesInfinity(context, target)
        ? watchOverflow(context, term, node, target, source)
        : checkOverflow(context, term, node, target);
    }
  }
  const converted = convertInto(context, term, target, unparenthesized(operand), node);
  checkPredicates(context, { subtype: target, term: converted }, value, unparenthesized(operand), node);
  return converted;
}

interface Application {
  readonly operator: RangeOperator;
  /** Absent if nothing bounds the error of the result. */
  readonly arithmetic: Arithmetic | undefined;
  readonly left: Term;
  readonly right?: Term;
}

export function applied({ resolution }: Context, node: Expression, result: AdaSubtype, application: Application): Term {
  const { operator, arithmetic, left, right } = application;
  const source = { node, resolution };
  if (arithmetic) return operation(operator, arithmetic, left, right, source, result);
  const why = 'the language does not bound the error of a result';
  return { ...arbitrary(UNBOUNDED, domainOf(result).step, why), source };
}

/** Why an overflow or a division by zero in a real type need not raise an exception (RM G.2.1(12), G.2.3(26)). */
export function whyUntrapped({ switches }: Context, { type, knownScalar }: AdaSubtype): string | undefined {
  const { arithmetic } = domainOf(type.base);
  if (arithmetic.kind === 'float') {
    const isTrapped = arithmetic.format?.overflows === true || switches.checksFloatOverflow;
    return isTrapped ? undefined : 'the target may give an infinity here, and raise no exception';
  }
  const mayWrap = arithmetic.kind === 'fixed' && knownScalar?.dialect.target.fixed.overflows === false;
  return mayWrap ? 'the target need not detect a fixed point overflow' : undefined;
}

export function checkOverflow(context: Context, term: Term, node: Expression, of: AdaSubtype, caveat?: string): Term {
  const { base } = of.type;
  const untrapped = whyUntrapped(context, base);
  const blame = { kind: 'overflow', node, subtype: base } as const;
  const declaration = of.type.root.entity?.declaration;
  if (declaration?.kind === 'type' && declaration.aspects.some(({ mark }) => mark.key === 'unsigned_base_range')) {
    const why = 'Unsigned_Base_Range gives the type a base range that is not worked out';
    emitDoubt(context, term, blame, why);
    return term;
  }
  const value = checkWithin(context, term, boundsOf(context, base), blame, caveat ?? untrapped);
  return untrapped === undefined ? value : checked(term, domainOf(base).range, false);
}
