/** Keeps the parameters to values for which a check is safe, by a precondition or by a subtype. */
import { Rational } from '../../../exact/rational';
import type { View } from '../../../flow/lowering/subprograms';
import { type SafeRange, safeRangeOf } from '../../../flow/safe-range';
import type { Entity, Subtype } from '../../../semantics/model';
import { isNumeric, isRealType } from '../../../semantics/types';
import type { Identifier, Nominal, ObjectDeclaration } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import { insertBefore, startOfComments } from '../../fixes/lines';
import { nodesIn } from '../../fixes/passages';
import { replace } from '../../fixes/patch';
import type { Proposal, Site } from '../../fixes/site';
import { conditionFor, numeralOf } from '../conditions';
import { subjectsOf } from '../subjects';
import { ancestorsOf, isWithin } from '../surroundings';
import { checkAt, isInDoubt, type Located, whenSafe } from './confirming';
import { askingOf, assertion, type Callee, calleeOf, isHiddenFrom, isSubunit, precondition } from './preconditions';
import { rangeImage, roundRangeWithin } from './round-ranges';

interface Narrowing {
  readonly callee: Callee;
  readonly parameter: Identifier;
  readonly subtype: Subtype;
  readonly range: SafeRange;
}

const MAX_PARAMETERS = 3;

/** The range is exact where the body alone shows which values fail. Otherwise it has round ends. */
export function narrowParameter(site: Site): Proposal[] {
  const located = checkAt(site);
  const callee = located && calleeOf(located.flow.entity);
  if (!located || !callee) return [];
  const isConfirmed = whenSafe(unparenthesized(located.check.node));
  return parametersBehind(site, located, callee).slice(0, MAX_PARAMETERS).flatMap(({ name: parameter, subtype }) => {
    if (!subtype || isHiddenFrom(callee, subtype.type.entity)) return [];
    const proposalsFor = (range: SafeRange): Proposal[] => {
      const narrowing = { callee, parameter, subtype, range };
      const condition = conditionOf(site, narrowing);
      const contract = precondition(site, callee, condition) ?? assertion(site, callee, condition);
      return [contract, narrowerSubtype(site, narrowing)].flatMap((each) => (each ? { ...each, isConfirmed } : []));
    };
    const proves = (range: SafeRange): boolean =>
      proposalsFor(range).slice(0, 1).some((proposal) => site.probe?.confirms(proposal));
    const range = exactRange(located, parameter)
      ?? (located.check.proof ? undefined : roundRangeWithin(subtype, proves));
    return range && !isDegenerate(range, subtype) ? proposalsFor(range) : [];
  });
}

/** Those that an example names, and those that the value comes from. */
function parametersBehind({ analysis }: Site, { check }: Located, { body }: Callee): Entity[] {
  const keys = new Set([
    ...check.example?.map(({ name }) => name.toLowerCase()) ?? [],
    ...subjectsOf(analysis, check).flatMap(({ role, entity }) => (role === 'parameter' ? entity.name.key : [])),
  ]);
  return body.parameters.flatMap(({ names }) => names).filter(({ key }) => keys.has(key))
    .flatMap((name) => analysis.meaningOf(name)?.entity ?? [])
    .filter(({ subtype }) => subtype !== undefined && isNumeric(subtype.type.category));
}

function exactRange({ flow, check }: Located, { key }: Identifier): SafeRange | undefined {
  const node = unparenthesized(check.node);
  const checks = flow.checks.filter((each) => unparenthesized(each.node) === node && isInDoubt(each));
  const formal = flow.graph.formals.find((each) => each.key === key);
  return formal && check.verdict !== 'unproved' ? safeRangeOf(flow, checks, formal) : undefined;
}

/** Nobody wants a factor that can only be 0 or 1, though that is all that is safe for every value of the other. */
function isDegenerate({ first, last }: SafeRange, { type }: Subtype): boolean {
  return first.equals(last) || (!isRealType(type.category) && !last.minus(first).isAbove(Rational.ONE));
}

