/**
 * What a call of a body leaves behind, for any values or for those of one call. An outcome depends only on the body,
 * the values and the invariants that are assumed, so it is the same in any order of asking.
 */
import { covers } from '../../numerics/domains/value-range';
import { idOf } from '../../semantics/identifiers';
import { isStackOverflow } from '../../semantics/lazy';
import { SideTable } from '../../semantics/side-table';
import type { Outcome, Setting } from '../abstract/calls';
import { coversFacts, type Facts, joinFacts, keyOfFacts, widenFacts } from '../abstract/facts';
import { BudgetExceeded, interpret, type Run } from '../abstract/interpreter';
import type { Invariant } from '../abstract/invariants';
import { outcomeOf } from '../abstract/outcomes';
import type { Call, FlowGraph } from '../graph';
import type { Contract } from '../model';
import type { ProgramBody } from './body';
import { finish } from './call-graph';
import type { Holder, HiddenState } from './state';

/** What the callees that one run follows on its own values may weigh in all. */
const BASE_ALLOWANCE = 2_000;
const ALLOWANCE_PER_INSTRUCTION = 8;
const MAX_CONTEXTS = 32;
const MAX_CYCLE_WEIGHT = 3_000;
const MAX_ROUNDS = 6;

interface Outcomes {
  /** For any values. It is null if the body cannot be followed. */
  summary?: Outcome | null;
  readonly byEntry: Map<string, Outcome | undefined>;
}

export interface Assumptions {
  invariantOf(state: HiddenState): Facts | undefined;
  /** The outcomes of any other body are those under no invariant. */
  bearOn(body: ProgramBody): boolean;
  /** An invariant is being sought, so outcomes must tell of each point at which it has to hold. */
  readonly isTrial: boolean;
}

export interface RunOptions {
  readonly entry?: Facts;
  readonly ignored?: readonly Contract[];
  /** A variation on the body's own. */
  readonly graph?: FlowGraph;
}

/** The store of outcomes under one set of assumptions. */
export class Summaries {
  static readonly plain = new Summaries({ invariantOf: () => undefined, bearOn: () => true, isTrial: false });

  private readonly outcomes: Map<ProgramBody, Outcomes> | SideTable<ProgramBody, Outcomes>;

  constructor(private readonly assumptions: Assumptions) {
    this.outcomes = assumptions.isTrial ? new Map() : new SideTable<ProgramBody, Outcomes>();
  }

  /** Undefined if the body takes more work than its budget. It must be linked. */
  run(body: ProgramBody, { entry, ignored = [], graph = body.graph }: RunOptions = {}): Run | undefined {
    let allowance = BASE_ALLOWANCE + ALLOWANCE_PER_INSTRUCTION * graph.size;
    const invariants = body.linked.holders.flatMap((holder) => this.invariantAt(holder) ?? []);
    const setting: Setting = {
      ignored, invariants, isTrial: this.assumptions.isTrial,
      entry: entry && { facts: entry, variables: body.shared.map(({ variable }) => variable) },
      startsInInvariants: invariants.length > 0 && body.keepsInvariants,
      outcomeOf: ({ callee }, entryOf) => {
        if (callee.linked.neverReturns && !this.assumptions.isTrial) return returning(undefined);
        const summary = isWorthFollowing(callee) ? this.summaryOf(callee) : undefined;
        if (!summary) return undefined;
        const gains = callee.shared.length > 0 && (summary.mayFail || hasOutputs(callee) || this.assumptions.isTrial);
        const isInContext = gains && callee.takesContexts && (allowance -= callee.linked.weight) >= 0;
        const facts = isInContext || takesFloats(callee) ? entryOf() : undefined;
        if (facts && isInContext) return this.outcomeIn(callee, facts);
        return !facts || fitsSubtypes(callee, facts) ? summary : undefined;
      },
    };
    try {
      return graph.gap === undefined ? interpret(graph, setting) : undefined;
    } catch (error) {
      if (error instanceof BudgetExceeded || isStackOverflow(error)) return undefined;
      throw error;
    }
  }

  summaryOf(body: ProgramBody): Outcome | undefined {
    const outcomes = this.outcomesOf(body);
    if (outcomes.summary === undefined) finish(this.summarize([body]));
    return outcomes.summary ?? undefined;
  }

  outcomeIn(body: ProgramBody, entry: Facts): Outcome | undefined {
    const { byEntry } = this.outcomesOf(body);
    const key = keyOfFacts(entry);
    if (byEntry.has(key)) return byEntry.get(key);
    const outcome = this.storeFor(body).outcome(body, entry);
    if (byEntry.size >= MAX_CONTEXTS) byEntry.clear();
    byEntry.set(key, outcome);
    return outcome;
  }

