/** The containers (RM A.18). One is known only for as long as it is empty. */
import type { AdaType } from '../../../semantics/types';
import { booleanValue, OPAQUE, RecordValue, type Value, ZERO } from '../values';
import type { Invocation } from './invocation';

const CONTAINERS = ['vector', 'list', 'map', 'set'];
/** These succeed on a container that is not bounded, whatever it holds. */
const ADDITIONS = ['append', 'prepend'];

export function isContainer({ root: { entity } }: AdaType): boolean {
  return entity !== undefined && CONTAINERS.includes(entity.name.key)
    && /^ada\.containers\.(?!bounded_|formal_)/.test(entity.region.unit.key);
}

export function emptyContainer(type: AdaType): Value {
  return new RecordValue(type, new Map());
}

export function isEmptyContainer(value: Value): boolean {
  return value instanceof RecordValue && isContainer(value.type);
}

export function containers(call: Invocation): Value | undefined {
  const { name, callee: { subtype: result }, args: [first] } = call;
  const type = first?.formal.subtype?.type;
  // The extension of a container has components of its own, which must not be lost.
  if (!type || !isContainer(type) || first.cell.subtype?.type.parent) return undefined;
  if (name === 'clear') return call.set(0, emptyContainer(type));
  if (ADDITIONS.includes(name) && call.args.length <= 3) return call.set(0, OPAQUE);
  if (!isEmptyContainer(call.value(0))) return undefined;
  if (name === 'length') return ZERO;
  if (name === 'is_empty' || name === 'contains') return booleanValue(name === 'is_empty');
  return !result && (name === 'iterate' || name === 'reserve_capacity') ? OPAQUE : undefined;
}
