/** What stands behind a floating point check that is not safe. */
import type { Rational } from '../exact/rational';
import { modelOf } from '../numerics/domains/float-ranges';
import { covers, joinAll, meet, negate, NUMBERS, type ValueRange } from '../numerics/domains/value-range';
import { radixPower } from '../numerics/float-model';
import type { FloatFormat } from '../target/target';
import type { Observation } from './abstract/interpreter';
import type { Knowledge } from './abstract/knowledge';
import { Evaluation } from './evaluation';
import type { Check, Application, Term } from './graph';
import { nameOf } from './lowering/names';
import type { Variable } from './storage';
import { unchecked } from './term-equality';
import { mayBeNaN, subtermsOf } from './terms';

export const EXTREME_OPERANDS = 'an operand can be near the end of its type, or a divisor next to zero';

/** Whether an overflow is gone once the operands that nothing bounds are taken to be of a moderate size. */
export function needsExtremeOperands({ value, allowed }: Check, observations: readonly Observation[] = []): boolean {
  const format = value.kind === 'operation' && value.arithmetic.kind === 'float' && modelOf(value.arithmetic);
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
  /** The same for a variable whose subtype has no range, and which can hold the root of such a number. */
  private readonly root: Rational;
  /** The product of four such numbers does not overflow. For `Float` it is about a thousand million. */
  private readonly moderate: Rational;

  constructor(private readonly known: Knowledge, format: FloatFormat) {
    super();
    this.extreme = radixPower(format, format.emax - format.mantissa);
    this.root = radixPower(format, (format.emax >> 1) - 1);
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
    const bare = unchecked(term);
    const isUnconstrained = bare.kind === 'read' && bare.variable.limits !== bare.variable.range;
    const usual = within(isUnconstrained ? this.root : this.extreme);
    if (!values || term.step || covers(usual, values)) return values;
    return meet(values, within(this.moderate)) ?? values;
  }

  protected override resultsOf(term: Application, left: ValueRange, right?: ValueRange): ValueRange | undefined {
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
