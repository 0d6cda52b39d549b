/** Abstract interpretation of a flow graph: what holds at each point, in every execution. */
import { Rational } from '../../exact/rational';
import { truthOf } from '../../numerics/domains/value-range';
import type { Call, Check, Evaluate, FlowGraph, Handled, Instruction, Label, Loop, Probe, Store, Term } from '../graph';
import { summaryOf } from '../loop-summary';
import type { Location, Variable } from '../storage';
import { ALWAYS, exact, ONE, or, read, variablesIn } from '../terms';
import type { VariableSet } from '../variable-set';
import { applyCall, runsUnknownCode, type Setting, withoutEffects } from './calls';
import { withCounters } from './counters';
import { isNotNull, measure, noteIfNotNull, variablesOf } from './extents';
import { withFacts } from './facts';
import { invariantsAtStore, isDueAt, withInvariants, withInvariantsAfter } from './invariants';
import { type Budget, Knowledge } from './knowledge';
import { forgetEach, joinStates, State } from './state';
import { applyStore, changedBy } from './stores';
import { TableCases } from './table-cases';

/** One arrival at an instruction. There are several in a loop that is unrolled. */
export type Observation =
  | { readonly check: Check; readonly known: Knowledge; readonly canPass: boolean; readonly canFail: boolean }
  | { readonly probe: Probe; readonly known: Knowledge };

/** The same for a call of a known body. One that is expanded always seems to return. */
export interface Arrival {
  readonly call: Call;
  readonly known: Knowledge;
  readonly canReturn: boolean;
}

type Event =
  | Observation | Arrival
  /** A check in the text of a callee fails. */
  | { readonly stops: Check }
  /** A function has been given its result. */
  | { readonly returned: State }
  /** An invariant that is being sought must hold here: that of one record, or else each that is not always due. */
  | { readonly due: State; readonly record?: Location };

export interface Run {
  readonly observations: readonly Event[];
  readonly ends: readonly State[];
  /** Where an exception can leave the body. */
  readonly raising: readonly State[];
  readonly result: Variable | undefined;
  readonly mayFail: boolean;
  knowing(state: State): Knowledge;
}

export class BudgetExceeded extends Error {}

/** What costs too much to run for each way in which the last callee returned. */
const COMPOUND = new Set<Instruction['kind']>(['call', 'loop', 'handled']);

const BASE_BUDGET = 20_000;
const BUDGET_FOR_CASES = 60_000;
const BUDGET_PER_INSTRUCTION = 60;
const STORE_ANYWHERE = { writes: new Set<string>(), writesAliased: true, storesAnywhere: true };
const MAX_UNROLLED_TRIPS = 16;
const MAX_UNROLLED_SIZE = 400;
/** A loop within more than this many that are being iterated gets one pass. */
const MAX_ITERATED_DEPTH = 2;
const MAX_PATHS_APART = 8;
const MAX_WIDENINGS = 6;
const THRESHOLD_WIDENINGS = 2;

/** Throws `BudgetExceeded`, after an amount of work that depends only on the graph. */
export function interpret(graph: FlowGraph, setting: Setting): Run {
  const observe = (cases?: TableCases): Run => new Interpreter(graph, setting, cases).runBody();
  const cases = TableCases.of(graph);
  try {
    return observe(cases);
  } catch (error) {
    if (!cases || !(error instanceof BudgetExceeded)) throw error;
    return observe();
  }
}

function runsUnknownCodeIn(loop: Loop): boolean {
  return [...summaryOf(loop).effects].some((call) => call && runsUnknownCode(call));
}

function goesOn({ passes, waiver }: Check): Term {
  return waiver ? or(waiver, passes) : passes;
}

class Interpreter implements Budget {
  isProving = false;
  private readonly observations: Event[] = [];
  private readonly initial: State;
  private mayFail = false;
  private jumps = new Map<Label, readonly State[]>();
  /** The states in which an exception can be raised, up to the nearest handlers. */
  private raising: State[] = [];
  private remaining: number;
  private latest: Knowledge;
  private handlers = 0;
  private depth = 0;
  private repeats = 1;

  constructor(
    private readonly graph: FlowGraph, private readonly setting: Setting,
    private readonly cases?: TableCases,
  ) {
    this.remaining = (cases ? BUDGET_FOR_CASES : BASE_BUDGET) + BUDGET_PER_INSTRUCTION * graph.size;
    this.initial = State.initial(graph.storage.variables);
    this.latest = new Knowledge(this.initial, this);
  }

  spend(): void {
    if (--this.remaining < 0) throw new BudgetExceeded();
  }

