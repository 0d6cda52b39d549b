/** The test that would keep a check from failing is joined to it by `and` or `or`, which evaluate both operands. */
import type { Binary } from '../../syntax/tree';
import { unparenthesized } from '../../syntax/walk';
import { replace } from '../fixes/patch';
import type { Proposal, Site } from '../fixes/site';
import { ancestorsOf, isWithin } from '../ranges/surroundings';
import type { Evidence, OpenCheck } from './open-check';
import type { Step } from './paths/model';
import { textOf } from './words';

export function eagerOperator(open: OpenCheck): Evidence | undefined {
  const { analysis, check, lowered } = open;
  if (check.kind === 'overflow') return undefined;
  const ancestors = ancestorsOf(analysis, check.node);
  for (const node of ancestors) {
    if (node.kind !== 'binary' || (node.operator !== 'and' && node.operator !== 'or')) continue;
    if (!isWithin(check.node, node.right) || !analysis.operatorOf(node)) continue;
    const { translation, arrivals } = open.execution;
    const [guard] = [...translation.nodes].find(([, each]) => each === unparenthesized(node.left)) ?? [];
    const values = arrivals.get(lowered)?.values;
    if (!guard || !values) continue;
    const [going, stopping] = [true, false].map((goes) =>
      translation.stepsOf(guard, goes === (node.operator === 'and'), values));
    if (!going || !stopping || !guardsAll(open, going, stopping)) continue;
    const outcome = node.operator === 'and' ? 'False' : 'True';
    const chain = ancestors.findLast((each) =>
      each.kind === 'binary' && each.operator === node.operator && each.start === node.start);
    return {
      reason: `"${node.operator}" evaluates it even when ${textOf(analysis, node.left)} is ${outcome}`,
      cause: chain,
      fix: (site) => (chain?.kind === 'binary' ? shortCircuit(site, chain) : []),
    };
  }
  return undefined;
}

/** Whether the test rules out, on every path, a failure at one end that can happen without it. */
function guardsAll(open: OpenCheck, going: readonly Step[], stopping: readonly Step[]): boolean {
  return [true, false].some((isAbove) => {
    const paths = open.paths.filter((path) => open.isAbove(path) === isAbove);
    return paths.some((path) => path.admits(...stopping)) && !paths.some((path) => path.admits(...going));
  });
}

/** RM 4.4(2): the operators of one chain must all be the same. */
function shortCircuit({ style }: Site, chain: Binary): Proposal[] {
  const form = style.keyword(chain.operator === 'and' ? 'and then' : 'or else');
  const links = [chain];
  for (const { left } of links) if (left.kind === 'binary' && left.operator === chain.operator) links.push(left);
  return [{ title: `Use "${form}"`, edits: links.map(({ operatorSpan }) => replace(operatorSpan, form)) }];
}
