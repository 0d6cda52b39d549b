/** Reads Ada's numeric literals (RM 2.4), including the replacement of `#` by `:` (RM J.2). */
import { fromDigits } from './integers';
import { Rational } from './rational';

export interface Literal {
  readonly value: Rational;
  readonly isReal: boolean;
  readonly radix: number;
}

const PLAIN = /^\d+$/;
const DECIMAL = /^(\d+)(?:\.(\d+))?(?:e([+-]?\d+))?$/i;
const BASED = /^(\d+)([#:])([\da-f]+)(?:\.([\da-f]+))?\2(?:e([+-]?\d+))?$/i;
const STRAY_UNDERSCORE = /(?<![\da-f])_|_(?![\da-f])|^[\d_.]*(_e|e_)|[#:].*[#:]e_/i;

/** Undefined if the text is no literal. Throws `TooLarge`. */
export function readLiteral(text: string): Literal | undefined {
  if (PLAIN.test(text)) return { value: Rational.of(fromDigits(text, 10)), isReal: false, radix: 10 };
  if (STRAY_UNDERSCORE.test(text)) return undefined;
  const plain = text.replaceAll('_', '');
  const decimal = DECIMAL.exec(plain);
  if (decimal) return fromParts(10, decimal[1], decimal[2], decimal[3]);
  const based = BASED.exec(plain);
  return based ? fromParts(Number(based[1]), based[3], based[4], based[5]) : undefined;
}

function fromParts(radix: number, whole = '', fraction = '', exponent = '0'): Literal | undefined {
  const digits = whole + fraction;
  const isReal = fraction !== '';
  if (radix < 2 || radix > 16 || (!isReal && exponent.startsWith('-'))) return undefined;
  if (radix !== 16 && Array.from(digits).some((digit) => parseInt(digit, 16) >= radix)) return undefined;
  const mantissa = Rational.of(fromDigits(digits, radix));
  const scale = BigInt(exponent) - BigInt(fraction.length);
  const value = scale === 0n || mantissa.isZero ? mantissa : mantissa.times(Rational.of(radix).pow(scale));
  return { value, isReal, radix };
}
