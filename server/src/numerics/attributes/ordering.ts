/** The functions that move among the values of a type (RM 3.5, 3.5.5, 13.4). */
import { numberImage } from '../../exact/images';
import { modulo } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import { ifKnown, isKnown, type Known, Unknown } from '../../exact/unknown';
import { intervalOf, rangeImage } from '../intervals';
import { present } from '../known';
import { toMultiple } from '../multiples';
import type { Scalar } from '../scalar';
import { displayImage } from '../values';
import { adjacentNumber } from './float-functions';
import { DISCRETE, FailedCheck, type FunctionAttribute, type Outcome, SCALAR } from './rule';

function wrapped({ modulus }: Scalar, value: Rational): Known<Rational> {
  return ifKnown(present(modulus), ({ numerator }) => Rational.of(modulo(value.numerator, numerator)));
}

/** A number may leave the base range here, as any part of a static expression may (RM 4.9(33)). */
function neighbour(scalar: Scalar, value: Rational, side: 1 | -1): Outcome {
  if (scalar.format) return ifKnown(scalar.format, (format) => adjacentNumber(format, value, side));
  const { kind, small, dialect } = scalar;
  if (small) return ifKnown(small, (step) => toMultiple(value, step, 'truncate').plus(step.times(Rational.of(side))));
  const next = value.plus(Rational.of(side));
  if (kind === 'modular') return wrapped(scalar, next);
  if (kind === 'integer' && dialect.edition !== '83') return next;
  return ifKnown(intervalOf(scalar.baseRange), ({ first, last }): Rational | FailedCheck => {
    if (next.isWithin(first, last)) return next;
    const [end, missing] = side > 0 ? ['last', 'successor'] : ['first', 'predecessor'];
    return new FailedCheck(`${displayImage(scalar, value)} is the ${end} value of its type and has no ${missing}`);
  });
}

function valueAt(scalar: Scalar, position: Rational): Outcome {
  return ifKnown(intervalOf(scalar.baseRange), ({ first, last }): Rational | FailedCheck => {
    if (position.isWithin(first, last)) return position;
    const positions = rangeImage({ first, last }, false);
    return new FailedCheck(`No value has the position ${numberImage(position, false)}: the positions are ${positions}`);
  });
}

function codeOf({ specified: { codes } }: Scalar, position: Rational): Known<Rational> {
  if (!codes) return position;
  return ifKnown(codes, (list) => list[Number(position.numerator)] ?? new Unknown('no literal has that position'));
}

function valueWithCode(scalar: Scalar, code: Rational): Outcome {
  const { codes } = scalar.specified;
  if (!codes) return valueAt(scalar, code);
  if (!isKnown(codes)) return codes;
  const position = codes.findIndex((each) => each.equals(code));
  return position < 0 ? new FailedCheck(`No literal has the code ${numberImage(code, false)}`) : Rational.of(position);
}

export const ORDERING_ATTRIBUTES: readonly FunctionAttribute[] = [
  {
    name: 'Pos', kinds: DISCRETE, parameters: ['self'], result: 'universal-integer', clause: ['3.5.5(2)', '3.5.5'],
    summary: 'The position number of a value',
    apply: (_, value) => value,
  },
  {
    name: 'Val', kinds: DISCRETE, parameters: ['universal-integer'], result: 'self', clause: ['3.5.5(5)', '3.5.5'],
    summary: 'The value with a position number',
    apply: valueAt,
  },
  {
    name: 'Succ', kinds: SCALAR, kinds83: DISCRETE, parameters: ['self'], result: 'self', clause: ['3.5(22)', '3.5.5'],
    summary: 'The next value above',
    apply: (scalar, value) => neighbour(scalar, value, 1),
  },
  {
    name: 'Pred', kinds: SCALAR, kinds83: DISCRETE, parameters: ['self'], result: 'self', clause: ['3.5(25)', '3.5.5'],
    summary: 'The next value below',
    apply: (scalar, value) => neighbour(scalar, value, -1),
  },
  {
    name: 'Min', kinds: SCALAR, parameters: ['self', 'self'], result: 'self', clause: ['3.5(16)'],
    summary: 'The lesser of two values',
    apply: (_, left, right) => left.min(right),
  },
  {
    name: 'Max', kinds: SCALAR, parameters: ['self', 'self'], result: 'self', clause: ['3.5(19)'],
    summary: 'The greater of two values',
    apply: (_, left, right) => left.max(right),
  },
  {
    name: 'Mod', kinds: ['modular'], parameters: ['universal-integer'], result: 'self', clause: ['3.5.4(16.1)'],
    summary: 'An integer reduced by the modulus',
    apply: wrapped,
  },
  {
    name: 'Round', kinds: ['decimal'], parameters: ['universal-real'], result: 'self', clause: ['3.5.10(12)'],
    summary: 'The nearest value, with ties away from zero',
    apply: ({ small }, value) => ifKnown(present(small), (step) => toMultiple(value, step, 'round')),
  },
  {
    name: 'Enum_Rep', kinds: DISCRETE, parameters: ['self'], result: 'universal-integer', clause: ['13.4(10.2)'],
    summary: 'The code that stands for a value in memory',
    apply: codeOf,
  },
  {
    name: 'Enum_Val', kinds: DISCRETE, parameters: ['universal-integer'], result: 'self', clause: ['13.4(10.5)'],
    summary: 'The value that a code stands for',
    apply: valueWithCode,
  },
];
