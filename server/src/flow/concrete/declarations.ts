/** The elaboration of declarations (RM 3.11). */
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { Region } from '../../semantics/scopes/region';
import type {
  Allocator, Declaration, Expression, Instantiation, Node, ObjectDeclaration, Pragma, TypeDeclaration, UnitBody,
} from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { isGenericBody } from '../lowering/declarations';
import { bodyOf } from '../program/completions';
import { checkAssertion } from './contracts';
import { evaluateCopy, hasControlledPart } from './controlled';
import { evaluateUnresolved } from './expressions';
import { entityOf, type Frame, subtypeOf } from './frame';
import { locate } from './names';
import { defaultValue } from './objects';
import { isExternal } from './outer-objects';
import { executeHandled } from './statements';
import { convert, elaborateSubtype } from './subtypes';
import { AccessValue, Cell, type Value } from './values';

const ASSERTIONS = ['assert', 'check', 'assert_and_cut', 'assume', 'loop_invariant'];

export function elaborateAll(frame: Frame, declarations: readonly Declaration[]): void {
  const { awaited } = frame.machine;
  const rest = { declarations, position: 0 };
  awaited.push(rest);
  try {
    for (const node of declarations) {
      rest.position++;
      elaborate(frame, node);
    }
  } finally {
    awaited.pop();
  }
}

function elaborate(frame: Frame, node: Declaration): void {
  const { machine } = frame;
  switch (node.kind) {
    case 'object':
      for (const name of node.names) {
        const cell = declareObject(frame, entityOf(frame, name) ?? evaluateUnresolved(frame, name), node);
        const type = node.role === 'renaming' ? undefined : cell?.subtype?.type;
        if (cell && type && hasControlledPart(type)) machine.finalizable.push(cell);
      }
      return;
    case 'subtype': return elaborateSubtype(frame, entityOf(frame, node.name)?.subtype, node.indication);
    case 'type': return elaborateType(frame, node);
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

function elaborateType(frame: Frame, { name, definition, discriminants }: TypeDeclaration): void {
  const { machine } = frame;
  const entity = entityOf(frame, name);
  const { component, designated } = entity?.subtype?.type.structure ?? {};
  switch (definition.kind) {
    case 'concurrent-definition':
      if (definition.single && definition.of === 'task') machine.stop('a task starts');
      if (entity && machine.packages.has(idOf(entity))) machine.stop(`${name.text} is declared again`);
      return;
    case 'access-definition': return elaborateSubtype(frame, designated, definition.designated);
    case 'array-definition':
      elaborateSubtype(frame, component, definition.component);
      return elaborateSubtype(frame, entity?.subtype, definition);
    case 'derived-definition':
      // A constraint that can name the new discriminants is evaluated for each object.
      if (discriminants.length === 0) elaborateSubtype(frame, entity?.subtype, definition.parent);
      return elaborateComponents(frame, entity);
    case 'record-definition': return elaborateComponents(frame, entity);
    default:
  }
}

/** RM 3.8(18). A constraint that names a discriminant is evaluated for each object, so it must call nothing. */
function elaborateComponents(frame: Frame, type: AdaEntity | undefined): void {
  const inner = type?.completion ? undefined : type?.inner;
  const holds = (node: Node, test: (part: Expression) => unknown): boolean =>
    (node.kind === 'identifier' && !!test(node)) || childrenOf(node).some((child) => holds(child, test));
  const isDiscriminant = (name: Expression): boolean => entityOf(frame, name)?.region === inner;
  for (const { declaration, subtype } of inner instanceof Region ? inner.entities : []) {
    const written = declaration.kind === 'object' ? declaration.subtype : undefined;
    if (!written || subtype?.facts.constraint?.node !== written) continue;
    if (!holds(written, isDiscriminant)) elaborateSubtype(frame, subtype, written);
    else if (holds(written, (name) => frame.resolution.callOf(name))) frame.machine.stop('a constraint makes a call');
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
  const template = region.instance && bodyOf(frame.machine.surroundings.analysis, region.instance.generic);
  if (template) frame.machine.requireElaborated(template.entity.declaration);
  for (const formal of region.entities) {
    const { declaration, subtype, isFormal } = formal;
    const actual = isFormal && declaration.kind === 'object'
      ? region.instance?.actualFor(formal)?.expression
      : undefined;
    if (!actual || declaration.kind !== 'object') continue;
    const cell = declaration.mode === 'in'
      ? new Cell(subtype, evaluateCopy(frame, actual, subtype))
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

/** Undefined for one that is made where it is first named. */
export function declareObject(frame: Frame, entity: AdaEntity, node: ObjectDeclaration): Cell | undefined {
  const { subtype } = entity;
  if (entity.completion) return undefined;
  elaborateSubtype(frame, subtype, node.subtype);
  if (node.subtype?.kind === 'array-definition') {
    elaborateSubtype(frame, subtype?.type.structure.component, node.subtype.component);
  }
  const cell = isExternal(entity) ? undefined : objectFor(frame, entity, node);
  if (cell) frame.machine.bind(idOf(entity), cell);
  return cell;
}

export function objectFor(frame: Frame, { subtype }: AdaEntity, { role, value }: ObjectDeclaration): Cell {
  // RM 8.5.1(6): the name is evaluated once.
  if (role === 'renaming' && value) return locate(frame, value);
  return new Cell(subtype, value ? evaluateCopy(frame, value, subtype) : defaultValue(frame, subtype));
}

/** RM 4.8 */
export function allocate(frame: Frame, node: Allocator): Value {
  const { operand } = node;
  const isQualified = operand.kind === 'qualified';
  const subtype = subtypeOf(frame, isQualified ? operand.mark : operand) ?? evaluateUnresolved(frame, operand);
  const designated = subtypeOf(frame, node)?.type.structure.designated ?? subtype;
  elaborateSubtype(frame, subtype, operand);
  const value = isQualified ? evaluateCopy(frame, operand, subtype) : defaultValue(frame, subtype);
  frame.machine.effects++;
  return new AccessValue(new Cell(designated, convert(frame, value, designated, { node: operand })));
}
