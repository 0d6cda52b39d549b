/** The way in: the rounding errors in the bodies of a file. Nothing is worked out until it is asked for. */
import { graphAt, graphsOf } from '../flow/flows';
import type { FlowGraph } from '../flow/graph';
import type { ResultSite } from '../flow/model';
import type { Analysis } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { isNumeric, isRealType } from '../semantics/types';
import type { Expression } from '../syntax/tree';
import { decidedAmong, type DecidedTest, hasDecidableTests } from './decided-tests';
import { type Arrival, Executor } from './execution/executor';
import { obstacleTo, withinBudget } from './execution/limits';
import { remembered } from './execution/paths';
import { Filters, type OverTime } from './filters/filters';
import { type Accuracy, Obstacle, type ObstacleKind } from './model';
import { accuracyOf } from './search';

/** What a loop can leave where it is a filter that induction cannot follow. */
const OF_LOOPS: readonly ObstacleKind[] = ['accumulation', 'overflow', 'not-followed'];

export class BodyErrors {
  private readonly known = new Map<Expression | ResultSite, Accuracy>();
  private executed: Executor | Obstacle | undefined;
  private arrivals: Map<Expression | ResultSite, Arrival[]> | undefined;
  private readonly filters: Filters;

  constructor(private readonly analysis: Analysis, private readonly graph: FlowGraph) {
    this.filters = new Filters(analysis, graph);
  }

  /** The initial values, assignments and returns of real types. */
  get results(): ResultSite[] {
    return [...this.graph.results.keys()].filter(({ subtype }) => isRealType(subtype.type.category));
  }

  /** With those of integer types, which can come from a filter. */
  get numericResults(): ResultSite[] {
    return [...this.graph.results.keys()].filter(({ subtype }) => isNumeric(subtype.type.category));
  }

  /** Whether it has an expression that is not static, or a defining name. */
  follows(node: Expression): boolean {
    return this.graph.probed.has(node);
  }

  /** Of a result, of an expression that is not static, or of a defining name. */
  of(subject: Expression | ResultSite): Accuracy {
    return remembered(this.known, subject, () => {
      const executor = (this.executed ??= this.execute());
      if (executor instanceof Obstacle) return executor;
      const arrivals = (this.arrivals ??= bySubject(executor.arrivals)).get(subject) ?? [];
      executor.work = 0;
      const accuracy = withinBudget(() =>
        accuracyOf(arrivals.map(({ reach, value }) => executor.paths.guarded(reach, value))));
      const isOfLoop = accuracy instanceof Obstacle && OF_LOOPS.includes(accuracy.kind);
      const overTime = isOfLoop ? this.overTime(subject) : undefined;
      return overTime && !overTime.isLasting && !(overTime.accuracy instanceof Obstacle) ? overTime.accuracy : accuracy;
    });
  }

  get decidedTests(): DecidedTest[] {
    const executor = hasDecidableTests(this.graph) ? (this.executed ??= this.execute()) : undefined;
    const found = executor instanceof Executor ? withinBudget(() => decidedAmong(executor.arrivals)) : [];
    return found instanceof Obstacle ? [] : found;
  }

  /** Whether it reads a real value that an earlier call can have left. */
  get readsState(): boolean {
    return this.graph.storage.variables.some(({ isConstant, location: { root, isDereferenced, subtype } }) =>
      !isConstant && subtype !== undefined && isRealType(subtype.type.category)
      && (isDereferenced || (!root.isConstant && (root.role === 'global' || root.isInput === true))));
  }

  /** After any number of steps. Undefined if nothing goes into it that one step leaves to the next. */
  overTime(subject: Expression | ResultSite): OverTime | undefined {
    return this.filters.of(subject);
  }

  private execute(): Executor | Obstacle {
    return obstacleTo(this.graph) ?? withinBudget(() => {
      const executor = new Executor(this.analysis, this.graph);
      executor.execute();
      return executor;
    });
  }
}

function bySubject(arrivals: readonly Arrival[]): Map<Expression | ResultSite, Arrival[]> {
  const lists = new Map<Expression | ResultSite, Arrival[]>();
  for (const arrival of arrivals) remembered(lists, arrival.probe.result ?? arrival.probe.node, () => []).push(arrival);
  return lists;
}

const bodies = new SideTable<FlowGraph, BodyErrors>();

export function errorsIn(analysis: Analysis, graph: FlowGraph): BodyErrors {
  const errors = bodies.get(graph) ?? new BodyErrors(analysis, graph);
  bodies.set(graph, errors);
  return errors;
}

/** Those of the innermost body around an offset. */
export function errorsAt(analysis: Analysis, offset: number): BodyErrors | undefined {
  const graph = graphAt(analysis, offset);
  return graph && errorsIn(analysis, graph);
}

/** Every initial value, assignment and return of a real type in a file, in order, with the errors of its body. */
export function realResultsOf(analysis: Analysis): { site: ResultSite; errors: BodyErrors }[] {
  return graphsOf(analysis).map((graph) => errorsIn(analysis, graph))
    .flatMap((errors) => errors.results.map((site) => ({ site, errors })))
    .sort((a, b) => a.site.span.start - b.site.span.start);
}
