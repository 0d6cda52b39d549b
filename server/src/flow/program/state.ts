/** The state that only seen code can write, and so can have an invariant: variables, and the components of a type. */
import { pointAt, type ValueRange } from '../../numerics/domains/value-range';
import { discriminantsOf } from '../../semantics/declarations/components';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis, Declared } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import { type Annotated, SideTable } from '../../semantics/side-table';
import { type AdaSubtype, type AdaType, isNumeric } from '../../semantics/types';
import { MAX_POSITIONS, type Placement } from '../abstract/facts';
import { staticInitialValue } from '../lowering/initialization';
import { componentSelector } from '../lowering/names';
import { hasVolatileType, isVolatile, rootOfOuter } from '../lowering/objects';
import { domainOf } from '../lowering/scalars';
import { componentsOf } from '../lowering/stores';
import type { Location, Storage, Variable } from '../storage';
import type { ProgramBody } from './body';
import { declarationOf } from './completions';
import type { Effects } from './effects';
import { confinedUsesOf, isChangedByTask } from './reach';
import { type Scope, scopeOf } from './scopes';
import { unitAround, type Use, usesOf } from './uses';

/** One number of the state. */
export interface Member {
  /** A variable or a constant. It is absent for the state of a type. */
  readonly object?: AdaEntity;
  readonly component?: AdaEntity;
  readonly subtype: AdaSubtype;
  readonly initial: ValueRange;
  readonly writes: readonly Use[];
}

/** The variables of one declarative region, or the components of one private type. */
export interface HiddenState extends Annotated {
  readonly members: readonly Member[];
  readonly scope: Scope;
  readonly type?: Declared;
}

/** Where one graph has the members of some state. */
export interface Holder {
  readonly state: HiddenState;
  readonly variables: Placement;
  /** The object, for the state of a type. */
  readonly record?: Location;
  /** The invariant must hold after each store, since the object may have other names. */
  readonly isAlwaysDue?: boolean;
}

/** A writer follows all the members of a state that has no more, so that relations between them last. */
export const MAX_RELATED_MEMBERS = 10;

const states = new SideTable<Region, HiddenState | undefined>();

export function stateOfVariable(from: Analysis, variable: AdaEntity): HiddenState | undefined {
  const declared = from.otherUnits.unseenCallers === 'all' ? undefined : declarationOf(from, variable);
  if (!declared || !scopeOf(declared)) return undefined;
  const { region } = declared.entity;
  if (!states.has(region)) states.set(region, findVariables(declared.analysis, region));
  const state = states.get(region);
  return state?.members.some(({ object }) => object === declared.entity) ? state : undefined;
}

function findVariables(analysis: Analysis, region: Region): HiddenState | undefined {
  const isLasting = region.owner !== undefined && region.owner.declaration.kind !== 'subprogram';
  const variables = region.entities.flatMap((entity): Member[] => {
    const { declaration: node, subtype } = entity;
    if (node.kind !== 'object' || (node.role !== 'variable' && node.role !== 'component') || !subtype) return [];
    const parts = subtype.type.category === 'record' ? componentsOf(subtype.type) : [undefined];
    const members = parts.flatMap((component) => memberOf(entity, component));
    if (members.length === 0 || isVolatile(entity) || hasVolatileType(subtype)) return [];
    const writes = confinedUsesOf({ analysis, entity })?.filter(({ kind }) => kind !== 'read');
    if (!writes?.every(isPlainWrite) || isChangedByTask(analysis, entity)) return [];
    const isState = isLasting || writes.some((use) => use.path.length > 1 && unitAround(use) !== use.path[0]);
    return isState ? members.map((each) => ({ ...each, writes })) : [];
  });
  const scope = variables.flatMap(({ object: entity }) => (entity && scopeOf({ analysis, entity })) ?? []);
  const bounds = variables.length < MAX_RELATED_MEMBERS ? [...region.entities, ...region.spec?.entities ?? []] : [];
  const constants = bounds.filter(isDynamicConstant).flatMap((each) => memberOf(each, undefined));
  const members = [...variables, ...constants.slice(0, MAX_RELATED_MEMBERS - variables.length)];
  if (!variables.some(isNarrowed)) return undefined;
  return { members: members.slice(0, MAX_POSITIONS), scope: [...new Set(scope)] };
}

function isPlainWrite({ kind, isIndirect }: Use): boolean {
  return kind === 'write' && !isIndirect;
}

function isNarrowed({ initial, subtype }: Member): boolean {
  return initial !== domainOf(subtype).range;
}

function isDynamicConstant(entity: AdaEntity): boolean {
  const { declaration: node } = entity;
  return node.kind === 'object' && (node.role === 'constant' || node.role === 'discriminant' || node.mode === 'in')
    && entity.subtype?.type.category === 'integer' && entity.value?.isStatic === false && !isVolatile(entity);
}

function memberOf(object: AdaEntity | undefined, component: AdaEntity | undefined): Member[] {
  const { subtype, declaration } = component ?? object ?? {};
  if (!subtype || !isNumeric(subtype.type.category) || (component && isVolatile(component))) return [];
  const canBeGiven = declaration?.kind === 'object' && (declaration.role === 'discriminant' || declaration.mode);
  const value = canBeGiven ? undefined : staticInitialValue(object, component);
  return [{ object, component, subtype, initial: value ? pointAt(value) : domainOf(subtype).range, writes: [] }];
}

