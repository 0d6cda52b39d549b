/** Room for a result: in a wider type for one expression, or in the base range of its own type. */
import { Rational } from '../../../exact/rational';
import type { BodyFlow } from '../../../flow/body-flow';
import { applyOperator, INTEGER_ARITHMETIC } from '../../../numerics/domains/range-arithmetic';
import {
  covers, joinAll, pointAt, rangeOfBounds, UNBOUNDED, type ValueRange,
} from '../../../numerics/domains/value-range';
import { isInteger } from '../../../semantics/types';
import type { Expression, Node } from '../../../syntax/tree';
import { unparenthesized } from '../../../syntax/walk';
import type { Edit } from '../../diagnostic';
import { arithmeticAround } from '../../fixes/arithmetic';
import { standardName, typeName } from '../../fixes/calls';
import { numeralLike } from '../../fixes/numerals';
import { insert, replace } from '../../fixes/patch';
import { type Proposal, scalarOf, type Site } from '../../fixes/site';
import { ancestorsOf, arithmeticOperands, convertedIn, isFixed, isFixedProduct, isWithin } from '../surroundings';
import { checkAt, checksWithin, isInDoubt, isSameSpan, type Located, whenSafe } from './confirming';

/** `Long_Integer` comes late, since its size varies the most. */
const WIDE_TYPES = ['Integer', 'Long_Long_Integer', 'Long_Integer', 'Long_Long_Long_Integer'];
const OPERATORS = ['+', '-', '*', '/', 'mod', 'rem', '**', 'abs'] as const;
const COMPARISONS = ['=', '/=', '<', '<=', '>', '>='];
const UNIVERSAL_ATTRIBUTES = ['length', 'size', 'pos', 'modulus'];

/** A type to compute in, with the edits that declare it if it is new. */
export interface WideType {
  readonly name: string;
  readonly description?: string;
  readonly declaration?: readonly Edit[];
}

export function computeInWiderType(site: Site): Proposal[] {
  const located = integerOverflowAt(site);
  if (!located) return [];
  const { sides } = calculationAround(site, located.check.node);
  const wide = wideTypeFor(site, joinAll(sides.flatMap((side) => exactValues(site, located.flow, side))));
  return wide ? computedIn(site, located, wide) : [];
}

/** The arithmetic that an operation is part of, and the comparison or conversion that takes its result. */
function calculationAround(site: Site, node: Expression): { whole: Expression; sides: Expression[]; outer?: Node } {
  const { analysis } = site;
  const whole = arithmeticAround(site, node);
  const parent = ancestorsOf(analysis, whole).find(({ kind }) => kind !== 'parenthesized' && kind !== 'association');
  const isCompared = parent?.kind === 'binary' && COMPARISONS.includes(parent.operator) && analysis.operatorOf(parent);
  const sides = isCompared ? [parent.left, parent.right] : [whole];
  return { whole, sides, outer: isCompared || convertedIn(analysis, parent) ? parent : undefined };
}

export function computedIn(site: Site, { flow, check: { node, subtype } }: Located, wide: WideType): Proposal[] {
  const { analysis, style } = site;
  const { whole, sides, outer } = calculationAround(site, node);
  const own = typeName(site, subtype);
  const operands = sides.flatMap((side) => typedOperands(site, side));
  if (!own || operands.length === 0 || operands.includes(unparenthesized(whole))) return [];

  const inward = operands.flatMap((operand) =>
    [insert(operand.start, style.opening(wide.name)), insert(operand.end, ')')]);
  const back = outer ? [] : [insert(whole.start, style.opening(own)), insert(whole.end, ')')];
  // The result that is left of a quotient may still not fit, but that is another check than the one that is mended.
  const isReduced = ancestorsOf(analysis, node).some((each) =>
    each.kind === 'binary' && each.operator === '/' && isWithin(each, whole) && isWithin(node, each.left));
  const elsewhere = flow.checks.filter((each) => each.kind === 'overflow' && isInDoubt(each)
    && operands.some((operand) => isWithin(each.node, operand) && !isSameSpan(each.node, operand)));
  return [{
    title: `Compute in ${wide.description ?? wide.name}${outer ? '' : ` and convert back to ${own}`}`,
    edits: [...wide.declaration ?? [], ...merged([...back.slice(0, 1), ...inward, ...back.slice(1)])],
    isConfirmed: (after, patch) => {
      const span = patch.forward(outer ?? whole);
      const doubts = checksWithin(after, span)?.filter(isInDoubt);
      const overflows = doubts?.filter(({ kind }) => kind === 'overflow' || kind === 'wrap');
      return overflows !== undefined && overflows.length <= elsewhere.length
        && (isReduced || !doubts?.some(({ context }) => context && isSameSpan(context, span)));
    },
  }];
}

