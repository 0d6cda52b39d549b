/** The author has tested the value, and the last one that the test lets through fails. */
import { Rational } from '../../exact/rational';
import type { Loop } from '../../flow/graph';
import type { Analysis } from '../../semantics/model';
import type { Binary, Expression } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { numeralLike } from '../fixes/numerals';
import { nodesAround } from '../fixes/passages';
import { replace } from '../fixes/patch';
import type { Proposal, Site } from '../fixes/site';
import { valueText } from '../ranges/images';
import type { Evidence, OpenCheck } from './open-check';
import type { Fact } from './paths/model';
import type { Path } from './paths/paths';
import { arrayIn, limitClause, lineOf, textOf } from './words';

const FAR = Rational.powerOfTwo(16);

const NEGATIONS = new Map([['<', '>='], ['<=', '>'], ['>', '<='], ['>=', '<'], ['=', '/='], ['/=', '=']]);
const WITH_OTHER_EDGE = new Map([['<', '<='], ['<=', '<'], ['>', '>='], ['>=', '>']]);

export function looseGuard(open: OpenCheck): Evidence | undefined {
  const { analysis, check } = open;
  if (!['index', 'range', 'division'].includes(check.kind)) return undefined;
  return open.onSomePath((path) => {
    for (const fact of path.facts.toReversed()) {
      const { test } = fact;
      const excess = test && excessOf(fact, path.failure);
      if (!excess || !isAboutThis(open, path, fact)) continue;
      const admitted = test.kind === 'loop'
        ? endOfLoop(analysis, test.loop, fact)
        : edgeOf(analysis, unparenthesized(test.node), test.truth);
      if (admitted === undefined || !path.admits({ form: fact.form, relation: '=' })) continue;
      const reason = `${admitted}${limitClause(open, open.isAbove(path))}`;
      if (test.kind === 'loop') return { reason, cause: test.loop };
      const node = unparenthesized(test.node);
      const canTighten = node.kind === 'binary' && fact.relation === '<=';
      return { reason, cause: node, fix: canTighten ? (site) => tightened(site, node, test.truth, excess) : undefined };
    }
    return expectedValue(open, path) ?? pastOwnLimit(open, path);
  });
}

/** The author tests for just what fails the check, and yet that branch goes on to it. */
function expectedValue(open: OpenCheck, path: Path): Evidence | undefined {
  const { analysis } = open;
  const { failure } = path;
  const isFailure = ({ form, relation }: Fact): boolean => relation === '<=' && form.monomials.length > 0
    && form.isParallel(failure.form) && form.constant.equals(failure.form.constant);
  const test = failure.relation === '<=' ? path.facts.find((fact) => fact.test && isFailure(fact))?.test : undefined;
  if (test?.kind !== 'condition' || path.isOnFirstPass || !path.admits()) return undefined;
  const node = unparenthesized(test.node);
  const relation = node.kind === 'binary' ? relationIn(node, test.truth) : undefined;
  if (node.kind !== 'binary' || relation === undefined) return undefined;
  const expected = `${textOf(analysis, node.left)} ${relation} ${textOf(analysis, node.right)}`;
  const consequence = limitClause(open, open.isAbove(path));
  return { reason: `the test on line ${lineOf(analysis, node)} expects ${expected}${consequence}`, cause: node };
}

/** In `while J <= Last`, the slice `S (J .. J + 1)` goes past `Last`, whatever that has to do with the end of `S`. */
function pastOwnLimit(open: OpenCheck, path: Path): Evidence | undefined {
  const { analysis, check: { node, context } } = open;
  const range = context?.kind === 'apply' && arrayIn(open) ? context.associations[0]?.value : undefined;
  if (range?.kind !== 'range' || range.high !== node) return undefined;
  const reach = node.kind === 'binary' && node.operator === '+' ? staticValue(analysis, node.right) : undefined;
  const cursor = textOf(analysis, range.low);
  if (node.kind !== 'binary' || reach?.sign !== 1 || textOf(analysis, node.left) !== cursor) return undefined;
  const [fact, other] = path.facts.filter(({ form, test }) => test && form.monomials.some(
    ({ variable, coefficient }) => path.failure.form.coefficientOf(variable)?.sign === -coefficient.sign));
  const test = fact?.test?.kind === 'condition' && !other ? fact.test : undefined;
  const guard = test && unparenthesized(test.node);
  if (!test || guard?.kind !== 'binary' || relationIn(guard, test.truth) !== '<=') return undefined;
  const isVariable = analysis.meaningOf(guard.right)?.entity !== undefined && !staticValue(analysis, guard.right);
  if (textOf(analysis, guard.left) !== cursor || !isVariable || !path.admits()) return undefined;
  return {
    reason: `${edgeOf(analysis, guard, test.truth) ?? ''}, and ${textOf(analysis, node)} is then past it`,
    cause: guard,
    fix: (site) => tightened(site, guard, test.truth, reach),
  };
}

