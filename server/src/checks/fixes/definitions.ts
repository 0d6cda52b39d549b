/** Fixes for the digits, modulus and delta of a type definition (RM 3.5.4, 3.5.7, 3.5.9). */
import { Rational } from '../../exact/rational';
import { defaultSmall } from '../../numerics/fixed';
import { maxDigits } from '../../numerics/float';
import { Declaration } from './declaration';
import { numeralLike } from './numerals';
import { insert, replace } from './patch';
import { firstFrom, least, powerAbove, powerBelow, widestSize } from './search';
import type { Proposal, Site } from './site';

export function useLargestDigits(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  if (!declaration?.isDefinition) return [];
  const digits = Math.min(...site.analyses.map(({ dialect }) =>
    (declaration.parts.delta ? dialect.target.fixed.maxDecimalDigits : maxDigits(dialect))));
  return declaration.proposal('Use the largest legal digits,', 'digits', Rational.of(digits));
}

export function makePositive(site: Site): Proposal[] {
  const { guilty } = site;
  const value = site.valueOf(guilty);
  if (!guilty || !value) return [];
  if (value.sign < 0 && guilty.kind === 'unary' && guilty.operator === '-') {
    return [{ title: 'Remove the minus sign', edits: [replace(guilty, site.textOf(guilty.operand))], isGuess: true }];
  }
  const declaration = Declaration.at(site);
  const part = declaration?.guiltyPart;
  if (!declaration || !part) return [];
  const usual = part === 'small' ? declaration.valueOf('delta') : part === 'modulus' ? Rational.of(256) : Rational.ONE;
  return declaration.proposal('Use', part, value.isZero ? usual : value.abs(), true);
}

export function lowerModulus(site: Site): Proposal[] {
  const { guilty } = site;
  const modulus = site.valueOf(guilty);
  if (!guilty || !modulus) return [];
  const use = (titleStart: string, value: Rational): Proposal => {
    const text = modulusImage(value, site.textOf(guilty));
    return { title: `${titleStart} ${text}`, edits: [replace(guilty, text)] };
  };
  const limit = (key: 'maxBinaryModulus' | 'maxNonbinaryModulus'): Rational =>
    least(site.analyses.map(({ dialect }) => Rational.of(dialect.target[key])));
  const above = powerAbove(modulus);
  if (above.isAbove(limit('maxBinaryModulus'))) return [use('Use the largest modulus,', limit('maxBinaryModulus'))];
  return [
    use('Use the next power of two,', above),
    use('Use the largest nonbinary modulus,', limit('maxNonbinaryModulus')),
  ];
}

export function makeModular(site: Site): Proposal[] {
  const definition = site.enclosing('integer-definition');
  const { low, high } = definition?.range ?? {};
  const [first, last] = [site.valueOf(low), site.valueOf(high)];
  if (!definition || !high || !first || !last || first.sign < 0 || last.isBelow(first)) return [];
  const modulus = powerAbove(last.plus(Rational.ONE));
  const written = high.kind === 'binary' && site.valueOf(high.left)?.equals(modulus) ? high.left : undefined;
  const image = written ? site.textOf(written) : modulusImage(modulus, site.textOf(high));
  const text = `${site.style.keyword('mod')} ${image}`;
  return [{ title: `Make the type modular: ${text}`, edits: [replace(definition, text)], isGuess: !first.isZero }];
}

/** Nobody knows a large power of two by its decimal digits. */
function modulusImage(modulus: Rational, model: string): string {
  return numeralLike(modulus, false, /[#:]|\*\*/.test(model) ? model : '2**1');
}

/** The author must say what the range is. A round one that fills a word, or the `Size`, is a start. */
export function addRange(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const written = declaration?.parts.delta;
  const delta = declaration?.valueOf('delta');
  if (!declaration || !written) return [];
  const size = declaration.valueOf('size');
  const bits = (size?.isAbove(Rational.ONE) ? size : Rational.of(32)).min(Rational.of(widestSize(site))).floor();
  const step = declaration.valueOf('small') ?? delta;
  const steps = Rational.powerOfTwo(bits - 1n).minus(Rational.ONE);
  const bound = step?.sign === 1 ? powerBelow(defaultSmall(step).times(steps), 10) : Rational.ONE;
  const image = numeralLike(bound, true, bound.isAbove(Rational.of(1000)) ? '1.0E1' : '');
  const text = `${site.style.keyword('range')} -${image} .. ${image}`;
  return [{ title: `Add a range: ${text}`, edits: [insert(written.end, ` ${text}`)], isGuess: true }];
}

export function usePowerOfTen(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const delta = declaration?.valueOf('delta');
  if (!declaration || delta?.sign !== 1) return [];
  const finer = powerBelow(delta, 10);
  const { delta: written, digits } = declaration.parts;
  const ordinary = written && digits && declaration.range ? [replace({ start: written.end, end: digits.end }, '')] : [];
  return [
    ...declaration.proposal('Use the finer delta', 'delta', finer),
    ...declaration.proposal('Use the coarser delta', 'delta', finer.times(Rational.TEN)),
    { title: 'Remove the digits, to make it an ordinary fixed point type', edits: ordinary },
  ];
}

/** The nearest power of the type's radix that the target supports as a delta or as a small. */
export function useSupportedStep(site: Site): Proposal[] {
  const declaration = Declaration.at(site);
  const part = declaration?.guiltyPart === 'small' ? 'small' : 'delta';
  const step = declaration?.valueOf(part);
  if (!declaration || step?.sign !== 1) return [];
  const radix = declaration.parts.digits ? 10 : 2;
  const farthest = 2 * widestSize(site);
  const from = Math.max(-farthest, Math.min(farthest, step.floorLog(radix)));
  const candidate = (exponent: number): Rational => Rational.of(radix).pow(exponent);
  const isSupported = (value: Rational): boolean =>
    declaration.violationsWith({ [part]: value }).every(({ code }) => code !== site.diagnostic.code);
  const nearest = firstFrom(from, 0, (n) => declaration.fits({ [part]: candidate(n) }) && candidate(n))
    ?? firstFrom(from, 0, (n) => isSupported(candidate(n)) && candidate(n));
  return declaration.proposal(`Use the nearest supported ${part},`, part, nearest);
}
