/**
 * What holds of some state wherever code that does not know better can run: when a body that keeps invariants is
 * entered or left, by a return or an exception, and at each call that may come back in. The search for one invariant
 * assumes no other, so that none depends on itself.
 */
import { Rational } from '../../exact/rational';
import { withInequality } from '../../numerics/domains/inequalities';
import { idOf } from '../../semantics/identifiers';
import type { Analysis } from '../../semantics/model';
import { SideTable } from '../../semantics/side-table';
import { AdaSubtype, type AdaType } from '../../semantics/types';
import type { Aggregate, Node } from '../../syntax/tree';
import { childrenOf } from '../../syntax/walk';
import { coversFacts, entails, type Facts, factsIn, joinFacts, ordering, widenFacts } from '../abstract/facts';
import { bodyAmong } from '../bodies';
import { domainOf } from '../lowering/scalars';
import { ProgramBody } from './body';
import { finish, linkBodies } from './call-graph';
import { MAX_RELATED_MEMBERS, type HiddenState } from './state';
import { names, Summaries } from './summaries';
import { thresholdsFor } from './thresholds';
import type { Mention } from './uses';

const JOINS = 2;
const THRESHOLD_ROUNDS = 8;
const MAX_ROUNDS = 14;
/** Of all the bodies that are run in one round. */
const MAX_WEIGHT = 20_000;

const invariants = new SideTable<HiddenState, Facts | undefined>();

/** The outcomes that verdicts rest on. */
export const SUMMARIES = new Summaries({
  invariantOf: (state) => (invariants.has(state) ? invariants.get(state) : finish(findInvariant(state))),
  bearOn: (body) => body.linked.usesState,
  isTrial: false,
});

/** It pauses after each body that it runs. */
export function* findInvariant(state: HiddenState): Generator<void, Facts | undefined> {
  if (!invariants.has(state)) {
    const writers = yield* writersOf(state);
    const weight = writers?.reduce((sum, { linked }) => sum + linked.weight, 0) ?? Infinity;
    const found = writers && weight <= MAX_WEIGHT ? yield* solve(state, writers) : undefined;
    invariants.set(state, found);
  }
  return invariants.get(state);
}

/** The bodies that keep the invariant and may break it, themselves or through others. Undefined if some are unknown. */
function* writersOf(state: HiddenState): Generator<void, ProgramBody[] | undefined> {
  const aggregates = state.type ? aggregatesOf(state) : [];
  const mentions = [...new Set(state.members.flatMap(({ writes }) => writes)), ...aggregates];
  const direct = mentions.map(({ analysis, path }) => {
    const entity = bodyAmong(analysis, path);
    return entity && ProgramBody.of({ analysis, entity });
  });
  if (!direct.every((each) => each !== undefined)) return undefined;
  const isFollowed = (body: ProgramBody, index: number): boolean => {
    const node = mentions[index]?.path.at(-1);
    const { constructed, unfollowedComponents } = body.graph;
    return node?.kind === 'aggregate'
      ? constructed.has(node)
      : !state.type || !state.members.some(({ component }) => component && unfollowedComponents.has(idOf(component)));
  };
  if (!direct.every(isFollowed)) return undefined;
  const all = new Set(direct);
  for (const body of all) {
    yield* linkBodies(body);
    if (!state.type && !body.keepsInvariants) for (const caller of body.callers ?? []) all.add(caller.body);
  }
  return [...all].filter((body) => state.type ?? body.keepsInvariants);
}