function stateOfType(from: Analysis, type: AdaType): HiddenState | undefined {
  const isPrivate = type.entity?.partialView !== undefined && from.otherUnits.unseenCallers !== 'all';
  const declared = isPrivate && type.category === 'record' ? declarationOf(from, type.entity) : undefined;
  const region = declared?.entity.inner;
  if (!declared || !(region instanceof Region)) return undefined;
  if (!states.has(region)) states.set(region, findComponents(declared));
  return states.get(region);
}

function findComponents(declared: Declared): HiddenState | undefined {
  const { analysis, entity: { subtype, region, name, inner, declaration } } = declared;
  // A record with a layout of its own is likely to be filled from outside.
  const hasLayout = region.clausesFor(name.key).length > 0 || hasVolatileType(subtype)
    || (declaration.kind === 'type' && declaration.aspects.some(({ mark }) => mark.key === 'convention'));
  const own = subtype && !hasLayout ? componentsOf(subtype.type).filter((each) => each.region === inner) : [];
  const candidates = own.flatMap((component) => memberOf(undefined, component));
  const scope = candidates.some(isNarrowed) ? scopeOf(declared) : undefined;
  if (!scope || !subtype) return undefined;
  const members = candidates.flatMap((member) => {
    const { component: entity } = member;
    const isDiscriminant = entity !== undefined && discriminantsOf(subtype.type).includes(entity);
    const uses = isDiscriminant ? [] : entity && confinedUsesOf({ analysis, entity });
    const writes = uses?.filter(({ kind }) => kind !== 'read');
    return writes?.every(isPlainWrite) ? { ...member, writes } : [];
  });
  return members.some(isNarrowed) ? { members: members.slice(0, MAX_POSITIONS), scope, type: declared } : undefined;
}

/** It must be asked once the calls of the body are linked, which brings in the variables of its callees. */
export function holdersOfVariables({ analysis, entity, graph: { storage } }: ProgramBody, effects: Effects): Holder[] {
  const candidates = storage.variables.flatMap(({ location: { root } }) =>
    (root.entity && !root.isConstant && root.role !== 'parameter' && (root.role === 'global' || isState(root.entity))
      ? root.entity
      : []));
  const found = new Set([...new Set(candidates)].flatMap((each) => stateOfVariable(analysis, each) ?? []));
  const { start, end } = entity.declaration;
  const isWithin = ({ scope }: HiddenState): boolean => scope.some(({ analysis: { file }, node }) =>
    file.path === analysis.file.path && node.start <= start && end <= node.end);
  return [...found].filter(isWithin).map((state) => {
    const isWritten = ({ object }: Member): boolean => object !== undefined && effects.writes.has(idOf(object));
    const takesAll = state.members.length <= MAX_RELATED_MEMBERS && state.members.some(isWritten);
    const variables = state.members.map((member) => {
      const { object } = member;
      const isNeeded = object && (takesAll || isWritten(member));
      const whole = (object && storage.find(idOf(object)))
        ?? (isNeeded ? storage.add(rootOfOuter(object), object.subtype) : undefined);
      return whole && variableOf(storage, whole, member);
    });
    return { state, variables };
  });
}

/** Most locals are declared where no other unit could name them. */
function isState({ region }: AdaEntity): boolean {
  return (region.owner !== undefined && region.owner.declaration.kind !== 'subprogram')
    || region.declarations.some(({ kind }) => kind === 'subprogram' || kind === 'unit-body');
}

/** It must be asked before the calls of the body are linked: only its own text can see the components. */
export function holdersOfComponents({ analysis, graph: { storage } }: ProgramBody): Holder[] {
  const records = new Map<HiddenState, Set<Location>>();
  const note = (record: Location | undefined): void => {
    for (let type = record?.subtype?.type; record && type && type.fullViews.length > 0; type = type.parent) {
      const state = stateOfType(analysis, type);
      if (state) records.set(state, (records.get(state) ?? new Set()).add(record));
    }
  };
  for (const { location: { parent, root } } of storage.variables) if (!root.isVolatile) note(parent);
  const isWithin = ({ scope }: HiddenState): boolean =>
    scope.some((text) => text.analysis.file.path === analysis.file.path);
  return [...records].filter(([state]) => isWithin(state)).flatMap(([state, all]) => {
    const named = [...all].filter(({ root, isDereferenced }) => root.role !== 'temporary' || isDereferenced);
    return [...all].map((record) => {
      const isSole = named.length === 1 && named[0] === record && isUpdatedInPlace(analysis, record);
      const variables = state.members.map((member) => variableOf(storage, record, member));
      return { state, variables, record, isAlwaysDue: !isSole };
    });
  });
}

/** Whether it is a formal whose value, while it is half updated, goes nowhere but to callees. */
function isUpdatedInPlace(analysis: Analysis, { root: { role, entity }, parent }: Location): boolean {
  const uses = role === 'parameter' && entity && !parent ? usesOf({ analysis, entity }) : undefined;
  return uses?.every(({ kind, path, isIndirect }) => {
    const [holder, around, name] = [path.at(-3), path.at(-2), path.at(-1)];
    const isActual = holder?.kind === 'apply' && analysis.callOf(holder.prefix) !== undefined;
    return kind !== 'escape' && !isIndirect && (isActual || (around?.kind === 'selected' && around.prefix === name)
      || (around?.kind === 'assignment' && around.target === name) || path.some((each) => each.kind === 'aspect'));
  }) ?? false;
}

function variableOf(storage: Storage, whole: Location, { component, subtype }: Member): Variable | undefined {
  const location = component ? storage.part(whole, componentSelector(component), subtype) : whole;
  const { range, step, mayBeInfinite } = domainOf(subtype);
  return location.isVolatile ? undefined : storage.variableAt(location, range, step, mayBeInfinite);
}
