/**
 * The objects that a run names without having declared them: those of packages, of hardware, and of enclosing bodies.
 */
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import { nameText } from '../../syntax/names';
import type { Expression, Node, ObjectDeclaration } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { resolutionOf } from '../lowering/context';
import { calleeNameIn } from '../lowering/expressions';
import { hasVolatileType, isVolatile } from '../lowering/objects';
import { isScalarSubtype } from '../lowering/scalars';
import { conditionsOf, PRECONDITIONS, viewsOf } from '../lowering/subprograms';
import { bodyOf } from '../program/completions';
import { modeOf } from './calls';
import { evaluateCopy } from './controlled';
import { objectFor } from './declarations';
import { isVisible } from './entries';
import { elsewhere, type Frame, frameOfValue } from './frame';
import { inputValue, isPrivate } from './input-values';
import { predefinedConstant } from './library/predefined';
import { locate } from './names';
import { unknownValue } from './objects';
import { catchUp } from './order';
import { concurrentKindOf, isSingleProtected } from './protected-objects';
import { executeHandled } from './statements';
import { Cell } from './values';

/** What an object says of where it is stored. */
type Storage = 'own' | 'external' | 'overlaid';

const storages = new SideTable<AdaEntity, Storage>();

function storageOf(entity: AdaEntity): Storage {
  let storage = storages.get(entity);
  if (!storage) storages.set(entity, (storage = findStorage(entity)));
  return storage;
}

function findStorage({ declaration, region, name }: AdaEntity): Storage {
  const items: Node[] = [...'aspects' in declaration ? declaration.aspects : [], ...region.clausesFor(name.key)];
  const keyOf = (item: Node): string | undefined => (item.kind === 'aspect' ? item.mark.key
    : item.kind === 'attribute-clause' ? item.designator.key : item.kind === 'pragma' ? item.name.key : undefined);
  const address = items.find((item) => keyOf(item) === 'address');
  const takesAddress = (node: Node): boolean =>
    (node.kind === 'attribute' && node.designator.key === 'address') || childrenOf(node).some(takesAddress);
  const isOverlaid = address
    ? takesAddress(address) || !packageOf(region)
    : items.some(({ kind }) => kind === 'malformed');
  if (isOverlaid) return 'overlaid';
  return address ?? items.some((item) => /^(import|interface|async_writers)/.test(keyOf(item) ?? ''))
    ? 'external'
    : 'own';
}

export function isExternal(entity: AdaEntity): boolean {
  return isVolatile(entity) && storageOf(entity) !== 'own';
}

/** Whether a read gives a value from outside. What is merely volatile is first taken to keep what it was given. */
export function isOutside(frame: Frame, entity: AdaEntity): boolean {
  if (!isVolatile(entity) && !hasVolatileType(entity.subtype)) return false;
  const { machine } = frame;
  const { declaration } = entity.subtype?.type.root.entity ?? {};
  const isUnion = declaration?.kind === 'type' && declaration.discriminants.length > 0;
  if (isUnion || storageOf(entity) === 'overlaid') machine.stop(`${entity.name.text} shares its storage`);
  if (entity.declaration.kind === 'object' && entity.declaration.role === 'renaming') return false;
  return storageOf(entity) === 'external' || machine.inputs.option(frame, entity.name, 'volatile objects change');
}

/** Each read has a value of its own, and a store is lost. */
export function outsideObject(frame: Frame, entity: AdaEntity, node: Expression): Cell {
  const { inputs } = frame.machine;
  const name = nameText(node);
  const origin = { kind: 'outside', place: { node, owner: frame.owner } } as const;
  let key: string | undefined;
  return new Cell(entity.subtype, () => {
    key ??= entity.kind === 'constant' && !hasVolatileAspect(entity) ? idOf(entity) : inputs.nextRead(idOf(entity));
    return inputValue(frame, { key, name, origin }, entity.subtype);
  });
}

function hasVolatileAspect({ declaration }: AdaEntity): boolean {
  return 'aspects' in declaration && declaration.aspects.some(({ mark }) => /^(volatile|atomic)/.test(mark.key));
}

/** The package, instance or single protected object that a region is the specification or body of. */
export function packageOf({ owner }: Region): AdaEntity | undefined {
  const node = owner?.declaration;
  if (owner && isSingleProtected(owner)) return owner;
  return node?.kind === 'package' || (node?.kind === 'instantiation' && node.of === 'package') ? owner : undefined;
}

export function outerObject(frame: Frame, entity: AdaEntity): Cell {
  const { machine } = frame;
  const { declaration, region } = entity;
  const home = packageOf(region);
  const isState = home && declaration.kind === 'object' && ['variable', 'component'].includes(declaration.role);
  const mayBeSet = machine.inputs.hasClient && !machine.isCatchingUp;
  if (isState) elaboratePackage(frame, home);
  const cell = machine.objects.get(idOf(entity))
    ?? catchUp(machine, () =>
    (declaration.kind === 'object'
      ? declaredObject(frame, entity, declaration, mayBeSet)
      : unknownObject(frame, entity)));
  machine.objects.set(idOf(entity), cell);
  return cell;
}

