/** Makes terms, and takes them apart. */
import { Rational } from '../exact/rational';
import { withOverflows } from '../numerics/domains/float-ranges';
import {
  applyOperator, type Arithmetic, INTEGER_ARITHMETIC, type RangeOperator, stepOf,
} from '../numerics/domains/range-arithmetic';
import {
  absolute, covers, decide, FALSE, FALSE_OR_TRUE, isBounded, join, joinAll, meet, pointAt, type Relation,
  TRUE, truthOf, UNBOUNDED, type ValueRange,
} from '../numerics/domains/value-range';
import type { Arbitrary, Checked, Comparison, Constant, Lookup, Application, Source, Term } from './graph';
import type { Variable } from './storage';
import { hasSignOf, unchecked } from './term-equality';

/** Past this, a lookup takes the range of the whole table. */
const MAX_LOOKUP = 64;

export function constant(value: Rational, step: Rational | undefined, source?: Source): Constant {
  return { kind: 'constant', range: pointAt(value), step, value, source };
}

export function integer(value: Rational | bigint | number): Constant {
  return constant(value instanceof Rational ? value : Rational.of(value), Rational.ONE);
}

export const ZERO = integer(Rational.ZERO);
export const ONE = integer(Rational.ONE);
/** The conditions `False` and `True`, which `not`, `and` and `or` tell from numbers by their identity. */
export const NEVER = integer(Rational.ZERO);
export const ALWAYS = integer(Rational.ONE);

export function read(variable: Variable): Term {
  return { kind: 'read', range: variable.limits, step: variable.step, variable };
}

export function arbitrary(range: ValueRange, step: Rational | undefined, why: string): Arbitrary {
  return { kind: 'arbitrary', range, step, why };
}

export function maybe(why: string): Term {
  return arbitrary(FALSE_OR_TRUE, Rational.ONE, why);
}

export function operation(
  operator: RangeOperator, arithmetic: Arithmetic, left: Term, right?: Term, source?: Source,
  subtype?: Application['subtype'],
): Term {
  const range = resultsOf({ operator, arithmetic, left, right }, left.range, right?.range) ?? UNBOUNDED;
  return { kind: 'operation', range, step: stepOf(arithmetic), operator, arithmetic, left, right, source, subtype };
}

/** On the integers of mathematics. */
export function exact(operator: '+' | '-' | 'max', left: Term, right: Term): Term {
  const term = operation(operator, INTEGER_ARITHMETIC, left, right);
  return left.kind === 'constant' && right.kind === 'constant' && term.range.first ? integer(term.range.first) : term;
}

export function lengthBetween(first: Term, last: Term): Term {
  return exact('max', exact('+', exact('-', last, first), ONE), ZERO);
}

export function resultsOf(
  term: Pick<Application, 'operator' | 'arithmetic' | 'left' | 'right'>, left: ValueRange,
  right: ValueRange | undefined,
): ValueRange | undefined {
  const { operator, arithmetic } = term;
  return operator === '*' && term.right && right && hasSignOf(term.left, term.right)
    ? applyOperator(operator, arithmetic, absolute(left), absolute(right))
    : applyOperator(operator, arithmetic, left, right, term.right && leastMagnitudeOf(term.right));
}

/** Of its values other than zero. */
function leastMagnitudeOf(term: Term): Rational | undefined {
  const bare = unchecked(term);
  const converted = bare.kind === 'operation' && bare.operator === 'conversion' ? bare.left.step : undefined;
  // A small may be rounded down.
  return term.step ?? (converted?.isInteger ? converted : converted?.times(Rational.HALF));
}

export function checked(operand: Term, limits: ValueRange, raises = true): Term {
  if (covers(limits, operand.range) && (raises || operand.step || isBounded(limits))) return operand;
  const range = afterCheck({ limits, raises, step: operand.step }, operand.range) ?? limits;
  return { kind: 'checked', range, step: operand.step, operand, limits, raises };
}

export function afterCheck(
  { limits, raises, step }: Pick<Checked, 'limits' | 'raises' | 'step'>, range: ValueRange,
): ValueRange | undefined {
  if (raises) return meet(range, limits, step);
  return !step ? withOverflows(range, limits) : covers(limits, range) ? range : UNBOUNDED;
}

