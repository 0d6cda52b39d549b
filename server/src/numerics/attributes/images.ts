/** `Image` and `Value` (RM 3.5(27-55), 4.10). */
import { positionalImage, scientificParts } from '../../exact/images';
import { readLiteral } from '../../exact/literals';
import { Rational } from '../../exact/rational';
import { ifKnown, isKnown, type Known, Unknown } from '../../exact/unknown';
import { intervalOf } from '../intervals';
import { ifAllKnown, present } from '../known';
import { toMultiple } from '../multiples';
import { isFixedPoint, isReal, type Scalar } from '../scalar';
import { displayRange, literalAt, storedValue } from '../values';
import { type Attribute, DISCRETE, FailedCheck, type Outcome, SCALAR } from './rule';
import { aft } from './widths';

function image(scalar: Scalar, exact: Rational): Known<string> {
  if (scalar.kind === 'enumeration') return literalAt(scalar, exact) ?? new Unknown('its literals are not known');
  return ifKnown(storedValue(scalar, exact), (value) => {
    const sign = value.sign < 0 ? '-' : ' ';
    if (isFixedPoint(scalar.kind)) return ifKnown(aft(scalar), (places) => sign + positionalImage(value.abs(), places));
    if (scalar.kind !== 'float') return sign + value.abs().toString();
    return ifKnown(present(scalar.digits), (digits) => sign + floatImage(value.abs(), Math.max(digits, 2)));
  });
}

function floatImage(magnitude: Rational, digits: number): string {
  const { mantissa, exponent } = scientificParts(magnitude, digits);
  const power = `${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${positionalImage(mantissa, digits - 1)}E${power}`;
}

export function valueOfImage(scalar: Scalar, text: string): Outcome {
  const trimmed = text.replace(/^ +/, '').replace(/(?<! ) +$/, '');
  const refusal = new FailedCheck(`"${text}" is not the image of a value of this type`);
  if (scalar.kind === 'enumeration') {
    if (!scalar.literals) return scalar.baseRange.last;
    const position = scalar.literals.positionOf(trimmed.startsWith("'") ? trimmed : trimmed.toUpperCase());
    return position === undefined ? refusal : Rational.of(position);
  }
  const exact = signedNumber(trimmed, isReal(scalar.kind));
  if (!exact || (scalar.kind === 'modular' && trimmed.startsWith('-'))) return refusal;
  return ifAllKnown([nearestValue(scalar, exact), intervalOf(scalar.baseRange)], (number, base): Outcome => {
    if (number.isWithin(base.first, base.last)) return number;
    return new FailedCheck(`${trimmed} is outside the base range ${displayRange(scalar, base)}`);
  });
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

/** The manual allows either neighbour. GNAT's library rounds for an ordinary fixed point type. */
function nearestValue(scalar: Scalar, exact: Rational): Known<Rational> {
  const stored = storedValue(scalar, exact);
  if (scalar.kind !== 'fixed' || !isKnown(stored) || stored.equals(exact)) return stored;
  if (scalar.dialect.target.gnat) return ifKnown(present(scalar.small), (small) => toMultiple(exact, small, 'round'));
  return new Unknown("the number lies between two values of the type, and 'Value may give either");
}

const STRINGS = [
  { prefix: '', type: 'string', paragraphs: [35, 52], of1983: '3.5.5' },
  { prefix: 'Wide_', type: 'wide-string', paragraphs: [28, 40], of1983: undefined },
  { prefix: 'Wide_Wide_', type: 'wide-wide-string', paragraphs: [27.1, 39.1], of1983: undefined },
] as const;

export const IMAGE_ATTRIBUTES = STRINGS.flatMap(({ prefix, type, paragraphs, of1983 }): Attribute[] => [
  {
    name: `${prefix}Image`, kinds: SCALAR, kinds83: DISCRETE, parameters: ['self'], result: type,
    clause: [`3.5(${paragraphs[0]})`, of1983, '4.10'],
    summary: `A value as a ${prefix}String`,
    apply: image,
  },
  {
    name: `${prefix}Value`, kinds: SCALAR, kinds83: DISCRETE, parameters: [type], result: 'self',
    clause: [`3.5(${paragraphs[1]})`, of1983],
    summary: `The value that a ${prefix}String stands for`,
    read: valueOfImage,
  },
]);
