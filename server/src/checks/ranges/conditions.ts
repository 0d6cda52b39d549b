/** The condition under which a check passes, as Ada text that can stand just before it. */
import { Rational } from '../../exact/rational';
import { knownOrUndefined } from '../../exact/unknown';
import { flowAt } from '../../flow/flows';
import type { RunTimeCheck } from '../../flow/model';
import {
  type BoundedRange, isBounded, meet, nearestMultiple, rangeOfBounds,
} from '../../numerics/domains/value-range';
import { AdaEntity } from '../../semantics/entities';
import type { Subtype } from '../../semantics/model';
import { isNumeric, isRealType } from '../../semantics/types';
import { nameKey } from '../../syntax/names';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { numeralLike } from '../fixes/numerals';
import { nodesIn } from '../fixes/passages';
import { scalarOf, type Site } from '../fixes/site';
import { isInDoubt } from './fixes/confirming';
import { isFixedProduct, isWithin } from './surroundings';

export interface Condition {
  readonly text: string;
  /** The expressions that it repeats. */
  readonly parts: readonly Expression[];
}

const MAX_LENGTH = 80;

/** Undefined if it would be long, or would repeat a call. */
export function conditionFor(site: Site, check: RunTimeCheck): Condition | undefined {
  const node = unparenthesized(check.node);
  const condition = node.kind === 'range' ? undefined : WRITERS[check.kind]?.(site, check, node);
  if (!condition || condition.text.length > MAX_LENGTH || /[\r\n]/.test(condition.text)) return undefined;
  const hasCall = [...nodesIn(condition.parts)].some((each) => each.kind === 'target-name'
    || ((each.kind === 'identifier' || each.kind === 'selected')
      && site.analysis.meaningOf(each)?.entity?.kind === 'subprogram'));
  return hasCall ? undefined : condition;
}

type Writer = (site: Site, check: RunTimeCheck, node: Expression) => Condition | undefined;

const WRITERS: Partial<Record<RunTimeCheck['kind'], Writer>> = {
  index: withinArray,
  range: (site, check, node) => roomForStep(site, check, node) ?? withinRange(site, check, node),
  overflow: roomForStep,
  division: (site, { subtype }, node) =>
    ({ text: `${site.textOf(node)} /= ${numeralOf(Rational.ZERO, subtype)}`, parts: [node] }),
  length: sameLength,
};

function withinArray(site: Site, { context }: RunTimeCheck, node: Expression): Condition | undefined {
  if (context?.kind !== 'apply') return undefined;
  const { prefix, associations } = context;
  const dimension = associations.findIndex(({ value }) => unparenthesized(value) === node);
  const attribute = (name: string): string => `${site.textOf(prefix)}'${site.style.attribute(name)}`
    + (associations.length > 1 ? ` (${dimension + 1})` : '');
  const distance = associations.length === 1 ? distanceFromEnd(site, prefix, node) : undefined;
  if (dimension < 0) return undefined;
  return distance
    ? { text: `${attribute('Length')} >= ${distance.plus(Rational.ONE).toString()}`, parts: [prefix] }
    : { text: `${site.textOf(node)} ${site.style.keyword('in')} ${attribute('Range')}`, parts: [prefix, node] };
}

/** Of `A'First + 2` or `A'Last - 2`, whose sum could itself overflow. */
function distanceFromEnd(site: Site, array: Expression, node: Expression): Rational | undefined {
  const [end, offset] = node.kind === 'binary' ? [node.left, site.valueOf(node.right)] : [node, Rational.ZERO];
  const key = nameKey(array);
  if (end.kind !== 'attribute' || key === undefined || nameKey(end.prefix) !== key) return undefined;
  const inward = { first: '+', last: '-' }[end.designator.key];
  return inward && (node.kind !== 'binary' || node.operator === inward) && offset?.sign !== -1 ? offset : undefined;
}

