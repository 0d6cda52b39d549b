/** Tells when two terms compute the same, from their form alone. */
import { roundsToNearest } from '../numerics/domains/float-ranges';
import { decide, isNatural } from '../numerics/domains/value-range';
import type { Application, Term } from './graph';

/** An infinity keeps the sign and the order of what it stands for. A fixed point value that wraps around does not. */
export function unchecked(term: Term): Term {
  return term.kind === 'checked' && (term.raises || !term.step) ? unchecked(term.operand) : term;
}

/** As `X` has, and `0.5 * Density * X`: their products with `X` are not negative. */
export function hasSignOf(term: Term, other: Term): boolean {
  const bare = unchecked(term);
  if (areSame(bare, other)) return true;
  if (bare.kind !== 'operation' || bare.operator !== '*' || !bare.right) return false;
  const { left, right } = bare;
  return (isNatural(left.range) && areSame(right, other)) || (isNatural(right.range) && areSame(left, other));
}

/** Whether two terms of one type compute the same, but for their rounding. */
function areSame(one: Term, other: Term, depth = 3): boolean {
  const a = unchecked(one);
  const b = unchecked(other);
  if (a.kind === 'read') return b.kind === 'read' && a.variable === b.variable;
  if (a.kind === 'constant') return b.kind === 'constant' && a.value.equals(b.value);
  if (a.kind !== 'operation' || b.kind !== 'operation' || depth === 0) return false;
  return a.operator === b.operator && areOfOneCycle(a, b)
    && a.subtype?.type === b.subtype?.type && arithmeticKey(a) === arithmeticKey(b)
    && areSame(a.left, b.left, depth - 1) && (!a.right || (!!b.right && areSame(a.right, b.right, depth - 1)));
}

function areOfOneCycle(...operations: readonly Application[]): boolean {
  const [a, b] = operations.map(({ arithmetic }) => (arithmetic.kind === 'float' ? arithmetic.cycle : undefined));
  return a && b ? decide('=', a, b) === true : a === b;
}

/** The same for terms that have the same value in every state. Undefined if there is no short one. */
export function keyOf(term: Term, depth = 4): string | undefined {
  const bare = unchecked(term);
  if (bare.kind === 'constant') return bare.value.toString();
  if (bare.kind === 'read') return `#${bare.variable.id}`;
  if (bare.kind !== 'operation' || depth === 0 || !isRepeatable(bare)) return undefined;
  const keys = [bare.left, bare.right ?? []].flat().map((operand) => keyOf(operand, depth - 1));
  return keys.includes(undefined) ? undefined : `${bare.operator}${arithmeticKey(bare)}(${keys.join()})`;
}

/** Whether the same operands always give the same result. */
function isRepeatable({ operator, arithmetic }: Application): boolean {
  if (arithmetic.kind !== 'float') return arithmetic.kind !== 'fixed';
  return roundsToNearest(operator === '**' ? '*' : operator, arithmetic) && !arithmetic.cycle;
}

function arithmeticKey({ arithmetic }: Application): string {
  if (arithmetic.kind === 'modular') return `${arithmetic.modulus ?? '?'}`;
  if (arithmetic.kind === 'float') return `.${arithmetic.format?.mantissa ?? ''}`;
  return arithmetic.kind === 'fixed' ? `:${arithmetic.small?.toString() ?? ''}` : '';
}
