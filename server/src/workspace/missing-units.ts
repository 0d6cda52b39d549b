import { PREDEFINED_UNITS } from '../semantics/predefined/units';
import { LineMap } from '../syntax/lines';
import { isBody, nameKey, nameText, unitKey } from '../syntax/names';
import type { CompilationUnit, Expression, SourceFile, Span } from '../syntax/tree';
import type { Library } from './library';

export interface MissingUnit {
  /** As the source spells it. */
  readonly name: string;
  readonly line: number;
  /** Present if there are files for it, but nothing to choose between them, or if it is the compiler's. */
  readonly reason?: string;
}

/** These come with the compiler, so the sources of a project will not have them. */
const OF_THE_COMPILER = new RegExp(`^(?:${[
  String.raw`(?:ada|gnat)(?:\..*)?`,
  String.raw`interfaces(?:\.(?:c|cobol|fortran)(?:\..*)?)?`,
  String.raw`system\.(?:storage_pools|atomic_operations|machine_code|multiprocessors|rpc|unsigned_types)(?:\..*)?`,
  'low_level_io|machine_code',
].join('|')})$`);

const NOT_BUILT_IN = 'it comes with the compiler, and is not built in';

/** The units that a file names in with clauses or as a parent, or whose body it is, and that cannot be found. */
export function missingUnitsOf(file: SourceFile, library: Library): MissingUnit[] {
  const seen = new Set(file.units.map(unitKey));
  let lines: LineMap | undefined;
  const lineOf = ({ start }: Span): number => (lines ??= new LineMap(file.text)).positionAt(start).line + 1;
  const missing = (name: Expression): MissingUnit[] => {
    const key = nameKey(name);
    if (key === undefined || seen.has(key) || key === 'standard' || PREDEFINED_UNITS.has(key)) return [];
    seen.add(key);
    const holder = library.holderOf(key, file);
    if (typeof holder === 'string') return [];
    const reason = holder?.reason ?? (OF_THE_COMPILER.test(key) ? NOT_BUILT_IN : undefined);
    return [{ name: nameText(name), line: lineOf(name), ...reason !== undefined && { reason } }];
  };
  // A subprogram body needs no specification, but a package body does.
  const ownSpecification = (unit: CompilationUnit): MissingUnit[] => {
    const { item, parent, separate } = unit;
    const key = unitKey(unit);
    if (key === undefined || item.kind !== 'unit-body' || separate) return [];
    const isBeside = file.units.some((other) => !isBody(other) && unitKey(other) === key);
    const holder = isBeside ? file.path : library.specificationOf(key, file);
    if (typeof holder === 'string') return [];
    const name = parent ? `${nameText(parent)}.${item.name.text}` : item.name.text;
    return [{ name, line: lineOf(item.name), reason: holder?.reason ?? 'its body is here, but not its specification' }];
  };
  return file.units.flatMap((unit) => {
    const named = unit.context.flatMap((clause) => (clause.kind === 'with' ? clause.names : []));
    return [...[...named, ...unit.parent ? [unit.parent] : []].flatMap(missing), ...ownSpecification(unit)];
  });
}
