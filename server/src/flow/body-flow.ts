import { covers, joinAll, type ValueRange } from '../numerics/domains/value-range';
import type { AdaEntity } from '../semantics/entities';
import type { Analysis } from '../semantics/model';
import type { Expression, Span } from '../syntax/tree';
import { entryOf } from './abstract/calls';
import { type Facts, joinFacts } from './abstract/facts';
import type { Arrival, Observation } from './abstract/interpreter';
import type { BodyExamples } from './concrete/examples';
import type { Call, Check, FlowGraph } from './graph';
import type { Contract, EndlessLoop, Result, ResultSite, RunTimeCheck } from './model';
import { checksOfArguments } from './non-finite-arguments';
import type { ProgramBody } from './program/body';
import { SUMMARIES } from './program/invariants';
import { append } from './storage';
import { type AnalysedBody, AnalysedCheck, proofFrom } from './verdicts';

const PAST_BUDGET = 'the body takes more work than its budget allows';
/** Each costs an analysis of the body to rule out. */
const MAX_CONTRACTS = 12;

/** What one analysis has observed, by what it is of. */
interface Observations {
  readonly values: ReadonlyMap<Check | Expression | ResultSite, readonly Observation[]>;
  readonly calls: ReadonlyMap<Call, readonly Arrival[]>;
  /** Some check in an expression function that is expanded here always fails. */
  readonly stopsInExpansion: boolean;
}

export interface FlowOptions {
  /** What its callers pass. Without it, the body is judged for any call. */
  readonly entry?: Facts;
  /** Each of those calls makes it fail, and is reported for that. */
  readonly isBlamedOnCallers?: boolean;
  /** A variation on the body's own. */
  readonly graph?: FlowGraph;
}

/** A call whose callee never returns with the values that it passes. */
export interface FailingCall {
  readonly node: Expression;
  readonly callee: ProgramBody;
  readonly entry: Facts;
}

/** The ranges in one body, and the verdicts on its checks. */
export class BodyFlow implements AnalysedBody {
  readonly graph: FlowGraph;
  readonly checks: readonly RunTimeCheck[];
  /** Why nothing is known of it but what subtypes say. */
  readonly gap: string | undefined;
  private readonly observations: Observations | undefined;
  private readonly without = new Map<Contract | undefined, Observations | undefined>();

  constructor(readonly body: ProgramBody, readonly search: BodyExamples, readonly options: FlowOptions = {}) {
    const graph = (this.graph = options.graph ?? body.graph);
    this.observations = this.observe();
    const values = this.observations?.values;
    this.gap = graph.gap ?? (values || graph.checks.size === 0 ? undefined : PAST_BUDGET);
    const ofArguments = checksOfArguments(body, graph, [...this.observations?.calls.values() ?? []].flat())
      .map(([site, check]) => new AnalysedCheck(site, check, undefined, this));
    this.checks = [...graph.checks]
      .map(([site, check]) => new AnalysedCheck(site, check, values && (values.get(check) ?? []), this))
      .concat(ofArguments)
      .sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
  }

  get entity(): AdaEntity {
    return this.body.entity;
  }

  get analysis(): Analysis {
    return this.body.analysis;
  }

  get results(): Result[] {
    return [...this.graph.results].map(([site, { range }]) =>
      ({ ...site, values: this.observations ? valuesIn(this.observations.values.get(site)) : range }));
  }

  get endlessLoops(): readonly EndlessLoop[] {
    return this.graph.endlessLoops;
  }

  get unresolved(): readonly Span[] {
    return this.graph.unresolved;
  }

  get callsThatStop(): FailingCall[] {
    return [...this.observations?.calls.keys() ?? []].flatMap((call) => this.failureAt(call) ?? []);
  }

  /** Those of them whose callees would return with other values. */
  get failingCalls(): FailingCall[] {
    return this.callsThatStop.filter(isToBlame);
  }

  /** The checks that fail on some arrival, each as it is there. In a loop that is unrolled, others may pass. */
  get failures(): RunTimeCheck[] {
    return [...this.graph.checks].flatMap(([site, check]) => {
      const failed = this.observations?.values.get(check)?.filter((each) => 'check' in each && !each.canPass) ?? [];
      return failed.length > 0 && check.failure === 'raises' ? new AnalysedCheck(site, check, failed, this) : [];
    });
  }