  runBody(): Run {
    const { graph, observations } = this;
    const end = this.run(graph.instructions, this.entry());
    // Later questions are each about one point.
    this.remaining = Infinity;
    const { raising, mayFail } = this;
    const knowing = (state: State): Knowledge => this.knowing(state);
    return { observations, ends: end ? [end] : [], raising, result: graph.result, mayFail, knowing };
  }

  private entry(): State | undefined {
    const { entry, invariants, startsInInvariants } = this.setting;
    const { initial } = this;
    let state = entry ? withFacts(initial, entry.facts, entry.variables, () => true) : initial.withFiniteInputs();
    for (const extent of entry ? this.graph.extents : []) {
      if (state && variablesOf(extent).some((each) => state?.constrains(each))) {
        state = noteIfNotNull(extent, this.knowing(state));
      }
    }
    return state && withInvariants(state, invariants.filter(({ record }) => startsInInvariants || record));
  }

  private run(instructions: readonly Instruction[], entry: State | undefined): State | undefined {
    return this.runApart(instructions, entry ? [entry] : []).reduce(joinStates, undefined);
  }

  /** There is one state at most, unless the cases of a table or the ways in which a callee returns are kept apart. */
  private runApart(instructions: readonly Instruction[], entries: readonly State[]): readonly State[] {
    const { cases } = this;
    let states = entries;
    for (const instruction of instructions) {
      if (instruction.kind === 'label') {
        states = instruction.isRevisited ? [this.initial] : this.arrivingAt(instruction, states);
        this.jumps.delete(instruction);
        if (!instruction.keepsPathsApart || states.length < 2) continue;
        const rest = instructions.slice(instructions.indexOf(instruction) + 1);
        return states.flatMap((state) => this.runApart(rest, [state]));
      }
      if (states.length > 1 && COMPOUND.has(instruction.kind)) states = this.merged(states);
      states = states.flatMap((state) => (cases
        ? cases.split(instruction, this.knowing(state)).flatMap((each) => this.step(each.instruction, each.state) ?? [])
        : this.step(instruction, state) ?? []));
    }
    return states;
  }

  private arrivingAt(label: Label, states: readonly State[]): readonly State[] {
    const earlier = this.jumps.get(label) ?? [];
    const isApart = label.keepsPathsApart && earlier.length + states.length <= MAX_PATHS_APART;
    return isApart ? earlier.concat(states) : this.merged(earlier, states);
  }

  private merged(some: readonly State[] = [], others: readonly State[] = []): readonly State[] {
    const all = some.concat(others);
    if (all.length < 2) return all;
    return this.cases?.merged(all) ?? [all.reduce((joined, each) => joined.join(each))];
  }

  private knowing(state: State): Knowledge {
    return (this.latest = this.latest.of(state));
  }

  private step(instruction: Exclude<Instruction, Label>, state: State): State | readonly State[] | undefined {
    this.spend();
    switch (instruction.kind) {
      case 'evaluate': return this.evaluate(instruction, state);
      case 'store': return this.afterStore(instruction, state);
      case 'call': return this.call(instruction, state);
      case 'loop':
        // Only a jump leaves a loop, so there is no state after it.
        for (const rest of this.search(instruction, state)) this.loop(instruction, rest);
        return undefined;
      case 'handled': return this.handled(instruction, state);
      case 'preview':
        this.run(instruction.body, state);
        return state;
      case 'forget-shared': return this.withoutEffects(instruction.call, state);
      case 'release': return forgetEach(state, instruction.variables);
      case 'measure': return measure(instruction.extent, this.knowing(state));
      case 'assume': {
        const { condition, contract, isGiven } = instruction;
        if (!isGiven) this.raising.push(state);
        return contract && this.setting.ignored.includes(contract) ? state : this.assume(state, condition, true);
      }
      case 'raise':
        this.raising.push(state);
        return undefined;
      case 'jump': {
        const { label, condition } = instruction;
        const taken = condition ? this.assume(state, condition, true) : state;
        if (taken && !label.isRevisited) this.jumps.set(label, this.arrivingAt(label, [taken]));
        return condition && this.assume(state, condition, false);
      }
    }
  }

  private assume(before: State, condition: Term, truth: boolean): State | undefined {
    let state = this.knowing(before).assume(condition, truth);
    const { extents } = this.graph;
    if (!state || state === before || extents.length === 0) return state;
    const touched = state.neighboursOf(variablesIn(condition));
    for (const extent of extents) {
      if (!variablesOf(extent).some((each) => touched.has(each)) || isNotNull(extent, before)) continue;
      state &&= noteIfNotNull(extent, this.knowing(state));
    }
    return state;
  }

