/** Where a run can start: what a client can call, and how it gets to a body that it cannot name. */
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Declared } from '../../semantics/model';
import { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import type { Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { viewsOf } from '../lowering/subprograms';
import { bodyOf } from '../program/completions';
import { formalsOf } from './callees';
import { modeOf } from './calls';
import { packageOf } from './outer-objects';

const MAX_OPERATIONS = 12;
const MAX_CALLERS = 4;

/** Whether a main procedure of ours can name it. */
export function isVisible(entity: AdaEntity): boolean {
  const { region, name } = entity.partialView ?? entity;
  const { unit, instance } = region;
  if (instance?.body === entity) return isVisible(instance.entity);
  if (entity.kind === 'generic') return false;
  if (region === unit.context) {
    const declaration = unit.spec ?? unit;
    return !declaration.node.separate && !declaration.node.private && declaration.entity.kind !== 'generic'
      && (!declaration.parent || isVisible(declaration.parent.entity));
  }
  const home = packageOf(region);
  return home !== undefined && !region.spec && name.start < region.privateStart && isVisible(home);
}

/** The declaration by which a client can call a body. */
export function visibleView(body: AdaEntity): AdaEntity | undefined {
  const { instance } = body.region;
  if (instance?.body === body) return isVisible(instance.entity) ? instance.entity : undefined;
  return viewsOf(body).map(({ entity }) => entity).findLast(isVisible);
}

/** It runs once, from the initial state: a library procedure with no parameters, or the elaboration of a package. */
export function isMainProgram(entity: AdaEntity): boolean {
  const { declaration, region } = entity;
  if (declaration.kind !== 'subprogram') return true;
  return region === region.unit.context && !region.unit.node.separate && declaration.parameters.length === 0;
}

/** The subprograms of a package's visible part that may change its state, or that of an object of its types. */
export function operationsOf(analysis: Analysis, home: AdaEntity): Declared[] {
  const { inner } = home;
  if (!(inner instanceof Region)) return [];
  const declared = inner.entities.filter(({ kind, isFormal, name }) =>
    kind === 'subprogram' && !isFormal && name.start < inner.privateStart);
  const mayChange = (entity: AdaEntity): boolean => !entity.subtype || entity.subtype.type.fullViews.length > 0
    || formalsOf(entity).some((formal) => modeOf(formal) !== 'in');
  const ordered = [...declared.filter(mayChange), ...declared.filter((each) => !mayChange(each))];
  return ordered.slice(0, MAX_OPERATIONS).flatMap((each) => bodyOf(analysis, each) ?? [])
    .filter(({ entity: { declaration } }) => declaration.kind === 'subprogram' && declaration.body);
}

/** The bodies of a file that lead to one, nearest first: those that a client can call, and those that nothing calls. */
export function callersOf(analysis: Analysis, body: AdaEntity): { visible: AdaEntity[]; outermost: AdaEntity[] } {
  const mentions = mentionsIn(analysis);
  const reached = new Set([body]);
  const [visible, outermost]: [AdaEntity[], AdaEntity[]] = [[], []];
  for (const callee of reached) {
    const isEntry = callee.declaration.kind === 'subprogram' ? visibleView(callee) !== undefined : isVisible(callee);
    const callers = callee !== body && isEntry
      ? []
      : (mentions.get(callee.name.key) ?? []).filter((each) => each !== callee);
    if (callee !== body && callers.length === 0) (isEntry ? visible : outermost).push(callee);
    for (const caller of callers) reached.add(caller);
  }
  return { visible: visible.slice(0, MAX_CALLERS), outermost: outermost.slice(0, MAX_CALLERS) };
}

const mentionsOfFiles = new SideTable<Analysis, Map<string, AdaEntity[]>>();

/** By each name, the bodies whose own text has it. Names suffice, since only a run shows that a call is made. */
function mentionsIn(analysis: Analysis): Map<string, AdaEntity[]> {
  const known = mentionsOfFiles.get(analysis);
  if (known) return known;
  const mentions = new Map<string, AdaEntity[]>();
  const visit = (node: Node, outer: AdaEntity | undefined): void => {
    const key = node.kind === 'identifier' ? node.key : node.kind === 'binary' ? `"${node.operator}"` : undefined;
    if (key && outer && mentions.get(key)?.at(-1) !== outer) mentions.set(key, [...mentions.get(key) ?? [], outer]);
    const isBody = node.kind === 'subprogram' || (node.kind === 'unit-body' && (!outer || node.of === 'task'));
    const entity = isBody ? analysis.meaningOf(node.name)?.entity : undefined;
    for (const child of childrenOf(node)) {
      const isDefining = 'name' in node && child === node.name && node.kind !== 'iterator';
      if (!isDefining) visit(child, entity instanceof AdaEntity ? entity : outer);
    }
  };
  for (const unit of analysis.file.units) visit(unit.item, undefined);
  mentionsOfFiles.set(analysis, mentions);
  return mentions;
}
