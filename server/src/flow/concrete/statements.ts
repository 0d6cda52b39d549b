/** Statements and handlers (RM 5, 6.5, 11). */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { Resolver } from '../../semantics/expressions/resolver';
import { idOf } from '../../semantics/identifiers';
import { soleEntity } from '../../semantics/scopes/lookup';
import { nameText } from '../../syntax/names';
import type { Assignment, Body, Expression, ExtendedReturn, Loop, Statement } from '../../syntax/tree';
import { calleeNameIn } from '../lowering/expressions';
import { isScalarSubtype } from '../lowering/scalars';
import { slide } from './arrays';
import { adjustCopy, evaluateCopy, hasControlledPart, inScope, operateOnAll, passThroughTemporary } from './controlled';
import { declareObject, elaborateAll, executePragma } from './declarations';
import { alternativeTaken, evaluate, evaluateUnresolved, holds } from './expressions';
import { entityOf, type Frame, subtypeOf } from './frame';
import { iterate } from './loops';
import { type Occurrence, RAISED } from './machine';
import { locate, rootOf } from './names';
import { unordered } from './order';
import { checkDiscriminants, checkPredicates, convert, type Source } from './subtypes';
import { ArrayValue, Cell, copyOf, OPAQUE, RecordValue, type Value } from './values';

/** How a statement was left, if not at its end. */
export type Transfer =
  | { readonly kind: 'exit' | 'continue' | 'goto'; readonly name: string | undefined }
  | { readonly kind: 'return'; readonly value: Value | undefined };

export function executeBody(frame: Frame, body: Body, handled?: Occurrence): Transfer | undefined {
  return inScope(frame, () => {
    elaborateAll(frame, body.declarations);
    return executeHandled(frame, body, handled);
  });
}

export function executeHandled(
  frame: Frame, { statements, handlers }: Body, handled?: Occurrence,
): Transfer | undefined {
  const { machine } = frame;
  if (handlers.length === 0) return executeAll(frame, statements, handled);
  try {
    return executeAll(frame, statements, handled);
  } catch (error) {
    const { occurrence } = machine;
    if (error !== RAISED || !occurrence) throw error;
    if (occurrence.isUncertain) machine.stop('what a handler finds depends on the compiler');
    const handler = handlers.find(({ choices }) =>
      choices.some((choice) => choice.kind === 'others' || exceptionNamed(frame, choice) === occurrence.exception));
    if (!handler) throw error;
    return executeAll(frame, handler.statements, occurrence);
  }
}

export function exceptionNamed(frame: Frame, name: Expression): string {
  let entity = entityOf(frame, name);
  for (let count = 0; entity?.declaration.kind === 'exception' && entity.declaration.renamed && count < 8; count++) {
    const denotation = new Resolver(entity.place, { reports: 'nothing' }).denote(entity.declaration.renamed);
    entity = denotation && soleEntity(denotation);
  }
  if (entity?.declaration.kind !== 'exception') {
    return frame.machine.stop(`the exception ${nameText(name)} is not known`, true);
  }
  if (!entity.region.unit.isPredefined) return idOf(entity);
  const isRenaming = entity.name.key === 'numeric_error' && entity.region.unit.dialect.edition !== '83';
  return isRenaming ? 'constraint_error' : entity.name.key;
}

/** @param handled What a bare `raise` raises again. */
function executeAll(
  frame: Frame, statements: readonly Statement[], handled: Occurrence | undefined,
): Transfer | undefined {
  for (let index = 0, node = statements[0]; node; node = statements[++index]) {
    const transfer = execute(frame, node, handled);
    if (!transfer) continue;
    index = transfer.kind === 'goto'
      ? statements.findIndex((each) => each.kind === 'label' && each.name.key === transfer.name)
      : -1;
    if (index < 0) return transfer;
  }
  return undefined;
}

function execute(frame: Frame, node: Statement, handled: Occurrence | undefined): Transfer | undefined {
  const { machine, resolution } = frame;
  machine.tick();
  if ('isConditional' in node && node.isConditional) machine.stop('a condition is not read');
  switch (node.kind) {
    case 'assignment':
      executeAssignment(frame, node);
      return undefined;
    case 'call':
      if (resolution.callOf(calleeNameIn(frame, node.call))) evaluate(frame, node.call);
      else evaluateUnresolved(frame, node.call);
      return undefined;
    case 'if': {
      const taken = node.branches.find(({ condition }) => !condition || holds(frame, condition));
      return taken && executeAll(frame, taken.statements, handled);
    }
    case 'case': return executeAll(frame, alternativeTaken(frame, node).statements, handled);
    case 'loop': return executeLoop(frame, node, handled);
    case 'block':
      return executeBody(frame, node.body, handled);
    case 'exit': case 'continue':
      return !node.condition || holds(frame, node.condition)
        ? { kind: node.kind, name: lastKeyOf(node.loop) }
        : undefined;
    case 'goto': return { kind: 'goto', name: lastKeyOf(node.label) };
    case 'return': return { kind: 'return', value: node.value && evaluateResult(frame, node.value) };
    case 'extended-return': return executeExtendedReturn(frame, node, handled);
    case 'raise-statement':
      if (node.message) evaluate(frame, node.message);
      if (node.exception) machine.raise(exceptionNamed(frame, node.exception));
      return handled
        ? machine.raise(handled.exception, false, handled.causes)
        : machine.stop('nothing is being handled');
    case 'pragma':
      executePragma(frame, node);
      return undefined;
    case 'delay':
      evaluate(frame, node.value);
      return undefined;
    case 'label': return undefined;
    case 'malformed': return machine.stop(node.reason, true);
    case 'select': case 'accept': case 'abort': case 'requeue': case 'terminate':
      return machine.stop('tasks are not followed');
  }
}