  /** What a call passes, which is undefined if it is not reached. The whole is undefined if that is not known. */
  arrivalsAt(call: Call): { readonly entry: Facts | undefined; readonly isBlamed: boolean } | undefined {
    if (!this.observations || !call.link) return undefined;
    const entry = this.entryAt(call);
    const failure = this.failureAt(call);
    return { entry, isBlamed: !entry || (failure !== undefined && isToBlame(failure)) };
  }

  /** Of a defining name, or a scalar expression that is not static. Undefined if it is not reached or followed. */
  valuesOf(node: Expression): ValueRange | undefined {
    return valuesIn(this.observations?.values.get(node));
  }

  isUnreachable(node: Expression): boolean {
    return this.observations !== undefined && this.graph.probed.has(node) && this.valuesOf(node) === undefined;
  }

  /** The contracts that a check is not safe without. */
  contractsBehind(check: Check): readonly Contract[] {
    return this.contractsNeeded(({ values }) =>
      ['safe', 'unreachable'].includes(proofFrom(check, values.get(check) ?? []) ?? ''));
  }

  /** The contracts that an expression has more values without. */
  contractsBehindValues(node: Expression): readonly Contract[] {
    const own = this.valuesOf(node);
    return own ? this.contractsNeeded(({ values }) => covers(own, valuesIn(values.get(node)) ?? own)) : [];
  }

  private entryAt(call: Call): Facts | undefined {
    const { link } = call;
    const arrivals = this.observations?.calls.get(call) ?? [];
    return link && joinFacts(arrivals.map(({ known }) => entryOf(link, known, this.graph)));
  }

  private failureAt(call: Call): FailingCall | undefined {
    const { link: { callee } = {}, node, isExpanded } = call;
    const { calls, stopsInExpansion } = this.observations ?? {};
    const mayFail = isExpanded ? stopsInExpansion : calls?.get(call)?.every(({ canReturn }) => !canReturn);
    const entry = mayFail && callee?.takesContexts ? this.entryAt(call) : undefined;
    const stops = entry && callee && node && SUMMARIES.outcomeIn(callee, entry)?.returns.length === 0;
    return stops ? { node, callee, entry } : undefined;
  }

  private contractsNeeded(holdsIn: (observations: Observations) => boolean): readonly Contract[] {
    const { contracts } = this.graph;
    const holdsWithout = (contract: Contract | undefined): boolean => {
      if (!this.without.has(contract)) this.without.set(contract, this.observe(contract ? [contract] : contracts));
      const observations = this.without.get(contract);
      return observations !== undefined && holdsIn(observations);
    };
    if (contracts.length === 0 || holdsWithout(undefined)) return [];
    if (contracts.length === 1) return contracts;
    const needed = contracts.slice(0, MAX_CONTRACTS).filter((each) => !holdsWithout(each));
    return needed.length > 0 ? needed : [{ description: 'the contracts and assertions that apply here' }];
  }

  private observe(ignored?: readonly Contract[]): Observations | undefined {
    const run = SUMMARIES.run(this.body, { ...this.options, ignored });
    if (!run) return undefined;
    const values = new Map<Check | Expression | ResultSite, Observation[]>();
    const calls = new Map<Call, Arrival[]>();
    for (const each of run.observations) {
      if ('check' in each) append(values, each.check, each);
      else if ('probe' in each) append(values, each.probe.result ?? each.probe.node, each);
      else if ('call' in each) append(calls, each.call, each);
    }
    return { values, calls, stopsInExpansion: run.observations.some((each) => 'stops' in each) };
  }
}

function isToBlame({ callee }: FailingCall): boolean {
  return SUMMARIES.summaryOf(callee)?.returns.length !== 0;
}

function valuesIn(observations: readonly Observation[] = []): ValueRange | undefined {
  return joinAll(observations.flatMap((each) => ('probe' in each ? each.known.boundedValuesOf(each.probe.term) : [])));
}
