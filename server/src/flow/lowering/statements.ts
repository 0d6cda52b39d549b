/** Sequences of statements, handlers, and the simple statements (RM 5, 6.5, 9, 11). */
import type {
  Accept, Assignment, Body, ExitStatement, Expression, ExtendedReturn, Identifier, Span, Statement,
} from '../../syntax/tree';
import type { Exception, Label } from '../graph';
import { newLabel } from './builder';
import { noteWrappingSums } from './conditions';
import { type Context, entityOf, leaveOut, type Value } from './context';
import { lowerCase, lowerGuard, lowerIf, lowerLoop, lowerSelect } from './control';
import { elaborate, lowerDeclarations, lowerObject, lowerPragma } from './declarations';
import { lowerEntryIndex } from './entries';
import { calleeNameIn, lowerUnknown, lowerValue } from './expressions';
import { traitsOf } from './initialization';
import { bindResultBounds, targetOfSubtype } from './lengths';
import { declareObject } from './objects';
import { isScalarSubtype } from './scalars';
import { convertValue, lowerInto, runUnknownCode, store } from './stores';
import { withSuppression } from './suppression';

interface LabelAt {
  readonly label: Label;
  readonly start: number;
}

/** Where control can go from a statement. */
export interface Exits {
  readonly loops: readonly { readonly name: Identifier | undefined; readonly end: Label; readonly next: Label }[];
  readonly labels: ReadonlyMap<string, LabelAt>;
  readonly return?: { readonly label: Label; readonly result: Value | undefined };
}

export const NO_EXITS: Exits = { loops: [], labels: new Map() };

export function lowerHandled(context: Context, { statements, handlers }: Body, exits: Exits): void {
  const { builder } = context;
  if (handlers.length === 0) return lowerSequence(context, statements, exits);
  const [, body] = builder.capture(() => lowerSequence(context, statements, exits));
  const lowered = handlers.map((handler) => ({
    choices: handler.choices.map((choice) => exceptionNamed(context, choice)),
    body: builder.capture(() => {
      finalize(context);
      lowerSequence(context, handler.statements, exits);
    })[1],
  }));
  builder.emit({ kind: 'handled', body, handlers: lowered });
}

function exceptionNamed(context: Context, name: Expression | undefined): Exception {
  if (name?.kind === 'others') return 'others';
  const entity = name && entityOf(context, name);
  if (entity?.declaration.kind !== 'exception' || entity.declaration.renamed) return 'unknown';
  if (!entity.region.unit.isStandard) return entity;
  if (entity.name.key === 'numeric_error') return 'unknown';
  return entity.name.key === 'constraint_error' ? 'constraint-error' : entity;
}

/** To leave a block finalizes its objects and awaits its tasks, which start when it does (RM 7.6.1, 9.2). */
export function finalize(context: Context): void {
  if (context.builder.finalizes) runUnknownCode(context);
}

export function lowerSequence(context: Context, statements: readonly Statement[], outer: Exits): void {
  let labels: Map<string, LabelAt> | undefined;
  for (const node of statements) {
    if (node.kind !== 'label') continue;
    (labels ??= new Map(outer.labels)).set(node.name.key, { label: newLabel(), start: node.start });
  }
  const exits = labels ? { ...outer, labels } : outer;
  const { builder } = context;
  for (const node of statements) {
    builder.scoped(() => lowerStatement(context, node, exits));
    if (builder.finalizesTemporary) runUnknownCode(context);
    builder.finalizesTemporary = false;
  }
}

function lowerStatement(context: Context, node: Statement, exits: Exits): void {
  const { builder } = context;
  if ('isConditional' in node && node.isConditional) {
    runUnknownCode(context);
    return builder.perhaps(() => lowerStatement(context, { ...node, isConditional: false }, exits));
  }
  switch (node.kind) {
    case 'assignment': return lowerAssignment(context, node);
    case 'call':
      if (context.resolution.callOf(calleeNameIn(context, node.call))) lowerValue(context, node.call);
      else lowerUnknown(context, node.call);
      return;
    case 'if': return lowerIf(context, node, exits);
    case 'case': return lowerCase(context, node, exits);
    case 'loop': return lowerLoop(context, node, exits);
    case 'select': return lowerSelect(context, node, exits);
    case 'pragma': return lowerPragma(context, node);
    case 'block': {
      const inner = withSuppression(context, node.body.declarations);
      lowerDeclarations(inner, node.body.declarations);
      finalize(context);
      lowerHandled(inner, node.body, exits);
      return finalize(context);
    }
    case 'exit': case 'continue': return lowerExit(context, node, exits);
    case 'goto': {
      const target = exits.labels.get(lastKeyOf(node.label) ?? '');
      if (target && target.start < node.start) target.label.isRevisited = true;
      return leave(context, target?.label);
    }
    case 'label': return builder.emit(exits.labels.get(node.name.key)?.label ?? newLabel());
    case 'return':
      if (node.value) lowerResult(context, node, node.value, exits.return?.result);
      return leave(context, exits.return?.label);
    case 'extended-return': return lowerExtendedReturn(context, node, exits);
    case 'raise-statement':
      if (node.message) lowerValue(context, node.message);
      return builder.emit({ kind: 'raise', exception: exceptionNamed(context, node.exception) });
    case 'accept': return lowerAccept(context, node, exits);
    case 'delay':
      lowerValue(context, node.value);
      return runUnknownCode(context);
    case 'abort': case 'terminate': return runUnknownCode(context);
    case 'requeue':
      for (const name of node.names) if (name.kind === 'apply') leaveOut(context, name);
      runUnknownCode(context);
      // RM 9.5.4(12): the other entry goes on with the same parameters.
      for (const { role, isConstant, identity } of builder.storage.roots) {
        const formal = role === 'parameter' && !isConstant ? builder.storage.find(identity) : undefined;
        if (formal) builder.forget(formal);
      }
      return leave(context, exits.return?.label);
    case 'malformed':
      builder.gap ??= `the body holds text that is not read: ${node.reason}`;
  }
}

