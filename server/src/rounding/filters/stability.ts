/** Where the poles of a linear recurrence lie, decided exactly. */
import { Rational } from '../../exact/rational';

export type Matrix = readonly (readonly Rational[])[];

/** A `finite` response has no feedback. An `undamped` one has a pole on the unit circle, as a running sum does. */
export type Stability = 'finite' | 'stable' | 'undamped' | 'unstable';

const BEST_FIRST: readonly Stability[] = ['finite', 'stable', 'undamped', 'unstable'];
/** A pole that is no further out than this counts as on the unit circle. */
const RIM = Rational.ONE.plus(Rational.powerOfTwo(-40));

export function stabilityOf(matrix: Matrix): Stability {
  const reached = matrix.map((_, index) => reachedFrom(matrix, [index]));
  const ranks = reached.map((others, index) => {
    const block = [...others].filter((other) => reached[other]?.has(index));
    if (block.some((other) => other < index)) return 0;
    const polynomial = characteristicPolynomial(block.map((row) => block.map((column) => at(matrix, row, column))));
    if (polynomial.slice(1).every(({ isZero }) => isZero)) return 0;
    return hasRootsWithin(polynomial, Rational.ONE) ? 1 : hasRootsWithin(polynomial, RIM) ? 2 : 3;
  });
  return BEST_FIRST[Math.max(0, ...ranks)] ?? 'unstable';
}

/** The states that some can have an effect on, with themselves. */
export function reachedFrom(matrix: Matrix, starts: readonly number[]): Set<number> {
  const reached = new Set(starts);
  for (const column of reached) {
    for (const row of matrix.keys()) if (!at(matrix, row, column).isZero) reached.add(row);
  }
  return reached;
}

function at(matrix: Matrix, row: number, column: number): Rational {
  return matrix[row]?.[column] ?? Rational.ZERO;
}

function sum(terms: readonly Rational[]): Rational {
  return terms.reduce((a, b) => a.plus(b), Rational.ZERO);
}

/** By the method of Faddeev and LeVerrier. The highest power comes first. */
function characteristicPolynomial(matrix: Matrix): Rational[] {
  const coefficients = [Rational.ONE];
  let product = matrix;
  for (let degree = 1; degree <= matrix.length; degree++) {
    const coefficient = sum(product.map((row, index) => row[index] ?? Rational.ZERO)).over(Rational.of(-degree));
    const shifted = product.map((row, index) => row.with(index, at(product, index, index).plus(coefficient)));
    coefficients.push(coefficient);
    product = matrix.map((row) =>
      row.map((_, column) => sum(row.map((entry, inner) => entry.times(at(shifted, inner, column))))));
  }
  return coefficients;
}

/** The test of Schur and Cohn, of whether every root is nearer to zero than a radius. */
function hasRootsWithin(polynomial: readonly Rational[], radius: Rational): boolean {
  let rest = polynomial.map((coefficient, index) => coefficient.over(radius.pow(index)));
  while (rest.length > 1) {
    const reversed = rest.toReversed();
    const reflection = (reversed[0] ?? Rational.ZERO).over(rest[0] ?? Rational.ONE);
    if (!reflection.abs().isBelow(Rational.ONE)) return false;
    rest = rest.map((each, index) => each.minus(reflection.times(reversed[index] ?? Rational.ZERO))).slice(0, -1);
  }
  return true;
}