  private evaluate({ checks, probes, expanded = [] }: Evaluate, before: State): State | undefined {
    const known = this.knowing(before);
    for (const probe of probes) this.observations.push({ probe, known });
    for (const call of expanded) {
      this.observations.push({ call, known, canReturn: true });
      if (isDueAt(call, this.setting)) this.observations.push({ due: before });
    }
    if (checks.length === 0) return before;
    const outcomes: { check: Check; canFail: boolean }[] = [];
    for (const check of checks) {
      const isPlain = truthOf(check.passes.range) === true;
      if (!isPlain && !known.valuesOf(check.value)) continue;
      outcomes.push({ check, canFail: !isPlain && !this.isSafe(check, known) });
    }
    if (outcomes.some(({ check, canFail }) => canFail && check.failure !== 'nothing')) this.raising.push(before);
    let state: State | undefined = before;
    for (const { check, canFail } of outcomes) {
      if (canFail && check.failure === 'raises') state &&= this.assume(state, goesOn(check), true);
    }
    for (const { check, canFail } of outcomes) {
      this.mayFail ||= canFail && check.failure === 'raises';
      if (!state && canFail && !check.site) this.observations.push({ stops: check });
      if (!check.site) continue;
      // If execution can go on after them all, it can after each.
      const hasPassed = !canFail || (state !== undefined && check.failure === 'raises');
      const canPass = hasPassed || known.assume(goesOn(check), true) !== undefined;
      this.observations.push({ check, known, canPass, canFail });
    }
    return state;
  }

  private isSafe({ passes }: Check, known: Knowledge): boolean {
    return known.proves(passes) || this.holdsUnlessNull(passes, known.state);
  }

  /** Of a range that must be null or lie within another. If it is that of an array, more is known where it is not. */
  private holdsUnlessNull(passes: Term, state: State): boolean {
    if (passes.kind !== 'conditional' || passes.ifTrue !== ALWAYS || this.graph.extents.length === 0) return false;
    const notNull = this.assume(state, passes.condition, false);
    return !notNull || this.knowing(notNull).proves(passes.ifFalse);
  }

  private store(store: Store, state: State): State | undefined {
    return applyStore(store, this.knowing(state), this.graph.storage, this.graph.spares);
  }

  private afterStore(store: Store, before: State): State | undefined {
    const { graph, setting, observations } = this;
    const state = this.store(store, before);
    const [part] = store.parts;
    if (state && part && part.variable === graph.result) {
      const isTest = part.term.kind === 'comparison' || part.term.kind === 'conditional';
      const isSplit = isTest && part.variable.location.subtype?.type.isBoolean;
      const cases = isSplit ? [true, false].map((truth) => this.assume(before, part.term, truth)) : [];
      for (const returned of isSplit ? cases.map((each) => each && this.store(store, each)) : [state]) {
        if (returned) observations.push({ returned });
      }
    }
    if (!state || setting.invariants.length === 0) return state;
    const { due, restored } = invariantsAtStore(store, graph, setting);
    for (const { record } of setting.isTrial ? due : []) observations.push({ due: state, record });
    return withInvariants(state, restored);
  }

  private call(call: Call, before: State): readonly State[] {
    const known = this.knowing(before);
    const { returns, raises, due, mayFail } = applyCall(call, known, this.graph, this.setting, this.handlers > 0);
    if (call.link) this.observations.push({ call, known, canReturn: returns.length > 0 });
    for (const state of due) this.observations.push({ due: state });
    if (raises) this.raising.push(raises);
    this.mayFail ||= mayFail;
    return returns;
  }

  private withoutEffects(call: Call | undefined, state: State): State | undefined {
    if (!call) return state.forgetAll(this.graph.storage.changedByEffects(STORE_ANYWHERE));
    const { setting } = this;
    const rest = withoutEffects(call, state, setting);
    // The call may have been made already, or not yet.
    if (isDueAt(call, setting)) this.observations.push({ due: state });
    return withInvariantsAfter(call, rest, setting);
  }

  private handled({ body, handlers }: Handled, entry: State): State | undefined {
    const outer = this.raising;
    // Storage_Error can be raised anywhere, so no handler is unreachable.
    const raising = (this.raising = [entry]);
    this.handlers++;
    let state = this.run(body, entry);
    this.handlers--;
    this.raising = outer;
    const raised = raising.reduce((all, each) => all.join(each));
    for (const handler of handlers) state = joinStates(state, this.run(handler.body, raised));
    if (!handlers.some(({ choices }) => choices.includes('others'))) outer.push(raised);
    return state;
  }