/** For an index or a length, which no range of one parameter can settle. */
export function requireCondition(site: Site): Proposal[] {
  const { flow, check } = checkAt(site) ?? {};
  const callee = flow && calleeOf(flow.entity);
  const isRelation = check && !check.proof && (check.kind === 'index' || check.kind === 'length');
  const condition = callee && isRelation ? conditionFor(site, check) : undefined;
  if (!check || !callee || !condition) return [];
  const named = [...nodesIn(condition.parts)]
    .flatMap((node) => (node.kind === 'identifier' ? site.analysis.meaningOf(node)?.entity ?? [] : []));
  const isParameter = ({ declaration }: Entity): boolean => callee.body.parameters.some((each) => each === declaration);
  const isOutOfSight = (entity: Entity): boolean => isHiddenFrom(callee, entity.subtype?.type.entity)
    || (site.isInFile(entity) && !isParameter(entity)
      && (isWithin(entity.declaration, callee.body) || !site.isInFile(callee.views[0]?.entity)));
  const proposal = named.some(isParameter) && !named.some(isOutOfSight)
    ? precondition(site, callee, condition.text) ?? assertion(site, callee, condition.text)
    : undefined;
  return proposal ? [{ ...proposal, isConfirmed: whenSafe(unparenthesized(check.node)) }] : [];
}

function narrowerSubtype(site: Site, { callee, parameter, range, subtype }: Narrowing): Proposal | undefined {
  const { views, body } = callee;
  const places = views.flatMap((view) => {
    const home = site.at(view.entity);
    const [mark] = view.node.parameters.filter(({ names }) => names.length === 1 && names[0]?.key === parameter.key)
      .flatMap(plainMarkOf);
    return home && mark && isFree(home, view) ? { home, mark, start: view.node.start } : [];
  });
  const [first] = places;
  const name = `${body.name.text}_${parameter.text}`;
  if (!first || range.except || places.length < views.length) return undefined;
  if (places.some(({ home }) => new RegExp(`\\b${name}\\b`, 'iu').test(home.text))) return undefined;
  const { home, mark, start } = first;
  const { style } = home;
  const bounds = rangeImage(home, range, subtype, home.textOf(mark));
  const text = `${style.keyword('subtype')} ${name} ${style.keyword('is')} ${home.textOf(mark)} `
    + `${style.keyword('range')} ${bounds};`;
  return {
    title: `Narrow the subtype of ${parameter.text} to ${bounds}`,
    edits: [
      ...home.placed([insertBefore(home, startOfComments(home, start), text)]),
      ...places.flatMap((each) => each.home.placed([replace(each.mark, name)])),
    ],
    ...askingOf(callee),
  };
}

/** An `in out` parameter would have to keep to the range afterwards too. */
function plainMarkOf({ subtype: nominal, mode, value }: ObjectDeclaration): Nominal | [] {
  return nominal && mode === 'in' && !value ? nominal : [];
}

/** Whether a subtype can be declared before it, and its profile need conform to no other (RM 6.3.1(17)). */
function isFree(site: Site, view: View): boolean {
  const { node, region } = view;
  if (node.formals || node.form === 'stub' || isSubunit(view) || !/^\p{L}/u.test(node.name.text)) return false;
  const [parent] = ancestorsOf(site.analysis, node);
  const isProtected = parent?.kind === 'concurrent-definition'
    || (parent?.kind === 'unit-body' && parent.of === 'protected');
  const isPrimitive = region.entities
    .some(({ subtype }) => (subtype?.type.structure.designated ?? subtype)?.type.isTagged);
  const { text: name } = node.name;
  const binding = new RegExp(`\\b${name}\\s*'\\s*\\w*access\\b|\\brenames\\s+(?:\\w+\\.)*${name}\\b`, 'iu');
  const isOverriding = /^(not\s+)?overriding/i.test(site.textOf(node));
  if (parent?.kind === 'unit' || isProtected || isPrimitive || isOverriding) return false;
  return !binding.test(site.text) && site.probe?.isUsedAs(site.analysis.file, binding) !== true;
}

/** A membership test needs no operator to be visible. */
function conditionOf(site: Site, { parameter, range, subtype }: Narrowing): string {
  return range.except
    ? `${parameter.text} /= ${numeralOf(range.except, subtype)}`
    : `${parameter.text} ${site.style.keyword('in')} ${rangeImage(site, range, subtype)}`;
}