function unknownObject(frame: Frame, { subtype }: AdaEntity): Cell {
  return new Cell(subtype, () => unknownValue(frame, subtype));
}

function declaredObject(frame: Frame, entity: AdaEntity, node: ObjectDeclaration, mayBeSet: boolean): Cell {
  const { machine } = frame;
  const { region, subtype, name } = entity;
  const input = (kind: 'variable' | 'enclosing'): Cell =>
    new Cell(subtype, () =>
      inputValue(frame, { key: idOf(entity), name: name.text, origin: { kind, entity } }, subtype));
  const declared = (): Cell =>
    objectFor(node.value ? frameOfValue(frame, entity, node.value) : frame, entity, node);
  if (region.unit.isPredefined && !node.value && node.role !== 'formal') {
    return new Cell(subtype, predefinedConstant(frame, entity));
  }
  switch (node.role) {
    case 'renaming': return declared();
    case 'constant': return node.value ? declared() : unknownObject(frame, entity);
    case 'component':
      // That of a protected object whose operation a run starts with.
      if (region.owner) machine.stateful.add(region.owner);
      return region.owner && concurrentKindOf(region.owner) ? declared() : unknownObject(frame, entity);
    case 'variable': {
      const home = packageOf(region);
      if (!home) return unknownObject(frame, entity);
      const isOpen = isVisible(entity) && subtype !== undefined && !isPrivate(subtype.type)
        && (isScalarSubtype(subtype) || (!node.value && discriminantsOf(subtype.type).length === 0));
      const isSet = mayBeSet && isOpen && machine.inputs.option(frame, name, `${idOf(entity)} is set`);
      machine.stateful.add(entity);
      return isSet ? input('variable') : declared();
    }
    case 'formal': {
      const actual = region.instance?.actualFor(entity);
      if (!region.instance || region.instance.entity.isFormal) {
        return modeOf(entity) === 'in' ? input('enclosing') : unknownObject(frame, entity);
      }
      if (!actual) return declared();
      const inner = frameOfValue(frame, entity, actual.expression, actual.place);
      return modeOf(entity) === 'in'
        ? new Cell(subtype, evaluateCopy(inner, actual.expression, subtype))
        : locate(inner, actual.expression);
    }
    case 'parameter': {
      const hasPrecondition = !region.owner
        || viewsOf(region.owner).some((view) => conditionsOf(view, ...PRECONDITIONS).length > 0);
      return modeOf(entity) === 'in' && !hasPrecondition ? input('enclosing') : unknownObject(frame, entity);
    }
    default: return unknownObject(frame, entity);
  }
}

/** Its objects are made when they are first named. What else can change them is done now (RM 7.2(6)). */
function elaboratePackage(frame: Frame, home: AdaEntity): void {
  const { machine } = frame;
  if (machine.packages.has(idOf(home))) return;
  machine.packages.add(idOf(home));
  const body = bodyOf(machine.surroundings.analysis, home);
  const regions = [home.inner, body?.entity.inner].filter((each) => each instanceof Region);
  const declaresSubprogram = regions[0]?.entities.some(({ declaration, isFormal }) =>
    !isFormal && declaration.kind === 'subprogram' && declaration.form === 'declaration'
      && declaration.aspects.length === 0);
  if (!body && declaresSubprogram && !home.region.unit.isPredefined) {
    machine.stop(`the body of ${home.name.text} is not in sight`, true);
  }
  catchUp(machine, () => {
    for (const object of regions.flatMap(({ entities }) => entities)) {
      if (isInitializedByOwnFunction(object, home) && !machine.objects.has(idOf(object))) outerObject(frame, object);
    }
    const node = body?.entity.declaration;
    if (body && node?.kind === 'unit-body' && node.body) {
      executeHandled(elsewhere(frame, body.analysis, body.entity), node.body);
    }
  });
}

function isInitializedByOwnFunction(object: AdaEntity, home: AdaEntity): boolean {
  const { declaration, subtype, place, region } = object;
  const value = declaration.kind === 'object' && !object.isFormal ? declaration.value : undefined;
  const name = value?.kind === 'apply' ? value.prefix : value;
  if (!value || !subtype || name?.kind !== 'identifier') return false;
  if (![region, region.spec].some((each) => each?.named(name.key)?.some(({ kind }) => kind === 'subprogram'))) {
    return false;
  }
  const resolution = resolutionOf(place, value, { subtype });
  return home.kind === 'package' && resolution.callOf(calleeNameIn({ resolution }, value)) !== undefined;
}
