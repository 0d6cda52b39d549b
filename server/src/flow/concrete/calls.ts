/** Calls (RM 6.4). */
import { Rational } from '../../exact/rational';
import { Unknown } from '../../exact/unknown';
import { AdaEntity } from '../../semantics/entities';
import { isComplement } from '../../semantics/expressions/static-calls';
import { idOf } from '../../semantics/identifiers';
import type { Call, Declared } from '../../semantics/model';
import type { Expression, Subprogram } from '../../syntax/tree';
import { isScalarSubtype } from '../lowering/scalars';
import { viewsOf } from '../lowering/subprograms';
import { bodyOf } from '../program/completions';
import { convertNumber } from './arithmetic';
import { calleeOf, formalsOf, overridingOf } from './callees';
import { enterContracts } from './contracts';
import { asScalar, evaluate, evaluateInto, evaluateUnresolved, holds } from './expressions';
import { denotesSubtype, type Frame, frameOfValue } from './frame';
import { callPredefined } from './library/predefined';
import { type Machine, RAISED } from './machine';
import { dereferenced, locate, rootOf } from './names';
import { unknownValue } from './objects';
import { evaluateOperator } from './operators';
import { unordered } from './order';
import { onProtectedObject } from './protected-objects';
import { assign, evaluateResult, executeBody } from './statements';
import { checkPredicates, convert, declaresNotNull } from './subtypes';
import { AccessValue, ArrayValue, booleanValue, Cell, OPAQUE, ScalarValue, truthOf, type Value } from './values';

const MAX_DEPTH = 100;

export interface Argument {
  readonly formal: AdaEntity;
  /** What the formal denotes in the callee. */
  readonly cell: Cell;
  readonly node?: Expression;
  /** The variable that it is copied back to. */
  readonly actual?: Cell;
}

export function evaluateCall(frame: Frame, node: Expression, call: Call): Value {
  const { machine } = frame;
  const { callee: named, actuals } = call;
  const written = named instanceof AdaEntity ? named.profile : undefined;
  if (!(named instanceof AdaEntity) || !written || written instanceof Unknown) return evaluateUnresolved(frame, node);
  const designated = named.name.key === '' ? designatedSubprogram(frame, node) : named;
  if (!designated) return OPAQUE;
  const callee = calleeOf(designated);
  if (!callee) return evaluateUnresolved(frame, node);
  if (typeof callee === 'string') {
    return evaluateOperator(frame, node, { symbol: callee, operands: [...actuals.values()] });
  }
  if (callee.kind === 'literal' && callee.value?.known instanceof Rational) return ScalarValue.of(callee.value.known);

  const [own, formals] = [formalsOf(named), formalsOf(callee)];
  if (formals.length !== written.parameters.length) return evaluateUnresolved(frame, node);
  const args = unordered(machine, formals, (formal, position) => {
    const actual = actuals.get(written.parameters[position]?.key ?? '');
    return actual ? argumentFor(frame, node, call, formal, actual) : defaultFor(frame, formal, own[position] ?? formal);
  });
  const lent = lend(frame, args);
  const run = (): Value => callWith(frame, node, overridingOf(frame, call, callee, args), args, lent);
  const result = call.prefix && !call.prefix.formal ? onProtectedObject(frame, call.prefix.node, callee, run) : run();
  for (const argument of args) copyBack(frame, node, argument);
  if (!isComplement(node, named)) return result;
  const truth = truthOf(asScalar(frame, result, node));
  return booleanValue(truth === undefined ? truth : !truth);
}

/** Of a call through an access value. Undefined for one that does nothing. */
function designatedSubprogram(frame: Frame, call: Expression): AdaEntity | undefined {
  const name = call.kind === 'apply' ? call.prefix : call;
  const pointer = name.kind === 'selected' && name.selector.key === 'all' ? name.prefix : name;
  const value = pointer === call || pointer.kind === 'attribute' ? OPAQUE : evaluate(frame, pointer);
  if (value === AccessValue.IDLE) return undefined;
  if (value === AccessValue.NULL) frame.machine.raise('constraint_error');
  return (value instanceof AccessValue ? value.subprogram : undefined) ?? evaluateUnresolved(frame, call);
}

