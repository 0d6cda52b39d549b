/** How a main procedure names what other units declare. */
import { isVisible } from '../../flow/concrete/entries';
import type { AdaEntity } from '../../semantics/entities';
import type { AdaSubtype } from '../../semantics/types';

/** Says what keeps a program from being written. It completes "no program can be written, because ...". */
export class Unwritable extends Error {}

export class Names {
  /** Those that need a with clause. */
  readonly units = new Set<string>();
  private readonly taken = new Set<string>(['reproduce']);

  of(entity: AdaEntity): string {
    const { region, fullName, name } = entity.partialView ?? entity;
    if (region.unit.isStandard) return name.text;
    if (!isVisible(entity)) throw new Unwritable(`a main procedure cannot name ${fullName}`);
    this.mention(entity);
    return fullName;
  }

  mention({ region }: AdaEntity): void {
    let home = region;
    while (home.instance) home = home.instance.entity.region;
    this.units.add(home.unit.entity.fullName);
  }

  /** The name of the subtype, or of the one that an anonymous subtype constrains. */
  markOf({ entity, name }: AdaSubtype): string {
    if (!entity) throw new Unwritable(`a parameter is of ${name}`);
    return this.of(entity);
  }

  /** Keeps the names of our own objects from hiding a unit or a predefined name. */
  reserve(entity: AdaEntity): void {
    const { unit } = entity.region;
    const roots = [unit, ...unit.mentionedUnits].map(({ key }) => key.split('.')[0] ?? '');
    for (const key of [...roots, ...unit.standard.region.entities.map(({ name }) => name.key)]) this.taken.add(key);
  }

  /** @param isLasting It stays in scope, so no later object may have its name. */
  fresh(wanted: string, isLasting = false): string {
    let name = wanted;
    for (let count = 2; this.taken.has(name.toLowerCase()); count++) name = `${wanted}_${count}`;
    if (isLasting) this.taken.add(name.toLowerCase());
    return name;
  }
}
