/** Calls of the elementary functions, in any instance, with the checks of their domains and poles (RM A.5.1). */
import { Rational } from '../../exact/rational';
import type { FloatArithmetic } from '../../numerics/domains/float-ranges';
import { UNBOUNDED } from '../../numerics/domains/value-range';
import { ELEMENTARY_FUNCTIONS, type ElementaryOperator, isElementary } from '../../numerics/elementary/functions';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Check, Term } from '../graph';
import { ALWAYS, and, arbitrary, compare, conditional, constant, not, operation, or } from '../terms';
import type { Context } from './context';
import { checkOverflow } from './conversions';
import { emitFloatCheck, FLOAT_ZERO, givesInfinity, watchOverflow } from './floats';
import type { Argument } from './parameters';
import { domainOf, isScalarSubtype } from './scalars';

const ELEMENTARY_UNITS = /^ada\.numerics\.(\w+_)?elementary_functions$/;

/** An actual, or the default that stands for one. */
interface Operand {
  readonly term: Term;
  readonly node: Expression;
}

interface ElementaryCall {
  readonly node: Expression;
  readonly operator: ElementaryOperator;
  readonly arithmetic: FloatArithmetic;
  readonly subtype: AdaSubtype;
  readonly first: Operand;
  readonly second: Operand | undefined;
  readonly cycle: Operand | undefined;
}

/** Undefined, with nothing emitted, for any other callee. */
export function lowerElementary(
  context: Context, node: Expression, callee: AdaEntity, args: readonly Argument[],
): Term | undefined {
  const { key } = (callee.inherited?.from ?? callee).region.unit;
  const call = ELEMENTARY_UNITS.test(key) ? callOf(node, callee, args) : undefined;
  if (!call) return undefined;
  const { operator, arithmetic, subtype, first, second } = call;
  checkDomain(context, call);
  const isOffPoles = checkPoles(context, call);
  const source = { node, resolution: context.resolution };
  const exact = context.builder.remembered(operation(operator, arithmetic, first.term, second?.term, source, subtype));
  const term = withOverflow(context, exact, call);
  return conditional(isOffPoles, term, arbitrary(UNBOUNDED, undefined, 'the result at a pole is unspecified'));
}

function callOf(node: Expression, { name, subtype }: AdaEntity, args: readonly Argument[]): ElementaryCall | undefined {
  const arithmetic = isScalarSubtype(subtype) ? domainOf(subtype).arithmetic : undefined;
  if (!subtype || arithmetic?.kind !== 'float') return undefined;
  const [x, y, left, right, base, cycle] = ['x', 'y', 'left', 'right', 'base', 'cycle'].map((key) => {
    const argument = args.find(({ formal }) => formal.key === key);
    return argument?.value.term && { term: argument.value.term, node: argument.node ?? node };
  });
  const operator = left ? 'real-power' : base ? 'log-base' : name.key === 'arccot' ? 'arctan' : name.key;
  const [first, second] = operator === 'arctan' ? [y, x] : [left ?? x, right ?? base];
  if (!first || !isElementary(operator) || (ELEMENTARY_FUNCTIONS[operator].isBinary && !second)) return undefined;
  return { node, operator, arithmetic: { ...arithmetic, cycle: cycle?.term.range }, subtype, first, second, cycle };
}

const real = (value: Rational): Term => constant(value, undefined);

/** NaN fails no comparison of these, as the library tests for what is outside. */
function checkDomain(context: Context, call: ElementaryCall): void {
  const { node, operator, arithmetic, subtype, first, second, cycle } = call;
  const { domain, isSymmetric } = ELEMENTARY_FUNCTIONS[operator];
  const require = (passes: Term, { term, node: blamed }: Operand, allowed?: Check['allowed']): void =>
    emitFloatCheck(context, { passes, value: term, allowed }, {
      kind: 'domain', node: blamed, subtype, context: node, consequence: 'argument-error',
    });
  const isPositive = ({ term }: Operand): Term => not(compare('<=', term, FLOAT_ZERO));
  const isOffOrigin = second && (operator === 'arctan' || operator === 'real-power')
    ? or(compare('/=', first.term, FLOAT_ZERO), compare('/=', second.term, FLOAT_ZERO))
    : ALWAYS;
  if (domain?.first) {
    const value = isSymmetric ? operation('abs', arithmetic, first.term) : first.term;
    const [low, high] = [real(domain.first), domain.last && real(domain.last)];
    // GNAT's `Arctanh` also refuses NaN.
    const notBelow = operator === 'arctanh' ? compare('<=', low, value) : not(compare('<', value, low));
    const isInside = high ? and(notBelow, not(compare('<', high, value))) : notBelow;
    const allowed = isSymmetric ? undefined : { first: low, last: high ?? arbitrary(UNBOUNDED, undefined, 'no end') };
    require(and(isInside, isOffOrigin), first, allowed);
  } else if (isOffOrigin !== ALWAYS && second?.node !== node) require(isOffOrigin, first);
  if (second && operator === 'log-base') {
    require(and(isPositive(second), compare('/=', second.term, real(Rational.ONE))), second);
  }
  if (cycle) require(isPositive(cycle), cycle);
}

/** Gives the condition under which the result is the function's. */
function checkPoles(context: Context, call: ElementaryCall): Term {
  const { node, arithmetic, subtype, first, cycle } = call;
  const passes = offPoles(call);
  if (passes === ALWAYS) return ALWAYS;
  // The search for an example tries these.
  if (cycle?.term.kind === 'constant') context.builder.constants.push(cycle.term.value.over(Rational.of(4)));
  // RM A.5.1(28, 34). GNAT raises the exception on every target.
  const raises = arithmetic.isGnat === true || arithmetic.format?.overflows === true;
  const caveat = raises ? undefined : 'the result at a pole is unspecified on this target';
  const site = { kind: 'domain', node: first.node, subtype, context: node, caveat } as const;
  emitFloatCheck(context, { passes, value: first.term }, site);
  return raises ? ALWAYS : passes;
}

function offPoles({ operator, arithmetic, first, second, cycle }: ElementaryCall): Term {
  const { poles = [] } = ELEMENTARY_FUNCTIONS[operator];
  if (cycle && (operator === 'tan' || operator === 'cot')) {
    // Those are the zeros of the denominator, which the manual makes exact.
    const denominator = operation(operator === 'tan' ? 'cos' : 'sin', { ...arithmetic, isGnat: false }, first.term);
    return compare('/=', denominator, FLOAT_ZERO);
  }
  if (second && operator === 'real-power') {
    return or(compare('/=', first.term, FLOAT_ZERO), not(compare('<', second.term, FLOAT_ZERO)));
  }
  return poles.reduce<Term>((all, pole) => and(compare('/=', first.term, real(pole)), all), ALWAYS);
}

/** RM G.2.4(2-4) */
function withOverflow(context: Context, term: Term, { node, operator, subtype }: ElementaryCall): Term {
  const { isUnbounded } = ELEMENTARY_FUNCTIONS[operator];
  if (!isUnbounded || (operator === 'tan' && context.dialect.target.gnat)) return term;
  // The library is compiled apart, so -gnateF does not reach into it.
  const check = givesInfinity({ ...context, switches: {} }, subtype) ? watchOverflow : checkOverflow;
  return check(context, term, node, subtype);
}
