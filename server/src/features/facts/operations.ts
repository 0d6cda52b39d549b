/** What RM G.2.3 guarantees of a fixed point operation, in words. */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import type { Accuracy, Certainty } from '../../numerics/accuracy';
import { intervalOf } from '../../numerics/intervals';
import type { Scalar } from '../../numerics/scalar';
import type { Operation } from '../../semantics/model';
import { type Inline, joined, type Row } from '../presentation/document';
import { briefImage, compactImage } from '../presentation/numbers';
import { rangeImage } from './summary';
import { because, brief, scalarDatum, scalarOf } from './values';

const RESULT_SETS: Readonly<Record<Accuracy['resultSet'], string>> = {
  perfect: 'perfect result set',
  close: 'close result set',
  float: 'floating point result',
  exact: 'exact result',
};

export function resultSetImage({ resultSet }: Accuracy): string {
  return RESULT_SETS[resultSet];
}

export const ADA_83_CAVEAT = 'These guarantees date from Ada 95';

/** "the exact result, truncated toward zero; worst error under 0.01" */
export function resultWords(operation: Operation, accuracy: Accuracy): Inline | undefined {
  const result = scalarOf(operation.result);
  return result && joined([rounding(operation, accuracy, result), worstError(accuracy)], '; ');
}

/** A label and a sentence for each thing that is known of it. */
export function accuracyRows(operation: Operation, accuracy: Accuracy): Row[] {
  const result = scalarOf(operation.result);
  if (!result) return [];
  const isArithmetic = operation.operator !== 'comparison';
  const rows: [string, Inline | undefined][] = [
    ['Smalls', smalls(operation, accuracy, result)],
    ['Ratio', ratio(operation, accuracy, result)],
    ['Result', resultWords(operation, accuracy)],
    ...(isArithmetic ? [results(accuracy, result)] : []),
    ['Overflow', isArithmetic ? overflow(operation, accuracy, result) : undefined],
    ['Subtype', isArithmetic ? subtypeCheck(operation, accuracy, result) : undefined],
  ];
  return rows.flatMap(([name, text]) => (text === undefined ? [] : [[name, text]]));
}

function smalls({ operator, operands, result }: Operation, accuracy: Accuracy, scalar: Scalar): Inline {
  const named = (small: Rational | undefined, name: string): string =>
    (small ? `${compactImage(small, true)} (${name})` : name);
  if (accuracy.resultSet === 'exact') return named(accuracy.resultSmall, result.name);
  const given = operands.map(({ subtype }, index) => named(accuracy.smalls[index], subtype.name));
  const taken = scalar.kind === 'float' ? result.name : named(accuracy.resultSmall, result.name);
  return `${given.join(operator === '/' ? ' ÷ ' : ' × ')} → ${taken}`;
}

function ratio({ operator }: Operation, accuracy: Accuracy, { dialect }: Scalar): Inline | undefined {
  const { ratio: value, multiple, resultSet } = accuracy;
  if (!value) return undefined;
  const operands = operator === '*' ? 'the product of the smalls'
    : operator === '/' ? 'the quotient of the smalls' : 'the small of the operand';
  const image = value.toString().length > 40 ? briefImage(value, true) : value.toString();
  if (multiple !== undefined) {
    const count = briefImage(Rational.of(multiple), false);
    const limit = compactImage(Rational.of(dialect.target.factorizationLimit), false);
    const side = resultSet === 'close' ? 'not below' : 'below';
    return `${image}; the universal operand is ${count} × a compatible small, ${side} the limit of ${limit}`;
  }
  const verdict = resultSet === 'close' ? 'not an integer or the reciprocal of one: incompatible' : 'compatible';
  return `${image} (${operands} over the small of the result), ${verdict}`;
}