export function widenBaseRange(site: Site): Proposal[] {
  const located = integerOverflowAt(site);
  const { entity, category } = located?.check.subtype.type ?? {};
  const scalar = scalarOf(entity?.subtype);
  const declaration = entity?.declaration;
  if (!located || !scalar || category !== 'integer' || declaration?.kind !== 'type') return [];
  const { definition, name } = declaration;
  const { flow, check: { node } } = located;
  const home = site.at(entity);
  const wide = home && wideTypeFor(home, joinAll(exactValues(site, flow, arithmeticAround(site, node))));
  if (definition.kind !== 'integer-definition' || !wide) return [];
  const common = { isGuess: true, isConfirmed: whenSafe(node) };
  if (!covers(rangeOfBounds(scalar), rangeOfBounds(scalar.baseRange))) {
    const edits = home.placed([insert(definition.start, `${home.style.keyword('new')} ${wide.name} `)]);
    const title = `Widen the base range of ${name.text} to ${wide.size} bits: derive it from ${wide.name}`;
    return [{ title, edits, ...common }];
  }
  const { low, high } = definition.range;
  const { first, last } = signedRange(wide.size);
  const edits = [replace(low, numeralLike(first, false, '2**1')), replace(high, numeralLike(last, false, '2**1'))];
  return [{ title: `Widen ${name.text} to ${wide.size} bits`, edits: home.placed(edits), ...common }];
}

function integerOverflowAt(site: Site): Located | undefined {
  const located = checkAt(site);
  const { kind, subtype, node } = located?.check ?? {};
  const isOfInteger = kind === 'wrap' || (kind === 'overflow' && subtype?.type.category === 'integer');
  return isOfInteger && arithmeticOperands(site.analysis, node) ? located : undefined;
}

/** Two insertions at one offset would have no order. */
function merged(insertions: readonly Edit[]): Edit[] {
  const texts = new Map<number, string>();
  for (const { start, text } of insertions) texts.set(start, (texts.get(start) ?? '') + text);
  return [...texts].map(([offset, text]) => insert(offset, text));
}

/** Those that have the type of the result, and would keep it from being another. */
function typedOperands(site: Site, expression: Expression): Expression[] {
  const node = unparenthesized(expression);
  const all = arithmeticOperands(site.analysis, node);
  const isPower = node.kind === 'binary' && node.operator === '**';
  // RM 4.5.5: an integer only scales a fixed point value, and a product of two takes whatever type it is converted to.
  const operands = all?.some((operand) => isFixed(site.subtypeOf(operand)))
    ? all.filter((operand) => !isInteger(site.subtypeOf(operand)?.type.category ?? 'unknown'))
    : all?.slice(0, isPower ? 1 : undefined);
  if (operands && !isFixedProduct(site.analysis, node)) return operands.flatMap((each) => typedOperands(site, each));
  const callee = node.kind === 'apply' ? node.prefix : node;
  const isUniversal = node.kind === 'numeric' || site.analysis.meaningOf(node)?.entity?.kind === 'number'
    || (callee.kind === 'attribute' && UNIVERSAL_ATTRIBUTES.includes(callee.designator.key));
  return isUniversal ? [] : [node];
}

/** The values that an expression would have if nothing overflowed, and then those of its parts. */
function exactValues(site: Site, flow: BodyFlow, expression: Expression): ValueRange[] {
  const node = unparenthesized(expression);
  const value = site.valueOf(node);
  const operands = value ? undefined : arithmeticOperands(site.analysis, node);
  if (!operands) return [(value && pointAt(value)) ?? flow.valuesOf(node) ?? UNBOUNDED];
  const [left = [], right = []] = operands.map((operand) => exactValues(site, flow, operand));
  const [first = UNBOUNDED, second] = [left[0], right[0]];
  const symbol = site.analysis.operatorOf(node)?.symbol;
  const operator = symbol === '-' && !second ? 'negate' : OPERATORS.find((each) => each === symbol);
  const isIdentity = !operator || (operator === '+' && !second);
  const own = isIdentity ? first : applyOperator(operator, INTEGER_ARITHMETIC, first, second, Rational.ONE);
  return [own ?? UNBOUNDED, ...left, ...right];
}

function signedRange(size: number): { first: Rational; last: Rational } {
  const half = Rational.powerOfTwo(size - 1);
  return { first: half.negated(), last: half.minus(Rational.ONE) };
}

/** A predefined type that holds the values on every target, with its least size. */
function wideTypeFor(site: Site, values: ValueRange | undefined): { name: string; size: number } | undefined {
  for (const text of values ? WIDE_TYPES : []) {
    const size = Math.min(...site.analyses.map(({ dialect }) =>
      dialect.target.integers.find(({ name }) => name === text)?.size ?? 1));
    const name = size > 1 && covers(signedRange(size), values ?? UNBOUNDED) ? standardName(site, text) : undefined;
    if (name !== undefined) return { name, size };
  }
  return undefined;
}