export function modeOf({ declaration }: AdaEntity): 'in' | 'out' | 'in out' {
  return (declaration.kind === 'object' ? declaration.mode : undefined) ?? 'in';
}

/** RM 6.4.1 */
function argumentFor(
  frame: Frame, context: Expression, { prefix }: Call, formal: AdaEntity, node: Expression,
): Argument {
  const { machine } = frame;
  const { subtype } = formal;
  const mode = modeOf(formal);
  const category = subtype?.type.category;
  const implicit = prefix?.node === node ? prefix.implicit : undefined;
  const source = { node, context };
  if (implicit === 'access') return { formal, cell: new Cell(subtype, new AccessValue(locate(frame, node))) };
  const isByCopy = isScalarSubtype(subtype) || category === 'access';
  if (category === 'array' || (isByCopy && mode === 'in')) {
    const value = evaluateInto(frame, node, subtype, context);
    if (value === AccessValue.NULL && declaresNotNull(formal)) machine.raise('constraint_error');
    return { formal, node, cell: new Cell(subtype, value) };
  }
  const viewed = isByCopy ? viewedBy(frame, node) : undefined;
  if (viewed) {
    const value = mode === 'out' ? unknownValue(frame, subtype) : evaluateInto(frame, node, subtype, context);
    return { formal, node, actual: locate(frame, viewed), cell: new Cell(subtype, value) };
  }
  const actual = implicit ? dereferenced(frame, node) : locate(frame, node);
  if (!isByCopy) {
    if (mode !== 'out' && (subtype?.predicate ?? subtype?.facts.constraint)) {
      convert(frame, actual.value, subtype, source);
    }
    return { formal, node, cell: actual };
  }
  const value = mode === 'out' ? unknownValue(frame, subtype) : convert(frame, machine.read(actual), subtype, source);
  return { formal, node, actual, cell: new Cell(subtype, value) };
}

/** The variable of a view conversion. */
function viewedBy(frame: Frame, node: Expression): Expression | undefined {
  return node.kind === 'apply' && denotesSubtype(frame, node.prefix) ? node.associations[0]?.value : undefined;
}

/** RM 6.4.1(17) */
function copyBack(frame: Frame, context: Expression, { formal, node, actual, cell }: Argument): void {
  if (!node || !actual) return;
  const { value } = cell;
  const viewed = viewedBy(frame, node);
  const [source, target] = [formal.subtype, actual.subtype];
  const converted = viewed && source && target && value instanceof ScalarValue
    ? convertNumber(frame, context, { node, value }, source, { target })
    : value;
  assign(frame, viewed ?? node, actual, converted, { node, context });
}

/** RM 6.4(10), 8.5.4(7) */
function defaultFor(frame: Frame, formal: AdaEntity, declared: AdaEntity): Argument {
  const node = declared.declaration.kind === 'object' ? declared.declaration.value : undefined;
  if (!node) return frame.machine.stop(`the default of ${formal.name.text} is not known`, true);
  return {
    formal, cell: new Cell(formal.subtype, evaluateInto(frameOfValue(frame, declared, node), node, formal.subtype)),
  };
}

/** RM 6.2(11): whether these are passed by copy is the compiler's choice, which shows under a second name. */
function lend(frame: Frame, args: readonly Argument[]): Argument[] {
  if (args.every(({ formal }) => modeOf(formal) === 'in')) return [];
  const isOpen = ({ formal: { subtype } }: Argument): boolean => (subtype?.type.category === 'record'
    ? !subtype.type.isTagged && !subtype.type.entity?.region.unit.isPredefined
    : subtype?.type.category === 'array' && subtype.facts.indexRanges !== undefined);
  const open = args.filter((each) => each.node && isOpen(each));
  const written = open.filter(({ formal }) => modeOf(formal) !== 'in');
  const copied = args.flatMap(({ actual }) => actual ?? []);
  const isShared = new Set(copied).size < copied.length || written.some((one) =>
    open.some((other) => other !== one && isSameObject(one.cell, other.cell)));
  return isShared ? frame.machine.stop('two parameters are one object') : written;
}