function rounding({ operator }: Operation, accuracy: Accuracy, { kind }: Scalar): string {
  if (operator === 'comparison') return 'exact';
  if (accuracy.resultSet === 'exact') return 'exact, unless it overflows';
  if (accuracy.resultSet === 'close') return "near the exact one, but how near is the implementation's choice";
  if (accuracy.resultSet === 'float') {
    return accuracy.worstError || !isKnown(intervalOf(accuracy.results))
      ? 'in the model interval of the exact result (RM G.2.1)'
      : 'implementation-defined, as a small is no power of the radix (RM G.2.1(10))';
  }
  if (accuracy.worstError?.isZero) return 'always exact';
  if (accuracy.rounding === 'either') return 'exact, or else either neighbouring multiple of the small';
  if (accuracy.rounding === 'toward-zero') return 'the exact result, truncated toward zero';
  return `the nearest ${kind === 'decimal' ? 'multiple of the small' : 'integer'}, with ties away from zero`;
}

function worstError({ worstError: error, resultSet, rounding: direction }: Accuracy): string | undefined {
  if (!error) return resultSet === 'close' ? 'no worst error is stated' : undefined;
  if (error.isZero) return resultSet === 'exact' ? undefined : 'no error';
  return `worst error ${direction === 'nearest' ? '' : 'under '}${compactImage(error, true)}`;
}

function results(accuracy: Accuracy, scalar: Scalar): [string, Inline] {
  const { permitted, results: range, resultSet, dividesByZero } = accuracy;
  const margin = resultSet === 'close' ? ", give or take the implementation's error" : '';
  const images = permitted?.map((value) => brief(scalarDatum(value, scalar)));
  if (images) return ['Permitted', images.join(' or ') + margin];
  const known = intervalOf(range);
  const image = isKnown(known) ? rangeImage(known, scalar) + margin : because(known);
  return ['Range', joined([image, DIVISORS[dividesByZero]], '; ')];
}

function overflow({ result }: Operation, accuracy: Accuracy, scalar: Scalar): Inline {
  const range = scalar.kind === 'float' ? 'the safe range' : `the base range ${rangeImage(scalar.baseRange, scalar)}`;
  const verdicts: Record<Certainty, string> = {
    never: `impossible: every result is in ${range}`,
    possible: `possible: a result can leave ${range}`,
    certain: `certain: every result is outside ${range}`,
    unknown: accuracy.perfectOverflow === 'never'
      ? `only if the implementation's error takes a result out of ${range}`
      : 'cannot be ruled out',
  };
  const isInPlay = accuracy.perfectOverflow !== 'never';
  return joined([verdicts[accuracy.overflow], isInPlay ? promise(result.name, accuracy, scalar) : undefined], '. ');
}

/** RM G.2.3(26-27) */
function promise(name: string, { machineOverflows }: Accuracy, { kind }: Scalar): string | undefined {
  if (!isKnown(machineOverflows)) return undefined;
  if (kind === 'integer' || kind === 'modular') return 'It then raises Constraint_Error';
  return machineOverflows
    ? `${name}'Machine_Overflows is True, so it raises Constraint_Error or gives a permitted result`
    : `${name}'Machine_Overflows is False, so the result is then implementation-defined`;
}

/** Left out where the subtype is the whole base range, and the overflow verdict says it all. */
function subtypeCheck({ result }: Operation, { leavesSubtype }: Accuracy, scalar: Scalar): string | undefined {
  const [own, base] = [intervalOf(scalar), intervalOf(scalar.baseRange)];
  if (!isKnown(own) || (isKnown(base) && own.first.equals(base.first) && own.last.equals(base.last))) return undefined;
  const range = `${result.name} (${rangeImage(own, scalar)})`;
  const verdicts: Record<Certainty, string | undefined> = {
    never: `every result is in ${range}`,
    possible: `a result can leave ${range}, which raises Constraint_Error`,
    certain: `every result is outside ${range}, which raises Constraint_Error`,
    unknown: undefined,
  };
  return verdicts[leavesSubtype];
}

const DIVISORS: Readonly<Partial<Record<Certainty, string>>> = {
  possible: 'a zero divisor raises Constraint_Error',
  certain: 'that raises Constraint_Error',
};
