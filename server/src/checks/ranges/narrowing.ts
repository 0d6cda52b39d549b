/** Tells the overflow that would surprise its author: one from operands whose ranges they have narrowed. */
import { Rational } from '../../exact/rational';
import { isKnown } from '../../exact/unknown';
import type { BodyFlow } from '../../flow/body-flow';
import { conditionsOf, PRECONDITIONS, viewsOf } from '../../flow/lowering/subprograms';
import type { RunTimeCheck } from '../../flow/model';
import { covers, isBounded, rangeOfBounds, type ValueRange } from '../../numerics/domains/value-range';
import { AdaEntity } from '../../semantics/entities';
import type { Analysis, Subtype } from '../../semantics/model';
import type { Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { nodesIn } from '../fixes/passages';
import { scalarOf } from '../fixes/site';
import { arithmeticOperands, convertedIn, parentOf } from './surroundings';

/** An author who declares a range seldom knows that its base range is narrower than this. */
const EXPECTED_BITS = 32;

/** It asks for no verdict. */
export function hasNarrowedOperands(analysis: Analysis, flow: BodyFlow, { node }: RunTimeCheck): boolean {
  // A quotient overflows because its divisor is near zero, which no narrow range speaks against.
  if (!arithmeticOperands(analysis, node) || (node.kind === 'binary' && node.operator === '/')) return false;
  const leaves = leavesOf(analysis, node);
  const mayBeNarrowed = (leaf: Expression): boolean =>
    hasNarrowSubtype(analysis, leaf, true) || mayBeLimited(analysis, flow, leaf);
  // What follows takes a walk from the top of the file.
  if (!leaves.every(mayBeNarrowed)) return false;
  const parent = parentOf(analysis, node);
  const isIntermediate = parent?.kind === 'binary' || parent?.kind === 'unary' || parent?.kind === 'membership';
  const isNarrowed = (leaf: Expression): boolean => hasNarrowSubtype(analysis, leaf, isIntermediate)
    || (mayBeLimited(analysis, flow, leaf) && isWellWithinBase(analysis, flow, leaf));
  return (isIntermediate || hasRoom(analysis, flow, node, leaves)) && leaves.every(isNarrowed);
}

/** The operands that are not static, and are no arithmetic themselves. */
function leavesOf(analysis: Analysis, expression: Expression): Expression[] {
  const node = unparenthesized(expression);
  if (isStatic(analysis, node)) return [];
  const isReduced = node.kind === 'binary' && (node.operator === 'mod' || node.operator === 'rem');
  const operands = arithmeticOperands(analysis, node);
  if (operands && isReduced) return leavesOf(analysis, node.right);
  return operands?.flatMap((operand) => leavesOf(analysis, operand)) ?? [node];
}

function isStatic(analysis: Analysis, node: Expression): boolean {
  return analysis.meaningOf(node)?.value?.known instanceof Rational;
}

/** `Natural` narrows nothing that matters here: it reaches one end of the base range. */
function hasNarrowSubtype(analysis: Analysis, node: Expression, isIntermediate: boolean): boolean {
  const scalar = scalarOf(analysis.meaningOf(node)?.subtype);
  const [own, base] = scalar ? [rangeOfBounds(scalar), rangeOfBounds(scalar.baseRange)] : [];
  if (own && base && isBounded(own) && isBounded(base)) {
    // A few values that are set aside at an end, as for "none", are no room.
    const margin = base.last.minus(base.first).times(Rational.powerOfTwo(-20));
    const hasRoomBelow = own.first.isAbove(base.first.plus(margin));
    const hasRoomAbove = own.last.isBelow(base.last.minus(margin));
    if (hasRoomBelow && hasRoomAbove) return true;
    if (isIntermediate && hasRoomBelow && isShort(analysis.meaningOf(node)?.subtype)) return true;
  }
  const operand = node.kind === 'qualified' ? node.operand : convertedIn(analysis, node);
  if (!operand) return false;
  const [from, to] = [operand, node].map((each) => analysis.meaningOf(each)?.subtype);
  if (isShort(from) && (baseSize(from) ?? 0) < (baseSize(to) ?? 0)) return true;
  return leavesOf(analysis, operand).every((leaf) => hasNarrowSubtype(analysis, leaf, false));
}

function baseSize(subtype: Subtype | undefined): number | undefined {
  const scalar = scalarOf(subtype);
  const size = (scalar?.base ?? scalar)?.size;
  return size !== undefined && isKnown(size) ? size : undefined;
}

/** On a small machine `Natural` is short too, but its author has declared nothing. */
function isShort(subtype: Subtype | undefined): boolean {
  const isInteger = subtype?.type.category === 'integer';
  const isChosen = subtype?.type.category === 'modular' || (isInteger && subtype.entity?.file !== undefined);
  return isChosen && (baseSize(subtype) ?? EXPECTED_BITS) < EXPECTED_BITS;
}

/** A constant, whose initial value may limit it; or a parameter that a precondition names, or that has a predicate. */
function mayBeLimited(analysis: Analysis, body: BodyFlow, node: Expression): boolean {
  const { entity, subtype } = analysis.meaningOf(node) ?? {};
  if (entity?.declaration.kind === 'object' && entity.declaration.role === 'constant') return true;
  if (entity?.declaration.kind !== 'object' || entity.declaration.mode !== 'in') return false;
  const views = body.entity instanceof AdaEntity ? viewsOf(body.entity) : [];
  return subtype?.predicate !== undefined || [...nodesIn(views.flatMap((view) => conditionsOf(view, ...PRECONDITIONS)))]
    .some((each) => each.kind === 'identifier' && each.key === entity.name.key);
}

function isWellWithinBase(analysis: Analysis, body: BodyFlow, node: Expression): boolean {
  const scalar = scalarOf(analysis.meaningOf(node)?.subtype);
  if (!scalar) return false;
  const { first, last } = rangeOfBounds(scalar.baseRange);
  const values = body.valuesOf(node);
  const half: ValueRange = { first: first?.times(Rational.HALF), last: last?.times(Rational.HALF) };
  return values !== undefined && isBounded(half) && covers(half, values);
}

/** A final result that goes back into an operand's own range, as a running sum does, is known not always to fit. */
function hasRoom(analysis: Analysis, body: BodyFlow, node: Expression, leaves: readonly Expression[]): boolean {
  if (analysis.meaningOf(node)?.subtype?.type.category !== 'integer') return false;
  const destination = body.checks
    .find((each) => each.kind !== 'overflow' && each.proof !== 'safe' && unparenthesized(each.node) === node)?.allowed;
  return !destination || !leaves.some((leaf) => {
    const scalar = scalarOf(analysis.meaningOf(leaf)?.subtype);
    return scalar !== undefined && covers(rangeOfBounds(scalar), destination);
  });
}
