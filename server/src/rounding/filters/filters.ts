/** The way in: what holds of a value after any number of calls of its body, or of passes of a loop. */
import type { Rational } from '../../exact/rational';
import type { FlowGraph, Instruction, Loop } from '../../flow/graph';
import { allWithin, summarize } from '../../flow/loop-summary';
import type { ResultSite } from '../../flow/model';
import type { Location } from '../../flow/storage';
import { keyOf } from '../../flow/term-equality';
import { isInvariant } from '../../flow/terms';
import type { Analysis } from '../../semantics/model';
import type { Expression, Span } from '../../syntax/tree';
import { obstacleTo, withinBudget } from '../execution/limits';
import { Contents } from '../execution/memory';
import { remembered } from '../execution/paths';
import { type ErrorBound, Obstacle } from '../model';
import { enclosureIn, type Quantity } from '../quantities/quantity';
import { boundFrom } from '../search';
import { History } from './history';
import { holderOf } from './holders';
import { isScaling } from './integer-arithmetic';
import { runAsRecurrence } from './loop-step';
import { Recurrence, type Start } from './recurrence';
import { feedsItself, type State, statesBehind } from './state';
import { objectsChangedBy, type Step, StepExecutor, termsIn } from './step-executor';

export interface OverTime {
  readonly accuracy: ErrorBound | Obstacle;
  /** It comes from a state that goes into itself, and not only from a delay. */
  readonly hasFeedback: boolean;
  /** An input drives that state, too. */
  readonly isOfFilter: boolean;
  /** The steps are those of all calls, and not only the passes of a loop in one. */
  readonly isLasting: boolean;
  /** What it takes for granted, in words. With nothing, it holds of every execution. */
  readonly assumes: readonly string[];
  /** The most that it can be, as a multiple of the most that the input is. */
  readonly peakGain: () => Rational | undefined;
}

/** A body that has been run with itself, or one loop, as the step. */
interface Run {
  readonly executor: StepExecutor;
  readonly solved: readonly { readonly step: Step; readonly recurrence: Recurrence }[];
  readonly span?: Span;
}

/** Each loop costs a run of the body. */
const MAX_LOOPS = 8;

export class Filters {
  private readonly known = new Map<Expression | ResultSite, OverTime | undefined>();
  private readonly runs = new Map<Loop | undefined, Run | Obstacle>();
  private candidates: (Loop | undefined)[] | undefined;

  constructor(private readonly analysis: Analysis, private readonly graph: FlowGraph) {}

  of(subject: Expression | ResultSite): OverTime | undefined {
    return remembered(this.known, subject, () => {
      let best: OverTime | undefined;
      for (const loop of (this.candidates ??= this.findCandidates())) {
        const run = remembered(this.runs, loop, () => withinBudget(() => (loop ? this.runLoop(loop) : this.runBody())));
        const found = run instanceof Obstacle ? run : withinBudget(() => overTimeIn(run, subject));
        if (!found || found instanceof Obstacle) continue;
        if (!(found.accuracy instanceof Obstacle)) return found;
        if (!best?.isOfFilter) best = found;
      }
      return best;
    });
  }

  /** The whole body comes first, as `undefined`. */
  private findCandidates(): (Loop | undefined)[] {
    const { instructions } = this.graph;
    if (obstacleTo(this.graph)) return [];
    const loops = [...allWithin(instructions)]
      .flatMap(([each]) => (each.kind === 'loop' && mayFilter(each.body) ? each : []));
    return [...this.lasting.length > 0 && mayFilter(instructions) ? [undefined] : [], ...loops.slice(0, MAX_LOOPS)];
  }

  private get lasting(): Location[] {
    return objectsChangedBy(this.graph.instructions).filter(holderOf);
  }

  private runBody(): Run {
    const { analysis, graph, lasting } = this;
    const executor = new StepExecutor(analysis, graph);
    const history = new History(analysis, graph, executor.arithmetic);
    const step = executor.runStep(graph.instructions, executor.start(lasting), lasting);
    const recurrence = new Recurrence(step.states, step.computed, (states) =>
      strayElement(states, graph.instructions) ?? history.startOf(states));
    recurrence.solve();
    return { executor, solved: [{ step, recurrence }] };
  }

