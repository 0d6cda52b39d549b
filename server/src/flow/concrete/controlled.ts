/** Initialization, adjustment and finalization (RM 7.6). */
import type { AdaEntity } from '../../semantics/entities';
import { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import type { AdaSubtype, AdaType } from '../../semantics/types';
import type { Expression } from '../../syntax/tree';
import { calleeNameIn } from '../lowering/expressions';
import { bodyOf } from '../program/completions';
import { formalsOf, isSameType } from './callees';
import { invoke } from './calls';
import { evaluateInto } from './expressions';
import type { Frame } from './frame';
import { RAISED } from './machine';
import { ArrayValue, Cell, copyOf, RecordValue, type Value } from './values';

type Operation = 'initialize' | 'adjust' | 'finalize';

/** The one that the user has given a type or an ancestor. */
function operationOf(type: AdaType, operation: Operation): AdaEntity | undefined {
  const { entity, parent, root } = type;
  if (!entity || !parent || entity.region.unit.isPredefined) return undefined;
  if (root.entity?.region.unit.key !== 'ada.finalization') return undefined;
  const isOwn = (subprogram: AdaEntity): boolean => {
    const [formal, other] = formalsOf(subprogram);
    return !other && formal?.subtype !== undefined && isSameType(formal.subtype.type, type);
  };
  return entity.region.named(operation)?.find(isOwn) ?? operationOf(parent, operation);
}

export function hasInitialize(type: AdaType): boolean {
  return operationOf(type, 'initialize') !== undefined;
}

const controlledParts = new SideTable<AdaType, boolean>();

/** Whether to copy an object, or to leave its scope, calls a subprogram of the user's. */
export function hasControlledPart(type: AdaType): boolean {
  let known = controlledParts.get(type);
  if (known !== undefined) return known;
  controlledParts.set(type, false);
  const inner = type.category === 'record' ? type.entity?.inner : undefined;
  const components = inner instanceof Region ? inner.entities.map(({ subtype }) => subtype) : [];
  const parts = [type.parent, ...[type.structure.component, ...components].map((each) => each?.type)];
  known = (operationOf(type, 'adjust') ?? operationOf(type, 'finalize')) !== undefined
    || parts.some((part) => part && hasControlledPart(part));
  controlledParts.set(type, known);
  return known;
}

export function operate(frame: Frame, record: RecordValue, operation: Operation): void {
  const { machine, owner } = frame;
  const callee = operationOf(record.type, operation);
  if (!callee) return;
  const body = bodyOf(machine.surroundings.analysis, callee)
    ?? machine.stop(`the body of ${callee.name.text} is not in sight`, true);
  invoke(machine, body, [new Cell(record.type.base, record)], { frame, node: owner.name });
}

/** The parts are adjusted before the whole, and finalized after it. */
export function operateOnAll(frame: Frame, cell: Cell, operation: 'adjust' | 'finalize'): void {
  const type = cell.subtype?.type;
  if (!type || !(cell.subtype.isClassWide || hasControlledPart(type))) return;
  const { value } = cell;
  if (value instanceof ArrayValue) frame.machine.tick(value.size);
  const parts = value instanceof RecordValue ? [...value.components.values()]
    : value instanceof ArrayValue ? Array.from({ length: value.size }, (_, position) => value.at(position))
    : frame.machine.stop(`a value of ${type.name}, which may be controlled, is not known`, true);
  if (operation === 'finalize' && value instanceof RecordValue) operate(frame, value, operation);
  for (const part of operation === 'finalize' ? parts.reverse() : parts) operateOnAll(frame, part, operation);
  if (operation === 'adjust' && value instanceof RecordValue) operate(frame, value, operation);
}

/** Evaluates the expression that gives a new object its value. */
export function evaluateCopy(frame: Frame, node: Expression, subtype: AdaSubtype | undefined): Value {
  const cell = new Cell(subtype, evaluateInto(frame, node, subtype));
  if (cell.value instanceof ArrayValue) frame.machine.tick(cell.value.weight >> 2);
  cell.value = copyOf(cell.value);
  adjustCopy(frame, node, cell);
  return cell.value;
}

export function adjustCopy(frame: Frame, source: Expression, copy: Cell): void {
  if (source.kind === 'parenthesized') return adjustCopy(frame, source.inner, copy);
  if (source.kind === 'qualified') return adjustCopy(frame, source.operand, copy);
  const isMoved = source.kind === 'aggregate' || frame.resolution.callOf(calleeNameIn(frame, source)) !== undefined;
  if (isMoved) passThroughTemporary(frame, copy);
  else operateOnAll(frame, copy, 'adjust');
}

/** How many temporaries a value passes through is the compiler's choice, so one more must leave no trace. */
export function passThroughTemporary(frame: Frame, cell: Cell): void {
  const { machine } = frame;
  const type = cell.subtype?.type;
  if (!type || !hasControlledPart(type) || type.root.entity?.name.key === 'limited_controlled') return;
  const { variableWrites } = machine;
  const temporary = cell.copy();
  operateOnAll(frame, cell, 'adjust');
  operateOnAll(frame, temporary, 'finalize');
  if (machine.variableWrites > variableWrites) machine.stop('the outcome depends on how many temporaries there are');
}

/** Runs a body or a block, and then finalizes the objects that it has declared. */
export function inScope<Result>(frame: Frame, work: () => Result): Result {
  const { machine } = frame;
  const { finalizable } = machine;
  const { length } = finalizable;
  try {
    const result = work();
    for (const cell of finalizable.splice(length).reverse()) operateOnAll(frame, cell, 'finalize');
    return result;
  } catch (error) {
    // They are not finalized here, so no handler may go on.
    const { occurrence } = machine;
    if (finalizable.splice(length).length > 0 && error === RAISED && occurrence) {
      machine.occurrence = { ...occurrence, isUncertain: true };
    }
    throw error;
  }
}
