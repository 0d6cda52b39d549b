/** How much of a number to show: a glance, a table cell, or all of it. Whatever is rounded has ≈ before it. */
import { basedImage, decimalImage, powerOfTwoImage, roundedImage, scientificParts } from '../../exact/images';
import { bitLength, isPowerOfTwo } from '../../exact/integers';
import { Rational } from '../../exact/rational';
import { code, type Inline } from './document';

/** The longest exact images, in characters: the first has room for any integer of 64 bits. */
const SHORT = 20;
const LONG = 80;

/** People know a number of so few characters better without its power of two. */
const FAMILIAR_INTEGER = 3;
const FAMILIAR_REAL = 10;

function decimalWithin(value: Rational, isReal: boolean, length: number): string | undefined {
  if (bitLength(value.numerator) > 4 * length) return undefined;
  const image = isReal || !value.isInteger ? decimalImage(value, length) : value.toString();
  return image !== undefined && image.length <= length ? image : undefined;
}

/** `0.125`, `1.0E35` or `≈ 0.333333` */
export function briefImage(value: Rational, isReal: boolean, length = SHORT): string {
  return decimalWithin(value, isReal, length) ?? tellingImage(value);
}

/** Six digits, or more where six would pass for a round number: a fraction's last value is not `≈ 1.0`. */
function tellingImage(value: Rational): string {
  const isRound = (digits: number): boolean =>
    scientificParts(value, digits).mantissa.equals(scientificParts(value, 3).mantissa);
  return roundedImage(value, [6, 9, 12, 15, 18, 21].find((digits) => !isRound(digits)));
}

/** `2.0**(-3)` or `2**31 - 1`, where that says more than the digits do. */
export function helpfulPower(value: Rational, isReal: boolean): string | undefined {
  if (value.isZero || !isPowerOfTwo(value.denominator)) return undefined;
  const isStep = bitLength(value.numerator) === 1 && value.denominator >= 8n;
  const isFamiliar = decimalWithin(value.abs(), isReal, isReal ? FAMILIAR_REAL : FAMILIAR_INTEGER) !== undefined;
  // 1536 is no better known as 2**11 - 2**9.
  const isNearPower = significantBits(value) === 1 || significantBits(value) > 8;
  return isStep || (!isFamiliar && isNearPower) ? powerOfTwoImage(value, isReal) : undefined;
}

function significantBits({ numerator }: Rational): number {
  return bitLength(numerator / (numerator & -numerator));
}

/** `0.125 = 2.0**(-3)`, `2.0**(-85) ≈ 2.58494E-26` or `1/3 ≈ 0.333333` */
export function numberInline(value: Rational, isReal: boolean): Inline {
  const brief = briefImage(value, isReal);
  const power = helpfulPower(value, isReal);
  if (!isRounded(brief)) return power ? [brief, ' = ', code(power)] : brief;
  if (power) return [code(power), ' ', brief];
  const fraction = fractionWithin(value, SHORT);
  return fraction ? `${fraction} ${brief}` : brief;
}

/** The shortest natural way to write the number with nothing lost, unless even that is too long to read. */
export function exactImage(value: Rational, isReal: boolean): string | undefined {
  const rounded = roundedImage(value);
  return decimalWithin(value, isReal, LONG / 2)
    ?? (isRounded(rounded) ? undefined : rounded)
    ?? powerOfTwoImage(value, isReal)
    ?? decimalWithin(value, isReal, LONG)
    ?? scaledImage(value, isReal)
    ?? fractionWithin(value, LONG);
}

/** The exact image, and beside it whatever tells its size at a glance. */
export function exactInline(value: Rational, isReal: boolean): Inline {
  const exact = exactImage(value, isReal);
  const brief = briefImage(value, isReal);
  if (exact === undefined || exact === brief) return numberInline(value, isReal);
  if (exact.includes('**')) return [code(exact), ' ', brief];
  const power = helpfulPower(value, isReal);
  return [exact, power ? [' = ', code(power)] : '', ' ', brief];
}

/** `13421773 * 2.0**(-27)` */
function scaledImage(value: Rational, isReal: boolean): string | undefined {
  if (!isPowerOfTwo(value.denominator) || significantBits(value) > 2 * LONG) return undefined;
  const scale = Rational.of(value.numerator & -value.numerator, value.denominator);
  return `${value.over(scale).toString()} * ${powerOfTwoImage(scale, isReal) ?? ''}`;
}

function fractionWithin(value: Rational, length: number): string | undefined {
  if (bitLength(value.numerator) + bitLength(value.denominator) > 4 * length) return undefined;
  const image = value.toString();
  return image.length <= length ? image : undefined;
}

export function isRounded(image: string): boolean {
  return image.startsWith('≈');
}

/** `= 0.125` or `≈ 0.333333` */
export function equated(image: string): string {
  return isRounded(image) ? image : `= ${image}`;
}

const BASES = [{ radix: 16, group: 4, digits: 32 }, { radix: 8, group: 3, digits: 22 }, { radix: 2, group: 4, digits: 32 }];

/** As based literals, in each usual base where that is exact and short. */
export function basedImages(value: Rational, isReal: boolean): string[] {
  if (bitLength(value.numerator) > 128) return [];
  return BASES.flatMap(({ radix, group, digits }) => {
    const [prefix, numeral = ''] = basedImage(value, radix, isReal, digits)?.split('#') ?? [];
    if (prefix === undefined || numeral.length > digits) return [];
    const [whole = '', fraction] = numeral.split('.');
    const groups = [
      whole.replace(new RegExp(`\\B(?=(.{${group}})+$)`, 'g'), '_'),
      fraction?.replace(new RegExp(`.{${group}}(?!$)`, 'g'), '$&_'),
    ];
    return [`${prefix}#${groups.filter((each) => each !== undefined).join('.')}#`];
  });
}