function lastKeyOf(name: Expression | undefined): string | undefined {
  return name?.kind === 'selected' ? name.selector.key : name?.kind === 'identifier' ? name.key : undefined;
}

function executeLoop(frame: Frame, node: Loop, handled: Occurrence | undefined): Transfer | undefined {
  const { label, condition, iterator, statements } = node;
  const isOwn = (transfer: Transfer | undefined, kind: 'exit' | 'continue'): boolean =>
    transfer?.kind === kind && (transfer.name === undefined || transfer.name === label?.key);
  const pass = (): Transfer | undefined => {
    const transfer = executeAll(frame, statements, handled);
    return isOwn(transfer, 'continue') ? undefined : transfer;
  };
  let transfer = iterator && iterate(frame, iterator, pass);
  while (!iterator && !transfer && (!condition || holds(frame, condition))) {
    frame.machine.tick();
    transfer = pass();
  }
  return isOwn(transfer, 'exit') ? undefined : transfer;
}

export function evaluateResult(frame: Frame, node: Expression): Value {
  const { subtype } = frame.owner;
  return returned(frame, new Cell(subtype, evaluateCopy(frame, node, subtype)));
}

function returned(frame: Frame, result: Cell): Value {
  passThroughTemporary(frame, result);
  return result.value;
}

function executeExtendedReturn(
  frame: Frame, { object, body }: ExtendedReturn, handled: Occurrence | undefined,
): Transfer {
  const [name] = object.names;
  const entity = name && entityOf(frame, name);
  const cell = entity && declareObject(frame, entity, object);
  if (!cell) return frame.machine.stop('a return object is not known', true);
  const transfer = executeHandled(frame, body, handled);
  if (transfer && transfer.kind !== 'return') return transfer;
  return { kind: 'return', value: convert(frame, returned(frame, cell), frame.owner.subtype, { node: name }) };
}

/** RM 5.2 */
function executeAssignment(frame: Frame, { target, value: node }: Assignment): void {
  let cell: Cell | undefined;
  const [, value] = unordered(frame.machine, [target, node], (operand) => {
    if (operand === target) {
      cell = locate(frame, target);
      return OPAQUE;
    }
    const old = cell?.subtype?.type.category === 'array' ? cell.value : undefined;
    const inner = cell && frame.owner.region.unit.dialect.edition === '2022' ? { ...frame, target: cell } : frame;
    // If the name of the target has raised an exception, nothing says which bounds an aggregate has.
    if (!cell && operand.kind === 'aggregate') return OPAQUE;
    return evaluate(inner, operand, old instanceof ArrayValue ? { dimensions: old.dimensions } : undefined);
  });
  if (cell && value) assign(frame, target, cell, value, { node });
}

export function assign(frame: Frame, target: Expression, cell: Cell, value: Value, source: Source): void {
  const { machine } = frame;
  const { subtype } = cell;
  const isArray = subtype?.type.category === 'array';
  const old = isArray || value instanceof RecordValue ? cell.value : undefined;
  if (isArray && !(old instanceof ArrayValue && value instanceof ArrayValue)) {
    machine.stop('an array is not known', true);
  }
  if (old instanceof RecordValue && value instanceof RecordValue) checkAssignable(frame, target, old, value, source);
  const converted = old instanceof ArrayValue && value instanceof ArrayValue && isArray
    ? slide(frame, value, old.dimensions, source)
    : convert(frame, value, subtype ?? subtypeOf(frame, target), source);
  if (isArray && subtype.predicate) checkPredicates(frame, converted, subtype, source);
  if (converted instanceof ArrayValue) machine.tick(converted.weight >> 2);
  machine.noteWrite(cell);
  const root = rootOf(frame, target);
  if (!isLocal(frame, root)) {
    machine.effects++;
    if (root?.declaration.kind === 'object' && root.declaration.role === 'variable') machine.variableWrites++;
  }
  const copy = new Cell(subtype, copyOf(converted));
  // An object that is assigned to itself is neither finalized nor adjusted.
  const isControlled = subtype !== undefined && hasControlledPart(subtype.type) && cell.value !== value;
  if (isControlled) operateOnAll(frame, cell, 'finalize');
  cell.take(copy);
  if (isControlled) adjustCopy(frame, source.node, cell);
}

function checkAssignable(frame: Frame, target: Expression, old: RecordValue, value: RecordValue, source: Source): void {
  if (old.type.isTagged && old.type.name !== value.type.name) frame.machine.stop('a tag may be checked');
  const discriminants = discriminantsOf(old.type);
  const hasDefaults = discriminants.some(({ declaration }) => declaration.kind === 'object' && declaration.value);
  // RM 4.8(6): what is allocated keeps its discriminants.
  if (hasDefaults && (rootOf(frame, target) ?? (target.kind !== 'selected' || target.selector.key !== 'all'))) return;
  checkDiscriminants(frame, value, discriminants.map(({ name }) =>
    old.components.get(name.key)?.value ?? OPAQUE), source);
}

/** Whether an object ends with the call of the body that is running. */
function isLocal({ owner: { declaration: { start, end }, region } }: Frame, object: AdaEntity | undefined): boolean {
  const node = object?.declaration;
  if (node?.kind !== 'object' || object?.region.unit.node !== region.unit.node || node.start < start
    || node.end > end) {
    return false;
  }
  return node.role === 'variable' || (node.role === 'parameter' && isScalarSubtype(object.subtype));
}