export function elementsAt({ table, range }: Lookup, offsets: ValueRange): ValueRange | undefined {
  const inside = meet(offsets, { first: Rational.ZERO, last: Rational.of(table.length - 1) });
  if (!inside || !isBounded(inside)) return undefined;
  const first = Number(inside.first.numerator);
  const last = Number(inside.last.numerator);
  return last - first > MAX_LOOKUP ? range : joinAll(table.slice(first, last + 1).map((each) => each.range));
}

export function compare(relation: Relation, left: Term, right: Term): Term {
  const range = outcomeOf({ relation, left, right }, left.range, right.range);
  return { kind: 'comparison', range, step: Rational.ONE, relation, left, right };
}

export function outcomeOf(
  term: Pick<Comparison, 'relation' | 'left' | 'right'>, left: ValueRange, right: ValueRange,
): ValueRange {
  const truth = decide(term.relation, left, right);
  // Only `/=` holds of what is no number.
  const isDoubtful = truth === (term.relation !== '/=') && (mayBeNaN(term.left, left) || mayBeNaN(term.right, right));
  return truth === undefined || isDoubtful ? FALSE_OR_TRUE : truth ? TRUE : FALSE;
}

export function mayBeNaN({ step }: Term, range: ValueRange): boolean {
  return !step && range.orNaN === true;
}

export function conditional(condition: Term, ifTrue: Term, ifFalse: Term): Term {
  const truth = truthOf(condition.range);
  if (condition.kind === 'constant') return truth ? ifTrue : ifFalse;
  const range = truth === undefined ? join(ifTrue.range, ifFalse.range) : (truth ? ifTrue : ifFalse).range;
  return { kind: 'conditional', range, step: ifTrue.step, condition, ifTrue, ifFalse };
}

export function not(term: Term): Term {
  const isNegation = term.kind === 'conditional' && term.ifTrue === NEVER && term.ifFalse === ALWAYS;
  return isNegation ? term.condition : conditional(term, NEVER, ALWAYS);
}

export function and(left: Term, right: Term): Term {
  return right === ALWAYS ? left : conditional(left, right, NEVER);
}

export function or(left: Term, right: Term): Term {
  return right === NEVER ? left : conditional(left, ALWAYS, right);
}

/** In halves, so that a long list of choices makes no deep term. */
export function anyOf(terms: readonly Term[]): Term {
  const half = terms.length >>> 1;
  return half === 0 ? terms[0] ?? NEVER : or(anyOf(terms.slice(0, half)), anyOf(terms.slice(half)));
}

export function within(value: Term, first: Term, last: Term): Term {
  return first === last ? compare('=', value, first) : and(compare('<=', first, value), compare('<=', value, last));
}

export function operandsOf(term: Term): Term[] {
  switch (term.kind) {
    case 'constant': case 'read': case 'arbitrary': return [];
    case 'operation': case 'comparison': return term.right ? [term.left, term.right] : [term.left];
    case 'checked': return [term.operand];
    case 'lookup': return [term.offset];
    case 'conditional': return [term.condition, term.ifTrue, term.ifFalse];
  }
}

/** A term and all within it. One that is shared is listed once. */
export function subtermsOf(...terms: Term[]): Set<Term> {
  return allSubterms(terms);
}

/** For more terms than a call can take. */
export function allSubterms(terms: Iterable<Term>): Set<Term> {
  const all = new Set(terms);
  for (const term of all) for (const operand of operandsOf(term)) all.add(operand);
  return all;
}

export function variablesIn(...terms: Term[]): Variable[] {
  const variables: Variable[] = [];
  if (terms.length === 0) return variables;
  for (const term of subtermsOf(...terms)) if (term.kind === 'read') variables.push(term.variable);
  return variables;
}

/** Whether it has one value for as long as the names in it are in scope. */
export function isInvariant(term: Term): boolean {
  if (term.kind === 'read') return term.variable.isConstant;
  return term.kind === 'constant' || [...subtermsOf(term)].every((each) =>
    each.kind !== 'arbitrary' && (each.kind !== 'read' || each.variable.isConstant));
}

export function withoutChecks(term: Term): Term {
  return term.kind === 'checked' && term.raises ? withoutChecks(term.operand) : term;
}
