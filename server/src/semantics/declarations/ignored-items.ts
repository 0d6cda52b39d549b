/** The representation items that GNAT passes over under `-gnatI`. */
import type { Aspect, Declaration } from '../../syntax/tree';
import type { AdaEntity } from '../entities';
import type { Unit } from '../scopes/unit';

/** An address is ignored too, but to heed it errs on the safe side. */
const IGNORED = new Set([
  'alignment', 'bit_order', 'component_size', 'machine_radix', 'object_size', 'scalar_storage_order', 'size', 'small',
  'stream_size', 'value_size',
]);

export function isIgnored(item: Aspect | Declaration, { dialect, isPredefined }: Unit): boolean {
  if (!dialect.switches?.ignoresRepresentation || isPredefined) return false;
  if (item.kind === 'aspect') return IGNORED.has(item.mark.key);
  if (item.kind === 'attribute-clause') return IGNORED.has(item.designator.key);
  return item.kind === 'enumeration-clause' || item.kind === 'record-clause';
}

/** Those of its declaration that are in force. */
export function aspectsOf({ declaration, region: { unit } }: AdaEntity): readonly Aspect[] {
  const aspects = 'aspects' in declaration ? declaration.aspects : [];
  return unit.dialect.switches?.ignoresRepresentation ? aspects.filter((each) => !isIgnored(each, unit)) : aspects;
}
