/** What a call of a body can read and change besides its actuals. */
import type { EntityId } from '../../semantics/identifiers';
import type { Call, FlowGraph } from '../graph';
import { allWithin } from '../loop-summary';
import type { Location } from '../storage';

export interface Effects {
  /** The objects outside the body that it, or what it calls, names. */
  readonly names: ReadonlySet<EntityId>;
  readonly writes: ReadonlySet<EntityId>;
  /** Some object that it writes may have another name. */
  readonly writesAliased: boolean;
  /** It stores through an access value, an overlay or a parameter of a body around it. */
  readonly storesAnywhere: boolean;
  readonly runsUnknownCode: boolean;
  readonly takesAddresses: boolean;
}

export function changesNothing({ writes, storesAnywhere, runsUnknownCode }: Effects): boolean {
  return writes.size === 0 && !storesAnywhere && !runsUnknownCode;
}

/** Those of its own instructions. A call of a known body counts for its actuals alone. */
export function ownEffects(graph: FlowGraph, isKnown: (call: Call) => boolean): Effects {
  const { instructions, storage: { roots }, gap, takesAddresses } = graph;
  const stored: Location[] = [];
  let runsUnknownCode = gap !== undefined;
  let storesAnywhere = false;
  for (const [each] of allWithin(instructions)) {
    if (each.kind === 'store') stored.push(each.location);
    storesAnywhere ||= each.kind === 'forget-shared' && !each.call;
    if (each.kind !== 'call') continue;
    for (const { location, isWritten } of each.actuals) if (location && isWritten) stored.push(location);
    runsUnknownCode ||= each.isExternal === true || (each.effect === 'any' && !isKnown(each));
  }
  const written = stored.flatMap(({ root, isDereferenced }) => (root.role === 'global' && !isDereferenced ? root : []));
  return {
    names: new Set(roots.flatMap(({ role, id, isConstant }) => (role === 'global' && id && !isConstant ? id : []))),
    writes: new Set(written.flatMap(({ id }) => id ?? [])),
    writesAliased: written.some(({ isAliased }) => isAliased),
    storesAnywhere: storesAnywhere || stored.some((each) => each.isDereferenced)
      || written.some(({ isReference }) => isReference),
    runsUnknownCode, takesAddresses,
  };
}

export function joinEffects(all: readonly Effects[]): Effects {
  return {
    names: union(all.map(({ names }) => names)),
    writes: union(all.map(({ writes }) => writes)),
    writesAliased: all.some((each) => each.writesAliased),
    storesAnywhere: all.some((each) => each.storesAnywhere),
    runsUnknownCode: all.some((each) => each.runsUnknownCode),
    takesAddresses: all.some((each) => each.takesAddresses),
  };
}

/** A caller does not see what a body declares itself. */
export function withoutLocals(effects: Effects, { storage: { roots } }: FlowGraph): Effects {
  const locals = new Set(roots.flatMap(({ role, id }) => (role !== 'global' && id && effects.names.has(id) ? id : [])));
  if (locals.size === 0) return effects;
  const outer = (ids: ReadonlySet<EntityId>): Set<EntityId> => new Set([...ids].filter((id) => !locals.has(id)));
  return { ...effects, names: outer(effects.names), writes: outer(effects.writes) };
}

/** Most callers add nothing to what their callees do, and share their sets. */
function union(sets: readonly ReadonlySet<EntityId>[]): ReadonlySet<EntityId> {
  const largest = sets.reduce((a, b) => (b.size > a.size ? b : a));
  const more = sets.flatMap((set) => (set === largest ? [] : [...set].filter((id) => !largest.has(id))));
  return more.length === 0 ? largest : new Set([...largest, ...more]);
}
