/** The way in: the bodies of a file, each analysed when it is first asked for. */
import { FileAnalysis } from '../semantics/analysis/file-analysis';
import { AdaEntity } from '../semantics/entities';
import type { Analysis } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { coversFacts, type Facts, joinFacts } from './abstract/facts';
import { bodyAt, isBody } from './bodies';
import { BodyFlow, type FailingCall } from './body-flow';
import { examplesOf } from './concrete/examples';
import type { FlowGraph } from './graph';
import { ProgramBody, type Caller } from './program/body';
import { finish, linkBodies } from './program/call-graph';
import { instanceOf } from './program/completions';
import { isInGeneric } from './program/instantiations';
import { findInvariant, SUMMARIES } from './program/invariants';
import { followedFrom, widenWithin } from './program/summaries';

/** For the values that a subprogram passes to itself. */
const MAX_ROUNDS = 5;

/** Every body of the file, with every check and the values of every expression. */
export function flowsOf(analysis: Analysis): BodyFlow[] {
  return bodiesOf(analysis).map((body) => flowsFor(analysis).of(body));
}

/** Does the work of `flowsOf`, in steps of about one body each. */
export function* analyseBodies(analysis: Analysis): Generator<void> {
  if (analysis instanceof FileAnalysis) yield* analysis.resolved.skipped.catchUpInSteps(() => true);
  for (const body of bodiesOf(analysis)) yield* flowsFor(analysis).analyse(body);
}

/** The same for the innermost body around an offset. */
export function flowAt(analysis: Analysis, offset: number): BodyFlow | undefined {
  const entity = bodyAt(analysis, offset);
  return entity && flowsFor(analysis).of(ProgramBody.of({ analysis, entity }));
}

/** The flow of a callee for the values of one call. */
export function flowInCall({ callee, entry }: FailingCall): BodyFlow {
  return new BodyFlow(callee, examplesOf(callee, { graphAt, flowAt }), { entry });
}

/** The same for any values, whoever its callers are. */
export function flowForAnyCall(body: ProgramBody): BodyFlow {
  return new BodyFlow(body, examplesOf(body, { graphAt, flowAt }));
}

/** The graphs alone, which costs less. */
export function graphsOf(analysis: Analysis): FlowGraph[] {
  return bodiesOf(analysis).map(linkedGraph);
}

export function graphAt(analysis: Analysis, offset: number): FlowGraph | undefined {
  const entity = bodyAt(analysis, offset);
  return entity && linkedGraph(ProgramBody.of({ analysis, entity }));
}

/** The text of the generic units that a file instantiates, as each instance has it. Those in a generic are left out. */
export function instancesIn(analysis: Analysis): readonly Analysis[] {
  return (flowsFor(analysis).instances ??= findInstances(analysis));
}

function findInstances(analysis: Analysis): Analysis[] {
  return analysis.entities.flatMap((entity) => {
    const isInstance = entity instanceof AdaEntity && entity.declaration.kind === 'instantiation'
      && !isInGeneric(entity);
    const { declaration, body } = (isInstance ? instanceOf(analysis, entity) : undefined) ?? {};
    return [declaration, body?.analysis].flatMap((each) => (each ? [each.copy(), ...findInstances(each)] : []));
  });
}

function bodiesOf(analysis: Analysis): ProgramBody[] {
  return analysis.entities.filter(isBody).map((entity) => ProgramBody.of({ analysis, entity }));
}

function linkedGraph(body: ProgramBody): FlowGraph {
  if (!body.linkage) finish(linkBodies(body));
  return body.graph;
}

/** What is observed takes much memory, so it is kept by whoever asked, and not with the bodies that others share. */
const flows = new SideTable<Analysis, Flows>();

function flowsFor(analysis: Analysis): Flows {
  let known = flows.get(analysis);
  if (!known) flows.set(analysis, (known = new Flows(analysis)));
  return known;
}

class Flows {
  instances: readonly Analysis[] | undefined;
  private readonly flows = new Map<ProgramBody, BodyFlow>();

  constructor(private readonly analysis: Analysis) {}

  of(body: ProgramBody): BodyFlow {
    return this.flows.get(body) ?? finish(this.analyse(body));
  }

  /** Takes callers first, where a body is judged for the values that they pass. */
  * analyse(start: ProgramBody): Generator<void, BodyFlow> {
    for (const pending: ProgramBody[] = []; ;) {
      const body = pending.pop() ?? start;
      const known = this.flows.get(body);
      if (known && body === start) return known;
      if (known) continue;
      yield* linkBodies(body);
      const callers = this.callersOf(body);
      const awaited = callers?.filter((each) => each.body !== body && !this.flows.has(each.body)) ?? [];
      if (awaited.length > 0) {
        pending.push(body, ...awaited.map((each) => each.body));
        continue;
      }
      for (const { state } of body.linked.holders) yield* findInvariant(state);
      yield* SUMMARIES.summarize(followedFrom(body));
      if (!this.flows.has(body)) this.flows.set(body, this.judge(body, callers ?? []));
      yield;
    }
  }

  /** Undefined if it is to be judged for any call. */
  private callersOf(body: ProgramBody): readonly Caller[] | undefined {
    const { shared, cycle } = body.linked;
    return cycle.length > 1 || shared.length === 0 ? undefined : body.callers;
  }

  private judge(body: ProgramBody, callers: readonly Caller[]): BodyFlow {
    const { analysis, entity } = body;
    const isOwn = analysis.file === this.analysis.file && analysis.instantiation === this.analysis.instantiation;
    const examples = examplesOf({ analysis: isOwn ? this.analysis : analysis, entity }, { graphAt, flowAt });
    const outer = callers.filter((each) => each.body !== body);
    const arrivals = outer.flatMap(({ body: caller, calls }) => calls.map((call) => this.of(caller).arrivalsAt(call)));
    const passed = arrivals.includes(undefined) ? undefined : joinFacts(arrivals.map((each) => each?.entry));
    const isBlamedOnCallers = arrivals.length > 0 && arrivals.every((each) => each?.isBlamed);
    const ownCalls = callers.flatMap((each) => (each.body === body ? each.calls : []));
    for (let [entry, round] = [passed, 0]; entry && round < MAX_ROUNDS; round++) {
      const flow = new BodyFlow(body, examples, { entry, isBlamedOnCallers });
      const own = ownCalls.map((call) => flow.arrivalsAt(call));
      if (own.includes(undefined)) break;
      const next: Facts = joinFacts([passed, ...own.map((each) => each?.entry)]) ?? entry;
      if (coversFacts(entry, next)) return round === 0 ? flow : new BodyFlow(body, examples, { entry: next });
      entry = widenWithin(body, entry, next);
    }
    return new BodyFlow(body, examples);
  }
}
