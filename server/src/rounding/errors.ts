/** The way in: the rounding errors in the bodies of a file. Nothing is worked out until it is asked for. */
import { TooLarge } from '../exact/integers';
import { graphAt, graphsOf } from '../flow/flows';
import type { FlowGraph } from '../flow/graph';
import { allWithin } from '../flow/loop-summary';
import type { ResultSite } from '../flow/model';
import { isStackOverflow } from '../semantics/lazy';
import type { Analysis } from '../semantics/model';
import { SideTable } from '../semantics/side-table';
import { isRealType } from '../semantics/types';
import type { Expression } from '../syntax/tree';
import { type Arrival, BudgetExceeded, Executor } from './execution/executor';
import { remembered } from './execution/paths';
import { type Accuracy, Obstacle } from './model';
import { accuracyOf } from './search';

export class BodyErrors {
  private readonly known = new Map<Expression | ResultSite, Accuracy>();
  private executed: Executor | Obstacle | undefined;
  private arrivals: Map<Expression | ResultSite, Arrival[]> | undefined;

  constructor(private readonly analysis: Analysis, private readonly graph: FlowGraph) {}

  /** The initial values, assignments and returns of real types. */
  get results(): ResultSite[] {
    return [...this.graph.results.keys()].filter(({ subtype }) => isRealType(subtype.type.category));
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
      return withinBudget(() => accuracyOf(arrivals.map(({ reach, value }) => executor.paths.guarded(reach, value))));
    });
  }

  private execute(): Executor | Obstacle {
    const { gap, instructions } = this.graph;
    if (gap !== undefined) return new Obstacle('not-followed', undefined, `the body, as ${gap},`);
    for (const [each] of allWithin(instructions)) {
      if (each.kind === 'label' && each.isRevisited) {
        return new Obstacle('not-followed', undefined, 'a goto that leads back');
      }
    }
    return withinBudget(() => {
      const executor = new Executor(this.analysis, this.graph);
      executor.execute();
      return executor;
    });
  }
}

function withinBudget<Result>(work: () => Result): Result | Obstacle {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof BudgetExceeded) && !(error instanceof TooLarge) && !isStackOverflow(error)) throw error;
    return new Obstacle('not-followed', undefined, 'a body that takes more work than its budget allows');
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