/** For `Count + 1` and the like. */
function roomForStep(site: Site, { kind, subtype }: RunTimeCheck, node: Expression): Condition | undefined {
  if (node.kind !== 'binary' || (node.operator !== '+' && node.operator !== '-')) return undefined;
  const { left, right, operator } = node;
  const [own, step] = [site.subtypeOf(left), site.valueOf(right)];
  const limits = kind === 'range' ? subtype : own;
  const isWhole = limits && scalarOf(limits) === scalarOf(limits.entity?.subtype);
  const name = isWhole && limits.type === own?.type ? site.nameOf(limits) : undefined;
  if (!name || step?.sign !== 1 || nameKey(left) === undefined) return undefined;
  const [relation, end, back] = operator === '+' ? ['<', 'Last', '-'] : ['>', 'First', '+'];
  const bound = `${name}'${site.style.attribute(end)}`;
  const isUnit = step.equals(Rational.ONE) && !isRealType(subtype.type.category);
  const test = isUnit ? `${relation} ${bound}` : `${relation}= ${bound} ${back} ${site.textOf(right)}`;
  return { text: `${site.textOf(left)} ${test}`, parts: [left, right] };
}

function withinRange(site: Site, check: RunTimeCheck, node: Expression): Condition | undefined {
  const { subtype } = check;
  const own = site.subtypeOf(node);
  const isNamed = own?.type === subtype.type && subtype.entity?.subtype === subtype && check.context?.kind !== 'apply';
  const range = own && passingValues(site, check);
  const name = isNamed && range ? site.nameOf(subtype) : undefined;
  const choice = name ?? (range && `${numeralOf(range.first, own)} .. ${numeralOf(range.last, own)}`);
  return choice ? { text: `${site.textOf(node)} ${site.style.keyword('in')} ${choice}`, parts: [node] } : undefined;
}

/** Those of the checked expression, in its own type. Undefined if it has no numeric type, or can overflow first. */
export function passingValues(site: Site, { node, allowed }: RunTimeCheck): BoundedRange | undefined {
  const own = site.subtypeOf(node);
  const scalar = scalarOf(own);
  const isTyped = own?.type.entity instanceof AdaEntity && isNumeric(own.type.category);
  if (!allowed || !scalar || !isTyped || isFixedProduct(site.analysis, unparenthesized(node))) return undefined;
  const mayOverflow = flowAt(site.analysis, node.start)?.checks.some((each) =>
    each.kind === 'overflow' && isInDoubt(each) && isWithin(each.node, node));
  if (mayOverflow) return undefined;
  const range = meet(allowed, rangeOfBounds(scalar.baseRange));
  const step = stepOf(own);
  if (!range || !isBounded(range)) return undefined;
  return step
    ? { first: nearestMultiple(range.first, step, 'ceiling'), last: nearestMultiple(range.last, step, 'floor') }
    : range;
}

function sameLength(site: Site, { requirement }: RunTimeCheck, node: Expression): Condition | undefined {
  const statement = site.parentOf(node);
  const isName = node.kind === 'identifier' || node.kind === 'selected' || node.kind === 'apply';
  if (statement?.kind !== 'assignment' || !isName || requirement?.kind !== 'length') return undefined;
  const dimension = requirement.dimension === 0 ? '' : ` (${requirement.dimension + 1})`;
  const parts = [node, statement.target];
  const lengths = parts.map((part) => `${site.textOf(part)}'${site.style.attribute('Length')}${dimension}`);
  return { text: lengths.join(' = '), parts };
}

/** Undefined for floating point. */
export function stepOf(subtype: Subtype): Rational | undefined {
  const scalar = scalarOf(subtype);
  if (!isRealType(subtype.type.category)) return Rational.ONE;
  return scalar?.kind === 'fixed' || scalar?.kind === 'decimal' ? knownOrUndefined(scalar.small) : undefined;
}

export function numeralOf(value: Rational, { type }: Subtype): string {
  return numeralLike(value, isRealType(type.category), value.abs().floor() < 10_000n ? '' : '1_000');
}
