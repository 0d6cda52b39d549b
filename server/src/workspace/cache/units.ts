import type { UnitId } from '../unit-ids';
import type { Store } from './store';

/** The units that a text holds, by its digest. With these the index is built, and lookups answered, without parsing. */
export class UnitCache {
  constructor(private readonly store: Store) {}

  recall(digest: string): UnitId[] | undefined {
    return this.store.read(`units ${digest}`)?.split('\n').filter((line): line is UnitId => line !== '');
  }

  keep(digest: string, units: readonly UnitId[]): void {
    this.store.write(`units ${digest}`, units.join('\n'));
  }
}
