/** Runs a body, or one of its loops, as one step of a recurrence: what the step stores to starts as states. */
import type { FlowGraph, Instruction, Label, Loop, Term } from '../../flow/graph';
import { allWithin, summarize } from '../../flow/loop-summary';
import type { Location, Root } from '../../flow/storage';
import { subtermsOf } from '../../flow/terms';
import type { Analysis } from '../../semantics/model';
import { Executor, type State as Point } from '../execution/executor';
import { checkpoint } from '../execution/loops';
import { Contents } from '../execution/memory';
import { placeAt } from '../execution/places';
import { truthOf } from '../quantities/choices';
import type { Quantity } from '../quantities/quantity';
import { floatModeOf } from '../quantities/roundings';
import { FilterArithmetic, isScaling } from './integer-arithmetic';
import { type State, States } from './state';

/** One run of a step. */
export interface Step {
  readonly contents: States;
  readonly states: readonly State[];
  /** Where the next step starts. */
  readonly end: Point | undefined;
  /** The values and tests that it works out. */
  readonly computed: readonly Quantity[];
  /** Whether an exception can be raised between two stores to the states, as far as the enclosures show now. */
  readonly mayBeInterrupted: () => boolean;
}

/** What happens in a step, in order: a store to a state, something that may raise, or the test of a check. */
type Event = 'store' | 'raise' | Quantity;

interface Log {
  /** Those that hold the states. */
  readonly roots: ReadonlySet<Root>;
  readonly events: Event[];
  readonly tests: Quantity[];
}

export class StepExecutor extends Executor {
  /** It takes over a loop by returning true. */
  takeLoop: ((loop: Loop, entry: Point) => boolean) | undefined;
  private running: Log | undefined;

  constructor(analysis: Analysis, graph: FlowGraph) {
    const scalings = [...termsIn(graph.instructions)].filter((term) => term.kind === 'operation').filter(isScaling);
    super(analysis, graph, new FilterArithmetic(analysis.dialect, scalings));
  }

  /** At the start of the body, with some objects that no call can reach. */
  start(confined: readonly Location[]): Point {
    return this.entry(new Set(confined.map(({ root }) => root)));
  }

  /** A discrete state is taken to be exact, until a run shows that rounding reaches it. */
  runStep(body: readonly Instruction[], entry: Point, objects: readonly Location[], invariant?: Term): Step {
    const { dialect } = this.analysis;
    const mayBeUnsteady = dialect.target.floats.some((format) => floatModeOf(dialect, format, true) !== 'nearest');
    const roots = new Set(objects.map(({ root }) => root));
    const undo = checkpoint(this);
    const rounded = new Set<string>();
    for (;;) {
      undo();
      const contents = new States(rounded, mayBeUnsteady);
      this.running = { roots, events: [], tests: [] };
      const { events, tests } = this.running;
      const first = this.arrivals.length;
      const head = { ...entry, memory: entry.memory.copy() };
      for (const object of objects) this.fillWith(head, object, contents);
      const end = this.run(body, invariant ? this.assume(head, invariant) : head);
      this.running = undefined;
      for (const each of end?.memory.readings ?? []) {
        if (each.place.location && roots.has(each.place.location.root)) contents.valueAt(each);
      }
      for (const state of contents.all.values()) state.next = end?.memory.read(state.reading) ?? state;
      const states = [...contents.all.values()];
      const reached = states.filter(({ isTakenExact, next }) => isTakenExact && !next.isExact);
      for (const { reading } of reached) rounded.add(reading.place.key);
      if (reached.length > 0) continue;
      const between = events.slice(events.indexOf('store'), Math.max(0, events.lastIndexOf('store')));
      const computed = [...this.arrivals.slice(first).map(({ value }) => value), ...tests];
      const mayBeInterrupted = (): boolean =>
        between.some((each) => each === 'raise' || (each !== 'store' && truthOf(each) !== true));
      return { contents, states, end, computed, mayBeInterrupted };
    }
  }

  fillWith(point: Point, object: Location, contents: Contents): void {
    this.write(point, { place: placeAt(object), value: contents });
  }

  protected override step(
    instruction: Exclude<Instruction, Label>, point: Point, previous?: Instruction,
  ): Point | undefined {
    if (instruction.kind === 'loop' && this.takeLoop?.(instruction, point)) return undefined;
    if (this.running) this.note(instruction, point, this.running);
    const next = super.step(instruction, point, previous);
    // What has been stored on a way that ends in an exception stays, though the end of the step does not show it.
    const isAbandoned = !next && (instruction.kind === 'raise' || instruction.kind === 'assume');
    if (isAbandoned && this.running?.events.includes('store')) this.running.events.push('raise', 'store');
    return next;
  }

  private note(each: Instruction, point: Point, { roots, events, tests }: Log): void {
    if (each.kind === 'jump' && each.condition) tests.push(this.at(point).of(each.condition));
    if (each.kind === 'store' && roots.has(each.location.root)) events.push('store');
    if (each.kind === 'call' && each.effect !== 'harmless') events.push('raise');
    const conditions = each.kind === 'evaluate'
      ? each.checks.flatMap(({ passes, failure }) => (failure === 'nothing' ? [] : passes))
      : each.kind === 'assume' && !each.isGiven ? [each.condition] : [];
    for (const condition of events.includes('store') ? conditions : []) {
      const test = this.at(point).of(condition);
      events.push(test);
      tests.push(test);
    }
  }
}

/** The whole objects that some instructions change, and do not declare. */
export function objectsChangedBy(instructions: readonly Instruction[]): Location[] {
  const { stores } = summarize(instructions);
  const declared = new Set(stores.filter(({ isDeclaration }) => isDeclaration).map(({ location }) => location.root));
  return [...new Set(stores.flatMap(({ location }) =>
    (declared.has(location.root) || location.isDereferenced ? [] : location.whole)))];
}

export function termsIn(instructions: readonly Instruction[]): Set<Term> {
  return subtermsOf(...[...allWithin(instructions)]
    .flatMap(([each]) => (each.kind === 'store' ? each.parts.map(({ term }) => term) : [])));
}
