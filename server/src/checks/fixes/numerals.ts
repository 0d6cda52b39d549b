/** Writes a number as the author wrote the one that it replaces: in the same base, letter case and grouping. */
import { exactPlaces, positionalImage, powerOfTwoImage } from '../../exact/images';
import { Rational } from '../../exact/rational';

/** The longest literal that is easier to read than a power or an attribute. */
export const READABLE = 20;
const MOST_PLACES = 128;

const LITERAL = /\b(?:([\d_]+)([#:])([\da-f_]+)(?:\.([\da-f_]*))?\2|(\d[\d_]*)(?:\.(\d[\d_]*))?)(?:(e)([+-]?)\d)?/i;
const POWER = /^[-+(\s]*(2|10)(?:\.0)?(\s*\*\*\s*)/;

/** The habits that the first literal in a text shows. */
interface Notation {
  readonly radix: number;
  /** `#` or `:`; absent in a decimal literal. */
  readonly delimiter?: string;
  readonly isLowerCase: boolean;
  /** The digits between underscores, or 0. */
  readonly group: number;
  readonly groupsFraction: boolean;
  /** The digits before the point, if it pads them with zeros or fills its groups of based digits. */
  readonly width: number;
  /** `E` or `e`, if it has an exponent. */
  readonly exponent?: string;
  readonly plus: string;
}

function notationOf(model: string): Notation {
  const [, radix = '10', delimiter, basedWhole, basedFraction, decimalWhole, decimalFraction, exponent, sign] =
    LITERAL.exec(model) ?? [];
  const [whole, fraction] = [basedWhole ?? decimalWhole ?? '', basedFraction ?? decimalFraction ?? ''];
  const group = (/_([^_]+)$/.exec(whole) ?? /^([^_]+)_/.exec(fraction))?.[1]?.length ?? 0;
  const isPadded = /^0./.test(whole) || (delimiter !== undefined && group > 0 && whole.indexOf('_') === group);
  return {
    radix: Number(radix.replaceAll('_', '')),
    delimiter,
    isLowerCase: /[a-f]/.test(whole + fraction),
    group,
    groupsFraction: fraction.includes('_'),
    width: isPadded ? whole.replaceAll('_', '').length : 0,
    exponent,
    plus: sign === '+' ? '+' : '',
  };
}

/** A literal, with a minus sign if need be. Undefined if the expansion never ends. */
export function literalLike(value: Rational, isReal: boolean, model: string): string | undefined {
  const notation = notationOf(model);
  const magnitude = value.abs();
  const text = (notation.delimiter && based(magnitude, isReal, notation)) ?? decimal(magnitude, isReal, notation);
  return text && value.sign < 0 ? `-${text}` : text;
}

/** A static expression of a universal type. It is a power if the model is one, or if a literal would be long. */
export function numeralLike(value: Rational, isReal: boolean, model: string): string {
  const [, base, operator = '**'] = POWER.exec(model) ?? [];
  const literal = literalLike(value, isReal, model);
  const isLong = literal === undefined || (literal.length > READABLE && !/[#:]/.test(literal));
  const power = (base === '10' ? powerOfTen(value, isReal) : undefined)
    ?? (base === '2' || isLong ? powerOfTwo(value, isReal) : undefined);
  return power?.replaceAll('**', operator) ?? literal ?? `${value.numerator}.0 / ${value.denominator}.0`;
}

/** The difference of two integer powers, such as `2**3 - 2**1`, is no way to write a number. */
function powerOfTwo(value: Rational, isReal: boolean): string | undefined {
  const image = powerOfTwoImage(value, isReal);
  return image && !isReal && (/ 2\*\*/.test(image) || value.abs().isBelow(Rational.of(4))) ? undefined : image;
}

function powerOfTen(value: Rational, isReal: boolean): string | undefined {
  const exponent = value.abs().exactLog(10);
  if (!exponent) return undefined;
  return `${value.sign < 0 ? '-' : ''}${isReal ? '10.0' : '10'}**${exponent < 0 ? `(${exponent})` : exponent}`;
}

function based(magnitude: Rational, isReal: boolean, notation: Notation): string | undefined {
  const { radix, delimiter = '#' } = notation;
  const digits = positional(magnitude, isReal, notation);
  return digits && `${radix}${delimiter}${notation.isLowerCase ? digits.toLowerCase() : digits}${delimiter}`;
}

function decimal(magnitude: Rational, isReal: boolean, notation: Notation): string | undefined {
  const inTens = notation.delimiter ? notationOf('') : notation;
  const plain = positional(magnitude, isReal, inTens);
  const isWanted = inTens.exponent !== undefined || plain === undefined || /0{12}/.test(plain);
  const exponent = isWanted && !magnitude.isZero ? magnitude.floorLog(10) : 0;
  const mantissa = magnitude.over(Rational.TEN.pow(exponent));
  const isScientific = Math.abs(exponent) >= 3 && (isReal || mantissa.isInteger);
  const digits = isScientific ? positional(mantissa, isReal, inTens) : undefined;
  const scientific = digits && `${digits}${inTens.exponent ?? 'E'}${exponent > 0 ? inTens.plus : ''}${exponent}`;
  return scientific && (exponent < 0 || !plain || scientific.length <= plain.length) ? scientific : plain;
}

function positional(magnitude: Rational, isReal: boolean, notation: Notation): string | undefined {
  const { radix, group, groupsFraction, width } = notation;
  const places = exactPlaces(magnitude, radix, MOST_PLACES);
  if (places === undefined) return undefined;
  const [digits = '', fraction] = positionalImage(magnitude, Math.max(places, Number(isReal)), radix).split('.');
  const padded = digits.padStart(width, '0');
  const whole = group ? padded.replace(new RegExp(`\\B(?=(.{${group}})+$)`, 'g'), '_') : padded;
  if (fraction === undefined) return whole;
  return `${whole}.${groupsFraction ? fraction.replace(new RegExp(`.{${group}}\\B`, 'g'), '$&_') : fraction}`;
}

/** The same digits as a real literal: `1.0` for `1`, `16#FF.0#` for `16#FF#`, `1.0E3` for `1E3`. */
export function withPoint(integerLiteral: string): string {
  return integerLiteral.replace(/^[\d_]+([#:][\da-f_]+)?/i, '$&.0');
}