  /** A variable or a record that only the loop changes goes on from where the last call left it. */
  private runLoop(loop: Loop): Run {
    const { analysis, graph } = this;
    const executor = new StepExecutor(analysis, graph);
    const history = new History(analysis, graph, executor.arithmetic);
    const lasting = this.lasting
      .filter(({ root, subtype }) => root.role === 'global' || subtype?.type.category === 'record');
    const storesTo = (instructions: readonly Instruction[], object: Location): number =>
      summarize(instructions).stores.filter(({ location }) => location.whole === object).length;
    const continued = lasting.filter((each) => storesTo(graph.instructions, each) === storesTo(loop.body, each));
    const lastingStart = (states: readonly State[]): Start | Obstacle | undefined => {
      const { length } = states.filter(({ object }) => object && continued.includes(object));
      if (length > 0 && length < states.length) return new Obstacle('no-start', undefined, states[0]?.reading.name);
      return strayElement(states, loop.body) ?? (length > 0 ? history.startOf(states) : undefined);
    };
    const solved: Run['solved'][number][] = [];
    executor.takeLoop = (met, entry) => {
      const found = met === loop ? runAsRecurrence(executor, loop, entry, lastingStart) : undefined;
      if (found) solved.push(found);
      return found !== undefined;
    };
    const entry = executor.start(continued);
    for (const object of lasting) {
      executor.fillWith(entry, object, new Contents(new Obstacle('no-start', undefined, object.root.name)));
    }
    executor.run(graph.instructions, entry);
    return { executor, solved, span: loop.span };
  }
}

/** Whether they compute with real values, or scale integers, and keep something. */
function mayFilter(instructions: readonly Instruction[]): boolean {
  const kept = new Set(objectsChangedBy(instructions).map(({ root }) => root));
  const terms = [...termsIn(instructions)];
  return terms.some((term) => term.kind === 'read' && kept.has(term.variable.location.root)) && terms.some((term) =>
    term.kind === 'operation' && (isScaling(term) || ['fixed', 'float'].includes(term.arithmetic.kind)));
}

/** An element at an index that is not known is a state of its own only if every store to its array has that index. */
function strayElement(states: readonly State[], instructions: readonly Instruction[]): Obstacle | undefined {
  const indicesOf = ({ indices }: Location): string => indices.filter(({ kind }) => kind !== 'constant')
    .map((index) => (isInvariant(index) ? keyOf(index) : undefined) ?? '?').join();
  const { stores } = summarize(instructions);
  const stray = states.find(({ selection, reading: { place: { location: own } } }) => own && selection !== ''
    && (indicesOf(own).includes('?')
      || stores.some(({ location }) => location.root === own.root && indicesOf(location) !== indicesOf(own))));
  return stray && new Obstacle('not-linear', undefined, stray.reading.name);
}

function overTimeIn({ executor, solved, span }: Run, subject: Expression | ResultSite): OverTime | undefined {
  const arrivals = executor.arrivals.filter(({ probe }) => (probe.result ?? probe.node) === subject);
  const values = arrivals.map(({ value }) => value);
  const states = [...statesBehind(values)];
  const groups = solved.flatMap(({ step, recurrence }) =>
    [...new Set(states.flatMap((state) => recurrence.groups.get(state) ?? []))].map((group) => ({ ...group, step })));
  const changed = states.filter((state) => state.next.plain !== state && !state.isTakenExact);
  if (changed.length === 0) return undefined;
  executor.work = 0;
  const roots = arrivals.map(({ reach, value }) => executor.paths.guarded(reach, value));
  const fed = changed.filter(feedsItself);
  const origin = { kind: 'loop', name: (fed[0] ?? changed[0])?.reading.name, span } as const;
  const accuracy = boundFrom(roots, origin, states.map(({ next }) => next));
  const assumes = groups.flatMap(({ start, step }) => (start instanceof Obstacle ? [] : [
    ...start.assumes,
    ...start.isLasting && step.mayBeInterrupted() ? ['no exception interrupts a step'] : [],
  ]));
  return accuracy && {
    accuracy,
    hasFeedback: fed.length > 0,
    isOfFilter: fed.length > 0 && groups.some(({ filter, states: members }) =>
      members.some((each) => fed.includes(each)) && (filter?.hasInput ?? !(accuracy instanceof Obstacle))),
    isLasting: !span || groups.some(({ start }) => start instanceof Obstacle || start.isLasting),
    assumes: [...new Set(assumes)],
    peakGain: () => {
      const [filter, other] = new Set(groups.flatMap((group) => group.filter ?? []));
      const gains = filter && !other && !(accuracy instanceof Obstacle)
        ? values.filter(isComputed).map((value) => filter.peakGainOf(value))
        : [];
      return gains.reduce((a, b) => a && b && a.max(b), gains[0]);
    },
  };
}

function isComputed({ whole }: Quantity): boolean {
  return enclosureIn(whole) !== undefined;
}
