/** The relational operators (RM 4.5.2). Each answer is undefined where it is not certain. */
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import type { Frame } from './frame';
import { AccessValue, ArrayValue, type Cell, lengthOf, RecordValue, ScalarValue, type Value } from './values';

const RELATIONAL = ['=', '/=', '<', '<=', '>', '>='] as const;
type Relational = (typeof RELATIONAL)[number];

export function isRelational(symbol: string): symbol is Relational {
  return (RELATIONAL as readonly string[]).includes(symbol);
}

export function compareValues(
  frame: Frame, node: Expression, symbol: Relational, left: Value, right: Value, subtype?: AdaSubtype,
): boolean | undefined {
  if (symbol === '>' || symbol === '>=') return compareValues(frame, node, symbol === '>' ? '<' : '<=', right, left);
  if (left instanceof ScalarValue && right instanceof ScalarValue) {
    return frame.machine.compare(frame, node, 0, 'branch', left, symbol, right);
  }
  if (symbol === '=' || symbol === '/=') {
    const isEqual = areEqual(frame, node, left, right, subtype);
    return isEqual === undefined ? isEqual : isEqual === (symbol === '=');
  }
  if (!(left instanceof ArrayValue && right instanceof ArrayValue)) return undefined;
  for (let position = 0; position < Math.min(left.size, right.size); position++) {
    const [one, other] = [left.at(position), right.at(position)];
    const isEqual = areCellsEqual(frame, node, one, other, position + 1);
    if (!isEqual) return isEqual === false ? compareValues(frame, node, symbol, one.value, other.value) : undefined;
  }
  return left.size < right.size || (symbol === '<=' && left.size === right.size);
}

/** @param part Tells the search which element is compared. */
export function areEqual(
  frame: Frame, node: Expression, left: Value, right: Value, subtype: AdaSubtype | undefined, part = 0,
): boolean | undefined {
  const { machine } = frame;
  machine.tick();
  if (left instanceof ScalarValue && right instanceof ScalarValue) {
    return machine.compare(frame, node, part, 'branch', left, '=', right);
  }
  if (left instanceof AccessValue && right instanceof AccessValue) {
    if (left === AccessValue.IDLE || right === AccessValue.IDLE) return left === right && undefined;
    if (left.subprogram && right.subprogram) return undefined;
    return left.designated === right.designated && left.subprogram === right.subprogram;
  }
  if (left instanceof ArrayValue && right instanceof ArrayValue) {
    const areAlike = left.dimensions.every((own, index) =>
      machine.compare(frame, node, part, 'branch', lengthOf(own), '=', lengthOf(right.dimensions[index] ?? own)));
    if (!areAlike) return left.size === 0 && right.size === 0 && left.dimensions.length > 1;
    return all(left.size, (position) =>
      areCellsEqual(frame, node, left.at(position), right.at(position), position + 1));
  }
  if (!(left instanceof RecordValue && right instanceof RecordValue) || !subtype) return undefined;
  if (left.type.isTagged && (left.type.name !== right.type.name || hasOwnEquality(left.type))) return undefined;
  const cells = [...left.components];
  return all(cells.length, (position) => {
    const [key = '', own] = cells[position] ?? [];
    const other = right.components.get(key);
    return own && other && areCellsEqual(frame, node, own, other, position + 1);
  });
}

function areCellsEqual(frame: Frame, node: Expression, left: Cell, right: Cell, part: number): boolean | undefined {
  const { machine } = frame;
  const { subtype } = left;
  // RM 4.5.2(15): the equality of a record component is the one that the user declares.
  if (subtype?.type.category === 'record' && hasOwnEquality(subtype.type)) return undefined;
  return areEqual(frame, node, machine.read(left), machine.read(right), subtype, part);
}

function hasOwnEquality({ entity, parent }: AdaType): boolean {
  return entity?.region.named('"="') !== undefined || (parent !== undefined && hasOwnEquality(parent));
}

function all(count: number, test: (position: number) => boolean | undefined): boolean | undefined {
  let outcome: boolean | undefined = true;
  for (let position = 0; position < count; position++) {
    const isTrue = test(position);
    if (isTrue === false) return false;
    outcome &&= isTrue;
  }
  return outcome;
}
