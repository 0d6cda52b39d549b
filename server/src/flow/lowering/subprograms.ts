/** What the declarations of a subprogram say of it, without a look into any body (RM 6.1.1, 6.8). */
import { Unknown } from '../../exact/unknown';
import { areConformant, homographsIn } from '../../semantics/declarations/profiles';
import type { AdaEntity } from '../../semantics/entities';
import { Resolver } from '../../semantics/expressions/resolver';
import type { Region } from '../../semantics/scopes/region';
import { SideTable } from '../../semantics/side-table';
import { firstReaching } from '../../syntax/search';
import type { Declaration, Expression, Subprogram } from '../../syntax/tree';

export const PRECONDITIONS = ['pre', 'precondition'];
export const POSTCONDITIONS = ['post', 'postcondition', 'refined_post'];

/** One declaration of a subprogram. Each has formals of its own. */
export interface View {
  readonly entity: AdaEntity;
  readonly node: Subprogram;
  readonly region: Region;
  readonly assertions: readonly Assertion[];
}

/** An aspect, or a pragma that follows the declaration or opens the body, with its first argument. */
interface Assertion {
  readonly key: string;
  readonly value: Expression;
}

const ownViews = new SideTable<AdaEntity, View>();

export function viewOf(entity: AdaEntity): View | undefined {
  const { declaration: node, inherited } = entity;
  const region = node.kind === 'subprogram' && !inherited ? entity.inner : undefined;
  if (node.kind !== 'subprogram' || !region || region instanceof Unknown) return undefined;
  const view = ownViews.get(entity) ?? { entity, node, region, assertions: assertionsOf(node, entity) };
  ownViews.set(entity, view);
  return view;
}

/**
 * Its declaration and its completion, as far as they are in sight.
 * @param from A region that may be within the body of the package that declares it.
 */
export function viewsOf(entity: AdaEntity, from?: Region): View[] {
  const body = from?.end.levels.find((level) => level.region.spec === entity.region)?.region;
  let known = knownViews.get(body ?? entity.region);
  if (!known) knownViews.set(body ?? entity.region, (known = new Map<AdaEntity, View[]>()));
  let found = known.get(entity);
  if (!found) known.set(entity, (found = findViews(entity, body)));
  return found;
}

const knownViews = new SideTable<Region, Map<AdaEntity, View[]>>();

function findViews(entity: AdaEntity, body: Region | undefined): View[] {
  const { region, name, inner } = entity;
  const entities = [entity];
  const add = (other: AdaEntity | undefined): unknown => other && !entities.includes(other) && entities.push(other);
  for (const home of [region, region.spec, body]) {
    for (const each of home ? homographsIn(home, name.key, entity.profile) : []) if (!each.isFormal) add(each);
  }
  if (region === region.unit.context) add(region.unit.spec?.entity);
  if (!(inner instanceof Unknown)) add(inner.spec?.owner);
  return entities.map(viewOf).filter((view) => view !== undefined);
}

export function aspectOf({ node }: View, key: string): Expression | undefined {
  return node.aspects.find(({ mark }) => mark.key === key)?.value;
}

/** The conditions that its aspects give, and those of the pragmas that GNAT lets stand for them. */
export function conditionsOf({ assertions }: View, ...keys: string[]): Expression[] {
  return assertions.length === 0 ? [] : assertions.filter(({ key }) => keys.includes(key)).map(({ value }) => value);
}

function assertionsOf(node: Subprogram, { region: { owner } }: AdaEntity): Assertion[] {
  const found: Assertion[] = [];
  for (const { mark: { key }, value } of node.aspects) if (value) found.push({ key, value });
  const items = node.body?.declarations ?? declarationsAfter(node, owner?.declaration);
  for (let index = 0; ; index++) {
    const item = items[index];
    if (item?.kind !== 'pragma') return found;
    if (item.associations[0]) found.push({ key: item.name.key, value: item.associations[0].value });
  }
}

/** The owner of a package body is its specification, whose offsets are those of another file. */
function declarationsAfter(node: Subprogram, owner: AdaEntity['declaration'] | undefined): readonly Declaration[] {
  const lists = owner?.kind === 'package' ? [owner.visible, owner.hidden]
    : owner?.kind === 'subprogram' && owner.body ? [owner.body.declarations] : [];
  for (const items of lists) {
    const index = firstReaching(items, node.start, ({ start }) => start);
    if (items[index] === node) return items[index + 1]?.kind === 'pragma' ? items.slice(index + 1) : [];
  }
  return [];
}

/** Whether an aspect or a pragma of that name applies to it. */
export function isMarked({ declaration, region, name }: AdaEntity, key: string): boolean {
  const aspects = 'aspects' in declaration ? declaration.aspects : [];
  return aspects.some(({ mark, value }) => mark.key === key && isOn(value))
    || region.clausesFor(name.key).some((clause) => clause.kind === 'pragma' && clause.name.key === key);
}

export function isOn(value: Expression | undefined): boolean {
  return !(value?.kind === 'identifier' && (value.key === 'off' || value.key === 'false'));
}

export function neverReturns(views: readonly View[]): boolean {
  return views.some(({ entity }) => isMarked(entity, 'no_return'));
}

/** RM 12.6(9): in an instance, a formal subprogram is another name for its actual. */
export function actualSubprogramOf(formal: AdaEntity): AdaEntity | undefined {
  const actual = formal.isFormal ? formal.region.instance?.actualFor(formal) : undefined;
  const denotation = actual && new Resolver(actual.place, { reports: 'nothing' }).denote(actual.expression);
  const [sole, other] = denotation?.entities.filter((each) => areConformant(each.profile, formal.profile)) ?? [];
  const form = sole?.declaration.kind === 'subprogram' && !sole.inherited ? sole.declaration.form : undefined;
  const isPlain = form !== undefined && form !== 'renaming' && sole?.region.owner?.declaration.kind !== 'type';
  return isPlain && !other && !denotation?.open ? sole : undefined;
}
