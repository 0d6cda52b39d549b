/** The types of literals, aggregates and universal expressions, which take on the type that their context asks for. */
import type { Category } from './model';
import { AdaType } from './types';

function wildcard(name: string, category: Category, covers: readonly Category[], isCharacter = false): AdaType {
  return new AdaType(name, category, undefined, { covers, isCharacter });
}

export const UNIVERSAL_INTEGER = wildcard('universal_integer', 'universal-integer', [
  'universal-integer', 'integer', 'modular',
]);
/** `not 0` */
export const ANY_MODULAR = wildcard('a modular type', 'universal-integer', ['modular']);

export const UNIVERSAL_REAL = wildcard('universal_real', 'universal-real', [
  'universal-real', 'float', 'fixed', 'decimal',
]);
/** `2.0 ** 3`: fixed point types have no exponentiation. */
export const ROOT_OR_FLOAT = wildcard('universal_real', 'universal-real', ['universal-real', 'float']);
/** `2 * 1.5`: floating point types do not multiply with integers. */
export const ROOT_OR_FIXED = wildcard('universal_real', 'universal-real', ['universal-real', 'fixed', 'decimal']);
export const ROOT_REAL = wildcard('universal_real', 'universal-real', ['universal-real']);
/** `Count * 1.5` */
export const ANY_FIXED = wildcard('a fixed point type', 'universal-real', ['fixed', 'decimal']);
/** The product or quotient of two fixed point values (RM 4.5.5(18)). */
export const UNIVERSAL_FIXED = wildcard('universal_fixed', 'universal-fixed', ['fixed', 'decimal']);

export const ANY_CHARACTER = wildcard('a character type', 'enumeration', ['enumeration'], true);
export const ANY_STRING = wildcard('a string type', 'array', ['array']);
export const ANY_ARRAY = wildcard('an array type', 'array', ['array']);
export const ANY_COMPOSITE = wildcard('a composite type', 'record', ['array', 'record', 'private', 'concurrent']);
export const ANY_ACCESS = wildcard('an access type', 'access', ['access']);

const BY_WIDTH = [
  UNIVERSAL_INTEGER, ANY_MODULAR, UNIVERSAL_REAL, ROOT_OR_FLOAT, ROOT_OR_FIXED, ANY_FIXED, ROOT_REAL,
  ANY_CHARACTER, ANY_COMPOSITE, ANY_ARRAY, ANY_ACCESS,
];

/** The wildcard for the types that both stand for. */
export function intersect(a: AdaType, b: AdaType): AdaType | undefined {
  return BY_WIDTH.find(({ covers }) => covers?.every((each) => a.covers?.includes(each) && b.covers?.includes(each)));
}

/** It can be `root_integer` or `root_real`, which overload resolution prefers (RM 8.6(29)). */
export function isRoot(type: AdaType): boolean {
  return type.covers?.includes(type.category) === true && type.category.startsWith('universal');
}
