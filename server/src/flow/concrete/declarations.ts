/** The elaboration of declarations (RM 3.11). */
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype } from '../../semantics/types';
import type { Allocator, Declaration, Instantiation, ObjectDeclaration, Pragma, UnitBody } from '../../syntax/tree';
import { isGenericBody } from '../lowering/declarations';
import { checkAssertion } from './contracts';
import { evaluate, evaluateInto, evaluateUnresolved } from './expressions';
import { entityOf, type Frame, subtypeOf } from './frame';
import { locate } from './names';
import { defaultValue, hasControlledPart } from './objects';
import { isExternal } from './outer-objects';
import { executeHandled } from './statements';
import { convert, elaborateSubtype } from './subtypes';
import { AccessValue, ArrayValue, Cell, copyOf, type Value } from './values';

const ASSERTIONS = ['assert', 'check', 'assert_and_cut', 'assume', 'loop_invariant'];

export function elaborateAll(frame: Frame, declarations: readonly Declaration[]): void {
  for (const node of declarations) elaborate(frame, node);
}

function elaborate(frame: Frame, node: Declaration): void {
  const { machine } = frame;
  switch (node.kind) {
    case 'object':
      for (const name of node.names) {
        declareObject(frame, entityOf(frame, name) ?? evaluateUnresolved(frame, name), node);
      }
      return;
    case 'subtype': return elaborateSubtype(frame, entityOf(frame, node.name)?.subtype, node.indication);
    case 'type': {
      const { definition } = node;
      if (definition.kind === 'concurrent-definition' && definition.single && definition.of === 'task') {
        machine.stop('a task starts');
      }
      const subtype = entityOf(frame, node.name)?.subtype;
      if (definition.kind === 'access-definition') {
        return elaborateSubtype(frame, subtype?.type.structure.designated, definition.designated);
      }
      if (definition.kind === 'array-definition') {
        elaborateSubtype(frame, subtype?.type.structure.component, definition.component);
      }
      if (definition.kind !== 'derived-definition') return elaborateSubtype(frame, subtype, definition);
      return node.discriminants.length > 0 ? undefined : elaborateSubtype(frame, subtype, definition.parent);
    }
    case 'pragma': return executePragma(frame, node);
    case 'package': {
      const entity = node.formals ? undefined : entityOf(frame, node.name);
      if (!entity) return;
      machine.packages.add(idOf(entity));
      return elaborateAll(frame, [...node.visible, ...node.hidden]);
    }
    case 'unit-body': return elaborateBody(frame, node);
    case 'instantiation': return instantiate(frame, node);
    case 'malformed': return machine.stop(node.reason, true);
    default:
  }
}

function elaborateBody(frame: Frame, { of, name, body }: UnitBody): void {
  if (of !== 'package' || isGenericBody(entityOf(frame, name))) return;
  if (!body) return frame.machine.stop(`the body of ${name.text} is a subunit`, true);
  elaborateAll(frame, body.declarations);
  executeHandled(frame, body);
}

/** RM 12.4(11). The rest of the instance is elaborated when it is first needed. */
function instantiate(frame: Frame, { name }: Instantiation): void {
  const entity = entityOf(frame, name);
  const region = entity?.inner;
  if (!entity || !(region instanceof Region)) return;
  if (frame.machine.packages.has(idOf(entity))) frame.machine.stop(`${name.text} is instantiated again`);
  for (const formal of region.entities) {
    const { declaration, subtype, isFormal } = formal;
    const actual = isFormal && declaration.kind === 'object'
      ? region.instance?.actualFor(formal)?.expression
      : undefined;
    if (!actual || declaration.kind !== 'object') continue;
    const cell = declaration.mode === 'in'
      ? new Cell(subtype, copyOf(evaluateInto(frame, actual, subtype)))
      : locate(frame, actual);
    frame.machine.bind(idOf(formal), cell);
  }
}

export function executePragma(frame: Frame, { name, associations }: Pragma): void {
  const condition = associations[name.key === 'check' ? 1 : 0]?.value;
  if (name.key === 'debug') frame.machine.stop('pragma Debug may or may not be on');
  if (!condition || !ASSERTIONS.includes(name.key) || frame.owner.region.unit.dialect.edition === '83') return;
  checkAssertion(frame, condition, (conjunct) => [frame, { kind: 'assertion', node: conjunct, condition: conjunct }]);
}

export function declareObject(frame: Frame, entity: AdaEntity, node: ObjectDeclaration): Cell | undefined {
  if (entity.completion ?? isExternal(entity)) return undefined;
  const cell = objectFor(frame, entity, node);
  frame.machine.bind(idOf(entity), cell);
  return cell;
}

export function objectFor(frame: Frame, { subtype }: AdaEntity, node: ObjectDeclaration, isInPlace = true): Cell {
  const { role, value } = node;
  // RM 8.5.1(6): the name is evaluated once.
  if (role === 'renaming' && value) return locate(frame, value);
  if (isInPlace) elaborateSubtype(frame, subtype, node.subtype);
  if (isInPlace && node.subtype?.kind === 'array-definition') {
    elaborateSubtype(frame, subtype?.type.structure.component, node.subtype.component);
  }
  return newObject(frame, subtype, value && evaluateInto(frame, value, subtype));
}

function newObject(frame: Frame, subtype: AdaSubtype | undefined, initial: Value | undefined): Cell {
  const { machine } = frame;
  if (subtype && hasControlledPart(subtype.type)) machine.stop(`${subtype.name} is controlled`);
  const declaration = subtype?.type.root.entity?.declaration;
  const definition = declaration?.kind === 'type' ? declaration.definition : undefined;
  if (definition?.kind === 'concurrent-definition' && definition.of === 'task') machine.stop('a task starts');
  if (initial instanceof ArrayValue) machine.tick(initial.weight >> 2);
  return new Cell(subtype, initial ? copyOf(initial) : defaultValue(frame, subtype));
}

/** RM 4.8 */
export function allocate(frame: Frame, node: Allocator): Value {
  const { operand } = node;
  const designated = subtypeOf(frame, node)?.type.structure.designated;
  const mark = operand.kind === 'qualified' ? operand.mark : operand;
  const subtype = subtypeOf(frame, mark) ?? evaluateUnresolved(frame, operand);
  elaborateSubtype(frame, subtype, operand);
  const { value } = newObject(frame, subtype, operand.kind === 'qualified' ? evaluate(frame, operand) : undefined);
  frame.machine.effects++;
  return new AccessValue(
    new Cell(designated ?? subtype, convert(frame, value, designated ?? subtype, { node: operand })),
  );
}
