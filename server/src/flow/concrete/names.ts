/** The object that a name denotes (RM 4.1). */
import { Rational } from '../../exact/rational';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { nameText } from '../../syntax/names';
import type { Apply, Expression, Identifier, Selected } from '../../syntax/tree';
import { entityIn } from '../lowering/context';
import { calleeNameIn } from '../lowering/expressions';
import { dimensionOf } from './arrays';
import { evaluate, evaluateScalar, evaluateUnresolved, exactly } from './expressions';
import { denotesSubtype, entityOf, type Frame, subtypeOf } from './frame';
import { unordered } from './order';
import { isOutside, outerObject, outsideObject } from './outer-objects';
import { evaluateRange, isRange } from './ranges';
import { checkCompatible, checkWithin } from './subtypes';
import { AccessValue, ArrayValue, type Bounds, Cell, RecordValue, ScalarValue, type Value } from './values';

/** What is no object is given a cell of its own. */
export function locate(frame: Frame, node: Expression): Cell {
  const { resolution } = frame;
  const name = calleeNameIn(frame, node);
  const isCall = (resolution.callOf(name) ?? resolution.operatorOf(name)) !== undefined;
  if (resolution.meaningOf(node)?.dereference) return new Cell(undefined, evaluate(frame, node));
  if (!isCall && (node.kind === 'identifier' || node.kind === 'selected')) return locateName(frame, node);
  if (node.kind === 'target-name') return frame.target ?? evaluateUnresolved(frame, node);
  if (!isCall && node.kind === 'apply' && isIndexing(frame, node)) return locatePart(frame, node);
  return new Cell(subtypeOf(frame, node), evaluate(frame, node));
}

function isIndexing(frame: Frame, { prefix }: Apply): boolean {
  if (prefix.kind === 'attribute') return ['old', 'loop_entry', 'result'].includes(prefix.designator.key);
  return !denotesSubtype(frame, prefix);
}

function locateName(frame: Frame, node: Identifier | Selected): Cell {
  const { machine, resolution, instance } = frame;
  const meaning = resolution.meaningOf(node);
  const entity = entityIn(meaning);
  const role = entity?.declaration.kind === 'object' ? entity.declaration.role : undefined;
  const isComponent = role === 'component' || role === 'discriminant';
  if (node.kind === 'selected' && node.selector.key === 'all') return dereferenced(frame, node.prefix, true);
  if (node.kind === 'selected' && entity && isComponent && resolution.meaningOf(node.prefix)?.value) {
    return componentOf(frame, machine.read(dereferenced(frame, node.prefix)), entity, node);
  }
  if (node.kind === 'identifier' && instance) {
    if (node.key === instance.key && !entity) return instance.cell;
    const record = isComponent || !entity ? instance.cell.value : undefined;
    const component = record instanceof RecordValue ? record.components.get(node.key) : undefined;
    if (component) return component;
  }
  const known = meaning?.value?.known;
  if (known instanceof Rational && entity?.kind !== 'variable') return new Cell(entity?.subtype, ScalarValue.of(known));
  if (entity?.kind !== 'variable' && entity?.kind !== 'constant') return evaluateUnresolved(frame, node);
  if (isOutside(frame, entity)) return outsideObject(frame, entity, node);
  const identity = idOf(entity);
  if (machine.lent.includes(identity)) machine.stop(`${entity.name.text} may have been passed by copy`);
  return machine.objects.get(identity) ?? outerObject(frame, entity.completion ?? entity);
}

function componentOf(frame: Frame, record: Value, component: AdaEntity, node: Selected): Cell {
  const { machine } = frame;
  if (!(record instanceof RecordValue)) return machine.stop(`the value of ${nameText(node.prefix)} is not known`, true);
  const cell = record.components.get(component.name.key) ?? machine.fail(frame, { kind: 'discriminant', node });
  return isOutside(frame, component) ? outsideObject(frame, component, node) : cell;
}

/** The object that a prefix denotes, or designates (RM 4.1(9)). */
export function dereferenced(frame: Frame, prefix: Expression, isExplicit = false): Cell {
  const { machine } = frame;
  const cell = locate(frame, prefix);
  if (!isExplicit && subtypeOf(frame, prefix)?.type.category !== 'access') return cell;
  const value = machine.read(cell);
  if (!(value instanceof AccessValue)) return machine.stop(`what ${nameText(prefix)} designates is not known`, true);
  return value.designated ?? machine.raise('constraint_error');
}

export function arrayIn(frame: Frame, prefix: Expression): ArrayValue {
  const array = frame.machine.read(dereferenced(frame, prefix));
  return array instanceof ArrayValue
    ? array
    : frame.machine.stop(`the value of ${nameText(prefix)} is not known`, true);
}

/** RM 4.1.1, 4.1.2 */
function locatePart(frame: Frame, node: Apply): Cell {
  const { machine } = frame;
  const { prefix, associations } = node;
  const type = subtypeOf(frame, prefix)?.type;
  const indexSubtypes = (type?.structure.designated?.type ?? type)?.structure.indices;
  if (indexSubtypes?.length !== associations.length || !subtypeOf(frame, node)) return evaluateUnresolved(frame, node);
  const written = associations.map(({ value }) => value);
  const [array, ...operands] = unordered(machine, [prefix, ...written], (each): ArrayValue | ScalarValue | Bounds => {
    if (each === prefix) return arrayIn(frame, each);
    return isRange(frame, each) ? evaluateRange(frame, each) : evaluateScalar(frame, each);
  });
  if (!(array instanceof ArrayValue)) throw new Error('the prefix comes first');
  const offsets = unordered(machine, written, (index, position) => {
    const [operand, dimension, subtype] = [operands[position], array.dimensions[position], indexSubtypes[position]];
    if (!operand || operand instanceof ArrayValue || !dimension) return machine.stop('an index is not known');
    if (operand instanceof ScalarValue) checkWithin(
      frame, operand, dimension, { kind: 'index', node: index, subtype, context: node },
    );
    else checkCompatible(frame, operand, index, dimension, subtype, node);
    const start = operand instanceof ScalarValue ? operand : operand.first;
    return Number(exactly(frame, start.minus(dimension.first), index).numerator);
  });
  const [range] = operands;
  if (range && !(range instanceof ScalarValue || range instanceof ArrayValue)) {
    return new Cell(subtypeOf(frame, node), array.view([dimensionOf(frame, range)], offsets[0]));
  }
  return array.at(array.dimensions.reduce((position, { length }, index) =>
    position * length + (offsets[index] ?? 0), 0));
}

/** The declared object that a name denotes all or part of. Undefined if it is reached through an access value. */
export function rootOf(frame: Frame, node: Expression): AdaEntity | undefined {
  const entity = entityOf(frame, node);
  const role = entity?.declaration.kind === 'object' ? entity.declaration.role : undefined;
  const isPart = node.kind === 'apply' || (node.kind === 'selected' && (!entity || role === 'component'));
  if (!isPart) return entity;
  return subtypeOf(frame, node.prefix)?.type.category === 'access' ? undefined : rootOf(frame, node.prefix);
}
