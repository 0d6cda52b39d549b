/** A conversion to an integer type rounds (RM 4.6(33)), and the code around it counts on the floor. */
import { Rational } from '../../exact/rational';
import { isRealType } from '../../semantics/types';
import type { Analysis } from '../../semantics/model';
import type { Apply, Expression, Node } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { isAtLeast } from '../../target/edition';
import { nodesIn } from '../fixes/passages';
import { insert } from '../fixes/patch';
import type { Proposal, Site } from '../fixes/site';
import { valueText } from '../ranges/images';
import { ancestorsOf, convertedIn } from '../ranges/surroundings';
import type { Evidence, OpenCheck } from './open-check';
import { limitClause, lineOf, textOf } from './words';

/** Near the end of a wide type, it is the precision of the real that makes one too many. */
const MAX_COUNT = Rational.powerOfTwo(24);

/** In a minute, an hour and a day. */
const SECONDS = [60, 3600, 86_400].map((each) => Rational.of(each));

const ROUNDINGS = ['floor', 'ceiling', 'truncation', 'rounding', 'unbiased_rounding', 'machine_rounding'];

export function roundedConversion(open: OpenCheck): Evidence | undefined {
  return (open.check.proof ? undefined : pastTheEnd(open)) ?? negativeRemainder(open) ?? partOfTime(open);
}

/** The operand of a conversion that rounds it. */
export function roundedIn(analysis: Analysis, node: Node | undefined): Expression | undefined {
  const converted = convertedIn(analysis, node);
  if (!converted || node?.kind !== 'apply') return undefined;
  const operand = unparenthesized(converted);
  const [from, to] = [operand, node].map((each) => analysis.meaningOf(each)?.subtype?.type.category ?? 'unknown');
  const isWhole = operand.kind === 'apply' && operand.prefix.kind === 'attribute'
    && ROUNDINGS.includes(operand.prefix.designator.key);
  return from && isRealType(from) && (to === 'integer' || to === 'modular') && !isWhole ? operand : undefined;
}

/** A fraction is scaled to the number of values, so that only the top of its range is one too many. */
function pastTheEnd(open: OpenCheck): Evidence | undefined {
  const { analysis, check: { kind, node, context, values, allowed } } = open;
  if (kind !== 'range' && kind !== 'index') return undefined;
  const isAbove = values?.last !== undefined && allowed?.last?.plus(Rational.ONE).equals(values.last) === true;
  const isBelow = values?.first !== undefined && allowed?.first?.minus(Rational.ONE).equals(values.first) === true;
  const conversion = [context, ...nodesIn([node])].find((each) => roundedIn(analysis, each));
  const operand = roundedIn(analysis, conversion);
  const end = isAbove ? values.last : isBelow ? values.first : undefined;
  if (!operand || !end?.abs().isBelow(MAX_COUNT) || conversion?.kind !== 'apply') return undefined;
  // Ranges leave it open whether the half that rounds down is among the values.
  if (!isAbove && open.check.verdict !== 'can-fail') return undefined;
  const subject = conversion === context ? 'it can round to' : 'rounding can make it';
  return {
    reason: `${subject} ${valueText(end, undefined)}${limitClause(open, isAbove)}`,
    cause: conversion,
    fix: (site) => (isAbove ? takeFloor(site, operand) : []),
  };
}

