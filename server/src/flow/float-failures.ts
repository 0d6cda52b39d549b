/** What stands behind a floating point check that is not safe. */
import type { Rational } from '../exact/rational';
import { covers, isBounded, joinAll, meet, negate, NUMBERS, type ValueRange } from '../numerics/domains/value-range';
import { radixPower } from '../numerics/float-model';
import type { FloatFormat } from '../target/target';
import type { Observation } from './abstract/interpreter';
import type { Knowledge } from './abstract/knowledge';
import { Evaluation } from './evaluation';
import type { Check, Operation, Term } from './graph';
import { nameOf } from './lowering/names';
import type { Variable } from './storage';
import { mayBeNaN, subtermsOf } from './terms';

export const EXTREME_OPERANDS = 'an operand can be near the end of its type, or a divisor next to zero';

/** Whether an overflow is gone once the operands that nothing bounds are taken to be of a moderate size. */
export function needsExtremeOperands({ value, allowed }: Check, observations: readonly Observation[] = []): boolean {
  const format = value.kind === 'operation' && value.arithmetic.kind === 'float' ? value.arithmetic.format : undefined;
  if (!format || !allowed || observations.length === 0) return false;
  const finite = { first: allowed.first.range.first, last: allowed.last.range.last };
  return observations.every(({ known }) => {
    const values = new ModerateValues(known, format).valuesOf(value);
    return !values || covers(finite, values);
  });
}

class ModerateValues extends Evaluation {
  /** A range that reaches this was not chosen by the author: it is that of the type, perhaps scaled by a constant. */
  private readonly extreme: Rational;
  /** The product of four such numbers does not overflow. For `Float` it is about a thousand million. */
  private readonly moderate: Rational;

  constructor(private readonly known: Knowledge, format: FloatFormat) {
    super();
    this.extreme = radixPower(format, format.emax - format.mantissa);
    this.moderate = radixPower(format, (format.emax >> 2) - 2);
  }

  protected read(variable: Variable): ValueRange {
    return this.known.state.rangeOf(variable);
  }

  protected valuesGiven(_condition: Term, _truth: boolean, term: Term): ValueRange | undefined {
    return this.valuesOf(term);
  }

  protected override valuesOfOperand(term: Term): ValueRange | undefined {
    const values = this.valuesOf(term);
    if (!values || term.step || (isBounded(values) && covers(within(this.extreme), values))) return values;
    return meet(values, within(this.moderate)) ?? values;
  }

  protected override resultsOf(term: Operation, left: ValueRange, right?: ValueRange): ValueRange | undefined {
    const { operator } = term;
    const hasPole = operator === 'cot' || operator === 'coth' || (operator === '**' && right?.first?.sign === -1);
    const divisor = right && operator === '/' ? this.awayFromZero(right) : right;
    return super.resultsOf(term, hasPole ? this.awayFromZero(left) : left, divisor);
  }

  private awayFromZero(values: ValueRange): ValueRange {
    if (!meet(values, within(this.extreme.reciprocal()))) return values;
    const positive = { first: this.moderate.reciprocal(), last: undefined };
    // The sign of a quotient does not bear on its overflow.
    return joinAll([meet(values, positive), meet(negate(values), positive)]) ?? values;
  }
}

function within(magnitude: Rational): ValueRange {
  return { first: magnitude.negated(), last: magnitude };
}

/** Completes "unproved, because ...", if what is checked may be NaN or be converted from it. */
export function causeOfNaN({ value, failure }: Check, observations: readonly Observation[] = []): string | undefined {
  const isNaN = (term: Term): boolean =>
    observations.some(({ known }) => mayBeNaN(term, known.valuesOf(term) ?? NUMBERS));
  const operand = value.kind === 'operation' && value.operator === 'conversion' ? value.left : value;
  const isFloat = (term: Term): boolean => (term.kind === 'read'
    ? term.variable.location.subtype?.type.category === 'float'
    : term.kind === 'operation' && term.arithmetic.kind === 'float');
  const floats = failure === 'raises' && isNaN(operand) ? [...subtermsOf(operand)].filter(isFloat) : [];
  const named = floats.flatMap((each) => (each.kind === 'read' && isNaN(each) ? each.variable.location : []))[0];
  if (!named) return floats.length > 0 ? 'the result may be NaN' : undefined;
  const { name, why } = named.root;
  return name ? `${nameOf(named)} may be NaN${why ? `: ${why}` : ''}` : why;
}
