/** Runs a flow graph on quantities in place of numbers, which gives each value as a function of the inputs. */
import { Rational } from '../../exact/rational';
import type { Call, FlowGraph, Handled, Instruction, Label, Probe, Store, Term } from '../../flow/graph';
import { allWithin, summarize } from '../../flow/loop-summary';
import { nameOf } from '../../flow/lowering/names';
import type { Location, Root } from '../../flow/storage';
import { operandsOf, subtermsOf } from '../../flow/terms';
import type { Analysis, Category } from '../../semantics/model';
import type { Expression, Node } from '../../syntax/tree';
import { pathTo } from '../../syntax/walk';
import { Obstacle } from '../model';
import { truthOf } from '../quantities/choices';
import { Constant, Given, type Quantity } from '../quantities/quantity';
import { Choice } from '../quantities/tests';
import { Arithmetic } from './arithmetic';
import { contentsAfter } from './calls';
import { Facts } from './facts';
import { BudgetExceeded } from './limits';
import { isVolatileStore, runLoop } from './loops';
import { type Cell, Contents, Memory } from './memory';
import { Paths, type Reach } from './paths';
import { placeAt, SHARED, wholeOf } from './places';
import { type Setting, Translation } from './translation';

/** Its memory is its own, and changes in place. */
export interface State {
  readonly memory: Memory;
  readonly facts: Facts;
  readonly reach: Reach;
}

/** One evaluation of an expression. There are several in a loop. */
export interface Arrival {
  readonly probe: Probe;
  readonly value: Quantity;
  readonly reach: Reach;
}

const BUDGET = 400_000;

export class Executor implements Setting {
  readonly body: Node | undefined;
  readonly arrivals: Arrival[] = [];
  readonly paths = new Paths(() => this.spend(1));
  /** The states that have jumped to each label that is still ahead. */
  jumps = new Map<Label, readonly State[]>();
  hasRounded = false;
  work = 0;
  private readonly nodes = new Map<Term, Expression>();
  private latest: { readonly memory: Memory; readonly translation: Translation } | undefined;

  constructor(
    protected readonly analysis: Analysis, protected readonly graph: FlowGraph,
    readonly arithmetic = new Arithmetic(analysis.dialect),
  ) {
    const inside = [...graph.results.keys()].at(-1)?.node ?? [...graph.probed].at(-1);
    this.body = inside && pathTo(analysis.file, inside.start)
      .findLast((node) => node.kind === 'subprogram' || (node.kind === 'unit-body' && node.of === 'task'));
    const note = (term: Term, node: Expression): void => {
      if (this.nodes.has(term)) return;
      this.nodes.set(term, node);
      for (const operand of operandsOf(term)) note(operand, node);
    };
    for (const [each] of allWithin(graph.instructions)) {
      for (const { term, node } of each.kind === 'evaluate' ? each.probes : []) note(term, node);
    }
  }

  /** Throws `BudgetExceeded`. */
  execute(): void {
    this.run(this.graph.instructions, this.entry());
  }

  /** @param confined The objects that no call can reach. */
  protected entry(confined?: ReadonlySet<Root>): State {
    return { memory: new Memory((work) => this.spend(work), confined), facts: Facts.NONE, reach: true };
  }

  nodeOf(term: Term): Expression | undefined {
    return this.nodes.get(term);
  }

  categoryOf(node: Expression): Category | undefined {
    return this.analysis.meaningOf(node)?.subtype?.type.category;
  }

  spend(work: number): void {
    if ((this.work += work) > BUDGET) throw new BudgetExceeded();
  }

  run(instructions: readonly Instruction[], entry: State | undefined): State | undefined {
    let state = entry;
    let previous: Instruction | undefined;
    for (const instruction of instructions) {
      if (instruction.kind === 'label') {
        state = this.merged([...this.jumps.get(instruction) ?? [], ...state ? [state] : []]);
        this.jumps.delete(instruction);
      } else if (state) state = this.step(instruction, state, previous);
      previous = instruction;
    }
    return state;
  }

  at({ memory, facts }: State): Translation {
    if (this.latest?.memory !== memory || this.latest.translation.facts !== facts) {
      this.latest = { memory, translation: new Translation(this, memory, facts) };
    }
    return this.latest.translation;
  }

  write({ memory }: State, cell: Omit<Cell, 'time'>): void {
    this.latest = undefined;
    memory.write(cell);
  }

  /** The later ones go together first, which keeps the choices in the order of their tests. */
  merged(states: readonly State[]): State | undefined {
    return states.length === 0 ? undefined : states.reduceRight((later, earlier) => {
      const select = this.paths.selector(earlier.reach, later.reach);
      const { whole } = select(...MARKS);
      return {
        memory: earlier.memory.merged(later.memory, select, whole instanceof Obstacle ? whole : undefined),
        facts: earlier.facts.common(later.facts),
        reach: this.paths.either(earlier.reach, later.reach),
      };
    });
  }

  assume(state: State, condition: Term): State | undefined {
    const test = this.at(state).of(condition);
    return truthOf(test) === false ? undefined : { ...state, facts: state.facts.given(test, true) };
  }

  /** What a store leaves where the graph does not say what it stores. */
  unfollowed(what: string): Contents {
    const obstacle = new Obstacle('not-followed', undefined, what);
    return new Contents(obstacle, this.hasRounded ? obstacle : undefined);
  }

