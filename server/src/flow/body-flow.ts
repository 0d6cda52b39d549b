import { covers, joinAll, type ValueRange } from '../numerics/domains/value-range';
import { isStackOverflow } from '../semantics/lazy';
import type { Entity } from '../semantics/model';
import type { Expression, Span } from '../syntax/tree';
import { BudgetExceeded, interpret, type Observation } from './abstract/interpreter';
import type { BodyExamples } from './concrete/examples';
import type { Check, FlowGraph } from './graph';
import type { Contract, EndlessLoop, Result, ResultSite, RunTimeCheck } from './model';
import { type AnalysedBody, AnalysedCheck, proofFrom } from './verdicts';

const PAST_BUDGET = 'the body takes more work than its budget allows';
/** Each costs an analysis of the body to rule out. */
const MAX_CONTRACTS = 12;

/** The observations of one analysis, by what they are of. */
type Observations = ReadonlyMap<Check | Expression | ResultSite, readonly Observation[]>;

/** The ranges in one body, and the verdicts on its checks. */
export class BodyFlow implements AnalysedBody {
  readonly checks: readonly RunTimeCheck[];
  /** Why nothing is known of it but what subtypes say. */
  readonly gap: string | undefined;
  private readonly observations: Observations | undefined;
  private readonly without = new Map<Contract | undefined, Observations | undefined>();

  constructor(
    readonly entity: Entity, readonly graph: FlowGraph,
    readonly search: BodyExamples,
  ) {
    this.observations = graph.gap === undefined ? observe(graph) : undefined;
    this.gap = graph.gap ?? (this.observations || graph.checks.size === 0 ? undefined : PAST_BUDGET);
    this.checks = [...graph.checks].map(([site, check]) => {
      const analysed = new AnalysedCheck(site, check, this.observations && (this.observations.get(check) ?? []), this);
      return analysed;
    }).sort((a, b) => a.node.start - b.node.start || a.node.end - b.node.end);
  }

  get results(): Result[] {
    return [...this.graph.results].map(([site, { range }]) =>
      ({ ...site, values: this.observations ? valuesIn(this.observations.get(site)) : range }));
  }

  get endlessLoops(): readonly EndlessLoop[] {
    return this.graph.endlessLoops;
  }

  get unresolved(): readonly Span[] {
    return this.graph.unresolved;
  }

  /** Of a defining name, or a scalar expression that is not static. Undefined if it is not reached or followed. */
  valuesOf(node: Expression): ValueRange | undefined {
    return valuesIn(this.observations?.get(node));
  }

  isUnreachable(node: Expression): boolean {
    return this.observations !== undefined && this.graph.probed.has(node) && this.valuesOf(node) === undefined;
  }

  /** The contracts that a check is not safe without. */
  contractsBehind(check: Check): readonly Contract[] {
    return this.contractsNeeded((observations) =>
      ['safe', 'unreachable'].includes(proofFrom(check, observations.get(check) ?? []) ?? ''));
  }

  /** The contracts that an expression has more values without. */
  contractsBehindValues(node: Expression): readonly Contract[] {
    const values = this.valuesOf(node);
    if (!values) return [];
    return this.contractsNeeded((observations) => covers(values, valuesIn(observations.get(node)) ?? values));
  }

  private contractsNeeded(holdsIn: (observations: Observations) => boolean): readonly Contract[] {
    const { contracts } = this.graph;
    const holdsWithout = (contract: Contract | undefined): boolean => {
      const ignored = contract ? [contract] : contracts;
      if (!this.without.has(contract)) this.without.set(contract, observe(this.graph, ignored));
      const observations = this.without.get(contract);
      return observations !== undefined && holdsIn(observations);
    };
    if (contracts.length === 0 || holdsWithout(undefined)) return [];
    if (contracts.length === 1) return contracts;
    const needed = contracts.slice(0, MAX_CONTRACTS).filter((each) => !holdsWithout(each));
    return needed.length > 0 ? needed : [{ description: 'the contracts and assertions that apply here' }];
  }
}

function observe(graph: FlowGraph, ignored?: readonly Contract[]): Observations | undefined {
  const observations = new Map<Check | Expression | ResultSite, Observation[]>();
  try {
    for (const each of interpret(graph, ignored)) {
      const subject = 'check' in each ? each.check : each.probe.result ?? each.probe.node;
      const known = observations.get(subject);
      if (known) known.push(each);
      else observations.set(subject, [each]);
    }
    return observations;
  } catch (error) {
    if (error instanceof BudgetExceeded || isStackOverflow(error)) return undefined;
    throw error;
  }
}

function valuesIn(observations: readonly Observation[] = []): ValueRange | undefined {
  return joinAll(observations.flatMap((each) => ('probe' in each ? each.known.boundedValuesOf(each.probe.term) : [])));
}
