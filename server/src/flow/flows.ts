/** The way in: the bodies of a file, each analysed when it is first asked for. */
import type { AdaEntity } from '../semantics/entities';
import type { Analysis } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { bodyAt, bodyCalled, isBody } from './bodies';
import { BodyFlow } from './body-flow';
import type { FlowGraph } from './graph';
import { summarize } from './loop-summary';
import { lower } from './lowering/bodies';
import { ScreenedCheck } from './verdicts';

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

export type ScreenedFlow = Pick<BodyFlow, 'entity' | 'checks' | 'endlessLoops' | 'valuesOf'>;

/**
 * For diagnostics, a quick look at the bodies that an edit can have affected. It leaves out the checks that subtypes
 * alone show to be safe. To ask for more than the `proof` of a check analyses its body in full, but looks into no other
 * body than nested ones, so that what is found in one does not depend on the others.
 */
export function flowsToCheck(analysis: Analysis): readonly ScreenedFlow[] {
  const screening = screeningOf(analysis);
  while (screening.advance());
  return screening.flows;
}

/** Does the work of `flowsToCheck`, and pauses after each body. */
export function* screenBodies(analysis: Analysis): Generator<void> {
  const screening = screeningOf(analysis);
  while (screening.advance()) yield;
}

class Screening {
  readonly flows: ScreenedFlow[] = [];
  private readonly bodies: readonly AdaEntity[];
  private readonly alone: Flows;

  constructor(private readonly analysis: Analysis) {
    this.bodies = analysis.entitiesToCheck.filter(isBody);
    this.alone = new Flows(analysis, 'body');
  }

  /** Takes the next body, if there is one. */
  advance(): boolean {
    const entity = this.bodies[this.flows.length];
    if (!entity) return false;
    const { checks, endlessLoops } = new Flows(this.analysis, 'quick').of(entity);
    const inFull = (): BodyFlow['checks'] => this.alone.of(entity).checks;
    this.flows.push({
      entity, endlessLoops, checks: checks.map((check) => new ScreenedCheck(check, inFull)),
      valuesOf: (node) => this.alone.of(entity).valuesOf(node),
    });
    return true;
  }
}

function screeningOf(analysis: Analysis): Screening {
  const screening = screenings.get(analysis) ?? new Screening(analysis);
  screenings.set(analysis, screening);
  return screening;
}

const screenings = new SideTable<Analysis, Screening>();
const complete = new SideTable<Analysis, Flows>();

function flowsFor(analysis: Analysis): Flows {
  const flows = complete.get(analysis) ?? new Flows(analysis, 'file');
  complete.set(analysis, flows);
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

  /** @param reach Which other bodies it looks into: none, those nested in the caller, or all in the file. */
  constructor(private readonly analysis: Analysis, private readonly reach: 'quick' | 'body' | 'file') {}

  of(entity: AdaEntity): BodyFlow {
    const known = this.flows.get(entity);
    if (known) return known;
    const graph = this.graphOf(entity);
    const flow = new BodyFlow(entity, graph, (callee) => {
      const body = this.bodyOf(callee, entity);
      return body && this.graphOf(body);
    }, graph.isComplete);
    this.flows.set(entity, flow);
    return flow;
  }

  graphOf(entity: AdaEntity): FlowGraph {
    const known = this.graphs.get(entity);
    if (known) return known;
    this.lowering.push(entity);
    try {
      const graph = lower(this.analysis, entity, this.reach !== 'quick', (callee) => this.hasPureBody(callee, entity));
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
    const body = this.reach === 'quick' ? undefined : bodyCalled(this.analysis, callee, caller);
    const { start, end } = caller.declaration;
    return body && (this.reach === 'file' || (start <= body.name.start && body.name.end <= end)) ? body : undefined;
  }
}

function changesOnlyActuals({ instructions, gap }: FlowGraph): boolean {
  const { changesShared, stores } = summarize(instructions);
  return gap === undefined && !changesShared
    && stores.every(({ location }) => location.root.role !== 'global' && !location.isDereferenced);
}
