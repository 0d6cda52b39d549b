/**
 * A subprogram that unseen code can call is judged for finite parameters. A call that may pass it an infinity or NaN
 * therefore gets a check of its own, if some verdict in the callee rests on that.
 */
import { covers, UNBOUNDED } from '../numerics/domains/value-range';
import { SideTable } from '../semantics/side-table';
import { entryOf } from './abstract/calls';
import type { Arrival, Run } from './abstract/interpreter';
import type { Check, FlowGraph } from './graph';
import { nameOf } from './lowering/names';
import type { CheckSite } from './model';
import type { ProgramBody } from './program/body';
import { SUMMARIES } from './program/invariants';
import { arbitrary, maybe } from './terms';

/** By the position of a parameter, or of a component of one, among the variables that a body shares. */
const needs = new SideTable<ProgramBody, Map<number, boolean>>();

/** One for each actual, however often its call is reached. */
export function checksOfArguments(
  { analysis }: ProgramBody, graph: FlowGraph, arrivals: readonly Arrival[],
): [CheckSite, Check][] {
  const found = new Map<object, [CheckSite, Check]>();
  for (const arrival of arrivals) {
    const { node: context, link } = arrival.call;
    const positions = link && context ? positionsAtRisk(arrival, graph) : [];
    if (!link || !context || positions.length === 0 || link.callee.callers) continue;
    const call = analysis.callOf(context) ?? (context.kind === 'apply' ? analysis.callOf(context.prefix) : undefined);
    for (const { formal = '', variable: { location } } of positions.flatMap((each) => link.callee.shared[each] ?? [])) {
      const node = call?.actuals.get(formal);
      if (!node || !location.subtype) continue;
      const caveat = `it can make ${nameOf(location)} infinite or NaN, `
        + `and ${link.callee.entity.name.text} is only judged for finite values`;
      const site = { kind: 'range', node, subtype: location.subtype, context, caveat } as const;
      const value = arbitrary(UNBOUNDED, undefined, caveat);
      found.set(node, [site, { passes: maybe(caveat), value, failure: 'unspecified', site }]);
    }
  }
  return [...found.values()];
}

function positionsAtRisk({ call: { link }, known }: Arrival, graph: FlowGraph): number[] {
  const floats = link?.callee.shared.flatMap(({ formal, variable: { range, limits, location } }, position) =>
    (formal !== undefined && location.root.isInput && range !== limits ? { position, range } : [])) ?? [];
  const entry = link && floats.length > 0 ? entryOf(link, known, graph) : undefined;
  if (!link || !entry) return [];
  return floats.filter(({ position, range }) => !covers(range, entry.ranges[position] ?? range))
    .map(({ position }) => position).filter((position) => needsFinite(link.callee, position));
}

function needsFinite(body: ProgramBody, position: number): boolean {
  let known = needs.get(body);
  if (!known) needs.set(body, (known = new Map<number, boolean>()));
  const answer = known.get(position) ?? findWhetherNeedsFinite(body, position);
  known.set(position, answer);
  return answer;
}

function findWhetherNeedsFinite(body: ProgramBody, position: number): boolean {
  const [usual, unusual] = [-1, position].map((widened) => {
    const ranges = body.shared.map(({ variable: { range, limits, location } }, each) =>
      (location.root.isInput && each !== widened ? range : limits));
    return risksIn(SUMMARIES.run(body, { entry: { ranges, inequalities: [] } }), body);
  });
  return [...unusual ?? []].some((each) => !usual?.has(each));
}

/** The checks that can raise an exception, and the calls that hand on the risk. A recursive call is not followed. */
function risksIn(run: Run | undefined, { graph, linked: { cycle } }: ProgramBody): Set<object> {
  return new Set(run?.observations.flatMap((each): object[] => {
    if ('check' in each) return each.canFail && each.check.site?.consequence !== 'infinity' ? [each.check] : [];
    const isFollowed = 'call' in each && each.call.link !== undefined && !cycle.includes(each.call.link.callee);
    return isFollowed && positionsAtRisk(each, graph).length > 0 ? [each.call] : [];
  }));
}
