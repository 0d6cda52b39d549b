/** The quantities for the constants, inputs and operations of a flow graph, in one dialect. */
import { Rational } from '../../exact/rational';
import type { Constant as ConstantTerm, Application as OperationTerm, Source } from '../../flow/graph';
import { domainOf } from '../../flow/lowering/scalars';
import { constant } from '../../flow/terms';
import { applyOperator, type Arithmetic as TermArithmetic } from '../../numerics/domains/range-arithmetic';
import { isBounded, pointAt, soleValue, UNBOUNDED, type ValueRange } from '../../numerics/domains/value-range';
import { isElementary } from '../../numerics/elementary/functions';
import { AdaSubtype, isInteger } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Dialect, FloatFormat } from '../../target/target';
import { Obstacle, type Origin } from '../model';
import { Interval } from '../numbers/interval';
import { ShortRational } from '../numbers/short-rational';
import { either, settled } from '../quantities/choices';
import { Computation, type Operator, stepOf } from '../quantities/operations';
import {
  commonTraits, Constant, enclosureIn, Given, Input, NOWHERE, type Quantity, type Traits,
} from '../quantities/quantity';
import { FixedRounding } from '../quantities/roundings';
import { WholePart } from '../quantities/whole-part';
import { writtenValue } from '../written-values';
import { FloatArithmetic } from './float-arithmetic';
import { remembered } from './paths';

const EXACT_ON_INTEGERS: readonly Operator[] = ['+', '-', '*', 'negate', 'abs', 'min', 'max'];
const WHOLE: Traits = { step: Rational.ONE };

export function formatOf(subtype: AdaSubtype | undefined): FloatFormat | undefined {
  const arithmetic = subtype && domainOf(subtype).arithmetic;
  return arithmetic?.kind === 'float' ? arithmetic.format : undefined;
}

export class Arithmetic {
  private readonly constants = new Map<ConstantTerm, Quantity>();
  private readonly origins = new Map<OperationTerm, Origin>();
  private readonly floats = new Map<FloatFormat, FloatArithmetic>();

  constructor(private readonly dialect: Dialect) {}

  input(range: ValueRange, traits: Traits, name?: string, giver?: string): Quantity {
    const shown = name ?? 'a value';
    if (!isBounded(range)) return new Given(new Obstacle('not-followed', undefined, `the range of ${shown}`));
    const input = new Input(Interval.of(range), traits, name, giver);
    const { format } = traits;
    if (!format || this.dialect.edition !== '83') return input;
    return this.ofFormat(format).inModelInterval(input, { kind: 'input', name: shown });
  }

  constant(term: ConstantTerm): Quantity {
    return remembered(this.constants, term, () =>
      (term.source ? this.written(term, term.source) : new Constant(term.value)));
  }

  /** Any of some expressions. Undefined unless they are all static. */
  oneOf(sources: readonly Source[], step: Rational | undefined): Quantity | undefined {
    const values = sources.map((source) => {
      const known = source.resolution.meaningOf(source.node)?.value?.known;
      return known instanceof Rational ? this.written(constant(known, step), source) : undefined;
    });
    return values.length > 0 && values.every((each) => each !== undefined) ? values.reduce(either) : undefined;
  }

  operation(term: OperationTerm, operands: readonly Quantity[]): Quantity {
    const { arithmetic, operator } = term;
    const [left = NOWHERE, right = left] = operands;
    if (arithmetic.kind === 'integer' || arithmetic.kind === 'modular') return ofIntegers(term, operands);
    const origin = remembered(this.origins, term, () => originOf(term));
    switch (operator) {
      case 'negate': case 'abs': case 'min': case 'max':
        return settled(new Computation({ operator }, operands, commonTraits(left, right), origin));
      case 'floor': case 'ceiling': case 'truncate': case 'round':
        return settled(new WholePart(left, operator, false, { ...left.traits, ...WHOLE }, origin));
      case '+': case '-': case '*': case '/': case 'conversion': case 'sqrt': case '**': {
        const own = operator === '**' ? 'power' : operator;
        if (arithmetic.kind === 'fixed') return ofFixedPoint(term, own, arithmetic, operands, origin);
        const { format } = arithmetic;
        return format ? this.ofFormat(format).operation(term, own, operands, origin) : notFollowed(term);
      }
      default:
        return isElementary(operator) && arithmetic.kind === 'float' && arithmetic.format
          ? this.ofFormat(arithmetic.format).elementary(operator, arithmetic, operands, origin)
          : notFollowed(term);
    }
  }

  /** For an operation that the graph has no arithmetic for. With GNAT a close result set has some. */
  unbounded(node: Expression, step: Rational | undefined): Quantity {
    const isClose = !this.dialect.target.gnat && (step !== undefined || node.kind === 'apply');
    return new Given(new Obstacle(isClose ? 'close-result' : 'not-followed', node));
  }

