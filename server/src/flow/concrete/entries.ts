/** Where a run can start: what a client can call, and how it gets to a body that it cannot name. */
import { ancestryOf } from '../../semantics/declarations/ancestry';
import type { AdaEntity } from '../../semantics/entities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis, Declared } from '../../semantics/model';
import { operatedOn } from '../../semantics/scopes/primitives';
import { Region } from '../../semantics/scopes/region';
import type { AdaSubtype } from '../../semantics/types';
import { pathsToWord } from '../../syntax/word-index';
import { bodyAmong } from '../bodies';
import { viewsOf } from '../lowering/subprograms';
import { bodyOf, declarationOf } from '../program/completions';
import { scopeOf, type Text } from '../program/scopes';
import { mentionsIn } from '../program/uses';
import { formalsOf } from './callees';
import { modeOf } from './calls';
import { packageOf } from './outer-objects';
import { concurrentKindOf } from './protected-objects';

const MAX_OPERATIONS = 8;
const MAX_CALLERS = 4;
const MAX_REACHED = 40;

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
  return home !== undefined && !region.spec && name.start < privateStartOf(region) && isVisible(home);
}

/** The tree keeps that of a package, but not that of a protected unit. */
function privateStartOf({ owner, privateStart, unit }: Region): number {
  const node = owner?.declaration;
  if (node?.kind !== 'type') return privateStart;
  const offset = unit.file.text.slice(node.start, node.end).replace(/--.*/g, (comment) =>
    ' '.repeat(comment.length)).search(/\bprivate\b/i);
  return offset < 0 ? Infinity : node.start + offset;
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

/**
 * The subprograms that a client can call to change a variable of a package, or an object of a private type. The
 * likeliest come first.
 */
export function operationsOn(analysis: Analysis, holder: AdaEntity): Declared[] {
  const { inner } = concurrentKindOf(holder) ? holder : packageOf(holder.region) ?? {};
  if (!(inner instanceof Region)) return [];
  const privateStart = privateStartOf(inner);
  const declared = inner.entities.filter(({ kind, isFormal, name }) =>
    kind === 'subprogram' && !isFormal && name.start < privateStart);
  const isOwn = (subtype: AdaSubtype | undefined): boolean => subtype !== undefined
    && ancestryOf(operatedOn(subtype).type).types.some(({ entity }) => entity && idOf(entity) === idOf(holder));
  const mayChange = (entity: AdaEntity): boolean => isOwn(entity.subtype)
    || formalsOf(entity).some((formal) =>
    isOwn(formal.subtype) && (modeOf(formal) !== 'in' || !formal.subtype?.type.entity));
  const isOfType = holder.isSubtype && !concurrentKindOf(holder);
  const bodies = declared.filter((each) => !isOfType || mayChange(each)).slice(0, MAX_REACHED)
    .flatMap((each) => bodyOf(analysis, each) ?? []);
  const names = ({ analysis: { file }, entity }: Declared): boolean =>
    isOfType || pathsToWord(file, holder.name.key, entity.declaration).length > 0;
  return [...bodies.filter(names), ...bodies.filter((each) => !names(each))].slice(0, MAX_OPERATIONS);
}

/** Whether a run may start with it, since code that is not seen can call it. */
export function isEntry({ analysis, entity }: Declared): boolean {
  if (entity.declaration.kind !== 'subprogram') return isVisible(entity);
  return visibleView(entity) !== undefined && (analysis.otherUnits.unseenCallers !== 'none' || isMainProgram(entity));
}

/** The bodies that lead to one, nearest first: those that a run may start with, and those that nothing names. */
export function callersOf(body: Declared): { entries: Declared[]; outermost: Declared[] } {
  const reached = new Map([[idOf(body.entity), body]]);
  const [entries, outermost]: [Declared[], Declared[]] = [[], []];
  for (const callee of reached.values()) {
    const isStart = callee !== body && isEntry(callee);
    const callers = isStart || reached.size > MAX_REACHED ? [] : bodiesThatName(callee);
    if (callee !== body && callers.length === 0) (isStart ? entries : outermost).push(callee);
    for (const caller of callers) if (!reached.has(idOf(caller.entity))) reached.set(idOf(caller.entity), caller);
  }
  return { entries: entries.slice(0, MAX_CALLERS), outermost: outermost.slice(0, MAX_CALLERS) };
}

/** The name suffices, since only a run shows that a call is made. */
function bodiesThatName({ analysis, entity }: Declared): Declared[] {
  const textOf = (whole: Analysis | undefined): Text[] =>
    whole?.file.units.map((node) => ({ analysis: whole, node })) ?? [];
  const view = viewsOf(entity).at(-1)?.entity ?? entity;
  const declared = analysis.instantiation ? undefined : declarationOf(analysis, view);
  const scope = (declared && scopeOf(declared)) ?? [...textOf(analysis), ...textOf(analysis.instantiation?.analysis)];
  const { instance } = entity.region;
  return mentionsIn(scope, (instance?.body === entity ? instance.entity : entity).name.key).flatMap((mention) => {
    const caller = bodyAmong(mention.analysis, mention.path);
    const isDefining = mention.path.some((node) =>
      'aspects' in node && 'name' in node && node.name === mention.path.at(-1));
    return caller && !isDefining && caller.declaration !== entity.declaration
      ? { analysis: mention.analysis, entity: caller }
      : [];
  });
}
