/** Generated code overloads one name thousands of times. The type that the context asks for then picks a few. */
import type { AdaEntity } from '../entities';
import type { Denotation } from '../scopes/lookup';
import type { AdaType } from '../types';
import { isVague } from './expected';
import type { Readings } from './readings';

/** With no more declarations of a name than this, the readings of all are listed at once. */
const MOST_LISTED = 64;

/** The readings of a call or an operator, of which only those that are asked for get worked out. */
export function byResultType<Some extends Denotation>(
  callees: Some, readingsAmong: (some: Some) => Readings,
): Readings {
  return callees.entities.length > MOST_LISTED ? new DeferredReadings(callees, readingsAmong) : readingsAmong(callees);
}

class DeferredReadings<Some extends Denotation> implements Readings {
  private all: Readings | undefined;
  private groups: Groups | undefined;
  private readonly known = new Map<AdaType, Readings>();

  constructor(private readonly callees: Some, private readonly readingsAmong: (some: Some) => Readings) {}

  get list(): Readings['list'] {
    return this.whole.list;
  }

  get open(): Readings['open'] {
    return this.whole.open;
  }

  get blame(): Readings['blame'] {
    return this.whole.blame;
  }

  ofType(type: AdaType): Readings {
    const known = this.known.get(type);
    if (known) return known;
    // Most are asked for one type, but an actual of an overloaded call is asked for that of each formal.
    if (this.known.size === 1) this.groups = groupsOf(this.callees.entities);
    const entities = this.groups
      ? [...this.groups.get(type) ?? [], ...this.groups.get(undefined) ?? []]
      : this.callees.entities.filter(({ subtype }) => subtype && (subtype.type === type || isVague(subtype.type)));
    const some = this.readingsAmong({ ...this.callees, entities });
    // What is wrong with it can only be told from all of them.
    const fits = some.list.some((each) => each.type === type || each.type.covers?.includes(type.category));
    const readings = fits ? some : this.whole;
    this.known.set(type, readings);
    return readings;
  }

  private get whole(): Readings {
    return (this.all ??= this.readingsAmong(this.callees));
  }
}

type Groups = ReadonlyMap<AdaType | undefined, readonly AdaEntity[]>;

/** By the type of their results. Those that may have any are under `undefined`. */
function groupsOf(entities: readonly AdaEntity[]): Groups {
  const groups = new Map<AdaType | undefined, AdaEntity[]>();
  for (const entity of entities) {
    const type = entity.subtype?.type;
    if (!type) continue;
    const key = isVague(type) ? undefined : type;
    const group = groups.get(key);
    if (group) group.push(entity);
    else groups.set(key, [entity]);
  }
  return groups;
}