  /** Runs the passes in which a loop steps through a table one by one, and gives the states that are left. */
  private search(loop: Loop, entry: State): readonly State[] {
    const { cases } = this;
    let states: readonly State[] = [entry];
    for (let trip = 0; cases && trip < cases.maxTrips && states.some((each) => cases.isSearching(loop, each)); trip++) {
      states = this.merged(this.runApart(loop.body, states));
    }
    return states.length > 1 ? [states.reduce((joined, each) => joined.join(each))] : states;
  }

  private loop(loop: Loop, entry: State): void {
    const { size, counters } = summaryOf(loop);
    const most = loop.trips && this.knowing(entry).boundedValuesOf(loop.trips)?.last;
    const trips = most && !most.isAbove(Rational.of(MAX_UNROLLED_TRIPS)) ? Number(most.numerator) : Infinity;
    const canAfford = this.depth <= MAX_ITERATED_DEPTH
      && this.remaining > BASE_BUDGET / 2 + (BUDGET_PER_INSTRUCTION * size) / 2;
    if (!canAfford || !this.isWorthRepeating(loop, entry)) this.run(loop.body, this.withoutChanges(loop, entry));
    else if (trips * size * this.repeats <= MAX_UNROLLED_SIZE) this.unroll(loop, entry, trips);
    else this.iterate(loop, entry, [...counters.keys()].some((each) => each !== loop.parameter));
  }

  /** Where nothing is known of what changes, no number of passes will find more than one does. */
  private isWorthRepeating(loop: Loop, entry: State): boolean {
    const isKnown = (each: Variable): boolean => each !== loop.parameter && entry.constrains(each);
    return (runsUnknownCodeIn(loop) && entry.constrainsShared) || this.changedIn(loop).some((set) =>
      set.inexact.some(({ step }) => !step) || [...entry.constrainedAmong(set)].some(isKnown));
  }

  private unroll({ body }: Loop, entry: State, trips: number): void {
    const { repeats } = this;
    this.repeats *= Math.max(trips, 1);
    let state: State | undefined = entry;
    for (let trip = 0; trip < trips && state; trip++) state = this.run(body, state);
    this.repeats = repeats;
  }

  /** Widens to an invariant, and narrows it once. Only the last pass leaves a trace. */
  private iterate(loop: Loop, before: State, hasCounters: boolean): void {
    const { body, iterations } = loop;
    const { counters, thresholds } = summaryOf(loop);
    const entry = hasCounters ? withCounters(before, counters, iterations) : before;
    const count: Store = {
      kind: 'store', location: iterations.location,
      parts: [{ variable: iterations, term: exact('+', read(iterations), ONE) }],
    };
    const observed = this.observations.length;
    const raised = this.raising.length;
    const jumps = this.jumps;
    const pass = (head: State | undefined): State | undefined => {
      this.observations.length = observed;
      this.raising.length = raised;
      this.jumps = new Map(jumps);
      const end = this.run(body, head && this.withInvariant(loop, head));
      return end && hasCounters ? this.store(count, end) : end;
    };
    this.depth++;
    for (let [head, round] = [entry, 0]; ; round++) {
      const next = pass(head);
      const widened = next ? head.widen(next, round < THRESHOLD_WIDENINGS ? thresholds() : []) : head;
      if (widened === head) {
        const narrowed = joinStates(entry, next) ?? entry;
        if (!narrowed.coversRanges(this.withInvariant(loop, head) ?? head)) pass(narrowed.withRelationsOf(head));
        break;
      }
      if (round === MAX_WIDENINGS) {
        pass(this.withoutChanges(loop, before));
        break;
      }
      head = widened;
    }
    this.depth--;
  }

  private withInvariant({ invariant }: Loop, state: State): State | undefined {
    return invariant ? this.assume(state, invariant, true) : state;
  }

  private changedIn(loop: Loop): VariableSet[] {
    const { storage } = this.graph;
    const { stores, effects } = summaryOf(loop);
    return [...new Set([
      ...stores.map((store) => changedBy(store, storage)),
      ...[...effects].flatMap((call) => (call ? call.link?.changed ?? [] : storage.changedByEffects(STORE_ANYWHERE))),
    ])];
  }

  /** An invariant that needs no pass: whatever the loop changes can be anything. */
  private withoutChanges(loop: Loop, entry: State): State | undefined {
    let state = runsUnknownCodeIn(loop) ? entry.forgetShared() : entry;
    for (const set of this.changedIn(loop)) {
      state = set.inexact.reduce((rest, each) => rest.withRange(each, each.limits), state.forgetAll(set));
    }
    return this.withInvariant(loop, state);
  }
}
