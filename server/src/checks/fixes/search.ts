import { Rational } from '../../exact/rational';
import type { Site } from './site';

/** The first of `from`, `from ± 1`, ... `to` for which `attempt` has a result. */
export function firstFrom<T>(from: number, to: number, attempt: (n: number) => T | undefined | false): T | undefined {
  const step = to < from ? -1 : 1;
  for (let n = from; n !== to + step; n += step) {
    const result = attempt(n);
    if (result !== undefined && result !== false) return result;
  }
  return undefined;
}

export function least(values: readonly Rational[]): Rational {
  return values.reduce((a, b) => a.min(b));
}

/** The bits of the widest integer type that every target has. */
export function widestSize({ analyses }: Site): number {
  return Math.min(...analyses.map(({ dialect }) => Math.max(...dialect.target.integers.map(({ size }) => size))));
}

/** The greatest power of the radix that is not above a positive value. */
export function powerBelow(value: Rational, radix: number): Rational {
  return Rational.of(radix).pow(value.floorLog(radix));
}

/** The least power of two that is not below a positive value. */
export function powerAbove(value: Rational): Rational {
  return powerBelow(value.reciprocal(), 2).reciprocal();
}
