/** Pieces of Ada text that several predefined units use. */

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