function lastKeyOf(name: Expression): string | undefined {
  return name.kind === 'selected' ? name.selector.key : name.kind === 'identifier' ? name.key : undefined;
}

function leave(context: Context, label: Label | undefined): void {
  finalize(context);
  if (label) context.builder.jump(label);
  else context.builder.gap ??= 'a jump has no place to go';
}

function lowerExit(context: Context, { kind, loop: name, condition }: ExitStatement, { loops }: Exits): void {
  const loop = loops.findLast((each) => !name || each.name?.key === lastKeyOf(name));
  const stay = newLabel();
  if (condition) lowerGuard(context, condition, stay);
  leave(context, kind === 'exit' ? loop?.end : loop?.next);
  if (condition) context.builder.emit(stay);
}

export function lowerResult(context: Context, span: Span, node: Expression, result: Value | undefined): void {
  const subtype = result?.subtype;
  if (subtype?.type.isBoolean) noteWrappingSums(context, node);
  const value = lowerInto(context, node, targetOfSubtype(context, subtype));
  if (!result || !subtype) return;
  bindResultBounds(context, result, value);
  store(context, result, value, { result: { span, name: 'return', node, subtype } });
}

/** Statements that a bare `return` leaves. */
function lowerReturning(context: Context, body: Body, exits: Exits): void {
  const end = newLabel();
  lowerHandled(context, body, { ...exits, return: { label: end, result: undefined } });
  context.builder.emit(end);
}

function lowerExtendedReturn(context: Context, node: ExtendedReturn, exits: Exits): void {
  const [name] = node.object.names;
  const entity = name && entityOf(context, name);
  if (node.object.subtype) elaborate(context, node.object.subtype);
  const object = entity && lowerObject(context, entity, node.object, true);
  lowerReturning(context, node.body, exits);
  const { result, label } = exits.return ?? {};
  if (object && result) bindResultBounds(context, result, object);
  if (object && result) store(context, result, convertValue(context, object, { subtype: result.subtype }, name));
  leave(context, label);
}

/** Other tasks run before and after a rendezvous. */
function lowerAccept(context: Context, { name: entry, index, parameters, body }: Accept, exits: Exits): void {
  if (index) lowerEntryIndex(context, entry, index);
  runUnknownCode(context);
  for (const entity of parameters.flatMap(({ names }) => names).flatMap((name) => entityOf(context, name) ?? [])) {
    const isReference = !isScalarSubtype(entity.subtype);
    context.builder.forget(declareObject(context, entity, { isShared: isReference, isReference }), true);
  }
  lowerReturning(context, body, exits);
  runUnknownCode(context);
}

function lowerAssignment(context: Context, node: Assignment): void {
  const { builder } = context;
  const effects = builder.effects.length;
  const [named, naming] = builder.capture(() => lowerValue(context, node.target));
  const mayNameTarget = context.text.slice(node.value.start, node.value.end).includes('@');
  const inner = mayNameTarget ? { ...context, target: named } : context;
  const given = builder.unordered([node.target, node.value], (operand) => {
    if (operand === node.value) return lowerValue(inner, operand, named);
    builder.append(naming);
    return named;
  })[1] ?? named;
  const { subtype, location, component } = named;
  const value = convertValue(context, given, named, node.value);
  // A call on the right may have changed what the name of the target read.
  let target = named;
  if (location && builder.effects.length > effects) {
    if (location.isDereferenced) target = { subtype, component };
    else if (location.hasIndices) target = { subtype, within: location.whole, component };
  }
  const name = context.text.slice(node.target.start, node.target.end).replace(/\s+/g, ' ');
  store(context, target, value, { result: subtype && { span: node, name, node: node.value, subtype } });
  if (traitsOf(subtype).isControlled || subtype?.type.matchesAnyType) runUnknownCode(context);
}