/** A test of two variables is not meant to limit one of them, though it does while the other has its first value. */
function isAboutThis(open: OpenCheck, { isOnFirstPass }: Path, { test }: Fact): boolean {
  return !isOnFirstPass || (test?.kind === 'condition' && open.check.kind !== 'range');
}

/** How many of the values at the edge of a fact fail. Undefined if the last does not, or the fact is about another. */
function excessOf({ form, relation }: Fact, failure: Fact): Rational | undefined {
  if (relation === '/=' || failure.relation === '/=' || form.monomials.length === 0) return undefined;
  const limit = failure.form.normalized();
  const isEquation = relation === '=' || failure.relation === '=';
  const edge = [form.negated(), ...isEquation ? [form] : []].map((each) => each.normalized())
    .find((each) => each.isParallel(limit));
  const beyond = edge?.constant.minus(limit.constant);
  const fails = beyond && (failure.relation === '=' ? beyond.isZero : beyond.sign >= 0);
  // A test for one value far outside, such as a mark for "unlimited", says nothing of the limit.
  return fails && (relation !== '=' || beyond.isBelow(FAR)) ? beyond.plus(Rational.ONE) : undefined;
}

/** "the test on line 5 lets N = 10 through" */
function edgeOf(analysis: Analysis, node: Expression, truth: boolean): string | undefined {
  const test = `the test on line ${lineOf(analysis, node)}`;
  if (node.kind === 'membership') return `${test} lets ${textOf(analysis, node.tested)} reach the end of its range`;
  const relation = node.kind === 'binary' ? relationIn(node, truth) : undefined;
  if (node.kind !== 'binary' || relation === undefined) return undefined;
  const isSwapped = staticValue(analysis, node.left) !== undefined;
  const [subject, bound] = isSwapped ? [node.right, node.left] : [node.left, node.right];
  const offset = (relation === '<' ? -1 : relation === '>' ? 1 : 0) * (isSwapped ? -1 : 1);
  const { subtype } = analysis.meaningOf(subject) ?? {};
  const isCounted = ['integer', 'modular', 'enumeration', 'universal-integer'].includes(subtype?.type.category ?? '');
  if (offset !== 0 && !isCounted) return undefined;
  const known = staticValue(analysis, bound)?.plus(Rational.of(offset));
  const value = known ? valueText(known, subtype) : textOf(analysis, bound) + ([' - 1', '', ' + 1'][offset + 1] ?? '');
  const equation = `${textOf(analysis, subject)} = ${value}`;
  return relation === '=' ? `${test} expects ${equation}` : `${test} lets ${equation} through`;
}

function endOfLoop(analysis: Analysis, { span, parameter }: Loop, { comparison }: Fact): string | undefined {
  const node = nodesAround(analysis.file, span.start).findLast((each) => each === span);
  const iterator = node && 'iterator' in node ? node.iterator : undefined;
  if (iterator?.over !== 'in') return undefined;
  const isLast = comparison?.left.kind === 'read' && comparison.left.variable === parameter;
  const { name, domain } = iterator;
  const range = domain.kind === 'subtype-indication' ? domain.range ?? domain : domain;
  const end = range.kind === 'range'
    ? textOf(analysis, isLast ? range.high : range.low)
    : `${textOf(analysis, range.kind === 'attribute' ? range.prefix : range)}'${isLast ? 'Last' : 'First'}`;
  return `the loop on line ${lineOf(analysis, span)} takes ${name.text} = ${end}`;
}

/** The one that holds when the comparison has that outcome. */
function relationIn({ operator }: Binary, truth: boolean): string | undefined {
  return truth && NEGATIONS.has(operator) ? operator : NEGATIONS.get(operator);
}

function staticValue(analysis: Analysis, node: Expression): Rational | undefined {
  const known = analysis.meaningOf(node)?.value?.known;
  return known instanceof Rational ? known : undefined;
}

function tightened(site: Site, node: Binary, truth: boolean, excess: Rational): Proposal[] {
  const relation = relationIn(node, truth) ?? '';
  const other = WITH_OTHER_EDGE.get(node.operator);
  if (other && excess.equals(Rational.ONE) && relation.endsWith('=')) {
    return [{ title: `Test with ${other}`, edits: [replace(node.operatorSpan, other)], isGuess: true }];
  }
  const bound = node.right.kind === 'numeric' && excess.isInteger ? site.valueOf(node.right) : undefined;
  const moved = relation.startsWith('<') ? bound?.minus(excess) : bound?.plus(excess);
  if (!moved || !other) return [];
  const numeral = numeralLike(moved, false, site.textOf(node.right));
  return [{ title: `Compare with ${numeral}`, edits: [replace(node.right, numeral)], isGuess: true }];
}