  protected step(instruction: Exclude<Instruction, Label>, state: State, previous?: Instruction): State | undefined {
    this.spend(1);
    switch (instruction.kind) {
      case 'evaluate':
        for (const probe of instruction.probes) {
          this.arrivals.push({ probe, value: this.at(state).of(probe.term), reach: state.reach });
        }
        return state;
      case 'store':
        if (!this.leavesInput(instruction, state, previous)) return this.store(instruction, state);
        this.fill(state, this.at(state), instruction.location, new Contents(), instruction.isDeclaration);
        return state;
      case 'call': return this.call(instruction, state);
      case 'assume': return this.assume(state, instruction.condition);
      case 'jump': return this.jump(instruction.label, instruction.condition, state);
      case 'loop':
        // Only a jump leaves a loop.
        runLoop(this, instruction, state);
        return undefined;
      case 'handled': return this.handled(instruction, state);
      case 'raise':
        this.paths.abandon(state.reach);
        return undefined;
      case 'forget-shared': {
        const isOverlay = isVolatileStore(previous);
        const value = this.hasRounded || state.memory.holdsError(SHARED)
          ? this.unfollowed('what may have changed a shared object')
          : new Contents();
        this.write(state, { place: SHARED, value, isOverlay });
        return state;
      }
      case 'release':
        for (const { location } of instruction.variables) state.memory.release(placeAt(location));
        return state;
      case 'measure': case 'preview': return state;
    }
  }

  private jump(label: Label, condition: Term | undefined, state: State): State | undefined {
    const arrive = (taken: State): void => void this.jumps.set(label, [...this.jumps.get(label) ?? [], taken]);
    const truth = condition ? truthOf(this.at(state).of(condition)) : true;
    if (truth) arrive(state);
    if (!condition || truth !== undefined) return truth ? undefined : state;
    let test = this.at(state).of(condition);
    let jumpsIf = true;
    while (test instanceof Choice && truthOf(test.ifTrue) === false && truthOf(test.ifFalse) === true) {
      [test, jumpsIf] = [test.test, !jumpsIf];
    }
    const after = (memory: Memory, outcome: boolean): State =>
      ({ memory, facts: state.facts.given(test, outcome), reach: this.paths.after(state.reach, test.plain, outcome) });
    const taken = after(state.memory.copy(), jumpsIf);
    const passed = after(state.memory, !jumpsIf);
    if (taken.reach !== false) arrive(taken);
    return passed.reach === false ? undefined : passed;
  }

  /** Whether it gives a volatile scalar no value, or one with no error. Only the probe before it shows the value. */
  private leavesInput({ location, isDeclaration }: Store, state: State, previous: Instruction | undefined): boolean {
    if (!location.isVolatile || location.subtype?.scalar === undefined) return false;
    const stored = previous?.kind === 'evaluate' ? previous.probes.findLast(({ result }) => result) : undefined;
    return stored ? this.at(state).of(stored.term).isExact : isDeclaration === true;
  }

  private store({ location, parts, elements, isDeclaration }: Store, state: State): State {
    if (location.root.isConstant && !isDeclaration && !location.isDereferenced && parts.length === 0) return state;
    const translation = this.at(state);
    const cells = parts.map(({ variable, term }) => {
      const place = translation.placeOf(variable.location);
      return place instanceof Obstacle
        ? []
        : { place, reading: translation.readingAt(place, variable), value: translation.of(term), isDeclaration };
    }).flat();
    const isPlain = elements !== undefined && ![...subtermsOf(elements)].some(({ kind }) => kind === 'arbitrary');
    const isScalar = parts[0]?.variable.location === location && cells.length > 0;
    if (!isScalar) {
      const value = isPlain
        ? translation.of(elements)
        : this.unfollowed(`what is stored in ${nameOf(location) || 'an object'}`);
      this.fill(state, translation, location, value, isDeclaration);
    }
    for (const cell of cells) this.write(state, cell);
    return state;
  }

  private fill(
    state: State, translation: Translation, location: Location, value: Quantity | Contents, isDeclaration?: boolean,
  ): void {
    const place = translation.placeOf(location);
    if (place instanceof Obstacle) this.write(state, { place: wholeOf(location), value: new Contents(place, place) });
    else this.write(state, { place, value, isDeclaration });
  }

  private call(call: Call, state: State): State {
    const translation = this.at(state);
    const value = contentsAfter(call, state.memory, translation, this);
    if (call.effect === 'any') this.write(state, { place: SHARED, value });
    for (const { location, isWritten } of call.actuals) {
      if (location && isWritten) this.fill(state, translation, location, value, location.root.role === 'temporary');
    }
    return state;
  }

  private handled({ body, handlers }: Handled, entry: State): State | undefined {
    const obstacle = new Obstacle('handler');
    const raises = new Given(obstacle);
    this.paths.noteRaise(raises);
    let raised: State = { ...entry, memory: entry.memory.copy(), reach: this.paths.after(entry.reach, raises, true) };
    const ends = [this.run(body, { ...entry, reach: this.paths.after(entry.reach, raises, false) })];
    const { stores, changesShared } = summarize(body);
    const value = new Contents(obstacle, obstacle);
    for (const place of [...stores.map(({ location }) => wholeOf(location)), ...changesShared ? [SHARED] : []]) {
      this.write(raised, { place, value });
    }
    for (const handler of handlers) {
      const isChosen = new Given(obstacle);
      const reach = handler === handlers.at(-1) ? raised.reach : this.paths.after(raised.reach, isChosen, true);
      ends.push(this.run(handler.body, { ...raised, memory: raised.memory.copy(), reach }));
      raised = { ...raised, reach: this.paths.after(raised.reach, isChosen, false) };
    }
    return this.merged(ends.filter((each) => each !== undefined));
  }
}

/** Two values to choose between, to learn whether a choice can turn. */
const MARKS = [new Constant(Rational.ZERO), new Constant(Rational.ONE)] as const;
