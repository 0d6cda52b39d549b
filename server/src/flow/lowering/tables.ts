/** Constant arrays whose elements are static, or are records with static components. */
import { joinAll, UNBOUNDED } from '../../numerics/domains/value-range';
import type { AdaSubtype } from '../../semantics/types';
import type { Constant, Term } from '../graph';
import type { Value } from './context';
import { componentsOf } from './stores';
import type { Bounds } from './subtypes';

/** The elements from the first on, or of records a table for each component that has one. */
export type Table = readonly Constant[] | { readonly columns: ReadonlyMap<string, Table> };

/** A choice that is a longer range is no table. */
const MAX_REPEATS = 256n;

export function tableOf(rows: readonly Value[]): Table | undefined {
  const terms = rows.map(({ term }) => term);
  if (terms.length > 0 && terms.every((term) => term?.kind === 'constant')) return terms;
  const columns = [...rows[0]?.components?.keys() ?? []].flatMap((key) => {
    const column = tableOf(rows.map(({ components }) => components?.get(key) ?? { subtype: undefined }));
    return column ? [[key, column] as const] : [];
  });
  return columns.length > 0 ? { columns: new Map(columns) } : undefined;
}

/** The values of named associations by their indices. Empty unless the choices are static and leave no gap. */
export function inIndexOrder(values: readonly Value[], choices: readonly (readonly (Bounds | undefined)[])[]): Value[] {
  const runs: { first: bigint; last: bigint; value: Value }[] = [];
  for (const [position, value] of values.entries()) {
    for (const range of choices[position]?.length ? choices[position] : [undefined]) {
      if (range?.first.kind !== 'constant' || range.last.kind !== 'constant') return [];
      runs.push({ first: range.first.value.numerator, last: range.last.value.numerator, value });
    }
  }
  runs.sort((a, b) => Number(a.first - b.first));
  const isWhole = runs.every(({ first, last }, position) =>
    first <= last && last - first < MAX_REPEATS && first === (runs[position - 1]?.last ?? first - 1n) + 1n);
  return isWhole ? runs.flatMap(({ first, last, value }) => Array<Value>(Number(last - first) + 1).fill(value)) : [];
}

export function elementAt(table: Table, offset: Term, subtype: AdaSubtype): Value {
  if (!('columns' in table)) {
    const range = joinAll(table.map((each) => each.range)) ?? UNBOUNDED;
    return { subtype, term: { kind: 'lookup', range, step: table[0]?.step, table, offset } };
  }
  const components = componentsOf(subtype.type).flatMap(({ name: { key }, subtype: own }) => {
    const column = table.columns.get(key);
    return column && own ? [[key, elementAt(column, offset, own)] as const] : [];
  });
  return { subtype, components: new Map(components) };
}