  /** Works callees first, so that a long chain of calls needs no deep stack. It pauses after each body. */
  * summarize(bodies: Iterable<ProgramBody>): Generator<void> {
    const isDue = (body: ProgramBody): boolean => this.outcomesOf(body).summary === undefined;
    const pending = [...bodies];
    const opened = new Set<ProgramBody>();
    for (let body = pending.at(-1); body; body = pending.at(-1)) {
      const { cycle } = body.linked;
      const members = cycle.length > 0 ? cycle : [body];
      if (isDue(body) && !opened.has(body)) {
        for (const member of members) opened.add(member);
        for (const callee of members.flatMap(followedFrom)) if (!cycle.includes(callee)) pending.push(callee);
        continue;
      }
      pending.pop();
      if (!isDue(body)) continue;
      const store = this.storeFor(body);
      if (cycle.length > 0) store.solve(cycle);
      else this.outcomesOf(body).summary = store.outcome(body) ?? null;
      yield;
    }
  }

  private storeFor(body: ProgramBody): Summaries {
    return this.assumptions.bearOn(body) ? this : Summaries.plain;
  }

  private outcomesOf(body: ProgramBody): Outcomes {
    const { outcomes } = this.storeFor(body);
    let known = outcomes.get(body);
    if (!known) outcomes.set(body, (known = { byEntry: new Map() }));
    return known;
  }

  private outcome(body: ProgramBody, entry?: Facts): Outcome | undefined {
    const run = this.run(body, { entry });
    return run && outcomeOf(run, body.shared.map(({ variable }) => variable), this.assumptions.isTrial);
  }

  /** Starts from bodies that never return, and widens until each summary covers a run that relies on them all. */
  private solve(cycle: readonly ProgramBody[]): void {
    const setAll = (summary: Outcome | null): void => {
      for (const body of cycle) this.outcomesOf(body).summary = summary;
    };
    const weight = cycle.reduce((sum, { linked }) => sum + linked.weight, 0);
    setAll(returning(undefined));
    for (let round = 0; round < MAX_ROUNDS && weight <= MAX_CYCLE_WEIGHT; round++) {
      const found = new Map<ProgramBody, Facts | undefined>();
      const unstable = cycle.filter((body) => {
        const outcomes = this.outcomesOf(body);
        const [before] = outcomes.summary?.returns ?? [];
        if (!outcomes.summary) return false;
        const outcome = this.outcome(body);
        if (!outcome) outcomes.summary = null;
        if (!outcome) return true;
        const next = joinFacts(outcome.returns);
        found.set(body, next);
        if (!next || (before && coversFacts(before, next))) return false;
        outcomes.summary = returning(before && round > 1 ? widenWithin(body, before, next) : joinFacts([before, next]));
        return true;
      });
      if (unstable.length > 0) continue;
      // The last runs relied on summaries that hold, so theirs hold too, and are no wider.
      for (const [body, facts] of found) this.outcomesOf(body).summary = returning(facts);
      return;
    }
    setAll(null);
  }

  private invariantAt(holder: Holder): Invariant | undefined {
    const { state, variables, record, isAlwaysDue } = holder;
    const facts = this.assumptions.invariantOf(state);
    return facts && {
      facts, variables, record, isAlwaysDue,
      isDueAt: (call) => isDueAt(state, call), isNamedBy: ({ callee }) => names(callee, state),
    };
  }
}

function returning(facts: Facts | undefined): Outcome {
  return { returns: facts ? [facts] : [], mayRaise: true, mayFail: false };
}

/** Whether code that relies on an invariant can run in a call, and not as a part of the caller. */
function isDueAt(state: HiddenState, { link, callee, effect, isExpanded, isExternal }: Call): boolean {
  if (!link) return effect === 'any' || callee?.file !== undefined;
  if (state.type ?? isExternal) return true;
  const { callee: body } = link;
  return names(body, state) ? isExpanded === true || body.keepsInvariants : body.effects.runsUnknownCode;
}

export function names({ effects }: ProgramBody, { members }: HiddenState): boolean {
  return members.some(({ object }) => object && effects.names.has(idOf(object)));
}

export function followedFrom({ callees }: ProgramBody): ProgramBody[] {
  return [...callees.keys()].flatMap(({ link, isExpanded }): ProgramBody[] =>
    (link && !isExpanded && isWorthFollowing(link.callee) ? [link.callee] : []));
}

function isWorthFollowing(body: ProgramBody): boolean {
  return body.takesContexts || hasOutputs(body);
}

function takesFloats({ shared }: ProgramBody): boolean {
  return shared.some(({ variable: { step, location } }) => !step && location.root.isInput);
}

function hasOutputs({ shared, effects }: ProgramBody): boolean {
  return shared.some(({ formal, variable: { location: { root }, isConstant } }) =>
    (formal === undefined ? root.id !== undefined && effects.writes.has(root.id) : !root.isConstant && !isConstant));
}

/** A summary is for parameters that are finite. */
function fitsSubtypes({ shared }: ProgramBody, { ranges }: Facts): boolean {
  return shared.every(({ formal, variable: { step, range } }, position) =>
    step ?? (formal === undefined || covers(range, ranges[position] ?? range)));
}

export function widenWithin({ shared }: ProgramBody, before: Facts, next: Facts): Facts {
  return widenFacts(before, next, (position) => {
    const { first, last } = shared[position]?.variable.range ?? {};
    return [first ?? [], last ?? []].flat();
  });
}
