/** An array from elsewhere is taken to have some least length, and nothing says that it has. */
import { Rational } from '../../exact/rational';
import type { Expression, Node } from '../../syntax/tree';
import { nodesIn } from '../fixes/passages';
import { insert } from '../fixes/patch';
import type { Proposal, Site } from '../fixes/site';
import { ancestorsOf } from '../ranges/surroundings';
import { mayGetAnyLength } from './callers';
import type { Evidence, OpenCheck } from './open-check';
import type { Fact, Symbol } from './paths/model';
import { isTestedOpaquely } from './tests';
import { arrayBoundedBy, arrayIn, textOf } from './words';

const MAX_MERGES = 2;

export function shortArray(open: OpenCheck): Evidence | undefined {
  const { analysis, check } = open;
  const array = arrayIn(open) ?? measuredIn(open);
  if (!array || (arrayIn(open) && !isInspected(open, array))) return undefined;
  return open.onSomePath((path) => {
    const { form: { monomials: [sole, other], constant }, relation } = path.failure;
    if (!sole || other || relation === '/=' || !sole.coefficient.equals(Rational.ONE)) return undefined;
    const length = sole.variable;
    const isCompared = ({ form, test }: Fact): boolean => !!test && !!form.coefficientOf(length) && !!form.monomials[1];
    if (path.opened.size > MAX_MERGES || path.facts.some(isCompared)) return undefined;
    if (!isFromElsewhere(open, length)) return undefined;
    if (isTestedOpaquely(open, path, array) || !path.admits()) return undefined;
    const needed = Rational.ONE.minus(constant);
    const claim = needed.equals(Rational.ONE) ? 'is not empty' : `has ${needed.toString()} elements`;
    return {
      reason: `nothing says that ${textOf(analysis, array)} ${claim}`,
      cause: length,
      fix: (site) => (array.start < check.node.start ? testLength(site, array, needed) : []),
    };
  });
}

function isFromElsewhere({ flow }: OpenCheck, length: Symbol): boolean {
  const root = arrayBoundedBy(length, 'Last')?.root;
  if (!root || length.origin.kind === 'call') return root !== undefined;
  return length.origin.kind === 'entry' && root.role === 'parameter'
    && mayGetAnyLength(flow.body, root.name.toLowerCase());
}

/** The array whose length is a divisor, or goes into a subtype that has no room for a small one. */
function measuredIn({ check: { kind, node } }: OpenCheck): Expression | undefined {
  const parts = kind === 'range' || kind === 'division' ? [...nodesIn([node])] : [];
  return parts.flatMap((each) => (each.kind === 'attribute' && each.designator.key === 'length' ? each.prefix : []))[0];
}

/**
 * Whether the code looks at what is there, so that it does not know the contents, or changes the end of a text. The
 * length of a buffer that is only filled or copied is for its caller to get right.
 */
function isInspected({ analysis, check }: OpenCheck, array: Expression): boolean {
  const [, ...outer] = ancestorsOf(analysis, array);
  const user = outer.find(({ kind }) => kind !== 'association' && kind !== 'apply' && kind !== 'parenthesized');
  if (user?.kind === 'assignment' && user.target === check.context) {
    const isText = analysis.meaningOf(user.target)?.subtype?.type.name.endsWith('Character') === true;
    return isText && check.node.kind === 'attribute';
  }
  const isAsserted = outer.some(({ kind }) => kind === 'pragma' || kind === 'aspect');
  return !isAsserted && (user?.kind === 'case' || isFalseIfShort(user) !== undefined);
}

/** Only in a comparison is it plain what the answer should be for an array that is too short. */
function testLength(site: Site, array: Expression, needed: Rational): Proposal[] {
  const { analysis, style } = site;
  const [, comparison, parent] = ancestorsOf(analysis, array);
  const isFalse = isFalseIfShort(comparison);
  if (!comparison || isFalse === undefined) return [];
  const length = `${site.textOf(array)}'${style.attribute('Length')}`;
  const [empty, bound] = [needed.equals(Rational.ONE), needed.toString()];
  const test = isFalse ? (empty ? '> 0' : `>= ${bound}`) : (empty ? '= 0' : `< ${bound}`);
  const form = isFalse ? 'and then' : 'or else';
  const guard = `${length} ${test} ${style.keyword(form)} `;
  const isMixed = parent?.kind === 'binary' && parent.operator !== form;
  return [{
    title: `Test that ${length} ${test} first`,
    edits: isMixed
      ? [insert(comparison.start, `(${guard}`), insert(comparison.end, ')')]
      : [insert(comparison.start, guard)],
    isGuess: true,
  }];
}

function isFalseIfShort(node: Node | undefined): boolean | undefined {
  if (node?.kind === 'membership') return !node.negated;
  return node?.kind === 'binary' && ['=', '/='].includes(node.operator) ? node.operator === '=' : undefined;
}
