import { isBody, unitKey } from '../syntax/names';
import type { CompilationUnit, SourceFile } from '../syntax/tree';
import { scanUnits } from '../syntax/units';
import type { Part } from './file-names';

/** A unit as the index knows it: `spec ada.text_io`. */
export type UnitId = `${Part} ${string}`;

/** Undefined if the unit is too malformed to tell. */
export function idOf(unit: CompilationUnit): UnitId | undefined {
  const name = unitKey(unit);
  if (name === undefined || unit.item.kind === 'malformed') return undefined;
  return `${unit.separate || isBody(unit) ? 'body' : 'spec'} ${name}`;
}

export function idsInText(text: string): UnitId[] {
  return scanUnits(text).map(({ name, part }): UnitId => `${part} ${name}`);
}

/** The same, without reading the text again where the tree tells. */
export function idsInTree({ units, text }: SourceFile): UnitId[] {
  const ids = units.map(idOf);
  return ids.every((id) => id !== undefined) ? ids : idsInText(text);
}