/** Those that are of the type, or are not resolved and could be. */
function aggregatesOf({ scope, type, members }: HiddenState): Mention[] {
  const id = type && idOf(type.entity);
  const isOfType = (each: AdaType | undefined): boolean =>
    each !== undefined && ((each.entity && idOf(each.entity)) === id || isOfType(each.parent));
  const mayBeOfType = (analysis: Analysis, node: Aggregate): boolean => {
    const subtype = analysis.meaningOf(node)?.subtype;
    if (subtype instanceof AdaSubtype && subtype.type.category !== 'unknown') return isOfType(subtype.type);
    return node.associations.some(({ choices }) => choices.some((choice) =>
      choice.kind === 'identifier' && members.some(({ component }) => component?.name.key === choice.key)))
      || (node.associations[0]?.choices.length === 0 && node.associations.length >= members.length);
  };
  const found: Mention[] = [];
  const search = (analysis: Analysis, path: Node[], node: Node): void => {
    if (node.kind === 'aspect' || node.kind === 'pragma' || node.kind === 'enumeration-clause') return;
    path.push(node);
    if (node.kind === 'aggregate' && mayBeOfType(analysis, node)) found.push({ analysis, path: [...path] });
    for (const child of childrenOf(node)) search(analysis, path, child);
    path.pop();
  };
  for (const { analysis, node } of scope) search(analysis, [], node);
  return found;
}

function* solve(state: HiddenState, writers: readonly ProgramBody[]): Generator<void, Facts | undefined> {
  const initial = initialFacts(state);
  const thresholds = thresholdsFor(state, writers);
  const limits = state.members.map(({ subtype }) => {
    const { first, last } = domainOf(subtype).range;
    return [first, last].filter((each) => each instanceof Rational);
  });
  let facts = initial;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const next = yield* required(state, writers, facts, initial);
    if (!next) return undefined;
    // It holds, and so every state that is due meets what one more round has found.
    if (coversFacts(facts, next)) return { ranges: next.ranges, inequalities: facts.inequalities };
    const ends = (position: number): Rational[] =>
      [...round < THRESHOLD_ROUNDS ? thresholds[position] ?? [] : [], ...limits[position] ?? []]
        .sort((a, b) => a.compare(b));
    const wider = round < JOINS ? joinFacts([facts, next]) ?? next : widenFacts(facts, next, ends);
    // A strict order may have given way, and the other still hold.
    const orders = initial.inequalities.filter((form) => entails(facts, form) && entails(next, form));
    facts = { ...wider, inequalities: orders.reduce(withInequality, wider.inequalities) };
  }
  return undefined;
}

/** With each order between two members that holds at first, for the writers to refute. */
function initialFacts({ members }: HiddenState): Facts {
  const ranges = members.map(({ initial }) => initial);
  const counters = members.length > MAX_RELATED_MEMBERS ? [] : [...members.entries()]
    .filter(([, { subtype }]) => subtype.type.category === 'integer');
  const orderings = counters.flatMap(([low, a]) => counters.flatMap(([high, b]) =>
    (low !== high && a.subtype.type === b.subtype.type && a.writes.length + b.writes.length > 0
      ? ordering(low, high) ?? []
      : [])));
  const candidates = orderings.flatMap((form) => [form, form.shifted(Rational.ONE)]);
  return { ranges, inequalities: candidates.filter((form) => entails({ ranges, inequalities: [] }, form)) };
}

/** What holds at every point at which the invariant is due, if each writer starts in it. */
function* required(
  state: HiddenState, writers: readonly ProgramBody[], facts: Facts, initial: Facts,
): Generator<void, Facts | undefined> {
  const trial = new Summaries({
    invariantOf: (each) => (each === state ? facts : undefined), bearOn: (body) => names(body, state), isTrial: true,
  });
  let all: Facts | undefined = initial;
  for (const body of writers) {
    const run = trial.run(body);
    if (!run) return undefined;
    const holders = body.linked.holders.filter((each) => each.state === state);
    if (holders.length === 0) return undefined;
    for (const { variables, record, isAlwaysDue } of holders) {
      const due = isAlwaysDue ? [] : [...run.ends, ...run.raising];
      for (const each of run.observations) {
        if ('due' in each && each.record === (isAlwaysDue ? record : undefined)) due.push(each.due);
      }
      all = joinFacts([all, ...[...new Set(due)].map((each) => factsIn(run.knowing(each), variables, facts.ranges))]);
    }
    yield;
  }
  return all;
}
