/** `Image` and `Value` (RM 3.5(27-55), 4.10). */
import { positionalImage, scientificParts } from '../../exact/images';
import { readLiteral } from '../../exact/literals';
import { Rational } from '../../exact/rational';
import { ifKnown, isKnown, type Known, Unknown } from '../../exact/unknown';
import { intervalOf } from '../intervals';
import { ifAllKnown, present } from '../known';
import { isFixedPoint, isReal, type Scalar } from '../scalar';
import { displayRange, literalAt, storedValue } from '../values';
import { type Attribute, DISCRETE, FailedCheck, type Outcome, SCALAR } from './rule';
import { aft } from './widths';

function image(scalar: Scalar, exact: Rational, isWide: boolean): Known<string> {
  if (scalar.kind === 'enumeration') return literalImage(scalar, exact, isWide);
  return ifKnown(storedValue(scalar, exact), (value) => {
    const sign = value.sign < 0 ? '-' : ' ';
    if (isFixedPoint(scalar.kind)) return ifKnown(aft(scalar), (places) => sign + positionalImage(value.abs(), places));
    if (scalar.kind !== 'float') return sign + value.abs().toString();
    return ifKnown(present(scalar.digits), (digits) => sign + floatImage(value.abs(), Math.max(digits, 2)));
  });
}

function literalImage(scalar: Scalar, position: Rational, isWide: boolean): Known<string> {
  const literal = literalAt(scalar, position);
  if (literal === undefined) return ifKnown(scalar.baseRange.last, () => new Unknown('no literal has that position'));
  if (!isWide || !literal.startsWith('Hex_') || position.numerator > 0x10ffff) return literal;
  const character = String.fromCodePoint(Number(position.numerator));
  return /[\p{C}\p{Zl}\p{Zp}]/u.test(character) ? literal : `'${character}'`;
}

function floatImage(magnitude: Rational, digits: number): string {
  const { mantissa, exponent } = scientificParts(magnitude, digits);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${positionalImage(mantissa, digits - 1)}E${power}`;
}

function value(scalar: Scalar, text: string): Outcome {
  const trimmed = text.replace(/^[ \t]+/, '').replace(/(?<![ \t])[ \t]+$/, '');
  const refusal = new FailedCheck(`"${text}" is not the image of a value of this type`);
  if (scalar.kind === 'enumeration') {
    if (!scalar.literals) return scalar.baseRange.last;
    const position = scalar.literals.positionOf(trimmed.startsWith("'") ? trimmed : trimmed.toUpperCase());
    return position === undefined ? refusal : Rational.of(position);
  }
  const exact = signedNumber(trimmed, isReal(scalar.kind));
  if (!exact) return refusal;
  return ifAllKnown([nearestValue(scalar, exact), intervalOf(scalar.baseRange)], (number, base): Rational | FailedCheck =>
    (number.isWithin(base.first, base.last)
      ? number
      : new FailedCheck(`${trimmed} is outside the base range ${displayRange(scalar, base)}`)));
}

/** RM 3.5(46-51): a real may lack its point, or the digits on one side of it. */
function signedNumber(text: string, allowsReal: boolean): Rational | undefined {
  const unsigned = text.replace(/^[+-]/, '');
  const completed = unsigned
    .replace(/^([\d_]+[#:][\da-f_]+)(?=[#:])|^([\d_]+)(?=e|$)/i, '$&.0')
    .replace(/(?<=^|[#:])\.(?=[\da-f])/i, '0.')
    .replace(/^([\d_]+\.)(?=e|$)|\.(?=[#:])/i, '$&0');
  const literal = readLiteral(allowsReal ? completed : unsigned);
  if (!literal || literal.isReal !== allowsReal) return undefined;
  return text.startsWith('-') ? literal.value.negated() : literal.value;
}

function nearestValue(scalar: Scalar, exact: Rational): Known<Rational> {
  const stored = storedValue(scalar, exact);
  if (!isFixedPoint(scalar.kind) || !isKnown(stored) || stored.equals(exact)) return stored;
  return new Unknown("the number lies between two values of the type, and 'Value may give either");
}

const STRINGS = [
  { prefix: '', type: 'string', imageClause: ['3.5(35)', '3.5.5'], valueClause: ['3.5(52)', '3.5.5'] },
  { prefix: 'Wide_', type: 'wide-string', imageClause: ['3.5(28)'], valueClause: ['3.5(40)'] },
  { prefix: 'Wide_Wide_', type: 'wide-wide-string', imageClause: ['3.5(27.1)'], valueClause: ['3.5(39.1)'] },
] as const;

export const IMAGE_ATTRIBUTES = STRINGS.flatMap(({ prefix, type, imageClause, valueClause }): Attribute[] => [
  {
    name: `${prefix}Image`, kinds: SCALAR, kinds83: DISCRETE, parameters: ['self'], result: type, clause: imageClause,
    summary: `A value as a ${prefix}String`,
    apply: (scalar, exact) => image(scalar, exact, prefix !== ''),
  },
  {
    name: `${prefix}Value`, kinds: SCALAR, kinds83: DISCRETE, parameters: [type], result: 'self', clause: valueClause,
    summary: `The value that a ${prefix}String stands for`,
    read: value,
  },
]);