  private written({ value, step }: ConstantTerm, { node, resolution }: Source): Quantity {
    const written = writtenValue(node, resolution);
    if (!written) return new Given(new Obstacle('not-followed', node));
    const origin = { kind: 'constant', node } as const;
    const stored = new Constant(value, written, origin);
    if (this.dialect.edition !== '83') return stored;
    // RM83 4.6, 4.5.7: a literal too can become any value in its model interval.
    const subtype = resolution.meaningOf(node)?.subtype;
    const format = subtype instanceof AdaSubtype ? formatOf(subtype) : undefined;
    const unrounded = new Constant(written);
    const rounding = step && new FixedRounding(step, 'either', written.abs());
    const model = format
      ? this.ofFormat(format).inModelInterval(unrounded, origin)
      : rounding && new Computation({ operator: 'conversion', rounding }, [unrounded], { step }, origin);
    const isWider = model && !model.isExact && enclosureIn(model.whole)?.computed.covers(Interval.exactly(value));
    return isWider ? model : stored;
  }

  private ofFormat(format: FloatFormat): FloatArithmetic {
    return remembered(this.floats, format, () => new FloatArithmetic(this.dialect, format));
  }
}

function notFollowed({ source }: OperationTerm): Quantity {
  return new Given(new Obstacle('not-followed', source?.node));
}

function givesInteger({ subtype }: OperationTerm): boolean {
  return subtype !== undefined && isInteger(subtype.type.category);
}

/** The graph gives an operation slack where its result set is close (RM G.2.3(21-24), G.2.1(10)). */
function originOf(term: OperationTerm): Origin {
  const { arithmetic, operator, left, source } = term;
  const origin = { kind: 'operation', node: source?.node, isElementary: isElementary(operator) } as const;
  const isFromFloat = arithmetic.kind === 'fixed' && operator === 'conversion' && !left.step && !givesInteger(term);
  const isClose = 'slack' in arithmetic && arithmetic.slack !== undefined;
  if (!isFromFloat && !isClose) return origin;
  return { ...origin, measured: isFromFloat || arithmetic.kind === 'float' ? 'conversion' : 'smalls' };
}

function ofFixedPoint(
  term: OperationTerm, operator: Operator, arithmetic: Extract<TermArithmetic, { kind: 'fixed' }>,
  operands: readonly Quantity[], origin: Origin,
): Quantity {
  const { small, rounding: direction, slack: measured } = arithmetic;
  if (!small) return notFollowed(term);
  const step = stepOf(operator, operands);
  if (operator === '+' || operator === '-') {
    return settled(new Computation({ operator }, operands, { step: step ?? small }, origin));
  }
  if (givesInteger(term)) {
    const exact = settled(new Computation({ operator }, operands, { step }, origin));
    if (step?.isInteger && exact.isExact && !measured) return exact;
    return settled(new WholePart(exact, 'round', direction !== 'nearest', WHOLE, origin));
  }
  // GNAT scales a floating point value in its own type.
  const format = origin.measured === 'conversion' ? operands[0]?.traits.format : undefined;
  const slack = measured && {
    relative: format ? ShortRational.powerOfTwo(3 - format.mantissa) : ShortRational.of(measured.relative),
    absolute: ShortRational.of(measured.absolute),
  };
  const rounding = new FixedRounding(small, direction, slack ? undefined : step);
  const traits = { step: rounding.isExact ? step : small };
  return settled(new Computation({ operator, rounding, slack }, operands, traits, origin));
}

/** An integer has an error only if a real value with one has been converted to it. */
function ofIntegers(term: OperationTerm, operands: readonly Quantity[]): Quantity {
  const { arithmetic, operator } = term;
  const values = operands.map((each) => each.soleValue);
  const kept = arithmetic.kind === 'integer' ? EXACT_ON_INTEGERS.find((each) => each === operator) : undefined;
  if (kept && values.includes(undefined)) {
    return settled(new Computation({ operator: kept }, operands, WHOLE, originOf(term)));
  }
  const wholes = operands.map(({ whole }) => whole);
  if (wholes.includes(undefined)) return NOWHERE;
  const obstacle = wholes.find((each) => each instanceof Obstacle);
  if (operands.some(({ isExact }) => !isExact)) return obstacle ? new Given(obstacle) : notFollowed(term);
  const [left = UNBOUNDED, right] = values.map((value, index) =>
    (value ? pointAt(value) : enclosureIn(wholes[index])?.computed.toRange()));
  const range = applyOperator(operator, arithmetic, left, right, Rational.ONE);
  if (!range) return NOWHERE;
  const sole = soleValue(range);
  if (sole) return new Constant(sole);
  return isBounded(range) ? new Input(Interval.of(range), WHOLE) : notFollowed(term);
}
