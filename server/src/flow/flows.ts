/** The way in: the bodies of a file, each analysed when it is first asked for. */
import type { AdaEntity } from '../semantics/entities';
import type { Analysis } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { bodyAt, bodyCalled, isBody } from './bodies';
import { BodyFlow } from './body-flow';
import { examplesOf } from './concrete/examples';
import type { FlowGraph } from './graph';
import { summarize } from './loop-summary';
import { lower } from './lowering/bodies';

/** Every body of the file, with every check and the values of every expression. */
export function flowsOf(analysis: Analysis): BodyFlow[] {
  return analysis.entities.filter(isBody).map((entity) => flowsFor(analysis).of(entity));
}

/** The same for the innermost body around an offset. */
export function flowAt(analysis: Analysis, offset: number): BodyFlow | undefined {
  const entity = bodyAt(analysis, offset);
  return entity && flowsFor(analysis).of(entity);
}

/** The graphs alone, which costs less. */
export function graphsOf(analysis: Analysis): FlowGraph[] {
  return analysis.entities.filter(isBody).map((entity) => flowsFor(analysis).graphOf(entity));
}

export function graphAt(analysis: Analysis, offset: number): FlowGraph | undefined {
  const entity = bodyAt(analysis, offset);
  return entity && flowsFor(analysis).graphOf(entity);
}

/** Does the work of `flowsOf`, and pauses after each body. */
export function* analyseBodies(analysis: Analysis): Generator<void> {
  for (const entity of analysis.entities.filter(isBody)) {
    flowsFor(analysis).of(entity);
    yield;
  }
}

const flowsOfFiles = new SideTable<Analysis, Flows>();

function flowsFor(analysis: Analysis): Flows {
  const flows = flowsOfFiles.get(analysis) ?? new Flows(analysis);
  flowsOfFiles.set(analysis, flows);
  return flows;
}

/** So many bodies are looked into, one from another, to see what a call can change. */
const MAX_CALL_DEPTH = 6;

class Flows {
  private readonly graphs = new Map<AdaEntity, FlowGraph>();
  private readonly flows = new Map<AdaEntity, BodyFlow>();
  private readonly purity = new Map<AdaEntity, boolean>();
  /** The bodies that are being lowered, each for the sake of a call in the one before. */
  private readonly lowering: AdaEntity[] = [];

  constructor(private readonly analysis: Analysis) {}

  of(entity: AdaEntity): BodyFlow {
    const known = this.flows.get(entity);
    if (known) return known;
    const graph = this.graphOf(entity);
    const flow = new BodyFlow(entity, graph, examplesOf({ analysis: this.analysis, entity }, graphAt));
    this.flows.set(entity, flow);
    return flow;
  }

  graphOf(entity: AdaEntity): FlowGraph {
    const known = this.graphs.get(entity);
    if (known) return known;
    this.lowering.push(entity);
    try {
      const graph = lower(this.analysis, entity, (callee) => this.hasPureBody(callee, entity));
      this.graphs.set(entity, graph);
      return graph;
    } finally {
      this.lowering.pop();
    }
  }

  private hasPureBody(callee: AdaEntity, caller: AdaEntity): boolean {
    const body = this.bodyOf(callee, caller);
    if (!body || this.lowering.includes(body)) return false;
    if (this.lowering.length > MAX_CALL_DEPTH && !this.graphs.has(body)) return false;
    const isPure = this.purity.get(body) ?? changesOnlyActuals(this.graphOf(body));
    this.purity.set(body, isPure);
    return isPure;
  }

  private bodyOf(callee: AdaEntity, caller: AdaEntity): AdaEntity | undefined {
    return bodyCalled(this.analysis, callee, caller);
  }
}

function changesOnlyActuals({ instructions, gap }: FlowGraph): boolean {
  const { changesShared, stores } = summarize(instructions);
  return gap === undefined && !changesShared
    && stores.every(({ location }) => location.root.role !== 'global' && !location.isDereferenced);
}