function isSameObject(one: Cell, other: Cell): boolean {
  if (one === other) return true;
  const [ours, theirs] = [one, other].map((cell) => (cell.subtype?.type.category === 'array' ? cell.value : undefined));
  return ours instanceof ArrayValue && theirs instanceof ArrayValue && ours.overlaps(theirs);
}

function callWith(
  frame: Frame, node: Expression, callee: AdaEntity, args: readonly Argument[], lent: readonly Argument[],
): Value {
  const { machine } = frame;
  const predefined = callPredefined(frame, node, callee, args);
  if (predefined) return predefined;
  const { length } = machine.lent;
  for (const { node: actual } of lent) {
    const root = actual && rootOf(frame, actual);
    if (root?.declaration.kind === 'object' && root.declaration.role === 'variable') machine.lent.push(idOf(root));
  }
  try {
    const body = bodyOf(machine.surroundings.analysis, callee)
      ?? { analysis: machine.surroundings.analysis, entity: callee };
    return invoke(machine, body, args.map(({ cell }) => cell), { frame, node });
  } catch (error) {
    if (error === RAISED) for (const { cell } of lent) cell.take(new Cell(undefined, OPAQUE));
    throw error;
  } finally {
    machine.lent.length = length;
  }
}

/** Runs a subprogram between its contracts. With no caller, its precondition is a demand on the inputs. */
export function invoke(
  machine: Machine, { analysis, entity }: Declared, cells: readonly Cell[], caller?: Frame['caller'],
): Value {
  const { declaration: node, name } = entity;
  const { activations } = machine;
  if (node.kind !== 'subprogram' || node.family) return machine.stop(`the body of ${name.text} is not in sight`, true);
  if (activations.length >= MAX_DEPTH) machine.stop('the calls nest too deep');
  if (node.body) machine.requireElaborated(node);
  const undo = activations.some(({ body }) => body === node) ? new Array<() => void>() : undefined;
  activations.push({ body: node, undo });
  machine.tick(2);
  try {
    const frame: Frame = { machine, resolution: analysis, owner: entity, caller };
    for (const view of viewsOf(entity)) {
      formalsOf(view.entity).forEach((formal, at) =>
        machine.bind(idOf(formal), cells[at] ?? new Cell(undefined, OPAQUE)));
    }
    const leaveContracts = enterContracts(frame);
    const result = runBody(frame, node);
    // RM 3.2.4(31): what is passed by reference is checked on the way out.
    formalsOf(entity).forEach((formal, position) => {
      const { subtype } = formal;
      const cell = subtype?.predicate && !isScalarSubtype(subtype) && modeOf(formal) !== 'in'
        ? cells[position]
        : undefined;
      if (subtype && cell) checkPredicates(frame, cell.value, subtype, { node: formal.name });
    });
    leaveContracts?.(result);
    return result;
  } finally {
    activations.pop();
    for (const restore of undo?.reverse() ?? []) restore();
  }
}

function runBody(frame: Frame, node: Subprogram): Value {
  const { machine } = frame;
  const { body, form, value, result, name } = node;
  machine.entered.add(node);
  if (form === 'expression' && value) return evaluateResult(frame, value);
  if (form === 'null') return OPAQUE;
  if (!body) return machine.stop(`the body of ${name.text} is not in sight`, true);
  if (node.entry && (!value || !holds(frame, value))) machine.stop(`${name.text} waits for another task`);
  const transfer = executeBody(frame, body);
  if (!result) return OPAQUE;
  return (transfer?.kind === 'return' ? transfer.value : undefined) ?? machine.raise('program_error');
}