/** `Whole := Integer (X)`, and then `X - Float (Whole)` is taken for the fraction that is left. */
function negativeRemainder({ analysis, flow, check: { kind, context } }: OpenCheck): Evidence | undefined {
  const operand = kind === 'range' ? roundedIn(analysis, context) : undefined;
  if (!operand || context?.kind !== 'apply') return undefined;
  const dividend = operand.kind === 'binary' && operand.operator === '/' ? operand.left : operand;
  const keyOf = (node: Expression): string => textOf(analysis, node).toLowerCase();
  const stored = [...flow.graph.results.keys()].find(({ node }) => unparenthesized(node) === context);
  const holder = stored?.name.toLowerCase();
  const isWholePart = (node: Node): boolean => node === context
    || (node.start > context.end && (node.kind === 'identifier' || node.kind === 'selected') && keyOf(node) === holder);
  const remainder = [...flow.graph.probed].find((node) => node.kind === 'binary' && node.operator === '-'
    && keyOf(node.left) === keyOf(dividend) && [...nodesIn([node.right])].some(isWholePart));
  if (!remainder || isCorrected(analysis, flow.entity.declaration, context, remainder, holder)) return undefined;
  return {
    headline: `${textOf(analysis, remainder)} may be negative`,
    reason: `${textOf(analysis, context)} rounds to the nearest integer, `
      + `and line ${lineOf(analysis, remainder)} takes it for the floor`,
    fix: (site) => takeFloor(site, operand),
  };
}

/** A time is split into whole minutes, hours or days, or the fraction of a second into its digits. */
function partOfTime({ analysis, flow, check: { kind, context } }: OpenCheck): Evidence | undefined {
  const operand = kind === 'range' ? roundedIn(analysis, context) : undefined;
  if (operand?.kind !== 'binary' || !context) return undefined;
  const factor = analysis.meaningOf(operand.right)?.value?.known;
  const time = convertedIn(analysis, operand.left) ?? operand.left;
  if (!(factor instanceof Rational) || analysis.meaningOf(time)?.subtype?.type.name !== 'Duration') return undefined;
  const isFraction = flow.valuesOf(time)?.last?.isWithin(Rational.HALF, Rational.ONE) === true;
  const reachesWhole = isFraction && operand.operator === '*' && flow.valuesOf(context)?.last?.equals(factor);
  const isSplit = operand.operator === '/' && SECONDS.some((each) => factor.equals(each));
  if (!reachesWhole && !isSplit) return undefined;
  return {
    headline: `${textOf(analysis, context)} may be one too many`,
    reason: reachesWhole
      ? `the conversion rounds, so a fraction of a second can give ${valueText(factor, undefined)}`
      : `the conversion rounds, so ${valueText(factor.times(Rational.HALF), undefined)} seconds count as 1`,
    fix: (site) => takeFloor(site, operand),
  };
}

/** An author who knows that it rounds compares the whole part or the remainder, or takes the magnitude of that. */
function isCorrected(
  analysis: Analysis, body: Node, conversion: Apply, remainder: Expression, holder: string | undefined,
): boolean {
  const around = ancestorsOf(analysis, remainder).filter(({ kind }) => kind !== 'parenthesized');
  const [parent] = around;
  if (parent?.kind === 'unary' || isComparison(parent)) return true;
  const declared = parent?.kind === 'object' ? parent.names[0] : undefined;
  const target = parent?.kind === 'assignment' ? parent.target : declared;
  const names = [holder, target && textOf(analysis, target).toLowerCase()];
  return [...nodesIn([body])].some((node) => isComparison(node) && node.start > conversion.end
    && [...nodesIn([node])].some((each) => each.kind === 'identifier' && names.includes(each.key)));
}

function isComparison(node: Node | undefined): boolean {
  return node?.kind === 'binary' && ['<', '<=', '>', '>='].includes(node.operator);
}

/** RM A.5.3(30) */
function takeFloor(site: Site, operand: Expression): Proposal[] {
  const subtype = site.subtypeOf(operand);
  const name = subtype?.type.category === 'float' ? site.nameOf(subtype) : undefined;
  if (name === undefined || !isAtLeast(site.analysis.dialect.edition, '95')) return [];
  const floor = `${name}'${site.style.attribute('Floor')}`;
  const edits = [insert(operand.start, site.style.opening(floor)), insert(operand.end, ')')];
  return [{ title: `Round down with ${floor}`, edits, isGuess: true }];
}
