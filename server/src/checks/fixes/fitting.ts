/** Fixes for a type with more values than its target, its digits or its size can hold. */
import { Rational } from '../../exact/rational';
import { defaultSmall } from '../../numerics/fixed';
import { type Changes, Declaration } from './declaration';
import { firstFrom, powerBelow, widestSize } from './search';
import type { Proposal, Site } from './site';

/** The size at fault, which the type must then fit too. */
function sizeToKeep(declaration: Declaration): Changes {
  const aspect = declaration.guiltySize;
  return aspect ? { [aspect]: declaration.valueOf(aspect) } : {};
}

/** Where a search for what fits can start. */
function mostBits(site: Site, declaration: Declaration): number {
  const size = declaration.guiltySize && declaration.valueOf(declaration.guiltySize);
  return size?.isBelow(Rational.of(widestSize(site))) ? Number(size.max(Rational.ZERO).floor()) : widestSize(site);
}

function definitionAt(site: Site): Declaration | undefined {
  const declaration = Declaration.at(site);
  return declaration?.isDefinition ? declaration : undefined;
}

function magnitudeOf(declaration: Declaration): Rational | undefined {
  const [low, high] = [declaration.valueOf('low'), declaration.valueOf('high')];
  const magnitude = low && high && low.abs().max(high.abs());
  return magnitude?.isZero ? undefined : magnitude;
}

export function coarsenDelta(site: Site): Proposal[] {
  const declaration = definitionAt(site);
  const delta = declaration?.valueOf('delta');
  const magnitude = declaration && magnitudeOf(declaration);
  if (!declaration || delta?.sign !== 1 || !magnitude) return [];
  const step = declaration.valueOf('small') ?? delta;
  if (step.sign !== 1) return [];
  const radix = step.exactLog(2) === undefined || declaration.parts.digits ? 10 : 2;
  // Nothing finer than this can fit.
  const finest = magnitude.over(Rational.powerOfTwo(mostBits(site, declaration) + 1)).max(step).floorLog(radix);
  const coarsest = magnitude.floorLog(radix);
  const changes = finest > coarsest ? undefined : firstFrom(finest, coarsest, (exponent) => {
    const coarser = Rational.of(radix).pow(exponent);
    const steps = { delta: coarser.max(delta), small: declaration.parts.small && coarser };
    return coarser.isAbove(step) && declaration.fits({ ...sizeToKeep(declaration), ...steps }) && steps;
  });
  if (!changes) return [];
  const part = changes.delta.equals(delta) ? 'small' : 'delta';
  const image = declaration.imageOf(part, changes[part] ?? delta);
  return [{ title: `Coarsen the ${part} to ${image}`, edits: declaration.editsFor(changes) }];
}

export function narrowRange(site: Site): Proposal[] {
  const declaration = definitionAt(site);
  const [low, high] = [declaration?.valueOf('low'), declaration?.valueOf('high')];
  if (!declaration?.range || !low || !high) return [];
  for (const [first, last] of capacities(site, declaration)) {
    const [from, to] = [low.max(first).min(last), high.max(first).min(last)];
    // A range that lies wholly beyond one end would shrink to a point.
    const isGuess = from.equals(to) && !low.equals(high);
    const changes = isGuess ? { low: from.min(Rational.ZERO), high: to.max(Rational.ZERO) } : { low: from, high: to };
    if (!declaration.fits({ ...sizeToKeep(declaration), ...changes })) continue;
    const { range } = declaration;
    const image = (part: 'low' | 'high', old: Rational): string =>
      (changes[part].equals(old) ? site.textOf(range[part]) : declaration.imageOf(part, changes[part]));
    const title = `${isGuess ? 'Change' : 'Narrow'} the range to ${image('low', low)} .. ${image('high', high)}`;
    return [{ title, edits: declaration.editsFor(changes), isGuess }];
  }
  return [];
}

/** Ranges that a type of this kind might hold, from the widest down. */
function* capacities(site: Site, declaration: Declaration): Generator<readonly [Rational, Rational]> {
  const [delta, digits] = [declaration.valueOf('delta'), declaration.valueOf('digits')];
  if (declaration.parts.digits && !declaration.parts.delta) {
    const formats = site.analysis.dialect.target.floats;
    const limits = formats.map(({ radix, emax }) => powerBelow(Rational.of(radix).pow(emax), 10));
    for (const limit of limits.sort((a, b) => b.compare(a))) yield [limit.negated(), limit];
  } else if (declaration.parts.digits) {
    if (delta?.sign !== 1 || !digits?.isWithin(Rational.ONE, Rational.of(widestSize(site)))) return;
    for (let n = digits.floor(); n > 0n; n--) {
      const limit = Rational.TEN.pow(n).minus(Rational.ONE).times(delta);
      yield [limit.negated(), limit];
    }
  } else {
    const step = declaration.valueOf('small') ?? (delta?.sign === 1 ? defaultSmall(delta) : Rational.ONE);
    for (let bits = mostBits(site, declaration); bits > 0 && step.sign === 1; bits--) {
      const limit = Rational.powerOfTwo(bits).times(step);
      yield [rounded(limit, step).negated(), rounded(limit.minus(step), step)];
    }
  }
}

/** A large bound reads better without its fraction. */
function rounded(bound: Rational, step: Rational): Rational {
  return bound.isAbove(Rational.of(1000)) && step.isBelow(Rational.ONE) ? Rational.of(bound.floor()) : bound;
}

/** RM 3.5.9(16): the digits of a decimal type must cover its range. */
export function raiseDigits(site: Site): Proposal[] {
  const declaration = definitionAt(site);
  if (!declaration?.parts.digits || !declaration.parts.delta) return [];
  const most = site.analysis.dialect.target.fixed.maxDecimalDigits;
  const digits = firstFrom(1, most, (n) => declaration.fits({ digits: Rational.of(n) }) && Rational.of(n));
  return declaration.proposal('Raise the digits to', 'digits', digits);
}

/** With fewer digits, a floating point or decimal type can take fewer bits. */
export function lowerDigits(site: Site): Proposal[] {
  const declaration = definitionAt(site);
  const digits = declaration?.valueOf('digits');
  if (!declaration || !digits?.isWithin(Rational.ONE, Rational.of(widestSize(site)))) return [];
  const fewer = firstFrom(Number(digits.floor()), 1, (n) =>
    declaration.fits({ ...sizeToKeep(declaration), digits: Rational.of(n) }) && Rational.of(n));
  return declaration.proposal('Lower the digits to', 'digits', fewer);
}
