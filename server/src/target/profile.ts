/** Turns a profile into a target, deriving whatever it leaves out. */
import { TooLarge } from '../exact/integers';
import { readLiteral } from '../exact/literals';
import { Rational } from '../exact/rational';
import { type Known, Unknown } from '../exact/unknown';
import { ProfileError } from './profile-error';
import type { Profile } from './schema';
import { type DurationFacts, FLOAT_EVALUATIONS, type FloatFormat, type GnatFacts, type Target } from './target';

export function targetOf(profile: Profile, defaultName: string): Target {
  const integers = present(profile.integers, 'integers');
  const floats = present(profile.floats, 'floats').map(floatFormat);
  const integerSize = named('Integer', integers, 'integers').size;
  named('Float', floats, 'floats');
  const sizes = profile.fixed?.sizes ?? [...new Set(integers.map(({ size }) => size))];
  const maxMantissa = profile.maxMantissa ?? Math.max(...sizes) - 1;
  const wordSize = profile.wordSize ?? integerSize;
  const limit = (key: 'maxBinaryModulus' | 'maxNonbinaryModulus' | 'factorizationLimit'): bigint | undefined =>
    profile[key] === undefined ? undefined : wholeNumber(profile[key], key);
  return {
    name: profile.name ?? defaultName,
    description: profile.description ?? '',
    integers,
    floats,
    floatEvaluation: FLOAT_EVALUATIONS.find((each) => each === profile.floatEvaluation),
    fixed: {
      sizes,
      maxDecimalDigits: profile.fixed?.maxDecimalDigits ?? decimalDigitsIn(Math.max(...sizes)),
      rounds: profile.fixed?.rounds ?? false,
      overflows: profile.fixed?.overflows ?? false,
    },
    duration: durationFacts(present(profile.duration, 'duration')),
    maxBinaryModulus: limit('maxBinaryModulus') ?? 2n ** BigInt(Math.max(...integers.map(({ size }) => size))),
    maxNonbinaryModulus: limit('maxNonbinaryModulus') ?? 2n ** BigInt(integerSize) - 1n,
    maxDigits: profile.maxDigits ?? Math.max(...floats.map(({ name, digits }) => (name === undefined ? 0 : digits))),
    maxMantissa,
    factorizationLimit: limit('factorizationLimit') ?? 2n ** BigInt(maxMantissa),
    storageUnit: profile.storageUnit ?? 8,
    wordSize,
    addressSize: profile.addressSize ?? wordSize,
    gnat: profile.gnat ? gnatFacts(profile.gnat) : undefined,
    ada83: profile.ada83 ?? false,
    systemAdditions: profile.systemAdditions ? 'dec' : undefined,
    assumed: profile.assumed ?? [],
  };
}

/** The most decimal digits that a signed number of this size holds. */
export function decimalDigitsIn(size: number): number {
  return Rational.powerOfTwo(size - 1).floorLog(10);
}

/** The most `'Digits` that a mantissa supports (RM 3.5.8(2)). */
export function digitsOfMantissa(radix: number, mantissa: number): number {
  const guard = Rational.of(radix).exactLog(10) === undefined ? 1 : 0;
  return Rational.of(radix).pow(mantissa - guard).floorLog(10);
}

function present<T>(value: T | undefined, key: string): T {
  if (value !== undefined) return value;
  throw new ProfileError(`"${key}" is missing: state it, or name a built-in target in "extends"`);
}

function named<Format extends { name?: string }>(wanted: string, formats: Format[], key: string): Format {
  const found = formats.find(({ name }) => name?.toLowerCase() === wanted.toLowerCase());
  if (found) return found;
  throw new ProfileError(`"${key}" has no type named ${wanted}`);
}

function floatFormat(format: NonNullable<Profile['floats']>[number]): FloatFormat {
  return {
    ...format,
    digits: format.digits ?? digitsOfMantissa(format.radix, format.mantissa),
    objectSize: format.objectSize ?? format.size,
    denorm: format.denorm ?? false,
    signedZeros: format.signedZeros ?? false,
  };
}

function durationFacts(duration: NonNullable<Profile['duration']> | null): Known<DurationFacts> {
  if (!duration) return new Unknown('the run-time library decides Duration, and none is known');
  const { delta, small, first, last } = duration;
  return {
    delta: exactNumber(delta, 'duration.delta'),
    small: small === undefined ? undefined : exactNumber(small, 'duration.small'),
    first: exactNumber(first, 'duration.first'),
    last: exactNumber(last, 'duration.last'),
  };
}

function gnatFacts({ runTime, ...machine }: NonNullable<Profile['gnat']>): GnatFacts {
  return { ...machine, runTime: runTime && { ...runTime, tick: exactNumber(runTime.tick, 'gnat.runTime.tick') } };
}

function wholeNumber(text: string, key: string): bigint {
  const value = exactNumber(text, key);
  if (!value.isInteger || value.sign <= 0) throw new ProfileError(`"${key}" must be a positive integer, not ${text}`);
  return value.numerator;
}

const TERM = String.raw`([\w.#]+(?:(?<=e)[+-]\d+)?)(?:\*\*(?:(-?\d+)|\((-?\d+)\)))?`;
const SUM = new RegExp(`^(-?)${TERM}(?:([+-])${TERM})?$`, 'i');

/** A fraction, or one or two Ada literals, each perhaps raised to a power: `1/8`, `0.0001`, `2**31 - 1`. */
function exactNumber(text: string, key: string): Rational {
  const term = (sign?: string, literal = '0', bare?: string, parenthesized?: string): Rational | undefined => {
    const base = readLiteral(literal)?.value;
    const exponent = BigInt(bare ?? parenthesized ?? 1);
    if (base === undefined || (base.isZero && exponent < 0n)) return undefined;
    return sign === '-' ? base.pow(exponent).negated() : base.pow(exponent);
  };
  try {
    const plain = text.replace(/\s*([*+/()-])\s*/g, '$1').trim();
    const parts = SUM.exec(plain);
    const [first, second] = parts ? [term(...parts.slice(1, 5)), term(...parts.slice(5))] : [];
    const value = first && second ? first.plus(second) : Rational.parse(plain);
    if (value) return value;
  } catch (error) {
    throw error instanceof TooLarge ? new ProfileError(`"${key}": ${error.message}`) : error;
  }
  throw new ProfileError(`"${key}" must be a number such as "1/8" or "2**31 - 1", not ${JSON.stringify(text)}`);
}
