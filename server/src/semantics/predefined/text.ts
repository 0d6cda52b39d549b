/** Pieces of Ada text that several predefined units use. */
import { type Edition, isAtLeast } from '../../target/edition';
import type { Dialect } from '../../target/target';

/** Names that a package declares but whose meaning we do not model, or that the target's facts leave open. */
export function otherNames(names: string): string {
  return `pragma Other_Names (${names.trim().split(/\s+/).join(', ')});`;
}

export function signedType(name: string, size: number): string {
  return `type ${name} is range -2**${size - 1} .. 2**${size - 1} - 1;`;
}

export function modularType(name: string, size: number): string {
  return `type ${name} is mod 2**${size};`;
}

export function orderingOperators(type: string): string {
  return ['<', '<=', '>', '>=']
    .map((symbol) => `function "${symbol}" (Left, Right : ${type}) return Boolean;`)
    .join('\n');
}

const DESIGNATOR = String.raw`(?:\w+|"[^"]+")`;
const REST_OF_SUBPROGRAM = String.raw`\s*(?:\((?:[^()]|\([^()]*\))*\))?[^;]*;`;
const SEVERAL = new RegExp(
  String.raw`\b(function|procedure) (${DESIGNATOR}(?:,\s+${DESIGNATOR})+)(${REST_OF_SUBPROGRAM})`, 'g');

/**
 * Our text may declare several subprograms at once, as in `function Min, Max (A, B : T) return T;`. A postcondition
 * calls the result `Result`.
 */
export function expanded(text: string): string {
  return text
    .replace(SEVERAL, (_, kind: string, names: string, rest: string) =>
      names.split(/,\s+/).map((name) => `${kind} ${name}${rest}`).join('\n'))
    .replace(new RegExp(`\\bfunction (${DESIGNATOR})${REST_OF_SUBPROGRAM}`, 'g'), (declaration, name: string) =>
      declaration.replace(/\bResult\b/g, `${name}'Result`));
}

/** The same declarations for each of some parameter lists or types. */
export function forEach<Variant>(variants: readonly Variant[], declare: (variant: Variant) => string): string {
  return variants.map(declare).join('\n');
}

/**
 * Declarations that a later edition added. GNAT has them in every edition but prefers any other meaning, so there
 * they only leave their names open.
 */
export function since({ target, edition }: Dialect, earliest: Edition, text: string): string {
  if (isAtLeast(edition, earliest)) return text;
  const names = [...expanded(text).matchAll(/\b(?:function|procedure|type) (\w+)/g)].map(([, name]) => name);
  return target.gnat ? otherNames([...new Set(names)].join(' ')) : '';
}

/** Its subprograms run no code of the user's, and change only their actuals (RM 6.1.2). */
export const PURE = 'with Global => null';

/** The exception to a package that is `PURE`. */
export const IMPURE = 'with Global => Unspecified';

/** The prefixes of the names that exist for each size of character. */
export const WIDTHS = ['', 'Wide_', 'Wide_Wide_'] as const;

export type Width = (typeof WIDTHS)[number];

/** By their full names. */
export type Units = Readonly<Record<string, (dialect: Dialect) => string>>;

export function unitsForEach<Variant>(variants: readonly Variant[], declare: (variant: Variant) => Units): Units {
  return Object.fromEntries(variants.flatMap((variant) => Object.entries(declare(variant))));
}

/** A function's result starts at 1. */
export function fromOne(length?: string): string {
  return `with Post => Result'First = 1${length === undefined ? '' : ` and then Result'Length ${length}`}`;
}

/** `Last` is the index of the last element that was stored in `Item`, or the one before its first. */
export const FILLS_ITEM = `with Post => Last >= Item'First - 1
  and then Last - (Item'First - 1) <= Item'Length`;
